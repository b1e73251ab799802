"""The model file as validated, frozen records."""

from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, model_validator

from reeffem.model.schema.base import Name, Positive, Refusal, Table, needed_by
from reeffem.model.schema.geometry import AttachmentTable, GeometryTable, ReefTable
from reeffem.model.schema.handling import LandingTable, LiftingTable, LoadCaseTable, WindTable
from reeffem.model.schema.sections import MaterialTable, SectionTable
from reeffem.model.schema.site import FatigueTable, HydroTable, SiteTable, SpacingTable
from reeffem.model.schema.sizing import SizingTable
from reeffem.standard.standing import D, S, T
from reeffem.text import Text

FORMAT = 1


class ConstantsTable(Table):
    """Gravity and the densities of sea water and air."""

    gravity_m_s2: Annotated[Positive, Field(ge=9, le=11), S] = 9.8
    water_density_t_m3: Annotated[Positive, Field(ge=0.9, le=1.5), S] = 1.03
    air_density_kg_m3: Annotated[Positive, Field(ge=0.5, le=2), D] = 1.23


class FactorsTable(Table):
    """Factors on the tables of allowable stress. `steel_service` depends on the edition."""

    concrete_short: Annotated[Positive, S] = 2.0
    bars_short: Annotated[Positive, S] = 1.65
    steel_short: Annotated[Positive, S] = 2.0
    concrete_service: Annotated[Positive, D] = 1.0
    bars_service: Annotated[Positive, T] = 1.0
    steel_service: Positive | None = None


class ChecksTable(Table):
    """Where members are checked at their joints."""

    at: Annotated[Literal["centres", "faces"], D] = "centres"


class Model(Table):
    """A reef and what it must survive. Make one with `reeffem.load` or `reeffem.from_dict`."""

    format: Literal[1]
    name: Name = "reef"
    edition: Annotated[Literal[2023, 2015], D] = 2023
    materials: dict[Name, MaterialTable]
    sections: dict[Name, SectionTable] = Field(default_factory=dict)
    geometry: GeometryTable
    attachments: Annotated[tuple[AttachmentTable, ...], Field(max_length=1000)] = ()
    reef: ReefTable = Field(default_factory=ReefTable)
    landing: LandingTable | None = None
    lifting: LiftingTable | None = None
    wind: WindTable | None = None
    site: SiteTable | None = None
    hydro: HydroTable | None = None
    spacing: SpacingTable | None = None
    fatigue: FatigueTable | None = None
    load_cases: Annotated[tuple[LoadCaseTable, ...], Field(max_length=200)] = ()
    checks: ChecksTable = Field(default_factory=ChecksTable)
    factors: FactorsTable = Field(default_factory=FactorsTable)
    constants: ConstantsTable = Field(default_factory=ConstantsTable)
    sizing: SizingTable | None = None

    _source: str | None = PrivateAttr(None)
    _import_warnings: tuple[Text, ...] = PrivateAttr(())
    _import_doubts: tuple[Text, ...] = PrivateAttr(())

    @property
    def kind(self) -> str:
        """The module of `reeffem.kinds` that checks it."""
        return "hemisphere" if self.geometry.template == "hemisphere" else "frame"

    @property
    def only_load_cases(self) -> bool:
        """Whether the user's own cases stand in place of a landing."""
        return bool(self.load_cases) and self.landing is None

    @property
    def steel_service_factor(self) -> float:
        """The 2023 edition counts waves as a short-term load on steel."""
        return self.factors.steel_service or (2.0 if self.edition == 2023 else 1.0)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_keys_of_the_edition()
        if self.fatigue:
            self.require(("site",), needed_by("[fatigue]"))
        if self.landing and self.landing.sling_share:
            self.require(("lifting",), needed_by("`landing.sling_share`"))
        if self.kind == "hemisphere":
            self.require(("site",), Text("Add it: a hemisphere needs it."))
            usable = ("format", "name", "edition", "materials", "geometry", "site", "constants")
            self.allow_only(usable, Text("does not apply to a hemisphere, which has no frame"))
        return self

    def _check_keys_of_the_edition(self) -> None:
        if self.hydro and self.edition == 2023:
            for key in ("width_m", "cfmax"):
                if not self.hydro.given(key):
                    raise Refusal(
                        Text("is missing"),
                        Text("Add it: the 2023 method needs it."),
                        f"hydro.{key}",
                    )
        if self.spacing and (self.hydro or self.edition == 2015):
            remedy = Text("Remove it: it belongs to the 2023 estimate without tested coefficients.")
            raise Refusal(Text("does not apply here"), remedy, "spacing")
        if self.site and self.site.given("surf_velocity_m_s") and self.edition == 2023:
            remedy = Text("Give `offshore_wave_height_m` for the 2023 surf zone.")
            raise Refusal(Text("applies only to edition 2015"), remedy, "site.surf_velocity_m_s")

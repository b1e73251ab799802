"""The tables for what happens before the reef rests on the bed, and the user's own load cases."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from reeffem.errors import suggest
from reeffem.limits import MAX_SPEED_M_S
from reeffem.model.schema.base import (
    Flag,
    Name,
    Names,
    NotNegative,
    Number,
    Positive,
    Refusal,
    Table,
    Vector,
)
from reeffem.standard.standing import D, S
from reeffem.text import Text, joined

Freedom: TypeAlias = Literal["ux", "uy", "uz", "rx", "ry", "rz"]
Tilt: TypeAlias = Annotated[Number, Field(ge=0, le=180)]
Step: TypeAlias = Annotated[Number, Field(gt=0, le=360)]

NAMED_ATTITUDES = ("face", "edge", "corner")
_SWEEP_KEYS = ("max_tilt_deg", "tilt_step_deg", "azimuth_step_deg")


class AttitudeTable(Table):
    """A named attitude, one tilt, or a sweep of tilts and azimuths."""

    name: Name
    tilt_deg: Tilt | None = None
    azimuth_deg: Number = 0
    contacts: Names | None = None
    max_tilt_deg: Tilt = 45
    tilt_step_deg: Step = 5
    azimuth_step_deg: Step = 10

    @property
    def kind(self) -> str:
        """face, edge, corner, tilt or sweep."""
        if self.tilt_deg is not None or self.contacts is not None:
            return "tilt"
        return "sweep" if any(self.given(key) for key in _SWEEP_KEYS) else self.name

    @model_validator(mode="after")
    def _keys_of_its_kind(self) -> Self:
        if self.kind == "tilt":
            self.allow_only(
                ("name", "tilt_deg", "azimuth_deg", "contacts"),
                Text("does not apply to a single tilt"),
            )
        elif self.kind == "sweep":
            self.allow_only(("name", *_SWEEP_KEYS), Text("does not apply to a sweep"))
        elif self.kind in NAMED_ATTITUDES:
            problem = Text("does not apply to '{name}' without a `tilt_deg`")
            self.allow_only(("name",), problem.format(name=self.name))
        else:
            nearest = suggest(self.name, (*NAMED_ATTITUDES, "sweep"))
            raise Refusal(
                Text("'{name}' is not a known attitude").format(name=self.name),
                joined([nearest, Text("Your own needs a `tilt_deg`.")]),
            )
        return self


def _name_as_table(value: object) -> object:
    return {"name": value} if isinstance(value, str) else value


class LandingTable(Table):
    """Landing on the seabed."""

    velocity_m_s: Annotated[NotNegative, Field(le=MAX_SPEED_M_S), S] = 0.8
    subgrade_kn_m2: Annotated[Positive, S] = 50_000
    sling_share: Annotated[NotNegative, Field(le=1), D] = 0
    drag_coefficient: NotNegative | None = None
    added_mass_coefficient: Annotated[NotNegative, S] = 1.0
    plan_area_m2: NotNegative | None = None
    attitudes: Annotated[
        tuple[Annotated[AttitudeTable, BeforeValidator(_name_as_table)], ...],
        Field(min_length=1, validate_default=True),
        S,
    ] = ("face", "edge")  # type: ignore[assignment]


class LiftingTable(Table):
    """Hanging from the crane, in air."""

    points: Annotated[Names, Field(max_length=200)]
    dynamic_factor: Annotated[Number, Field(ge=1, le=100), D] = 1.3
    sling_angle_deg: Annotated[Number, Field(ge=5, le=90), D] = 60
    two_slings: Annotated[Flag, D] = True
    fck_mpa: Positive | None = None


class WindTable(Table):
    """Standing in the yard."""

    speed_m_s: Annotated[NotNegative, Field(le=200), S] = 50
    safety_factor: Annotated[Positive, D] = 1.2


class NodeLoad(Table):
    """A force and a moment in model axes."""

    node: Name
    force_kn: Vector = (0, 0, 0)
    moment_knm: Vector = (0, 0, 0)


class MemberLoad(Table):
    """A uniform load in model axes, per metre of member."""

    member: Name
    load_kn_m: Vector


class LoadCaseTable(Table):
    """The user's own supports and loads."""

    name: Name
    term: Annotated[Literal["short", "long"], D] = "long"
    self_weight: Annotated[Number, D] = 1.0
    corroded: Annotated[Flag, D] = False
    supports: Annotated[dict[Name, tuple[Freedom, ...]], Field(min_length=1)]
    node_loads: tuple[NodeLoad, ...] = ()
    member_loads: tuple[MemberLoad, ...] = ()

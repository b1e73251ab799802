"""The tables for the reef's life on the seabed."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from reeffem.model.schema.base import (
    Count,
    Flag,
    Metres,
    Name,
    NotNegative,
    Number,
    Positive,
    Refusal,
    Table,
    needed_by,
)
from reeffem.standard.standing import D, S
from reeffem.text import Text

Period: TypeAlias = Annotated[Number, Field(ge=0.1, le=1000)]
Speed: TypeAlias = Annotated[NotNegative, Field(le=50)]


class SiteTable(Table):
    """Where the reef stays. Tides are heights over `depth_m`."""

    depth_m: Annotated[Metres, Field(le=11_000)]
    low_tide_m: Annotated[Number, Field(ge=-50, le=50), D] = 0
    high_tide_m: Annotated[Number, Field(ge=-50, le=50), D] = 0
    wave_height_m: NotNegative | None = None
    wave_period_s: Period | None = None
    offshore_wave_height_m: Metres | None = None
    approach_slope: Annotated[NotNegative, Field(le=0.5)] | None = None
    surf_velocity_m_s: Speed | None = None
    current_m_s: Annotated[Speed, D] = 0
    current_height_m: Metres | None = None
    tidal_current: Annotated[Flag, D] = False
    crossing_angle_deg: Annotated[NotNegative, Field(le=90), S] = 0
    slope_deg: Annotated[NotNegative, Field(le=45), D] = 0
    seabed: Literal["sand", "fine_gravel", "gravel", "rubble", "rock"] | None = None
    placement: Annotated[Literal["single", "stacked", "piled"], D] = "single"
    tiers: Annotated[Count, Field(le=20)] | None = None
    friction: Annotated[Positive, Field(le=1)] | None = None
    apparent_friction: Annotated[Positive, Field(le=10)] | None = None
    safety_factor: Annotated[Positive, S] = 1.2
    design_life_years: Annotated[NotNegative, Field(le=1000), D] = 30
    corrosion_mm_year: Annotated[NotNegative, Field(le=100)] | None = None
    towing_force_kn: Annotated[NotNegative, D] = 0
    towing_node: Name | None = None
    lift_coefficient: NotNegative | None = None
    lift_area_m2: Positive | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.wave_height_m:
            self.require(("wave_period_s",), Text("Add it: a wave needs it."))
        if self.lift_area_m2:
            self.require(("lift_coefficient",), needed_by("`lift_area_m2`"))
        if self.tiers and self.placement != "stacked":
            remedy = Text('Give `placement = "stacked"`, or remove it.')
            raise Refusal(Text("applies only to stacked reefs"), remedy, "tiers")
        if self.towing_node:
            self.require(("towing_force_kn",), needed_by("`towing_node`"))
        if self.high_tide_m < self.low_tide_m:
            raise Refusal(
                Text("is below `low_tide_m`"), Text("Give the higher level here."), "high_tide_m"
            )
        if self.depth_m + self.low_tide_m <= 0:
            raise Refusal(
                Text("leaves no water"), Text("Give the level relative to `depth_m`."), "low_tide_m"
            )
        if (self.current_height_m or 0) > self.depth_m + self.high_tide_m:
            raise Refusal(
                Text("is above the surface"),
                Text("Give the height over the bed."),
                "current_height_m",
            )
        if self.approach_slope is not None:
            self.require(("offshore_wave_height_m",), needed_by("`approach_slope`"))
        if self.apparent_friction and self.friction:
            raise Refusal(
                Text("is replaced by `apparent_friction`"), Text("Give only one."), "friction"
            )
        if self.apparent_friction and self.placement != "piled":
            raise Refusal(
                Text("applies only to piled reefs"), Text("Use `friction`."), "apparent_friction"
            )
        return self


class Curve(Table):
    """a + b·KC^c."""

    a: Number
    b: Number
    c: Annotated[Number, Field(ge=-10, le=10)]


class HydroTable(Table):
    """Coefficients tested on a model of the whole reef."""

    area_m2: Positive
    cds: Positive
    width_m: Metres | None = None
    cfmax: Curve | None = None
    kc_range: tuple[Positive, Positive] | None = None
    cm: Positive | None = None
    lift_coefficient: NotNegative | None = None
    lift_area_m2: Positive | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.lift_area_m2:
            self.require(("lift_coefficient",), needed_by("`lift_area_m2`"))
        if self.kc_range and self.kc_range[0] > self.kc_range[1]:
            raise Refusal(Text("runs backwards"), Text("Give the lowest KC first."), "kc_range")
        return self


class SpacingTable(Table):
    """Turns on the spacing formulas in the member-by-member estimate."""

    cell_gaps_m: tuple[Metres, Metres] | None = None
    cell_widths_m: tuple[Metres, Metres] | None = None

    @model_validator(mode="after")
    def _whole_cell(self) -> Self:
        if self.cell_gaps_m or self.cell_widths_m:
            self.require(("cell_gaps_m", "cell_widths_m"), Text("Add it: a cell needs it."))
        return self


class SeaState(Table):
    """Individual waves of one height and period."""

    wave_height_m: Positive
    wave_period_s: Period
    cycles_per_year: Positive


class FatigueTable(Table):
    """The S-N curve N·σ^a = K, with σ the stress range in N/mm², and the waves met."""

    sn_exponent: Annotated[Number, Field(ge=1, le=20)]
    sn_constant: Annotated[float, Field(strict=True, ge=1, le=1e60)]
    stress_concentration: Annotated[Number, Field(ge=1, le=100), D] = 1
    sea_states: Annotated[tuple[SeaState, ...], Field(min_length=1, max_length=200)]

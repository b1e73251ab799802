"""The `[materials]` and `[sections]` tables."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from reeffem.model.schema.base import (
    Count,
    Flag,
    Millimetres,
    Name,
    NotNegative,
    Number,
    Positive,
    Table,
    needed_by,
)
from reeffem.standard.standing import D, T
from reeffem.text import Text

_ANY_MATERIAL = ("type", "unit_weight_kn_m3", "e_mpa", "g_mpa", "allowable_shear_mpa")
CONCRETE_KEYS = (
    *_ANY_MATERIAL,
    *("fck_mpa", "modular_ratio", "casting", "allowable_compression_mpa"),
    *("allowable_shear_with_stirrups_mpa", "allowable_bond_mpa"),
)
STEEL_KEYS = (
    *_ANY_MATERIAL,
    *(
        "grade",
        "allowable_normal_mpa",
        "yield_mpa",
        "column_curve",
        "lateral_curve",
        "local_limits",
    ),
)
# For each shape that is not a steel designation, the keys that it needs and those that it may have.
_SHAPE_KEYS = {
    "rectangle": (("width_mm", "depth_mm"), ("bars", "stirrups")),
    "circle": (("diameter_mm",), ("bars", "stirrups")),
    "general": (
        ("area_mm2", "iy_mm4", "iz_mm4", "j_mm4"),
        ("zy_mm3", "zz_mm3", "shear_area_mm2", "zt_mm3"),
    ),
}


class MaterialTable(Table):
    """Concrete or steel. Whatever is left out comes from the standard's tables."""

    type: Literal["concrete", "steel"]
    unit_weight_kn_m3: Positive | None = None
    e_mpa: Positive | None = None
    g_mpa: Positive | None = None
    allowable_shear_mpa: Positive | None = None

    fck_mpa: Positive | None = None
    modular_ratio: Annotated[Positive, T] = 15
    casting: Annotated[Literal["site", "factory"], D] = "site"
    allowable_compression_mpa: Positive | None = None
    allowable_shear_with_stirrups_mpa: Positive | None = None
    allowable_bond_mpa: Positive | None = None

    grade: Name | None = None
    allowable_normal_mpa: Positive | None = None
    yield_mpa: Positive | None = None
    column_curve: tuple[Positive, Positive, Positive, Positive] | None = None
    lateral_curve: tuple[Positive, Positive, Positive] | None = None
    local_limits: tuple[Positive, Positive, Positive, Positive] | None = None

    @model_validator(mode="after")
    def _keys_of_its_type(self) -> Self:
        concrete = self.type == "concrete"
        self.require(("fck_mpa",) if concrete else ("grade",), needed_by(self.type))
        problem = Text("does not apply to {name}").format(name=self.type)
        self.allow_only(CONCRETE_KEYS if concrete else STEEL_KEYS, problem)
        return self


class BarPosition(Table):
    """One bar, placed from the centre of the section."""

    y_mm: Number
    z_mm: Number
    area_mm2: Positive | None = None
    size: Name | None = None


class BarsTable(Table):
    """Main bars, by count and cover or one by one."""

    grade: Name
    count: Annotated[Count, Field(le=200)] | None = None
    size: Name | None = None
    cover_mm: Millimetres | None = None
    positions: Annotated[tuple[BarPosition, ...], Field(min_length=1, max_length=200)] | None = None
    allowable_mpa: Positive | None = None

    @property
    def sizes(self) -> list[str]:
        """Every size that names a bar."""
        names = [bar.size or self.size for bar in self.positions or ()] or [self.size]
        return [name for name in names if name]

    @model_validator(mode="after")
    def _count_or_positions(self) -> Self:
        if self.positions is None:
            self.require(
                ("count", "size", "cover_mm"),
                Text("Add it: a layout without `positions` needs it."),
            )
        else:
            self.allow_only(
                ("grade", "size", "positions", "allowable_mpa"),
                Text("does not apply to bars with `positions`"),
            )
        return self


class StirrupsTable(Table):
    """Closed stirrups, of the main bars' grade unless they have their own."""

    size: Name
    spacing_mm: Millimetres
    legs: Annotated[Count, D] = 2
    grade: Name | None = None
    allowable_mpa: Positive | None = None


class SectionTable(Table):
    """A concrete rectangle or circle, a steel designation, or bare properties."""

    material: Name
    shape: Name
    width_mm: Millimetres | None = None
    depth_mm: Millimetres | None = None
    diameter_mm: Millimetres | None = None
    bars: BarsTable | None = None
    stirrups: StirrupsTable | None = None

    sealed: Flag = False
    connection: Literal["one_leg", "concentric"] | None = None
    root_radius_mm: NotNegative | None = None
    toe_radius_mm: NotNegative | None = None

    area_mm2: Positive | None = None
    iy_mm4: Positive | None = None
    iz_mm4: Positive | None = None
    j_mm4: Positive | None = None
    zy_mm3: Positive | None = None
    zz_mm3: Positive | None = None
    shear_area_mm2: Positive | None = None
    zt_mm3: Positive | None = None

    @model_validator(mode="after")
    def _keys_of_its_shape(self) -> Self:
        if self.shape in _SHAPE_KEYS:
            needed, optional = _SHAPE_KEYS[self.shape]
            remedy = Text("Add it: a {shape} section needs it.").format(shape=self.shape)
            problem = Text("does not apply to a {shape} section").format(shape=self.shape)
            self.require(needed, remedy)
            self.allow_only(("material", "shape", *needed, *optional), problem)
        if self.stirrups:
            self.require(("bars",), Text("Add it: a section with stirrups needs it."))
        if self.zy_mm3 or self.zz_mm3:
            self.require(("zy_mm3", "zz_mm3"), Text("Add it: a section with moduli needs it."))
        return self

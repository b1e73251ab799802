"""The `[geometry]`, `[[attachments]]` and `[reef]` tables."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from reeffem.model.schema.base import (
    Count,
    Metres,
    Name,
    Names,
    NotNegative,
    Number,
    Point,
    Positive,
    Refusal,
    Size,
    Table,
    Vector,
)
from reeffem.standard.standing import S
from reeffem.text import Text

Release: TypeAlias = Literal["mx", "my", "mz"]

_DRAWN = ("template", "nodes_m", "members")
# For each kind of geometry, the keys that it needs and those that it may have.
_KEYS: dict[str | None, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "cube": (("size_m", "section"), (*_DRAWN, "post_section")),
    "lattice": (("cells", "cell_m", "section"), (*_DRAWN, "post_section", "brace_section")),
    "tower": (
        ("height_m", "base_m", "top_m", "levels", "section"),
        (*_DRAWN, "post_section", "brace_section", "base_section"),
    ),
    "hemisphere": (("diameter_m", "material"), ("template", "row_spacing_m")),
    "mesh": (("mesh",), ("mesh_unit", "groups", "ignore_groups", "section")),
    None: (("nodes_m", "members"), ()),
}


class MemberTable(Table):
    """A straight member between two nodes."""

    id: Name | None = None
    nodes: tuple[Name, Name]
    section: Name
    z_axis: Vector | None = None
    roll_deg: Number = 0
    release_i: tuple[Release, ...] = ()
    release_j: tuple[Release, ...] = ()
    buckling_factor: Annotated[Positive, Field(ge=0.3, le=100)] = 1


class GeometryTable(Table):
    """A template, a CAD file, or nodes and members. Members may be added to a frame template."""

    template: Literal["cube", "lattice", "tower", "hemisphere"] | None = None
    section: Name | None = None
    post_section: Name | None = None
    brace_section: Name | None = None
    base_section: Name | None = None
    size_m: Size | None = None
    cells: tuple[Count, Count, Count] | None = None
    cell_m: Size | None = None
    height_m: Metres | None = None
    base_m: Metres | None = None
    top_m: Metres | None = None
    levels: Count | None = None
    diameter_m: Metres | None = None
    material: Name | None = None
    row_spacing_m: Metres | None = None

    mesh: str | None = None
    mesh_unit: Literal["m", "cm", "mm"] | None = None
    groups: dict[Name, Name] = Field(default_factory=dict)
    ignore_groups: tuple[Name, ...] = ()

    nodes_m: dict[Name, Point] = Field(default_factory=dict)
    members: tuple[MemberTable, ...] = ()

    @model_validator(mode="after")
    def _keys_of_its_kind(self) -> Self:
        kind = self.template or ("mesh" if self.mesh is not None else None)
        needed, optional = _KEYS[kind]
        if kind:
            remedy = Text("Add it: a {kind} needs it.").format(kind=kind)
            problem = Text("does not apply to a {kind}").format(kind=kind)
        else:
            remedy = Text("Add it: geometry without a `template` or `mesh` needs it.")
            problem = Text("does not apply to geometry without a `template` or `mesh`")
        self.require(needed, remedy)
        self.allow_only(needed + optional, problem)
        if not kind and not self.members:
            raise Refusal(Text("is empty"), Text("List at least one member."), "members")
        return self


class AttachmentTable(Table):
    """Something carried that adds weight, volume and area, and no stiffness."""

    name: Name = "attachment"
    nodes: Names | None = None
    members: Names | None = None
    weight_kn: NotNegative
    volume_m3: NotNegative
    area_m2: NotNegative
    normal: Vector | None = None
    width_m: Metres | None = None
    drag_coefficient: Positive | None = None
    added_mass_coefficient: Annotated[NotNegative, S] = 1.0
    corroded_weight_kn: NotNegative | None = None

    @model_validator(mode="after")
    def _one_carrier(self) -> Self:
        if (self.nodes is None) == (self.members is None):
            raise Refusal(
                Text("needs one thing to carry it"), Text("Give either `nodes` or `members`.")
            )
        if self.normal is not None and not any(self.normal):
            raise Refusal(
                Text("has no direction"), Text("Give a vector square to the plate."), "normal"
            )
        if (self.corroded_weight_kn or 0) > self.weight_kn:
            raise Refusal(
                Text("is above `weight_kn`"), Text("Give the weight left."), "corroded_weight_kn"
            )
        return self


class ReefTable(Table):
    """A maker's figures for the whole reef, in place of the computed ones."""

    volume_m3: Positive | None = None
    weight_kn: Positive | None = None

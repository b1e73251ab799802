"""The `[sizing]` table: candidates for `reeffem size`. A check takes no notice of it."""

from typing import Annotated, Self, TypeAlias

from pydantic import Field, model_validator

from reeffem.model.schema.base import Count, Millimetres, Name, Refusal, Table
from reeffem.model.schema.sections import BarPosition
from reeffem.standard.standing import D
from reeffem.text import Text

_LIST_LENGTH = Field(min_length=1, max_length=1000)
Sizes: TypeAlias = Annotated[tuple[Millimetres, ...], _LIST_LENGTH]


class BarsCandidate(Table):
    """The keys that differ from the section's own `bars`."""

    count: Annotated[Count, Field(le=200)] | None = None
    size: Name | None = None
    cover_mm: Millimetres | None = None
    grade: Name | None = None
    positions: Annotated[tuple[BarPosition, ...], Field(min_length=1, max_length=200)] | None = None


class StirrupsCandidate(Table):
    """The keys that differ from the section's own `stirrups`."""

    size: Name | None = None
    spacing_mm: Millimetres | None = None
    legs: Count | None = None
    grade: Name | None = None


class CandidatesTable(Table):
    """Lists for one section, tried in every combination. `side_mm` is for a square."""

    shape: Annotated[tuple[Name, ...], _LIST_LENGTH] | None = None
    side_mm: Sizes | None = None
    width_mm: Sizes | None = None
    depth_mm: Sizes | None = None
    diameter_mm: Sizes | None = None
    bars: Annotated[tuple[BarsCandidate, ...], _LIST_LENGTH] | None = None
    stirrups: Annotated[tuple[StirrupsCandidate, ...], _LIST_LENGTH] | None = None

    @model_validator(mode="after")
    def _sizes_given_once(self) -> Self:
        if self.shape:
            self.allow_only(("shape",), Text("does not apply to a list of steel shapes"))
        if self.side_mm and (self.width_mm or self.depth_mm):
            remedy = Text("Give either `side_mm`, or `width_mm` and `depth_mm`.")
            raise Refusal(Text("sets both width and depth"), remedy, "side_mm")
        return self


class SizingTable(Table):
    """The sections to size, and how long to search. Without `sections`, all are sized."""

    max_analyses: Annotated[Count, D] = 1000
    sections: dict[Name, CandidatesTable] = Field(default_factory=dict)

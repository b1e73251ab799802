"""What a search found."""

from dataclasses import dataclass

from reeffem.model.schema import Model
from reeffem.result import Result
from reeffem.text import Text


@dataclass(frozen=True)
class Change:
    """One sized section. `built_in` means that reeffem chose the candidates."""

    section: str
    before: str
    after: str
    built_in: bool


@dataclass(frozen=True, eq=False)
class Sizing:
    """`after` is the lightest design found to pass or, unless `passes`, the nearest to passing.

    `exhaustive` means that no lighter candidate passes or, unless `passes`, that none does.
    `removed` names the model's figures that held only for the old sections.
    """

    before: Result
    after: Result
    passes: bool
    exhaustive: bool
    changes: tuple[Change, ...]
    removed: tuple[str, ...]
    designs: int
    analyses: int
    skipped: int
    notes: tuple[Text, ...]

    @property
    def model(self) -> Model | None:
        """The sized model, or None if nothing passes."""
        return self.after.model if self.passes else None

"""Match a column's heading to a known name, and notice the ones that nearly match."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reeffem.files.grid import Cell
from reeffem.files.typos import edit_distance, is_typo
from reeffem.files.units import Heading, parse_heading
from reeffem.text import Text


class NearMiss(NamedTuple):
    """The name that an unknown heading was probably meant for, and what is wrong with it."""

    name: str
    problem: Text


class Vocabulary:
    """The names that a reader knows, each with the other ways to write it."""

    def __init__(self, known: Mapping[str, Sequence[str]]) -> None:
        self.names = tuple(known)
        self._accepted: dict[Heading, str] = {}
        last_parts: dict[Heading, str] = {}
        for name, aliases in known.items():
            own = parse_heading(name)
            self._accepted[own] = name
            last_parts[parse_heading(name.rpartition(".")[2])] = name
            for alias in map(parse_heading, aliases):
                self._accepted.setdefault(alias, name)
                self._accepted.setdefault(Heading(alias.quantity, alias.unit or own.unit), name)
        # The last part of a dotted name is recognised, but not accepted in its place.
        self._recognised = last_parts | self._accepted
        self._run_together = {each.run_together: name for each, name in self._accepted.items()}
        self._quantities = {each.quantity: name for each, name in self._recognised.items()}

    def name(self, heading: str) -> str | None:
        """The known name that a heading stands for."""
        parsed = parse_heading(heading)
        if name := self._accepted.get(parsed):
            return name
        # Run together, as in forceN, a heading shows no unit of its own.
        return None if parsed.unit else self._run_together.get(parsed.quantity)

    def count_known(self, row: Sequence[Cell]) -> int:
        """How many known quantities a row names, in whatever unit."""
        names = {
            self.name(cell) or self._quantities.get(parse_heading(cell).quantity)
            for cell in row
            if isinstance(cell, str)
        }
        return len(names - {None})

    def near_miss(self, heading: str) -> NearMiss | None:
        """What an unknown heading resembles, if anything."""
        parsed = parse_heading(heading)
        if name := self._quantities.get(parsed.quantity):
            if not parse_heading(name).unit or parsed in self._recognised:
                problem = Text("the heading '{heading}' looks like '{name}'")
            elif parsed.unit:
                problem = Text("the heading '{heading}' is in another unit than '{name}'")
            else:
                problem = Text("the heading '{heading}' does not give the unit of '{name}'")
        elif name := self._misspelt_name(parsed):
            problem = Text("the heading '{heading}' looks like a misspelling of '{name}'")
        else:
            return None
        return NearMiss(name, problem.format(heading=heading, name=name))

    def _misspelt_name(self, heading: Heading) -> str | None:
        candidates = [
            (edit_distance(heading.run_together, known.run_together), name)
            for known, name in self._recognised.items()
            if _resembles(heading, known)
        ]
        _, nearest = min(candidates, default=(0, None))
        return nearest


def rename_or_skip(heading: str, name: str) -> Text:
    """The remedy for a heading that may have been meant for `name`."""
    remedy = Text("Head it '{name}', with values to match, or 'note {heading}' to skip it.")
    return remedy.format(name=name, heading=heading)


def _resembles(found: Heading, known: Heading) -> bool:
    if is_typo(found.run_together, known.run_together):
        return True
    shorter, longer = sorted((found.quantity, known.quantity), key=len)
    # Without a unit, short words are too often other words: 'site' is no slip for 'size'.
    if (found.unit or len(shorter) >= 6) and is_typo(shorter, longer):
        return True
    same_unit = bool(found.unit) and found.unit == known.unit
    return same_unit and len(shorter) >= 3 and longer.startswith(shorter)

"""The errors that reeffem raises on purpose. The command gives them exit status 2."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from reeffem.text import Text, joined


class ReefError(Exception):
    """A problem, where it lies, and what to do about it."""

    def __init__(
        self, problem: str, remedy: str = "", field: str = "", file: str | Path | None = None
    ) -> None:
        super().__init__(problem, remedy, field, file)
        self.problem = problem
        self.remedy = remedy
        self.field = field
        self.file = file

    @property
    def message(self) -> Text:
        """All four in one line, ready to translate."""
        parts = (str(self.file or ""), self.field)
        place = joined((joined([part, ": "], "") for part in parts if part), "")
        problem = Text("{place}{problem}.").format(place=place, problem=self.problem)
        return joined([problem, self.remedy])

    def __str__(self) -> str:
        return str(self.message)


class InputError(ReefError):
    """The input is wrong, or describes something that cannot be analysed."""


class SolverError(ReefError):
    """A solver or renderer is missing, or its answer failed a check."""


def suggest(word: str, known: Iterable[str]) -> Text:
    """A remedy for an unknown word: the nearest known one, or else the choices."""
    choices = {choice.casefold(): choice for choice in known}
    nearest = get_close_matches(word.casefold(), choices, n=1, cutoff=0.55)
    if nearest:
        return Text("Did you mean '{nearest}'?").format(nearest=choices[nearest[0]])
    if choices:
        return Text("Use one of: {choices}.").format(choices=listed(choices.values(), 20))
    return Text("Define it first.")


def flag_for(key: str) -> str:
    """The command's option for a key: `--area-m2` for `area_m2`."""
    return "--" + key.replace("_", "-")


def listed(names: Iterable[str], most: int = 6) -> Text:
    """Names for a message, cut short where there are many."""
    every = list(names)
    rest = f" (+{len(every) - most})" if len(every) > most else ""
    return joined([joined(every[:most], ", "), rest], "")

"""What travels to a worker and back. A task holds its files, so workers need no shared disk."""

from collections.abc import Collection
from typing import Any, NamedTuple

from reeffem.files.grid import Cell
from reeffem.text import Language, Text, translate

RESULT_COLUMNS = ("verdict", "utilisation", "k", "governing", "safe_velocity_m_s", "message")
# These follow them, and give way to a column of the user's own that has the same name.
SCOPE_COLUMNS = ("covers", "not_run", "departures")
GIVING_WAY = "result_"


def result_headings(taken: Collection[str]) -> list[str]:
    """Those that follow the input's headings."""
    headings = list(RESULT_COLUMNS)
    for name in SCOPE_COLUMNS:
        heading = name
        while heading in taken:
            heading = GIVING_WAY + heading
        headings.append(heading)
    return headings


class PackedFile(NamedTuple):
    """A file as the command read it: a CAD file's bytes, or a model's tables, pickled."""

    path: str
    data: bytes
    digest: str

    def __repr__(self) -> str:
        return f"{self.path!r}#{self.digest}"


class UnreadCell(NamedTuple):
    """A filled cell of the user's own, whose heading suggests the input `column`."""

    heading: str
    column: str
    cell: Cell


class Task(NamedTuple):
    """All that one row's outcome depends on, besides the program. Its repr is its identity.

    `values` are the filled input cells by column. Without a `model` it is a plain cube.
    `doubts` keep the row from passing, and `notes` do not.
    """

    name: str
    values: dict[str, Any]
    model: PackedFile | None
    mesh: PackedFile | None
    notes: tuple[Text, ...]
    doubts: tuple[Text, ...]
    unread: tuple[UnreadCell, ...]
    lang: Language
    with_report: bool


class Outcome(NamedTuple):
    """The result columns, then words for the index and the summary, then any report.

    Its wording is already in the run's language, because the journal stores it as JSON.
    """

    verdict: str
    utilisation: float | None = None
    k: float | None = None
    governing: str = ""
    safe_velocity_m_s: float | None = None
    message: str = ""
    covers: str = ""
    not_run: str = ""
    departures: str = ""
    verdict_words: str = ""
    not_run_words: str = ""
    why_incomplete: str = ""
    report: str = ""

    @property
    def result_cells(self) -> tuple[Any, ...]:
        """One for each of `result_headings`."""
        return self[: len(RESULT_COLUMNS) + len(SCOPE_COLUMNS)]

    @classmethod
    def error(cls, message: Text, lang: Language) -> "Outcome":
        """A row that could not be checked."""
        return cls("error", message=translate(message, lang))

"""What travels to a worker and back. A task holds its files, so workers need no shared disk."""

from typing import Any, NamedTuple

from reeffem.text import Language, Text, translate

RESULT_COLUMNS = ("verdict", "utilisation", "k", "governing", "safe_velocity_m_s", "message")


class PackedFile(NamedTuple):
    """A file as the command read it: a CAD file's bytes, or a model's tables, pickled."""

    path: str
    data: bytes
    digest: str

    def __repr__(self) -> str:
        return f"{self.path!r}#{self.digest}"


class Task(NamedTuple):
    """All that one row's outcome depends on, besides the program. Its repr is its identity.

    `values` are the filled input cells by column. Without a `model` it is a plain cube.
    """

    name: str
    values: dict[str, Any]
    model: PackedFile | None
    mesh: PackedFile | None
    notes: tuple[Text, ...]
    lang: Language
    with_report: bool


class Outcome(NamedTuple):
    """The result columns, then the report if one was wanted.

    Its wording is already in the run's language, because the journal stores it as JSON.
    """

    verdict: str
    utilisation: float | None = None
    k: float | None = None
    governing: str = ""
    safe_velocity_m_s: float | None = None
    message: str = ""
    report: str = ""

    @property
    def result_cells(self) -> tuple[Any, ...]:
        """One for each of `RESULT_COLUMNS`."""
        return self[: len(RESULT_COLUMNS)]

    @classmethod
    def error(cls, message: Text, lang: Language) -> "Outcome":
        """A row that could not be checked."""
        return cls("error", message=translate(message, lang))

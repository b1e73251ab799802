"""Open a test's files, by the headings in `vocabulary.toml`."""

import tomllib
from collections.abc import Sequence
from pathlib import Path

from reeffem.errors import InputError
from reeffem.files.table import Table
from reeffem.files.table_reader import read_table
from reeffem.tank.record import FORCE, TIME, VELOCITY, Record, to_record
from reeffem.text import Text

_VOCABULARY = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))
_HEADINGS = {
    name: tuple(f"{heading} ({column['unit']})" for heading in column["headings"])
    for name, column in _VOCABULARY["columns"].items()
}


class Reader:
    """Reads files, adding to the test's `warnings` and noting whether any was `synthetic`."""

    def __init__(self, sheet: str | None, warnings: list[str]) -> None:
        self._sheet = sheet
        self.warnings = warnings
        self.synthetic = False

    def table(self, path: Path, required: tuple[str, ...] = (VELOCITY, FORCE)) -> Table:
        """A time record or a table of mean values."""
        table = read_table(path, _HEADINGS, required, sheet=self._sheet)
        label = " ".join((table.path.name, *table.titles)).casefold()
        self.synthetic |= any(word in label for word in _VOCABULARY["synthetic"])
        self.warnings += table.warnings
        return table

    def record(self, path: Path) -> Record:
        """A time record."""
        return to_record(self.table(path, (TIME, VELOCITY, FORCE)))


def as_paths(files: Sequence[str | Path]) -> list[Path]:
    """A single name counts as a list of one."""
    return [Path(files)] if isinstance(files, str | Path) else [Path(each) for each in files]


def at_least_one(files: Sequence[str | Path]) -> list[Path]:
    """`as_paths` for the records, without which there is no test."""
    if not (paths := as_paths(files)):
        raise InputError(Text("there is no record"), Text("Give at least one file."))
    return paths

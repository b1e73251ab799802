"""A sheet of cells, before anything is known about its headings."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from reeffem.errors import InputError
from reeffem.text import Text

MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 10_000_000
HEADER_WITHIN_ROWS = 100

# Stands for a formula whose result the workbook does not hold.
UNCALCULATED = "#FORMULA!"

# Only workbooks hold floats: in a text file every cell is text.
Cell: TypeAlias = str | float

_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d[\d.,．，eE+\-\s]*")


@dataclass(frozen=True)
class Grid:
    """The rows that hold something, and the line or row number at which each begins."""

    rows: list[list[Cell]]
    lines: list[int]
    delimiter: str = ""
    sheet: str = ""

    def place(self, line: int) -> Text:
        """Where the user finds a row, for a message."""
        if self.sheet:
            return Text("sheet '{sheet}', row {row}").format(sheet=self.sheet, row=line)
        return Text("line {line}").format(line=line)


def cell_text(cell: Cell) -> str:
    """A cell as a spreadsheet would show it."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_filled(cell: Cell) -> bool:
    """Whether a cell holds anything but spaces."""
    return not isinstance(cell, str) or bool(cell.strip())


def holds_number(cells: Iterable[Cell]) -> bool:
    """Whether any cell looks like a number, as no heading does."""
    return any(not isinstance(cell, str) or _NUMBER.fullmatch(cell) for cell in cells)


def check_size(path: Path, rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    """Refuse a table past the limits."""
    for count, limit, problem in (
        (rows, MAX_ROWS, Text("is over the limit of {limit:,} rows")),
        (columns, MAX_COLUMNS, Text("is over the limit of {limit:,} columns")),
        (cells, MAX_CELLS, Text("is over the limit of {limit:,} cells")),
    ):
        if count > limit:
            remedy = Text("Split it, or delete stray cells far from the table.")
            raise InputError(problem.format(limit=limit), remedy, file=path)

"""A table that has been read. A cell is parsed only when asked for, so a bad one costs one row."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from reeffem.errors import InputError
from reeffem.files.grid import Cell, Grid, cell_text
from reeffem.files.numerals import Notation, refuse_error_value
from reeffem.text import Text

_NOTATION_ROWS = 10_000
_UNUSUAL = re.compile(r"[^0-9eE+\-. ]")


@dataclass(frozen=True)
class Table:
    """The rows below a header.

    `headings` are as written, `columns` gives each known name's position among them, and
    `own_columns` the positions of the user's own. `above` is what precedes the header.
    `warnings` are for the caller to show.
    """

    path: Path
    above: Grid
    header_line: int
    body: Grid
    headings: tuple[str, ...]
    columns: Mapping[str, int]
    own_columns: tuple[int, ...]
    warnings: tuple[Text, ...]

    def __len__(self) -> int:
        return len(self.body.rows)

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, index) for index in range(len(self)))

    @property
    def titles(self) -> tuple[str, ...]:
        """The text of each row above the header."""
        return tuple(" ".join(map(cell_text, row)).strip() for row in self.above.rows)

    @cached_property
    def notation(self) -> Notation:
        """The decimal mark, going by the known columns."""
        rows, positions = self.body.rows[:_NOTATION_ROWS], self.columns.values()
        cells = (row[position] for row in rows for position in positions)
        return Notation.of(cells, self.body.delimiter)

    def place(self, index: int) -> Text:
        """Where the user finds a row, for a message."""
        return self.body.place(self.body.lines[index])

    def numbers(self, name: str) -> list[float]:
        """A whole column of finite numbers, or an error for the first cell that is not one."""
        with suppress(ValueError):
            return self._plain_numbers(name)
        values = []
        for row in self:
            if (value := row.number(name)) is None:
                raise row.error(Text("the cell is empty"), Text("Give every row a value."), name)
            values.append(value)
        return values

    def _plain_numbers(self, name: str) -> list[float]:
        """The quick way, for long records. Raises ValueError where a cell needs a closer look."""
        position, notation = self.columns[name], self.notation
        cells = [row[position] for row in self.body.rows]
        spelt = "".join([cell for cell in cells if isinstance(cell, str)])
        if notation.commas and not notation.points and "." not in spelt:
            cells = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells]
            spelt = spelt.replace(",", "")
        doubtful = _UNUSUAL.search(spelt) or ("." in spelt and not notation.takes_points)
        if doubtful or max(map(len, self.body.rows), default=0) > len(self.headings):
            raise ValueError
        values = list(map(float, cells))
        if not math.isfinite(sum(values)):
            raise ValueError
        return values


@dataclass(frozen=True, slots=True)
class Row:
    """One row. `text` and `number` raise InputError for this row alone."""

    table: Table
    index: int

    @property
    def line(self) -> int:
        """The line of the text file, or the row of the sheet, from 1."""
        return self.table.body.lines[self.index]

    def text(self, name: str) -> str:
        """A known column's text without outer spaces; empty if the table has no such column."""
        text = cell_text(self._cell(name)).strip()
        try:
            refuse_error_value(text)
        except InputError as error:
            raise self.error(error.problem, error.remedy, name) from None
        return text

    def number(self, name: str) -> float | None:
        """A known column's finite number; None if the cell is empty or the column absent."""
        cell = self._cell(name)
        try:
            return self.table.notation.parse(cell)
        except InputError as error:
            raise self.error(error.problem, error.remedy, name) from None

    def error(self, problem: str, remedy: str, name: str = "") -> InputError:
        """An error that names the file, this row and the column as the user headed it."""
        field = self.table.place(self.index)
        if name in self.table.columns:
            heading = self.table.headings[self.table.columns[name]]
            field = Text("{row}, column '{heading}'").format(row=field, heading=heading)
        return InputError(problem, remedy, field, self.table.path)

    def _cell(self, name: str) -> Cell:
        cells, width = self.table.body.rows[self.index], len(self.table.headings)
        if len(cells) > width:
            problem = Text("the row has {cells} cells but the header has {headings}")
            remedy = Text("Put quotation marks round a value that contains {delimiter}.")
            raise self.error(
                problem.format(cells=len(cells), headings=width),
                remedy.format(delimiter=repr(self.table.body.delimiter)),
            )
        return cells[self.table.columns[name]] if name in self.table.columns else ""

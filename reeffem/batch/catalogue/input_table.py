"""A table of reefs or of sites, with each row's cells read into values."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from reeffem.batch.catalogue.cells import read_cell
from reeffem.batch.catalogue.columns import TYPE_CODE, CellType
from reeffem.batch.task import GIVING_WAY, RESULT_COLUMNS, SCOPE_COLUMNS, UnreadCell
from reeffem.errors import InputError, listed
from reeffem.files.formula_guard import unguarded
from reeffem.files.grid import Cell, is_filled
from reeffem.files.table import Row, Table
from reeffem.text import Text


class Entry(NamedTuple):
    """One row: its filled inputs by column, its cells for the result file, and its first error."""

    values: dict[str, Any]
    cells: list[Cell]
    error: InputError | None = None
    unread: tuple[UnreadCell, ...] = ()


@dataclass(frozen=True)
class InputTable:
    """Entries under `headings`, of which `inputs` are used. Paths start from `folder`."""

    path: Path
    folder: Path
    headings: list[str]
    inputs: frozenset[str]
    entries: list[Entry]
    warnings: list[Text]


class _KeptColumn(NamedTuple):
    """A column that reaches the result file. The user's own has no `cell_type`."""

    position: int
    result_heading: str
    cell_type: CellType | None = None
    known_as: str = ""


def to_input_table(
    table: Table,
    cell_types: Mapping[str, CellType],
    suggested: Mapping[int, str],
    label: str,
    stand_in: str,
) -> InputTable:
    """Rows are named in the column `label`, or if there is none in the column `stand_in`.

    `suggested` gives the input that each of the user's own columns may hold.
    """
    columns, warnings = _own_columns(table)
    for name, position in table.columns.items():
        if name == stand_in and label not in table.columns:
            columns.append(_KeptColumn(position, label, "label", name))
        elif name in (stand_in, TYPE_CODE):
            # A site table's spare names must not pass for the reefs' when results are read back.
            prefix = "" if stand_in == TYPE_CODE else "note "
            columns.append(_KeptColumn(position, prefix + table.headings[position]))
        elif name not in RESULT_COLUMNS:
            columns.append(_KeptColumn(position, name, cell_types[name], name))
    columns.sort(key=lambda column: column.position)
    return InputTable(
        table.path,
        table.path.parent,
        headings=[column.result_heading for column in columns],
        inputs=frozenset(column.result_heading for column in columns if column.cell_type),
        entries=[_entry(row, columns, suggested) for row in table],
        warnings=warnings,
    )


def _own_columns(table: Table) -> tuple[list[_KeptColumn], list[Text]]:
    """The user's columns without those of an earlier result, and what to say about them."""
    own = [_KeptColumn(each, unguarded(table.headings[each])) for each in table.own_columns]
    like_results = {name: each for name, each in table.columns.items() if name in RESULT_COLUMNS}
    warnings = list(table.warnings)
    # These two alone are common enough to be the user's own.
    if like_results.keys() <= {"k", "message"}:
        own += [_KeptColumn(position, f"note {name}") for name, position in like_results.items()]
    else:
        scope = _earlier_scope(own, after=min(like_results.values()))
        own = [column for column in own if column not in scope]
        headings = [*like_results, *(column.result_heading for column in scope)]
        dropped = Text("{file}: earlier results are dropped: {headings}.")
        warnings.append(dropped.format(file=table.path, headings=listed(headings, 9)))
    if unused := [column.result_heading or Text("(no heading)") for column in own]:
        copied = Text("{file}: copied, but not used in the checks: {headings}.")
        warnings.append(copied.format(file=table.path, headings=listed(unused, 50)))
    return own, warnings


def _earlier_scope(own: list[_KeptColumn], after: int) -> list[_KeptColumn]:
    """A result has all of the scope's columns or none, so any fewer are the user's."""
    found = []
    for name in SCOPE_COLUMNS:
        named = [
            column
            for column in own
            if column.position > after and column.result_heading.replace(GIVING_WAY, "") == name
        ]
        if not named:
            return []
        found.append(named[0])
    return found


def _entry(row: Row, columns: list[_KeptColumn], suggested: Mapping[int, str]) -> Entry:
    written = row.table.body.rows[row.index]
    values, cells, first_error = {}, [], None
    for position, heading, cell_type, known_as in columns:
        cell = written[position]
        try:
            value = read_cell(row, known_as, cell_type) if cell_type else None
        except InputError as error:
            # A copy, since the original would keep its traceback's frames alive for every bad row.
            value, first_error = None, first_error or InputError(*error.args)
        if value is None:
            cells.append(unguarded(cell) if isinstance(cell, str) else cell)
        else:
            values[heading] = value
            cells.append(cell if isinstance(value, list | bool) else value)
    unread = tuple(
        UnreadCell(row.table.headings[position], name, written[position])
        for position, name in suggested.items()
        if is_filled(written[position])
    )
    return Entry(values, cells, first_error, unread)

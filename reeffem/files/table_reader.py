"""Read a CSV, TSV or XLSX table: choose the sheet, find the header and map its headings."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from reeffem.errors import InputError, listed
from reeffem.files.decode import read_start
from reeffem.files.delimited import read_delimited
from reeffem.files.grid import HEADER_WITHIN_ROWS, Cell, Grid, check_size, is_filled
from reeffem.files.header import read_header
from reeffem.files.headings import Vocabulary, rename_or_skip
from reeffem.files.numerals import plain
from reeffem.files.table import Table
from reeffem.text import Text

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class _HeaderRow(NamedTuple):
    """The row of a sheet that names the most known quantities."""

    grid: Grid
    row: int
    known_count: int


def read_table(
    path: Path,
    known: Mapping[str, Sequence[str]],
    required: Collection[str] = (),
    *,
    sheet: str | None = None,
    sheet_option: str = "--sheet",
    also_known: Callable[[str], str | None] = lambda heading: None,
) -> Table:
    """Read the table whose headings are the keys of `known` or their aliases.

    Case, width and punctuation do not matter. An alias without a unit matches both bare and with
    the name's unit; one with a unit must be written with it. `also_known` may give a name to any
    other heading, such as a dotted model key. `sheet_option` is the flag that chooses a sheet.

    A heading that nearly matches a name is an error, or a warning if that name has its own column.
    """
    vocabulary = Vocabulary(known)

    def name_of(heading: str) -> str | None:
        return vocabulary.name(heading) or (also_known(plain(heading)) if heading else None)

    grids = _read_grids(path, vocabulary, sheet)
    grid, header, _ = _find_header(path, grids, vocabulary, required, sheet_option)
    headings, first_data_row = read_header(grid, header)
    body = _body(path, grid, header, first_data_row)
    line = grid.lines[header]
    names = [name_of(heading) for heading in headings]
    own_columns = tuple(
        position
        for position, (heading, name) in enumerate(zip(headings, names, strict=True))
        if name is None and (heading or any(is_filled(row[position]) for row in body.rows))
    )
    try:
        columns = _known_columns(headings, names)
        own_headings = [headings[position] for position in own_columns]
        warnings = tuple(_check_near_misses(path, own_headings, vocabulary, columns))
        _check_complete(headings, [name for name in required if name not in columns], body)
    except InputError as error:
        raise InputError(error.problem, error.remedy, grid.place(line), path) from None
    above = replace(grid, rows=grid.rows[:header], lines=grid.lines[:header])
    return Table(path, above, line, body, headings, columns, own_columns, warnings)


def _read_grids(path: Path, vocabulary: Vocabulary, sheet: str | None) -> list[Grid]:
    # By content, since exports often carry the wrong suffix.
    start = read_start(path, len(_ZIP))
    if start == _OLD_EXCEL:
        raise InputError(
            Text("is an old Excel workbook (.xls), or is locked with a password"),
            Text("Save it as XLSX or CSV, without a password."),
            file=path,
        )
    if start != _ZIP:
        return [read_delimited(path, vocabulary.count_known)]
    from reeffem.files.workbook import read_sheets

    return read_sheets(path, sheet)


def _find_header(
    path: Path,
    grids: list[Grid],
    vocabulary: Vocabulary,
    required: Collection[str],
    sheet_option: str,
) -> _HeaderRow:
    """The header of the one sheet that holds the table."""
    if not any(grid.rows for grid in grids):
        remedy = Text("Give a header row and the data below it.")
        raise InputError(Text("is empty"), remedy, file=path)
    headers = [header for grid in grids if (header := _likeliest_header(grid, vocabulary))]
    if not headers:
        wanted = listed(required if len(required) > 1 else vocabulary.names, 12)
        raise InputError(
            Text("has no header in its first {count} rows").format(count=HEADER_WITHIN_ROWS),
            Text("Head the columns {names}.").format(names=wanted),
            file=path,
        )
    best = max(headers, key=lambda header: header.known_count)
    # One known word on a sheet of notes does not make it a rival.
    enough = min(best.known_count, max(2, len(required)))
    rivals = [header.grid.sheet for header in headers if header.known_count >= enough]
    if len(rivals) > 1:
        raise InputError(
            Text("several sheets hold such a table: {sheets}").format(sheets=listed(rivals)),
            Text("Choose one with {option}.").format(option=sheet_option),
            file=path,
        )
    return best


def _likeliest_header(grid: Grid, vocabulary: Vocabulary) -> _HeaderRow | None:
    counts = [vocabulary.count_known(row) for row in grid.rows[:HEADER_WITHIN_ROWS]]
    most = max(counts, default=0)
    return _HeaderRow(grid, counts.index(most), most) if most else None


def _known_columns(headings: Sequence[str], names: Sequence[str | None]) -> dict[str, int]:
    """The position of each known name, which may head only one column."""
    columns: dict[str, int] = {}
    for position, name in enumerate(names):
        if name is not None and columns.setdefault(name, position) != position:
            problem = Text("'{first}' and '{second}' are both the column {name}").format(
                first=headings[columns[name]], second=headings[position], name=name
            )
            raise InputError(problem, Text("Keep one of them."))
    return columns


def _check_near_misses(
    path: Path, own_headings: Sequence[str], vocabulary: Vocabulary, given: Collection[str]
) -> Iterator[Text]:
    """Refuse a heading that nearly matches a name, or only warn if that name is `given` too."""
    for heading in own_headings:
        if miss := vocabulary.near_miss(heading):
            if miss.name not in given:
                raise InputError(miss.problem, rename_or_skip(heading, miss.name))
            warning = Text("{file}: {problem}, which has its own column; it is not used.")
            yield warning.format(file=path, problem=miss.problem)


def _check_complete(headings: Sequence[str], missing: Sequence[str], body: Grid) -> None:
    if missing:
        problem = Text("no column {missing} among {found}").format(
            missing=listed(missing), found=listed(filter(None, headings), 12)
        )
        raise InputError(problem, Text("Add it."))
    if not body.rows:
        raise InputError(Text("there are no rows below the header"), Text("Add the data."))


def _body(path: Path, grid: Grid, header: int, first: int) -> Grid:
    """The data rows, as wide as the header unless they hold more, without repeats of the header."""
    heading_row = grid.rows[header]
    width = len(heading_row)
    check_size(path, cells=width * (len(grid.rows) - first))
    kept = [index for index in range(first, len(grid.rows)) if grid.rows[index] != heading_row]
    rows = [grid.rows[index] for index in kept]
    rows = [row if len(row) == width else _fit_width(row, width) for row in rows]
    return replace(grid, rows=rows, lines=[grid.lines[index] for index in kept])


def _fit_width(row: list[Cell], width: int) -> list[Cell]:
    if any(map(is_filled, row[width:])):
        return row
    return row[:width] + [""] * (width - len(row))

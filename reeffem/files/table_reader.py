"""Read a CSV, TSV or XLSX table: choose the sheet, find the header and map its headings."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from reeffem.errors import InputError, listed
from reeffem.files.decode import read_start
from reeffem.files.delimited import read_delimited
from reeffem.files.grid import HEADER_WITHIN_ROWS, Cell, Grid, cell_text, check_size, holds_number
from reeffem.files.headings import Vocabulary, is_unit, split
from reeffem.files.numerals import plain
from reeffem.files.table import Table

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_table(
    path: Path,
    known: Mapping[str, Sequence[str]],
    required: Collection[str] = (),
    *,
    sheet: str | None = None,
    also_known: Callable[[str], str | None] = lambda heading: None,
) -> Table:
    """Read the table whose headings are the keys of `known` or their aliases.

    Case, width and punctuation do not matter. An alias without a unit matches both bare and with
    the name's unit; one with a unit must be written with it. `also_known` may give a name to any
    other heading, such as a dotted model key.

    A heading that nearly matches a name is an error, or a warning if that name has its own column.
    """
    vocabulary = Vocabulary(known)

    def name_of(heading: str) -> str | None:
        return vocabulary.name(heading) or (also_known(plain(heading)) if heading else None)

    grid, header = _find_header(path, _grids(path, vocabulary, sheet), vocabulary, required, known)
    headings, first = _headings(grid, header)
    body = _body(path, grid, header, first)
    line = grid.lines[header]
    where = grid.place(line)

    columns: dict[str, int] = {}
    others = []
    for place, heading in enumerate(headings):
        if (name := name_of(heading)) is None:
            if heading or any(cell_text(row[place]).strip() for row in body.rows):
                others.append(place)
        elif columns.setdefault(name, place) != place:
            problem = f"'{headings[columns[name]]}' and '{heading}' are both the column {name}"
            raise InputError(problem, "Keep one of them.", where, path)

    warnings = []
    for heading in (headings[place] for place in others):
        if miss := vocabulary.near_miss(heading):
            problem = f"the heading '{heading}' {miss[1]}"
            if miss[0] not in columns:
                remedy = (
                    f"Head it '{miss[0]}', with values to match, or 'note {heading}' to skip it."
                )
                raise InputError(problem, remedy, where, path)
            warnings.append(f"{path}: {problem}, which has its own column; it is not used.")
    if missing := [name for name in required if name not in columns]:
        found = listed(filter(None, headings), 12)
        raise InputError(f"no column {listed(missing)} among {found}", "Add it.", where, path)
    if not body.rows:
        raise InputError("there are no rows below the header", "Add the data.", where, path)
    above = replace(grid, rows=grid.rows[:header], lines=grid.lines[:header])
    return Table(path, above, line, body, headings, columns, tuple(others), tuple(warnings))


def _grids(path: Path, vocabulary: Vocabulary, sheet: str | None) -> list[Grid]:
    # By content, since exports often carry the wrong suffix.
    start = read_start(path, len(_ZIP))
    if start == _OLD_EXCEL:
        raise InputError(
            "is an old Excel workbook (.xls), or is locked with a password",
            "Save it as XLSX or CSV, without a password.",
            file=path,
        )
    if start != _ZIP:
        return [read_delimited(path, vocabulary.score)]
    from reeffem.files.workbook import read_sheets

    return read_sheets(path, sheet)


def _find_header(
    path: Path,
    grids: list[Grid],
    vocabulary: Vocabulary,
    required: Collection[str],
    known: Collection[str],
) -> tuple[Grid, int]:
    """The one sheet that holds the table, and its row that names the most known quantities."""
    found = []
    for grid in grids:
        scores = [vocabulary.score(row) for row in grid.rows[:HEADER_WITHIN_ROWS]]
        if any(scores):
            found.append((max(scores), grid, scores.index(max(scores))))
    if not any(grid.rows for grid in grids):
        raise InputError("is empty", "Give a header row and the data below it.", file=path)
    if not found:
        raise InputError(
            f"has no header in its first {HEADER_WITHIN_ROWS} rows",
            f"Head the columns {listed(required if len(required) > 1 else known, 12)}.",
            file=path,
        )
    best, grid, header = max(found, key=lambda each: each[0])
    # One known word on a sheet of notes does not make it a rival.
    rivals = [each.sheet for score, each, _ in found if score >= min(best, max(2, len(required)))]
    if len(rivals) > 1:
        raise InputError(
            f"several sheets hold such a table: {listed(rivals)}",
            "Choose one with --sheet.",
            file=path,
        )
    return grid, header


def _headings(grid: Grid, header: int) -> tuple[tuple[str, ...], int]:
    """The headings, joined to a row of units if one follows, and the first row of data."""
    headings = _with_upper_tier(grid, header)
    below = grid.rows[header + 1] if header + 1 < len(grid.rows) else []
    units = {
        place: unit
        for place, (heading, cell) in enumerate(zip(headings, below, strict=False))
        if (unit := plain(cell_text(cell)).strip("()[]")) not in ("", "-", plain(heading))
    }
    # A logger's other channels may be in units unknown here, but data would hold numbers.
    mostly_units = 2 * sum(map(is_unit, units.values())) > len(units)
    # A lone 'T' or 'M' may be a name, unless it stands below a heading with a unit.
    could_be_data = len(units) == 1 and not split(headings[min(units)]).unit
    if not mostly_units or could_be_data or any(unit[0].isdigit() for unit in units.values()):
        return tuple(headings), header + 1
    for place, unit in units.items():
        own = split(headings[place])
        if own.unit != split(f"x ({unit})").unit:
            headings[place] = f"{own.quantity if own.unit else headings[place]} ({unit})"
    return tuple(headings), header + 2


def _with_upper_tier(grid: Grid, header: int) -> list[str]:
    """In a header of two rows, a column with no sub-heading is headed in the upper row only."""
    headings = [cell_text(cell).strip() for cell in grid.rows[header]]
    upper = [cell_text(cell).strip() for cell in grid.rows[header - 1]] if header else []
    is_tier = sum(map(bool, upper)) > 1 and grid.lines[header - 1] == grid.lines[header] - 1
    if is_tier and not holds_number(upper):
        for place, (own, over) in enumerate(zip(headings, upper, strict=False)):
            cells = (cell for row in grid.rows[header + 1 :] for cell in row[place : place + 1])
            if over and not own and any(cell_text(cell).strip() for cell in cells):
                headings[place] = over
    return headings


def _body(path: Path, grid: Grid, header: int, first: int) -> Grid:
    """The data rows, as wide as the header unless they hold more, without repeats of the header."""
    heading_row = grid.rows[header]
    width = len(heading_row)
    check_size(path, cells=width * (len(grid.rows) - first))
    kept = [index for index in range(first, len(grid.rows)) if grid.rows[index] != heading_row]
    rows = [row if len(row := grid.rows[index]) == width else _fit(row, width) for index in kept]
    return replace(grid, rows=rows, lines=[grid.lines[index] for index in kept])


def _fit(row: list[Cell], width: int) -> list[Cell]:
    if any(cell_text(cell).strip() for cell in row[width:]):
        return row
    return row[:width] + [""] * (width - len(row))

"""A header may spread over three rows: an upper tier, the headings, and their units."""

from reeffem.files.grid import Grid, cell_text, holds_number, is_filled
from reeffem.files.numerals import plain
from reeffem.files.units import is_unit, parse_heading


def read_header(grid: Grid, header: int) -> tuple[tuple[str, ...], int]:
    """One heading a column, from the rows round `header`, and the index of the first data row."""
    headings = _with_upper_tier(grid, header)
    units = _units_below(grid, header, headings)
    for position, unit in units.items():
        headings[position] = _with_unit(headings[position], unit)
    return tuple(headings), header + (2 if units else 1)


def _with_upper_tier(grid: Grid, header: int) -> list[str]:
    """In a header of two rows, a column with no sub-heading is headed in the upper row only."""
    headings = [cell_text(cell).strip() for cell in grid.rows[header]]
    upper = [cell_text(cell).strip() for cell in grid.rows[header - 1]] if header else []
    is_tier = sum(map(bool, upper)) > 1 and grid.lines[header - 1] == grid.lines[header] - 1
    if is_tier and not holds_number(upper):
        for position, (own, over) in enumerate(zip(headings, upper, strict=False)):
            cells = (row[position] for row in grid.rows[header + 1 :] if position < len(row))
            if over and not own and any(map(is_filled, cells)):
                headings[position] = over
    return headings


def _units_below(grid: Grid, header: int, headings: list[str]) -> dict[int, str]:
    """Units by column, or none if the row below the header is data."""
    below = grid.rows[header + 1] if header + 1 < len(grid.rows) else []
    units = {
        position: unit
        for position, (heading, cell) in enumerate(zip(headings, below, strict=False))
        if (unit := plain(cell_text(cell)).strip("()[]")) not in ("", "-", plain(heading))
    }
    # A logger's other channels may be in units unknown here, but data would hold numbers.
    mostly_units = 2 * sum(map(is_unit, units.values())) > len(units)
    has_numbers = any(unit[0].isdigit() for unit in units.values())
    # A lone 'T' or 'M' may be a name, unless it stands below a heading with a unit.
    could_be_a_name = len(units) == 1 and not parse_heading(headings[min(units)]).unit
    return units if mostly_units and not has_numbers and not could_be_a_name else {}


def _with_unit(heading: str, unit: str) -> str:
    """The row of units overrules a unit in the heading itself."""
    own = parse_heading(heading)
    if own.unit == parse_heading(f"x ({unit})").unit:
        return heading
    return f"{own.quantity if own.unit else heading} ({unit})"

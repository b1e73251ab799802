"""Inputs that a table seems to hold where they would not be read. Each could give a wrong pass."""

import re
from collections.abc import Iterator
from itertools import chain, dropwhile

from reeffem.batch.columns import COLUMNS
from reeffem.errors import InputError
from reeffem.files.grid import Cell, cell_text, holds_number
from reeffem.files.headings import Vocabulary
from reeffem.files.numerals import plain
from reeffem.files.table import Table

# Words that give away an optional input however the rest is phrased. The first match counts.
_TELLTALES = {
    "wind.speed_m_s": "風速|wind (speed|velocity)",
    "site.corrosion_mm_year": "腐食速度|corrosion rate",
    "site.current_m_s": "流速|海流|潮流|current.*(speed|velocity|m s)",
    "velocity_m_s": r"速度|speed|velocity|\bc?m s(ec)?\b",
    "subgrade_kn_m2": r"地盤.*係数|地盤反力|subgrade|^kv\b",
    "landing.attitudes": "姿勢|attitude",
    "landing.sling_share": "sling share",
    "landing.drag_coefficient": "抗力係数|drag coef",
    "landing.added_mass_coefficient": "付加質量|added mass",
    "lifting.points": "吊り?点|lifting points",
    "lifting.dynamic_factor": "dynamic factor",
    "lifting.sling_angle_deg": "吊り?角度|sling angle",
    "site.slope_deg": "勾配|傾斜|slope",
    "site.seabed": "底質|海底地質|sea ?bed|sediment",
    "site.placement": "積み方|placement",
    "site.high_tide_m": r"高潮位|満潮|high tide|\bh ?w ?l\b",
    "site.low_tide_m": r"潮位|\btide\b|\bl ?w ?l\b",
    "site.design_life_years": "耐用|供用(期間|年数)|(design|service) life",
    "site.friction": "摩擦|friction",
    "site.safety_factor": "安全率|safety factor",
}
# What a maker rates a product for is no input.
_OWN = re.compile(r"(note|allowable|safe|rated)\b|備考|適用|許容")
_CONDITION = re.compile(r"\d ?(c?m s|kn m)")


def refuse_unread(table: Table, vocabulary: Vocabulary, for_sites: bool) -> None:
    """Stop the run at the first such input."""
    doubts = chain(
        _second_headers(table, vocabulary),
        _in_own_columns(table, for_sites),
        _in_titles(table, vocabulary, for_sites),
    )
    if doubt := next(doubts, None):
        problem, remedy, line = doubt
        raise InputError(problem, remedy, table.body.place(line), table.path)


def _second_headers(table: Table, vocabulary: Vocabulary) -> Iterator[tuple[str, str, int]]:
    """Its rows would be lost above the header, and read under the wrong headings below it."""

    def is_header(entry: tuple[list[Cell], int]) -> bool:
        return not holds_number(entry[0]) and vocabulary.score(entry[0]) >= 2

    above, below = (zip(each.rows, each.lines, strict=True) for each in (table.above, table.body))
    # Those just above the header are its upper tiers.
    for _, line in filter(is_header, (*dropwhile(is_header, reversed(list(above))), *below)):
        problem = f"is a second header, besides {table.body.place(table.header_line)}"
        yield problem, "Keep one row of headings, and give each table its own sheet or file.", line


def _in_titles(
    table: Table, vocabulary: Vocabulary, for_sites: bool
) -> Iterator[tuple[str, str, int]]:
    for row, line in zip(table.above.rows, table.above.lines, strict=True):
        title = " ".join(map(cell_text, row))
        names = [vocabulary.name(cell_text(cell)) for cell in row]
        names = [name for name in names if name in COLUMNS and COLUMNS[name].keys]
        if _CONDITION.search(_words(title)):
            names.append(_suggested(title, for_sites))
        for name in names:
            if name and name not in table.columns:
                problem = f"seems to give {name} above the header, where it is not read"
                yield problem, f"Give it a column headed '{name}', or delete it.", line


def _in_own_columns(table: Table, for_sites: bool) -> Iterator[tuple[str, str, int]]:
    for place in table.others:
        heading = table.headings[place]
        name = None if _OWN.match(_words(heading)) else _suggested(heading, for_sites)
        if name and name not in table.columns:
            remedy = f"Head it '{name}', with values to match, or 'note {heading}' to skip it."
            yield f"the heading '{heading}' may mean '{name}'", remedy, table.header_line
        cells = (row[place] for row in table.body.rows)
        # Left of every heading, it only numbers the rows.
        if not heading and any(table.headings[:place]) and holds_number(cells):
            problem = f"column {place + 1} holds numbers but has no heading"
            yield problem, "Head it, with 'note' if it is your own.", table.header_line


def _suggested(text: str, for_sites: bool) -> str | None:
    words = _words(text)
    name = next((name for name, signs in _TELLTALES.items() if re.search(signs, words)), None)
    return "site.current_m_s" if for_sites and name == "velocity_m_s" else name


def _words(text: str) -> str:
    return re.sub(r"[\W_]+", " ", plain(text).casefold()).strip()

"""Inputs that a table seems to hold where they would not be read. Each could give a wrong pass.

The words that give them away are in `overlooked_inputs.toml`.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import chain, dropwhile

from reeffem.batch.catalogue.columns import COLUMNS
from reeffem.errors import InputError
from reeffem.files.grid import Grid, cell_text, holds_number
from reeffem.files.headings import Vocabulary, rename_or_skip
from reeffem.files.numerals import plain
from reeffem.files.table import Table
from reeffem.files.word_lists import load_word_lists
from reeffem.text import Text

_PATTERN_BY_RULE = {
    "contains": "{}",
    "starts_with": "^{}",
    "words": r"\b{}\b",
    "first_words": r"^{}\b",
}
# A figure in m/s, cm/s or kN/m2, once `_words` has dropped the punctuation.
_FIGURE_WITH_UNIT = re.compile(r"\d ?(c?m s|kn m)")


def _words(text: str) -> str:
    return re.sub(r"[\W_]+", " ", plain(text).casefold()).strip()


def _patterns(phrases_by_rule: Mapping[str, list[str]]) -> list[str]:
    """A regular expression for each phrase. One of punctuation alone would match anything."""
    return [
        _PATTERN_BY_RULE[rule].format(".*".join(map(_words, phrase.split("*"))))
        for rule, phrases in phrases_by_rule.items()
        for phrase in filter(_words, phrases)
    ]


def _shows(text: str, patterns: list[str]) -> bool:
    words = _words(text)
    return any(re.search(pattern, words) for pattern in patterns)


_LISTS = load_word_lists(__file__, "overlooked_inputs.toml")
_SIGNS_OF_NOTE = _patterns(_LISTS["notes"])
_SIGNS_OF_OWN = _SIGNS_OF_NOTE + _patterns(_LISTS["ratings"])
_SIGNS_OF_INPUT = {str(name): _patterns(signs) for name, signs in _LISTS["inputs"].items()}
_HINTS_OF_INPUT = {str(name): _patterns(signs) for name, signs in _LISTS["hints"].items()}


def refuse_overlooked_inputs(table: Table, for_sites: bool, vocabulary: Vocabulary) -> None:
    """Stop the run at the first such input."""
    for error in chain(
        _second_headers(table, vocabulary),
        _in_own_columns(table, for_sites),
        _in_titles(table, vocabulary, for_sites),
    ):
        raise error


def suggested_inputs(table: Table, for_sites: bool, vocabulary: Vocabulary) -> dict[int, str]:
    """By position, the input that each of the user's own columns may hold. Notes hold none."""
    suggested = {}
    for position in table.own_columns:
        heading = table.headings[position]
        if not heading or _shows(heading, _SIGNS_OF_NOTE):
            continue
        near = vocabulary.near_miss(heading)
        name = near.name if near else _suggested_input(heading, for_sites)
        if name := name or _first_shown(heading, _HINTS_OF_INPUT):
            suggested[position] = name
    return suggested


def _second_headers(table: Table, vocabulary: Vocabulary) -> Iterator[InputError]:
    """Its rows would be lost above the header, and read under the wrong headings below it."""

    def header_lines(grid: Grid) -> list[int]:
        return [
            line
            for row, line in zip(grid.rows, grid.lines, strict=True)
            if not holds_number(row) and vocabulary.count_known(row) >= 2
        ]

    above = header_lines(table.above)
    # Those just above the header are its upper tiers.
    beyond_tiers = dropwhile(lambda line: line in above, reversed(table.above.lines))
    for line in [line for line in beyond_tiers if line in above] + header_lines(table.body):
        problem = Text("is a second header, besides {first}")
        remedy = Text("Keep one row of headings, and give each table its own sheet or file.")
        first = table.body.place(table.header_line)
        yield _error(table, line, problem.format(first=first), remedy)


def _in_titles(table: Table, vocabulary: Vocabulary, for_sites: bool) -> Iterator[InputError]:
    for row, title, line in zip(table.above.rows, table.titles, table.above.lines, strict=True):
        names = [vocabulary.name(cell_text(cell)) for cell in row]
        names = [name for name in names if name in COLUMNS and COLUMNS[name].keys]
        if _FIGURE_WITH_UNIT.search(_words(title)):
            names.append(_suggested_input(title, for_sites))
        for name in names:
            if name and name not in table.columns:
                problem = Text("seems to give {name} above the header, where it is not read")
                remedy = Text("Give it a column headed '{name}', or delete it.")
                yield _error(table, line, problem.format(name=name), remedy.format(name=name))


def _in_own_columns(table: Table, for_sites: bool) -> Iterator[InputError]:
    for position in table.own_columns:
        heading = table.headings[position]
        name = _suggested_input(heading, for_sites)
        if name and name not in table.columns and not _shows(heading, _SIGNS_OF_OWN):
            problem = Text("the heading '{heading}' may mean '{name}'")
            problem = problem.format(heading=heading, name=name)
            yield _error(table, table.header_line, problem, rename_or_skip(heading, name))
        cells = (row[position] for row in table.body.rows)
        # Left of every heading, it only numbers the rows.
        if not heading and any(table.headings[:position]) and holds_number(cells):
            problem = Text("column {number} holds numbers but has no heading")
            remedy = Text("Head it, with 'note' if it is your own.")
            yield _error(table, table.header_line, problem.format(number=position + 1), remedy)


def _suggested_input(text: str, for_sites: bool) -> str | None:
    name = _first_shown(text, _SIGNS_OF_INPUT)
    return "site.current_m_s" if for_sites and name == "velocity_m_s" else name


def _first_shown(text: str, signs_by_input: Mapping[str, list[str]]) -> str | None:
    return next((name for name, signs in signs_by_input.items() if _shows(text, signs)), None)


def _error(table: Table, line: int, problem: Text, remedy: Text) -> InputError:
    return InputError(problem, remedy, table.body.place(line), table.path)

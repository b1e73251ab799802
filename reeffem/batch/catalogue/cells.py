"""A cell's value as the model file would hold it. The words it may use are in `cell_words.toml`."""

import re
import tomllib
from contextlib import suppress
from typing import Any

from reeffem.batch.catalogue.columns import CellType
from reeffem.errors import InputError
from reeffem.files.formula_guard import unguarded
from reeffem.files.numerals import plain
from reeffem.files.table import Row
from reeffem.files.word_lists import load_word_lists
from reeffem.text import Text

# The model file's word, by group and then by what the cell says.
_MEANINGS: dict[str, dict[str, str]] = {
    group: {plain(each).lower(): word for word, spellings in words.items() for each in spellings}
    for group, words in load_word_lists(__file__, "cell_words.toml").items()
}
_LIST_ITEM = re.compile(r"[^,;\N{IDEOGRAPHIC COMMA}\s]+")


def read_cell(row: Row, column: str, cell_type: CellType) -> Any:
    """None for an empty cell."""
    if cell_type == "number":
        return _int_if_whole(row.number(column))
    if not (written := unguarded(row.text(column))):
        return None
    text = plain(written)
    match cell_type:
        case "label":
            return written
        case "designation":
            return text
        case "choice":
            return _MEANINGS["choices"].get(text.lower(), text.lower())
        case "flag":
            return _flag(row, column, text)
        case "names" if not text.startswith("["):
            items = _LIST_ITEM.findall(text)
            return [_MEANINGS["attitudes"].get(item.lower(), item) for item in items]
        case _:
            return _number_or_list(row, column, text)


def _flag(row: Row, column: str, text: str) -> bool:
    if (word := _MEANINGS["flags"].get(text.lower())) is None:
        problem = Text("'{cell}' is neither true nor false").format(cell=text)
        raise row.error(problem, Text("Write one of them."), column)
    return word == "true"


def _number_or_list(row: Row, column: str, text: str) -> Any:
    with suppress(InputError):
        return _int_if_whole(row.number(column))
    try:
        return tomllib.loads(f"list = {' '.join(text.splitlines())}")["list"]
    except (ValueError, RecursionError):
        remedy = Text("Write it as in a model file, such as [2, 2, 1.5].")
        raise row.error(Text("is not a list"), remedy, column) from None


def _int_if_whole(number: float | None) -> float | None:
    """Counts must be integers, and a spreadsheet does not tell 4 from 4.0."""
    if number is not None and number.is_integer() and abs(number) < 1e15:
        return int(number)
    return number

"""A cell's value as the model file would hold it, and text that Excel must not run."""

import re
import tomllib
from contextlib import suppress
from typing import Any

from reeffem.batch.columns import ATTITUDES, FLAGS, WORDS, Kind
from reeffem.errors import InputError
from reeffem.files.numerals import plain
from reeffem.files.table import Row

_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠].", re.DOTALL)
_SIGNED_NUMBER = re.compile(r"[+-]\d*[.,]?\d+([eE][+-]?\d+)?%?")


def guarded(text: str) -> str:
    """Text for a CSV file, with an apostrophe before what a spreadsheet would run."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    """Undo `guarded`, for a result file that is read back."""
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text


def read_cell(row: Row, column: str, kind: Kind) -> Any:
    """None for an empty cell."""
    if kind == "number":
        return _whole(row.number(column))
    if not (written := unguarded(row.text(column))):
        return None
    if kind == "label":
        return written
    text = plain(written)
    if kind == "text":
        return text
    if kind == "choice":
        return WORDS.get(text, text.lower())
    if kind == "flag":
        if text.lower() not in FLAGS:
            raise row.error(f"'{text}' is neither true nor false", "Write one of them.", column)
        return FLAGS[text.lower()]
    return _list(row, column, text, of_numbers=kind == "numbers")


def _list(row: Row, column: str, text: str, of_numbers: bool) -> Any:
    if not of_numbers and not text.startswith("["):
        return [ATTITUDES.get(item, item) for item in re.findall(r"[^,;、\s]+", text)]
    with suppress(InputError):
        return _whole(row.number(column))
    try:
        return tomllib.loads(f"list = {' '.join(text.splitlines())}")["list"]
    except (ValueError, RecursionError):
        remedy = "Write it as in a model file, such as [2, 2, 1.5]."
        raise row.error("is not a list", remedy, column) from None


def _whole(number: float | None) -> float | None:
    """Counts must be integers, and a spreadsheet does not tell 4 from 4.0."""
    return (
        int(number) if number is not None and number.is_integer() and abs(number) < 1e15 else number
    )

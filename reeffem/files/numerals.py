"""Numbers as people and spreadsheets spell them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from reeffem.errors import InputError
from reeffem.files.grid import UNCALCULATED, Cell

_MINUS = str.maketrans("−‐–’", "---'")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(?:\d*|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?"
    )
    for mark, group in (".,", ",.")
}
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|∞)", re.IGNORECASE)
_EXCEL_ERROR = re.compile(r"#(N/A|[A-Z/0_]+[!?])")


def plain(text: str) -> str:
    """Text in its ordinary width, without invisible characters or outer spaces."""
    if not text.isascii():
        text = re.sub("[\u200b-\u200f\u2060\ufeff]", "", unicodedata.normalize("NFKC", text))
    return text.strip()


def refuse_error_value(text: str) -> None:
    """Stop a spreadsheet's error value from being taken for data."""
    if text == UNCALCULATED:
        raise InputError("the formula has no saved result", "Open the workbook and save it again.")
    if _EXCEL_ERROR.fullmatch(text):
        raise InputError(f"the cell holds the spreadsheet error {text}", "Mend its formula.")


@dataclass(frozen=True)
class Notation:
    """What a file's own numbers say about its decimal mark."""

    points: int = 0
    commas: int = 0
    semicolons: bool = False

    @classmethod
    def of(cls, cells: Iterable[Cell], delimiter: str) -> Self:
        """Count the cells that make sense with only one of the two marks."""
        marks = [_marks(_tidy(cell)) for cell in cells if isinstance(cell, str)]
        return cls(marks.count("."), marks.count(","), delimiter == ";")

    @property
    def takes_points(self) -> bool:
        """Whether 1.234 is certainly a little over one."""
        if self.semicolons:
            return self.points > 0 and not self.commas
        return self.points >= self.commas

    def parse(self, cell: Cell) -> float | None:
        """A finite number, None for an empty cell, or an InputError that says why neither."""
        if isinstance(cell, str):
            if not (text := _tidy(cell)):
                return None
            mark = self._mark(text)
            value = float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(mark, "."))
        else:
            value = cell
        if not math.isfinite(value):
            raise InputError(f"'{_short(str(cell))}' is not a finite number", "Give the value.")
        return value

    def _mark(self, text: str) -> str:
        marks = _marks(text)
        if not marks:
            refuse_error_value(text)
            if _NOT_FINITE.fullmatch(text):
                raise InputError(f"'{text}' is not a finite number", "Give the value.")
            raise InputError(f"'{_short(text)}' is not a number", "Give digits alone, no unit.")
        if either := _EITHER.fullmatch(text):
            return self._settle(text, either[1])
        if marks == "," and self.points > self.commas:
            raise InputError(
                f"'{_short(text)}' has a decimal comma, but the other numbers have a point",
                "Use one decimal mark throughout.",
            )
        return marks[0]

    def _settle(self, text: str, sign: str) -> str:
        """The decimal mark for a number like 1,234, from the rest of the file."""
        if self.takes_points if sign == "." else self.points and not self.commas:
            return "."
        if self.commas and not self.points and (sign == "," or self.semicolons):
            return ","
        raise InputError(
            f"'{text}' is ambiguous: '{sign}' may be a decimal mark or a thousands separator",
            f"Write {text.replace(sign, '')} or {text}0.",
        )


def _tidy(text: str) -> str:
    # NFKC would turn 10³ into 103, so raised digits are left to be refused.
    if text.isascii() or re.search("[²³¹⁰-₉①-⑳]", text):
        return text.strip()
    return plain(text).translate(_MINUS)


def _marks(text: str) -> str:
    """The decimal marks with which the text is a number."""
    return "".join(mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text))


def _short(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:40]}..."

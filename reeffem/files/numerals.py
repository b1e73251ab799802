"""Numbers as people and spreadsheets spell them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from reeffem.errors import InputError
from reeffem.files.grid import UNCALCULATED, Cell
from reeffem.text import Text

_LOOK_ALIKES = str.maketrans("−‐–’", "---'")
# 1,234 and 1.234 are each a little over one in some countries, and over a thousand in others.
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}(?P<separator>[.,])\d{3}")
_NUMBER_BY_DECIMAL_MARK = {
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
        remedy = Text("Open the workbook and save it again.")
        raise InputError(Text("the formula has no saved result"), remedy)
    if _EXCEL_ERROR.fullmatch(text):
        problem = Text("the cell holds the spreadsheet error {code}").format(code=text)
        raise InputError(problem, Text("Mend its formula."))


@dataclass(frozen=True)
class Notation:
    """How many of a file's numbers show each decimal mark, and whether `;` parts its cells."""

    points: int = 0
    commas: int = 0
    semicolons: bool = False

    @classmethod
    def of(cls, cells: Iterable[Cell], delimiter: str) -> Self:
        """Count the cells that make sense with only one of the two marks."""
        marks = [_possible_marks(_tidy(cell)) for cell in cells if isinstance(cell, str)]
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
            mark = self._decimal_mark(text)
            value = float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(mark, "."))
        else:
            value = cell
        if not math.isfinite(value):
            raise _not_finite(str(cell))
        return value

    def _decimal_mark(self, text: str) -> str:
        marks = _possible_marks(text)
        if not marks:
            refuse_error_value(text)
            if _NOT_FINITE.fullmatch(text):
                raise _not_finite(text)
            problem = Text("'{cell}' is not a number").format(cell=_shortened(text))
            raise InputError(problem, Text("Give digits alone, no unit."))
        if ambiguous := _AMBIGUOUS.fullmatch(text):
            return self._settle_ambiguous(text, ambiguous["separator"])
        if marks == "," and self.points > self.commas:
            problem = Text("'{cell}' has a decimal comma, but the other numbers have a point")
            remedy = Text("Use one decimal mark throughout.")
            raise InputError(problem.format(cell=_shortened(text)), remedy)
        return marks[0]

    def _settle_ambiguous(self, text: str, separator: str) -> str:
        """The decimal mark for a number like 1,234, from the rest of the file."""
        only_points = self.points and not self.commas
        only_commas = self.commas and not self.points
        if self.takes_points if separator == "." else only_points:
            return "."
        if only_commas and (separator == "," or self.semicolons):
            return ","
        problem = Text(
            "'{cell}' is ambiguous: '{separator}' may be a decimal mark or a thousands separator"
        ).format(cell=text, separator=separator)
        remedy = Text("Write {as_thousands} or {as_decimal}.").format(
            as_thousands=text.replace(separator, ""), as_decimal=f"{text}0"
        )
        raise InputError(problem, remedy)


def _not_finite(text: str) -> InputError:
    problem = Text("'{cell}' is not a finite number").format(cell=_shortened(text))
    return InputError(problem, Text("Give the value."))


def _tidy(text: str) -> str:
    # NFKC would turn 10³ into 103, so raised digits are left to be refused.
    if text.isascii() or re.search("[²³¹⁰-₉①-⑳]", text):
        return text.strip()
    return plain(text).translate(_LOOK_ALIKES)


def _possible_marks(text: str) -> str:
    """The decimal marks with which the text is a number."""
    return "".join(
        mark for mark, spelling in _NUMBER_BY_DECIMAL_MARK.items() if spelling.fullmatch(text)
    )


def _shortened(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:40]}..."

"""Match a column's heading to a known name, and notice the ones that nearly match."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from reeffem.files.grid import Cell
from reeffem.files.numerals import plain

_WORD = re.compile(r"[a-z0-9]+|[^\W_a-z0-9]+")
_BRACKETED = re.compile(r"(.+?)[(\[{【〔<]([^()\[\]]*)[)\]}】〕>][\s*:]*")
_UNIT = re.compile(
    r"[kcmuμ]?m[23]?|[muμ]?s(ec)?2?|seconds?|min|h|hz|[km]?n|k?gf?|tf?|lb[fs]?|[kmg]?pa|psi|ft|in"
    r"|deg|rad|years?|kt|knots?|m?v|秒|分|度|年"
)
_SAME_UNIT = {
    **dict.fromkeys(("sec", "second", "seconds", "秒"), "s"),
    **dict.fromkeys(("m sec", "m 秒", "m s 1", "ms 1"), "m s"),
    "n mm2": "mpa",
    "度": "deg",
    "年": "years",
    "year": "years",
}
_LONGEST_HEADING = 200


class Parts(NamedTuple):
    """A heading without case, width or punctuation: 'Force (kN)' is ('force', 'kn')."""

    quantity: str
    unit: str

    @property
    def joined(self) -> str:
        return self.quantity + self.unit.replace(" ", "")


def split(heading: str) -> Parts:
    """Part a heading into its quantity and its unit."""
    text = plain(heading[:_LONGEST_HEADING].replace("°", " deg")).casefold().replace("^", "")
    if bracketed := _BRACKETED.fullmatch(text):
        words, unit = _WORD.findall(bracketed[1]), _WORD.findall(bracketed[2])
    else:
        words, unit = _WORD.findall(text), []
        while len(words) > 1 and _UNIT.fullmatch(words[-1]):
            unit.insert(0, words.pop())
    return Parts("".join(words), _SAME_UNIT.get(" ".join(unit), " ".join(unit)))


def is_unit(text: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    words = _WORD.findall(plain(text.replace("°", " deg")).casefold().replace("^", ""))
    return bool(words) and all(_UNIT.fullmatch(word) for word in words)


class Vocabulary:
    """The names that a reader knows, each with the other ways to write it."""

    def __init__(self, known: Mapping[str, Sequence[str]]) -> None:
        self._names: dict[Parts, str] = {}
        self._similar: dict[Parts, str] = {}
        for name, aliases in known.items():
            own = split(name)
            self._names[own] = name
            self._similar[split(name.rpartition(".")[2])] = name
            for alias in map(split, aliases):
                self._names.setdefault(alias, name)
                self._names.setdefault(Parts(alias.quantity, alias.unit or own.unit), name)
        self._similar |= self._names
        self._joined = {parts.joined: name for parts, name in self._names.items()}
        self._quantities = {parts.quantity: name for parts, name in self._similar.items()}

    def name(self, heading: str) -> str | None:
        """The known name that a heading stands for."""
        parts = split(heading)
        # Run together, as in forceN, a heading shows no unit of its own.
        return self._names.get(parts) or (None if parts.unit else self._joined.get(parts.quantity))

    def score(self, row: Sequence[Cell]) -> int:
        """How many known quantities a row names, in whatever unit."""
        texts = [cell for cell in row if isinstance(cell, str)]
        names = {self.name(text) or self._quantities.get(split(text).quantity) for text in texts}
        return len(names - {None})

    def near_miss(self, heading: str) -> tuple[str, str] | None:
        """The name that an unknown heading was probably meant for, and what is wrong with it."""
        parts = split(heading)
        if name := self._quantities.get(parts.quantity):
            if not split(name).unit or parts in self._similar:
                return name, f"looks like '{name}'"
            fault = "is in another unit than" if parts.unit else "does not give the unit of"
            return name, f"{fault} '{name}'"
        near = [
            (_slips(parts.joined, known.joined), name)
            for known, name in self._similar.items()
            if _resembles(parts, known)
        ]
        return (min(near)[1], f"looks like a misspelling of '{min(near)[1]}'") if near else None


def _resembles(found: Parts, known: Parts) -> bool:
    if _is_typo(found.joined, known.joined):
        return True
    shorter, longer = sorted((found.quantity, known.quantity), key=len)
    # Without a unit, short words are too often other words: 'site' is no slip for 'size'.
    if (found.unit or len(shorter) >= 6) and _is_typo(shorter, longer):
        return True
    same_unit = bool(found.unit) and found.unit == known.unit
    return same_unit and len(shorter) >= 3 and longer.startswith(shorter)


def _is_typo(one: str, other: str) -> bool:
    length = max(len(one), len(other))
    if length < 4:
        return length == 3 and sorted(one) == sorted(other)
    allowed = 1 if length < 8 else 2
    return abs(len(one) - len(other)) <= allowed and _slips(one, other) <= allowed


def _slips(one: str, other: str) -> int:
    """Edit distance, with two swapped neighbours counted as one slip."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, counterpart in enumerate(other, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != counterpart))
            if i > 1 and j > 1 and (letter, one[i - 2]) == (other[j - 2], counterpart):
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return rows[-1][-1]

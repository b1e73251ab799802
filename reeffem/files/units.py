"""A heading as a quantity and its unit. The units themselves are listed in `units.toml`."""

import re
from typing import NamedTuple

from reeffem.files.numerals import plain
from reeffem.files.word_lists import load_word_lists

_LISTS = load_word_lists(__file__, "units.toml")
_UNITS = {unit for units in _LISTS["units"].values() for unit in units}
_USUAL_SPELLING = {other: unit for unit, others in _LISTS["spellings"].items() for other in others}
_OPENING, _CLOSING = re.escape(_LISTS["opening_brackets"]), re.escape(_LISTS["closing_brackets"])
_BRACKETED = re.compile(rf"(?P<quantity>.+?)[{_OPENING}](?P<unit>[^()\[\]]*)[{_CLOSING}][\s*:]*")
# Japanese has no spaces, so a change of script also ends a word.
_WORD = re.compile(r"[a-z0-9]+|[^\W_a-z0-9]+")
_LONGEST_HEADING = 200


class Heading(NamedTuple):
    """A heading without case, width or punctuation: 'Force (kN)' is ('force', 'kn')."""

    quantity: str
    unit: str

    @property
    def run_together(self) -> str:
        """Both as one word: 'forcekn'."""
        return self.quantity + self.unit.replace(" ", "")


def parse_heading(written: str) -> Heading:
    """Part a heading into its quantity and its unit."""
    text = _folded(written[:_LONGEST_HEADING])
    if bracketed := _BRACKETED.fullmatch(text):
        words, unit_words = _WORD.findall(bracketed["quantity"]), _WORD.findall(bracketed["unit"])
    else:
        words, unit_words = _WORD.findall(text), []
        while len(words) > 1 and words[-1] in _UNITS:
            unit_words.insert(0, words.pop())
    unit = " ".join(unit_words)
    return Heading("".join(words), _USUAL_SPELLING.get(unit, unit))


def is_unit(text: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    words = _WORD.findall(_folded(text))
    return bool(words) and _UNITS.issuperset(words)


def _folded(text: str) -> str:
    return plain(text.replace("°", " deg")).casefold().replace("^", "")

"""Text measured in a terminal's columns. `textwrap` counts letters, and breaks only at spaces."""

import unicodedata
from collections.abc import Iterator

# Unicode's categories: no line starts with closing or other punctuation or a long-vowel mark,
# and none ends with an opening bracket.
_NEVER_FIRST = ("Pe", "Pf", "Po", "Lm")
_NEVER_LAST = ("Ps", "Pi")


def width_of(text: str) -> int:
    """The columns that the text takes."""
    return sum(2 if _is_wide(letter) else 1 for letter in text)


def left_aligned(text: str, width: int) -> str:
    """`str.ljust`, by columns."""
    return text + " " * (width - width_of(text))


def right_aligned(text: str, width: int) -> str:
    """`str.rjust`, by columns."""
    return " " * (width - width_of(text)) + text


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most that many columns, unless a single word is wider."""
    lines = [""]
    for word in _unbreakable_runs(" ".join(text.split())):
        if lines[-1] and width_of((lines[-1] + word).rstrip()) > width:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def _unbreakable_runs(text: str) -> Iterator[str]:
    run = ""
    for letter in text:
        if run and _may_break_between(run[-1], letter):
            yield run
            run = ""
        run += letter
    yield run


def _may_break_between(before: str, after: str) -> bool:
    if " " in (before, after):
        return before == " "
    return (
        (_is_wide(before) or _is_wide(after))
        and unicodedata.category(before) not in _NEVER_LAST
        and unicodedata.category(after) not in _NEVER_FIRST
    )


def _is_wide(letter: str) -> bool:
    return unicodedata.east_asian_width(letter) in ("W", "F")

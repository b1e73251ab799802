"""Text in a CSV file that a spreadsheet would run as a formula is put behind an apostrophe."""

import re

_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠].", re.DOTALL)
_SIGNED_NUMBER = re.compile(r"[+-]\d*[.,]?\d+([eE][+-]?\d+)?%?")


def guarded(text: str) -> str:
    """The text as it is safe to write."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    """Undo `guarded`, for a result file that is read back."""
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text

"""Text shown to people: in two languages, and safe for a terminal."""

import re
from typing import Literal, Self, TypeAlias

Language: TypeAlias = Literal["en", "ja"]

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


class Text(str):
    """An English string that carries its Japanese."""

    ja: str

    def __new__(cls, en: str, ja: str) -> Self:
        text = super().__new__(cls, en)
        text.ja = ja
        return text

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return str(self), self.ja


def translate(text: str, lang: Language) -> str:
    """The text in that language. Plain strings, such as users' names, stay as they are."""
    return text.ja if lang == "ja" and isinstance(text, Text) else str(text)


def printable(text: str) -> str:
    """One line with control characters spelt out, so that a name cannot drive the terminal."""
    return _CONTROL.sub(lambda found: ascii(found.group())[1:-1], text)

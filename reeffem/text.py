"""Text shown to people: English in the code, other languages in `locale/`, safe for a terminal."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeAlias

if TYPE_CHECKING:
    from gettext import GNUTranslations

Language: TypeAlias = Literal["en", "ja"]

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
# Full-width stops and closing brackets carry their own space.
_NEEDS_NO_SPACE = tuple("。、）」")


class Text(str):
    """An English string that `translate` can look up later, in whichever language is asked for.

    Give it a literal, so that the catalogue finds it, and fill in values with `format`:

        Text("there is no node '{name}'").format(name=name)
    """

    _message: str | None = None
    _context: str | None = None
    _values: Mapping[str, object] | None = None

    def format(self, /, *unnamed: object, **values: object) -> "Text":
        """The text with its named placeholders filled. A value that is a `Text` translates too."""
        filled = Text(str.format(self, **values))
        filled._message, filled._context, filled._values = str(self), self._context, values
        return filled

    @property
    def ja(self) -> str:
        """The same in Japanese."""
        return translate(self, "ja")


class _Joined(Text):
    """Texts that are translated one by one, and then joined in the way of that language."""

    _parts: tuple[str, ...]
    _separator: str


def in_context(context: str, message: str) -> Text:
    """A `Text` whose English has several meanings. The context tells the translator which."""
    text = Text(message)
    text._context = context
    return text


def translated_as(english: str, text: Text) -> Text:
    """Words from the system or a library: as they are in English, and `text` in other languages."""
    quoted = Text(english)
    quoted._message, quoted._values = "{text}", {"text": text}
    return quoted


_SEPARATORS = {", ": in_context("between items", ", "), "; ": in_context("between clauses", "; ")}


def joined(parts: Iterable[str], separator: str = " ") -> Text:
    """Several texts as one, each still translated on its own. Empty ones are left out."""
    kept = tuple(part for part in parts if part)
    text = _Joined(separator.join(kept))
    text._parts, text._separator = kept, separator
    return text


def translate(text: str, lang: Language) -> str:
    """The text in that language. Plain strings, such as users' names, stay as they are."""
    if lang == "en" or not isinstance(text, Text) or not text:
        return str(text)
    if isinstance(text, _Joined):
        return _join([translate(part, lang) for part in text._parts], text._separator, lang)
    message, catalogue = text._message or str(text), _catalogue(lang)
    if text._context:
        template = catalogue.pgettext(text._context, message)
    else:
        template = catalogue.gettext(message)
    if text._values is None:
        return template
    return template.format_map(
        {
            name: translate(value, lang) if isinstance(value, Text) else value
            for name, value in text._values.items()
        }
    )


def printable(text: str) -> str:
    """One line with control characters spelt out, so that a name cannot drive the terminal."""
    return _CONTROL.sub(lambda found: ascii(found.group())[1:-1], text)


def _join(parts: list[str], separator: str, lang: Language) -> str:
    if separator != " ":
        return translate(_SEPARATORS.get(separator, separator), lang).join(parts)
    *leading, last = parts
    return (
        "".join(part if part.endswith(_NEEDS_NO_SPACE) else f"{part} " for part in leading) + last
    )


@cache
def _catalogue(lang: Language) -> "GNUTranslations":
    from gettext import GNUTranslations

    path = Path(__file__).parent / "locale" / lang / "LC_MESSAGES" / "reeffem.mo"
    with path.open("rb") as compiled:
        return GNUTranslations(compiled)

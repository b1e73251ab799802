"""The one language that a run of the command speaks."""

import argparse
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TextIO, get_args

from reeffem.text import Language, Text, translate

LANGUAGES: tuple[Language, ...] = get_args(Language)
VARIABLE = "REEFFEM_LANG"

_NO_LOCALE = ("", "c", "posix")
_SAMPLE = Text("usage: ")

_spoken: Language = "en"


def language_in_arguments(argv: Sequence[str]) -> Language | None:
    """What `--lang` says, found ahead of parsing so that the parser's own errors can follow it."""
    scout = argparse.ArgumentParser(add_help=False, exit_on_error=False)
    scout.add_argument("--lang", choices=LANGUAGES)
    found = argparse.Namespace(lang=None)
    # The real parser reports a bad value. The scout's single option cannot be ambiguous.
    with suppress(argparse.ArgumentError):
        scout.parse_known_args(argv, found)
    lang: Language | None = found.lang
    return lang


def language_in_environment() -> Language | None:
    """What the variable says, as `ja`, `JA` or `ja_JP.UTF-8`. None if it is not one of ours."""
    code = re.split("[-_.@]", os.environ.get(VARIABLE, "").strip().lower())[0]
    if code in _NO_LOCALE:
        return "en"
    return next((lang for lang in LANGUAGES if lang == code), None)


@contextmanager
def speaking(lang: Language) -> Iterator[None]:
    """Give help and messages in this language until the block ends."""
    global _spoken
    before, _spoken = _spoken, lang
    try:
        yield
    finally:
        _spoken = before


def shown_on(stream: TextIO | None, text: str) -> str:
    """The text in the language spoken, or in English if the console has no letters for that."""
    try:
        translate(_SAMPLE, _spoken).encode(getattr(stream, "encoding", None) or "utf-8")
    except UnicodeEncodeError:
        return str(text)
    return translate(text, _spoken)

"""The report's words, from the files in `words/`. An entry is [English, Japanese]."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from reeffem.text import Language, Text, translate


def paired(english: str, japanese: str) -> Text:
    """An entry of those files as a `Text`."""
    text = Text(english)
    text._message = japanese
    return text


@cache
def entries(name: str) -> dict[str, Any]:
    """One file's tables."""
    return tomllib.loads((files(__package__) / "words" / f"{name}.toml").read_text("utf-8"))


@cache
def phrases(lang: Language) -> dict[str, dict[str, str]]:
    """The headings and sentences in one language, by table and key."""
    return {
        table: {key: translate(paired(*pair), lang) for key, pair in pairs.items()}
        for table, pairs in (entries("headings") | entries("notes")).items()
    }

"""The report's words, from the files in `words/`. An entry is [English, Japanese]."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from reeffem.text import Language, Text, translate


@cache
def entries(name: str) -> dict[str, Any]:
    """One file's tables."""
    return tomllib.loads((files(__package__) / "words" / f"{name}.toml").read_text("utf-8"))


@cache
def phrases(lang: Language) -> dict[str, dict[str, str]]:
    """The headings and sentences in one language, by table and key."""
    return {
        table: {key: translate(Text(*pair), lang) for key, pair in pairs.items()}
        for table, pairs in (entries("headings") | entries("notes")).items()
    }

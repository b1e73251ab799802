"""The words that a reader knows are kept in a TOML file beside it, where anyone can add to them."""

import tomllib
from pathlib import Path
from typing import Any


def load_word_lists(module_file: str, name: str) -> dict[str, Any]:
    """The file of that name in the module's folder. Notepad may have added a byte-order mark."""
    return tomllib.loads(Path(module_file).with_name(name).read_text(encoding="utf-8-sig"))

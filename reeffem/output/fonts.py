"""Find a font with Japanese for pictures. Neither VTK nor Matplotlib brings one."""

import re
from contextlib import suppress
from functools import cache

from matplotlib import font_manager

from reeffem.text import Text, in_context

NO_FONT = Text("Some text has no font here. For Japanese, install Noto Sans CJK JP.")

# Plain sans-serif files on Windows, Linux and macOS. Any other font with Japanese will do.
_PREFERRED = re.compile(
    "yugothm|meiryo[.]|notosans(cjk(jp)?|jp)-regular|ipaexg| w3[.]|arial unicode", re.IGNORECASE
)
_SAMPLE = in_context("letters that a font must have", "reef")


@cache
def japanese_font() -> str | None:
    """The file of an installed font that has Japanese.

    Matplotlib's own list is not used, as it misses fonts installed since it was made.
    """
    files = sorted(font_manager.findSystemFonts(), key=lambda f: (not _PREFERRED.search(f), f))
    for file in files:
        with suppress(OSError, RuntimeError):
            if not missing_letters(file, _SAMPLE.ja):
                return file
    return None


def missing_letters(font: str, line: str) -> set[str]:
    """The characters of the line that this font file cannot draw."""
    face = font_manager.get_font(font)
    return {letter for letter in line if not face.get_char_index(ord(letter))}

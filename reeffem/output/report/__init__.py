"""The calculation report: one HTML file that works offline and prints to A4."""

from pathlib import Path
from typing import get_args

from reeffem.errors import InputError, suggest
from reeffem.files.atomic import write_text
from reeffem.output.report.page import render
from reeffem.result import Result
from reeffem.text import Language, Text


def write_report(result: Result, path: str | Path, *, lang: Language = "en") -> None:
    """Write the calculation report, in English (`en`) or Japanese (`ja`)."""
    write_text(Path(path), render_report(result, lang))


def render_report(result: Result, lang: Language) -> str:
    """The report as HTML. The same result always gives the same text."""
    if lang not in get_args(Language):
        remedy = suggest(str(lang), get_args(Language))
        raise InputError(Text("there is no report in '{lang}'").format(lang=lang), remedy, "lang")
    return render(result, lang)

"""The calculation report: one HTML file that works offline and prints to A4."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from reeffem.files.atomic import write_text
from reeffem.output import words
from reeffem.result import Result
from reeffem.text import Language, translate


def write_report(result: Result, path: str | Path, *, lang: Language = "en") -> None:
    """Write the calculation report, in English (`en`) or Japanese (`ja`)."""
    write_text(Path(path), render_report(result, lang))


def render_report(result: Result, lang: Language) -> str:
    """The report as HTML."""
    page = _templates().get_template("report.html")
    return page.render(result=result, lang=lang, words=words, translate=translate)


@cache
def _templates() -> Environment:
    return Environment(loader=PackageLoader(__name__), autoescape=True, undefined=StrictUndefined)

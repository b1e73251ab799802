"""The results as a formatted workbook."""

import math
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from reeffem.batch.csv_out import Rows
from reeffem.files.atomic import replacing
from reeffem.files.grid import Cell, cell_text

# A number that Excel would show just as it is written: not 007, and not 1.50.
_PLAIN_NUMBER = re.compile(r"0|-?[1-9]\d{0,9}|-?(0|[1-9]\d{0,6})\.\d{0,5}[1-9]")
_ALWAYS_TEXT = ("name", "model", "site", "governing", "message")
_DECIMALS = ("utilisation", "k", "safe_velocity_m_s")
_COLOURS = {
    "pass": ("#D9F0DD", "#14591F"),
    "fail": ("#FADBD8", "#96170D"),
    "incomplete": ("#FDF0C4", "#6B4E00"),
    "error": ("#4A5565", "#FFFFFF"),
}
_MEASURED_ROWS, _WIDEST = 1000, 80


def write_xlsx(path: Path, rows: Rows, notes: Sequence[str]) -> None:
    """The first row holds the headings. The notes go on a second sheet."""
    with replacing(path) as scratch:
        book = xlsxwriter.Workbook(str(scratch), {"constant_memory": True})
        _write_results(book, rows)
        sheet = book.add_worksheet("Notes")
        for line, note in enumerate(notes):
            sheet.write_string(line, 0, _literal(note))
        try:
            book.close()
        except FileCreateError as error:
            raise OSError(str(error)) from None


def _write_results(book: Any, rows: Rows) -> None:
    sheet, below = book.add_worksheet("Results"), iter(rows)
    headings = list(map(str, next(below)))
    bold = book.add_format({"bold": True, "bg_color": "#EEF1F5", "bottom": 1})
    decimals = book.add_format({"num_format": "0.000"})
    verdicts = {
        verdict: book.add_format({"bold": True, "bg_color": ground, "font_color": ink})
        for verdict, (ground, ink) in _COLOURS.items()
    }
    for place, heading in enumerate(headings):
        sheet.write_string(0, place, _literal(heading), bold)
    # Room for the filter's button.
    widths, line = [_width(heading) + 2 for heading in headings], 0
    for line, row in enumerate(below, 1):
        for place, (heading, cell) in enumerate(zip(headings, row, strict=True)):
            if cell is None or cell == "":
                continue
            if heading in _DECIMALS:
                sheet.write_number(line, place, _unflattering(heading, float(cell)), decimals)
                continue
            if isinstance(cell, str) and (
                heading in _ALWAYS_TEXT or not _PLAIN_NUMBER.fullmatch(cell)
            ):
                style = verdicts.get(cell) if heading == "verdict" else None
                sheet.write_string(line, place, _literal(cell), style)
            else:
                sheet.write_number(line, place, float(cell))
            if line <= _MEASURED_ROWS:
                widths[place] = max(widths[place], _width(cell))
    for place, width in enumerate(widths):
        sheet.set_column(place, place, min(max(width, 6) + 2, _WIDEST))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, line, len(headings) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _unflattering(heading: str, value: float) -> float:
    """Three decimals must not show a failing ratio as 1.000, or a speed above the safe one."""
    if heading == "safe_velocity_m_s":
        return math.floor(value * 1000) / 1000
    return max(value, 1.001) if heading == "utilisation" and value > 1 else value


def _literal(text: str) -> str:
    text = text.encode(errors="replace").decode()
    # XlsxWriter would copy text of this shape into the file as markup.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def _width(cell: Cell) -> int:
    return sum(
        1 + (unicodedata.east_asian_width(char) in "WF") for char in cell_text(cell)[:_WIDEST]
    )

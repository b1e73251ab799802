"""The results as a formatted workbook."""

import math
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from reeffem.batch.results.csv_file import Rows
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
_MEASURED_ROWS = 1000
_NARROWEST, _WIDEST = 6, 80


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
            # It wraps the system's own error, which says why.
            raise error.args[0] from None


class _ResultSheet:
    """Rows must be added from the top down: the workbook keeps only the latest in memory."""

    def __init__(self, book: Any, headings: list[str]) -> None:
        self._sheet, self._headings, self._last_row = book.add_worksheet("Results"), headings, 0
        bold = book.add_format({"bold": True, "bg_color": "#EEF1F5", "bottom": 1})
        self._three_decimals = book.add_format({"num_format": "0.000"})
        self._verdict_styles = {
            verdict: book.add_format({"bold": True, "bg_color": ground, "font_color": ink})
            for verdict, (ground, ink) in _COLOURS.items()
        }
        for column, heading in enumerate(headings):
            self._sheet.write_string(0, column, _literal(heading), bold)
        # Room for the filter's button.
        self._widths = [_display_width(heading) + 2 for heading in headings]

    def add_row(self, cells: Sequence[Cell | None]) -> None:
        """One cell for each heading."""
        self._last_row += 1
        for column, (heading, cell) in enumerate(zip(self._headings, cells, strict=True)):
            if cell is not None and cell != "":
                self._write_cell(column, heading, cell)

    def lay_out(self) -> None:
        """Fit the columns to their cells, and the sheet to a printed page."""
        for column, width in enumerate(self._widths):
            self._sheet.set_column(column, column, min(max(width, _NARROWEST) + 2, _WIDEST))
        self._sheet.freeze_panes(1, 1)
        self._sheet.autofilter(0, 0, self._last_row, len(self._headings) - 1)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.repeat_rows(0)

    def _write_cell(self, column: int, heading: str, cell: Cell) -> None:
        row = self._last_row
        if heading in _DECIMALS:
            value = _on_the_safe_side(heading, float(cell))
            self._sheet.write_number(row, column, value, self._three_decimals)
            return
        if isinstance(cell, str) and (heading in _ALWAYS_TEXT or not _PLAIN_NUMBER.fullmatch(cell)):
            style = self._verdict_styles.get(cell) if heading == "verdict" else None
            self._sheet.write_string(row, column, _literal(cell), style)
        else:
            self._sheet.write_number(row, column, float(cell))
        if row <= _MEASURED_ROWS:
            self._widths[column] = max(self._widths[column], _display_width(cell))


def _write_results(book: Any, rows: Rows) -> None:
    below = iter(rows)
    sheet = _ResultSheet(book, headings=list(map(str, next(below))))
    for cells in below:
        sheet.add_row(cells)
    sheet.lay_out()


def _on_the_safe_side(heading: str, value: float) -> float:
    """Three decimals must not show a failing ratio as 1.000, or a speed above the safe one."""
    if heading == "safe_velocity_m_s":
        return math.floor(value * 1000) / 1000
    return max(value, 1.001) if heading == "utilisation" and value > 1 else value


def _literal(text: str) -> str:
    text = text.encode(errors="replace").decode()
    # XlsxWriter would copy text of this shape into the file as markup.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def _display_width(cell: Cell) -> int:
    return sum(
        1 + (unicodedata.east_asian_width(char) in "WF") for char in cell_text(cell)[:_WIDEST]
    )

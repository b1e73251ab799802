"""XLSX sheets as cells.

Calamine reads the values, but gives an error cell or a formula with no saved result as an empty
cell, and allocates the whole rectangle out to the farthest one. So each sheet's XML is looked at
first.
"""

import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from reeffem.errors import InputError, suggest
from reeffem.files.decode import read_bytes
from reeffem.files.grid import UNCALCULATED, Cell, Grid, check_size, is_filled
from reeffem.text import Text

MAX_UNPACKED_BYTES = 256 * 2**20

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\b[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!/)>""")
_ERROR_OR_FORMULA = re.compile(rb"""\bt=["']e["']|<(?:\w+:)?f[ >/]""")
_ERROR = re.compile(rb"""\bt=["']e["']""")
_TEXT_RESULT = re.compile(rb"""\bt=["']str["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)""")
# zipfile reports passwords and unknown compression as RuntimeError.
_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError),
    *(CalamineError, ElementTree.ParseError, LookupError, ValueError),
)


def read_sheets(path: Path, sheet: str | None) -> list[Grid]:
    """The named sheet, or else every visible one."""
    data = read_bytes(path)
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            _check_unpacked_size(path, archive)
            parts = dict(_sheet_parts(archive, with_hidden=sheet is not None))
            if sheet is not None and sheet not in parts:
                problem = Text("has no sheet '{sheet}'").format(sheet=sheet)
                raise InputError(problem, suggest(sheet, parts), file=path)
            # Programs that write formulas without working them out set this, and save a zero.
            never_calculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
            book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            return [
                _read_sheet(path, book, name, archive.read(part), never_calculated)
                for name, part in parts.items()
                if sheet in (None, name)
            ]
    except _DAMAGE:
        problem = Text("is not an XLSX workbook, or is damaged")
        raise InputError(problem, Text("Save it again as XLSX or CSV."), file=path) from None


def _check_unpacked_size(path: Path, archive: ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        problem = Text("unpacks to over the limit of {megabytes} MB")
        remedy = Text("Split it, or save it as CSV.")
        raise InputError(problem.format(megabytes=MAX_UNPACKED_BYTES // 2**20), remedy, file=path)


def _sheet_parts(archive: ZipFile, with_hidden: bool) -> Iterator[tuple[str, str]]:
    """Each sheet's name, and the path of its XML in the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {
        link.get("Id"): link.attrib["Target"].removeprefix("/").removeprefix("xl/")
        for link in links
        if link.attrib["Type"].endswith("/worksheet")
    }
    for entry in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link in targets and (with_hidden or entry.get("state", "visible") == "visible"):
            yield entry.attrib["name"], f"xl/{targets[link]}"


def _read_sheet(
    path: Path, book: CalamineWorkbook, name: str, xml: bytes, never_calculated: bool
) -> Grid:
    height, width = _extent(xml)
    check_size(path, height, width, height * width)
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    width = max(width, len(values[0]) if values else 0)
    rows = [[_cell(value) for value in row] + [""] * (width - len(row)) for row in values]
    rows += [[""] * width for _ in range(height - len(rows))]
    for row, column, error in _untrusted_cells(xml, never_calculated):
        rows[row - 1][column - 1] = error
    lines = [line for line, row in enumerate(rows, 1) if any(map(is_filled, row))]
    _fill_merged_cells(rows, width, xml)
    return Grid([rows[line - 1] for line in lines], lines, sheet=name)


def _fill_merged_cells(rows: list[list[Cell]], width: int, xml: bytes) -> None:
    """A cell merged down over several rows speaks for each of them."""
    for letters, top, bottom in _MERGED.findall(xml):
        if (column := _column_number(letters)) <= width:
            for cells in rows[int(top) : int(bottom)]:
                cells[column - 1] = rows[int(top) - 1][column - 1]


def _extent(xml: bytes) -> tuple[int, int]:
    """The last row and the last column that hold something."""
    places = _FILLED_CELL.findall(xml)
    columns = {letters for letters, _ in places}
    height = max((int(row) for _, row in places), default=0)
    return height, max(map(_column_number, columns), default=0)


def _untrusted_cells(xml: bytes, never_calculated: bool) -> Iterator[tuple[int, int, str]]:
    """Row, column and error text of each cell that has no value to trust."""
    if not _ERROR_OR_FORMULA.search(xml):
        return
    for cell in _CELL_END.split(xml):
        if not (start := _FILLED_CELL.search(cell)) or not _ERROR_OR_FORMULA.search(
            cell, start.start()
        ):
            continue
        saved = found[1].decode() if (found := _VALUE.search(cell)) else ""
        tag, (letters, row) = start.group(), start.groups()
        place = int(row), _column_number(letters)
        if _ERROR.search(tag):
            yield *place, saved or "#VALUE!"
        elif (never_calculated and saved == "0") or not (saved or _TEXT_RESULT.search(tag)):
            yield *place, UNCALCULATED


def _column_number(letters: bytes) -> int:
    """A is 1, Z is 26 and AA is 27."""
    digits = (letter - ord("A") + 1 for letter in reversed(letters))
    return sum(digit * 26**power for power, digit in enumerate(digits))


def _cell(value: object) -> Cell:
    if isinstance(value, float | str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    return float(value) if isinstance(value, int) else str(value)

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
from reeffem.files.grid import UNCALCULATED, Cell, Grid, check_size

MAX_UNPACKED_BYTES = 256 * 2**20

_FILLED = re.compile(rb"""<(?:\w+:)?c\b[^<>]*?\br=["']([A-Z]+)(\d+)["'][^<>]*(?<!/)>""")
_SUSPECT = re.compile(rb"""\bt=["']e["']|<(?:\w+:)?f[ >/]""")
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
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = f"unpacks to over the limit of {MAX_UNPACKED_BYTES // 2**20} MB"
                raise InputError(limit, "Split it, or save it as CSV.", file=path)
            parts = dict(_sheet_parts(archive, with_hidden=sheet is not None))
            if sheet is not None and sheet not in parts:
                raise InputError(f"has no sheet '{sheet}'", suggest(sheet, parts), file=path)
            # Programs that write formulas without working them out set this, and save a zero.
            stale = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
            book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            return [
                _read_sheet(path, book, name, archive.read(part), stale)
                for name, part in parts.items()
                if sheet in (None, name)
            ]
    except _DAMAGE:
        raise InputError(
            "is not an XLSX workbook, or is damaged", "Save it again as XLSX or CSV.", file=path
        ) from None


def _sheet_parts(archive: ZipFile, with_hidden: bool) -> Iterator[tuple[str, str]]:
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


def _read_sheet(path: Path, book: CalamineWorkbook, name: str, xml: bytes, stale: bool) -> Grid:
    height, width = _extent(xml)
    check_size(path, height, width, height * width)
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    width = max(width, len(values[0]) if values else 0)
    rows = [[_cell(value) for value in row] + [""] * (width - len(row)) for row in values]
    rows += [[""] * width for _ in range(height - len(rows))]
    for row, column, error in _faults(xml, stale):
        rows[row - 1][column - 1] = error
    lines = [line for line, row in enumerate(rows, 1) if any(map(_is_filled, row))]
    # A cell merged down over several rows speaks for each of them.
    for letters, top, bottom in _MERGED.findall(xml):
        if (column := _column_number(letters)) <= width:
            for cells in rows[int(top) : int(bottom)]:
                cells[column - 1] = rows[int(top) - 1][column - 1]
    return Grid([rows[line - 1] for line in lines], lines, sheet=name)


def _extent(xml: bytes) -> tuple[int, int]:
    places = _FILLED.findall(xml)
    columns = {letters for letters, _ in places}
    height = max((int(row) for _, row in places), default=0)
    return height, max(map(_column_number, columns), default=0)


def _faults(xml: bytes, stale: bool) -> Iterator[tuple[int, int, str]]:
    """Row, column and error text of each cell that has no value to trust."""
    if not _SUSPECT.search(xml):
        return
    for cell in _CELL_END.split(xml):
        if not (start := _FILLED.search(cell)) or not _SUSPECT.search(cell, start.start()):
            continue
        saved = found[1].decode() if (found := _VALUE.search(cell)) else ""
        place = int(start[2]), _column_number(start[1])
        if _ERROR.search(start[0]):
            yield *place, saved or "#VALUE!"
        elif (stale and saved == "0") or not (saved or _TEXT_RESULT.search(start[0])):
            yield *place, UNCALCULATED


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _cell(value: object) -> Cell:
    if isinstance(value, float | str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    return float(value) if isinstance(value, int) else str(value)


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())

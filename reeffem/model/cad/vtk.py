"""VTK unstructured grids, legacy and XML. A whole number on each cell is its group."""

import re
from pathlib import Path
from typing import Any

from reeffem.errors import InputError
from reeffem.files.decode import read_bytes, read_text
from reeffem.model.cad.cells import cell_count, groups_by_number, read_mesh, to_drawing
from reeffem.model.cad.drawing import (
    Drawing,
    check_shape_count,
    could_be_cut_from,
    cut_short,
    last_line_cut,
    parsing,
)
from reeffem.text import Text

_GROUP_ARRAYS = ("section", "group", "gmsh:physical", "cellentityids", "nastran:ref")
_ARRAY_TYPE = re.compile(rb"^(SCALARS \S+|\S+ \d+ \d+) (\w+)", re.MULTILINE)
# VTK writes these names in version 5.1, where meshio lacks them or takes them for wider types.
_SIZED_TYPES = {
    b"int": b"vtktypeint32",
    b"vtkIdType": b"vtktypeint32",
    b"short": b"vtktypeint16",
    b"long": b"vtktypeint64",
    b"unsigned_int": b"vtktypeuint32",
    b"unsigned_char": b"vtktypeuint8",
}
_PLAIN_LINES = Text(
    "Save it as an unstructured grid in one piece, with each line a two-point cell."
)


def read_vtk(path: Path) -> Drawing:
    """The line cells of a legacy file."""
    data = read_bytes(path)
    last_word = ""
    if not re.match(rb".*\n.*\n\s*BINARY", data, re.IGNORECASE):
        data = read_text(path).encode()
        if data[-1:].strip():
            last_word, data = data.rsplit(maxsplit=1)[-1].decode(), data + b"\n"
    if re.search(rb"^DATASET\s+(POLYDATA|STRUCTURED|RECTILINEAR)", data, re.MULTILINE):
        raise InputError(Text("is not a VTK unstructured grid"), _PLAIN_LINES)
    declared = re.search(rb"CELL_TYPES\s+(\d+)", data, re.IGNORECASE)
    if not declared:
        raise cut_short(Text("it has no CELL_TYPES, which a VTK grid needs"))
    if data.startswith(b"# vtk DataFile Version 5.1"):
        data = _ARRAY_TYPE.sub(lambda row: row[1] + b" " + _SIZED_TYPES.get(row[2], row[2]), data)
    with parsing(Text("a VTK grid of two-point lines")):
        drawing = _drawing(data, "vtk", int(declared[1]))
    numbers = (group.name for line in drawing.lines for group in line.groups)
    if last_word and could_be_cut_from(last_word, numbers):
        raise last_line_cut(Text("If it is whole, add one."))
    return drawing


def read_vtu(path: Path) -> Drawing:
    """The line cells of an XML file."""
    data = read_bytes(path)
    if not re.search(rb"<AppendedData[^>]*raw", data):
        # The declaration goes, since it may name the encoding that the text has just left.
        data = re.sub(r"\A\s*<\?xml[^>]*>", "", read_text(path)).encode()
    if not data.rstrip().endswith(b"</VTKFile>"):
        raise cut_short(Text("it does not end with </VTKFile>"))
    with parsing(Text("a VTU file")):
        pieces = re.findall(rb"""NumberOfCells\s*=\s*["']\s*(\d+)""", data)
        if len(pieces) > 1:
            raise InputError(Text("is in several pieces"), _PLAIN_LINES)
        return _drawing(data, "vtu", sum(map(int, pieces)))


def _drawing(data: bytes, file_format: str, declared: int) -> Drawing:
    if not declared:
        return Drawing()
    check_shape_count(declared)
    mesh = read_mesh(data, file_format)
    if cell_count(mesh) != declared:
        raise InputError(
            Text(
                "is cut short or holds poly-lines: {read} of its {declared} cells could be read"
            ).format(read=cell_count(mesh), declared=declared),
            _PLAIN_LINES,
        )
    return to_drawing(mesh, groups_by_number(mesh, _group_array(mesh.cell_data)))


def _group_array(arrays: dict[str, Any]) -> str | None:
    """The array with a customary name, or else the only one of whole numbers."""
    names = {name.casefold(): name for name in arrays}
    for customary in _GROUP_ARRAYS:
        if customary in names:
            return names[customary]
    whole = [
        name
        for name, (first, *_) in arrays.items()
        if first.dtype.kind in "iu" and first.size == len(first)
    ]
    return whole[0] if len(whole) == 1 else None

"""Gmsh 2.2 and 4.1, in ASCII or binary. Physical curves are the groups.

meshio reads the nodes and elements. The names and entities are read here, because it fails on
Shift_JIS names and on files where only some curves are in a group.
"""

import io
import re
import struct
from pathlib import Path
from typing import Any

from reeffem.errors import InputError, listed
from reeffem.files.decode import read_bytes, read_text
from reeffem.model.cad.cells import cell_count, read_mesh, to_drawing
from reeffem.model.cad.drawing import Drawing, cut_short, parsing
from reeffem.model.cad.gmsh_curves import cell_groups, line_cells, restore_curves
from reeffem.text import Text

_FORMAT = re.compile(rb"\$MeshFormat\s+(\S+)\s+([01])\s+([48])")
_OPENING = re.compile(rb"\s*\$(\w+)[ \t\r]*\n")
_CURVE_NAME = re.compile(rb'^ *1 +(\d+) +"?(.*?)"?\s*$', re.MULTILINE)


def read_gmsh(path: Path) -> Drawing:
    data = read_bytes(path)
    header = _FORMAT.search(data)
    if not header or header[2] == b"0":
        data = read_text(path).encode()
        header = _FORMAT.search(data)
    if not header:
        raise InputError("is cut short or not a Gmsh mesh: it has no $MeshFormat", "Save it again.")
    parts = _parts(data)
    if not header[1].startswith((b"2", b"4.1")) or b"PartitionedEntities" in parts:
        raise InputError(
            "is a partitioned mesh, or in a version of Gmsh's format that is not read",
            "Save it in one piece, as version 4.1 or 2.2.",
        )
    with parsing("a Gmsh mesh"):
        needed = (b"MeshFormat", b"Nodes", b"Elements")
        mesh = read_mesh(
            b"".join(b"$%b\n%b\n$End%b\n" % (name, parts[name], name) for name in needed), "gmsh"
        )
        if header[2] == b"0":
            _check_rows(parts[b"Elements"], mesh, in_blocks=header[1] == b"4.1")
        tags = _curve_tags(parts.get(b"Entities"), header[2] == b"1", int(header[3]))
        names = _names(parts.get(b"PhysicalNames", b""))
        groups = cell_groups(mesh, tags, names)
        drawing = to_drawing(mesh, groups)
        restore_curves(drawing, mesh, groups)
        saved = {curve for curve, _, _ in line_cells(mesh, groups)}
    if unsaved := sorted(set(tags) - saved):
        curves = listed(map(str, unsaved))
        drawing.notes.append(
            Text(
                "Gmsh saved no elements for curves {curves}, so they are not in the model. "
                "Put every member in a physical curve."
            ).format(curves=curves)
        )
    return drawing


def _parts(data: bytes) -> dict[bytes, bytes]:
    """What lies between each $Name and its $EndName."""
    parts: dict[bytes, bytes] = {}
    position = 0
    while opening := _OPENING.match(data, position):
        name, closing = opening[1], b"\n$End" + opening[1]
        end = data.find(closing, opening.end() - 1)
        if end < 0:
            raise cut_short(f"${name.decode()} is never closed")
        if name in parts and name in (b"Nodes", b"Elements"):
            raise InputError("holds more than one mesh", "Merge them in Gmsh and save again.")
        parts[name] = data[opening.end() : end]
        position = end + len(closing)
    if data[position:].strip():
        raise cut_short("it has text outside any $Section")
    for name in (b"Nodes", b"Elements"):
        if name not in parts:
            raise cut_short(f"it has no ${name.decode()}", "Mesh the curves before saving.")
    return parts


def _check_rows(elements: bytes, mesh: Any, in_blocks: bool) -> None:
    """meshio reads only as many rows as are announced, and takes a short row's tags as nodes."""
    _, *rows = (row.split() for row in elements.splitlines() if row.strip())
    if len(rows) != cell_count(mesh) + in_blocks * len(mesh.cells):
        raise cut_short("$Elements does not hold as many rows as it says")
    if not in_blocks and any(row[1] == b"1" and len(row) != 5 + int(row[2]) for row in rows):
        raise cut_short("a line in $Elements does not have two nodes")


def _names(part: bytes) -> dict[int, str]:
    names = {}
    for number, name in _CURVE_NAME.findall(part):
        try:
            names[int(number)] = name.decode()
        except UnicodeDecodeError:
            names[int(number)] = name.decode("cp932")
    return names


def _curve_tags(entities: bytes | None, binary: bool, size_bytes: int) -> dict[int, list[int]]:
    """The physical groups of each curve, from the $Entities of version 4.1."""
    if entities is None:
        return {}
    stream, words = io.BytesIO(entities), iter(entities.split())
    size = "Q" if size_bytes == 8 else "I"

    def take(code: str, count: int) -> list[int]:
        if binary:
            layout = struct.Struct(f"={count}{code}")
            return list(layout.unpack(stream.read(layout.size)))
        return [0 if code == "d" else int(word) for word in [next(words) for _ in range(count)]]

    points, curves, _, _ = take(size, 4)
    for _ in range(points):
        take("i", 1)
        take("d", 3)
        take("i", *take(size, 1))
    tags = {}
    for _ in range(curves):
        (curve,) = take("i", 1)
        take("d", 6)
        tags[curve] = take("i", *take(size, 1))
        take("i", *take(size, 1))
    return tags

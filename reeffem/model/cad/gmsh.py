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

_FORMAT = re.compile(rb"\$MeshFormat\s+(?P<version>\S+)\s+(?P<binary>[01])\s+(?P<size>[48])")
_OPENING = re.compile(rb"\s*\$(\w+)[ \t\r]*\n")
_CURVE_NAME = re.compile(rb'^ *1 +(\d+) +"?(.*?)"?\s*$', re.MULTILINE)


def read_gmsh(path: Path) -> Drawing:
    """The line elements, with each straight curve as one line."""
    data, header = _read(path)
    version, binary = header["version"], header["binary"] == b"1"
    parts = _parts(data)
    if not version.startswith((b"2", b"4.1")) or b"PartitionedEntities" in parts:
        raise InputError(
            Text("is a partitioned mesh, or in a version of Gmsh's format that is not read"),
            Text("Save it in one piece, as version 4.1 or 2.2."),
        )
    with parsing(Text("a Gmsh mesh")):
        mesh = read_mesh(_nodes_and_elements(parts), "gmsh")
        if not binary:
            _check_rows(parts[b"Elements"], mesh, in_blocks=version == b"4.1")
        tags = _curve_tags(parts.get(b"Entities"), binary, int(header["size"]))
        names = _names(parts.get(b"PhysicalNames", b""))
        groups = cell_groups(mesh, tags, names)
        drawing = to_drawing(mesh, groups)
        restore_curves(drawing, mesh, groups)
        saved = {curve for curve, _, _ in line_cells(mesh, groups)}
    if unsaved := sorted(set(tags) - saved):
        curves = listed(map(str, unsaved))
        drawing.doubts.append(
            Text(
                "Gmsh saved no elements for curves {curves}, so they are not in the model. "
                "Put every member in a physical curve."
            ).format(curves=curves)
        )
    return drawing


def _read(path: Path) -> tuple[bytes, re.Match[bytes]]:
    """The file, turned into UTF-8 unless it is binary, and its $MeshFormat line."""
    data = read_bytes(path)
    header = _FORMAT.search(data)
    if not header or header["binary"] == b"0":
        data = read_text(path).encode()
        header = _FORMAT.search(data)
    if not header:
        raise InputError(
            Text("is cut short or not a Gmsh mesh: it has no $MeshFormat"), Text("Save it again.")
        )
    return data, header


def _nodes_and_elements(parts: dict[bytes, bytes]) -> bytes:
    """A file of only the parts that meshio is to read."""
    needed = (b"MeshFormat", b"Nodes", b"Elements")
    return b"".join(b"$%b\n%b\n$End%b\n" % (name, parts[name], name) for name in needed)


def _parts(data: bytes) -> dict[bytes, bytes]:
    """What lies between each $Name and its $EndName."""
    parts: dict[bytes, bytes] = {}
    position = 0
    while opening := _OPENING.match(data, position):
        name, closing = opening[1], b"\n$End" + opening[1]
        end = data.find(closing, opening.end() - 1)
        if end < 0:
            raise cut_short(Text("{opening} is never closed").format(opening=f"${name.decode()}"))
        if name in parts and name in (b"Nodes", b"Elements"):
            raise InputError(
                Text("holds more than one mesh"), Text("Merge them in Gmsh and save again.")
            )
        parts[name] = data[opening.end() : end]
        position = end + len(closing)
    if data[position:].strip():
        raise cut_short(Text("it has text outside any $Section"))
    for name in (b"Nodes", b"Elements"):
        if name not in parts:
            raise cut_short(
                Text("it has no ${name}").format(name=name.decode()),
                Text("Mesh the curves before saving."),
            )
    return parts


def _check_rows(elements: bytes, mesh: Any, in_blocks: bool) -> None:
    """meshio reads only as many rows as are announced, and takes a short row's tags as nodes."""
    _, *rows = (row.split() for row in elements.splitlines() if row.strip())
    if len(rows) != cell_count(mesh) + in_blocks * len(mesh.cells):
        raise cut_short(Text("$Elements does not hold as many rows as it says"))
    # In version 2.2 a line is: number, type 1, count of tags, the tags, and two nodes.
    if not in_blocks and any(row[1] == b"1" and len(row) != 5 + int(row[2]) for row in rows):
        raise cut_short(Text("a line in $Elements does not have two nodes"))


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

    def take_list() -> list[int]:
        return take("i", *take(size, 1))

    points, curves, _, _ = take(size, 4)
    for _ in range(points):
        take("i", 1)  # Its number.
        take("d", 3)  # Its coordinates.
        take_list()  # Its physical groups.
    tags = {}
    for _ in range(curves):
        (curve,) = take("i", 1)
        take("d", 6)  # Its bounding box.
        tags[curve] = take_list()
        take_list()  # Its end points.
    return tags

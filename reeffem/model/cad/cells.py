"""The adapter for meshio: from a file's bytes to cells, and from cells to lines."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from reeffem.arrays import Floats
from reeffem.model.cad.drawing import (
    Drawing,
    Group,
    Groups,
    check_shape_count,
    cut_short,
    require_finite,
)
from reeffem.text import Text

# Of a cell's length. Loose enough for coordinates printed to six figures.
_STRAIGHTNESS = 1e-3


def read_mesh(data: bytes, file_format: str) -> Any:
    """The meshio mesh in these bytes. Call it inside `parsing`."""
    import meshio

    with TemporaryDirectory() as folder:
        copy = Path(folder, "mesh")
        copy.write_bytes(data)
        # The format's own reader says what is wrong, where meshio.read only exits.
        mesh = getattr(meshio, file_format).read(str(copy))
    check_shape_count(cell_count(mesh))
    return mesh


def cell_count(mesh: Any) -> int:
    """The cells of every kind."""
    return sum(len(block.data) for block in mesh.cells)


def groups_by_number(mesh: Any, array: str | None) -> list[list[Groups]]:
    """Each cell's group by its number in an array of cell data, block by block."""
    if array not in mesh.cell_data:
        return [[()] * len(block.data) for block in mesh.cells]
    return [
        [(Group(f"{number:.15g}"),) for number in numbers.ravel().tolist()]
        for numbers in mesh.cell_data[array]
    ]


def to_drawing(mesh: Any, groups: Sequence[Sequence[Groups]]) -> Drawing:
    """The mesh's lines, given the groups of each cell of each block."""
    drawing = Drawing()
    if not cell_count(mesh):
        return drawing
    points = np.asarray(mesh.points, dtype=float)
    points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
    for block, block_groups in zip(mesh.cells, groups, strict=True):
        if block.type.startswith("line") or block.type.endswith("_CURVE"):
            # meshio marks a missing node with -1, which NumPy would take for the last.
            if block.data.min(initial=0) < 0 or block.data.max(initial=0) >= len(points):
                raise cut_short(Text("a line refers to a node that is not in the file"))
            _add_lines(drawing, points[block.data], block_groups)
        elif block.type not in ("vertex", "empty"):
            drawing.others.update((block.type, cell_groups) for cell_groups in block_groups)
    return drawing


def straight_ends(points: Floats, tolerance: float = _STRAIGHTNESS) -> tuple[int, int] | None:
    """The two outermost of points that lie in a row, in whatever order; None if they do not."""
    first = int(np.linalg.norm(points - points[0], axis=1).argmax())
    offsets = points - points[first]
    last = int(np.linalg.norm(offsets, axis=1).argmax())
    chord = offsets[last]
    aside = np.linalg.norm(np.cross(offsets, chord), axis=1).max()
    return (first, last) if aside <= tolerance * (chord @ chord) else None


def _add_lines(drawing: Drawing, cells: Floats, groups: Sequence[Groups]) -> None:
    require_finite(cells)
    for points, cell_groups in zip(cells, groups, strict=True):
        # Programs disagree on where a second-order cell lists its middle node.
        ends = (0, 1) if len(points) == 2 else straight_ends(points)
        if ends is None:
            kind = Text("{count}-node element").format(count=len(points))
            drawing.curves[kind, cell_groups] += 1
        else:
            drawing.add_line(points[ends[0]].tolist(), points[ends[1]].tolist(), cell_groups)

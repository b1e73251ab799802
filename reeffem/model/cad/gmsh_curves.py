"""The curves that a Gmsh mesh was made from, and their groups."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from reeffem.arrays import Floats
from reeffem.model.cad.cells import straight_ends
from reeffem.model.cad.drawing import Drawing, Group, Groups


def cell_groups(mesh: Any, tags: dict[int, list[int]], names: dict[int, str]) -> list[list[Groups]]:
    """The groups of each cell, from its curve's tags in version 4.1 or its own in 2.2."""

    def named(numbers: list[int]) -> Groups:
        # Zero is no group, and a sign only gives the curve's direction.
        return tuple(Group(names.get(n, str(n)), str(n)) for n in map(abs, numbers) if n)

    groups: list[list[Groups]] = []
    for index, block in enumerate(mesh.cells):
        if block.dim == 1 and tags:
            curves = mesh.cell_data["gmsh:geometrical"][index].tolist()
            groups.append([named(tags.get(curve, [])) for curve in curves])
        elif block.dim == 1 and "gmsh:physical" in mesh.cell_data:
            groups.append([named([n]) for n in mesh.cell_data["gmsh:physical"][index].tolist()])
        else:
            groups.append([()] * len(block.data))
    return groups


def line_cells(mesh: Any, groups: list[list[Groups]]) -> list[tuple[int, Groups, list[int]]]:
    """The curve, groups and end nodes of every line cell."""
    curves = mesh.cell_data.get("gmsh:geometrical") or [
        np.zeros(len(block.data), dtype=int) for block in mesh.cells
    ]
    return [
        cell
        for block, block_curves, block_groups in zip(mesh.cells, curves, groups, strict=True)
        if block.dim == 1
        for cell in zip(
            block_curves.tolist(), block_groups, block.data[:, :2].tolist(), strict=True
        )
    ]


def restore_curves(drawing: Drawing, mesh: Any, groups: list[list[Groups]]) -> None:
    """Undo the meshing of straight curves.

    Otherwise two braces that only cross would be joined whenever the mesh size happened to put
    a node of either on the crossing. Curved cells stay in `drawing.curves`, so their groups are
    later either ignored or refused.
    """
    # Version 2.2 writes a curve's cells once for each group that it is in.
    cells: defaultdict[tuple[int, int, int], set[Group]] = defaultdict(set)
    for index, (curve, within, (start, end)) in enumerate(line_cells(mesh, groups)):
        cells[curve or -index, start, end].update(within)
    pieces, curves_at = defaultdict(list), defaultdict(set)
    for (curve, *ends), every in cells.items():
        pieces[curve, tuple(sorted(every))].append(ends)
        for node in ends:
            curves_at[node].add(curve)
    drawing.lines.clear()
    for (_, within), lines in pieces.items():
        for start, end in mesh.points[_unmeshed(lines, curves_at, mesh.points)].tolist():
            drawing.add_line(start, end, within)


def _unmeshed(
    lines: list[list[int]], curves_at: Mapping[int, set[int]], points: Floats
) -> list[list[int]]:
    """One line for a curve that is straight and that no other joins midway; else its pieces."""
    uses = Counter(node for ends in lines for node in ends)
    inner = [node for node, count in uses.items() if count == 2 and len(curves_at[node]) == 1]
    outer = [node for node, count in uses.items() if count == 1]
    unbroken = len(outer) == 2 and len(inner) == len(uses) - 2 > 0
    if unbroken and straight_ends(points[outer + inner], 1e-9) in ((0, 1), (1, 0)):
        return [outer]
    return lines

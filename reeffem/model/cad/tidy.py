"""From lines as they were drawn to the one frame that they describe."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.errors import InputError
from reeffem.geometry.proximity import coincident, points_on_segments
from reeffem.limits import MAX_MEMBERS, TOLERANCE_M
from reeffem.model.cad.polylines import corners, polylines
from reeffem.text import Text

# The section between each pair of nodes, lower index first.
Members: TypeAlias = dict[tuple[int, int], str]

_DECIMALS = 6  # Micrometres: drops the dust left by unit changes and single precision.
_TOLERANCE_MM = 1000 * TOLERANCE_M
_WIDEST_JOINT_M = 5 * TOLERANCE_M
_LEVEL_GAP_M = 2.5 * TOLERANCE_M


def to_frame(lines: Floats, sections: list[str]) -> tuple[Floats, Members]:
    """Nodes from the bottom up, and the members between them. `lines` is [line, end, xyz]."""
    points, ends = _merge_ends(lines)
    members = _distinct(points, zip(*ends.T.tolist(), sections, strict=True))
    if not members:
        raise InputError(
            Text("has no lines longer than {tolerance:g} mm").format(tolerance=_TOLERANCE_MM),
            Text("Check geometry.mesh_unit."),
        )
    members = _rejoin(points, _split(points, members))
    if len(members) > MAX_MEMBERS:
        raise InputError(
            Text("has {count:,} members, over the limit of {limit:,}").format(
                count=len(members), limit=MAX_MEMBERS
            ),
            Text("Simplify it."),
        )
    used = np.unique(list(members))
    order = used[_bottom_up(points[used])]
    rank = {node: index for index, node in enumerate(order.tolist())}
    points = points[order].round(_DECIMALS) + 0.0  # Adding zero turns -0.0 into 0.0.
    return points, _distinct(points, ((rank[a], rank[b], s) for (a, b), s in members.items()))


def _merge_ends(lines: Floats) -> tuple[Floats, Ints]:
    """One node for each cluster of ends, and the two nodes of each line."""
    ends = lines.reshape(-1, 3)
    spots, spot = np.unique(ends.round(_DECIMALS), axis=0, return_inverse=True)
    _, node = np.unique(coincident(spots, TOLERANCE_M)[spot.ravel()], return_inverse=True)
    counts = np.bincount(node)
    first = np.cumsum(counts) - counts
    ranked = np.column_stack([values[np.lexsort((values, node))] for values in ends.T])
    # The median, so that one end that misses does not move a joint that the others agree on.
    points = (ranked[first + (counts - 1) // 2] + ranked[first + counts // 2]) / 2
    widths = (ranked[first + counts - 1] - ranked[first]).max(axis=1)
    if widths.max() > _WIDEST_JOINT_M:
        raise InputError(
            Text(
                "has a string of line ends under {tolerance:g} mm apart near {point}, "
                "which would shrink to one node"
            ).format(tolerance=_TOLERANCE_MM, point=_point_text(points[widths.argmax()])),
            Text("Check geometry.mesh_unit, or export longer pieces."),
        )
    return points, node.reshape(-1, 2)


def _distinct(points: Floats, pieces: Iterable[tuple[int, int, str]]) -> Members:
    """The pieces without doubles or those of no length."""
    members: Members = {}
    for start, end, section in pieces:
        if start == end:
            continue
        other = members.setdefault((min(start, end), max(start, end)), section)
        if other != section:
            one, two = sorted((section, other))
            raise InputError(
                Text(
                    "lines of sections '{one}' and '{two}' lie on top of each other "
                    "from {start} to {end}"
                ).format(
                    one=one, two=two, start=_point_text(points[start]), end=_point_text(points[end])
                ),
                Text("Delete one of them."),
            )
    return members


def _split(points: Floats, members: Members) -> Members:
    """Cut lines where others end on them, which also turns overlaps into doubles."""
    ends = np.array(list(members))
    used = np.unique(ends)
    found = points_on_segments(points[used], points[ends[:, 0]], points[ends[:, 1]], TOLERANCE_M)
    cuts = defaultdict(list)
    for point, line, along in zip(*(column.tolist() for column in found), strict=True):
        cuts[line].append((along, int(used[point])))
    pieces = (
        (a, b, section)
        for line, ((start, end), section) in enumerate(members.items())
        for a, b in pairwise([start, *(node for _, node in sorted(cuts.get(line, ()))), end])
    )
    return _distinct(points, pieces)


def _rejoin(points: Floats, members: Members) -> Members:
    """Make one member of pieces in a straight row that nothing else meets."""
    pieces = (
        (a, b, section)
        for nodes, section in polylines(points, members)
        for a, b in pairwise(nodes[index] for index in corners(points[nodes]))
    )
    return _distinct(points, pieces)


def _bottom_up(points: Floats) -> Ints:
    """The order by z, then y, then x, with coordinates that differ only by noise taken as equal."""
    level = np.zeros(len(points), dtype=np.intp)
    for values in (points[:, 2], points[:, 1]):
        order = np.lexsort((values, level))
        steps = (np.diff(level[order]) > 0) | (np.diff(values[order]) > _LEVEL_GAP_M)
        level[order] = np.concatenate([[0], np.cumsum(steps)])
    return np.lexsort((points[:, 0], level))


def _point_text(point: Floats) -> str:
    return "({:g}, {:g}, {:g}) m".format(*point.round(4) + 0.0)

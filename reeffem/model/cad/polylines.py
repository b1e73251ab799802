"""Polylines of pieces that nothing else meets, and where such a polyline really bends."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from reeffem.arrays import Floats
from reeffem.limits import TOLERANCE_M


def polylines(
    points: Floats, members: Mapping[tuple[int, int], str]
) -> Iterator[tuple[list[int], str]]:
    """The nodes along each polyline of one section, from joint to joint or round a ring."""
    neighbours: defaultdict[int, dict[int, str]] = defaultdict(dict)
    for (start, end), section in sorted(members.items()):
        neighbours[start][end] = neighbours[end][start] = section
    midway = {
        node for node, near in neighbours.items() if len(near) == 2 and len(set(near.values())) == 1
    }

    def walk(start: int) -> tuple[list[int], str]:
        nodes = [start]
        while len(nodes) == 1 or (nodes[-1] in midway and nodes[-1] != start):
            ahead, section = neighbours[nodes[-1]].popitem()
            del neighbours[ahead][nodes[-1]]
            nodes.append(ahead)
        return nodes, section

    for node in sorted(neighbours.keys() - midway):
        while neighbours[node]:
            yield walk(node)
    for node in sorted(midway):
        if neighbours[node]:
            (_, *ring), section = walk(node)
            # A ring has no joint to start from, but its farthest point from any other is a corner.
            corner = int(np.linalg.norm(points[ring] - points[node], axis=1).argmax())
            yield ring[corner:] + ring[: corner + 1], section


def corners(path: Floats) -> list[int]:
    """The points to keep so that no other lies beyond the tolerance (Douglas and Peucker).

    Whole stretches are tested, since point by point a finely cut arc would look straight.
    """
    kept, ahead = [0], [len(path) - 1]
    while ahead:
        bend = _bend(path, kept[-1], ahead[-1])
        if bend is not None:
            ahead.append(bend)
            continue
        reached = ahead.pop()
        # On a side parallel to the chord, the farthest point may have been a mere cut.
        if len(kept) > 1 and _bend(path, kept[-2], reached) is None:
            kept.pop()
        kept.append(reached)
    return kept


def _bend(path: Floats, first: int, last: int) -> int | None:
    """The point between two others that is farthest from their chord, if beyond the tolerance."""
    if last - first < 2:
        return None
    chord, offsets = path[last] - path[first], path[first + 1 : last] - path[first]
    along = np.clip(offsets @ chord / max(float(chord @ chord), 1e-30), 0, 1)
    aside = np.linalg.norm(offsets - along[:, None] * chord, axis=1)
    return first + 1 + int(aside.argmax()) if aside.max() > TOLERANCE_M else None

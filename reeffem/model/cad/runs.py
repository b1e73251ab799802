"""Runs of pieces that nothing else meets, and where such a run really bends."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from reeffem.arrays import Floats
from reeffem.limits import TOLERANCE_M


def runs(points: Floats, members: Mapping[tuple[int, int], str]) -> Iterator[tuple[list[int], str]]:
    """The nodes along each run of one section, from joint to joint or round a ring."""
    links: defaultdict[int, dict[int, str]] = defaultdict(dict)
    for (start, end), section in sorted(members.items()):
        links[start][end] = links[end][start] = section
    passing = {
        node for node, near in links.items() if len(near) == 2 and len(set(near.values())) == 1
    }

    def walk(start: int) -> tuple[list[int], str]:
        run = [start]
        while len(run) == 1 or (run[-1] in passing and run[-1] != start):
            ahead, section = links[run[-1]].popitem()
            del links[ahead][run[-1]]
            run.append(ahead)
        return run, section

    for node in sorted(links.keys() - passing):
        while links[node]:
            yield walk(node)
    for node in sorted(passing):
        if links[node]:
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

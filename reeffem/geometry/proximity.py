"""Which points and segments lie close together, without comparing every pair."""

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.errors import InputError
from reeffem.limits import MAX_CLOSE_PAIRS
from reeffem.text import Text

_PAIRS_AT_ONCE = 1_000_000
# So few boxes are quicker to compare all with all.
_FEW = 40


def overlapping_boxes(low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Every pair of boxes that touch, once each. `low` and `high` are corners, as [box, xyz]."""
    if len(low) > _FEW:
        return _sweep(low, high)
    reaches = (low[:, None] <= high).all(axis=2)
    first, second = np.nonzero(reaches & reaches.T)
    return first[first < second], second[first < second]


def _sweep(low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Sort along the axis of greatest spread, and compare only the boxes that overlap on it."""
    axis = int(np.argmax(low.max(axis=0) - low.min(axis=0)))
    order = np.argsort(low[:, axis], kind="stable")
    low, high = low[order], high[order]
    rank = np.arange(len(order))
    partners = np.searchsorted(low[:, axis], high[:, axis], side="right") - rank - 1
    step = max(1, _PAIRS_AT_ONCE // max(1, int(partners.max())))
    firsts, seconds, found = [], [], 0
    for start in range(0, len(order), step):
        counts = partners[start : start + step]
        first = np.repeat(rank[start : start + step], counts)
        second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts)
        for other in (axis - 1, axis - 2):
            below, above = low[:, other], high[:, other]
            touch = (below[first] <= above[second]) & (below[second] <= above[first])
            first, second = first[touch], second[touch]
        firsts.append(order[first])
        seconds.append(order[second])
        if (found := found + len(first)) > MAX_CLOSE_PAIRS:
            raise InputError(
                Text("over {limit:,} pairs of nodes or members lie together, the limit").format(
                    limit=MAX_CLOSE_PAIRS
                ),
                Text("Remove the copies, and check the unit of the coordinates."),
                "geometry",
            )
    return np.concatenate(firsts), np.concatenate(seconds)


def groups(count: int, first: Ints, second: Ints) -> Ints:
    """Label each item with the lowest item that the links connect it to."""
    # Union-find by hand, since importing scipy.sparse.csgraph would slow every start.
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            parent[item] = parent[parent[item]]
            item = parent[item]
        return item

    for one, other in zip(first.tolist(), second.tolist(), strict=True):
        one, other = root(one), root(other)
        parent[max(one, other)] = min(one, other)
    return np.array([root(item) for item in range(count)], dtype=np.intp)


def coincident(points: Floats, tolerance: float) -> Ints:
    """Label each point with the first point within the tolerance of it."""
    first, second = overlapping_boxes(points, points + tolerance)
    close = np.linalg.norm(points[first] - points[second], axis=1) <= tolerance
    return groups(len(points), first[close], second[close])


def points_on_segments(
    points: Floats, starts: Floats, ends: Floats, tolerance: float
) -> tuple[Ints, Ints, Floats]:
    """Points that lie on a segment away from its ends: point, segment, and distance along it."""
    low = np.vstack([points, np.minimum(starts, ends) - tolerance])
    high = np.vstack([points, np.maximum(starts, ends) + tolerance])
    first, second = overlapping_boxes(low, high)
    point, segment = np.minimum(first, second), np.maximum(first, second) - len(points)
    mixed = (point < len(points)) & (segment >= 0)
    point, segment = point[mixed], segment[mixed]
    chord, offset = ends[segment] - starts[segment], points[point] - starts[segment]
    length = np.linalg.norm(chord, axis=1)
    along = (offset * chord).sum(axis=1) / length
    aside = np.linalg.norm(offset - chord * (along / length)[:, None], axis=1)
    inside = (aside <= tolerance) & (along > tolerance / 2) & (along < length - tolerance / 2)
    return point[inside], segment[inside], along[inside]


def segment_gaps(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
    """The least distance between segments a-b and c-d, row by row."""
    u, v, w = b - a, d - c, a - c
    uu, uv, vv, uw, vw = ((p * q).sum(axis=1) for p, q in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    s = np.clip((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-12 * uu * vv), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    gaps: Floats = np.linalg.norm(w + s[:, None] * u - t[:, None] * v, axis=1)
    return gaps

"""Joints, and the lengths between them, however the user has divided the members."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, cross, sum_by
from reeffem.geometry.proximity import groups
from reeffem.limits import TOLERANCE_M
from reeffem.reef.bracing import BRACING_BEND
from reeffem.reef.skeleton import Skeleton

_STRAIGHT_M = 1.5 * TOLERANCE_M


@dataclass(frozen=True, eq=False)
class Spans:
    """A span is the straight stretch between two joints.

    For each element, `span` is its span's first element, and `tips` the span's two end points.
    """

    is_joint: Bools
    span: Ints
    tips: Floats
    length: Floats


@dataclass(frozen=True, eq=False)
class _Links:
    """The nodes where just two elements meet: those (2, link), and whether in one line."""

    nodes: Ints
    elements: Ints
    straight: Bools


def find_spans(skeleton: Skeleton) -> Spans:
    """A node where just two elements meet in line is no joint."""
    ends, length, count = skeleton.ends, skeleton.length, len(skeleton.length)
    degree = np.bincount(ends.ravel())
    is_joint = np.ones(len(degree), dtype=bool)
    if degree.min() > 2:
        return Spans(is_joint, np.arange(count), skeleton.xyz[ends], length)

    links = _links(skeleton, degree)
    span = groups(count, *links.elements[:, links.straight])
    # A finely divided curve is straight at each node, but not as a whole.
    straight = links.straight & ~_curved(skeleton, span)[links.elements[0]]
    is_joint[links.nodes[straight]] = False
    span = groups(count, *links.elements[:, straight])
    return Spans(is_joint, span, _tips(skeleton, span), sum_by(span, length)[span])


def _links(skeleton: Skeleton, degree: Ints) -> _Links:
    ends, nodes = skeleton.ends.ravel(), np.flatnonzero(degree == 2)
    first = (np.cumsum(degree) - degree)[nodes]
    slots = np.argsort(ends, kind="stable")[np.array([first, first + 1])]
    back, on = skeleton.xyz[ends[slots ^ 1]] - skeleton.xyz[nodes]
    twice_area = np.linalg.norm(cross(back, on), axis=1)
    gentle = np.arctan2(twice_area, -(back * on).sum(axis=1)) < BRACING_BEND
    straight = gentle & (twice_area <= _STRAIGHT_M * np.linalg.norm(on - back, axis=1))
    return _Links(nodes, slots // 2, straight)


def _tips(skeleton: Skeleton, span: Ints) -> Floats:
    """The two points of each element's span that lie furthest apart along it."""
    points, owner = skeleton.xyz[skeleton.ends], np.repeat(span, 2)
    order = np.lexsort(((points @ skeleton.axes[span, 0][:, :, None]).ravel(), owner))
    extremes = [np.searchsorted(owner[order], span, side) for side in ("left", "right")]
    tips: Floats = points.reshape(-1, 3)[order[np.column_stack(extremes) - (0, 1)]]
    return tips


def _curved(skeleton: Skeleton, span: Ints) -> Bools:
    """The elements of spans that stray from their chord."""
    start, end = _tips(skeleton, span).transpose(1, 0, 2)
    offsets = skeleton.xyz[skeleton.ends] - start[:, None]
    aside = np.linalg.norm(cross(offsets, (end - start)[:, None]), axis=2).max(axis=1)
    return sum_by(span, aside > 2 * _STRAIGHT_M * np.linalg.norm(end - start, axis=1))[span] > 0

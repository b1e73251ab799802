"""Convex hulls of points in a plane."""

import math

import numpy as np

from reeffem.arrays import Floats
from reeffem.limits import TOLERANCE_M


def convex_hull(points: Floats) -> list[int]:
    """Indices of the hull's corners, anticlockwise. Points in one line give its two ends."""
    # SciPy's refuses points in one line, and takes longer to import than a cube takes to check.
    ordered = sorted((y, z, index) for index, (y, z) in enumerate(points.tolist()))
    hull: list[int] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[tuple[float, float, int]] = []
        for y, z, index in sweep:
            while len(chain) > 1:
                (y0, z0, _), (y1, z1, _) = chain[-2:]
                if (y1 - y0) * (z - z0) - (z1 - z0) * (y - y0) > 0:
                    break
                chain.pop()
            chain.append((y, z, index))
        hull += [index for *_, index in chain[:-1]]
    return hull or [0]


def side_azimuths(points: Floats) -> list[float]:
    """The outward direction in degrees of each side of the points' hull, the longest first."""
    corners = hull_corners(points)[:, :2].tolist()
    sides = [
        (x1 - x0, y1 - y0)
        for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True)
    ]
    facing = [
        (-round(math.hypot(x, y), 6), round(math.degrees(math.atan2(-x, y)), 10) % 360)
        for x, y in sides
    ]
    return [azimuth for length, azimuth in sorted(facing) if -length > TOLERANCE_M]


def hull_corners(points: Floats) -> Floats:
    """The hull's corners in plan, without those that stand within 1 mm of a straight side."""
    corners = points[convex_hull(points[:, :2])].tolist()
    for corner in list(corners):
        if len(corners) > 2:
            index = corners.index(corner)
            (x0, y0, *_), (x1, y1, *_) = corners[index - 1], corners[(index + 1) % len(corners)]
            x, y = corner[0] - x0, corner[1] - y0
            chord = math.hypot(x1 - x0, y1 - y0)
            between = 0 <= x * (x1 - x0) + y * (y1 - y0) <= chord**2
            if between and abs(x * (y1 - y0) - y * (x1 - x0)) <= TOLERANCE_M * chord:
                corners.pop(index)
    return np.array(corners)


def distances_to_edge(hull: Floats, centre: Floats, directions: Floats) -> Floats:
    """From the centre to the hull's edge along each direction, or 0 if it lies outside."""
    sides = np.roll(hull, -1, axis=0) - hull
    normals = sides[:, ::-1] * (1, -1)
    room, closing = ((hull - centre[:2]) * normals).sum(axis=1), directions[:, :2] @ normals.T
    if len(hull) < 3 or room.min() < -1e-12:
        return np.zeros(len(directions))
    arms: Floats = np.where(
        closing > 1e-12, np.maximum(room, 0) / np.maximum(closing, 1e-12), np.inf
    ).min(axis=1)
    return arms

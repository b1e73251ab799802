"""Plane outlines as anticlockwise arrays of (y, z) points."""

import math
from collections.abc import Sequence

import numpy as np

from reeffem.arrays import Floats

_ARC_STEPS = 8
_CIRCLE_SIDES = 48


def rectangle(width: float, depth: float) -> Floats:
    """A rectangle about its centre."""
    y, z = width / 2, depth / 2
    return np.array([(y, z), (-y, z), (-y, -z), (y, -z)])


def circle(diameter: float) -> Floats:
    """A regular polygon with the circle's area."""
    step = 2 * math.pi / _CIRCLE_SIDES
    angles = step * np.arange(_CIRCLE_SIDES)
    radius = diameter / 2 * math.sqrt(step / math.sin(step))
    polygon: Floats = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return polygon


def rounded(corners: Sequence[tuple[float, float, float]]) -> Floats:
    """A polygon from (y, z, radius) corners, each rounded by a tangent arc."""
    points = [complex(y, z) for y, z, _ in corners]
    outline: list[complex] = []
    for index, (here, (*_, radius)) in enumerate(zip(points, corners, strict=True)):
        if radius <= 0:
            outline.append(here)
            continue
        arriving, leaving = here - points[index - 1], points[(index + 1) % len(points)] - here
        turn = float(np.angle(leaving / arriving))
        forward = arriving / abs(arriving)
        start = here - forward * radius * math.tan(abs(turn) / 2)
        centre = start + forward * 1j * math.copysign(radius, turn)
        outline += list(
            centre + (start - centre) * np.exp(1j * np.linspace(0, turn, _ARC_STEPS + 1))
        )
    return np.array([(point.real, point.imag) for point in outline])


def moments(outline: Floats) -> Floats:
    """The integrals of 1, y, z, y², z² and yz over the outline."""
    y, z = outline.T
    y1, z1 = np.roll(outline, -1, axis=0).T
    terms = [
        np.full_like(y, 1 / 2),
        (y + y1) / 6,
        (z + z1) / 6,
        (y * y + y * y1 + y1 * y1) / 12,
        (z * z + z * z1 + z1 * z1) / 12,
        (y * z1 + 2 * y * z + 2 * y1 * z1 + y1 * z) / 24,
    ]
    result: Floats = np.array(terms) @ (y * z1 - y1 * z)
    return result

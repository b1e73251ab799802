"""What every picture of a reef shares: its colours, and its pose on the bed."""

from bisect import bisect_left

import numpy as np

from reeffem.arrays import Floats, cross

# Utilisation runs from pale to dark blue, which reads in grey and to the colour-blind.
# Failure is a hue that the scale never nears, and should be drawn thicker too.
BANDS = (0.2, 0.4, 0.6, 0.8, 1.0)
BAND_COLOURS = ("#c6dbef", "#8fc0e0", "#529bcb", "#216cb0", "#08306b")
FAILS = "#ff5a00"
UNCHECKED = "#9a9a9a"


def utilisation_colour(utilisation: float | None) -> str:
    """A member's colour."""
    if utilisation is None:
        return UNCHECKED
    return BAND_COLOURS[bisect_left(BANDS, utilisation)] if utilisation <= 1 else FAILS


def upright(up: Floats) -> Floats:
    """The least rotation that takes `up` to Z. Points in rows become `points @ upright(up).T`."""
    if up[2] < -1 + 1e-9:
        return np.diag([1.0, -1.0, -1.0])
    turn = cross(np.eye(3), np.array([up[1], -up[0], 0.0]))
    rotation: Floats = np.eye(3) + turn + turn @ turn / (1 + up[2])
    return rotation

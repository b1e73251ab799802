"""Equally stiff slings, soft beside the reef, that meet at a hook over its centroid."""

import math

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame.contact import share

# A reef may swing by about a degree to find its balance.
_SWING = 0.02


def sling_directions(offsets: Floats, up: Floats, angle_deg: float) -> Floats:
    """Unit vectors from lifting points, given from the centroid, to the hook.

    The flattest sling stands at that angle. At 90° they are parallel, as under a spreader frame.
    """
    heights = offsets @ up
    reach = np.linalg.norm(offsets - heights[:, None] * up, axis=1)
    if angle_deg == 90 or reach.max() < max(1e-3, _SWING * heights.min()):
        return np.tile(up, (len(offsets), 1))
    hook = (heights + np.maximum(reach, 1e-3) * math.tan(math.radians(angle_deg))).max()
    chords = hook * up - offsets
    directions: Floats = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    return directions


def tensions(offsets: Floats, directions: Floats, up: Floats) -> Floats | None:
    """Each sling's tension under a unit weight, or None where they cannot balance it."""
    count = len(offsets)
    if np.allclose(directions, up):
        aside = offsets - np.outer(offsets @ up, up)
        arms = aside / max(np.linalg.norm(offsets, axis=1).max(), 1e-3)
        balance = (arms + up).T
    else:
        balance = directions.T
    pulls = share(np.eye(count), np.zeros(count), balance, up, np.ones(count, dtype=bool))
    if np.linalg.norm(balance @ pulls - up) > _SWING:
        return None
    lifted: Floats = pulls / (pulls @ directions @ up)
    return lifted

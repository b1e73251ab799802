"""Equally stiff slings, soft beside the reef, that meet at a hook over its centroid."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.frame.contact import least_energy_forces

# A reef may swing by about a degree to find its balance.
_SWING = 0.02


@dataclass(frozen=True, eq=False)
class Slings:
    """One sling from each of the nodes `points`, which lie at `offsets` from the centroid.

    `directions` are unit vectors towards the hook. Parallel slings count as endlessly long.
    """

    points: Ints
    offsets: Floats
    up: Floats
    directions: Floats
    lengths: Floats

    @classmethod
    def rigged(cls, points: Ints, offsets: Floats, up: Floats, angle_deg: float) -> Self:
        """The flattest stands at that angle. At 90° they are parallel, as under a spreader."""
        heights = offsets @ up
        reach = np.linalg.norm(offsets - heights[:, None] * up, axis=1)
        if angle_deg == 90 or reach.max() < max(1e-3, _SWING * heights.min()):
            parallel = np.tile(up, (len(points), 1))
            return cls(points, offsets, up, parallel, np.full(len(points), np.inf))
        hook = (heights + np.maximum(reach, 1e-3) * math.tan(math.radians(angle_deg))).max()
        chords = hook * up - offsets
        lengths = np.linalg.norm(chords, axis=1)
        return cls(points, offsets, up, chords / lengths[:, None], lengths)

    def tensions(self, taut: Bools | None = None) -> Floats | None:
        """Under a unit weight, on all slings or on those alone. None if they cannot balance it."""
        taut = np.ones(len(self.points), dtype=bool) if taut is None else taut
        offsets, directions, up = self.offsets[taut], self.directions[taut], self.up
        count = len(offsets)
        if np.allclose(directions, up):
            aside = offsets - np.outer(offsets @ up, up)
            arms = aside / max(np.linalg.norm(offsets, axis=1).max(), 1e-3)
            balance = (arms + up).T
        else:
            balance = directions.T
        pulls = least_energy_forces(
            np.eye(count), np.zeros(count), balance, up, np.ones(count, dtype=bool)
        )
        if np.linalg.norm(balance @ pulls - up) > _SWING:
            return None
        tensions = np.zeros(len(taut))
        tensions[taut] = pulls / (pulls @ directions @ up)
        return tensions

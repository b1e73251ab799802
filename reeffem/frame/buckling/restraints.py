"""What holds a free reef while it buckles."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.slings import Slings
from reeffem.reef.reef import Weights

# Supports hold a rigid motion if it moves them by this share of the reef's size.
HELD = 1e-3


@dataclass(frozen=True, eq=False)
class Restraints:
    """Pins where the bed bears, and taut slings with their `tensions` in kN.

    A sling holds its node along its own line, and across it only as a pendulum does. The inertia
    of the `masses` holds any rigid motion that is left, unless the reef is `seated`: upright on
    all its feet, whose width then keeps them from turning.
    """

    masses: Weights
    up: Floats
    pins: Ints
    slings: Slings | None = None
    tensions: Floats | None = None
    seated: bool = False

    def lines(self, pins: Ints) -> tuple[Ints, Floats]:
        """Each node and the direction that it is held in, with just those pins."""
        nodes, directions = np.repeat(pins, 3), np.tile(np.eye(3), (len(pins), 1))
        if self.slings is None or self.tensions is None:
            return nodes, directions
        taut = self.tensions > 0
        return (
            np.append(nodes, self.slings.points[taut]),
            np.vstack([directions, self.slings.directions[taut]]),
        )

    def pendulums(self) -> tuple[Ints, Floats]:
        """The lifting points, and the stiffness (point, 3, 3) that tension gives each."""
        if self.slings is None or self.tensions is None:
            return self.pins[:0], np.zeros((0, 3, 3))
        directions = self.slings.directions
        across = np.eye(3) - directions[:, :, None] * directions[:, None]
        return self.slings.points, across * (self.tensions / self.slings.lengths)[:, None, None]

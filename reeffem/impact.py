"""The landing-impact equation, in kN, m and s.

    (K/3)·ε³ − (Ws − ρ·CD·A·v²/4)·ε − (W/g + ma)·v²/2 = 0,    k = K·ε²/W

This is the energy balance with drag at half its initial value. It was derived here, because the
standard's figure 15-2-2 was not available.
"""

import math
from dataclasses import dataclass

from reeffem.errors import InputError
from reeffem.limits import MAX_SPEED_M_S
from reeffem.text import Text


def require_sinking(submerged_weight: float) -> None:
    """Refuse a reef that floats."""
    if not submerged_weight > 0:
        raise InputError(
            Text("the reef floats: its submerged weight is {submerged_weight:.4g} kN").format(
                submerged_weight=submerged_weight
            ),
            Text("Check the unit weights (kN/m³), flood sealed tubes, or add ballast."),
        )


@dataclass(frozen=True)
class Fall:
    """A reef on its way down: `mass` is W/g + ma in t, and `drag` is ρ·CD·A in t/m."""

    weight: float
    submerged_weight: float
    mass: float
    drag: float
    subgrade: float

    def __post_init__(self) -> None:
        require_sinking(self.submerged_weight)

    def penetration(self, speed: float) -> float:
        """ε, by Newton's method from above the root, where the cubic is convex."""
        a = self.subgrade / 3
        b, c = self.submerged_weight - self.drag * speed**2 / 4, self.mass * speed**2 / 2
        depth = math.cbrt(c / a) + math.sqrt(max(b, 0) / a)
        while (lower := depth - (a * depth**3 - b * depth - c) / (3 * a * depth**2 - b)) < depth:
            depth = lower
        return depth

    def factor(self, speed: float) -> float:
        """k at that lowering speed."""
        return self.subgrade * self.penetration(speed) ** 2 / self.weight

    def greatest_speed(self, factor: float) -> float | None:
        """The speed at which k reaches that value, or None if setting down gently exceeds it."""
        if factor < self.factor(0):
            return None
        if factor >= self.factor(MAX_SPEED_M_S):
            return MAX_SPEED_M_S
        depth = math.sqrt(factor * self.weight / self.subgrade)
        stored = max(self.subgrade / 3 * depth**3 - self.submerged_weight * depth, 0)
        return math.sqrt(stored / (self.mass / 2 - self.drag * depth / 4))

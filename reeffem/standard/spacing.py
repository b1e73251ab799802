"""How close members change each other's peak force (the Agency's 2020 report, eq. 2.43 to 2.46)."""

import numpy as np

from reeffem.arrays import Floats

INDEPENDENT_GAP = 3.0
TESTED_SPEED_UP = (1.10, 1.37)

# Our own bounds (D): eq. 2.44 turns negative at large KC, and eq. 2.46 has no bound at small KC.
LEAST_GAP = 0.5
_SHELTER_KC = 40.0
_LEAST_CELL_KC = 5.0


def side_by_side(gap: Floats, kc: Floats) -> Floats:
    """KG for cylinders abreast, at a clear gap in diameters (eq. 2.43)."""
    close = np.select(
        [kc <= 6, kc <= 13],
        [1.14 * gap**-0.19, 0.87 * gap**-0.51 * kc**0.26],
        1.4 * gap**-0.46 * np.exp(52.7 * np.maximum(kc, 13) ** -2.22),
    )
    return np.select([gap <= 1.5, gap <= 2], [close, 1.1], 1.0)


def in_line(gap: Floats, kc: Floats) -> Floats:
    """KG for a cylinder in another's wake (eq. 2.44)."""
    sheltered = 1 - 0.074 * gap**-0.8 * np.exp(np.minimum(kc, _SHELTER_KC) / 56)
    return np.where((gap >= LEAST_GAP) & (gap <= INDEPENDENT_GAP), sheltered, 1.0)


def speed_up(gaps: tuple[float, float], widths: tuple[float, float]) -> float:
    """rA, of the flow through one rectangular cell (eq. 2.45)."""
    return (gaps[0] + widths[0]) * (gaps[1] + widths[1]) / (gaps[0] * gaps[1])


def cell_factor(ratio: float, kc: Floats) -> Floats:
    """CFmax of a wall of cells over that of a lone angle (eq. 2.46)."""
    by_kc = np.exp(4.5 * np.maximum(kc, _LEAST_CELL_KC) ** -0.48)
    factor: Floats = 1 + 1.5 * np.exp(-0.99 / (ratio - 1)) * by_kc
    return factor

"""Force coefficients of a solid hemisphere on the bed (Nishida, Tada, Mizuno and Nishihira)."""

import numpy as np

STEADY_CD = 0.48
TESTED_KC = 4.0


def drag_coefficient(kc: float) -> float:
    """CD in waves, never below that in steady flow."""
    return float(max(7.38 * kc**-1.19, STEADY_CD))


def lift_coefficient(kc: float) -> float:
    """CL in waves, held at its last tested value."""
    return float(3.22 * min(kc, TESTED_KC) ** -0.94)


def inertia_coefficient(spacing: float | None) -> float:
    """CM alone, or inside a row whose centres stand that many diameters apart."""
    if spacing is None:
        return 1.42
    return float(np.interp(spacing, [1.0, 1.5, 2.0], [1.11, 1.19, 1.26], right=1.42))

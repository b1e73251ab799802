"""Fit CFmax = a + b·KC^c."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar, nnls

from reeffem.arrays import Floats
from reeffem.text import Text

EXPONENTS = (-3.0, -0.05)
MIN_WAVES = 5
MIN_LEVELS = 3
LEVEL_RATIO = 1.15
MIN_SPAN = 1.5


@dataclass(frozen=True)
class Curve:
    """The fit, the KC that it covers, and the points' relative standard deviation about it."""

    a: float
    b: float
    c: float
    kc_range: tuple[float, float]
    scatter: float

    def at(self, kc: Floats) -> Floats:
        """CFmax on the curve."""
        return self.a + self.b * kc**self.c


def why_no_curve(waves: int, tested_kc: Iterable[float]) -> Text | None:
    """What stops three constants from being fixed, if anything does."""
    tested = sorted(tested_kc)
    levels = tested[:1]
    for kc in tested:
        if kc >= LEVEL_RATIO * levels[-1]:
            levels.append(kc)
    if len(levels) < MIN_LEVELS or tested[-1] < MIN_SPAN * tested[0]:
        return Text(
            "The points are good, but no curve can be fitted: the waves lie only near KC {near}. "
            "Add records until there are {levels} different KC, the greatest at least "
            "{span} times the least, or use irregular waves."
        ).format(near=", ".join(f"{kc:.3g}" for kc in levels), levels=MIN_LEVELS, span=MIN_SPAN)
    if waves < MIN_WAVES:
        return Text(
            "No curve can be fitted: too few waves ({count}). Give at least {least}."
        ).format(count=waves, least=MIN_WAVES)
    return None


def fit_curve(kc: Floats, cfmax: Floats) -> Curve:
    """Least squares on relative errors, with a and b not negative as the guide's curve falls."""

    def linear_part(c: float, size: Floats) -> tuple[Floats, float]:
        terms = np.column_stack([np.ones_like(kc), kc**c])
        constants, misfit = nnls(terms / size[:, None], cfmax / size)
        return constants, float(misfit)

    def best_exponent(size: Floats) -> float:
        found = minimize_scalar(
            lambda c: linear_part(c, size)[1], bounds=EXPONENTS, options={"xatol": 1e-8}
        )
        return float(found.x)

    # Errors are taken relative to the curve: relative to the points, the low ones would pull.
    fitted = cfmax
    for _ in range(3):
        c = best_exponent(fitted)
        a, b = map(float, linear_part(c, fitted)[0])
        fitted = a + b * kc**c
    scatter = float(np.sqrt(np.sum((cfmax / fitted - 1) ** 2) / (len(kc) - 3)))
    return Curve(a, b, c, (float(kc.min()), float(kc.max())), scatter)

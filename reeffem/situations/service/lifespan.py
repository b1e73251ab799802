"""How long the members last in the design sea."""

import math
from collections.abc import Callable
from dataclasses import replace

from reeffem.reef.corrosion import aged
from reeffem.result.sea import Corrosion
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.design_sea import DesignSea
from reeffem.situations.service.members import OnFeet

_RESOLUTION_YEARS = 0.1


def with_years_to_first_failure(
    losses: Corrosion, calculation: Calculation, sea: DesignSea, utilisation: float
) -> Corrosion:
    """The losses with those years, where they can be known. `utilisation` is at the end of life."""
    rusts_through = [loss.years_to_rust_through for loss in losses.sections]
    through = min(filter(None, rusts_through), default=None)
    if through is None or calculation.unchecked or not calculation.in_full:
        return losses

    def reserve(years: float) -> float:
        reef = aged(calculation.reef, calculation.footing, years)
        on_feet = OnFeet.in_sea(calculation, sea, reef)
        return 1 / max(on_feet.utilisation(reef, on_feet.combinations[:-1]), 1e-6) - 1

    # Starting from the end of life keeps the answer on the same side of it as the verdict.
    life, at_end = losses.life_years, 1 / max(utilisation, 1e-6) - 1
    last = through * (1 - 1e-9)
    if life < last and at_end >= 0:
        years = max(_first_zero(reserve, life, at_end, last, reserve(last)), life)
    else:
        years = _first_zero(
            reserve, 0, reserve(0), min(life, last), at_end if life < last else reserve(last)
        )
    return replace(losses, years_to_first_failure=years)


def _first_zero(
    reserve: Callable[[float], float], early: float, spare: float, late: float, short: float
) -> float:
    """The last tenth of a year with a reserve left, by false position with Illinois halving."""
    if spare < 0:
        late = early
    elif short >= 0:
        early = late
    side = 0
    while late - early > _RESOLUTION_YEARS:
        guess = early + (late - early) * spare / (spare - short)
        guess = min(max(guess, early + _RESOLUTION_YEARS / 2), late - _RESOLUTION_YEARS / 2)
        if (found := reserve(guess)) >= 0:
            early, spare, short, side = guess, found, short / 2 if side > 0 else short, 1
        else:
            late, short, spare, side = guess, found, spare / 2 if side < 0 else spare, -1
    return math.floor(early * 10) / 10

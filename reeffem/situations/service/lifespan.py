"""How long the members last in the design sea."""

import math
from collections.abc import Callable
from dataclasses import replace

from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Factors
from reeffem.checks.stability import slope_under
from reeffem.reef.corrosion import aged
from reeffem.result.detail import Detail
from reeffem.result.sea import Corrosion
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.on_feet import OnFeet, ServiceLoads

_RESOLUTION_YEARS = 0.1


def with_years_to_first_failure(
    losses: Corrosion, calculation: Calculation, service: ServiceLoads, utilisation: float
) -> Corrosion:
    """The losses with those years, where they can be known. `utilisation` is at the end of life."""
    rusts_through = [loss.years_to_rust_through for loss in losses.sections]
    through = min(filter(None, rusts_through), default=None)
    if through is None or calculation.members_unchecked or calculation.detail != Detail.FULL:
        return losses

    def reserve(years: float) -> float:
        reef = aged(calculation.reef, calculation.footing, years)
        states = OnFeet.under(service, reef, slope_under(service.design.site)).states
        assessment = Assessment(reef, states, Factors.in_service(reef.model), every_member=False)
        if assessment.by_state.max() <= 1:
            assessment.add_buckling(each_state=False)
        return _reserve(float(assessment.by_state.max()))

    # Starting from the end of life keeps the answer on the same side of it as the verdict.
    life, at_end, last = losses.life_years, _reserve(utilisation), through * (1 - 1e-9)
    if life < last and at_end >= 0:
        years = max(_last_year(reserve, life, at_end, last, reserve(last)), life)
    else:
        at_last = at_end if life < last else reserve(last)
        years = _last_year(reserve, 0, reserve(0), min(life, last), at_last)
    return replace(losses, years_to_first_failure=years)


def _reserve(utilisation: float) -> float:
    """Nearly linear in the years, as the strength is."""
    return 1 / max(utilisation, 1e-6) - 1


def _last_year(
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

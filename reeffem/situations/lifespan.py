"""What corrosion takes from each section, and how long the members last."""

import math
from collections.abc import Callable

from reeffem.reef.corrosion import aged, corrosion_rates, design_life
from reeffem.reef.reef import Reef
from reeffem.result.sea import Corrosion, SectionLoss
from reeffem.sections.materials import Steel
from reeffem.situations.calculation import Calculation
from reeffem.situations.design_sea import DesignSea
from reeffem.situations.service import Standing

_RESOLUTION_YEARS = 0.1
# A slower loss would take more years than can be counted in tenths.
_NO_RATE_MM_YEAR = 1e-6


def corrosion(
    calculation: Calculation, old: Reef, storm: DesignSea | None, utilisation: float = 0.0
) -> Corrosion | None:
    """None for a reef with no steel. `utilisation` is that of the storm at the end of life."""
    rates, life, losses = (
        corrosion_rates(calculation.reef, calculation.footing),
        design_life(calculation.model),
        [],
    )
    for section, elements in old.groups:
        if isinstance(section.material, Steel):
            rate, built = float(rates[elements[0]]), (section.as_built or section).shape
            known = built.kind != "general" and rate >= _NO_RATE_MM_YEAR
            whole = not (section.rusted_through or (built.kind == "general" and rate))
            losses.append(
                SectionLoss(
                    section=section.name,
                    as_built=built.label,
                    left=section.shape.label if whole else None,
                    rate_mm_year=rate,
                    loss_mm=section.loss_mm,
                    area_left=section.shape.area / built.area if whole else None,
                    years_to_rust_through=section.greatest_loss_mm / rate if known else None,
                )
            )
    if not losses:
        return None
    through = min(filter(None, (loss.years_to_rust_through for loss in losses)), default=None)
    if storm is None or through is None or calculation.unchecked or not calculation.in_full:
        return Corrosion(life, tuple(losses), None)

    def reserve(years: float) -> float:
        reef = aged(calculation.reef, calculation.footing, years)
        standing = Standing.in_storm(calculation, storm, reef)
        return 1 / max(standing.utilisation(reef, standing.weights[:-1]), 1e-6) - 1

    # Starting from the end of life keeps the answer on the same side of it as the verdict.
    at_end = 1 / max(utilisation, 1e-6) - 1
    last = through * (1 - 1e-9)
    if life < last and at_end >= 0:
        years = max(_first_zero(reserve, life, at_end, last, reserve(last)), life)
    else:
        years = _first_zero(
            reserve, 0, reserve(0), min(life, last), at_end if life < last else reserve(last)
        )
    return Corrosion(life, tuple(losses), years)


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

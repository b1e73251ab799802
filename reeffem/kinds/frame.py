"""A reef of members: run every situation that its model asks for.

Situations beyond landing are imported where they are needed, so that a plain check starts quickly.
"""

from collections import Counter
from dataclasses import replace

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError, ReefError
from reeffem.model.schema import Model
from reeffem.model.schema.handling import LandingTable, WindTable
from reeffem.reef.corrosion import aged, design_life
from reeffem.reef.footing import vertical_extent
from reeffem.reef.reef import build_reef
from reeffem.reef.warnings import geometry_warnings, left_out, size_warnings, unit_warnings
from reeffem.result import ReefQuantities, Result
from reeffem.result.case import CaseResult
from reeffem.situations.calculation import Calculation
from reeffem.situations.landing import landing
from reeffem.text import joined

TALL_REEF_M = 20.0


def check(model: Model, in_full: bool) -> Result:
    """The whole result."""
    calculation = Calculation(build_reef(model), in_full)
    try:
        return _frame_reef(calculation)
    except ReefError as error:
        # A value in the wrong unit is the likeliest cause of a model that cannot be analysed.
        remedy = joined([error.remedy, *unit_warnings(model), *size_warnings(calculation.reef)])
        raise type(error)(error.problem, remedy, error.field) from None


def _frame_reef(calculation: Calculation) -> Result:
    model, reef, real = calculation.model, calculation.reef, calculation.real
    calculation.warn([*model._import_warnings, *unit_warnings(model)])
    calculation.warn([*geometry_warnings(reef, real), *left_out(reef)])
    underside, top = vertical_extent(reef)
    figures = (real.volume, real.weight, real.submerged_weight, reef.weights.total)
    quantities = ReefQuantities(*figures, tuple(real.centroid.tolist()), top - underside)

    result = Result(model, "frame", quantities, (), (), (), detailing(reef))
    if not model.only_load_cases:
        result = replace(result, cases=_before_service(calculation))
        result = _in_service(calculation, result)
    result = _own_cases(calculation, result)
    [(name, count)] = Counter(case.name for case in result.cases).most_common(1)
    if count > 1:
        remedy = "Give each attitude and load case its own name."
        raise InputError(f"two cases are named '{name}'", remedy, "name")
    return replace(result, warnings=calculation.warnings(), unchecked=tuple(calculation.unchecked))


def _before_service(calculation: Calculation) -> tuple[CaseResult, ...]:
    model = calculation.model
    cases = landing(calculation, model.landing or LandingTable())
    if model.lifting:
        from reeffem.situations.lifting import lifting

        cases += lifting(calculation, model.lifting)
    if model.wind or (model.site and calculation.footing.height > TALL_REEF_M):
        from reeffem.situations.wind import wind

        cases.append(wind(calculation, model.wind or WindTable()))
    return tuple(cases)


def _in_service(calculation: Calculation, result: Result) -> Result:
    model = calculation.model
    if model.site is None:
        return result
    from reeffem.situations import fatigue, lifespan, service, stability
    from reeffem.situations.design_sea import DesignSea

    storm, old = (
        DesignSea(calculation, model.site),
        aged(calculation.reef, calculation.footing, design_life(model)),
    )
    case = service.service(calculation, storm, old)
    return replace(
        result,
        cases=(*result.cases, case),
        stability=stability.stability(calculation, storm, old),
        corrosion=lifespan.corrosion(calculation, old, storm, case.utilisation),
        fatigue=fatigue.fatigue(calculation, storm, old, model.fatigue) if model.fatigue else None,
    )


def _own_cases(calculation: Calculation, result: Result) -> Result:
    tables = calculation.model.load_cases
    if not tables:
        return result
    from reeffem.situations import custom, lifespan

    cases = [
        custom.custom(calculation, each, f"load_cases[{index}]")
        for index, each in enumerate(tables)
    ]
    if result.corrosion is None and any(table.corroded for table in tables):
        old = aged(calculation.reef, calculation.footing, design_life(calculation.model))
        result = replace(result, corrosion=lifespan.corrosion(calculation, old, None))
    return replace(result, cases=(*result.cases, *cases))

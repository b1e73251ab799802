"""A reef of members: run every situation that its model asks for."""

from collections import Counter
from collections.abc import Sequence

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError, ReefError
from reeffem.model.schema import Model
from reeffem.reef.footing import vertical_extent
from reeffem.reef.reef import build_reef
from reeffem.reef.warnings import geometry_warnings, left_out, size_warnings, unit_warnings
from reeffem.result import ReefQuantities, Result
from reeffem.result.case import CaseResult
from reeffem.situations import situations
from reeffem.situations.calculation import Calculation
from reeffem.text import Text, joined


def check(model: Model, in_full: bool) -> Result:
    """The whole result."""
    calculation = Calculation(build_reef(model), in_full)
    try:
        return _result(calculation)
    except ReefError as error:
        # A value in the wrong unit is the likeliest cause of a model that cannot be analysed.
        remedy = joined([error.remedy, *unit_warnings(model), *size_warnings(calculation.reef)])
        raise type(error)(error.problem, remedy, error.field) from None


def _result(calculation: Calculation) -> Result:
    model, reef = calculation.model, calculation.reef
    calculation.warn([*model._import_warnings, *unit_warnings(model)])
    calculation.warn([*geometry_warnings(reef, calculation.quantities), *left_out(reef)])
    outcomes = [situation.check(calculation) for _, situation in situations(calculation)]
    cases = tuple(case for outcome in outcomes for case in outcome.cases)
    _require_distinct_names(cases)
    return Result(
        model=model,
        kind="frame",
        reef=_reef_quantities(calculation),
        cases=cases,
        warnings=calculation.warnings(),
        unchecked=tuple(calculation.unchecked),
        detailing=detailing(reef),
        stability=next((each.stability for each in outcomes if each.stability), None),
        corrosion=next((each.corrosion for each in outcomes if each.corrosion), None),
        fatigue=next((each.fatigue for each in outcomes if each.fatigue), None),
    )


def _reef_quantities(calculation: Calculation) -> ReefQuantities:
    quantities, (underside, top) = calculation.quantities, vertical_extent(calculation.reef)
    return ReefQuantities(
        volume_m3=quantities.volume,
        weight_kn=quantities.weight,
        submerged_weight_kn=quantities.submerged_weight,
        frame_weight_kn=calculation.reef.weights.total,
        centroid_m=tuple(quantities.centroid.tolist()),
        height_m=top - underside,
    )


def _require_distinct_names(cases: Sequence[CaseResult]) -> None:
    [(name, count)] = Counter(case.name for case in cases).most_common(1)
    if count > 1:
        raise InputError(
            Text("two cases are named '{name}'").format(name=name),
            Text("Give each attitude and load case its own name."),
            "name",
        )

"""A reef of members: run every situation that its model asks for."""

from collections import Counter
from collections.abc import Iterator, Sequence

from reeffem.checks.departures import excessive, frame_departures
from reeffem.checks.detailing import detailing, round_bar_warnings
from reeffem.checks.slips import geometry_slips, size_slips, unit_slips
from reeffem.errors import InputError, ReefError
from reeffem.model.schema import Model
from reeffem.reef.footing import vertical_extent
from reeffem.reef.reef import build_reef
from reeffem.result import ReefQuantities, Result
from reeffem.result.case import CaseResult
from reeffem.result.detail import Detail
from reeffem.situations import outcomes
from reeffem.situations.calculation import Calculation
from reeffem.text import Text, joined


def check(model: Model, detail: Detail) -> Result:
    """The whole result."""
    calculation = Calculation(build_reef(model), detail)
    try:
        return _result(calculation)
    except ReefError as error:
        # A value in the wrong unit is the likeliest cause of a model that cannot be analysed.
        slips = [slip.text for slip in (*unit_slips(model), *size_slips(calculation.reef))]
        raise type(error)(error.problem, joined([error.remedy, *slips]), error.field) from None


def _result(calculation: Calculation) -> Result:
    model, reef = calculation.model, calculation.reef
    footing = calculation.footing if model.site else None
    departures = tuple(frame_departures(reef, calculation.quantities, footing))
    calculation.doubt([*excessive(departures), *_idle_tables(model), *model._import_doubts])
    calculation.warn([*model._import_warnings, *round_bar_warnings(reef)])
    for slip in (*unit_slips(model), *geometry_slips(reef, calculation.quantities)):
        (calculation.doubt if slip.eases else calculation.warn)([slip.text])

    found = list(outcomes(calculation))
    cases = tuple(case for outcome in found for case in outcome.cases)
    if model.only_load_cases:
        # They stand in place of the landing, which comes first.
        cases = tuple(sorted(cases, key=lambda case: case.situation != "custom"))
    _require_distinct_names(cases)
    return Result(
        model=model,
        kind="frame",
        reef=_reef_quantities(calculation),
        cases=cases,
        warnings=calculation.warnings,
        unchecked=calculation.doubts,
        standard_asks=(
            "landing",
            "lifting",
            "service",
            "stability",
            *(["joints"] * reef.has_steel),
        ),
        departures=departures,
        detailing=detailing(reef, calculation.needing_stirrups),
        stability=next((each.stability for each in found if each.stability), None),
        corrosion=next((each.corrosion for each in found if each.corrosion), None),
        fatigue=next((each.fatigue for each in found if each.fatigue), None),
    )


def _idle_tables(model: Model) -> Iterator[Text]:
    idle = [f"[{key}]" for key in ("hydro", "spacing") if model.given(key) and not model.site]
    if idle:
        yield Text("No check was run for {tables}. Add [site], or remove them.").format(
            tables=", ".join(idle)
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

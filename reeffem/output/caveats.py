"""What a reader must know beside the verdict, and beside each failure."""

from collections.abc import Iterator
from typing import NamedTuple

from reeffem.model.schema import Model
from reeffem.output.words import departure_text, not_run_text, ratio_text
from reeffem.result import Result
from reeffem.result.case import CaseResult
from reeffem.result.check import Check, Finding
from reeffem.result.sea import Flow, Stability
from reeffem.standard.standing import S, T
from reeffem.text import Text, in_context

UPPER_BOUND = Text("An upper bound, by far at small tilts: the reef starts to turn as it lands.")


class Caveat(NamedTuple):
    """One limit of the verdict. A `doubt` could hide a failure, or eases a check."""

    label: Text
    text: Text
    doubt: bool


def caveats(result: Result) -> Iterator[Caveat]:
    """What could not be checked, what was not run, and each departure."""
    for text in result.unchecked:
        yield Caveat(Text("Unchecked"), text, doubt=True)
    if result.not_run:
        yield Caveat(Text("Not run"), not_run_text(result), doubt=False)
    for departure in result.departures:
        yield Caveat(in_context("of an input", "Departure"), departure_text(departure), doubt=True)


def other_warnings(result: Result) -> list[Text]:
    """Those that are not among the caveats."""
    return [warning for warning in result.warnings if warning not in result.unchecked]


def standing_notes(result: Result, failure: Finding) -> Iterator[Text]:
    """Where the check's own standing does not tell whether the reef fails by the standard."""
    case = next((each for each in result.cases if each.governing is failure), None)
    if case is None:
        return
    if case.impact and case.impact.own_inertia:
        yield Text("with each part's own inertia (D)")
    if case.flow and is_milder(result.model, case.flow):
        yield Text("in a milder sea (D)")
    if _is_the_standards(failure.check):
        if failure.check.values.get("l", 0) > failure.check.values.get("l0", 0):
            yield Text("with the length from the frame's buckling (D)")
    elif also := _worst_failure_of_the_standards(case):
        yield Text("{check} ({standing}) fails too, at {ratio}").format(
            check=also.rule.title, standing=str(also.rule.standing), ratio=ratio_text(also.ratio)
        )


def is_upper_bound(case: CaseResult) -> bool:
    """Whether the reef starts to turn in the state that governs."""
    return bool(case.impact and case.impact.upper_bound)


def is_milder(model: Model, flow: Flow) -> bool:
    """Whether its wave or its current is below the site's."""
    assert model.site
    wave, current = model.site.wave_height_m or 0, model.site.current_m_s
    return flow.wave_height_m < wave or flow.current_m_s < current


def lower_in_a_milder_sea(stability: Stability) -> dict[str, tuple[Check, Flow]]:
    """By name, the safety factors that a milder sea makes lower than the design sea's."""
    if (milder := stability.milder_sea) is None:
        return {}
    return {
        name: (check, milder.flows[name])
        for name, check in milder.checks.items()
        if check.limit < stability.checks[name].limit
    }


def _is_the_standards(check: Check) -> bool:
    return check.rule.standing in (S, T)


def _worst_failure_of_the_standards(case: CaseResult) -> Check | None:
    checks = case._solution.worst_of_each_rule() if case._solution else ()
    failing = (check for check in checks if _is_the_standards(check) and not check.passes)
    return max(failing, key=lambda check: check.ratio, default=None)

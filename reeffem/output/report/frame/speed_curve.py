"""A landing case's utilisation at other lowering speeds, as far as its result can tell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.impact import Fall
from reeffem.model.schema.handling import LandingTable
from reeffem.reef.masses import in_proportion, with_added_mass
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult

_POINTS = 41


@dataclass(frozen=True)
class SpeedCurve:
    """It never runs past the design speed and the safe speed, where buckling might set in.

    One that is not `exact` lies between those two alone, and errs on the high side.
    """

    speeds: list[float]
    utilisations: list[float]
    exact: bool


def speed_curve(case: CaseResult, fastest: float) -> SpeedCurve:
    """Up to that speed at most."""
    assert case.impact
    design, safe = case.impact.velocity_m_s, case.impact.safe_velocity_m_s
    slow, fast = sorted((design, safe or design))
    exact = _keeps_in_step_with_k(case, safe)
    speeds = np.linspace(0 if exact else slow, min(fast, fastest), _POINTS).tolist()
    found = _in_proportion(case, speeds) if exact else _interpolated(case, slow, fast, speeds)
    return SpeedCurve(speeds, found, exact)


def _keeps_in_step_with_k(case: CaseResult, safe: float | None) -> bool:
    """The safe speed bears it out, unless buckling, a large turn or the stirrups have set that."""
    assert case._solution
    if case.buckling_factor or not _has_like_parts(case._solution.reef):
        return False
    return safe is None or math.isclose(_in_proportion(case, [safe])[0], 1, rel_tol=1e-5)


def _has_like_parts(reef: Reef) -> bool:
    """Whether each part's own inertia comes to k times its weight."""
    coefficient = (reef.model.landing or LandingTable()).added_mass_coefficient
    spreads = with_added_mass(reef, coefficient), reef.weights_in(reef.water_unit_weight)
    return all(in_proportion(each, reef.weights) for each in spreads)


def _in_proportion(case: CaseResult, speeds: Sequence[float]) -> list[float]:
    """The worst of the case's attitudes at each speed, each in proportion to its own k."""
    assert case._solution
    attitudes = [
        (fall, state.utilisation / state.k)
        for fall, state in zip(case._solution.falls, case.states, strict=True)
        if state.k
    ]
    contenders = _contenders(attitudes)
    return [max(per_k * fall.factor(speed) for fall, per_k in contenders) for speed in speeds]


def _interpolated(
    case: CaseResult, slow: float, fast: float, speeds: Sequence[float]
) -> list[float]:
    """The greater of the chord in k, and what is in proportion to k from the faster end.

    Own inertia keeps under the first. Buckling, which sets in by a step, keeps under the second.
    At the safe speed the utilisation is at most 1.
    """
    assert case.impact and case._solution
    if slow == fast:
        return [case.utilisation] * len(speeds)
    if slow == case.impact.velocity_m_s:
        low, high = case.utilisation, 1.0
    else:
        low, high = min(case.utilisation, 1.0), case.utilisation
    fall = case._solution.falls[int(np.argmax([state.utilisation for state in case.states]))]
    k = np.array([fall.factor(speed) for speed in speeds])
    chord = np.interp(k, (fall.factor(slow), fall.factor(fast)), (low, high))
    greater: list[float] = np.maximum(chord, high * k / fall.factor(fast)).tolist()
    return greater


def _contenders(attitudes: Sequence[tuple[Fall, float]]) -> list[tuple[Fall, float]]:
    """Of attitudes with their utilisation per unit of k, those that may govern at some speed."""
    # Drag lowers k, so an attitude with more of it can govern only if it is also weaker.
    contenders, weakest = [], -math.inf
    for fall, per_k in sorted(attitudes, key=lambda attitude: attitude[0].drag):
        if per_k > weakest:
            contenders.append((fall, per_k))
            weakest = per_k
    return contenders

"""The impact equation with its numbers, and what it implies for other lowering speeds."""

import math
from collections.abc import Sequence

from reeffem.impact import Fall
from reeffem.output.report.symbols import IMPACT
from reeffem.output.report.working import Step, Working
from reeffem.result import Result
from reeffem.result.case import CaseResult
from reeffem.standard.standing import D, S


def impact_steps(result: Result, case: CaseResult) -> list[Step]:
    """From the cubic's coefficients to the load on the frame, in the governing attitude."""
    if (impact := case.impact) is None:
        return []
    reef, constants, speed = result.reef, result.model.constants, impact.velocity_m_s
    drag = constants.water_density_t_m3 * impact.drag_coefficient * impact.area_m2
    mass = reef.weight_kn / constants.gravity_m_s2 + impact.added_mass_t
    values = {
        "K": impact.subgrade_kn_m2,
        "W": reef.weight_kn,
        "Ws": reef.submerged_weight_kn,
        "Wf": reef.frame_weight_kn,
        "ρ": constants.water_density_t_m3,
        "g": constants.gravity_m_s2,
        "CD": impact.drag_coefficient,
        "A": impact.area_m2,
        "ma": impact.added_mass_t,
        "v": speed,
        "a": impact.subgrade_kn_m2 / 3,
        "b": reef.submerged_weight_kn - drag * speed**2 / 4,
        "c": mass * speed**2 / 2,
        "ε": impact.penetration_m,
        "R": impact.reaction_kn,
        "k": impact.k,
        "P": impact.frame_load_kn,
    }
    step = Working(IMPACT, values).step
    return [
        step("a", "{K}/3", standing=D),
        step("b", "{Ws} − {ρ}·{CD}·{A}·{v}²/4", standing=D),
        step("c", "({W}/{g} + {ma})·{v}²/2", standing=D),
        step("ε", "root({a}, {b}, {c})", standing=D),
        step("R", "{K}·{ε}²", standing=D),
        step("k", "{R}/{W}", standing=D),
        step("P", "{k}·{Wf}", standing=S),
    ]


def utilisation_at(case: CaseResult, speeds: Sequence[float]) -> list[float]:
    """The worst of the case's attitudes at each speed. Each is in proportion to its own k."""
    assert case._solution
    attitudes = [
        (fall, state.utilisation / state.k)
        for fall, state in zip(case._solution.falls, case.states, strict=True)
        if state.k
    ]
    contenders = _contenders(attitudes)
    return [max(per_k * fall.factor(speed) for fall, per_k in contenders) for speed in speeds]


def is_sweep(result: Result, case: CaseResult) -> bool:
    """Whether the case tried a grid of tilts and azimuths."""
    attitudes = result.model.landing.attitudes if result.model.landing else ()
    return any(each.name == case.name and each.kind == "sweep" for each in attitudes)


def _contenders(attitudes: Sequence[tuple[Fall, float]]) -> list[tuple[Fall, float]]:
    """Of attitudes with their utilisation per unit of k, those that may govern at some speed."""
    # Drag lowers k, so an attitude with more of it can govern only if it is also weaker.
    contenders, weakest = [], -math.inf
    for fall, per_k in sorted(attitudes, key=lambda attitude: attitude[0].drag):
        if per_k > weakest:
            contenders.append((fall, per_k))
            weakest = per_k
    return contenders

"""The impact equation with its numbers."""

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


def is_sweep(result: Result, case: CaseResult) -> bool:
    """Whether the case tried a grid of tilts and azimuths."""
    attitudes = result.model.landing.attitudes if result.model.landing else ()
    return any(each.name == case.name and each.kind == "sweep" for each in attitudes)

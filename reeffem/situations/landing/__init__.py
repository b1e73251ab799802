"""Landing on the seabed: k times the weight in air, on a rigid bed that only pushes."""

from dataclasses import replace

import numpy as np

from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Factors
from reeffem.model.schema.handling import LandingTable
from reeffem.result.case import CaseResult, Impact, StateResult
from reeffem.result.detail import Detail
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.landing.attitudes import attitudes_by_case
from reeffem.situations.landing.descent import descents, require_subgrade, subgrade_doubts
from reeffem.situations.landing.safe_speed import safe_speed
from reeffem.situations.landing.touchdown import Landing, Touchdown
from reeffem.situations.records import case_result


def check(calculation: Calculation) -> Outcome:
    """One case for each entry of `landing.attitudes`."""
    model, reef = calculation.model, calculation.reef
    table = model.landing or LandingTable()
    require_subgrade(model, table)
    calculation.doubt(subgrade_doubts(model, table))

    by_case = [
        descents(reef, calculation.quantities, table, attitudes)
        for attitudes in attitudes_by_case(reef, table)
    ]
    landing = Landing(reef, table, [descent for case in by_case for descent in case])
    touchdowns = [landing.touchdowns(case, table.velocity_m_s) for case in by_case]
    calculation.warn(landing.warnings)
    assessment = calculation.assess(
        reef,
        landing.load_states(touchdowns),
        Factors.short_term(model),
        hopeless_ratios=np.array([each.hopeless_ratio for case in touchdowns for each in case]),
    )
    return Outcome(
        tuple(
            _case(calculation, landing, assessment, case, touchdowns[case])
            for case in range(len(by_case))
        )
    )


def _case(
    calculation: Calculation,
    landing: Landing,
    assessment: Assessment,
    case: int,
    touchdowns: list[Touchdown],
) -> CaseResult:
    states, table = assessment.states.cases[case], landing.table
    governing = touchdowns[assessment.governing_state(case) - states.start]
    descent, speed = governing.descent, table.velocity_m_s
    wanted = calculation.detail != Detail.VERDICT and not any(assessment.unchecked())
    impact = Impact(
        k=governing.k,
        penetration_m=descent.fall.penetration(speed),
        reaction_kn=governing.k * descent.fall.weight,
        safe_velocity_m_s=safe_speed(landing, assessment, case, touchdowns) if wanted else None,
        frame_load_kn=governing.k * landing.reef.weights.total,
        velocity_m_s=speed,
        subgrade_kn_m2=table.subgrade_kn_m2,
        area_m2=descent.area,
        drag_coefficient=descent.drag_coefficient,
        added_mass_t=descent.added_mass,
        tilt_deg=descent.attitude.tilt,
        azimuth_deg=descent.attitude.azimuth,
        own_inertia=governing.own_inertia,
        upper_bound=governing.starts_to_rotate,
    )
    worst = _worst_by_attitude(touchdowns, assessment.by_state[states].tolist())
    falls = tuple(each.descent.fall for each, _ in worst)
    name = table.attitudes[case].name
    record = case_result(name, "landing", assessment, case, governing.state(), falls)
    return replace(record, impact=impact, states=tuple(_tried(*each) for each in worst))


def _worst_by_attitude(
    touchdowns: list[Touchdown], ratios: list[float]
) -> list[tuple[Touchdown, float]]:
    """Of the standard's state and that with each part's own inertia, the one that governs."""
    worst: dict[object, tuple[Touchdown, float]] = {}
    for touchdown, ratio in zip(touchdowns, ratios, strict=True):
        if touchdown.descent not in worst or ratio > worst[touchdown.descent][1]:
            worst[touchdown.descent] = touchdown, ratio
    return list(worst.values())


def _tried(touchdown: Touchdown, ratio: float) -> StateResult:
    attitude = touchdown.descent.attitude
    return StateResult(
        touchdown.name,
        ratio,
        attitude.tilt,
        attitude.azimuth,
        touchdown.k,
        touchdown.starts_to_rotate,
    )

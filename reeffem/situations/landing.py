"""Landing on the seabed: k times the weight in air, on a rigid bed that only pushes."""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.rules import Factors
from reeffem.errors import InputError
from reeffem.frame.body import FreeBody, touching
from reeffem.frame.slings import sling_directions, tensions
from reeffem.frame.state import LoadStates, State, forces_only
from reeffem.impact import Fall
from reeffem.model.schema.handling import LandingTable
from reeffem.reef.exposure import added_volume, area_and_drag
from reeffem.result.case import Impact, StateResult
from reeffem.situations.attitudes import Attitude, attitudes, require_few_enough
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.records import case_result
from reeffem.text import Text

_SLINGS_SLACK = Text(
    "In some attitudes the slings cannot balance the reef, so the bed takes the whole load there."
)


def check(calculation: Calculation) -> Outcome:
    """One case for each entry of `landing.attitudes`."""
    table = calculation.model.landing or LandingTable()
    site, reef, quantities = calculation.model.site, calculation.reef, calculation.quantities
    if site and site.seabed == "rock" and not table.given("subgrade_kn_m2"):
        raise InputError(
            Text("has no default on rock"),
            Text("Give the bed's own value."),
            "landing.subgrade_kn_m2",
        )
    groups: list[list[Attitude]] = []
    for index, entry in enumerate(table.attitudes):
        groups.append(attitudes(reef, entry, f"landing.attitudes[{index}]"))
        require_few_enough(sum(map(len, groups)), "landing.attitudes")
    poses = [pose for group in groups for pose in group]

    constants = calculation.model.constants
    added_mass = constants.water_density_t_m3 * added_volume(
        reef, quantities, table.added_mass_coefficient
    )
    areas, drags = _areas_and_drags(calculation, table, poses)
    mass = quantities.weight / constants.gravity_m_s2 + added_mass
    falls = [
        Fall(
            quantities.weight,
            quantities.submerged_weight,
            mass,
            constants.water_density_t_m3 * area * drag,
            table.subgrade_kn_m2,
        )
        for area, drag in zip(areas, drags, strict=True)
    ]
    factors = [fall.factor(table.velocity_m_s) for fall in falls]

    lifting = calculation.model.lifting if table.sling_share else None
    points = (
        reef.skeleton.nodes(lifting.points, "lifting.points") if lifting else np.zeros(0, np.intp)
    )
    touched = [unit for pose in poses for unit in touching(pose.contacts, pose.up)]
    body = FreeBody(reef, touched + touching(points, np.ones(3)))
    pushes = [
        _support(calculation, body, pose, points, table.sling_share, k)
        for pose, k in zip(poses, factors, strict=True)
    ]
    combinations = np.array([body.combination(nodes, forces) for nodes, forces in pushes])
    names, sizes = [pose.name for pose in poses], [len(group) for group in groups]
    assessment = calculation.assess(
        reef,
        LoadStates(body.basis, combinations, names, sizes),
        Factors.short_term(calculation.model),
    )

    ratios, complete, cases = assessment.by_state.tolist(), not any(assessment.unchecked()), []
    for index, (entry, states) in enumerate(zip(table.attitudes, assessment.cases, strict=True)):
        worst, every = assessment.governing_state(index), range(states.start, states.stop)
        pose, k, (nodes, forces) = poses[worst], factors[worst], pushes[worst]
        resting = pose.contacts[forces[: len(pose.contacts)].any(axis=1)]
        state = State(body.basis, combinations[worst], pose.up, *_merged(nodes, forces), resting)
        # Every ratio is in proportion to k.
        speeds = [
            falls[each].greatest_speed(factors[each] / max(ratios[each], 1e-12)) for each in every
        ]
        slowest = min(speed or 0 for speed in speeds)
        impact = Impact(
            k=k,
            penetration_m=falls[worst].penetration(table.velocity_m_s),
            reaction_kn=k * quantities.weight,
            safe_velocity_m_s=slowest if slowest and complete else None,
            frame_load_kn=k * body.weight,
            velocity_m_s=table.velocity_m_s,
            subgrade_kn_m2=table.subgrade_kn_m2,
            area_m2=areas[worst],
            drag_coefficient=drags[worst],
            added_mass_t=added_mass,
            tilt_deg=pose.tilt,
            azimuth_deg=pose.azimuth,
        )
        tried = [
            StateResult(
                names[each], ratios[each], poses[each].tilt, poses[each].azimuth, factors[each]
            )
            for each in every
        ]
        case = case_result(entry.name, "landing", assessment, index, state, tuple(falls[states]))
        cases.append(replace(case, impact=impact, states=tuple(tried)))
    return Outcome(tuple(cases))


def _areas_and_drags(
    calculation: Calculation, table: LandingTable, poses: list[Attitude]
) -> tuple[list[float], list[float]]:
    """A and the mean CD in each attitude, unless the user has fixed them."""
    area, drag = area_and_drag(calculation.reef, np.array([pose.up for pose in poses]))
    given = ((table.plan_area_m2, area), (table.drag_coefficient, drag / np.maximum(area, 1e-30)))
    areas, drags = (
        found.tolist() if fixed is None else [fixed] * len(poses) for fixed, found in given
    )
    return areas, drags


def _support(
    calculation: Calculation, body: FreeBody, pose: Attitude, points: Ints, share: float, k: float
) -> tuple[Ints, Floats]:
    """The forces from the bed on the contacts, followed by any from the slings."""
    bed = body.land(pose.contacts, pose.up)[:, None] * (k * body.weight * pose.up)
    if not share or calculation.model.lifting is None:
        return pose.contacts, bed
    directions = sling_directions(
        body.offsets[points], pose.up, calculation.model.lifting.sling_angle_deg
    )
    pulls = tensions(body.offsets[points], directions, pose.up)
    if pulls is None:
        calculation.warn([_SLINGS_SLACK])
        return pose.contacts, bed
    hanging = share * k * body.weight * pulls[:, None] * directions
    return np.append(pose.contacts, points), np.vstack([(1 - share) * bed, hanging])


def _merged(nodes: Ints, forces: Floats) -> tuple[Ints, Floats]:
    """One reaction for a node that is both a contact and a lifting point."""
    distinct = np.array(list(dict.fromkeys(nodes.tolist())))
    return distinct, forces_only((distinct[:, None] == nodes) @ forces)

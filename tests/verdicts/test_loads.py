"""Own inertia, slack slings, tiers, lift, slopes and faces, against hand figures and PyNite."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx
from scipy.optimize import brentq

from tests.builders import HYDRO, check, total_reaction
from tests.verdicts import by_hand
from tests.verdicts.by_hand import CUBE_SUBMERGED, DENSITY, GRAVITY, WATER
from tests.verdicts.reefs import (
    ON_BLOCKS,
    TOP,
    ballast,
    box,
    changed,
    concrete,
    cube,
    members,
    plate,
    site,
    steel,
    with_parts,
)

# A flooded P-114.3x4.5, in m and kN.
OUTSIDE, BORE = (math.pi / 4 * each**2 for each in (0.1143, 0.1053))
WALL, INERTIA = OUTSIDE - BORE, math.pi / 64 * (0.1143**4 - 0.1053**4)
# In air, under water, and with the water that moves with it.
PIPE = np.array([77 * WALL, (77 - WATER) * WALL, 77 * WALL + WATER * (OUTSIDE + BORE)])
NO_DRAG = {"drag_coefficient": 0}


def plate_weights(side, weight):
    """The same three for a square steel plate."""
    return np.array([weight, weight * (1 - WATER / 77), weight + WATER * math.pi / 4 * side**3])


def bed_reaction(in_air, submerged, moving):
    return by_hand.reaction(in_air, submerged, (moving - in_air) / GRAVITY, 0, 0.8, 50_000)


def test_the_posts_under_a_deck_carry_its_added_mass():
    data = box(2, 2, steel("P-114.3x4.5"), attachments=[plate(2, 3, nodes=TOP)])
    [face] = check(changed(data, "landing", attitudes=["face"], **NO_DRAG)).cases
    whole, above_the_sills = (length * PIPE + plate_weights(2, 3) for length in (24, 16))
    reaction = bed_reaction(*whole)
    slowing = (reaction - whole[1]) / whole[2]
    assert face.impact.reaction_kn == approx(reaction, rel=1e-3)
    assert face.members["A-E"].axial_kn[0] == approx(
        -(above_the_sills[1] + slowing * above_the_sills[2]) / 4, rel=1e-3
    )


def test_like_members_need_no_state_of_their_own_inertia():
    assert not any(case.impact.own_inertia for case in check(cube()).cases)


def turning_on_a_corner(ends, steady, moving, contact, push):
    """Each bar's load per metre at its two ends, with steady loads and inertia balancing a push."""
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    # Two Gauss points give a bar's first and second moments exactly.
    points = ends.mean(axis=1)[:, None] + np.array([[-1], [1]]) * np.diff(ends, axis=1) / 12**0.5
    masses = moving * lengths
    centre = masses @ ends.mean(axis=1) / masses.sum()
    arms = points - centre
    spread = np.einsum("b,bpi,bpj->ij", masses / 2, arms, arms)
    weights = steady * lengths[:, None]
    moment = np.cross(contact - centre, push) + np.cross(arms.mean(axis=1), weights).sum(axis=0)
    spin = np.linalg.solve(np.trace(spread) * np.eye(3) - spread, moment)
    acceleration = (push + weights.sum(axis=0)) / masses.sum() + np.cross(spin, ends - centre)
    return steady[:, None] - moving[:, None, None] * acceleration


def forces_in_pynite(nodes, pairs, loads, held):
    """For each bar: its greatest compression, tension and torsion."""
    model = FEModel3D()
    model.add_material("steel", 2e8, 7.7e7, 0.3, 0)
    model.add_section("pipe", WALL, INERTIA, INERTIA, 2 * INERTIA)
    for name, point in nodes.items():
        model.add_node(name, *point)
    for pair, (first, last) in zip(pairs, loads, strict=True):
        model.add_member("-".join(pair), *pair, "steel", "pipe")
        for axis, *values in zip("XYZ", first, last, strict=True):
            model.add_member_dist_load("-".join(pair), f"F{axis}", *values)
    model.def_support(held, *[True] * 6)
    model.analyze_linear(check_stability=False)
    found = []
    for bar in model.members.values():
        axial = [bar.axial(x) for x in np.linspace(0, bar.L(), 21)]
        found.append((max(axial), -min(axial), abs(bar.torque(0))))
    return found


@pytest.mark.parametrize("seed", range(3))
def test_turning_follows_each_parts_own_mass(seed):
    rng = np.random.default_rng(seed)
    data = box(rng.uniform(2, 3), rng.uniform(1.5, 2.5), steel("P-114.3x4.5"), rng.uniform(0, 0.4))
    nodes, pairs = (
        data["geometry"]["nodes_m"],
        [each["nodes"] for each in data["geometry"]["members"]],
    )
    carrier, tilt, azimuth = rng.integers(4, 12), rng.uniform(10, 40), rng.uniform(20, 70)
    data["attachments"] = [plate(1.5, 1.2, members=["-".join(pairs[carrier])])]
    attitude = {"name": "corner", "tilt_deg": tilt, "azimuth_deg": azimuth}
    [case] = check(changed(data, "landing", attitudes=[attitude], **NO_DRAG)).cases

    ends = np.array([[nodes[name] for name in pair] for pair in pairs])
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    weights = np.tile(PIPE, (len(pairs), 1))
    weights[carrier] += plate_weights(1.5, 1.2) / lengths[carrier]
    lean, towards = np.radians([tilt, azimuth])
    up = np.array([-np.sin(lean) * np.cos(towards), -np.sin(lean) * np.sin(towards), np.cos(lean)])
    push, (in_air, submerged, moving) = bed_reaction(*lengths @ weights) * up, weights.T
    states = [
        turning_on_a_corner(ends, np.outer(steady, -up), mass, nodes["C"], push)
        for steady, mass in ((0 * in_air, in_air), (submerged, moving))
    ]
    theirs = np.max([forces_in_pynite(nodes, pairs, loads, "C") for loads in states], axis=0)
    ours = [case.members["-".join(pair)] for pair in pairs]
    assert case.impact.upper_bound
    assert np.array(
        [(-each.axial_kn[0], each.axial_kn[1], each.torsion_knm) for each in ours]
    ) == approx(theirs, rel=3e-3, abs=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_slings_with_one_slack_balance_the_reef(seed):
    rng = np.random.default_rng(seed)
    extra = {node: rng.uniform(1, 8) for node in "EF"}
    data = box(2.5, 2, concrete(), lifting={"points": TOP, "sling_angle_deg": 90})
    data["attachments"] = [ballast(weight, nodes=[node]) for node, weight in extra.items()]
    case = check(data).case("lifting on two slings")

    xyz = {name: np.array([1, *point[:2]]) for name, point in data["geometry"]["nodes_m"].items()}
    load = 24 * 0.25**2 * 28 * np.array([1, 1.25, 1.25])
    load = 1.3 * (load + sum(weight * xyz[node] for node, weight in extra.items()))
    expected = {}
    for slack in TOP:
        taut = [node for node in TOP if node != slack]
        tensions = np.linalg.solve(np.transpose([xyz[node] for node in taut]), load)
        if tensions.min() > 0:
            expected[f"sling {slack} slack"] = dict(zip(taut, tensions, strict=True)) | {slack: 0}
    assert {state.name for state in case.states} == set(expected)
    assert case.slings_kn == approx(expected[case.state], abs=1e-6)


def stack(tiers, slope=0):
    sea = site(2, 1.0, slope, placement="stacked", tiers=tiers)
    return cube(site=sea, hydro=HYDRO, landing={"subgrade_kn_m2": 50_000})


@pytest.mark.parametrize(("tiers", "slope"), [(1, 0), (2, 0), (3, 3), (5, 0)])
def test_a_stack_slides_at_its_top_and_overturns_as_a_whole(tiers, slope):
    data = stack(tiers, slope)
    heights = 1 + 2 * np.arange(tiers)
    forces = np.array([by_hand.cube_force(data["site"], z) for z in heights])
    top = by_hand.safety_factors(CUBE_SUBMERGED, 1, forces[-1], 1, 1, slope, 0.5)
    force_height = forces @ heights / forces.sum()
    whole = by_hand.safety_factors(
        tiers * CUBE_SUBMERGED, tiers, forces.sum(), force_height, 1, slope, 0.5
    )
    stability = check(data).stability
    assert stability.sliding == approx(top[0], rel=1e-3)
    assert stability.overturning == approx(whole[1], rel=1e-3)


def test_the_bottom_unit_carries_the_weight_and_flow_of_those_above():
    data = stack(3)
    service = check(data).case("service")
    *sideways, upwards = total_reaction(service)
    force = sum(by_hand.cube_force(data["site"], z) for z in (1, 3, 5))
    assert service.state.endswith("tier 1")
    assert math.hypot(*sideways) == approx(force, rel=1e-3)
    # The frame carries its own weight on its centre lines, 1.3125 m³.
    assert upwards == approx(CUBE_SUBMERGED * (2 + 1.3125 / 1.25))


def test_lift_and_slope_enter_both_safety_factors():
    sea = site(4, 0.5, 6, lift_coefficient=0.8, lift_area_m2=3)
    wave, current, _ = by_hand.velocities(sea, 2)
    lift = DENSITY * 0.8 * 3 * (wave + current) ** 2 / 2
    expected = by_hand.safety_factors(
        CUBE_SUBMERGED, 1, by_hand.cube_force(sea), 1, 1, 6, 0.6, lift
    )
    stability = check(cube(site=sea, hydro=HYDRO)).stability
    assert (stability.sliding, stability.overturning) == approx(expected, rel=1e-3)


def test_the_slope_loads_the_members():
    case = check(cube(site=site(0, 0, 20))).case("service")
    assert case.slope_deg == 20 and case.state.endswith("on the slope")
    *sideways, upwards = total_reaction(case)
    assert math.hypot(*sideways, upwards) == approx(1.3125 * (24 - WATER))
    assert math.hypot(*sideways) / upwards == approx(math.tan(math.radians(20)))


def test_the_milder_sea_stands_at_the_step_of_the_force_formula():
    def past_the_step(height):
        wave, current, _ = by_hand.velocities(site(height, 0.27), 1)
        return wave - 9 * current

    step = brentq(past_the_step, 1, 8)
    stability = check(cube(site=site(step + 0.1, 0.27), hydro=HYDRO | {"cds": 2})).stability
    forces = [by_hand.cube_force(site(step + more, 0.27), cds=2) for more in (0.1, -1e-6)]
    assert [stability.force_kn, stability.milder_sea.force_kn] == approx(forces, rel=1e-3)


def test_at_faces_a_cantilever_is_checked_where_it_leaves_the_post():
    load = {"self_weight": 0, "node_loads": [{"node": "T", "force_kn": [0, 0, -2]}]}
    data = with_parts(box(2, 2, concrete()), {"T": [3, 0, 2]}, members(["FT"]))
    data["load_cases"] = [ON_BLOCKS | load]
    centres, faces = (
        check(changed(data, "checks", at=at)).cases[0].members["F-T"].checks["rebar"].demand
        for at in ("centres", "faces")
    )
    # This section's bars stand at 20.73 N/mm² for each kN·m.
    assert (centres, faces) == approx((20.73 * 2, 20.73 * 2 * 0.875), rel=1e-3)

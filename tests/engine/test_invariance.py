"""Turning a model, renumbering it or dividing its members changes no result."""

import copy

import numpy as np
import pytest

from reeffem import from_dict
from reeffem.analysis import analyse
from reeffem.checks.rules import Factors
from reeffem.checks.select import rules_for
from reeffem.result.detail import Detail
from tests.builders import SITE, check, cube, greatest, lopsided, sample

FORCES = ("shear_y_kn", "shear_z_kn", "torsion_knm", "moment_y_knm", "moment_z_knm")


def whole_life(seed):
    data = lopsided(seed, ("H-200x100x5.5x8", "BOX-150x100x6", "L-100x100x10"), concrete=True)
    return data | {
        "attachments": [{"nodes": list("ABCD"), "weight_kn": 60, "volume_m3": 1, "area_m2": 1}],
        "landing": {
            "attitudes": [
                "face",
                "edge",
                "corner",
                {"name": "tilt", "tilt_deg": 17, "azimuth_deg": 40},
            ]
        },
        "lifting": {"points": list("EFGH")},
        "wind": {},
        "site": SITE | {"depth_m": 8, "wave_height_m": 1.5, "corrosion_mm_year": 0.03},
    }


def figures(result):
    found = [result.reef.volume_m3, result.stability.sliding, result.stability.overturning]
    for case in result.cases:
        found += [
            *([] if case.buckling_factor else [case.utilisation]),
            *([case.impact.k, case.impact.safe_velocity_m_s or 0] if case.impact else []),
        ]
        found += [greatest(case, key) for key in FORCES if case.members]
        found += (
            [max(np.linalg.norm(case.displacements[name][:3]) for name in "ABCDEFGH")]
            if case.members
            else []
        )
    return found


def turned(data, rng):
    angle = rng.uniform(0, 360)
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    turn, geometry = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]), data["geometry"]
    geometry["nodes_m"] = {
        name: (turn @ point + (40, -7, 3)).tolist() for name, point in geometry["nodes_m"].items()
    }
    for member in geometry["members"]:
        member["z_axis"] = (turn @ member["z_axis"]).tolist()
    data["landing"]["attitudes"][-1]["azimuth_deg"] += angle


def renumbered(data, rng):
    geometry = data["geometry"]
    geometry["nodes_m"] = {
        str(name): geometry["nodes_m"][name] for name in rng.permutation(list(geometry["nodes_m"]))
    }
    rng.shuffle(geometry["members"])


def divided(data, rng):
    nodes, pieces = data["geometry"]["nodes_m"], []
    for member in data["geometry"]["members"]:
        start, end = (np.array(nodes[name]) for name in member["nodes"])
        chain = [member["nodes"][0], f"{member['id']}1", f"{member['id']}2", member["nodes"][1]]
        for name, share in zip(
            chain[1:3], (rng.uniform(0.1, 0.45), rng.uniform(0.55, 0.9)), strict=True
        ):
            nodes[name] = (start + share * (end - start)).tolist()
        for index in range(3):
            hinges = {
                "release_i": member.get("release_i", []) * (index == 0),
                "release_j": member.get("release_j", []) * (index == 2),
            }
            pieces.append(
                member
                | {"id": f"{member['id']}.{index}", "nodes": chain[index : index + 2]}
                | hinges
            )
    data["geometry"]["members"] = pieces


@pytest.mark.parametrize("change", [turned, renumbered, divided])
@pytest.mark.parametrize("seed", range(3))
def test_no_result_changes(change, seed):
    data = whole_life(seed)
    changed = copy.deepcopy(data)
    change(changed, np.random.default_rng(seed))
    before, after = check(data), check(changed)
    assert figures(after) == pytest.approx(figures(before), rel=2e-6)
    # An element's buckled shape is a short series, so dividing it does change that a little.
    assert [case.utilisation for case in after.cases] == pytest.approx(
        [case.utilisation for case in before.cases], rel=1e-4
    )


def test_a_sweep_is_the_envelope_of_its_attitudes_run_one_by_one():
    data = lopsided(4, concrete=True)
    sweep = {"name": "sweep", "max_tilt_deg": 40, "tilt_step_deg": 15, "azimuth_step_deg": 60}
    [swept] = check(data | {"landing": {"attitudes": [sweep]}}).cases
    grid = [(0, 0)] + [(tilt, azimuth) for tilt in (15, 30, 40) for azimuth in range(0, 360, 60)]
    singles = [
        check(
            data
            | {
                "landing": {
                    "attitudes": [{"name": "one", "tilt_deg": tilt, "azimuth_deg": azimuth}]
                }
            }
        ).cases[0]
        for tilt, azimuth in grid
    ]
    assert [state.utilisation for state in swept.states] == pytest.approx(
        [case.utilisation for case in singles], rel=1e-8
    )
    assert swept.impact.safe_velocity_m_s == pytest.approx(
        min(case.impact.safe_velocity_m_s or 0 for case in singles) or None
    )
    for name, member in swept.members.items():
        for key in FORCES:
            assert getattr(member, key) == pytest.approx(
                max(getattr(case.members[name], key) for case in singles), abs=1e-8
            )
        alone = [case.members[name].checks for case in singles]
        for rule, found in member.checks.items():
            assert found.ratio == pytest.approx(
                max(each[rule].ratio for each in alone if rule in each), abs=1e-8
            )


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("turning", [False, True])
def test_no_point_along_a_member_is_worse_than_its_reported_peak(seed, turning):
    # Each of these has one state alone, so that the scan sees what the checks saw.
    if turning:
        landing = {"attitudes": [{"name": "a", "tilt_deg": 9, "azimuth_deg": 70}]}
        data = lopsided(seed, ("H-250x250x9x14", "FB-200x150", "RB-180"))
        data["landing"] = landing | {"added_mass_coefficient": 0}
    else:
        supports = {name: ["ux", "uy", "uz"] for name in "ABD"}
        data = lopsided(seed, concrete=True)
        data["load_cases"] = [{"name": "a", "term": "short", "supports": supports}]
    [case] = check(data).cases
    assert case.buckling_factor is None
    reef, forces = case._solution.reef, case._solution.state.forces(np.linspace(0, 1, 801))
    for section, elements in reef.groups:
        rules = rules_for(reef, section, elements, Factors(2, 1.65, 2))
        scanned = rules.ratios(rules.terms(forces[:, :, elements], slice(None))).max(axis=1)
        reported = [
            [case.members[name].checks[rule.name].ratio for name in reef.skeleton.ids(elements)]
            for rule in rules.rules
        ]
        assert np.array(reported) == pytest.approx(scanned, rel=1e-4, abs=1e-8)


@pytest.mark.parametrize(
    "data", [whole_life(0), whole_life(1), sample("multi-cell"), sample("steel-frame")]
)
def test_the_quick_run_gives_the_same_verdict_and_utilisations(data):
    quick, full = (analyse(from_dict(data), detail) for detail in (Detail.SUMMARY, Detail.FULL))
    assert (quick.verdict, quick.warnings, quick.safe_velocity_m_s) == (
        full.verdict,
        full.warnings,
        pytest.approx(full.safe_velocity_m_s),
    )
    assert [case.utilisation for case in quick.cases] == pytest.approx(
        [case.utilisation for case in full.cases], rel=1e-9
    )


@pytest.mark.parametrize("data", [sample("cube-2m"), sample("multi-cell"), lopsided(1)])
def test_at_the_safe_speed_the_utilisation_is_one(data):
    data = {key: value for key, value in data.items() if key not in ("site", "lifting")}
    speed = check(data).safe_velocity_m_s
    assert check(
        data | {"landing": data.get("landing", {}) | {"velocity_m_s": speed}}
    ).utilisation == pytest.approx(1)


def test_there_is_no_safe_speed_where_setting_down_gently_fails():
    data = cube()
    data["geometry"]["size_m"] = 5
    assert check(data).safe_velocity_m_s is None
    assert check(data | {"landing": {"velocity_m_s": 0}}).utilisation > 1

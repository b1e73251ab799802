"""Sling forces against statics."""

import math

import numpy as np
import pytest

import reeffem
from tests.builders import check, cube, lopsided, total_reaction

TOP = {"points": ["E", "F", "G", "H"]}


@pytest.mark.parametrize("angle", [45, 60, 90])
def test_four_slings_and_a_diagonal_pair(angle):
    result = check(cube(lifting={"points": ["E", "G", "F", "H"], "sling_angle_deg": angle}))
    whole = 1.3 * 31.5 / math.sin(math.radians(angle))
    assert dict(result.case("lifting").slings_kn) == pytest.approx(dict.fromkeys("EFGH", whole / 4))
    two = result.case("lifting on two slings").slings_kn
    assert sorted(two.values()) == pytest.approx([0, 0, whole / 2, whole / 2])
    assert two["E"] == pytest.approx(two["G"])


def test_the_slings_inward_pull_compresses_the_top_ring():
    def ring_force(angle):
        return (
            check(cube(lifting=TOP | {"sling_angle_deg": angle}))
            .case("lifting")
            .members["E-F"]
            .axial_kn[0]
        )

    assert ring_force(60) - ring_force(90) == pytest.approx(
        -1.3 * 31.5 / 4 / 3**0.5 / 2**0.5, rel=0.01
    )


@pytest.mark.parametrize("seed", range(5))
def test_lopsided_slings_meet_over_the_centroid_and_carry_the_weight(seed):
    data = lopsided(seed) | {"lifting": TOP | {"dynamic_factor": 1.5}}
    result = check(data)
    case, centroid = result.case("lifting"), np.array(result.reef.centroid_m)
    assert total_reaction(case) == pytest.approx(
        [0, 0, 1.5 * result.reef.frame_weight_kn], abs=1e-8
    )
    hooks, angles = [], []
    for name, reaction in case.reactions.items():
        offset, pull = data["geometry"]["nodes_m"][name] - centroid, np.array(reaction[:3])
        assert np.linalg.norm(pull) == pytest.approx(case.slings_kn[name])
        if pull.any():
            hooks.append(offset + pull * np.hypot(*offset[:2]) / np.hypot(*pull[:2]))
            angles.append(math.degrees(math.atan2(pull[2], np.hypot(*pull[:2]))))
    assert np.array(hooks) == pytest.approx(np.tile([0, 0, hooks[0][2]], (len(hooks), 1)), abs=1e-8)
    assert min(angles) >= 60 - 1e-9


def test_a_sling_that_would_push_goes_slack():
    ballast = {"nodes": ["A"], "weight_kn": 200, "volume_m3": 3, "area_m2": 1}
    result = check(cube(lifting=TOP, attachments=[ballast]))
    assert result.case("lifting").slings_kn["G"] >= 0
    assert total_reaction(result.case("lifting")) == pytest.approx([0, 0, 1.3 * 231.5], abs=1e-6)
    # The ballast hangs under E, so no state can do without that sling.
    tried = [state.name for state in result.case("lifting on two slings").states]
    assert tried == ["slings E–G", "sling G slack"]


@pytest.mark.parametrize("points", [["E"], ["E", "F"], ["E", "F", "A"]])
@pytest.mark.parametrize("angle", [60, 90])
def test_points_that_cannot_balance_are_refused(points, angle):
    with pytest.raises(reeffem.InputError, match=r"lifting\.points: .*cannot balance"):
        check(cube(lifting={"points": points, "sling_angle_deg": angle}))


def test_young_concrete_has_stresses_in_proportion():
    result = check(cube(lifting=TOP | {"fck_mpa": 9}))
    limits = [
        result.case(name).members["E-F"].checks["concrete"].limit for name in ("lifting", "edge")
    ]
    assert limits == pytest.approx([2 * 7 * 9 / 18, 2 * 9])
    [strength] = [each.check for each in result.detailing if each.check.name == "concrete_strength"]
    assert strength.passes


def test_the_slings_share_at_landing():
    def face(share):
        return check(cube(lifting=TOP, landing={"sling_share": share, "attitudes": ["face"]}))

    case = face(0.4).case("face")
    vertical = [case.reactions[name][2] / case.impact.frame_load_kn for name in "AE"]
    assert vertical == pytest.approx([0.6 / 4, 0.4 / 4])
    hanging = face(1)
    assert hanging.case("face").utilisation == pytest.approx(
        hanging.case("lifting").utilisation * case.impact.k / 1.3
    )

"""The cube's landing against an independent solver's figures, and k against the motion itself."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from reeffem.impact import Fall
from tests.builders import check, cube, greatest, greatest_demand, sample


@pytest.mark.parametrize(
    ("speed", "subgrade", "penetration", "reaction", "k"),
    [
        (0.8, 50_000, 0.051074, 130.427, 4.34756),
        (0.8, 30_000, 0.062146, 115.864, 3.86212),
        (0.5, 50_000, 0.042277, 89.369, 2.97896),
    ],
)
def test_impact(speed, subgrade, penetration, reaction, k):
    result = check(cube(landing={"velocity_m_s": speed, "subgrade_kn_m2": subgrade}))
    impact = result.cases[0].impact
    assert (result.reef.volume_m3, result.reef.weight_kn) == pytest.approx((1.25, 30))
    assert (impact.penetration_m, impact.reaction_kn, impact.k) == pytest.approx(
        (penetration, reaction, k), rel=2e-5
    )


def test_k_with_the_tables_own_drag():
    assert [case.impact.k for case in check(sample("cube-2m")).cases] == pytest.approx(
        [4.3834, 4.3619], rel=2e-5
    )


@pytest.mark.parametrize(
    ("attitude", "contacts", "axial", "shear", "moment", "stresses"),
    [
        ("face", 4, -22.825, 5.706, 1.255, (1.463, 28.81)),
        ("edge", 2, -27.179, 17.205, 12.455, (7.874, 217.96)),
        ({"name": "a", "tilt_deg": 20}, 2, -39.160, 17.630, 11.288, (7.701, 214.56)),
        ("corner", 1, -40.945, 19.061, 14.594, (19.21, 405.96)),
        (
            {"name": "a", "tilt_deg": 10, "azimuth_deg": 45},
            1,
            -78.612,
            28.128,
            17.972,
            (20.03, 421.83),
        ),
        ({"name": "a", "tilt_deg": 0, "contacts": ["A", "C"]}, 2, -39.694, 14.390, 8.840, None),
    ],
)
def test_forces_and_stresses(attitude, contacts, axial, shear, moment, stresses):
    [case] = check(cube(landing={"attitudes": [attitude]})).cases
    reactions = [np.linalg.norm(each) for each in case.reactions.values()]
    assert reactions == pytest.approx([136.948 / contacts] * contacts, rel=1e-4)
    assert min(member.axial_kn[0] for member in case.members.values()) == pytest.approx(
        axial, rel=5e-4
    )
    assert greatest(case, "shear_y_kn", "shear_z_kn") == pytest.approx(shear, rel=5e-4)
    assert greatest(case, "moment_y_knm", "moment_z_knm") == pytest.approx(moment, rel=5e-4)
    if stresses:
        assert (greatest_demand(case, "concrete"), greatest_demand(case, "rebar")) == pytest.approx(
            stresses, rel=5e-4
        )


def test_safe_speed():
    assert check(cube()).safe_velocity_m_s == pytest.approx(1.075, rel=1e-4)


@pytest.mark.parametrize("speed", [0.0, 0.3, 0.8, 1.2])
@pytest.mark.parametrize("subgrade", [30_000, 50_000, 500_000])
def test_k_is_just_above_time_integration(speed, subgrade):
    fall = Fall(30, 17.3825, 30 / 9.8 + 1.03 * 1.25, 1.03 * 2 * 3.5, subgrade)

    def motion(_, state):
        depth, velocity = state
        drag = fall.drag / 2 * velocity * abs(velocity)
        return velocity, (fall.submerged_weight - drag - subgrade * depth**2) / fall.mass

    def stops(_, state):
        return state[1]

    stops.terminal, stops.direction = True, -1
    deepest = solve_ivp(motion, (0, 5), (0, speed), events=stops, rtol=1e-10, atol=1e-12).y[0, -1]
    assert 1 <= fall.factor(speed) / (subgrade * deepest**2 / 30) <= 1.05
    if speed == 0.8:
        assert fall.factor(speed) == pytest.approx(subgrade * deepest**2 / 30, rel=0.02)


def test_setting_down_gently_gives_three_times_the_submerged_weight():
    result = check(cube(landing={"velocity_m_s": 0}))
    assert result.cases[0].impact.reaction_kn == pytest.approx(3 * result.reef.submerged_weight_kn)

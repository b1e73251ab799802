"""Waves, current and stability against reference figures and closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from reeffem.standard import waves
from tests.builders import (
    HYDRO,
    SITE,
    check,
    cube,
    lopsided,
    sample,
    steel_cube,
    total_reaction,
    warned,
)


def wavelength(depth, period):
    return brentq(
        lambda length: (
            9.8 * period**2 / 2 / math.pi * math.tanh(2 * math.pi * depth / length) - length
        ),
        0.1,
        1e4,
    )


def linear_velocity(height, period, depth, z):
    k = 2 * math.pi / wavelength(depth, period)
    return math.pi * height / period * math.cosh(k * z) / math.sinh(k * depth)


def stability(hydro=HYDRO, edition=2023, **site):
    return check(
        cube(site=SITE | site, edition=edition, **({"hydro": hydro} if hydro else {}))
    ).stability


def test_the_cubes_reference_values():
    found = stability()
    flow = found.flows["sliding"]
    [layer] = flow.layers
    values = (flow.wavelength_m, layer.ua_m_s, flow.tpp_s, layer.uc_m_s, layer.kc, layer.cfmax)
    assert values == pytest.approx((193.48, 1.5920, 6.0, 0.2952, 90.59, 1.7373), rel=1e-4)
    assert (found.force_kn, found.sliding, found.overturning) == pytest.approx(
        (8.646, 1.108, 1.846), rel=5e-4
    )


def test_godas_example():
    assert waves.goda_max_height(6.3, 10.39, 11.4, 0.01, 9.8) == pytest.approx(8.05, rel=1e-3)
    site = {"depth_m": 10.39, "wave_period_s": 11.4}
    assert stability(**site, offshore_wave_height_m=6.3, approach_slope=0.01).flows[
        "sliding"
    ].reference_height_m == pytest.approx(8.05, rel=1e-3)
    without = check(cube(site=SITE | site))
    assert without.stability.flows["sliding"].reference_height_m == pytest.approx(10.8)
    assert warned(without, "surf zone")


@pytest.mark.parametrize(("depth", "period"), [(2, 20), (40, 12), (3000, 3)])
def test_dispersion(depth, period):
    assert waves.wavelength(depth, period, 9.8) == pytest.approx(wavelength(depth, period))


def test_waves_alone_current_alone_and_a_dominant_tide():
    [layer] = (alone := stability(current_m_s=0)).flows["sliding"].layers
    assert alone.force_kn == pytest.approx(
        0.515 * 3.5 * (1.15 + 22.7 * (48 * layer.ua_m_s) ** -0.811) * layer.ua_m_s**2
    )
    current = 2 * (1 / 40) ** (1 / 7)
    assert stability(wave_height_m=0, current_m_s=2).force_kn == pytest.approx(
        0.515 * 3.5 * 0.75 * current**2
    )
    tide = stability(wave_height_m=0.5, current_m_s=2, tidal_current=True)
    assert tide.force_kn == pytest.approx(0.515 * 3.5 * 0.75 * (1.58 * current) ** 2)


def test_low_tide_governs_and_both_are_tried():
    result = check(cube(site=SITE | {"low_tide_m": -1, "high_tide_m": 2}, hydro=HYDRO))
    assert len(result.case("service").states) == 48
    assert result.stability.force_kn == pytest.approx(stability(depth_m=39).force_kn)


@pytest.mark.parametrize("height", [1, 8])
def test_2015_peak_without_current_has_its_closed_form(height):
    um = linear_velocity(height, 12, 40, 2)
    drag, inertia = 0.515 * 2 * 3.5 * um**2, 1.03 * 2 * 1.25 * 2 * math.pi / 12 * um
    expected = drag + inertia**2 / (4 * drag) if 2 * drag > inertia else inertia
    found = stability({"area_m2": 3.5, "cds": 2}, 2015, wave_height_m=height, current_m_s=0)
    assert found.force_kn == pytest.approx(expected)
    assert found.required == ("sliding", "overturning")


def test_2015_peak_with_current_and_in_the_surf():
    um, uc = linear_velocity(6, 12, 40, 2), 0.5 * (2 / 40) ** (1 / 7) * math.sqrt(2.5)
    phase = np.linspace(0, 2 * np.pi, 20_001)
    speed = um * np.sin(phase) + uc
    history = 0.515 * 2 * 3.5 * speed * abs(speed) - 1.03 * 2 * 1.25 * 2 * np.pi / 12 * um * np.cos(
        phase
    )
    hydro = {"area_m2": 3.5, "cds": 2}
    assert stability(hydro, 2015).force_kn == pytest.approx(history.max(), rel=1e-6)
    assert stability(hydro, 2015, surf_velocity_m_s=3).force_kn == pytest.approx(
        0.515 * 2 * 3.5 * (9 + uc**2)
    )


@pytest.mark.parametrize(("edition", "limit"), [(2023, 280), (2015, 140)])
def test_steels_factor_in_service(edition, limit):
    members = (
        check(steel_cube(site=SITE | {"depth_m": 80}, edition=edition)).case("service").members
    )
    assert {member.checks["steel"].limit for member in members.values()} == {limit}


def test_the_estimate_uses_the_velocity_square_to_each_member():
    result = check(
        steel_cube(site=SITE | {"wave_height_m": 0, "current_m_s": 1, "corrosion_mm_year": 0})
    )
    [layer] = result.stability.flows["sliding"].layers
    assert result.stability.force_kn == pytest.approx(
        0.515 * 1.0 * 8 * 2 * 0.1143 * layer.uc_m_s**2
    )
    assert warned(result, "estimate")


def test_the_estimate_is_morisons_inertia_for_fat_members_in_small_waves():
    site = SITE | {"wave_height_m": 0.01, "current_m_s": 0, "corrosion_mm_year": 0}
    flow = check(steel_cube("P-400x9", site=site)).stability.flows["sliding"]
    # Four posts, and eight rails that each take half on average, from any heading.
    inertia = 1.03 * 2 * (math.pi * 0.2**2 * 2) * flow.layers[0].ua_m_s * math.pi / flow.tpp_s
    assert flow.force_kn == pytest.approx(8 * inertia)


@pytest.mark.parametrize("hydro", [{}, {"hydro": HYDRO}, {"edition": 2015}])
@pytest.mark.parametrize("depth", [7, 40])
def test_the_frames_reactions_carry_the_flow_and_the_tow(hydro, depth):
    ballast = {"members": ["AB", "CD"], "weight_kn": 100, "volume_m3": 2, "area_m2": 1}
    site = SITE | {"depth_m": depth, "wave_height_m": 1.5, "corrosion_mm_year": 0}
    result = check(lopsided(2) | {"site": site, "attachments": [ballast]} | hydro)
    case = result.case("service")
    assert (len(case.flow.layers) > 1) == (depth == 7)
    assert np.hypot(*total_reaction(case)[:2]) == pytest.approx(case.flow.force_kn, rel=5e-3)
    assert min(reaction[2] for reaction in case.reactions.values()) >= 0
    towed = check(cube(site=site | {"towing_force_kn": 2}, hydro=HYDRO)).case("service")
    submerged = 31.5 * (1 - 1.03 * 9.8 / 24)
    assert np.hypot(*total_reaction(towed)[:2]) == pytest.approx(towed.flow.force_kn + 2)
    assert total_reaction(towed)[2] == pytest.approx(submerged)


def test_layers_follow_the_current_profile_up_a_tall_reef():
    data = steel_cube(
        site=SITE | {"depth_m": 25, "wave_height_m": 0, "current_m_s": 1, "corrosion_mm_year": 0}
    )
    data["geometry"]["cell_m"] = [8, 8, 20]
    overturning = check(data).stability.checks["overturning"].values
    z = np.linspace(0, 20, 20_001) + 0.05715
    posts, rails = 4 * 0.1143 * (z / 25) ** (2 / 7), 2 * 8 * 0.1143 * (z[[0, -1]] / 25) ** (2 / 7)
    assert overturning["F"] == pytest.approx(
        0.515 * (np.trapezoid(posts, z) + rails.sum()), rel=0.05
    )
    assert overturning["F"] * overturning["dF"] == pytest.approx(
        0.515 * (np.trapezoid(posts * z, z) + rails @ z[[0, -1]]), rel=0.01
    )


@pytest.mark.parametrize(
    ("site", "required", "friction", "slope"),
    [
        ({}, ("overturning",), 0.6, 2),
        ({"seabed": None}, ("sliding", "overturning"), 0.6, 2),
        ({"seabed": "rubble"}, ("sliding", "overturning"), 0.6, 2),
        ({"seabed": "rock"}, ("sliding", "overturning"), 0.5, 2),
        ({"placement": "stacked"}, ("sliding", "overturning"), 0.5, 2),
        ({"placement": "piled"}, ("sliding", "overturning"), 0.5, 0),
        ({"placement": "piled", "apparent_friction": 0.9}, ("sliding",), 0.9, 0),
    ],
)
def test_placement_rules(site, required, friction, slope):
    found, (cos, sin) = (
        stability(**site),
        (math.cos(math.radians(slope)), math.sin(math.radians(slope))),
    )
    sliding = friction * (17.3825 * cos - 8.6465 * sin) / (8.6465 * cos + 17.3825 * sin)
    assert (found.required, found.sliding) == (required, pytest.approx(sliding, rel=1e-4))
    assert found.passes == ("sliding" not in required or sliding >= 1.2)


def test_lift_comes_off_the_weight():
    found = stability(
        HYDRO | {"lift_coefficient": 0.2, "lift_area_m2": 3},
        slope_deg=0,
        wave_height_m=0,
        current_m_s=2,
    )
    lift = 0.515 * 0.2 * 3 * (2 * (2 / 40) ** (1 / 7)) ** 2
    assert found.sliding == pytest.approx(0.6 * (17.3825 - lift) / found.force_kn)


def test_an_off_centre_weight_shortens_the_arm():
    block = {"nodes": ["B", "C"], "weight_kn": 17.3825, "volume_m3": 0, "area_m2": 0}
    values = (
        check(cube(site=SITE, hydro=HYDRO, attachments=[block]))
        .stability.checks["overturning"]
        .values
    )
    assert (values["s"], values["dW"]) == pytest.approx((1 - 0.875 / 2, (1 + 0.125) / 2))


def test_a_reef_that_tips_over_fails_with_that_reason():
    result = check(cube(site=SITE | {"depth_m": 15}))
    assert (result.verdict, result.failures[-1].check.name) == ("fail", "overturning")
    assert result.stability.overturning < 1 and warned(result, "tips over")


def test_kc_outside_the_tested_range_warns():
    found = [
        warned(check(cube(site=SITE, hydro=HYDRO | {"kc_range": [5, top]})), "tested range")
        for top in (60, 100)
    ]
    assert found == [True, False]


def test_wind_in_the_yard():
    found = check(steel_cube(wind={"speed_m_s": 30})).case("wind")
    angle = math.radians(max(found.states, key=lambda state: state.utilisation).azimuth_deg % 90)
    area = 2 * 0.1143 * (4 + 4 * math.cos(angle) + 4 * math.sin(angle))
    force, weight = 0.5 * 1.23e-3 * 30**2 * area, 24 * 77 * 15.5226e-4
    arm = 1 / max(math.cos(angle), math.sin(angle))
    assert angle > 0
    assert found.utilisation == pytest.approx(1.2 * force * 1.05715 / (weight * arm), rel=1e-4)


def test_a_tall_reef_with_a_site_gets_the_wind_check_unasked():
    data = sample("hybrid-tower")
    del data["wind"], data["fatigue"], data["lifting"]
    assert check(data).case("wind").governing.check.values["U"] == 50

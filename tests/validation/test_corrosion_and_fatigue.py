"""What is left at the end of life."""

import math

import pytest

from tests.builders import SITE, STEEL, check, cube, sample, steel_cube, warned
from tests.validation.test_sea import linear_velocity

CALM = SITE | {"wave_height_m": 1, "current_m_s": 0.1, "slope_deg": 0}


def pipe_area(diameter, wall):
    return math.pi * wall * (diameter - wall)


@pytest.mark.parametrize(("sealed", "left"), [(False, (110.7, 2.4)), (True, (110.7, 4.2))])
def test_service_and_stability_use_the_section_left_and_landing_the_one_built(sealed, left):
    data = steel_cube("P-114.3x6", site=CALM)
    data["sections"]["s"]["sealed"] = sealed
    result = check(data)
    areas = [result.case(name).governing.check.values["A"] for name in ("face", "service")]
    assert areas == pytest.approx([pipe_area(114.3, 6), pipe_area(*left)])
    displaced = math.pi / 4 * left[0] ** 2 if sealed else areas[1]
    assert result.stability.checks["sliding"].values["Ws"] == pytest.approx(
        24e-6 * (77 * areas[1] - 10.094 * displaced)
    )
    assert result.corrosion.sections[0].area_left == pytest.approx(areas[1] / areas[0])
    assert result.stability.force_kn == pytest.approx(
        check(data | {"site": CALM | {"corrosion_mm_year": 0}}).stability.force_kn
    )


def test_each_member_rusts_at_the_rate_of_its_own_depth():
    data = steel_cube("P-318.5x16", site=CALM | {"depth_m": 55})
    data["geometry"] |= {"cells": [1, 1, 10], "cell_m": [8, 8, 4]}
    result = check(data)
    assert sorted(loss.rate_mm_year for loss in result.corrosion.sections) == [0.045, 0.06, 0.2]
    members = result.case("service").members
    found = [
        members[name].checks["steel"].values["A"] for name in ("N0_0_0-N1_0_0", "N0_0_10-N1_0_10")
    ]
    assert found == pytest.approx([pipe_area(315.8, 13.3), pipe_area(306.5, 4)])


@pytest.mark.parametrize(
    "shape",
    ["P-114.3x4.5", "H-200x200x8x12", "BOX-200x200x12", "C-150x75x6.5x10", "L-75x75x6", "RB-12"],
)
def test_rusting_through_is_a_failed_check(shape):
    result = check(steel_cube(shape, site=CALM | {"depth_m": 15}))
    case = result.case("service")
    assert (result.verdict, case.governing.check.name) == ("fail", "corrosion")
    assert all(member.utilisation > 1 for member in case.members.values())
    assert warned(result, "rusts through")
    assert result.corrosion.years_to_first_failure < 30


@pytest.mark.parametrize(("life", "verdict"), [(10, "pass"), (132, "fail"), (200, "fail")])
def test_slivers_of_steel_under_heavy_concrete_still_give_a_result(life, verdict):
    data = cube(
        site=CALM | {"depth_m": 200, "design_life_years": life}, landing={"attitudes": ["face"]}
    )
    data["materials"]["steel"] = STEEL
    data["sections"]["frame"] |= {"width_mm": 400, "depth_mm": 400}
    data["sections"]["bar"] = {"material": "steel", "shape": "FB-150x12"}
    for geometry in ({"post_section": "bar"}, {"section": "bar", "post_section": "frame"}):
        result = check(data | {"geometry": data["geometry"] | geometry})
        assert (result.case("service").utilisation <= 1) == (verdict == "pass")
        assert 10 < result.corrosion.years_to_first_failure < 133


@pytest.mark.parametrize("life", [5, 60])
def test_the_first_member_fails_in_the_year_given(life):
    data = sample("steel-frame")
    del data["fatigue"], data["lifting"]
    data["site"] |= {"corrosion_mm_year": 0.1, "design_life_years": life}
    years = check(data).corrosion.years_to_first_failure

    def utilisation(age):
        return (
            check(data | {"site": data["site"] | {"design_life_years": age}})
            .case("service")
            .utilisation
        )

    assert utilisation(years) <= 1 < utilisation(years + 0.21)


def mast(**tables):
    """A pipe standing on a stiff, heavy cross."""
    data = steel_cube(
        "P-165.2x7.1", site=SITE | {"corrosion_mm_year": 0, "current_m_s": 0}, **tables
    )
    data["sections"]["foot"] = {"material": "steel", "shape": "BOX-300x300x30"}
    nodes = {
        "O": [0, 0, 0],
        "T": [0, 0, 10],
        "A": [4, 0, 0],
        "B": [0, 4, 0],
        "C": [-4, 0, 0],
        "D": [0, -4, 0],
    }
    members = [{"nodes": ["O", end], "section": "s" if end == "T" else "foot"} for end in "TABCD"]
    return data | {"geometry": {"nodes_m": nodes, "members": members}}


def test_fatigue_is_advised_where_the_flow_uses_half_the_allowable_stress():
    data = mast()
    assert not warned(check(data), "fatigue")
    data["site"]["wave_height_m"] = 8
    assert warned(check(data), "fatigue")


def test_miners_sum_for_a_cantilever():
    seas = [
        {"wave_height_m": 3, "wave_period_s": 9, "cycles_per_year": 1e5},
        {"wave_height_m": 8, "wave_period_s": 12, "cycles_per_year": 500},
    ]
    hydro = {"area_m2": 1, "width_m": 0.2, "cds": 1, "cfmax": {"a": 2, "b": 0, "c": -1}}
    data = mast(fatigue={"sn_exponent": 3, "sn_constant": 1e12, "sea_states": seas}, hydro=hydro)
    result = check(data)

    # The force is shared by area, so the mast takes most where the cross shows least.
    pipe, cross = 0.1652 * 10, 0.3 * 8
    z = 0.15 + 5 * pipe / (pipe + cross)
    modulus = math.pi / 32 * (165.2**4 - 151**4) / 165.2
    speeds = [linear_velocity(sea["wave_height_m"], sea["wave_period_s"], 40, z) for sea in seas]
    ranges = [2 * 1.03 * speed**2 * pipe / (pipe + cross) * 5e6 / modulus for speed in speeds]
    assert result.fatigue.member == "O-T"
    assert result.fatigue.stress_ranges_mpa == pytest.approx(ranges, rel=1e-6)
    assert result.fatigue.damage == pytest.approx(
        30 * (1e5 * ranges[0] ** 3 + 500 * ranges[1] ** 3) / 1e12, rel=1e-5
    )
    data["fatigue"]["sn_constant"] *= result.fatigue.damage / 1.01
    assert "fatigue" in [failure.case for failure in check(data).failures]

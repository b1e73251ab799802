"""The published spacing formulas and hemisphere coefficients."""

import math

import numpy as np
import pytest

from reeffem.standard import spacing
from tests.builders import SITE, check, steel_cube, warned


@pytest.mark.parametrize(
    ("gap", "kc", "factor"),
    [
        (1, 5, 1.14),
        (1, 10, 0.87 * 10**0.26),
        (0.5, 40, 1.4 * 2**0.46 * math.exp(52.7 / 40**2.22)),
        (1.8, 20, 1.1),
        (2.5, 20, 1),
    ],
)
def test_cylinders_abreast(gap, kc, factor):
    assert spacing.side_by_side(np.array(float(gap)), np.array(float(kc))) == pytest.approx(factor)


def test_shelter_is_bounded_at_any_kc():
    found = spacing.in_line(np.array([1, 1, 3.5, 0.2]), np.array([28, 900, 28, 28.0]))
    assert found == pytest.approx([1 - 0.074 * math.exp(0.5), 1 - 0.074 * math.exp(40 / 56), 1, 1])


def force(data, **tables):
    return check(data | {"site": SITE | {"current_m_s": 0, "corrosion_mm_year": 0}} | tables)


def test_close_pipes_warn_and_with_the_option_raise_the_force():
    data = steel_cube("P-200x8")
    data["geometry"]["cell_m"] = [0.4, 0.4, 10]
    plain, spaced = force(data), force(data, spacing={})
    assert warned(plain, "three widths") and not warned(spaced, "three widths")
    assert spaced.stability.force_kn / plain.stability.force_kn == pytest.approx(1.4, rel=0.05)
    assert not warned(force(steel_cube()), "three widths")


def test_a_wall_of_cells():
    data, cell = (
        steel_cube("L-100x100x10"),
        {"cell_gaps_m": [0.6, 0.6], "cell_widths_m": [0.1, 0.1]},
    )
    plain, spaced = force(data).stability, force(data, spacing=cell).stability
    kc = plain.flows["sliding"].layers[0].kc
    expected = 1 + 1.5 * math.exp(-0.99 / (49 / 36 - 1)) * math.exp(4.5 * kc**-0.48)
    assert spaced.force_kn / plain.force_kn == pytest.approx(expected, rel=0.02)
    assert warned(force(data, spacing=cell | {"cell_gaps_m": [0.2, 0.2]}), "tested range")


def dome(site, **geometry):
    shape = {"template": "hemisphere", "diameter_m": 3, "material": "c"} | geometry
    return check(
        {
            "materials": {"c": {"type": "concrete", "fck_mpa": 24}},
            "geometry": shape,
            "site": SITE | site,
        }
    )


@pytest.mark.parametrize(
    ("row", "cm"),
    [
        ({}, 1.42),
        ({"row_spacing_m": 6}, 1.26),
        ({"row_spacing_m": 4.5}, 1.19),
        ({"row_spacing_m": 3}, 1.11),
    ],
)
def test_hemisphere_in_waves(row, cm):
    result = dome({"wave_height_m": 3, "current_m_s": 0, "slope_deg": 0}, **row)
    flow, volume, area = result.stability.flows["sliding"], math.pi * 27 / 12, math.pi * 9 / 8
    um, phase = flow.layers[0].ua_m_s, np.linspace(0, np.pi, 10_001)
    kc = um * 12 / 3
    history = 0.515 * 7.38 * kc**-1.19 * area * (
        um * np.sin(phase)
    ) ** 2 + 1.03 * cm * volume * um * np.pi / 6 * np.cos(phase)
    lift = 0.515 * 3.22 * kc**-0.94 * area * um**2
    assert (flow.force_kn, flow.lift_kn) == pytest.approx((history.max(), lift))
    assert result.stability.sliding == pytest.approx(0.6 * (volume * 13.906 - lift) / history.max())
    assert result.verdict == "incomplete" and warned(result, "strength was not checked")
    assert not warned(result, "beyond the tests")


def test_hemisphere_in_a_current_and_beyond_its_tests():
    steady = dome({"wave_height_m": 0, "current_m_s": 1, "current_height_m": 1.5})
    assert steady.stability.force_kn == pytest.approx(0.515 * 0.48 * math.pi * 9 / 8)
    stormy = dome({"depth_m": 12, "wave_height_m": 8, "seabed": "rock"}, diameter_m=1)
    assert stormy.stability.flows["sliding"].layers[0].cds == 0.48
    assert stormy.verdict == "fail" and warned(stormy, "beyond the tests")

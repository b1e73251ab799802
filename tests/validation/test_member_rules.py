"""Steel, shear, bond and detailing rules against hand calculations."""

import math

import pytest

from tests.builders import SITE, STEEL, cantilever, check, cube, only_member, strut, warned

CONCRETE = {"type": "concrete", "fck_mpa": 24}
TUBE = {"type": "steel", "grade": "STK400"}


@pytest.mark.parametrize(("corroded", "ratio"), [(False, 0.4147), (True, 0.8303)])
def test_pipe_in_compression_and_bending(corroded, ratio):
    data = strut("P-165.2x7.1", TUBE, 4, (-100, 0, 0), (0, 10, 0), corroded=corroded) | {
        "site": SITE
    }
    assert only_member(data).checks["steel"].ratio == pytest.approx(ratio, rel=2e-4)


@pytest.mark.parametrize(
    ("grade", "slenderness", "stress"),
    [
        ("SS400", 10, 140),
        ("SS400", 60, 140 - 0.82 * 42),
        ("SS400", 120, 1.2e6 / 21_100),
        ("SM490", 60, 185 - 1.2 * 44),
        ("sm490ya", 100, 1.2e6 / 14_400),
    ],
)
def test_column_curve(grade, slenderness, stress):
    data = strut("RB-40", STEEL | {"grade": grade}, slenderness / 100, (-10, 0, 0), term="long")
    assert only_member(data).checks["steel"].ratio == pytest.approx(10e3 / (400 * math.pi) / stress)


def test_tension_ignores_buckling():
    member = only_member(cantilever("RB-40", length=8, force=(100, 0, 0)))
    assert member.utilisation == pytest.approx(100e3 / (400 * math.pi) / 280)


@pytest.mark.parametrize(
    ("shape", "length", "stress"),
    [
        ("H-200x200x8x12", 0.8, 140),
        ("H-200x200x8x12", 4, 140 - 2.4 * 15.5),
        ("H-300x100x9x10", 2, 140 - 1.2 * (math.sqrt(3 + 2.52 / 2) * 20 - 9)),
    ],
)
def test_lateral_buckling(shape, length, stress):
    found = only_member(cantilever(shape, length=length, moment=(0, 10, 0))).checks["steel"]
    bending = 10e6 / found.values["Iy"] * float(shape[2:5]) / 2
    assert found.ratio == pytest.approx(bending / (2 * stress))


def test_past_the_lateral_table_the_elastic_moment_takes_over_with_a_warning():
    result = check(cantilever("H-200x100x5.5x8", length=12, moment=(0, 3, 0)))
    wave = (math.pi / 12_000) ** 2 * 200_000
    critical = math.sqrt(wave * 134e4 * (77_000 * 5.2e4 + wave * 1.23e10))
    assert result.governing.check.values["σba"] == pytest.approx(critical / 181e3 / 1.7, rel=0.03)
    assert warned(result, "lateral-buckling table")


@pytest.mark.parametrize(
    ("shape", "stress"),
    [
        ("L-100x100x5", 23_000 / 19**2),
        ("BOX-300x300x5", 210_000 / 58**2),
        ("P-600x4", 140 - 0.43 * 25),
    ],
)
def test_local_and_column_reductions_multiply(shape, stress):
    section = {"shape": shape, "connection": "concentric"}
    found = only_member(strut(section, length=6, force=(-10, 0, 0))).checks["steel"]
    assert found.values["σcag"] < 140
    assert found.ratio == pytest.approx(
        10e3 / found.values["A"] / (2 * found.values["σcag"] * stress / 140)
    )


def test_a_member_at_its_euler_load_fails_although_the_table_passes_it():
    euler = math.pi**2 * 200_000 * (math.pi * 40**4 / 64) / 4000**2 / 1000
    result = check(strut("RB-40", length=4, force=(-1.02 * euler, 0, 0)))
    assert result.cases[0].members["m"].checks["steel"].passes
    euler_check = result.cases[0].members["m"].checks["euler"]
    assert (result.verdict, euler_check.passes) == ("fail", False)
    assert euler_check.ratio == pytest.approx(1.02)


def test_stress_above_yield_passes_with_a_warning():
    def pulled(stress):
        return check(cantilever("FB-100x10", force=(stress, 0, 0)))

    assert [warned(pulled(stress), "above yield") for stress in (240, 250)] == [False, True]
    assert [pulled(stress).verdict for stress in (279, 281)] == ["pass", "fail"]


def test_a_column_near_its_limit_draws_a_warning_and_fails_if_its_end_is_free():
    pinned = check(strut("P-114.3x4.5", TUBE, 4, (-190, 0, 0)))
    assert pinned.verdict == "pass" and warned(pinned, "above 0.85")
    assert check(cantilever("P-114.3x4.5", TUBE, 4, (-190, 0, 0))).verdict == "fail"


def test_buckling_factor_lengthens_the_column():
    data = cantilever("RB-40", length=1, force=(-10, 0, 0))
    data["geometry"]["members"][0]["buckling_factor"] = 2
    assert only_member(data).checks["steel"].values["λ"] == pytest.approx(200)


def test_steel_shear_with_torsion_and_the_combined_stress():
    checks = only_member(
        cantilever("RB-40", length=0.05, force=(0, 30, 40), moment=(0.5, 0, 0))
    ).checks
    shear = 4 / 3 * 50e3 / (400 * math.pi) + 0.5e6 / (math.pi * 40**3 / 16)
    normal = 2.5e6 / (math.pi * 40**3 / 32)
    assert (checks["shear"].demand, checks["shear"].limit) == pytest.approx((shear, 160))
    assert checks["combined"].ratio == pytest.approx(
        math.sqrt(((normal / 280) ** 2 + (shear / 160) ** 2) / 1.2)
    )


def beam(force, stirrups=None, grade="SD295", **case):
    bars = {"count": 4, "size": "D19", "grade": grade, "cover_mm": 40}
    section = {"shape": "rectangle", "width_mm": 300, "depth_mm": 500, "bars": bars} | (
        {"stirrups": stirrups} if stirrups else {}
    )
    return only_member(cantilever(section, CONCRETE, 0.5, force, **case)).checks


@pytest.mark.parametrize(
    ("stirrups", "limit"),
    [
        (None, 0.9),
        ({"size": "D6", "spacing_mm": 250}, 0.9),
        ({"size": "D10", "spacing_mm": 150}, 0.45 + 2 * 71.33 * 290.4 / (300 * 150)),
        ({"size": "D19", "spacing_mm": 50}, 4.0),
    ],
)
def test_concrete_shear(stirrups, limit):
    found = beam((0, 0, 100), stirrups)["shear"]
    assert (found.demand, found.limit) == pytest.approx((100e3 / (300 * 7 / 8 * 450.45), limit))


@pytest.mark.parametrize(("grade", "limit"), [("SD295", 1.6), ("SR235", 0.8)])
def test_bond(grade, limit):
    found = beam((0, 0, 100), grade=grade, term="long")["bond"]
    assert (found.demand, found.limit) == pytest.approx(
        (100e3 / (2 * math.pi * 19.1 * 7 / 8 * 450.45), limit)
    )


def test_the_greatest_stress_is_found_between_the_stations():
    data = cantilever(
        "RB-40",
        length=2,
        moment=(0, 0.3, 0),
        member_loads=[{"member": "m", "load_kn_m": [0, 0, -2]}],
    )
    data["load_cases"][0]["supports"] = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]}
    member, reaction = only_member(data), 2 - 0.3 / 2
    assert member.moment_y_knm == pytest.approx(reaction**2 / 4)
    assert member.checks["steel"].at_m == pytest.approx(reaction / 2)
    assert member.checks["steel"].demand == pytest.approx(
        reaction**2 / 4 * 1e6 / (math.pi * 40**3 / 32)
    )


@pytest.mark.parametrize(
    ("material", "section", "site", "broken"),
    [
        ({"fck_mpa": 18}, {}, {}, None),
        ({"fck_mpa": 17}, {}, {}, "concrete_strength"),
        ({"fck_mpa": 18}, {"width_mm": 240}, {}, "concrete_strength"),
        ({"fck_mpa": 18}, {}, {"seabed": "rock"}, "concrete_strength"),
        ({"fck_mpa": 18}, {}, {"placement": "stacked"}, "concrete_strength"),
        ({}, {"cover_mm": 22}, {}, "cover"),
        ({"casting": "factory"}, {"cover_mm": 22}, {}, None),
        ({"casting": "factory"}, {"cover_mm": 22, "size": "D25"}, {}, "cover"),
        ({}, {"stirrups": {"size": "R5", "spacing_mm": 200}}, {}, "stirrup_size"),
        ({}, {"stirrups": {"size": "D6", "spacing_mm": 250}}, {}, "stirrup_spacing"),
    ],
)
def test_detailing_enters_the_verdict_but_not_the_utilisation(material, section, site, broken):
    data = cube(site=SITE | {"wave_height_m": 2} | site)
    frame = data["sections"]["frame"]
    data["materials"]["concrete"] |= material
    for key, value in section.items():
        (frame["bars"] if key in frame["bars"] else frame)[key] = value
    result = check(data)
    assert [failure.check.name for failure in result.failures] == ([broken] if broken else [])
    assert result.utilisation < 1
    assert result.verdict == ("fail" if broken else "pass")


def test_every_factor_and_table_value_can_be_overridden():
    data = cube(factors={"concrete_short": 1.5, "bars_short": 1.5})
    data["materials"]["concrete"] |= {"allowable_compression_mpa": 8, "allowable_bond_mpa": 1}
    data["sections"]["frame"]["bars"]["allowable_mpa"] = 200
    checks = check(data).cases[0].members["A-B"].checks
    assert [checks[name].limit for name in ("concrete", "rebar", "bond")] == pytest.approx(
        [12, 300, 1.5]
    )

"""What makes a verdict `incomplete`, what it covers, its departures, and detailing."""

import json

import pytest
from pytest import approx

import reeffem
from tests.builders import HYDRO, cantilever, check
from tests.verdicts.reefs import (
    ON_BLOCKS,
    TOP,
    ballast,
    box,
    changed,
    concrete,
    cube,
    plate,
    reef,
    site,
    steel,
)

GIVEN_K = {"subgrade_kn_m2": 50_000}
PIPE = steel("P-114.3x4.5")


def without(table, *keys):
    return {key: value for key, value in table.items() if key not in keys}


def with_value(data, key, value):
    """Set a dotted key, making any table on the way."""
    *tables, last = key.replace("[0]", ".0").split(".")
    place = data
    for name in tables:
        place = place[int(name)] if name.isdigit() else place.setdefault(name, {})
    place[last] = value
    return data


def decked(**keys):
    deck = plate(1.6, 1, members=["E-F", "G-H"])
    return cube(site=site(2, **keys), attachments=[deck], landing={"velocity_m_s": 0.3})


def stacked(**keys):
    return cube(site=site(1, placement="stacked", **keys), landing=GIVEN_K)


def wave_worked(**tables):
    """A slim steel box, held down by ballast, whose posts the waves bend."""
    sea = site(5.5, seabed="sand")
    loads = [
        ballast(80, nodes=list("ABCD")),
        ballast(0.1, nodes=TOP, area_m2=1.3, added_mass_coefficient=1),
    ]
    return box(2, 2, PIPE, site=sea, attachments=loads, load_cases=[ON_BLOCKS], **tables)


SN_CURVE = {"sn_exponent": 3, "sn_constant": 2.5e11}
SEAS = [{"wave_height_m": 2, "wave_period_s": 8, "cycles_per_year": 1e4}]
# The words of the remedy, the model that draws it, and the same model mended.
INCOMPLETE = [
    ("current_m_s", cube(site=without(site(), "current_m_s")), cube(site=site(current=0))),
    ("slope_deg", cube(site=without(site(), "slope_deg")), cube(site=site(slope=0))),
    (
        "subgrade_kn_m2",
        cube(site=site(seabed="rubble")),
        cube(site=site(seabed="rubble"), landing=GIVEN_K),
    ),
    ("subgrade_kn_m2", without(stacked(tiers=2), "landing"), stacked(tiers=2)),
    ("site.tiers", stacked(), stacked(tiers=1)),
    ("lift_coefficient", decked(), decked(lift_coefficient=0.5)),
    ("[fatigue]", wave_worked(), wave_worked(fatigue=SN_CURVE | {"sea_states": SEAS})),
    ("safety_factor", cube(site=site(safety_factor=0.12)), cube(site=site(safety_factor=1))),
    ("safety_factor", cube(wind={"safety_factor": 0.9}), cube(wind={"safety_factor": 1})),
    ("bars_short", cube(factors={"bars_short": 3.1}), cube(factors={"bars_short": 3})),
    ("[hydro]", cube(hydro=HYDRO), cube(hydro=HYDRO, site=site())),
    (
        "tested range",
        cube(site=site(), hydro=HYDRO | {"kc_range": [5, 20]}),
        cube(site=site(), hydro=HYDRO | {"kc_range": [5, 150]}),
    ),
    # The tip turns by Pl²/2EI: 0.1 rad under 2.8 N.
    ("rad", *(cantilever("RB-16", length=6.8, force=(0, 0, -kn)) for kn in (0.003, 0.0026))),
]


@pytest.mark.parametrize(
    ("words", "data", "mended"), INCOMPLETE, ids=[row[0] for row in INCOMPLETE]
)
def test_incomplete_until_mended(words, data, mended):
    result = check(data)
    assert result.verdict == "incomplete"
    assert any(words in reason for reason in result.unchecked)
    assert check(mended).verdict == "pass"


def test_a_failure_goes_before_incomplete():
    result = check(cube(2.6, site=without(site(), "current_m_s")))
    assert result.unchecked
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("data", "covers", "not_run"),
    [
        (cube(), "landing", "lifting service stability"),
        (box(2, 2, PIPE), "landing", "lifting service stability joints"),
        (cube(site=site(), lifting={"points": TOP}), "landing lifting service stability", ""),
        (cube(load_cases=[ON_BLOCKS]), "custom", "landing lifting service stability"),
        (
            cube(load_cases=[ON_BLOCKS], site=site(), lifting={"points": TOP}, wind={}),
            "lifting wind service custom stability",
            "landing",
        ),
    ],
)
def test_what_a_pass_covers(data, covers, not_run):
    printed = json.loads(json.dumps(reeffem.to_dict(check(data))))
    assert printed["verdict"] == "pass"
    assert set(printed["covers"]) == set(covers.split())
    assert printed["not_run"] == not_run.split()


def test_lifting_beside_load_cases_can_fail_the_reef():
    result = check(cube(3.2, load_cases=[ON_BLOCKS], lifting={"points": TOP}))
    assert result.verdict == "fail"
    assert result.governing.case == "lifting on two slings"


def every_table():
    """A steel post on the concrete cube, so that both materials are in use."""
    data = cube(lifting={"points": TOP}, wind={}, site=site(0, 0.2))
    data["sections"]["post"] = dict(PIPE)
    data["geometry"] |= {
        "nodes_m": {"T": [0.125, 0.125, 2.4]},
        "members": [{"nodes": ["E", "T"], "section": "post"}],
    }
    return data | {"attachments": [ballast(0.1, nodes=["T"])]}


# The key, a milder value, and the standard's.
DEPARTURES = [
    ("landing.subgrade_kn_m2", 29_000, 30_000),
    ("landing.added_mass_coefficient", 0.5, 1),
    ("landing.drag_coefficient", 2.5, 2),
    ("landing.attitudes", ["face"], ["face", "edge"]),
    ("lifting.dynamic_factor", 1.1, 1.3),
    ("lifting.two_slings", False, True),
    ("wind.speed_m_s", 40, 50),
    ("wind.safety_factor", 1.1, 1.2),
    ("site.safety_factor", 1.1, 1.2),
    ("site.friction", 0.8, 0.6),
    ("site.design_life_years", 20, 30),
    ("site.corrosion_mm_year", 0.03, 0.06),
    ("factors.concrete_short", 2.2, 2),
    ("factors.bars_short", 2, 1.65),
    ("factors.steel_short", 2.5, 2),
    ("factors.concrete_service", 1.5, 1),
    ("factors.bars_service", 1.5, 1),
    ("factors.steel_service", 2.5, 2),
    ("materials.concrete.allowable_compression_mpa", 10, 9),
    ("materials.concrete.allowable_shear_mpa", 0.6, 0.45),
    ("materials.concrete.allowable_bond_mpa", 2, 1.6),
    ("materials.concrete.unit_weight_kn_m3", 23, 24),
    ("materials.steel.allowable_shear_mpa", 90, 80),
    ("materials.steel.e_mpa", 210_000, 200_000),
    ("sections.frame.bars.allowable_mpa", 200, 176),
    ("attachments[0].added_mass_coefficient", 0, 1),
    ("constants.water_density_t_m3", 1.0, 1.03),
]


def departures_with(values):
    data = every_table()
    for key, value in values.items():
        with_value(data, key, value)
    printed = json.loads(json.dumps(reeffem.to_dict(check(data))))
    return {each["key"]: (each["value"], each["standard"]) for each in printed["departures"]}


def test_each_milder_input_stands_beside_the_standards():
    found = departures_with({key: value for key, value, _ in DEPARTURES})
    assert set(found) == {key for key, _, _ in DEPARTURES}
    for key, value, standard in DEPARTURES:
        assert found[key] == (value, standard if key.endswith("attitudes") else approx(standard))


def test_restating_the_standard_is_no_departure():
    assert not departures_with({key: standard for key, _, standard in DEPARTURES})


def test_a_harsher_input_is_no_departure():
    harsher = {"landing.velocity_m_s": 1, "site.safety_factor": 1.5, "factors.bars_short": 1.5}
    assert not departures_with(harsher | {"site.friction": 0.5, "site.design_life_years": 50})


def detailing_failures(section, shear=0):
    data = cantilever("", length=0.4, force=(0, 0, -shear))
    result = check(reef(data["geometry"], {"s": section}, load_cases=data["load_cases"]))
    return {finding.check.name for finding in result.detailing if not finding.check.passes}


@pytest.mark.parametrize(
    ("size", "centres", "failures"),
    [
        ("D13", 12.7 + 20.1, set()),
        ("D13", 12.7 + 19.9, {"bar_gap"}),
        ("D25", 25.4 + 25.5, set()),
        ("D25", 25.4 + 25.3, {"bar_gap"}),
        ("D13", 5, {"bar_gap"}),
    ],
)
def test_the_clear_gap_between_bars(size, centres, failures):
    bars = [{"y_mm": y, "z_mm": z, "size": size} for y in (0, centres) for z in (-80, 80)]
    assert detailing_failures(concrete(bars={"grade": "SD295", "positions": bars})) == failures


@pytest.mark.parametrize(
    ("stirrup", "spacing", "shear", "failures"),
    [
        ("D32", 200, 0, {"stirrup_fit"}),
        ("D10", 25, 0, {"stirrup_gap"}),
        # The concrete alone carries 0.9 N/mm², or 42 kN. D10 leaves 20 mm of the 25 needed.
        ("D10", 100, 35, set()),
        ("D10", 100, 50, {"stirrup_cover"}),
    ],
)
def test_stirrups_that_can_exist(stirrup, spacing, shear, failures):
    section = concrete(bar="D22", stirrup=stirrup, spacing=spacing)
    assert detailing_failures(section, shear) == failures


def test_a_hemisphere_never_passes_unchecked():
    dome = {"template": "hemisphere", "diameter_m": 3, "material": "concrete"}
    data = without(reef(dome, {}, site=site(1)), "sections")
    assert check(data).verdict == "incomplete"
    assert check(changed(data, "site", slope_deg=40)).verdict == "fail"

"""Making a reef's lot worse never turns it into a pass.

Each reef is first tuned until it just fails, so that the slightest relief would show.
"""

from functools import cache

import numpy as np
import pytest

from tests.builders import FIXED, HYDRO, check
from tests.verdicts.reefs import (
    ON_BLOCKS,
    PINNED,
    TOP,
    a_frame,
    ballast,
    box,
    changed,
    concrete,
    cube,
    drum,
    members,
    site,
    steel,
    table,
    tripod,
    with_parts,
)

SHAPES = {
    "concrete box": lambda size: box(1.8 * size, 1.7, concrete()),
    "concrete table": lambda size: table(1.6 * size, 1.2, concrete(bar="D16"), inset=0.2),
    "concrete tripod": lambda size: tripod(1.6 * size, 2, concrete(200, spacing=150)),
    "concrete A-frame": lambda size: a_frame(2.2 * size, 2, concrete()),
    "steel box": lambda size: box(1.5 * size, 1.2, steel("BOX-150x150x6")),
}
each_shape = pytest.mark.parametrize("shape", SHAPES)


def passes(data):
    return check(data).verdict == "pass"


@cache
def just_failing(shape):
    """A seeded reef, lowered a little too fast."""
    rng = np.random.default_rng(list(SHAPES).index(shape))
    data = SHAPES[shape](rng.uniform(1, 1.2))
    if "steel" in shape:
        data["attachments"] = [ballast(rng.uniform(40, 60), nodes=TOP)]
    data["landing"] = {"subgrade_kn_m2": rng.uniform(30_000, 50_000)}
    return changed(data, "landing", velocity_m_s=1.002 * check(data).safe_velocity_m_s)


def first_failure(build, low, high):
    """The least value, within a thousandth of the range, at which the reef does not pass."""
    assert passes(build(low))
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (middle, high) if passes(build(middle)) else (low, middle)
    return high


@each_shape
def test_the_safe_speed_parts_a_pass_from_a_fail(shape):
    data = just_failing(shape)
    assert check(data).verdict == "fail"
    assert passes(changed(data, "landing", velocity_m_s=data["landing"]["velocity_m_s"] / 1.003))


@each_shape
@pytest.mark.parametrize("key", ["velocity_m_s", "subgrade_kn_m2"])
def test_a_harder_landing(shape, key):
    data = just_failing(shape)
    for more in (1.01, 1.3):
        assert not passes(changed(data, "landing", **{key: more * data["landing"][key]}))


@each_shape
def test_more_weight_along_every_member(shape):
    data = just_failing(shape)
    every = ["-".join(member["nodes"]) for member in data["geometry"]["members"]]
    if "attachments" in data:
        heavier = [[*data["attachments"], ballast(more, nodes=TOP)] for more in (0.3, 3, 10)]
    else:
        heavier = [[ballast(more, members=every)] for more in (0.3, 3, 10)]
    assert not any(passes(data | {"attachments": each}) for each in heavier)


@pytest.mark.parametrize("shape", list(SHAPES)[:4])
@pytest.mark.parametrize("key", ["volume_m3", "weight_kn"])
def test_a_makers_heavier_figure(shape, key):
    data = just_failing(shape)
    computed = getattr(check(data).reef, key)
    for more in (1.01, 1.03, 1.06, 1.1, 1.2):
        assert not passes(changed(data, "reef", **{key: more * computed}))


def moored(**sea):
    """The 2 m cube with tested coefficients, and no landing to slow the test."""
    return cube(site=site(**sea), hydro=HYDRO | {"cds": 2}, load_cases=[ON_BLOCKS])


def tuned_to_slide(**sea):
    """With the safety factor that this sea just fails."""
    return sea | {"safety_factor": 1.001 * check(moored(**sea)).stability.sliding}


@pytest.mark.parametrize(
    ("sea", "waves"),
    [
        pytest.param({"current": 0.27}, np.arange(5.2, 5.7, 0.1), id="waves alone"),
        pytest.param(
            {"current": 2.0, "tidal_current": True}, np.arange(0.6, 1.6, 0.2), id="tidal step"
        ),
    ],
)
def test_a_higher_wave(sea, waves):
    tuned = tuned_to_slide(wave=waves[0], **sea)
    results = [check(moored(**tuned | {"wave": wave})) for wave in waves]
    assert all(result.verdict == "fail" for result in results)
    # The standard's sea alone would have passed somewhere.
    assert max(result.stability.sliding for result in results) > tuned["safety_factor"]


def test_a_higher_wave_into_the_surf_zone():
    def sea(wave):
        return {
            "wave": wave,
            "offshore_wave_height_m": wave,
            "depth_m": 8,
            "current": 0,
            "slope": 0,
        }

    tuned = tuned_to_slide(**sea(1.99))
    for wave in np.arange(1.99, 2.3, 0.06):
        assert check(moored(**tuned | sea(wave))).verdict == "fail"


@pytest.mark.parametrize("crossing", [0, 90])
def test_a_stronger_current(crossing):
    tuned = tuned_to_slide(wave=4, current=0, crossing_angle_deg=crossing)
    for current in (0, 0.05, 0.15, 0.25, 0.3, 0.5, 0.8):
        assert check(moored(**tuned | {"current": current})).verdict == "fail"


def test_a_longer_life():
    def aged(years):
        sea = site(0, 0.2, 0, "sand", design_life_years=years)
        load = [ballast(60, members=["E-F"])]
        return box(2, 1, steel("BOX-125x125x6"), site=sea, attachments=load, load_cases=[ON_BLOCKS])

    years = check(aged(0)).corrosion.years_to_first_failure
    assert passes(aged(years - 0.5))
    assert not any(passes(aged(years + more)) for more in (0.5, 3, 60))


def test_more_tiers():
    verdicts = [passes(moored(wave=3, placement="stacked", tiers=tiers)) for tiers in (1, 2, 3)]
    assert verdicts[0]
    assert not verdicts[-1]
    assert verdicts == sorted(verdicts, reverse=True)


def strut(load):
    """A weightless pin-ended pipe."""
    supports = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]}
    case = {"name": "thrust", "term": "short", "self_weight": 0, "supports": supports}
    case["node_loads"] = [{"node": "B", "force_kn": [-load, 0, 0]}]
    geometry = {"nodes_m": {"A": [0, 0, 0], "B": [4, 0, 0]}, "members": members(["AB"])}
    return box(1, 1, steel("P-60.5x3.2"), load_cases=[case]) | {"geometry": geometry}


def test_a_stub_or_a_tie_in_one_plane_does_not_hold_a_strut():
    data = strut(first_failure(strut, 1, 60))
    nodes = {"M": [2, 0, 0], "S": [2, 0, 0.5]}
    assert not passes(with_parts(data, nodes, members(["MS"])))
    data["load_cases"][0]["supports"]["S"] = FIXED
    assert not passes(with_parts(data, nodes, members(["MS"], **PINNED)))


@each_shape
def test_a_stub_on_a_post_or_ridge(shape):
    data = just_failing(shape)
    nodes, pair = data["geometry"]["nodes_m"], data["geometry"]["members"][-1]["nodes"]
    middle = np.mean([nodes[name] for name in pair], axis=0)
    stub = {"M": middle.tolist(), "S": (middle + np.array([0.2, -0.2, 0])).tolist()}
    data = changed(data, "landing", velocity_m_s=1.02 * data["landing"]["velocity_m_s"])
    assert not passes(with_parts(data, stub, members(["MS"], "stub"), stub=steel("RB-16")))


def test_finer_division_of_a_curve():
    section = concrete(bar="D16", stirrup="D10", spacing=125)
    section["bars"]["cover_mm"] = 35
    speed = 1.002 * check(drum(12, section, fck=30)).safe_velocity_m_s
    for sides in (12, 18, 24):
        assert not passes(drum(sides, section, fck=30, landing={"velocity_m_s": speed}))

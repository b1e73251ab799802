"""Ways round a check that must stay closed."""

import math

import pytest

from tests.builders import HYDRO, check, total_reaction
from tests.verdicts.reefs import (
    BASE,
    TOP,
    ballast,
    box,
    changed,
    concrete,
    cube,
    drum,
    members,
    plate,
    reef,
    ring,
    site,
    steel,
    with_parts,
)


def departed(data):
    return {each.key for each in check(data).departures}


def doubted(data, words):
    return any(words in doubt for doubt in check(data).unchecked)


def test_on_a_slope_the_bottom_unit_holds_back_those_above_it():
    still = site(0, 0, 19, placement="stacked", tiers=3)
    result = check(cube(site=still, landing={"subgrade_kn_m2": 50_000}))
    # Its own weight is on the centre lines, and that of the other two is the real one.
    weight = (31.5 / 24 + 2 * 1.25) * (24 - 1.03 * 9.8)
    x, y, z = total_reaction(result.case("service"))
    slope = math.radians(19)
    assert (math.hypot(x, y), z) == pytest.approx(
        (weight * math.sin(slope), weight * math.cos(slope))
    )


def test_a_plate_without_its_normal_is_in_doubt_unless_it_is_narrow():
    deck = plate(1.7, 2, nodes=TOP)
    assert not doubted(cube(attachments=[deck]), "must be a plate")
    del deck["normal"]
    assert doubted(cube(attachments=[deck]), "must be a plate")
    assert not doubted(cube(attachments=[deck | {"width_m": 0.05}]), "must be a plate")


def test_an_arm_does_not_thin_out_a_deck():
    decked = cube(site=site(seabed="sand"), attachments=[plate(1.6, 2, nodes=TOP)])
    arm = with_parts(decked, {"T": [6, 6, 1.875]}, members(["GT"], "arm"), arm=steel("P-60.5x3.2"))
    assert doubted(decked, "lift") and doubted(arm, "lift")


def test_faces_keep_the_peak_under_a_member_that_loads_a_girder():
    points = {"A": [0, 0, 0], "B": [3, 0, 0], "C": [3, 1.5, 0], "D": [0, 1.5, 0]}
    points |= {"M": [1.5, 0, 0], "N": [1.5, 1.5, 0]}
    geometry = {"nodes_m": points, "members": members(ring(BASE)) + members(["MN"], "slab")}
    load = {
        "name": "load",
        "self_weight": 0,
        "supports": {"A": ["ux", "uy", "uz"], "B": ["uy", "uz"], "C": ["uz"], "D": ["uz"]},
        "node_loads": [{"node": node, "force_kn": [0, 0, -26]} for node in "MN"],
    }
    sections = {"frame": concrete(), "slab": concrete(width_mm=1000)}
    [case] = check(reef(geometry, sections, load_cases=[load], checks={"at": "faces"})).cases
    # P·l/4, less P·b/8 for the load's spread over the slab's width.
    assert abs(case.members["A-B"].checks["rebar"].values["My"]) == pytest.approx(
        26 * (3 / 4 - 1 / 8)
    )


@pytest.mark.parametrize(("shape", "height"), [("RB-16", 0.2), ("P-355.6x12.7", 6)])
def test_a_stub_props_nothing_whatever_it_weighs(shape, height):
    stub = {"M": [1.5, 0, 0], "T": [1.5, 0, height]}
    data = with_parts(box(3, 1.2, concrete()), stub, members(["MT"], "stub"), stub=steel(shape))
    assert set(check(data).case("face").reactions) == set(BASE)


@pytest.mark.parametrize("rungs", [[], ["PQ"]])
def test_a_handle_props_nothing(rungs):
    handle = {"M": [1.3, 0, 0], "N": [1.7, 0, 0], "T": [1.5, 0, 0.4]}
    handle |= {"P": [1.4, 0, 0.2], "Q": [1.6, 0, 0.2]}
    legs = members(["MT", "NT", *rungs], "handle")
    data = with_parts(box(3, 1.2, concrete()), handle, legs, handle=steel("RB-25"))
    assert set(check(data).case("face").reactions) == set(BASE)


def test_a_surf_velocity_in_deep_water_is_in_doubt():
    deep = cube(edition=2015, site=site(8.5, surf_velocity_m_s=1.0))
    assert doubted(deep, "surf_velocity_m_s")
    assert not doubted(changed(deep, "site", offshore_wave_height_m=11), "surf_velocity_m_s")


def test_a_weak_current_gives_no_more_safety_than_slack_water():
    slack, weak = (check(cube(site=site(5.55, current, 0))).stability for current in (0, 0.15))
    assert weak.sliding > slack.sliding == pytest.approx(weak.milder_sea.sliding)
    assert not weak.passes


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"reef": {"weight_kn": 37.4, "volume_m3": 1.25}}, "reef.volume_m3"),
        ({"attachments": [ballast(12, nodes=BASE) | {"volume_m3": 0}]}, "attachments[0].volume_m3"),
        ({"hydro": HYDRO | {"area_m2": 0.35}}, "hydro.area_m2"),
        ({"landing": {"velocity_m_s": 0.08}}, "landing.velocity_m_s"),
        ({"constants": {"gravity_m_s2": 11}}, "constants.gravity_m_s2"),
        ({"landing": {"attitudes": [{"name": "s", "azimuth_step_deg": 180}]}}, "landing.attitudes"),
    ],
)
def test_a_figure_that_steadies_or_spares_the_reef_is_listed(tables, key):
    assert departed(cube(site=site(), **tables)) == {key}


def test_a_finely_divided_ring_does_not_cross_itself():
    face = {"attitudes": ["face"]}
    assert not doubted(drum(48, concrete(), radius=0.8, landing=face), "cross or nearly meet")


@pytest.mark.parametrize("size", [1.7, 1.9, 2.1, 2.2, 2.3])
def test_the_safe_speed_passes_to_the_last_digit(size):
    speed = check(cube(size)).safe_velocity_m_s
    assert check(cube(size, landing={"velocity_m_s": speed})).verdict == "pass"

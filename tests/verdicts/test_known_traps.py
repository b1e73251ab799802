"""Reefs on which the standard's method alone gives the wrong verdict.

The figures come from closed forms or a second solver.
"""

import numpy as np
import pytest
from pytest import approx

from tests.builders import FIXED, cantilever, check
from tests.verdicts import by_hand
from tests.verdicts.reefs import (
    BASE,
    ON_BLOCKS,
    PINNED,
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

CHEVRONS = list(zip("ABBCCDDA", ["EF", "EF", "FG", "FG", "GH", "GH", "HE", "HE"], strict=True))


def failing(result):
    return {finding.check.name for finding in result.failures}


def trestle(brace, joist, deck):
    """A ballasted 6 m base under a 4 m top, with pinned chevrons and two crossed joists."""
    data = box(6, 4, steel("H-200x200x8x12"), inset=1)
    data["geometry"]["members"][:4] = members(ring(BASE), "sill")
    nodes = {"EF": [3, 1, 4], "FG": [5, 3, 4], "GH": [3, 5, 4], "HE": [1, 3, 4], "O": [3, 3, 4]}
    parts = members(CHEVRONS, "brace", **PINNED) + members(["EG", "FH"], "joist")
    sections = {"sill": steel("H-250x250x9x14"), "brace": steel(brace), "joist": steel(joist)}
    return with_parts(data, nodes, parts, **sections) | {
        "attachments": [deck | {"members": ["E-G", "F-H"]}, ballast(96, nodes=BASE, area_m2=4)],
        "landing": {"velocity_m_s": 0.5, "subgrade_kn_m2": 40_000},
    }


def test_a_site_beside_load_cases_is_checked():
    result = check(cube(site=site(6, 0.5, 2, "rubble", depth_m=30), load_cases=[ON_BLOCKS]))
    assert result.verdict == "fail"
    assert result.stability.sliding == approx(0.46, abs=0.005)
    assert result.stability.overturning < 1


def test_a_brace_tied_only_in_its_plane_buckles_out_of_it():
    shade = plate(2, 6, volume_m3=0.25, width_m=1)
    data = trestle("P-48.6x4", "H-200x200x8x12", shade)
    xyz = data["geometry"]["nodes_m"]
    middles = {foot + top: (np.add(xyz[foot], xyz[top]) / 2).tolist() for foot, top in CHEVRONS}
    ties = zip(middles, "EFFGGHHE", strict=True)
    hinges = PINNED | {"release_j": ["mx", "my", "mz"]}
    data = with_parts(data, middles, members(ties, "brace", **hinges))
    lowered = {"name": "edge", "tilt_deg": 45}
    result = check(changed(data, "landing", attitudes=[lowered]))
    assert result.verdict == "fail"
    # The brace buckles at 10.66 kN and carries 31.2.
    assert result.utilisation > 31.2 / 10.66
    assert result.case("edge").buckling_factor < 1


def test_a_frame_that_sways():
    baskets = ballast(138, nodes=TOP, area_m2=4)
    landing = {"attitudes": ["face"], "velocity_m_s": 0.5}
    result = check(box(4, 4, steel("P-89.1x4.2"), attachments=[baskets], landing=landing))
    assert result.verdict == "fail"
    assert result.case("face").buckling_factor == approx(0.848, rel=0.01)


def test_a_mast_that_the_elastica_puts_over_its_allowable_stress():
    tip = {"nodes": ["T"], "weight_kn": 0.0098, "volume_m3": 0, "area_m2": 0}
    data = cube(section=concrete(bar="D16"), attachments=[tip])
    data["materials"]["steel"]["grade"] = "SM490Y"
    mast = members(["ET"], "mast")
    result = check(with_parts(data, {"T": [0.125, 0.125, 3.875]}, mast, mast=steel("RB-16")))
    assert result.verdict == "fail"
    assert 436 / 420 <= result.utilisation < 1.1


def test_an_angle_fixed_by_one_leg():
    data = box(1.5, 1.5, steel("BOX-100x100x4.5"))
    data["attachments"] = [ballast(60, nodes=TOP, area_m2=2.25)]
    braces = members(["AF", "BG", "CH", "DE"], "brace", **PINNED)
    result = check(with_parts(data, {}, braces, brace=steel("L-90x90x7")))
    assert result.verdict == "fail"
    assert result.utilisation == approx(1.37, abs=0.03)


def test_a_deck_carries_its_own_added_mass():
    data = trestle("L-130x130x9", "H-125x125x6.5x9", plate(4, 11.1))
    result = check(changed(data, "landing", attitudes=["face"]))
    face = result.case("face")
    joist = face.members["E-G"]
    assert result.verdict == "fail"
    assert face.impact.own_inertia
    # Four ends carry about 315 kN of deck, and the joists' own few.
    assert 4 * joist.shear_z_kn == approx(315, rel=0.05)
    assert joist.utilisation == approx(2.8, rel=0.05)


def test_a_slab_drawn_as_a_member_is_a_plate():
    slab = concrete(width_mm=1000, depth_mm=150)
    slab["bars"]["count"] = 12
    del slab["stirrups"]
    ends = {"P": [0.125, 1, 1.875], "Q": [1.875, 1, 1.875]}
    frame = cube(section=concrete(stirrup="D10", spacing=150))
    result = check(with_parts(frame, ends, members(["PQ"], "slab"), slab=slab))
    assert result.verdict == "fail"
    assert result.case("edge").impact.k == approx(4.56, abs=0.03)
    # The standard's state gives 1.08, and the slab's own inertia adds to it.
    assert result.case("edge").impact.own_inertia
    assert 1.08 < result.utilisation < 1.2


def test_a_round_rim_lands_on_its_vertices():
    section = concrete(bar="D16", stirrup="D10", spacing=125)
    result = check(drum(12, section, fck=30, landing={"attitudes": ["edge", "corner"]}))
    edge = result.case("edge")
    assert result.verdict == "fail"
    assert sorted(state.azimuth_deg for state in edge.states) == approx(np.arange(0, 360, 15))
    assert result.case("corner").utilisation == approx(1.55, abs=0.02)
    assert edge.utilisation > 1.55


def test_a_makers_volume_loads_the_frame():
    result = check(cube(2.3, reef={"volume_m3": 1.8}))
    assert result.verdict == "fail"
    assert result.utilisation == approx(1.13, abs=0.005)


def test_a_makers_weight_brings_its_buoyancy():
    result = check(cube(site=site(4.8, seabed="rubble"), reef={"weight_kn": 33.4}))
    assert result.verdict == "fail"
    assert result.reef.submerged_weight_kn == approx(33.4 * (1 - by_hand.WATER / 24))
    assert result.stability.sliding == approx(1.14, abs=0.005)


def test_a_tall_reef_meets_the_wind_without_a_site():
    tower = {"template": "tower", "height_m": 30, "base_m": 8, "top_m": 3, "levels": 6}
    tower |= {"section": "ring", "post_section": "leg"}
    sections = {"ring": steel("P-216.3x8.2"), "leg": steel("P-355.6x12.7")}
    result = check(reef(tower, sections, landing={"attitudes": ["face"]}))
    assert result.verdict == "fail"
    assert result.case("wind").governing.check.limit == approx(0.47, abs=0.005)


@pytest.mark.parametrize(
    ("seabed", "verdict"), [("gravel", "fail"), ("fine_gravel", "pass"), ("sand", "pass")]
)
def test_sliding_is_waived_only_on_a_fine_bed(seabed, verdict):
    result = check(cube(site=site(5.5, seabed=seabed)))
    assert result.verdict == verdict
    assert result.stability.sliding == approx(0.83, abs=0.005)


def test_a_lower_wave_can_slide_a_reef_that_the_design_wave_does_not():
    result = check(cube(site=site(5.4, 0.27, seabed="rubble")))
    milder = result.stability.milder_sea
    assert result.verdict == "fail"
    assert result.stability.sliding > 1.2
    assert milder.sliding <= 1.03
    assert milder.flows["sliding"].wave_height_m == approx(5.3, abs=0.1)


def test_an_off_centre_reef_hangs_on_three_slings():
    data = cube(3.0, lifting={"points": TOP}, landing={"velocity_m_s": 0.3, "attitudes": ["face"]})
    result = check(data | {"attachments": [ballast(4, members=["E-F"], area_m2=0.5)]})
    slings = result.case("lifting on two slings").slings_kn
    assert result.verdict == "fail"
    assert result.utilisation == approx(1.145, abs=0.001)
    assert sorted(slings.values()) == approx([0, 2.95, 37.15, 39.45], abs=0.01)


def test_bars_listed_twice():
    corners = [{"y_mm": y, "z_mm": z, "size": "D13"} for y in (-88, 88) for z in (-88, 88)]
    section = concrete(bars={"grade": "SD295", "positions": corners * 2})
    assert failing(check(cube(section=section, landing={"velocity_m_s": 1.3}))) == {"bar_gap"}


def test_a_stirrup_thicker_than_the_cover():
    # Meant as two legs of 9 mm, this reads as one bar of 92 mm.
    section = concrete(bar="D25", stirrup="φ9-2")
    del section["material"]
    data = cantilever(section, {"type": "concrete", "fck_mpa": 24}, 0.2, force=(0, 0, -40))
    data["load_cases"][0]["term"] = "long"
    result = check(data)
    assert result.verdict == "fail"
    assert {finding.case for finding in result.failures} == {"detailing"}


@pytest.mark.parametrize("grade", ["SR235", "SD295", "SD345"])
def test_round_bars_take_a_round_bars_grade_and_bond(grade):
    section = concrete(bar="φ13")
    section["bars"]["grade"] = grade
    result = check(cube(2.2, section))
    checks = result.case("edge").members["E-F"].checks
    assert result.verdict == "fail"
    assert result.utilisation == approx(1.126, abs=0.001)
    assert checks["rebar"].limit == approx(1.65 * 137)
    assert checks["bond"].limit == approx(2.0 * 1.6 / 2)


def test_a_soft_bed_passes_as_a_departure():
    result = check(cube(section=concrete(bar="D10"), landing={"subgrade_kn_m2": 5000}))
    [departure] = result.departures
    assert result.verdict == "pass"
    assert (departure.value, departure.standard) == (5000, 30_000)


def test_no_lateral_buckling_about_the_weak_axis():
    supports = {"A": FIXED[:4], "B": ["uy", "uz"]}
    load = [{"member": "m", "load_kn_m": [0, 0, -2.5]}]
    data = cantilever("H-200x100x5.5x8", supports=supports, member_loads=load)
    data["geometry"]["members"][0]["roll_deg"] = 90
    result = check(data)
    assert result.verdict == "pass"
    # wl²/8 over the published Z of 26.7 cm³.
    assert result.utilisation == approx(2.5 * 4**2 / 8 * 1e3 / 26.7 / 280, rel=0.003)


@pytest.mark.parametrize(
    ("at", "verdict", "ratio"), [("centres", "fail", 1.155), ("faces", "pass", 0.978)]
)
def test_the_3_m_cube_passes_only_at_its_faces(at, verdict, ratio):
    result = check(cube(3, concrete(300, "D16", "D10", 250), fck=21, checks={"at": at}))
    assert result.verdict == verdict
    assert result.utilisation == approx(ratio, abs=0.001)

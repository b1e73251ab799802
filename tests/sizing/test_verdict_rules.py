"""The search under buckling, cover to stirrups, and designs that are only incomplete."""

from itertools import product

import pytest

import reeffem
from reeffem.sizing.summary import summary
from tests.sizing.reefs import ROUGH_SITE, concrete, cube, every_result, lightest, size, steel

PIPES = [f"P-{each}" for each in ("48.6x3.2", "60.5x3.2", "76.3x3.2", "89.1x3.2", "101.6x4")]
PIPES += ["P-114.3x4.5", "P-139.8x4.5", "P-165.2x5"]
FIXED = ["ux", "uy", "uz", "rx", "ry", "rz"]
CALM_SITE = ROUGH_SITE | {"wave_height_m": 0, "current_m_s": 0.1}


def frame(sections, nodes, members, supports, forces):
    loads = [{"node": node, "force_kn": force} for node, force in forces.items()]
    case = {"name": "load", "supports": supports, "node_loads": loads}
    listed = [{"nodes": list(ends), "section": name} for ends, name in members.items()]
    geometry = {"nodes_m": nodes, "members": listed}
    return cube() | {"sections": sections, "geometry": geometry, "load_cases": [case]}


def cantilever(section, height_m, force_kn):
    nodes = {"A": [0, 0, 0], "B": [0, 0, height_m]}
    return frame({"post": section}, nodes, {"AB": "post"}, {"A": FIXED}, {"B": force_kn})


def test_a_beam_is_enlarged_for_the_columns_that_it_restrains():
    hinged, braced = ["ux", "uy", "uz", "rx", "rz"], ["uy"]
    data = frame(
        {"post": steel("P-139.8x4.5"), "beam": steel(PIPES[0])},
        {"A": [0, 0, 0], "B": [0, 0, 4], "C": [2, 0, 4], "D": [2, 0, 0]},
        {"AB": "post", "DC": "post", "BC": "beam"},
        {"A": hinged, "D": hinged, "B": braced, "C": braced},
        dict.fromkeys("BC", (0, 0, -50)),
    )
    options = [steel(each) for each in PIPES]
    [best] = lightest(every_result(data, post=options, beam=options))
    found = size(data, 40, post={"shape": PIPES}, beam={"shape": PIPES})
    assert found.before.cases[0].buckling_factor < 2 and found.before.verdict == "fail"
    assert found.model.sections == best.model.sections
    assert found.model.sections["beam"].shape != PIPES[0]


def test_bars_of_a_slender_column_match_brute_force():
    data = cantilever(concrete(), 5, (0.6, 0, -60))
    sides, bars = [175, 200, 225, 250], ["D10", "D13", "D16", "D19", "D22"]
    found = size(data, post={"side_mm": sides, "bars": [{"size": each} for each in bars]})
    options = [concrete(side, size=bar) for side, bar in product(sides, bars)]
    best = lightest(every_result(data, post=options))[0]
    assert found.after.governing.check.name in ("second_order", "sway")
    assert found.exhaustive and found.model.sections == best.model.sections


def test_no_other_bars_are_tried_in_a_frame_that_buckles():
    data = cantilever(concrete(150), 6, (0, 0, -60))
    found = size(data, post={"bars": [{"size": each} for each in ("D10", "D13", "D16")]})
    assert not found.passes and found.after.cases[0].buckling_factor < 1
    assert found.analyses == 1


def test_stirrups_that_carry_shear_are_given_their_cover():
    section = concrete(cover_mm=25, count=8) | {"stirrups": {"size": "D13", "spacing_mm": 100}}
    found = size(cantilever(section, 0.15, (30, 0, 0)))
    assert [each.check.name for each in found.before.failures] == ["stirrup_cover"]
    post = found.model.sections["post"]
    assert post.width_mm < 250 and post.bars.cover_mm == 40


def test_stirrups_that_carry_none_leave_the_cover_alone():
    data = cube(concrete() | {"stirrups": {"size": "D6", "spacing_mm": 200}})
    data["landing"] = {"velocity_m_s": 0.3}
    assert size(data).model.sections["frame"].bars.cover_mm == 30


def test_members_that_stand_too_close_are_made_thinner():
    found = size(cube(concrete(500), concrete(500), site=CALM_SITE), 20)
    assert "within three widths" in found.before.unchecked[0]
    assert found.passes and reeffem.check(found.model).verdict == "pass"


def test_a_member_that_turns_too_far_is_made_stiffer():
    data = cantilever(steel(PIPES[0]), 24, (0.025, 0, 0))
    data["load_cases"][0]["self_weight"] = 0
    found = size(data, 20, post={"shape": PIPES})
    assert found.before.verdict == "incomplete" and "turns by" in found.before.unchecked[0]
    [best] = lightest(every_result(data, post=map(steel, PIPES)))
    assert found.model.sections == best.model.sections


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"site": {"depth_m": 40, "wave_height_m": 0}}, "Give each, even if it is 0"),
        ({"site": CALM_SITE | {"seabed": "rubble"}}, "Give landing.subgrade_kn_m2"),
        ({"site": CALM_SITE | {"safety_factor": 0.12}}, "less than bare equilibrium"),
    ],
)
def test_a_model_that_is_incomplete_whatever_its_sections_says_so_at_once(tables, words):
    found = size(cube(**tables))
    assert (found.passes, found.exhaustive, found.analyses) == (False, True, 0)
    [note] = found.notes
    assert "whatever its sections" in note and words in note
    assert any(note in line for line in summary(found, None, "en"))


def test_a_doubt_that_no_size_removes_ends_a_large_search_early():
    plain = {key: value for key, value in concrete().items() if key != "bars"}
    found = size(cube(concrete(), plain), 30)
    assert not found.passes and found.analyses <= 4
    assert any("for the same reason" in note and "no bars" in note for note in found.notes)


def test_a_design_must_also_carry_the_weight_that_only_the_maker_counted():
    sides = {"side_mm": [175, 250, 300]}
    assert size(cube(), frame=sides).model.sections["frame"].width_mm == 175
    found = size(cube(reef={"weight_kn": 44}), frame={"side_mm": [175]})
    assert not found.passes and any("but not, as shown" in note for note in found.notes)
    found = size(cube(reef={"weight_kn": 31}), frame={"side_mm": [225]})
    assert found.passes and any("passes with that weight too" in note for note in found.notes)


def test_an_angle_keeps_its_connection():
    data = cantilever(steel("L-100x100x10", connection="concentric"), 1, (0, 0, -1))
    found = size(data, post={"shape": ["L-90x90x10"]})
    assert found.after.model.sections["post"].connection == "concentric"

"""What is offered, what is skipped and what is refused."""

import pytest

import reeffem
from reeffem.reef.resolve import resolve_sections
from reeffem.sizing.groups import find_groups
from tests.sizing.reefs import concrete, cube, size, steel

PLACED = [{"y_mm": y, "z_mm": z} for y in (-85, 85) for z in (-85, 85)]


def offered(section):
    [group] = find_groups(reeffem.from_dict(cube(section)))
    return [each for layouts in group.outlines for each in layouts], group


def test_a_check_ignores_the_table():
    lists = {"sections": {"frame": {"side_mm": [150]}}}
    plain, sized = (reeffem.check(reeffem.from_dict(cube(**t))) for t in ({}, {"sizing": lists}))
    assert sized.utilisation == plain.utilisation and sized.warnings == plain.warnings


def test_candidates_that_cannot_be_built_are_skipped_and_counted():
    # No room for bars in the first, and no opening in the cube with the last.
    found = size(
        cube(concrete(size="D10"), landing={"velocity_m_s": 3}), frame={"side_mm": [70, 250, 1000]}
    )
    assert (found.skipped, found.analyses) == (2, 1)


@pytest.mark.parametrize(
    ("lists", "field", "words"),
    [
        ({"frme": {}}, "frme", "Did you mean 'frame'"),
        ({"frame": {"sides_mm": [200]}}, "frame.sides_mm", "side_mm"),
        ({"frame": {"side_mm": []}}, "frame.side_mm", "at least 1"),
        ({"frame": {"side_mm": [float("nan")]}}, "frame.side_mm[0]", "finite"),
        ({"frame": {"side_mm": [200], "depth_mm": [200]}}, "frame.side_mm", "either"),
        ({"frame": {"side_mm": [60]}}, "frame", "no candidate can be built"),
        ({"frame": {"diameter_mm": [200]}}, "frame.diameter_mm", "side_mm"),
        ({"frame": {"shape": ["P-60.5x4"]}}, "frame.shape", "does not apply"),
        ({"frame": {"bars": [{}, {"size": "D14"}]}}, "frame.bars[1].size", "D14"),
        ({"frame": {"bars": [{"grade": "SD354"}]}}, "frame.bars[0].grade", "SD345"),
        ({"frame": {"bars": [{}, {"count": 5}]}}, "frame.bars[1].count", "even"),
        ({"frame": {"stirrups": [{"size": "D6"}]}}, "frame.stirrups[0].spacing_mm", "missing"),
        ({"post": {"shape": ["P-60.5x4", "Q-60x4"]}}, "post.shape[1]", "not a known shape"),
        ({"post": {"shape": ["P-60.5x4", "P-4x60.5"]}}, "post.shape[1]", "no such shape"),
        ({"post": {"bars": [{"size": "D10"}]}}, "post.bars", "shape"),
        ({"frame": {"width_mm": [200] * 200, "depth_mm": [200] * 200}}, "frame", "limit"),
    ],
)
def test_a_slip_is_an_error(lists, field, words):
    with pytest.raises(reeffem.InputError, match=words) as caught:
        size(cube(concrete(), steel("P-114.3x4.5")), **lists)
    assert caught.value.field == f"sizing.sections.{field}"


@pytest.mark.parametrize(
    "shape",
    ["H-150x150x7x10", "C-100x50x5x7.5", "L-70x70x7", "P-100x5", "BOX-90x4", "FB-9x90", "RB-30"],
)
def test_steel_ladders_keep_the_kind_and_the_present_size(shape):
    candidates, group = offered(steel(shape))
    assert {each.section.shape.kind for each in candidates} == {shape.split("-")[0]}
    assert shape in [each.table.shape for each in candidates]
    assert len(candidates) >= 9 and group.skipped == 0


def test_a_new_steel_shape_stays_sealed_but_loses_the_old_radius():
    data = cube(steel("BOX-150x150x9", sealed=True, root_radius_mm=20))
    frame = size(data, frame={"shape": ["BOX-100x100x9"]}).after.model.sections["frame"]
    assert (frame.sealed, frame.root_radius_mm) == (True, None)


def test_the_concrete_ladder_keeps_stirrups_and_cover_legal():
    candidates, _ = offered(concrete(300) | {"stirrups": {"size": "D6", "spacing_mm": 275}})
    assert {each.table.width_mm for each in candidates} >= {150, 300, 600}
    for each in candidates:
        table = each.table
        assert table.stirrups.spacing_mm < table.width_mm == table.depth_mm
        assert table.bars.cover_mm >= max(30, each.section.bars.diameters.max())
        assert each.section.bars.areas.sum() <= 0.04 * table.width_mm**2


def test_weak_concrete_stays_thick_enough_for_the_detailing_rule():
    data = cube(concrete(300))
    data["materials"]["concrete"]["fck_mpa"] = 18
    assert reeffem.size(reeffem.from_dict(data)).model.sections["frame"].width_mm == 250


def test_bars_placed_one_by_one_keep_their_cover():
    section = concrete() | {"bars": {"grade": "SD295", "size": "D13", "positions": PLACED}}
    frame = resolve_sections(size(cube(section), frame={"side_mm": [200]}).model)["frame"]
    assert abs(frame.bars.positions).tolist() == [[60, 60]] * 4


def test_an_allowable_stress_does_not_pass_to_another_grade():
    data = cube(concrete(grade="SD390", allowable_mpa=230))
    found = size(data, frame={"bars": [{"grade": "SD295"}]})
    assert found.after.governing.check.limit == pytest.approx(1.65 * 176)

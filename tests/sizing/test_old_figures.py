"""Figures measured on the old sections must not vouch for new ones."""

import pytest

import reeffem
from tests.sizing.reefs import HYDRO, ROUGH_SITE, concrete, cube, every_result, lightest, size

STATED = {"reef": {"volume_m3": 1.39}, "landing": {"plan_area_m2": 3.5}}


def test_new_outlines_use_computed_figures():
    found = size(cube(**STATED), frame={"side_mm": [200]})
    assert found.removed == ("reef.volume_m3", "landing.plan_area_m2")
    # Eight corner blocks and twelve members between them.
    assert found.after.reef.volume_m3 == pytest.approx(8 * 0.2**3 + 12 * 1.6 * 0.2**2)
    assert found.after.utilisation == next(every_result(cube(), frame=[concrete(200)])).utilisation


def test_new_bars_alone_keep_them():
    found = size(cube(**STATED), frame={"bars": [{"size": "D16"}]})
    assert found.removed == () and found.after.reef.volume_m3 == pytest.approx(1.39)


def test_a_makers_weight_does_not_hold_a_lighter_reef_down():
    data = cube(site=ROUGH_SITE, reef={"weight_kn": 60})
    found = size(data, frame={"side_mm": [200]})
    assert found.before.stability.passes and not found.passes


def test_a_new_section_is_no_way_round_a_tested_force():
    site = ROUGH_SITE | {"wave_height_m": 3}
    assert lightest(every_result(cube(site=site), frame=[concrete(225)]))
    found = size(cube(site=site, hydro=HYDRO | {"area_m2": 12}), frame={"side_mm": [225]})
    assert not found.passes and found.after.governing.case == "stability"


def test_a_tested_force_does_not_vouch_for_a_new_section():
    data = cube(site=ROUGH_SITE, hydro=HYDRO | {"area_m2": 1})
    found = size(data, frame={"side_mm": [200, 250]})
    assert found.model.sections["frame"].width_mm == 250 and found.model.hydro


def test_a_cells_widths_are_refused():
    data = cube(site=ROUGH_SITE, spacing={"cell_gaps_m": [1.5] * 2, "cell_widths_m": [0.25] * 2})
    with pytest.raises(reeffem.InputError, match="present sections"):
        size(data)


@pytest.mark.parametrize(
    ("weight_kn", "side_mm", "told"), [(41, 200, True), (41, 250, False), (30, 200, False)]
)
def test_weight_that_only_the_maker_counted_is_not_lost_in_silence(weight_kn, side_mm, told):
    found = size(cube(reef={"weight_kn": weight_kn}), frame={"side_mm": [side_mm]})
    lost = [note for note in found.notes if "maker's figures gave" in note]
    assert ["11 kN more" in note for note in lost] == [True] * told

"""The search against brute force, and what it claims about itself."""

from itertools import product
from pathlib import Path

import pytest

import reeffem
from reeffem.sizing import trials
from tests.sizing.reefs import ROUGH_SITE, concrete, cube, every_result, lightest, size, steel

AREAS = {"D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5}
PIPES = ["P-48.6x3.2", "P-60.5x4", "P-76.3x3.2", "P-89.1x4.2", "P-114.3x4.5", "P-139.8x6"]
EIGHT = {"template": "lattice", "cells": [1, 1, 1], "cell_m": 2.0}


@pytest.mark.parametrize(
    "tables",
    [
        {"landing": {"velocity_m_s": 1.0}},
        {"landing": {"attitudes": ["corner"], "velocity_m_s": 0.4}},
        {"lifting": {"points": list("EFGH"), "fck_mpa": 12}},
        {"geometry": EIGHT | {"section": "frame", "post_section": "post"}},
    ],
    ids=["fast", "corner", "young", "lattice"],
)
def test_two_concrete_groups_match_brute_force(tables):
    data = cube(concrete(), concrete(), **tables)
    widths, depths, sides, bars = [150, 250], [175, 250], [150, 225], ["D16", "D10", "D13"]
    layouts = [{"size": each} for each in bars]
    found = size(
        data,
        frame={"width_mm": widths, "depth_mm": depths, "bars": layouts},
        post={"side_mm": sides, "bars": layouts},
    )
    results = every_result(
        data,
        frame=[concrete(w, d, size=bar) for w, d, bar in product(widths, depths, bars)],
        post=[concrete(side, size=bar) for side, bar in product(sides, bars)],
    )

    def bar_area(result):
        sections = result.model.sections
        return 2 * AREAS[sections["frame"].bars.size] + AREAS[sections["post"].bars.size]

    assert found.passes and found.exhaustive and found.designs == 72
    assert found.model.sections == min(lightest(results), key=bar_area).model.sections
    assert found.analyses < 36


@pytest.mark.parametrize("max_analyses", [1000, 60], ids=["in order", "local search first"])
def test_steel_groups_match_brute_force(max_analyses):
    data = cube(steel(PIPES[-1]), steel(PIPES[-1]), landing={"velocity_m_s": 1.2})
    found = size(data, max_analyses, frame={"shape": PIPES}, post={"shape": PIPES[::-1]})
    options = [steel(each) for each in PIPES]
    [best] = lightest(every_result(data, frame=options, post=options))
    assert best.model.sections["frame"].shape != PIPES[0]
    assert found.exhaustive and found.model.sections == best.model.sections


def test_stability_makes_the_reef_heavier():
    data, sides = cube(concrete(200), site=ROUGH_SITE), list(range(150, 551, 50))
    found = size(data, frame={"side_mm": sides})
    [best] = lightest(every_result(data, frame=[concrete(side) for side in sides]))
    assert [each.case for each in found.before.failures] == ["stability"]
    assert found.after.reef.weight_kn == best.reef.weight_kn > found.before.reef.weight_kn


def test_a_pass_between_failures_is_found():
    data = cube(lifting={"points": list("EFGH"), "dynamic_factor": 2.5})
    sides = [200, 300, 600]
    verdicts = [each.verdict for each in every_result(data, frame=map(concrete, sides))]
    assert verdicts == ["fail", "pass", "fail"]
    assert size(data, frame={"side_mm": sides}).model.sections["frame"].width_mm == 300


def test_equal_weights_take_the_least_reinforcement():
    links = [{"size": "D6", "spacing_mm": spacing} for spacing in (100, 200, 250)]
    bars = [{"size": name} for name in ("D19", "D13", "D10")]
    frame = size(cube(), frame={"bars": bars, "stirrups": links}).model.sections["frame"]
    # D13 works at 218 of 290 N/mm², so D10 cannot; and stirrups must be closer than the side.
    assert (frame.bars.size, frame.stirrups.spacing_mm) == ("D13", 200)


def test_an_unchecked_design_is_no_pass():
    found = size(cube(steel("RB-60")), frame={"shape": ["RB-75", "RB-100"]})
    assert (found.passes, found.model, found.after.verdict) == (False, None, "incomplete")


def test_when_nothing_passes_the_nearest_is_the_least_overstressed():
    data, sides = cube(landing={"velocity_m_s": 3.0}), [150, 200, 300]
    found = size(data, frame={"side_mm": sides})
    least = min(each.utilisation for each in every_result(data, frame=map(concrete, sides)))
    assert found.exhaustive and not found.passes
    assert found.after.utilisation == pytest.approx(least)


def test_a_search_cut_short_says_so():
    data = cube(steel(PIPES[-1]), steel(PIPES[-1]), landing={"velocity_m_s": 1.2})
    found = size(data, 3, frame={"shape": PIPES}, post={"shape": PIPES})
    assert found.passes and not found.exhaustive and found.analyses == 3
    assert reeffem.check(found.model).verdict == "pass"


def test_a_design_that_the_solver_lost_spoils_the_proof(monkeypatch):
    analyse = trials.analyse

    def fragile(model, detail):
        if model.sections["frame"].width_mm == 200:
            raise reeffem.SolverError("no equilibrium")
        return analyse(model, detail)

    monkeypatch.setattr(trials, "analyse", fragile)
    found = size(cube(), frame={"side_mm": [200, 250]})
    assert (found.passes, found.exhaustive, found.skipped) == (True, False, 1)


def test_sections_that_are_not_named_stay():
    found = size(cube(concrete(), concrete(225)), frame={})
    assert found.model.sections["post"] == found.before.model.sections["post"]
    assert found.model.sections["frame"].width_mm < 250


def test_the_bounded_search_finds_the_lightest_of_a_space_too_large_to_prove():
    model = reeffem.load(Path(reeffem.__file__).parent / "starters" / "frame.toml")
    data = model.model_dump(exclude_unset=True)
    bounded, whole = size(data, 40), size(data, 2000)
    assert whole.exhaustive and not bounded.exhaustive
    assert bounded.model.sections == whole.model.sections

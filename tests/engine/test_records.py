"""The printed working adds up, and every default is shown."""

import json
import math
import pickle
import re

import pytest

import reeffem
from reeffem.output.conditions import conditions
from tests.builders import MODELS, ROOT, SITE, check, cube, lopsided, sample

FUNCTIONS = {"sqrt": math.sqrt, "cos": math.cos, "sin": math.sin, "pi": math.pi}
SPELLING = {
    "·": "*",
    "−": "-",
    "²": "**2",
    "³": "**3",
    "⁶": "**6",
    "^": "**",
    "√": "sqrt",
    "π": "pi",
    "°": "*pi/180",
}


def every_check(result):
    yield from (
        check
        for case in result.cases
        for member in case.members.values()
        for check in member.checks.values()
    )
    yield from (case.governing.check for case in result.cases)
    yield from (finding.check for finding in result.detailing)
    yield from result.stability.checks.values()
    yield from [result.fatigue.check] if result.fatigue else []


@pytest.mark.parametrize(
    "data",
    [
        sample("steel-frame"),
        sample("multi-cell"),
        lopsided(0, ("C-150x75x6.5x10", "BOX-150x100x6", "P-60.5x3.2")) | {"site": SITE},
    ],
)
def test_each_formula_gives_the_number_beside_it(data):
    result, compiled = check(data), {}
    for found in every_check(result):
        assert found.ratio == pytest.approx(
            min(found.demand / max(found.limit, 1e-300), 999), rel=1e-6, abs=1e-9
        )
        for step in found.rule.steps:
            if "cracked(" in step or "column(" in step or found.limit in (0, 999):
                continue
            if step not in compiled:
                parts = re.split(r"(\{[^}]+\})", step)
                code = "".join(
                    f"v[{part[1:-1]!r}]"
                    if part[:1] == "{"
                    else part.translate(str.maketrans(SPELLING))
                    for part in parts
                )
                compiled[step] = compile(code.replace(" = ", ", "), step, "eval")
            shown, worked = eval(compiled[step], FUNCTIONS | {"v": found.values})
            assert shown == pytest.approx(worked, rel=1e-9, abs=1e-9), step
    assert len(compiled) > 15


def test_defaults_are_marked_with_their_standing():
    rows = {
        row.key: (row.value, row.standing)
        for row in conditions(check(cube(site=SITE, lifting={"points": list("EFGH")})))
    }
    assert rows["landing.velocity_m_s"] == (0.8, None)
    assert rows["lifting.dynamic_factor"] == (1.3, "D")
    assert rows["factors.bars_short"] == (1.65, "S")
    assert rows["site.friction"] == (0.6, "T")
    assert rows["materials.concrete.allowable_compression_mpa"] == (9, "T")
    assert rows["sections.frame.bars.allowable_mpa"] == (176, "T")


@pytest.mark.parametrize(
    "path",
    [*sorted(MODELS.glob("*.toml")), *sorted(ROOT.glob("reeffem/starters/*.toml"))],
    ids=lambda path: path.stem,
)
def test_shipped_models_pass_and_give_strict_json(path):
    result = reeffem.check(reeffem.load(path))
    data = json.loads(json.dumps(reeffem.to_dict(result), allow_nan=False))
    assert data["verdict"] == ("incomplete" if path.stem == "hemisphere" else "pass")
    for case in data["cases"]:
        assert case["governing"]["state"] in (case["state"], None)
        if case["members"]:
            assert case["utilisation"] == max(
                member["utilisation"] for member in case["members"].values()
            )


@pytest.mark.parametrize("name", ["steel-frame", "hybrid-tower"])
def test_the_steel_models_run_every_situation(name):
    result = check(sample(name))
    assert {case.situation for case in result.cases} == {"landing", "lifting", "wind", "service"}
    assert result.stability and result.fatigue and result.corrosion.years_to_first_failure > 30


def test_a_result_survives_pickling():
    result = check(cube(site=SITE))
    assert reeffem.to_dict(pickle.loads(pickle.dumps(result))) == reeffem.to_dict(result)


def test_load_cases_stand_in_place_of_the_landing_alone():
    data = cube(
        site=SITE,
        load_cases=[{"name": "blocks", "supports": {name: ["ux", "uy", "uz"] for name in "ABCD"}}],
    )
    assert [case.name for case in check(data).cases] == ["face", "edge", "service", "blocks"]
    del data["landing"]
    result = check(data)
    assert [case.name for case in result.cases] == ["blocks", "service"]
    assert result.not_run == ("landing", "lifting")

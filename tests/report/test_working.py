"""A reviewer with a calculator gets what is printed."""

import math
import re

import numpy as np
import pytest

import reeffem
from reeffem.checks.concrete import REBAR
from reeffem.checks.rules import FRAME_BUCKLING
from reeffem.checks.stability import SLIDING
from reeffem.output.report.frame.cases import case_pages
from reeffem.output.report.frame.speed_curve import speed_curve
from reeffem.output.report.kinds import contents_of
from reeffem.output.report.legend import legend
from reeffem.output.report.numbers import compared, number
from reeffem.output.report.typesetting import typeset
from reeffem.output.report.working import check_steps
from tests.export.reefs import top_heavy
from tests.report.reefs import MODELS, checked

_PHASES = np.linspace(0, 2 * math.pi, 20_001)
_SIN, _COS = np.sin(_PHASES), np.cos(_PHASES)
_CALCULATOR = {
    **{name: getattr(math, name) for name in ("sqrt", "cos", "sin", "cosh", "sinh", "tanh", "exp")},
    "π": math.pi,
    "root": lambda a, b, c: np.roots([a, 0, -b, -c]).real.max(),
    "peak": lambda drag, inertia: (drag * _SIN * abs(_SIN) - inertia * _COS).max(),
    "morison": lambda d, i, wave, current: (d * (wave * _SIN + current) ** 2 - i * _COS).max(),
}
_BY_ITERATION_OR_TABLE = ("cracked", "column", "goda")


def calculate(numbers):
    plain = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−×", "-0123456789-*")
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^(\g<0>)", numbers).translate(plain)
    return eval(text.replace("^", "**").replace("√", "sqrt").replace("°", "*π/180"), _CALCULATOR)


def shown(result):
    """The checks that the report works, and its other steps."""
    contents = contents_of(result, "en")
    return contents.checks, contents.steps


@pytest.mark.parametrize("name", [name for name in MODELS if name not in ("still", "plain_column")])
def test_every_line_of_numbers_gives_its_printed_value(name):
    checks, steps = shown(checked(name))
    steps += [step for check in checks for step in check_steps(check)]
    lines = [s for s in steps if s.formula and not s.formula.startswith(_BY_ITERATION_OR_TABLE)]
    assert lines
    for step in lines:
        found, printed = calculate(step.numbers), calculate(step.value)
        if step.symbol.name == "SF":
            found = min(max(found, 0), 999)
        assert found == pytest.approx(printed, rel=4e-3, abs=2e-3), step


@pytest.mark.parametrize("name", MODELS)
def test_every_symbol_has_a_line_or_an_entry_in_the_legend(name):
    checks, steps = shown(checked(name))
    lines = steps + [step for check in checks for step in check_steps(check)]
    assert all(step.symbol.meaning and step.symbol.meaning.ja for step in lines)
    listed = [symbol for family in legend(checks, steps).values() for symbol in family]
    explained = {symbol.name for symbol in listed} | {step.symbol.name for step in lines}
    for step in lines:
        for letter, subscript, prime in re.findall(
            r"<i>(\w+)</i>(?:<sub>(\w+)</sub>)?(′?)", typeset(step.formula)
        ):
            symbol = letter + subscript + prime
            assert {symbol, re.sub(r"\d+$", "i", symbol)} & explained, (symbol, step)


@pytest.mark.parametrize(
    ("name", "symbols"),
    [
        ("angle", {"ke", "σbs", "σb0", "t", "ts", "tv", "tb", "σcr"}),
        ("concrete_column", {"σc2", "σs3", "t", "ts", "tv"}),
        ("badly_detailed", {"g,min", "cw"}),
    ],
)
def test_the_reefs_reach_the_rules_that_they_are_there_for(name, symbols):
    checks, _ = shown(checked(name))
    assert symbols <= {step.symbol.name for check in checks for step in check_steps(check)}


def test_a_letter_has_the_meaning_of_its_own_rule():
    def meanings(name, letter):
        checks, steps = shown(checked(name))
        listed = [symbol for family in legend(checks, steps).values() for symbol in family]
        worked = [step.symbol for check in checks for step in check_steps(check)]
        return {each.meaning for each in (*listed, *worked) if each.name == letter}

    assert meanings("angle", "b") == {"Bending ratio"}
    assert meanings("concrete_column", "b") == {
        "Width (a circle's square of equal area)",
        "Least side of the section",
    }
    assert meanings("plain_column", "α")


def test_the_impact_working_gives_the_reference_cube():
    given = {"drag_coefficient": 2.0, "plan_area_m2": 3.5, "attitudes": ["face"]}
    result = reeffem.check(reeffem.from_dict(MODELS["cube"]() | {"landing": given}))
    values = {step.symbol.name: step.value for step in case_pages(result)[0].impact_steps}
    assert (values["ε"], values["R"], values["k"]) == ("0.05107", "130.4", "4.348")


def checked_again(model, case, speed):
    model["landing"]["velocity_m_s"] = speed
    return reeffem.check(reeffem.from_dict(model)).case(case).utilisation


@pytest.mark.parametrize("point", [0, 15, -1])
def test_an_exact_speed_curve_agrees_with_checking_again_at_that_speed(point):
    curve = speed_curve(checked("sweep").case("sweep"), 3)
    again = checked_again(MODELS["sweep"](), "sweep", curve.speeds[point])
    assert curve.exact
    assert curve.utilisations[point] == pytest.approx(again)


@pytest.mark.parametrize(
    ("model", "case"),
    [
        (top_heavy, "face"),
        (lambda: top_heavy(9), "face"),
        (MODELS["frame"], "face"),
        (MODELS["frame"], "edge"),
    ],
)
def test_an_interpolated_speed_curve_joins_the_known_speeds_and_is_never_too_low(model, case):
    found = reeffem.check(reeffem.from_dict(model())).case(case)
    curve = speed_curve(found, math.inf)
    known = sorted((found.impact.velocity_m_s, found.impact.safe_velocity_m_s))
    assert not curve.exact
    assert [curve.speeds[0], curve.speeds[-1]] == known
    for speed, drawn in list(zip(curve.speeds, curve.utilisations, strict=True))[10::20]:
        assert drawn >= checked_again(model(), case, speed) - 1e-4


def test_a_safety_factor_just_short_is_not_rounded_up_to_a_pass():
    values = dict.fromkeys(("Ws", "FL", "β", "F", "R", "P", "μ"), 1.0)
    check = SLIDING.apply(values | {"SF": 1.19996, "SF,min": 1.2})
    assert compared(check) == ("1.199", "<", "1.2")
    assert check_steps(check)[-1].value == "1.199"


def test_a_buckling_factor_reads_as_a_safety_factor_that_must_exceed_1():
    assert compared(FRAME_BUCKLING.apply({"α": 0.84899, "α,min": 1.0})) == ("0.848", "≤", "1")
    assert compared(FRAME_BUCKLING.apply({"α": 2.5, "α,min": 1.0})) == ("2.500", ">", "1")


def test_a_stress_just_over_its_limit_shows_enough_digits():
    assert compared(REBAR.apply({"σs": 290.403, "σsa′": 290.4})) == ("290.403", ">", "290.4")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-0.0, "0"),
        (-1.23456, "−1.235"),
        (16666.7, "16667"),
        (-2.5e11, "−2.5×10¹¹"),
        (3e-5, "3×10⁻⁵"),
    ],
)
def test_numbers(value, text):
    assert number(value) == text

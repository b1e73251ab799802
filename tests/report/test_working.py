"""A reviewer with a calculator gets what is printed."""

import math
import re

import numpy as np
import pytest

import reeffem
from reeffem.checks.concrete import REBAR
from reeffem.checks.stability import SLIDING
from reeffem.output.report.frame.cases import case_pages
from reeffem.output.report.frame.landing import utilisation_at
from reeffem.output.report.kinds import contents_of
from reeffem.output.report.legend import legend
from reeffem.output.report.numbers import compared, number
from reeffem.output.report.typesetting import typeset
from reeffem.output.report.working import check_steps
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


@pytest.mark.parametrize("name", [name for name in MODELS if name != "still"])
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


def test_the_impact_working_gives_the_reference_cube():
    given = {"drag_coefficient": 2.0, "plan_area_m2": 3.5, "attitudes": ["face"]}
    result = reeffem.check(reeffem.from_dict(MODELS["cube"]() | {"landing": given}))
    values = {step.symbol.name: step.value for step in case_pages(result)[0].impact_steps}
    assert (values["ε"], values["R"], values["k"]) == ("0.05107", "130.4", "4.348")


@pytest.mark.parametrize("speed", [0.0, 0.3, 2.5])
def test_the_speed_curve_agrees_with_checking_again_at_that_speed(speed):
    model = MODELS["sweep"]()
    model["landing"]["velocity_m_s"] = speed
    again = reeffem.check(reeffem.from_dict(model)).case("sweep").utilisation
    assert utilisation_at(checked("sweep").case("sweep"), [speed]) == pytest.approx([again])


def test_a_safety_factor_just_short_is_not_rounded_up_to_a_pass():
    values = dict.fromkeys(("Ws", "FL", "β", "F", "R", "P", "μ"), 1.0)
    check = SLIDING.apply(values | {"SF": 1.19996, "SF,min": 1.2})
    assert compared(check) == ("1.199", "<", "1.2")
    assert check_steps(check)[-1].value == "1.199"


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

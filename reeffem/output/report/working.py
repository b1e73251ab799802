"""A calculation as lines: what is found, its formula, the numbers put in, and the value."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from markupsafe import Markup, escape

from reeffem.output.report.numbers import compared, number
from reeffem.output.report.symbols import DETAILING, FAMILIES, Family, Symbol, family_of
from reeffem.result.check import Check
from reeffem.standard.standing import Standing

_BRACED = re.compile(r"\{([^}]+)\}")
_WORD = re.compile(r"(Δ?(?:SF|KC|f′|[A-Za-zα-ω]))([A-Za-z0-9]*(?:,min|,max)?)")
_EXPONENTIAL = re.compile(r"\(-[\d.]+e[-+]\d+\)|[\d.]+e[-+]\d+")
_EXPONENT = re.compile(r"\^(?:\(([^()]*)\)|(<i>\w</i>|[\d.]+))")
_UPRIGHT = {
    *("max", "min", "cos", "sin", "cosh", "sinh", "tanh", "exp", "π", "kN", "m"),
    *("cracked", "column", "goda", "peak", "root", "morison", "loss", "spare", "faces"),
}


@dataclass(frozen=True)
class Step:
    """One line. A value taken from elsewhere has no `formula`."""

    symbol: Symbol
    formula: str
    numbers: str
    value: str
    equation: str = ""
    standing: Standing | None = None


@dataclass(frozen=True)
class Working:
    """Writes out steps from recorded values. It does no arithmetic."""

    family: Family
    values: Mapping[str, float]

    def step(
        self, name: str, formula: str = "", equation: str = "", standing: Standing | None = None
    ) -> Step:
        """The formula has its symbols in braces, as a `Rule` has."""
        return Step(
            self.family.symbol(name),
            _BRACED.sub(r"\1", formula),
            _BRACED.sub(self._number, formula).replace("·", " × "),
            number(self.values[name]),
            equation,
            standing,
        )

    def with_values(self, more: Mapping[str, float | None]) -> "Working":
        """The same with those symbols too, but for any that have no value."""
        known = {name: value for name, value in more.items() if value is not None}
        return Working(self.family, {**self.values, **known})

    def _number(self, symbol: re.Match[str]) -> str:
        return _operand(self.values[symbol[1]])


def check_steps(check: Check) -> list[Step]:
    """The check's own working, up to its comparison. A safety factor is rounded down."""
    steps = []
    for in_symbols, in_numbers in check.working[:-1]:
        name, formula = in_symbols.split(" = ", 1)
        numbers = _EXPONENTIAL.sub(_in_powers, in_numbers.split(" = ", 1)[1]).replace("-", "−")
        value = compared(check)[0] if name == "SF" else number(check.values[name])
        steps.append(Step(family_of(check).symbol(name), formula, numbers, value))
    return steps


def legend(checks: Iterable[Check], steps: Iterable[Step]) -> dict[Family, list[Symbol]]:
    """By family, what those checks and steps use without a line of its own to explain it."""
    checks = list({check.rule: check for check in checks}.values())
    lines = [*steps, *(step for check in checks for step in check_steps(check))]
    used = {
        step.symbol.family.symbol(found[0])
        for step in lines
        for found in _WORD.finditer(step.formula)
        if not step.formula.startswith("′", found.end())
    }
    used |= {
        family_of(check).symbol(name)
        for check in checks
        for name in (check.rule.demand, check.rule.limit)
    }
    used -= {step.symbol for step in lines if step.symbol.family is not DETAILING}
    found = {
        family: [symbol for name in family.meanings if (symbol := family.symbol(name)) in used]
        for family in FAMILIES
    }
    return {family: symbols for family, symbols in found.items() if symbols}


@lru_cache(maxsize=1024)
def typeset(formula: str) -> Markup:
    """Italic symbols with subscripts, so that σca reads as it does in the standard."""
    parts, done = [], 0
    for word in _WORD.finditer(formula):
        if word[0] not in _UPRIGHT:
            pattern = Markup("<i>{}</i><sub>{}</sub>" if word[2] else "<i>{}</i>")
            parts += [formula[done : word.start()], pattern.format(word[1], word[2].lstrip(","))]
            done = word.end()
    return superscripted(Markup().join([*parts, formula[done:]]))


def superscripted(text: str) -> Markup:
    """Whatever follows ^ as a superscript."""
    return Markup(_EXPONENT.sub(r"<sup>\1\2</sup>", str(escape(text))))


def _operand(value: float) -> str:
    text = number(value)
    return f"({text})" if "−" in text or "×" in text else text


def _in_powers(found: re.Match[str]) -> str:
    return _operand(float(found[0].strip("()")))

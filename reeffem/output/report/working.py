"""A calculation as lines: what is found, its formula, the numbers put in, and the value."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from reeffem.output.report.numbers import compared, number
from reeffem.output.report.symbols import Family, Symbol, family_of
from reeffem.result.check import Check
from reeffem.standard.standing import Standing

_BRACED = re.compile(r"\{([^}]+)\}")
# As `Check.working` writes them: 1.2e+05, or (-1.2e+05).
_E_NOTATION = re.compile(r"\(-[\d.]+e[-+]\d+\)|[\d.]+e[-+]\d+")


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
        _, substituted = in_numbers.split(" = ", 1)
        numbers = _E_NOTATION.sub(_as_power_of_ten, substituted).replace("-", "−")
        value = compared(check).found if name == "SF" else number(check.values[name])
        steps.append(Step(family_of(check).symbol(name), formula, numbers, value))
    return steps


def _operand(value: float) -> str:
    """In brackets where a sign or a power of ten would run into the formula."""
    text = number(value)
    return f"({text})" if "−" in text or "×" in text else text


def _as_power_of_ten(found: re.Match[str]) -> str:
    return _operand(float(found[0].strip("()")))

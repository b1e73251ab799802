"""One comparison of a demand with a limit, with the working that led to it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from reeffem.standard.standing import Standing
from reeffem.text import Text

# Stands for a ratio or safety factor with nothing to divide by, as JSON has no infinity.
UNBOUNDED = 999.0

_SYMBOL = re.compile(r"\{([^}]+)\}")


@dataclass(frozen=True)
class Rule:
    """How a check is made. Each of `steps` is an equation with its symbols in braces.

    `demand` and `limit` are two of those symbols. A `strict` rule fails at equality.
    """

    name: str
    title: Text
    demand: str
    limit: str
    unit: str
    steps: tuple[str, ...]
    clause: Text
    standing: Standing
    strict: bool = False

    def apply(self, values: Mapping[str, float]) -> "Check":
        """The check for those values of its symbols."""
        demand, limit = values[self.demand], values[self.limit]
        return Check(self, values, UNBOUNDED if demand > UNBOUNDED * limit else demand / limit)


@dataclass(frozen=True)
class Check:
    """A rule with its numbers. A member's check says where along it, and in which load state."""

    rule: Rule = field(repr=False)
    values: Mapping[str, float] = field(repr=False)
    ratio: float
    at_m: float | None = None
    state: str | None = None

    @property
    def name(self) -> str:
        """Such as `concrete`, `rebar`, `shear`, `bond` or `steel`."""
        return self.rule.name

    @property
    def demand(self) -> float:
        """What is asked, in `unit`."""
        return self.values[self.rule.demand]

    @property
    def limit(self) -> float:
        """What is allowed or provided, in `unit`."""
        return self.values[self.rule.limit]

    @property
    def unit(self) -> str:
        """Of the demand and the limit."""
        return self.rule.unit

    @property
    def passes(self) -> bool:
        """False for a NaN too."""
        return self.ratio < 1 if self.rule.strict else self.ratio <= 1

    @property
    def working(self) -> list[tuple[str, str]]:
        """Each step in symbols and in numbers, ending with the comparison."""
        signs = ("≥", "<") if self.rule.strict else (">", "≤")
        comparison = f"{{{self.rule.demand}}} {signs[self.passes]} {{{self.rule.limit}}}"
        return [
            (_SYMBOL.sub(r"\1", step), _SYMBOL.sub(self._number, step).replace("·", " × "))
            for step in (*self.rule.steps, comparison)
        ]

    def _number(self, symbol: re.Match[str]) -> str:
        value = self.values[symbol[1]]
        text = f"{value:.0f}" if 1e4 <= abs(value) < 1e10 else f"{value:.4g}"
        if abs(value) < 1e-9 and symbol[1] != "D":
            return "0"
        return f"({text})" if value < 0 and symbol.start() else text


@dataclass(frozen=True)
class Finding:
    """A check and where it was made. `subject` is a member's id, or for detailing a section."""

    case: str
    subject: str | None
    check: Check

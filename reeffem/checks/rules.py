"""What the rules for one section offer the envelope."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.model.schema import Model
from reeffem.result.check import Check, Rule
from reeffem.text import Text

Terms: TypeAlias = Mapping[str, Floats | float]

MPA = "N/mm²"


@dataclass(frozen=True)
class Factors:
    """The factors on the three tables of allowable stress."""

    concrete: float = 1.0
    bars: float = 1.0
    steel: float = 1.0

    @classmethod
    def short_term(cls, model: Model) -> "Factors":
        """For lifting and landing."""
        given = model.factors
        return cls(given.concrete_short, given.bars_short, given.steel_short)

    @classmethod
    def in_service(cls, model: Model) -> "Factors":
        """For waves and current."""
        return cls(
            model.factors.concrete_service, model.factors.bars_service, model.steel_service_factor
        )


@dataclass(frozen=True)
class Advice:
    """A warning for the members in which a term passes a threshold. `{members}` names them."""

    term: str
    threshold: float
    warning: Text


class SectionRules:
    """Checks nothing. Subclasses add rules; `unchecked` says why the section cannot pass.

    Methods take `frame.internal_forces` (6, ..., n) on n of the section's own elements.
    """

    rules: tuple[Rule, ...] = ()
    advice: tuple[Advice, ...] = ()

    def __init__(self, unchecked: Text | None = None, failure: Check | None = None) -> None:
        self.unchecked = unchecked
        self.failure = failure

    def terms(self, forces: Floats, elements: Ints | slice) -> Terms:
        """Every rule's demand and limit, and what leads to them."""
        return {}

    def explained(self, forces: Floats, elements: Ints) -> Terms:
        """The terms, with any more that the printed working needs."""
        return self.terms(forces, elements)

    def ratios(self, terms: Terms) -> Floats:
        """Demand over limit (rule, ..., n)."""
        return np.array([terms[rule.demand] / terms[rule.limit] for rule in self.rules])

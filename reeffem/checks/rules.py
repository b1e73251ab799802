"""What the rules for one section offer the envelope."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.buckling.records import BucklingEffects
from reeffem.model.schema import Model
from reeffem.result.check import UNBOUNDED, Check, Rule
from reeffem.standard.standing import D
from reeffem.text import Text

Terms: TypeAlias = dict[str, Floats | float]
Index: TypeAlias = Ints | slice

MPA = "N/mm²"
EVERY = slice(None)

FRAME_BUCKLING = Rule(
    "frame_buckling",
    Text("Buckling of the frame"),
    "α,min",
    "α",
    "",
    (),
    Text("Elastic buckling"),
    D,
    strict=True,
)

SNAP_THROUGH = replace(
    FRAME_BUCKLING,
    name="snap_through",
    title=Text("Snap-through"),
    limit="αs",
    clause=Text("Growth of the buckling modes"),
)
SWAY_SHEAR = Rule(
    "sway_shear",
    Text("Shear in a restraint of the buckling frame"),
    "tv",
    "ta",
    "",
    (
        "{pv} = ({τ} + {τi})/{τa′} + {us}",
        "{tv} = ({pv} + √({pv}² − 4·({τ}·{us} − {τd})/{τa′}))/2",
    ),
    Text("Growth of the buckling modes"),
    D,
)


def with_sway(
    first_order: Floats, driven: Floats, bowed: Floats, limit: Floats | float, sway_ratio: Floats
) -> tuple[Floats, Floats]:
    """The t that solves first_order/t + (driven/t + bowed)/(t − sway_ratio) = limit.

    It comes second, after the sum of that quadratic's roots, which the working shows.
    """
    total = (first_order + bowed) / limit + sway_ratio
    product = (first_order * sway_ratio - driven) / limit
    return total, (total + np.sqrt(np.maximum(total * total - 4 * product, 0))) / 2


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
        given = model.factors
        return cls(given.concrete_service, given.bars_service, model.steel_service_factor)


@dataclass(frozen=True)
class Advice:
    """A warning for the members in which a term passes a threshold. `{members}` names them."""

    term: str
    threshold: float
    warning: Text


class SectionRules:
    """Subclasses add the rules of their material. `unchecked` says why the section cannot pass.

    `effects` (state, element) are given for states in which the frame is near buckling.
    Methods take `frame.internal_forces` (force, ..., n) on n of the section's own elements.
    """

    advice: tuple[Advice, ...] = ()

    def __init__(
        self,
        unchecked: Text | None = None,
        failure: Check | None = None,
        effects: BucklingEffects | None = None,
    ) -> None:
        self.unchecked, self.failure, self.effects = unchecked, failure, effects
        self.rules: tuple[Rule, ...] = (FRAME_BUCKLING,) if effects else ()
        if effects and effects.snap_ratio.any():
            self.rules += (SNAP_THROUGH,)

    def terms(self, forces: Floats, elements: Index, states: Index = EVERY) -> Terms:
        """Every rule's demand and limit, and what leads to them."""
        if self.effects is None:
            return {}
        ratios = {"α": self.effects.load_ratio, "αs": self.effects.snap_ratio}
        return {"α,min": 1.0} | {
            name: np.broadcast_to(
                1 / np.maximum(each[states, elements], 1 / UNBOUNDED), forces.shape[1:]
            )
            for name, each in ratios.items()
        }

    def explained(self, forces: Floats, elements: Ints, states: Ints) -> Terms:
        """The terms, with any more that the printed working needs."""
        return self.terms(forces, elements, states)

    def ratios(self, terms: Mapping[str, Floats | float]) -> Floats:
        """Demand over limit (rule, ..., n)."""
        return np.array([terms[rule.demand] / terms[rule.limit] for rule in self.rules])

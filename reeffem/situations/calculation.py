"""What the situations share while one model is checked, and what each gives back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from reeffem.arrays import Ints
from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Advice, Factors
from reeffem.frame.state import LoadStates
from reeffem.reef.corrosion import aged, design_life
from reeffem.reef.footing import Footing, find_footing
from reeffem.reef.quantities import find_quantities
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.result.sea import Corrosion, Fatigue, Stability
from reeffem.sections.section import Section
from reeffem.text import Text


@dataclass(frozen=True)
class Outcome:
    """One situation's part of the result."""

    cases: tuple[CaseResult, ...]
    stability: Stability | None = None
    corrosion: Corrosion | None = None
    fatigue: Fatigue | None = None


class Calculation:
    """The reef as built, and the warnings gathered so far.

    Without `in_full`, only what decides the verdict is worked out to the last digit.
    """

    def __init__(self, reef: Reef, in_full: bool) -> None:
        self.reef, self.model, self.in_full = reef, reef.model, in_full
        self.quantities = find_quantities(reef)
        self.unchecked: dict[Text, None] = {}
        self._warnings: dict[Text, None] = {}
        self._advised: dict[Advice, list[Ints]] = {}

    @cached_property
    def footing(self) -> Footing:
        """Where the upright reef meets the bed."""
        return find_footing(self.reef)

    @cached_property
    def corroded_reef(self) -> Reef:
        """What is left at the end of the design life."""
        return aged(self.reef, self.footing, design_life(self.model))

    def warn(self, warnings: Iterable[Text]) -> None:
        """Keep each warning once."""
        self._warnings |= dict.fromkeys(warnings)

    def warnings(self) -> tuple[Text, ...]:
        """What was not checked, then what the members draw, then the rest."""
        advised = [
            advice.warning.format(members=self.reef.skeleton.listed(elements))
            for advice, elements in self._advised.items()
        ]
        return (*self.unchecked, *advised, *self._warnings)

    def assess(
        self,
        reef: Reef,
        states: LoadStates,
        factors: Factors,
        doubts: Mapping[Section, Text] | None = None,
    ) -> Assessment:
        """Check the members, and keep what the checks have to say."""
        assessment = Assessment(reef, states, factors, self.in_full, doubts)
        self.unchecked |= dict.fromkeys(assessment.unchecked())
        for advice, elements in assessment.advised():
            self._advised.setdefault(advice, []).append(elements)
        return assessment

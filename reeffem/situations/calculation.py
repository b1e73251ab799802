"""What the situations share while one model is checked, and what each gives back."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from reeffem.arrays import Floats, Ints
from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Advice, Factors
from reeffem.frame.state import LoadStates
from reeffem.frame.turns import GREATEST_TURN_RAD
from reeffem.reef.corrosion import aged, design_life
from reeffem.reef.footing import Footing, find_footing
from reeffem.reef.masses import with_makers_figures
from reeffem.reef.quantities import find_quantities
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.result.detail import Detail
from reeffem.result.sea import Corrosion, Fatigue, Stability
from reeffem.sections.section import Section
from reeffem.text import Text


@dataclass(frozen=True)
class Outcome:
    """One situation's part of the result."""

    cases: tuple[CaseResult, ...] = ()
    stability: Stability | None = None
    corrosion: Corrosion | None = None
    fatigue: Fatigue | None = None


class Calculation:
    """The reef as built, and what has been said of it so far.

    A doubt is anything that could hide a failure: it makes the verdict `incomplete`. A warning
    changes no verdict. `needing_stirrups` names the sections whose shear check relies on them.
    """

    def __init__(self, reef: Reef, detail: Detail) -> None:
        self.model, self.detail = reef.model, detail
        self.quantities = find_quantities(reef)
        self.reef = with_makers_figures(reef, self.quantities)
        self.members_unchecked = False
        self.needing_stirrups: set[str] = set()
        self._doubts: dict[Text, None] = {}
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

    @property
    def doubts(self) -> tuple[Text, ...]:
        """Each once."""
        return tuple(self._doubts)

    @property
    def warnings(self) -> tuple[Text, ...]:
        """The doubts, then what the members draw, then the rest."""
        advised = [
            advice.warning.format(members=self.reef.skeleton.listed(elements))
            for advice, elements in self._advised.items()
        ]
        return (*self._doubts, *advised, *self._warnings)

    def doubt(self, doubts: Iterable[Text]) -> None:
        """Keep reasons why the reef cannot pass."""
        self._doubts |= dict.fromkeys(doubts)

    def warn(self, warnings: Iterable[Text]) -> None:
        """Keep things that the user should know."""
        self._warnings |= dict.fromkeys(warnings)

    def assess(
        self,
        reef: Reef,
        states: LoadStates,
        factors: Factors,
        doubts: Mapping[Section, Text] | None = None,
        hopeless_ratios: Floats | None = None,
    ) -> Assessment:
        """Check the members, buckling included, and keep what the checks have to say.

        `hopeless_ratios` are for a landing: see `Assessment.add_buckling`.
        """
        assessment = Assessment(reef, states, factors, self.detail == Detail.FULL, doubts)
        if self.detail != Detail.VERDICT:
            assessment.add_buckling(hopeless_ratios)
        elif assessment.by_state.max() <= 1:
            assessment.add_buckling(each_state=False)
        self.doubt(_twisting(assessment))
        unchecked = list(assessment.unchecked())
        self.members_unchecked |= bool(unchecked)
        self.doubt([*unchecked, *_large_turns(assessment)])
        if assessment.searched_in_part:
            self.warn([_SEARCHED_IN_PART])
        self.needing_stirrups |= {
            section.name for section, ratios in assessment.unreinforced_shear() if ratios.max() > 1
        }
        for advice, elements in assessment.advised():
            self._advised.setdefault(advice, []).append(elements)
        return assessment


_SEARCHED_IN_PART = Text(
    "In a large case that fails anyway, buckling was sought only in the state with the most "
    "compression. Its buckling factor may be lower, and its utilisation higher."
)


def _large_turns(assessment: Assessment) -> Iterator[Text]:
    ratios, elements = assessment.rotation_ratios
    if ratios.max() > 1 and not assessment.rusted_through():
        worst = int(ratios.argmax())
        yield Text(
            "Member {member} turns by {turn:.2f} rad ({state}). Past {most:g} rad the "
            "displacements are too large for a linear analysis: stiffen or brace it."
        ).format(
            member=assessment.reef.skeleton.ids(elements[[worst]])[0],
            turn=ratios[worst] * GREATEST_TURN_RAD,
            state=assessment.states.names[worst],
            most=GREATEST_TURN_RAD,
        )


def _twisting(assessment: Assessment) -> Iterator[Text]:
    if (ratios := assessment.twisting_ratios).max() > 1:
        yield Text(
            "The frame buckles sideways by twisting at {factor:.2f} times the load ({state}). "
            "Hold its open shapes against twist, or use closed ones."
        ).format(factor=1 / ratios.max(), state=assessment.states.names[int(ratios.argmax())])

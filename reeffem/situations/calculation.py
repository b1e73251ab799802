"""What the situations share while one model is checked."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Advice, Factors
from reeffem.frame.basis import Basis
from reeffem.frame.state import State
from reeffem.impact import Fall
from reeffem.reef.footing import Footing, find_footing
from reeffem.reef.quantities import quantities
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult, Situation, Solution, StateResult
from reeffem.result.check import Finding
from reeffem.result.deferred import Deferred
from reeffem.sections.section import Section
from reeffem.text import Text

_LARGE_TURN_RAD = 0.1


class Calculation:
    """The reef as built, and the warnings gathered so far.

    Without `in_full`, only what decides the verdict is worked out to the last digit.
    """

    def __init__(self, reef: Reef, in_full: bool) -> None:
        self.reef, self.model, self.in_full = reef, reef.model, in_full
        self.real = quantities(reef)
        self.unchecked: dict[Text, None] = {}
        self._warnings: dict[Text, None] = {}
        self._advised: dict[Advice, list[Ints]] = {}

    @cached_property
    def footing(self) -> Footing:
        """Where the upright reef meets the bed."""
        return find_footing(self.reef)

    def warn(self, warnings: Iterable[Text]) -> None:
        """Keep each warning once."""
        self._warnings |= dict.fromkeys(warnings)

    def warnings(self) -> tuple[Text, ...]:
        """What was not checked, then what the members draw, then the rest."""
        advised = []
        for advice, elements in self._advised.items():
            names = self.reef.skeleton.listed(elements)
            advised.append(advice.warning.format(members=names))
        return (*self.unchecked, *advised, *self._warnings)

    def assess(
        self,
        reef: Reef,
        basis: Basis,
        weights: Floats,
        names: Sequence[str],
        sizes: Sequence[int],
        factors: Factors,
        doubts: Mapping[Section, Text] | None = None,
    ) -> Assessment:
        """Check the members under cases of that many states each."""
        stops = np.cumsum(sizes).tolist()
        cases = [slice(stop - size, stop) for size, stop in zip(sizes, stops, strict=True)]
        assessment = Assessment(reef, basis, weights, names, cases, factors, self.in_full, doubts)
        self.unchecked |= dict.fromkeys(assessment.unchecked())
        for advice, elements in assessment.advised():
            self._advised.setdefault(advice, []).append(elements)
        return assessment

    def case(
        self,
        name: str,
        situation: Situation,
        assessment: Assessment,
        index: int,
        state: State,
        falls: tuple[Fall, ...] = (),
    ) -> CaseResult:
        """The record of one of the assessment's cases, given its governing state."""
        skeleton, states = assessment.reef.skeleton, assessment.cases[index]
        governing, solution = assessment.governing(index), Solution(assessment.reef, state, falls)
        rusted = assessment.rusted_through()
        self._warn_of_large_turns(name, state)
        supports = (skeleton.node_names[node] for node in state.nodes.tolist())
        return CaseResult(
            name=name,
            situation=situation,
            utilisation=governing[1].ratio if governing else 0.0,
            governing=Finding(name, *governing) if governing else None,
            rusted_through=Finding(name, *rusted) if rusted else None,
            state=assessment.names[assessment.governing_state(index)],
            states=tuple(
                map(StateResult, assessment.names[states], assessment.by_state[states].tolist())
            ),
            members=Deferred(partial(assessment.members, index)),
            reactions=dict(zip(supports, map(tuple, state.reactions.tolist()), strict=True)),
            displacements=Deferred(partial(_displacements, solution)),
            _solution=solution,
        )

    def _warn_of_large_turns(self, name: str, state: State) -> None:
        """Large turns of the members break the linear analysis, as in a near-mechanism."""
        moved = state.weights @ state.basis.displacements.reshape(len(state.weights), -1)
        skeleton = self.reef.skeleton
        tips = moved.reshape(-1, 6)[skeleton.ends, :3]
        if (np.abs(tips[:, 1] - tips[:, 0]).max(axis=1) > _LARGE_TURN_RAD * skeleton.length).any():
            self.warn(
                [
                    Text(
                        "In '{name}' the displacements are too large for a linear analysis to "
                        "be trusted."
                    ).format(name=name)
                ]
            )


def _displacements(solution: Solution) -> dict[str, tuple[float, ...]]:
    moved = solution.displacements().tolist()
    return {name: tuple(moved[node]) for name, node in solution.reef.skeleton.node_index.items()}


def forces_only(forces: Floats) -> Floats:
    """Forces (node, 3) as reactions (node, 6)."""
    reactions: Floats = np.hstack([forces, np.zeros_like(forces)]) + 0.0
    return reactions

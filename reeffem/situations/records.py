"""From an assessment to the record of one of its cases."""

from functools import partial

from reeffem.checks.assessment import Assessment
from reeffem.frame.state import State
from reeffem.impact import Fall
from reeffem.result.case import CaseResult, SituationName, Solution, StateResult
from reeffem.result.check import Finding
from reeffem.result.deferred import Deferred


def case_result(
    name: str,
    situation: SituationName,
    assessment: Assessment,
    case: int,
    governing_state: State,
    falls: tuple[Fall, ...] = (),
) -> CaseResult:
    """The members' envelopes, with the reactions and displacements of the governing state."""
    names, states = assessment.states.names, assessment.states.cases[case]
    governing, rusted = assessment.governing(case), assessment.rusted_through()
    mode = assessment.modes[case]
    solution = Solution(
        assessment.reef, governing_state, falls, mode, partial(assessment.worst_of_each_rule, case)
    )
    node_names = assessment.reef.skeleton.node_names
    supports = (node_names[node] for node in governing_state.nodes.tolist())
    return CaseResult(
        name=name,
        situation=situation,
        utilisation=governing[1].ratio if governing else 0.0,
        governing=Finding(name, *governing) if governing else None,
        rusted_through=Finding(name, *rusted) if rusted else None,
        state=names[assessment.governing_state(case)],
        states=tuple(map(StateResult, names[states], assessment.by_state[states].tolist())),
        members=Deferred(partial(assessment.members, case)),
        reactions=dict(zip(supports, map(tuple, governing_state.reactions.tolist()), strict=True)),
        displacements=Deferred(partial(_displacements, solution)),
        buckling_factor=mode.factor if mode else None,
        _solution=solution,
    )


def _displacements(solution: Solution) -> dict[str, tuple[float, ...]]:
    moved = solution.displacements().tolist()
    return {name: tuple(moved[node]) for name, node in solution.reef.skeleton.node_index.items()}

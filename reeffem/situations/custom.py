"""The user's own load cases, on the user's own supports."""

import numpy as np

from reeffem.arrays import Bools
from reeffem.checks.rules import Factors
from reeffem.frame.basis import Loads, solve
from reeffem.frame.body import UP, hanging_down
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import FREEDOMS, require_supported
from reeffem.frame.state import LoadStates, State
from reeffem.model.schema.handling import LoadCaseTable
from reeffem.reef.reef import Reef
from reeffem.reef.skeleton import Skeleton
from reeffem.result.case import CaseResult
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.corrosion import corrosion
from reeffem.situations.records import case_result


def check(calculation: Calculation) -> Outcome:
    """One case for each of `[[load_cases]]`."""
    tables = calculation.model.load_cases
    cases = (_case(calculation, each, f"load_cases[{index}]") for index, each in enumerate(tables))
    corrodes = any(table.corroded for table in tables)
    return Outcome(tuple(cases), corrosion=corrosion(calculation) if corrodes else None)


def _case(calculation: Calculation, table: LoadCaseTable, field: str) -> CaseResult:
    reef = calculation.corroded_reef if table.corroded else calculation.reef
    supports, loads = _supports(reef.skeleton, table, field), _loads(reef, table, field)
    frame = build_frame(reef)
    require_supported(frame, supports, f"{field}.supports")
    basis = solve(frame, supports, np.zeros_like(supports), loads)

    factors = Factors.short_term(calculation.model) if table.term == "short" else Factors()
    assessment = calculation.assess(reef, LoadStates(basis, np.ones((1, 1)), [table.name]), factors)
    reactions = np.zeros(supports.shape)
    reactions[basis.fixed] = basis.reactions[0]
    nodes = np.flatnonzero(supports.any(axis=1))
    state = State(basis, np.ones(1), UP, nodes, np.where(supports, reactions, 0)[nodes], None)
    return case_result(table.name, "custom", assessment, 0, state)


def _supports(skeleton: Skeleton, table: LoadCaseTable, field: str) -> Bools:
    """What is held (node, freedom)."""
    supports = np.zeros((len(skeleton.xyz), len(FREEDOMS)), dtype=bool)
    for name, freedoms in table.supports.items():
        node = skeleton.node(name, f"{field}.supports")
        supports[node, [FREEDOMS.index(each) for each in freedoms]] = True
    return supports


def _loads(reef: Reef, table: LoadCaseTable, field: str) -> Loads:
    """Self weight is the weight in air."""
    loads, skeleton = hanging_down(reef.weights), reef.skeleton
    loads.line[:] *= table.self_weight
    loads.nodal[:] *= table.self_weight
    for index, push in enumerate(table.node_loads):
        node = skeleton.node(push.node, f"{field}.node_loads[{index}].node")
        loads.nodal[0, node] += (*push.force_kn, *push.moment_knm)
    for index, line in enumerate(table.member_loads):
        elements = skeleton.elements([line.member], f"{field}.member_loads[{index}].member")
        loads.line[0, elements] += line.load_kn_m
    return loads

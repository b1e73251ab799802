"""The user's own load cases, on the user's own supports."""

import numpy as np

from reeffem.checks.rules import Factors
from reeffem.frame.basis import solve
from reeffem.frame.body import UP, hanging_down
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import FREEDOMS, require_supported
from reeffem.frame.state import State
from reeffem.model.schema.handling import LoadCaseTable
from reeffem.reef.corrosion import aged, design_life
from reeffem.result.case import CaseResult
from reeffem.situations.calculation import Calculation


def custom(calculation: Calculation, table: LoadCaseTable, field: str) -> CaseResult:
    """Self weight is the weight in air."""
    reef = (
        aged(calculation.reef, calculation.footing, design_life(calculation.model))
        if table.corroded
        else calculation.reef
    )
    skeleton = reef.skeleton
    supports = np.zeros((len(skeleton.xyz), 6), dtype=bool)
    for name, freedoms in table.supports.items():
        supports[
            skeleton.node(name, f"{field}.supports"), [FREEDOMS.index(each) for each in freedoms]
        ] = True
    loads = hanging_down(reef.weights)
    loads.line[:] *= table.self_weight
    loads.nodal[:] *= table.self_weight
    for index, push in enumerate(table.node_loads):
        loads.nodal[0, skeleton.node(push.node, f"{field}.node_loads[{index}].node")] += (
            push.force_kn + push.moment_knm
        )
    for index, line in enumerate(table.member_loads):
        loads.line[
            0, skeleton.elements([line.member], f"{field}.member_loads[{index}].member")
        ] += line.load_kn_m

    frame = build_frame(reef)
    require_supported(frame, supports, f"{field}.supports")
    basis = solve(frame, supports, np.zeros_like(supports), loads)
    factors = Factors.short_term(calculation.model) if table.term == "short" else Factors()
    assessment = calculation.assess(reef, basis, np.ones((1, 1)), [table.name], [1], factors)
    reactions = np.zeros(supports.shape)
    reactions[basis.fixed] = basis.reactions[0]
    nodes = np.flatnonzero(supports.any(axis=1))
    state = State(basis, np.ones(1), UP, nodes, np.where(supports, reactions, 0)[nodes], None)
    return calculation.case(table.name, "custom", assessment, 0, state)

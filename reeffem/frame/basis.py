"""Basic load cases, solved on one factorisation. Every state is a weighted sum of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, sum_by
from reeffem.errors import InputError, SolverError, listed
from reeffem.frame.elements import Frame
from reeffem.frame.kinematics import spin_restraints
from reeffem.frame.solver import solver
from reeffem.limits import MAX_ELEMENT_CASES
from reeffem.text import Text

_VALUES_AT_ONCE = 20_000
_OUT_OF_BALANCE = 1e-4


@dataclass(frozen=True, eq=False)
class Loads:
    """Load cases in model axes: `line` (case, element, end, 3) and `nodal` (case, node, 6)."""

    line: Floats
    nodal: Floats

    @classmethod
    def zeros(cls, cases: int, elements: int, nodes: int) -> "Loads":
        """Empty cases to fill in."""
        return cls(np.zeros((cases, elements, 2, 3)), np.zeros((cases, nodes, 6)))

    @classmethod
    def joined(cls, *parts: "Loads") -> "Loads":
        """The cases of each, in order."""
        return cls(
            np.concatenate([p.line for p in parts]), np.concatenate([p.nodal for p in parts])
        )


@dataclass(frozen=True, eq=False)
class Basis:
    """The cases of `loads`, then a unit load at each (node, freedom) of `unit_loads`.

    `end_forces` (6, case, element) act on each element's first end and `line` (6, case, element)
    along it, in member axes. `reactions` (case, freedom) follow the order of `fixed`, of which
    the `idle` ones only stop free motion and must carry nothing. Of those, the `spins` hold
    nodes that could turn without straining anything.
    """

    frame: Frame
    fixed: Bools
    idle: Bools
    spins: Bools
    loads: Loads
    unit_loads: tuple[tuple[int, int], ...]
    displacements: Floats
    end_forces: Floats
    line: Floats
    reactions: Floats
    magnitudes: Floats

    def combine(self, combinations: Floats, elements: Ints | slice) -> Floats:
        """End forces and line loads (12, state, element) for combinations (state, case)."""
        spread = combinations[:, : self.line.shape[1]] @ self.line[:, :, elements]
        return np.concatenate([combinations @ self.end_forces[:, :, elements], spread])

    def pick(self, combinations: Floats, elements: Ints) -> Floats:
        """The same (12, element) where each element has its own row of combinations."""
        parts = (self.end_forces[:, :, elements], self.line[:, :, elements])
        return np.concatenate(
            [(part * combinations.T[: part.shape[1]]).sum(axis=1) for part in parts]
        )

    def greatest_compression(self, combinations: Floats) -> Floats:
        """A bound in kN (state, element), which is exact under a uniform load."""
        start = combinations @ self.end_forces[0]
        first, last = combinations[:, : self.line.shape[1]] @ self.line[::3]
        half = self.frame.skeleton.length / 2
        # The compression is a parabola, which stays inside these three control points.
        points = (start, start + first * half, start + (first + last) * half)
        bound: Floats = np.maximum(np.maximum(points[0], points[1]), np.maximum(points[2], 0))
        return bound

    def idle_at_work(self, combinations: Floats) -> Bools:
        """Which restraints that are only there to stop free motion take load in those states."""
        taken = np.abs(combinations @ self.reactions[:, self.idle[self.fixed]])
        allowed = _OUT_OF_BALANCE * (np.abs(combinations) @ self.magnitudes)[:, None] + 1e-12
        working: Bools = ~np.all(taken <= allowed, axis=0)
        return working

    def require_idle(self, combinations: Floats) -> None:
        """Refuse states that load a restraint which is only there to stop free motion."""
        if (working := self.idle_at_work(combinations)).any():
            nodes = dict.fromkeys(np.nonzero(self.idle)[0][working].tolist())
            names = listed(self.frame.skeleton.node_names[node] for node in nodes)
            raise InputError(
                Text(
                    "the frame is a mechanism under this load: nothing resists it at nodes {names}"
                ).format(names=names),
                Text("Remove some end releases, or add supports."),
            )


def solve(
    frame: Frame,
    supports: Bools,
    idle: Bools,
    loads: Loads,
    unit_loads: Sequence[tuple[int, int]] = (),
) -> Basis:
    """Solve every case, and check that each free node is in equilibrium."""
    count = len(frame.rigidity)
    require_room(count, len(loads.line) + len(unit_loads))
    spins = spin_restraints(frame, supports | idle, "geometry.members")
    fixed = supports | idle | spins

    # A solver takes nodal loads only, so line loads go to the nodes.
    line = loads.line.reshape(len(loads.line), count, 6).transpose(1, 2, 0)
    fixed_end = frame.fixed_end @ line
    equivalent = loads.nodal - _at_nodes(frame, fixed_end).reshape(loads.nodal.shape)
    moved = solver().displacements(frame, fixed, equivalent, unit_loads)
    end_forces, reactions, magnitudes = _forces(frame, fixed, moved, fixed_end, loads, unit_loads)
    return Basis(
        frame=frame,
        fixed=fixed,
        idle=idle | spins,
        spins=spins,
        loads=loads,
        unit_loads=tuple(unit_loads),
        displacements=moved,
        end_forces=end_forces,
        line=_to_member_axes(frame, line),
        reactions=reactions,
        magnitudes=magnitudes,
    )


def _forces(
    frame: Frame,
    fixed: Bools,
    moved: Floats,
    fixed_end: Floats,
    loads: Loads,
    unit_loads: Sequence[tuple[int, int]],
) -> tuple[Floats, Floats, Floats]:
    """The end forces, reactions and magnitudes of a `Basis`, a few cases at a time."""
    count, cases, spread = len(frame.rigidity), len(moved), len(loads.line)
    end_forces, reactions = np.empty((6, cases, count)), np.empty((cases, np.count_nonzero(fixed)))
    magnitudes, restoring = np.empty(cases), frame.deformation.mT @ frame.stiffness
    step = max(1, _VALUES_AT_ONCE // count)
    for start in range(0, cases, step):
        chunk = slice(start, start + step)
        ends = moved[chunk].reshape(-1, fixed.size).T[frame.freedoms]
        forces = restoring @ (frame.deformation @ ends)
        forces[:, :, : max(spread - start, 0)] += fixed_end[:, :, chunk]
        residual = _at_nodes(frame, forces)
        applied = loads.nodal[chunk].reshape(-1, fixed.size)
        residual[: len(applied)] -= applied
        for case in range(max(start, spread), min(start + step, cases)):
            node, freedom = unit_loads[case - spread]
            residual[case - start, 6 * node + freedom] -= 1
        reactions[chunk] = residual[:, fixed.ravel()]
        magnitudes[chunk] = np.maximum(
            np.abs(forces).max(axis=(0, 1)), np.abs(residual).max(axis=1)
        )
        _require_balance(residual[:, ~fixed.ravel()], magnitudes[chunk])
        end_forces[:, chunk] = _to_member_axes(frame, forces[:, :6])
    return end_forces, reactions, magnitudes


def _at_nodes(frame: Frame, end_values: Floats) -> Floats:
    """Sum (element, 12, case) at the nodes, into (case, freedom)."""
    cases, freedoms = end_values.shape[2], 6 * len(frame.skeleton.xyz)
    slots = (frame.freedoms[:, :, None] + freedoms * np.arange(cases)).ravel()
    return sum_by(slots, end_values.ravel(), freedoms * cases).reshape(cases, -1)


def require_room(elements: int, cases: int) -> None:
    """Refuse an analysis that would not fit in an ordinary computer's memory."""
    if elements * cases > MAX_ELEMENT_CASES:
        raise InputError(
            Text(
                "{elements:,} elements under {cases:,} basic load cases are over the limit "
                "of {limit:,} for their product"
            ).format(elements=elements, cases=cases, limit=MAX_ELEMENT_CASES),
            Text("Use fewer members, contacts or attitudes."),
        )


def _to_member_axes(frame: Frame, pairs: Floats) -> Floats:
    """Two vectors for each (element, 6, case), as (6, case, element)."""
    turned = frame.skeleton.axes[:, None] @ pairs.reshape(len(pairs), 2, 3, -1)
    return np.ascontiguousarray(turned.reshape(len(pairs), 6, -1).transpose(1, 2, 0))


def _require_balance(residual: Floats, magnitudes: Floats) -> None:
    if not (np.abs(residual) <= _OUT_OF_BALANCE * magnitudes[:, None]).all():
        raise SolverError(
            Text("the frame's solution is not in equilibrium"),
            Text("Look for a near-mechanism, very short members, or sizes in the wrong unit."),
        )

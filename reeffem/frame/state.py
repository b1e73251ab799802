"""Load states: combinations of the basic cases, each a factor on every one of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame import internal_forces
from reeffem.frame.basis import Basis
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.kinematics import rigid_motions

_VALUES_AT_ONCE = 10_000


@dataclass(frozen=True, eq=False)
class LoadStates:
    """The states of one situation: `combinations` is (state, basic case).

    They come case by case, and `case_sizes` says how many each has. By default all are one case.
    A free reef has `restraints` for each state, and one on the basis's own supports has none.
    """

    basis: Basis
    combinations: Floats
    names: Sequence[str] = ()
    restraints: Sequence[Restraints] = ()
    case_sizes: Sequence[int] = ()

    @property
    def cases(self) -> list[slice]:
        """Each case's states."""
        sizes = self.case_sizes or [len(self.combinations)]
        ends = accumulate(sizes)
        return [slice(end - size, end) for size, end in zip(sizes, ends, strict=True)]

    def only(self, numbers: list[int]) -> "LoadStates":
        """Those states, as one case."""
        names = [self.names[number] for number in numbers]
        return LoadStates(self.basis, self.combinations[numbers], names)

    def force_ranges(self, case: int) -> tuple[Floats, Floats]:
        """The least and greatest of each force (force, member) in one case."""
        skeleton, combinations = self.basis.frame.skeleton, self.combinations[self.cases[case]]
        least, greatest = np.empty((2, 6, len(skeleton.length)))
        step = max(1, _VALUES_AT_ONCE // len(combinations))
        for start in range(0, len(skeleton.length), step):
            block = slice(start, start + step)
            combined = self.basis.combine(combinations, block)
            poly = internal_forces.polynomials(combined, skeleton.length[block])
            low, high = internal_forces.extremes(poly)
            least[:, block], greatest[:, block] = low.min(axis=1), high.max(axis=1)
        first = np.searchsorted(skeleton.member, np.arange(len(skeleton.member_ids)))
        return np.minimum.reduceat(least, first, 1), np.maximum.reduceat(greatest, first, 1)


@dataclass(frozen=True, eq=False)
class State:
    """One state in full, in model axes, for drawing and export.

    `reactions` (one row of six for each of `nodes`) come from the bed, slings or supports.
    A free reef has `resting` nodes, which its displacements are measured from: along `up` only,
    unless they are `gripped`.
    """

    basis: Basis
    combination: Floats
    up: Floats
    nodes: Ints
    reactions: Floats
    resting: Ints | None
    gripped: bool = False

    def polynomials(self) -> Floats:
        """The six forces of `internal_forces` on each element (force, power, element)."""
        combined = self.basis.combine(self.combination[None], slice(None))[:, 0]
        return internal_forces.polynomials(combined, self.basis.frame.skeleton.length)

    def forces(self, xi: Floats) -> Floats:
        """The same (force, station, element) at fractions of each element."""
        return internal_forces.on_grid(self.polynomials(), xi)

    def line_loads(self) -> Floats:
        """The load per metre (element, end, 3)."""
        line = self.basis.loads.line
        return np.tensordot(self.combination[: len(line)], line, 1)

    def node_loads(self) -> Floats:
        """The loads on nodes (node, 6), with the pushes and pulls on a free reef."""
        nodal = self.basis.loads.nodal
        loads = np.tensordot(self.combination[: len(nodal)], nodal, 1)
        for place, force in zip(self.basis.unit_loads, self.combination[len(nodal) :], strict=True):
            loads[place] += force
        return loads

    def displacements(self, joints: Ints) -> Floats:
        """Each node's six. A free reef is put back on its resting nodes and centred on `joints`."""
        moved = np.tensordot(self.combination, self.basis.displacements, 1)
        if self.resting is None:
            return moved
        xyz = self.basis.frame.skeleton.xyz
        motions = rigid_motions(xyz - xyz[joints].mean(axis=0))
        # Weighted least squares: the bed first, then the joints, then their rotations.
        hold = 1e5 * (np.eye(3) if self.gripped else self.up[None])
        rows = [hold @ motions[self.resting, :3], motions[joints, :3], 1e-4 * motions[joints, 3:]]
        values = [moved[self.resting, :3] @ hold.T, moved[joints, :3], 1e-4 * moved[joints, 3:]]
        matrix, target = (
            np.vstack([r.reshape(-1, 6) for r in rows]),
            np.concatenate([v.ravel() for v in values]),
        )
        settled: Floats = moved - motions @ np.linalg.lstsq(matrix, target)[0]
        return settled


def forces_only(forces: Floats) -> Floats:
    """Forces (node, 3) as reactions (node, 6)."""
    reactions: Floats = np.hstack([forces, np.zeros_like(forces)]) + 0.0
    return reactions

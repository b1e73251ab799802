"""One load state in full, for drawing and export."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame import internal_forces
from reeffem.frame.basis import Basis
from reeffem.frame.kinematics import rigid_motions


@dataclass(frozen=True, eq=False)
class State:
    """A weighted sum of basic cases, all in model axes.

    `reactions` (one row of six for each of `nodes`) come from the bed, slings or supports.
    A free reef has `resting` nodes, which its displacements are measured from: along `up` only,
    unless they are `gripped`.
    """

    basis: Basis
    weights: Floats
    up: Floats
    nodes: Ints
    reactions: Floats
    resting: Ints | None
    gripped: bool = False

    def polynomials(self) -> Floats:
        """The six forces of `along` on each element (force, power, element)."""
        combined = self.basis.combine(self.weights[None], slice(None))[:, 0]
        return internal_forces.polynomials(combined, self.basis.frame.skeleton.length)

    def forces(self, xi: Floats) -> Floats:
        """The same (force, station, element) at fractions of each element."""
        return internal_forces.on_grid(self.polynomials(), xi)

    def line_loads(self) -> Floats:
        """The load per metre (element, end, 3)."""
        line = self.basis.loads.line
        return np.tensordot(self.weights[: len(line)], line, 1)

    def node_loads(self) -> Floats:
        """The loads on nodes (node, 6), with the pushes and pulls on a free reef."""
        nodal = self.basis.loads.nodal
        loads = np.tensordot(self.weights[: len(nodal)], nodal, 1)
        for place, force in zip(self.basis.units, self.weights[len(nodal) :], strict=True):
            loads[place] += force
        return loads

    def displacements(self, joints: Ints) -> Floats:
        """Each node's six. A free reef is put back on its resting nodes and centred on `joints`."""
        moved = np.tensordot(self.weights, self.basis.displacements, 1)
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

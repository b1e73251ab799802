"""The buckling modes of one state.

With K = L·Lᵀ they are the eigenvectors of the symmetric L⁻¹·(−Kg)·L⁻ᵀ, whose eigenvalues are 1/α.
A free reef is factorised once, on the basis's idle restraints. Each state's own restraints then
add a rigid motion to every deformation, and rule some deformations out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from scipy.linalg import null_space, orth
from scipy.sparse.linalg import LinearOperator, eigsh

from reeffem.arrays import Bools, Floats, Ints
from reeffem.frame.basis import Basis
from reeffem.frame.buckling import GREATEST_FACTOR, shapes
from reeffem.frame.buckling.records import LEAN
from reeffem.frame.buckling.restraints import HELD, Restraints
from reeffem.frame.buckling.stiffness import Cholesky
from reeffem.frame.elements import STRETCH, Frame
from reeffem.frame.kinematics import frame_motions
from reeffem.reef.reef import Weights

# Takes and gives (size, column).
Operator: TypeAlias = Callable[[Floats], Floats]

_MOST_DENSE = 220
_MODES_AT_ONCE = 8
# So many pins are quicker to build into a factor of their own.
_MANY_PINS = 16
_SLOPES = shapes.slopes(shapes.GAUSS_POINTS)


@dataclass(frozen=True, eq=False)
class Modes:
    """Modes of unit strain energy, the lowest first. `load_ratios` are their 1/α.

    `nodal` is (mode, node, 6) and `shapes` (mode, element, plane, 1 + term). Unless `complete`,
    more modes follow these that are still low enough to matter.
    """

    load_ratios: Floats
    nodal: Floats
    shapes: Floats
    complete: bool


@dataclass(frozen=True, eq=False)
class HeldFrame:
    """From amounts of unit energy to displacements (freedom, column) that the restraints allow.

    `ruled_out` spans the amounts that they forbid. `readings` (motion, freedom) measure how much
    of each of the rigid `motions` (freedom, motion) must be taken off.
    """

    factor: Cholesky
    ruled_out: Floats
    motions: Floats
    readings: Floats

    @property
    def size(self) -> int:
        """How many amounts there are: the free ones at nodes, then those inside elements."""
        return self.factor.size + len(self.motions) - self.factor.freedoms

    def displace(self, amounts: Floats) -> Floats:
        """From amounts (`size`, column)."""
        nodal, inner = amounts[: self.factor.size], amounts[self.factor.size :]
        moved = np.concatenate([self.factor.backward(self._allowed(nodal)), inner])
        return moved - self.motions @ (self.readings @ moved)

    def gather(self, forces: Floats) -> Floats:
        """The transpose of `displace`."""
        forces = forces - self.readings.T @ (self.motions.T @ forces)
        nodal = self._allowed(self.factor.forward(forces))
        return np.concatenate([nodal, forces[self.factor.freedoms :]])

    def _allowed(self, amounts: Floats) -> Floats:
        return amounts - self.ruled_out @ (self.ruled_out.T @ amounts)


class BucklingProblem:
    """What all the states of one basis share."""

    def __init__(self, frame: Frame, basis: Basis) -> None:
        self.frame, self._basis = frame, basis
        self._matrices = frame.deformation.mT @ frame.stiffness @ frame.deformation
        self.to_shapes = shapes.shape_matrix(frame)
        self.from_shapes = self.to_shapes.T.tocsr()
        self._freedoms = self.to_shapes.shape[1]
        self._factors: dict[bytes, Cholesky] = {}
        self._held: dict[object, HeldFrame] = {}
        self._motions = frame_motions(frame)

    def modes(self, axial: Floats, restraints: Restraints | None, most: int) -> Modes:
        """Those that matter under axial forces (element, Gauss point), up to about `most`."""
        held, count = self.held_frame(restraints), len(axial)
        pushes = -axial * shapes.GAUSS_WEIGHTS * self.frame.skeleton.length[:, None]
        # Each element's −Kg on its shape, the same in both planes.
        geometric = ((_SLOPES * pushes[:, None]) @ _SLOPES.T)[:, None]
        shifts, pendulums = self.pendulums(restraints)

        def operator(amounts: Floats) -> Floats:
            moved, columns = held.displace(amounts), amounts.shape[1]
            bent = (self.to_shapes @ moved).reshape(count, 2, -1, columns)
            forces = self.from_shapes @ (geometric @ bent).reshape(-1, columns)
            forces[shifts] -= pendulums @ moved[shifts]
            return held.gather(forces)

        ratios, amounts, complete = _leading_eigenvectors(operator, held.size, most)
        moved = held.displace(amounts)
        return Modes(
            ratios,
            moved[: held.factor.freedoms].T.reshape(len(ratios), len(self._motions), 6),
            (self.to_shapes @ moved).T.reshape(len(ratios), count, 2, 1 + shapes.TERMS),
            complete,
        )

    def bracing_forces(
        self, braces: Ints, compression: Floats, restraints: Restraints | None
    ) -> Floats:
        """The axial force in each of those elements if every column leans the worst way for it.

        By reciprocity, each column's part follows from how it turns when the brace is stretched.
        """
        frame, held = self.frame, self.held_frame(restraints)
        pulls = np.zeros((self._freedoms, len(braces)))
        stiffness = frame.stiffness[braces, STRETCH, STRETCH, None]
        pulls[frame.freedoms[braces], np.arange(len(braces))[:, None]] = (
            stiffness * frame.deformation[braces, STRETCH]
        )
        moved = held.displace(held.gather(pulls))
        turns = np.linalg.norm(frame.chord_rotation @ moved[frame.freedoms], axis=1)
        forces: Floats = LEAN * (compression * frame.skeleton.length) @ turns
        return forces

    @staticmethod
    def pendulums(restraints: Restraints | None) -> tuple[Ints, Floats]:
        """The freedoms (sling, 3) that slings hold sideways, and their stiffness (sling, 3, 3)."""
        hung, stiffness = restraints.pendulums() if restraints else ((), np.zeros(0))
        shifts = 6 * np.array(hung, dtype=np.intp)[:, None] + np.arange(3)
        return shifts, stiffness.reshape(-1, 3, 3)

    def held_frame(self, restraints: Restraints | None) -> HeldFrame:
        """On a state's restraints, or else on the basis's own supports."""
        if restraints is None:
            return self._fully_held(self._basis.fixed)
        if restraints.slings:
            return self._restrained(restraints)
        key = (restraints.pins.tobytes(), restraints.masses, restraints.seated)
        if key not in self._held:
            self._held[key] = self._restrained(restraints)
        return self._held[key]

    def _fully_held(self, fixed: Bools) -> HeldFrame:
        factor, none = self._factor(fixed), np.zeros((self._freedoms, 0))
        return HeldFrame(factor, np.zeros((factor.size, 0)), none, none.T)

    def _restrained(self, restraints: Restraints) -> HeldFrame:
        nodes, directions = restraints.lines(restraints.pins)
        on_rigid = (directions[:, :, None] * self._motions[nodes, :3]).sum(axis=1)
        grip, ways = np.linalg.eigh(on_rigid.T @ on_rigid)
        holds, left_free = ways[:, grip >= HELD**2], ways[:, grip < HELD**2]
        if len(restraints.pins) > _MANY_PINS and not (left_free.size or restraints.slings):
            fixed = self._basis.spins.copy()
            fixed[restraints.pins, :3] = True
            return self._fully_held(fixed)

        lines = np.zeros((len(nodes), self._freedoms))
        lines[np.arange(len(nodes))[:, None], 6 * nodes[:, None] + np.arange(3)] = directions
        factor = self._factor(self._basis.fixed)
        redundant = null_space((on_rigid @ holds).T).T @ lines
        ruled_out = factor.forward(redundant.T) if len(redundant) else np.zeros((factor.size, 0))
        motions = np.zeros((self._freedoms, 6))
        motions[: factor.freedoms] = self._motions.reshape(-1, 6)
        gauges = [(on_rigid @ holds / grip[grip >= HELD**2]).T @ lines]
        if left_free.size:
            gauges.append(left_free.T @ self._steadying(restraints))
        read = np.vstack(gauges)
        readings = np.linalg.pinv(read @ motions, rcond=1e-10) @ read
        return HeldFrame(
            factor, orth(ruled_out, 1e-8) if ruled_out.size else ruled_out, motions, readings
        )

    def _steadying(self, restraints: Restraints) -> Floats:
        """Six readings (motion, freedom) that stay zero for a rigid motion that is left free."""
        if not restraints.seated or self._basis.spins[restraints.pins].any():
            return self._mean_motions(restraints.masses)
        turns = np.zeros((6, self._freedoms))
        for axis in (3, 4, 5):
            turns[axis, 6 * restraints.pins + axis] = 1
        return turns

    def _mean_motions(self, masses: Weights) -> Floats:
        """The work that the inertia of each rigid motion does, per unit mass."""
        frame, xi, skeleton = self.frame, shapes.GAUSS_POINTS, self.frame.skeleton
        along = np.array([1 - xi, xi])
        forces = np.einsum("ng,enxm->egxm", along, self._motions[skeleton.ends, :3])
        forces *= np.outer(masses.per_metre * skeleton.length, shapes.GAUSS_WEIGHTS)[
            ..., None, None
        ]
        nodal = np.zeros_like(self._motions)
        nodal[:, :3] = self._motions[:, :3] * masses.at_nodes[:, None, None]
        np.add.at(nodal[:, :3], skeleton.ends, np.einsum("ng,egxm->enxm", along, forces))
        across = np.einsum("epx,egxm->epgm", shapes.deflection_directions(frame), forces)
        on_shapes = np.zeros((len(forces), 2, 1 + shapes.TERMS, 6))
        on_shapes[:, :, shapes.CURVATURE] = shapes.deflections(xi) @ across
        work: Floats = self.from_shapes @ (
            on_shapes * skeleton.length[:, None, None, None]
        ).reshape(-1, 6)
        work[: nodal.size // 6] += nodal.reshape(-1, 6)
        return work.T / masses.total

    def _factor(self, fixed: Bools) -> Cholesky:
        if fixed.tobytes() not in self._factors:
            self._factors[fixed.tobytes()] = Cholesky(self.frame, self._matrices, fixed)
        return self._factors[fixed.tobytes()]


def _least_that_matters(ratios: Floats) -> float:
    """In a frame that buckles anyway, only the modes near the first are of interest."""
    return float(ratios.max(initial=1.0)) / GREATEST_FACTOR


def _leading_eigenvectors(operator: Operator, size: int, most: int) -> tuple[Floats, Floats, bool]:
    """The eigenvalues that matter, falling, with their vectors, and whether they are all there."""
    if size <= _MOST_DENSE:
        (ratios, vectors), complete = np.linalg.eigh(operator(np.eye(size))), True
    else:
        ratios, vectors, complete = _by_lanczos(operator, size, most)
    order = np.argsort(-ratios)[: np.count_nonzero(ratios > _least_that_matters(ratios))]
    return ratios[order], vectors[:, order], complete


def _by_lanczos(operator: Operator, size: int, most: int) -> tuple[Floats, Floats, bool]:
    """One run can miss the twin of a repeated mode, so search what is left until nothing is."""
    ratios, vectors, rng = np.zeros(0), np.zeros((size, 0)), np.random.default_rng(0)

    def on_what_is_left(vector: Floats) -> Floats:
        return operator(vector.reshape(size, 1))[:, 0] - vectors @ (ratios * (vector @ vectors))

    def greatest(count: int, tolerance: float) -> tuple[Floats, Floats]:
        left = LinearOperator((size, size), on_what_is_left, dtype=float)
        return eigsh(left, count, which="LA", v0=rng.standard_normal(size), tol=tolerance)

    while len(ratios) < most:
        if len(ratios) or most > 1:
            [next_ratio], _ = greatest(1, 0.01)
            if next_ratio < 0.98 * _least_that_matters(ratios):
                return ratios, vectors, True
        values, found = greatest(min(max(_MODES_AT_ONCE, len(ratios)), most), 1e-8)
        ratios, vectors = np.append(ratios, values), np.hstack([vectors, found])
        if values.max() <= _least_that_matters(ratios):
            return ratios, vectors, True
    return ratios, vectors, bool(ratios.min() <= _least_that_matters(ratios))

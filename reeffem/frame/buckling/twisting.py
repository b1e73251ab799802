"""Lateral-torsional buckling of the frame as a whole, which no one member's length can show.

With θ the rotation along an element, and N, V and M the forces in it, the second-order energy is
½·∫[N·(θy² + θz²) − θx·(V·θ) − M·(θ × θ′)]·dx. `modes` has only the first of those terms.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from reeffem.arrays import Floats
from reeffem.frame.basis import Basis
from reeffem.frame.buckling import shapes
from reeffem.frame.buckling.modes import BucklingProblem
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.elements import GJ, TWIST, Frame
from reeffem.frame.internal_forces import AXIAL, MOMENT_Y, MOMENT_Z, SHEAR_Y, SHEAR_Z, TORQUE
from reeffem.reef.reef import Reef

_ROUGH, _FINE = 0.02, 1e-8

# An element's coefficients: its shape in each plane, the twist of each end, and twists within it.
_IN_A_PLANE, _INNER_TWISTS = 1 + shapes.TERMS, 3
_ABOUT_Y, _ABOUT_Z = slice(0, _IN_A_PLANE), slice(_IN_A_PLANE, 2 * _IN_A_PLANE)
_END_TWISTS = slice(_ABOUT_Z.stop, _ABOUT_Z.stop + 2)
_INNER = slice(_END_TWISTS.stop, _END_TWISTS.stop + _INNER_TWISTS)


def _rotations() -> tuple[Floats, Floats]:
    """θ and dθ/dξ from each coefficient (Gauss point, principal axis, coefficient)."""
    xi, inner = shapes.GAUSS_POINTS, slice(2, 2 + _INNER_TWISTS)
    slopes = shapes.slopes(xi).T
    curvatures = np.column_stack([np.zeros_like(xi), shapes.curvatures(xi).T])
    turns, rates = np.zeros((2, len(xi), 3, _INNER.stop))
    for axis, plane in ((1, _ABOUT_Y), (2, _ABOUT_Z)):
        turns[:, axis, plane], rates[:, axis, plane] = slopes, curvatures
    turns[:, 0, _END_TWISTS], rates[:, 0, _END_TWISTS] = np.column_stack([1 - xi, xi]), (-1, 1)
    turns[:, 0, _INNER] = (slopes - shapes.slopes(np.zeros(1)).T)[:, inner]
    rates[:, 0, _INNER] = curvatures[:, inner]
    return turns, rates


_TURNS, _RATES = _rotations()


class TwistingProblem:
    """What all the states of one basis share.

    Warping counts as more GJ, as much as it gives a beam of the member's lateral length.
    """

    def __init__(self, reef: Reef, frame: Frame, basis: Basis) -> None:
        length, released = frame.skeleton.length, frame.skeleton.released[:, :, 0]
        torsion = reef.per_element(lambda each: each.material.g_mpa * each.shape.j) / 1e9
        warping = reef.per_element(lambda each: each.material.e_mpa * each.shape.warping) / 1e15
        torsion = np.maximum(torsion, frame.rigidity[:, GJ])
        torsion += warping * (np.pi / reef.lateral_lengths) ** 2
        stiffness = frame.stiffness.copy()
        stiffness[:, TWIST, TWIST] = torsion / length * frame.carries[:, TWIST]
        self._frame = replace(frame, stiffness=stiffness)
        self._problem = BucklingProblem(self._frame, basis)

        # Scaled to unit energy, as the other freedoms inside an element are.
        orders = np.arange(1, 1 + _INNER_TWISTS)
        self._inner_scale = np.sqrt(np.outer(length / torsion, 2 * orders + 1))[:, :, None]
        # An end that is free to twist follows the other one.
        follows = np.where(released, [1, 0], [0, 1])
        nodes = np.take_along_axis(frame.skeleton.ends, follows, axis=1)
        self._end_turns = 6 * nodes[:, :, None] + np.arange(3, 6)
        self._along = frame.principal_axes[:, None, 0, :, None]

    def load_ratio(self, forces: Floats, restraints: Restraints | None, negligible: float) -> float:
        """1/α under forces (force, Gauss point, element), or 0 if it is below `negligible`."""
        problem, softening = self._problem, self._softening(forces)
        if not softening.any():
            return 0.0
        held, count = problem.held_frame(restraints), len(softening)

        def operator(amounts: Floats) -> Floats:
            moved, columns = held.displace(amounts[: held.size]), amounts.shape[1]
            bent = (problem.to_shapes @ moved).reshape(count, -1, columns)
            end_twists = (self._along * moved[self._end_turns]).sum(axis=2)
            inner = self._inner_scale * amounts[held.size :].reshape(count, -1, columns)
            pushed = softening @ np.concatenate([bent, end_twists, inner], axis=1)
            loads = problem.from_shapes @ pushed[:, : _ABOUT_Z.stop].reshape(-1, columns)
            np.add.at(loads, self._end_turns, self._along * pushed[:, _END_TWISTS, None])
            loads[shifts] -= pendulums @ moved[shifts]
            within = (self._inner_scale * pushed[:, _INNER]).reshape(-1, columns)
            return np.concatenate([held.gather(loads), within])

        shifts, pendulums = problem.pendulums(restraints)
        size = held.size + count * _INNER_TWISTS
        linear = LinearOperator(
            (size, size), lambda each: operator(each.reshape(size, 1)), dtype=float
        )
        start = np.random.default_rng(0).standard_normal(size)
        [rough], mode = eigsh(linear, 1, which="LA", v0=start, tol=_ROUGH)
        if rough < negligible:
            return 0.0
        [ratio], _ = eigsh(linear, 1, which="LA", v0=mode[:, 0], tol=_FINE)
        if not np.isfinite(ratio):
            raise np.linalg.LinAlgError
        return float(ratio)

    def _softening(self, forces: Floats) -> Floats:
        """Each element's −Kg on its coefficients."""
        frame, skeleton = self._frame, self._frame.skeleton
        to_principal = frame.principal_axes @ skeleton.axes.mT
        # Right-handed, on the face that looks along the element: (element, point, 3).
        force = np.stack([forces[AXIAL], -forces[SHEAR_Y], -forces[SHEAR_Z]]).T @ to_principal.mT
        moment = np.stack([forces[TORQUE], -forces[MOMENT_Y], forces[MOMENT_Z]]).T @ to_principal.mT

        on_turns = np.zeros((*force.shape, 3))
        on_turns[..., 1, 1] = on_turns[..., 2, 2] = -force[..., 0]
        on_turns[..., 0, 1:] = force[..., 1:]
        on_turns *= skeleton.length[:, None, None, None]
        on_rates = np.cross(np.eye(3), moment[:, :, None]).mT
        weighted = _TURNS.mT * shapes.GAUSS_WEIGHTS[:, None, None]
        softening: Floats = (weighted @ (on_turns @ _TURNS + on_rates @ _RATES)).sum(axis=1)
        return (softening + softening.mT) / 2

"""How modes grow under the load, and the forces that this adds in the members that resist them."""

import math
from collections.abc import Sequence

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.buckling import shapes
from reeffem.frame.buckling.clusters import Cluster, fading, greatest_by
from reeffem.frame.buckling.modes import Modes
from reeffem.frame.elements import EA, EIY, GJ, STRETCH, TWIST, Frame
from reeffem.frame.internal_forces import AXIAL, MOMENT_Y, MOMENT_Z, SHEAR_Y, SHEAR_Z, TORQUE

# A member resists a mode in full from this share of the greatest strain.
_FULL_STRAIN = 0.25
# The cubic expansion puts a two-bar arch's snap-through 15 % too low. Most of that is given back.
_SNAP_ALLOWANCE = 1.1

_STATIONS = np.linspace(0, 1, 17)
_CURVATURE_AT_STATIONS = shapes.curvatures(_STATIONS)
_GRADIENT_AT_STATIONS = shapes.curvature_gradients(_STATIONS)
_CURVATURE = shapes.curvatures(shapes.GAUSS_POINTS)
_SLOPE = shapes.slopes(shapes.GAUSS_POINTS)


class Sway:
    """The modes of one state, whose forces at the Gauss points are (force, element, point)."""

    def __init__(self, frame: Frame, first_order: Floats, modes: Modes) -> None:
        self._frame, self._modes, self._length = frame, modes, frame.skeleton.length
        ends = modes.nodal.reshape(len(modes.nodal), -1)[:, frame.freedoms]
        deformations = frame.deformation[:, [STRETCH, TWIST]]
        self._stretch, self._twist = np.einsum("edf,mef->dme", deformations, ends)
        self._bending = modes.shapes[..., shapes.CURVATURE]
        # A mode of unit energy is there in the first-order solution by the work done on it.
        bending_work = self._bending @ _CURVATURE * _principal_moments(frame, first_order)
        self._amplitudes = (
            self._stretch @ (first_order[AXIAL] @ shapes.GAUSS_WEIGHTS)
            + self._twist @ (first_order[TORQUE] @ shapes.GAUSS_WEIGHTS)
            + (bending_work @ shapes.GAUSS_WEIGHTS).sum(axis=(1, 2))
        )

    def limit_ratio(self, cluster: Cluster) -> float:
        """The load over that at which the mode gives way. It is above 1/α for snap-through.

        In a shallow arch the mode adds to the very compression that drives it. With γ the 1/α
        that its own axial forces would give, the energy has a term −γ·q³/2 in its amplitude q.
        """
        amplitudes = self._amplitudes[cluster.modes]
        if (amplitude := math.hypot(*amplitudes.tolist())) == 0:
            return cluster.load_ratio
        mix = amplitudes / amplitude
        axial = mix @ self._stretch[cluster.modes] * self._frame.rigidity[:, EA] / self._length
        slopes = np.tensordot(mix, self._modes.shapes[cluster.modes], 1) @ _SLOPE
        gamma = -float(axial * self._length @ ((slopes**2).sum(axis=1) @ shapes.GAUSS_WEIGHTS))
        feedback = gamma * amplitude + abs(gamma) * cluster.load_ratio * cluster.imperfection
        from_the_rest = cluster.load_ratio - gamma * amplitude
        # The root t of (t − from_the_rest)² = 6·feedback·t, where equilibrium is lost.
        discriminant = 9 * feedback**2 + 6 * feedback * from_the_rest
        if feedback <= 0 or discriminant <= 0:
            return cluster.load_ratio
        limit = from_the_rest + 3 * feedback + math.sqrt(discriminant)
        return max(cluster.load_ratio, limit / _SNAP_ALLOWANCE)

    def forces(
        self, span: Ints, clusters: Sequence[Cluster], limits: Sequence[float]
    ) -> tuple[Floats, Floats, Floats]:
        """`sway_ratio`, `driven` and `bowed` of `BucklingEffects`, the greatest in each span."""
        rigidity = self._frame.rigidity.T
        to_strain = 1 / np.sqrt(np.maximum(rigidity, 1e-300) * rigidity[EA])
        sway_ratio, driven, bowed = np.zeros(len(span)), *np.zeros((2, 6, len(span)))
        for cluster, limit in zip(clusters, limits, strict=True):
            forces = self._mode_forces(cluster.modes)
            sizes = np.sqrt((forces**2).sum(axis=0).max(axis=2))
            strains = sizes[[AXIAL, TORQUE, MOMENT_Y, MOMENT_Z]] * to_strain
            strain = greatest_by(span, np.linalg.norm(strains, axis=0))
            sway_ratio = np.maximum(sway_ratio, limit * fading(strain, _FULL_STRAIN))
            growth = self._modes.load_ratios[cluster.modes] * self._amplitudes[cluster.modes]
            driven += greatest_by(span, np.abs(np.tensordot(growth, forces, 1)).max(axis=2))
            bowed = np.maximum(bowed, cluster.load_ratio * cluster.imperfection * sizes)
        resists = sway_ratio > 0
        return sway_ratio, driven * resists, greatest_by(span, bowed) * resists

    def _mode_forces(self, modes: slice) -> Floats:
        """(mode, force, element, station), in the principal axes and with no regard to sign."""
        per_length = (self._frame.rigidity.T / self._length)[:, :, None]
        bending = self._bending[modes].transpose(0, 2, 1, 3) * per_length[EIY:]
        forces = np.empty((len(bending), 6, len(self._length), len(_STATIONS)))
        forces[:, AXIAL] = self._stretch[modes, :, None] * per_length[EA]
        forces[:, TORQUE] = self._twist[modes, :, None] * per_length[GJ]
        forces[:, [MOMENT_Y, MOMENT_Z]] = bending @ _CURVATURE_AT_STATIONS
        forces[:, [SHEAR_Z, SHEAR_Y]] = bending @ _GRADIENT_AT_STATIONS / self._length[:, None]
        return forces


def _principal_moments(frame: Frame, forces: Floats) -> Floats:
    """Right-handed moments (element, plane, point) about the principal axes."""
    to_principal = frame.principal_axes[:, 1:] @ frame.skeleton.axes[:, 1:].mT
    moments: Floats = to_principal @ np.stack([-forces[MOMENT_Y], forces[MOMENT_Z]], axis=1)
    return moments

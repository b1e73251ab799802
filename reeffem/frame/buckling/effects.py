"""What one state's buckling modes mean for each element."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints, sum_by
from reeffem.frame import internal_forces
from reeffem.frame.buckling import shapes
from reeffem.frame.buckling.modes import Modes
from reeffem.frame.buckling.records import BOW, BucklingEffects
from reeffem.frame.elements import EA, EIY, EIZ, STRETCH, TWIST, Frame
from reeffem.frame.internal_forces import AXIAL, MOMENT_Y, MOMENT_Z, TORQUE
from reeffem.reef.reef import Reef

# A column takes full part in a mode from this share of the greatest drive, and a member resists
# it in full from this share of the greatest strain. Below that, each fades out in proportion.
_FULL_DRIVE = 0.1
_FULL_STRAIN = 0.25
_FADED_OUT = 0.02
# Modes this close may mix in any proportion, so they are taken together.
_SAME_FACTOR = 1e-3

_STATIONS = np.linspace(0, 1, 17)
_CURVATURE_AT_STATIONS = shapes.curvatures(_STATIONS)
_CURVATURE = shapes.curvatures(shapes.GAUSS_POINTS)
_SLOPE = shapes.slopes(shapes.GAUSS_POINTS)


@dataclass(frozen=True, eq=False)
class _Cluster:
    """Modes of one factor. `involvement` (column) runs from 0 for a rider to 1."""

    modes: slice
    load_ratio: float
    involvement: Floats
    imperfection: float


def buckling_effects(
    reef: Reef, frame: Frame, forces: Floats, modes: Modes, bound_the_rest: bool
) -> BucklingEffects:
    """`forces` are the state's polynomials (force, power, element), and `frame` is cracked."""
    _, column = np.unique(
        reef.bracing.column * len(reef.sections) + reef.section_of, return_inverse=True
    )
    at_points = internal_forces.on_grid(forces, shapes.GAUSS_POINTS).transpose(0, 2, 1)
    clusters = _clusters(frame, column, np.maximum(-at_points[AXIAL], 0), modes)
    least, _ = internal_forces.extremes(forces[:1])
    compression = _greatest_by(column, np.maximum(-least[AXIAL], 0))

    shares = np.array([each.involvement[column] for each in clusters])
    ratios = np.array([[each.load_ratio] for each in clusters])
    load_ratio = (shares * ratios).max(axis=0)
    if bound_the_rest:
        # The modes that were not sought all lie above the last, which is on the safe side.
        own = compression * reef.bracing.unbraced_lengths**2 / frame.rigidity[:, EIY:].min(axis=1)
        load_ratio = np.maximum(load_ratio, ratios[-1] * _fading(own, _FULL_DRIVE))
    critical = np.divide(
        compression,
        load_ratio,
        out=np.full(len(column), np.inf),
        where=load_ratio * compression > 0,
    )
    return BucklingEffects(
        np.where(shares == 1, ratios, 0).max(axis=0),
        critical,
        *_sway(reef, frame, at_points, modes, clusters),
    )


def _clusters(frame: Frame, column: Ints, compression: Floats, modes: Modes) -> list[_Cluster]:
    """A column drives a mode by its compression times the square of its slope.

    Curvature, over the mode's wave number, stands in for slope where the wave is at its crest.
    """
    length, ratios = frame.skeleton.length, modes.load_ratios
    pushes = compression * shapes.GAUSS_WEIGHTS * length[:, None]
    slope = ((modes.shapes @ _SLOPE) ** 2).sum(axis=2)
    curvature = ((modes.shapes[..., shapes.CURVATURE] @ _CURVATURE) ** 2).sum(axis=2)
    by_slope = (slope * pushes).sum(axis=2)
    by_curvature = (curvature * pushes).sum(axis=2) / length**2
    starts = [0, *np.flatnonzero(ratios[1:] < (1 - _SAME_FACTOR) * ratios[:-1]) + 1]
    clusters = []
    for same in map(slice, starts, [*starts[1:], len(ratios)]):
        sloping, curving = by_slope[same].sum(axis=0), by_curvature[same].sum(axis=0)
        # Columns that lean without bending have no wave of their own.
        wave = min(
            sloping.sum() / max(curving.sum(), 1e-300),
            np.ptp(frame.skeleton.xyz, axis=0).max() ** 2,
        )
        drive = sum_by(column, sloping + wave * curving) / sum_by(column, length)
        involvement = _fading(drive, _FULL_DRIVE)
        # As large as gives those columns the mean square slope of a half-wave with that bow.
        bowed = (math.pi * BOW) ** 2 / 2 * (involvement[column] @ pushes.sum(axis=1))
        imperfection = math.sqrt(bowed / sloping.sum())
        clusters.append(_Cluster(same, float(ratios[same.start]), involvement, imperfection))
    return clusters


def _sway(
    reef: Reef, frame: Frame, at_points: Floats, modes: Modes, clusters: list[_Cluster]
) -> tuple[Floats, Floats, Floats]:
    """The forces that each mode adds as it grows, in the members that resist it."""
    length, span = frame.skeleton.length, reef.spans.span
    ends = modes.nodal.reshape(len(modes.nodal), -1)[:, frame.freedoms]
    stretch, twist = np.einsum("edf,mef->dme", frame.deformation[:, [STRETCH, TWIST]], ends)
    bending = modes.shapes[..., shapes.CURVATURE]
    # A mode of unit energy is there in the first-order solution by the work done on it.
    amplitudes = (
        stretch @ (at_points[AXIAL] @ shapes.GAUSS_WEIGHTS)
        + twist @ (at_points[TORQUE] @ shapes.GAUSS_WEIGHTS)
        + (
            (bending @ _CURVATURE * _principal_moments(frame, at_points)) @ shapes.GAUSS_WEIGHTS
        ).sum(axis=(1, 2))
    )
    rigidity = frame.rigidity[:, [EA, EIY, EIZ]].T
    to_strain = 1 / np.sqrt(rigidity * rigidity[:1])
    load_ratio, driven, bowed = np.zeros(len(length)), *np.zeros((2, 3, len(length)))
    for cluster in clusters:
        same = cluster.modes
        # (mode, force, element, station)
        forces = np.empty((len(stretch[same]), 3, len(length), len(_STATIONS)))
        forces[:, 0] = stretch[same, :, None]
        forces[:, 1:] = (bending[same] @ _CURVATURE_AT_STATIONS).transpose(0, 2, 1, 3)
        forces *= (rigidity / length)[:, :, None]
        sizes = np.sqrt((forces**2).sum(axis=0).max(axis=2))
        strain = _greatest_by(span, np.linalg.norm(sizes * to_strain, axis=0))
        load_ratio = np.maximum(load_ratio, cluster.load_ratio * _fading(strain, _FULL_STRAIN))
        growth = modes.load_ratios[same] * amplitudes[same]
        driven += _greatest_by(span, np.abs(np.tensordot(growth, forces, 1)).max(axis=2))
        bowed = np.maximum(bowed, cluster.load_ratio * cluster.imperfection * sizes)
    resists = load_ratio > 0
    return load_ratio, driven * resists, _greatest_by(span, bowed) * resists


def _principal_moments(frame: Frame, forces: Floats) -> Floats:
    """Right-handed moments (element, plane, point) about the principal axes."""
    about_member_axes = np.stack([-forces[MOMENT_Y], forces[MOMENT_Z]], axis=1)
    moments: Floats = (
        frame.principal_axes[:, 1:] @ frame.skeleton.axes[:, 1:].mT @ about_member_axes
    )
    return moments


def _fading(values: Floats, full_share: float) -> Floats:
    """1 from that share of the greatest value, and in proportion below it."""
    shares = np.minimum(values / (full_share * values.max()), 1)
    return np.where(shares < _FADED_OUT, 0, shares)


def _greatest_by(labels: Ints, values: Floats) -> Floats:
    """For each element (last axis), the greatest value among those with its label."""
    greatest = np.zeros_like(values)
    np.maximum.at(greatest.T, labels, values.T)
    return greatest[..., labels]

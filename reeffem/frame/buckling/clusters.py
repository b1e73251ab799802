"""Modes of one critical factor, and the columns that take part in them."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints, sum_by
from reeffem.frame.buckling import shapes
from reeffem.frame.buckling.modes import Modes
from reeffem.frame.buckling.records import BOW
from reeffem.frame.elements import Frame

# A column takes full part in a mode from this share of the greatest drive.
FULL_DRIVE = 0.1

_FADED_OUT = 0.02
# Modes this close may mix in any proportion, so they are taken together.
_SAME_FACTOR = 1e-3
_CURVATURE = shapes.curvatures(shapes.GAUSS_POINTS)
_SLOPE = shapes.slopes(shapes.GAUSS_POINTS)


@dataclass(frozen=True, eq=False)
class Cluster:
    """`involvement` (element) runs from 0 for a rider to 1. `imperfection` is the modes' bow."""

    modes: slice
    load_ratio: float
    involvement: Floats
    imperfection: float


def find_clusters(frame: Frame, column: Ints, compression: Floats, modes: Modes) -> list[Cluster]:
    """A column drives a mode by its compression (element, point) times the square of its slope.

    Curvature, over the mode's wave number, stands in for slope where the wave is at its crest.
    """
    length, ratios = frame.skeleton.length, modes.load_ratios
    pushes = compression * shapes.GAUSS_WEIGHTS * length[:, None]
    slope = ((modes.shapes @ _SLOPE) ** 2).sum(axis=2)
    curvature = ((modes.shapes[..., shapes.CURVATURE] @ _CURVATURE) ** 2).sum(axis=2)
    by_slope = (slope * pushes).sum(axis=2)
    by_curvature = (curvature * pushes).sum(axis=2) / length**2
    # Columns that lean without bending have no wave of their own.
    longest_wave = np.ptp(frame.skeleton.xyz, axis=0).max() ** 2

    starts = [0, *np.flatnonzero(ratios[1:] < (1 - _SAME_FACTOR) * ratios[:-1]) + 1]
    clusters = []
    for same in map(slice, starts, [*starts[1:], len(ratios)]):
        sloping, curving = by_slope[same].sum(axis=0), by_curvature[same].sum(axis=0)
        wave = min(sloping.sum() / max(curving.sum(), 1e-300), longest_wave)
        drive = sum_by(column, sloping + wave * curving) / sum_by(column, length)
        involvement = fading(drive, FULL_DRIVE)[column]
        # As large as gives those columns the mean square slope of a half-wave with that bow.
        bowed = (math.pi * BOW) ** 2 / 2 * (involvement @ pushes.sum(axis=1))
        imperfection = math.sqrt(bowed / sloping.sum())
        clusters.append(Cluster(same, float(ratios[same.start]), involvement, imperfection))
    return clusters


def fading(values: Floats, full_share: float) -> Floats:
    """1 from that share of the greatest value, and in proportion below it."""
    shares = np.minimum(values / (full_share * values.max()), 1)
    return np.where(shares < _FADED_OUT, 0, shares)


def greatest_by(labels: Ints, values: Floats) -> Floats:
    """For each element (last axis), the greatest value among those with its label."""
    greatest = np.zeros_like(values)
    np.maximum.at(greatest.T, labels, values.T)
    return greatest[..., labels]

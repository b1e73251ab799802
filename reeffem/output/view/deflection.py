"""How each element moves between its nodes."""

import numpy as np

from reeffem.arrays import Floats, cross
from reeffem.frame.buckling.records import BucklingMode
from reeffem.frame.state import State
from reeffem.result.case import Solution

_POWERS = np.arange(4)
# Columns of `Frame.rigidity`.
_EI_Y, _EI_Z = 2, 3


def deflection(solution: Solution, xi: Floats) -> tuple[Floats, Floats]:
    """The shift and the turn (element, station, 3) of the sections at those fractions.

    The curvature is integrated between the two nodes, which holds with end releases too.
    """
    frame = solution.state.basis.frame
    skeleton, length = frame.skeleton, frame.skeleton.length[:, None, None]
    axis = skeleton.axes[:, None, 0]

    # Each power of the curvature, integrated twice so that both ends stay on the chord.
    at, divisor = xi[:, None], (_POWERS + 1) * (_POWERS + 2)
    curvature = _curvature(solution.state)
    sag = ((at ** (_POWERS + 2) - at) / divisor) @ curvature * length**2
    slope = (((_POWERS + 2) * at ** (_POWERS + 1) - 1) / divisor) @ curvature * length

    shifts, turns = np.split(solution.displacements()[skeleton.ends], 2, axis=2)
    twists = turns @ axis.mT
    # An end that is free to twist follows the other.
    twists = np.where(skeleton.released[:, :, :1], twists[:, ::-1], twists)
    between = np.column_stack([1 - xi, xi])
    chord = np.diff(shifts, axis=1) / length
    return between @ shifts + sag, cross(axis, chord + slope) + between @ twists * axis


def buckled(mode: BucklingMode, xi: Floats) -> tuple[Floats, Floats]:
    """The same for a buckling mode, whose greatest shift is 1. Sections follow their line."""
    skeleton, shifts = mode.frame.skeleton, mode.displacements(xi).transpose(1, 0, 2)
    slopes = np.gradient(shifts, xi, axis=1, edge_order=2) / skeleton.length[:, None, None]
    return shifts, cross(skeleton.axes[:, None, 0], slopes)


def _curvature(state: State) -> Floats:
    """As a polynomial along each element (element, power, 3), in model axes."""
    frame = state.basis.frame
    *_, moment_y, moment_z = state.polynomials().transpose(0, 2, 1)
    _, y, z = frame.skeleton.axes[:, :, None].transpose(1, 0, 2, 3)
    # A member curves towards the side that is compressed, more so about its weak axis.
    compressed = moment_z[:, :, None] * y + moment_y[:, :, None] * z
    principal, rigidity = frame.principal_axes[:, 1:], frame.rigidity[:, None, [_EI_Z, _EI_Y]]
    curvature: Floats = (compressed @ principal.mT / rigidity) @ principal
    return curvature

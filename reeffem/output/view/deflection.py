"""How each element moves between its nodes."""

import numpy as np

from reeffem.arrays import Floats, cross
from reeffem.result.case import Solution

_POWERS = np.arange(4)


def deflection(solution: Solution, xi: Floats) -> tuple[Floats, Floats]:
    """The shift and the turn (element, station, 3) of the sections at those fractions.

    The curvature is integrated between the two nodes, which holds with end releases too.
    """
    state, frame = solution.state, solution.state.basis.frame
    skeleton, length = frame.skeleton, frame.skeleton.length[:, None, None]
    moment_y, moment_z = state.polynomials()[4:].transpose(0, 2, 1)
    x, y, z = skeleton.axes[:, :, None].transpose(1, 0, 2, 3)
    # A member curves towards the side that is compressed, more so about its weak axis.
    compressed = moment_z[:, :, None] * y + moment_y[:, :, None] * z
    principal = frame.principal_axes[:, 1:]
    curvature = (compressed @ principal.mT / frame.rigidity[:, None, [3, 2]]) @ principal

    at, twice = xi[:, None], (_POWERS + 1) * (_POWERS + 2)
    sag = ((at ** (_POWERS + 2) - at) / twice) @ curvature * length**2
    slope = (((_POWERS + 2) * at ** (_POWERS + 1) - 1) / twice) @ curvature * length

    ends = solution.displacements()[skeleton.ends]
    shifts, twists = ends[:, :, :3], ends[:, :, 3:] @ x.mT
    twists = np.where(skeleton.released[:, :, :1], twists[:, ::-1], twists)
    between = np.column_stack([1 - xi, xi])
    chord = (shifts[:, 1:] - shifts[:, :1]) / length
    return between @ shifts + sag, cross(x, chord + slope) + between @ twists * x

"""How an element may bend between its ends.

In each principal plane its shape is its chord's rotation and a Legendre series for its curvature
times its length. The end rotations set the first two terms. The others, and the rotation of a
hinge, are freedoms inside the element that share no energy with any other. One element then
buckles as a finely divided one would: within 0.01 % even with both ends fixed.
"""

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

from reeffem.arrays import Floats, cross
from reeffem.frame.elements import BENDING, EIY, Frame

TERMS = 7
# A shape is (element, plane, 1 + TERMS): planes bend about y and z, and the chord comes first.
CURVATURE = slice(1, None)

_points, _weights = legendre.leggauss(9)
GAUSS_POINTS, GAUSS_WEIGHTS = (_points + 1) / 2, _weights / 2

# From the end rotations to the first two terms, by whether end i and end j are released.
_FROM_ENDS = np.array(
    [
        [[[-1, 1], [3, 3]], [[-1.5, 0], [1.5, 0]]],
        [[[0, 1.5], [0, 1.5]], [[0, 0], [0, 0]]],
    ]
)
# The same from the hinges, scaled to unit energy.
_FROM_HINGES = np.array(
    [
        [[[0, 0], [0, 0]], [[0, 0.5], [0, 1.5]]],
        [[[-0.5, 0], [1.5, 0]], [[1, 0], [0, 3**0.5]]],
    ]
)


def curvatures(xi: Floats) -> Floats:
    """Each term's curvature times the length (term, station)."""
    return np.asarray(legendre.legvander(2 * xi - 1, TERMS - 1).T, float)


def curvature_gradients(xi: Floats) -> Floats:
    """How fast each of those changes with ξ (term, station)."""
    return np.asarray(legendre.legval(2 * xi - 1, legendre.legder(np.eye(TERMS), scl=2)), float)


def _slope_series() -> Floats:
    """Each term's slope from the chord, whose mean is zero."""
    series = np.asarray(legendre.legint(np.eye(TERMS), scl=0.5), float)
    series[0] = 0
    return series


def slopes(xi: Floats) -> Floats:
    """The slope from the chord's rotation and from each term (1 + term, station)."""
    return np.vstack([np.ones_like(xi), legendre.legval(2 * xi - 1, _slope_series())])


def deflections(xi: Floats) -> Floats:
    """Each term's deflection from the chord over the length (term, station)."""
    return np.asarray(
        legendre.legval(2 * xi - 1, legendre.legint(_slope_series(), lbnd=-1, scl=0.5))
    )


def deflection_directions(frame: Frame) -> Floats:
    """The way (element, plane, 3) that a positive slope takes each element."""
    return cross(frame.principal_axes[:, 1:], frame.principal_axes[:, :1])


def shape_matrix(frame: Frame) -> sparse.csr_array:
    """From the nodes' freedoms, followed by those inside elements, to the flattened shapes."""
    count, length = len(frame.rigidity), frame.skeleton.length
    released_i, released_j = frame.skeleton.released[:, :, 1:].astype(int).transpose(1, 0, 2)
    rows = np.arange(count * 2 * (1 + TERMS)).reshape(count, 2, 1 + TERMS)

    from_nodes = np.empty((count, 2, 3, 12))
    from_nodes[:, :, 0] = frame.chord_rotation
    end_rotations = frame.deformation[:, BENDING].reshape(count, 2, 2, 12)
    from_nodes[:, :, 1:] = _FROM_ENDS[released_i, released_j] @ end_rotations
    places = np.broadcast_arrays(rows[:, :, :3, None], frame.freedoms[:, None, None])
    nodal = sparse.csr_array(
        (from_nodes.ravel(), (places[0].ravel(), places[1].ravel())),
        shape=(rows.size, 6 * len(frame.skeleton.xyz)),
    )

    inside = np.zeros((count, 2, TERMS, TERMS))
    inside[:] = np.diag(np.sqrt(2 * np.arange(TERMS) + 1))
    inside[:, :, :2, :2] = _FROM_HINGES[released_i, released_j]
    inside *= np.sqrt(length[:, None] / frame.rigidity[:, EIY:])[:, :, None, None]
    element, plane, term, freedom = np.nonzero(inside)
    _, column = np.unique((2 * element + plane) * TERMS + freedom, return_inverse=True)
    inner = sparse.csr_array(
        (inside[inside != 0], (rows[element, plane, 1 + term], column)),
        shape=(rows.size, column.max() + 1),
    )
    matrix = sparse.csr_array(sparse.hstack([nodal, inner]))
    matrix.eliminate_zeros()
    return matrix

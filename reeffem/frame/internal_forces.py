"""Forces along an element, as cubics in ξ from 0 at its first end to 1 at its second.

The six forces are N (tension positive), Vy, Vz, T, My (compressing +z) and Mz (compressing +y).
"""

import numpy as np

from reeffem.arrays import Floats

FORCES = ("axial_kn", "shear_y_kn", "shear_z_kn", "torsion_knm", "moment_y_knm", "moment_z_knm")


def polynomials(combined: Floats, length: Floats) -> Floats:
    """Coefficients (force, power, ...) from end forces and line loads (12, ...)."""
    start, moments, first, last = combined[:3], combined[3:6], combined[6:9], combined[9:]
    poly = np.zeros((6, 4, *combined.shape[1:]))
    poly[:3, 0], poly[:3, 1], poly[:3, 2] = start, first * length, (last - first) * (length / 2)
    poly[3, 0], poly[4, 0], poly[5, 0] = -moments[0], moments[1], -moments[2]
    for power in (1, 2, 3):
        poly[4:, power] = poly[2:0:-1, power - 1] * (length / power)
    poly[0] *= -1
    return poly


def on_grid(poly: Floats, xi: Floats) -> Floats:
    """Forces (6, station, ...) at the same stations on every element."""
    powers = xi[:, None] ** np.arange(4)
    return (powers @ poly.reshape(6, 4, -1)).reshape(6, len(xi), *poly.shape[2:])


def at(poly: Floats, xi: Floats) -> Floats:
    """Forces (6, ...) at stations that broadcast against the elements."""
    forces: Floats = poly[:, 0] + xi * (poly[:, 1] + xi * (poly[:, 2] + xi * poly[:, 3]))
    return forces


def extremes(poly: Floats) -> tuple[Floats, Floats]:
    """The exact least and greatest value of each force (6, ...)."""
    a, b, c = 3 * poly[:, 3], poly[:, 2], poly[:, 1]
    # The stationary points solve a·ξ² + 2b·ξ + c = 0. This form holds as a goes to zero.
    q = -(b + np.copysign(np.sqrt(np.maximum(b * b - a * c, 0)), b))
    start, end = poly[:, 0], poly.sum(axis=1)
    least, greatest = np.minimum(start, end), np.maximum(start, end)
    with np.errstate(all="ignore"):
        roots = (q / a, c / q)
    for root in roots:
        value = at(poly, np.fmin(np.fmax(root, 0), 1))
        least, greatest = np.minimum(least, value), np.maximum(greatest, value)
    return least, greatest

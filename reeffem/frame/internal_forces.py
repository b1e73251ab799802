"""Forces along an element, as cubics in ξ from 0 at its first end to 1 at its second.

The six forces are N (tension positive), Vy, Vz, T, My (compressing +z) and Mz (compressing +y).
"""

import numpy as np

from reeffem.arrays import Floats

FORCES = ("axial_kn", "shear_y_kn", "shear_z_kn", "torsion_knm", "moment_y_knm", "moment_z_knm")
AXIAL, SHEAR_Y, SHEAR_Z, TORQUE, MOMENT_Y, MOMENT_Z = range(6)


def polynomials(combined: Floats, length: Floats) -> Floats:
    """Coefficients (force, power, ...) from end forces and line loads (12, ...)."""
    start, moments, first, last = combined[:3], combined[3:6], combined[6:9], combined[9:]
    poly = np.zeros((6, 4, *combined.shape[1:]))
    forces = poly[:TORQUE]
    forces[:, 0], forces[:, 1], forces[:, 2] = start, first * length, (last - first) * (length / 2)
    poly[TORQUE, 0], poly[MOMENT_Y, 0], poly[MOMENT_Z, 0] = -moments[0], moments[1], -moments[2]
    for power in (1, 2, 3):
        poly[MOMENT_Y, power] = poly[SHEAR_Z, power - 1] * (length / power)
        poly[MOMENT_Z, power] = poly[SHEAR_Y, power - 1] * (length / power)
    poly[AXIAL] *= -1
    return poly


def between(poly: Floats, start: Floats, end: Floats) -> Floats:
    """The same forces with ξ running from one fraction of each element to another."""
    shifted = poly.copy()
    for lowest in range(3):
        for power in range(2, lowest - 1, -1):
            shifted[:, power] += start * shifted[:, power + 1]
    for power in (1, 2, 3):
        shifted[:, power] *= (end - start) ** power
    return shifted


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

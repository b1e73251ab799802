"""Stresses in a cracked reinforced-concrete section under N, My and Mz together.

The stress plane s = (s0, sy, sz) gives the concrete's compression s0 + sy·y + sz·z, in
coordinates that run from -1 to 1 across the section. It solves K(s)·s = load, where K holds the
moments of the compressed zone and of the bars. K is also the tangent, so repeating that solve is
Newton's method on a convex energy. Symmetric matrices are kept as rows (1, y, z, yy, zz, yz).
"""

import math
from collections.abc import Callable

import numpy as np

from reeffem.arrays import Floats
from reeffem.sections.bars import Bars
from reeffem.sections.shape import Shape

_TINY = 1e-150
_TOLERANCE = 1e-6
_UNDAMPED_STEPS, _MAX_STEPS = 25, 400
# A trace of concrete tension keeps K regular when the bars lie in one row.
_TRACE = 1e-9
_Y, _Z, _YZ = 1, 2, 5

_NEAR, _FAR = (1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2
# From the bounds of two strips in z to their four Gauss points, and to those points' weights.
_GAUSS = np.array(
    [
        [_FAR, _NEAR, 0], [_NEAR, _FAR, 0], [0, _FAR, _NEAR], [0, _NEAR, _FAR],
        [-0.5, 0.5, 0], [-0.5, 0.5, 0], [0, -0.5, 0.5], [0, -0.5, 0.5],
    ]
)  # fmt: skip
# Each cofactor of a symmetric matrix is a·b - c·d. These are its entries a, b, c and d.
_COFACTORS = np.array(
    [[3, 2, 1, 0, 0, 1], [4, 5, 5, 4, 3, 2], [5, 1, 2, 2, 1, 0], [5, 4, 3, 2, 1, 5]]
)
# From the six entries of a symmetric matrix to its 3 x 3 form.
_FULL = np.array([[0, 1, 2], [1, 3, 5], [2, 5, 4]])


class CrackedSection:
    """Plane sections, no concrete tension, and every bar counted n times."""

    def __init__(self, shape: Shape, bars: Bars, modular_ratio: float) -> None:
        half_y, half_z = (extent / 2 for extent in shape.extents)
        self._round = shape.kind == "circle"
        self._zone: Callable[[Floats], Floats] = _disc_zone if self._round else _square_zone
        self._scale = np.array([[-1e3], [1e6 / half_y], [1e6 / half_z]]) / (half_y * half_z)
        y, z = (bars.positions / (half_y, half_z)).T
        powers = np.array([np.ones_like(y), y, z, y * y, z * z, y * z])
        self._at_bars = modular_ratio * powers[:3].T
        area, second = (math.pi, math.pi / 4) if self._round else (4, 4 / 3)
        gross = np.array([area, 0, 0, second, second, 0])
        steel = powers @ bars.areas * modular_ratio / (half_y * half_z)
        self._uncrackable = (steel + _TRACE * gross)[:, None]
        self._first_guess = (steel + 0.1 * gross)[:, None]

    def stresses(self, axial: Floats, my: Floats, mz: Floats) -> tuple[Floats, Floats, Floats]:
        """The greatest concrete compression, bar tension and bar compression, in N/mm².

        Forces are in kN and kN·m. Tension is positive; My compresses +z and Mz compresses +y.
        """
        plane = self.plane(axial.ravel(), my.ravel(), mz.ravel())
        centre, slope_y, slope_z = plane
        slope = np.hypot(slope_y, slope_z) if self._round else np.abs(slope_y) + np.abs(slope_z)
        bars = self._at_bars @ plane
        peaks = np.maximum([centre + slope, -bars.min(axis=0), bars.max(axis=0)], 0)
        concrete, tension, compression = peaks.reshape(3, *axial.shape)
        return concrete, tension, compression

    def plane(self, axial: Floats, my: Floats, mz: Floats) -> Floats:
        """The stress plane for each load, and NaN where none was found."""
        load = np.array([axial, mz, my]) * self._scale
        plane = _solve(self._first_guess, load)
        result = np.full_like(plane, np.nan)
        pending = np.arange(len(axial))
        for step in range(_MAX_STEPS):
            solved = _solve(self._zone(plane) + self._uncrackable, load)
            change = np.abs(solved - plane).sum(axis=0)
            moving = change > _TOLERANCE * np.abs(solved).sum(axis=0) + 1e-30
            plane = solved if step < _UNDAMPED_STEPS else self._line_search(plane, solved, load)
            if 2 * np.count_nonzero(moving) <= len(pending):
                result[:, pending] = np.where(moving, np.nan, solved)
                pending, plane, load = pending[moving], plane[:, moving], load[:, moving]
                if not len(pending):
                    break
        return result

    def _line_search(self, plane: Floats, target: Floats, load: Floats) -> Floats:
        """Stop at the least energy on the way, so that Newton's steps cannot cycle."""
        step = target - plane
        low, high = np.full(len(load[0]), -40.0), np.zeros(len(load[0]))
        for _ in range(14):
            middle = (low + high) / 2
            trial = plane + 2**middle * step
            carried = ((self._zone(trial) + self._uncrackable)[_FULL] * trial).sum(axis=1)
            falling = ((carried - load) * step).sum(axis=0) < 0
            low, high = np.where(falling, middle, low), np.where(falling, high, middle)
        return plane + 2**high * step


def _solve(matrix: Floats, load: Floats) -> Floats:
    """Cramer's rule on [entry, load] and [component, load], for all the loads at once."""
    a, b, c, d = matrix[_COFACTORS]
    cofactors = a * b - c * d
    determinant = (cofactors[:3] * matrix[:3]).sum(axis=0)
    solution: Floats = (cofactors[_FULL] * load).sum(axis=1) / determinant
    return solution


def _square_zone(plane: Floats) -> Floats:
    """Moments of the compressed part of the square, mirrored so that compression grows with y, z.

    The zone is one strip that the neutral axis crosses and one of full width. Two Gauss points
    in each are exact.
    """
    centre = plane[0]
    sign_y, sign_z = np.copysign(1.0, plane[1:])
    slope_y, slope_z = np.abs(plane[1:]) + _TINY
    bounds = np.ones((3, len(centre)))
    bounds[0], bounds[1] = (-slope_y - centre) / slope_z, (slope_y - centre) / slope_z
    points = _GAUSS @ np.minimum(np.maximum(bounds, -1), 1)
    z, weight = points[:4], points[4:]
    edge = np.minimum(np.maximum((centre + slope_z * z) / -slope_y, -1), 1)
    edge[2:] = -1
    area, squared = weight * (1 - edge), edge * edge
    first_y, first_z = area * (1 + edge) / 2, area * z
    parts = [area, first_y, first_z, area * (1 + edge + squared) / 3, first_z * z, first_y * z]
    moments: Floats = np.array(parts).sum(axis=1)
    moments[_Y] *= sign_y
    moments[_Z] *= sign_z
    moments[_YZ] *= sign_y * sign_z
    return moments


def _disc_zone(plane: Floats) -> Floats:
    """Moments of the compressed segment of the unit disc."""
    centre, slope_y, slope_z = plane
    slope_y = slope_y + _TINY
    slope = np.hypot(slope_y, slope_z)
    y, z = slope_y / slope, slope_z / slope
    cos = np.clip(-centre / slope, -1, 1)
    angle, sin = np.arccos(cos), np.sqrt(1 - cos * cos)
    area, first = angle - sin * cos, 2 / 3 * sin**3
    along, across = area / 4 + sin**3 * cos / 2, area / 4 - sin**3 * cos / 6
    extra = along - across
    return np.array(
        [area, first * y, first * z, across + extra * y * y, across + extra * z * z, extra * y * z]
    )

"""Share a load among supports that can only push, or slings that can only pull."""

import math

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.errors import SolverError
from reeffem.geometry.hull import convex_hull
from reeffem.limits import TOLERANCE_M
from reeffem.text import Text

# Slight give in the equations keeps them solvable with any set of supports at work.
_GIVE = 1e-12
_SLACK = 1e-9


def least_energy_forces(
    flexibility: Floats, sag: Floats, balance: Floats, load: Floats, one_way: Bools
) -> Floats:
    """The forces r of least energy ½·rᵀ·flexibility·r + sagᵀ·r with balance·r = load.

    Those marked `one_way` may not be negative. Where no forces can balance the load, these are
    the nearest. The method is block pivoting, which falls back on single pivots to make sure
    that it ends.
    """
    count, size = len(sag), len(sag) + len(load)
    load_scale = math.hypot(*load.tolist())
    flexibility_scale = max(flexibility.diagonal().max(), np.abs(sag).max() / load_scale) or 1.0
    system = np.zeros((size, size))
    system[:count, :count], system[count:, :count] = flexibility / flexibility_scale, balance
    system[:count, count:] = balance.T
    system.flat[:: size + 1] += np.where(np.arange(size) < count, _GIVE, -_GIVE)
    target = np.concatenate([-sag / flexibility_scale, load]) / load_scale
    working = np.ones(size, dtype=bool)
    fewest, patience = size, 3
    for _ in range(100 + 50 * count):
        solution = np.zeros(size)
        solution[working] = np.linalg.solve(system[working][:, working], target[working])
        gap = system[:count] @ solution - target[:count]
        wrong = np.flatnonzero(
            one_way & (np.where(working[:count], solution[:count], gap) < -_SLACK)
        )
        if not len(wrong):
            forces = solution[:count]
            return load_scale * np.where(one_way & (forces < _SLACK), 0, forces)
        fewest, patience = (len(wrong), 3) if len(wrong) < fewest else (fewest, patience - 1)
        working[wrong if patience > 0 else wrong[-1]] ^= True
    raise SolverError(
        Text("the contact forces did not settle"), Text("Name fewer contacts, or report this.")
    )


def bearing_points(points: Floats, metric: Floats) -> tuple[Ints, Floats, Floats]:
    """Which points in a plane can bear a load aimed at the origin, and where it then acts.

    If the origin is not well inside their hull, that is the hull's point p with the least
    pᵀ·metric·p, and only the points on that side bear. Returns their indices, p, and the
    directions (one a row) along which they can resist a moment.
    """
    corners = points[convex_hull(points)].tolist()
    (a, b), (_, c) = metric.tolist()
    inside = len(corners) > 2
    sides = []
    for (x, y), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
        dx, dy = x1 - x, y1 - y
        if (length := math.hypot(dx, dy)) <= 1e-9:
            continue
        inside = inside and x * dy - y * dx > TOLERANCE_M * length
        pull = a * x * dx + b * (x * dy + y * dx) + c * y * dy
        step = min(max(-pull / (a * dx * dx + 2 * b * dx * dy + c * dy * dy), 0), 1)
        px, py = x + step * dx, y + step * dy
        sides.append(
            (a * px * px + 2 * b * px * py + c * py * py, px, py, dx / length, dy / length)
        )
    if inside:
        return np.arange(len(points)), np.zeros(2), np.eye(2)
    if not sides:
        return np.arange(len(points)), points[0], np.zeros((0, 2))
    _, px, py, dx, dy = min(sides)
    nearest = np.array([px, py])
    on_side = np.abs((points - nearest) @ (-dy, dx)) <= TOLERANCE_M
    return np.flatnonzero(on_side), nearest, np.array([[dx, dy]])

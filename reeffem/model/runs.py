"""Joints, and the lengths between them, however the user has divided the members."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, cross, sum_by
from reeffem.model.limits import TOLERANCE_M
from reeffem.model.proximity import groups
from reeffem.model.skeleton import Skeleton

# A slight bend with nothing else attached does not hold a column in line.
_BRACING_BEND = math.radians(20)


@dataclass(frozen=True, eq=False)
class Runs:
    """A run is the straight stretch between two joints.

    For each element, `run` is its run's first element, and `tips` the run's two end points.
    `unbraced` is the length for buckling before the member's factor, which is `factor`.
    """

    is_joint: Bools
    run: Ints
    tips: Floats
    length: Floats
    unbraced: Floats
    factor: Floats
    free_ended: Bools


def find_runs(skeleton: Skeleton) -> Runs:
    """A node where just two elements meet in line is no joint."""
    ends, length, count = skeleton.ends, skeleton.length, len(skeleton.length)
    degree = np.bincount(ends.ravel())
    is_joint = np.ones(len(degree), dtype=bool)
    tips = skeleton.xyz[ends]
    factor = np.array([member.buckling_factor for member in skeleton.members], float)[
        skeleton.member
    ]
    free_ended = (degree[ends] == 1).any(axis=1)
    links = np.flatnonzero(degree == 2)
    if not len(links):
        return Runs(is_joint, np.arange(count), tips, length, length, factor, free_ended)

    first = (np.cumsum(degree) - degree)[links]
    slots = np.argsort(ends.ravel(), kind="stable")[[first, first + 1]]
    element = slots // 2
    back, on = skeleton.xyz[ends.ravel()[slots ^ 1]] - skeleton.xyz[links]
    twice_area = np.linalg.norm(cross(back, on), axis=1)
    gentle = np.arctan2(twice_area, -(back * on).sum(axis=1)) < _BRACING_BEND
    straight = gentle & (twice_area <= 1.5 * TOLERANCE_M * np.linalg.norm(on - back, axis=1))
    is_joint[links[straight]] = False

    run, column = (groups(count, *element[:, joined]) for joined in (straight, gentle))
    along = (tips @ skeleton.axes[run, 0][:, :, None]).ravel()
    order = np.lexsort((along, np.repeat(run, 2)))
    ranked = np.repeat(run, 2)[order]
    extremes = [np.searchsorted(ranked, run), np.searchsorted(ranked, run, side="right") - 1]
    greatest = np.zeros(count)
    np.maximum.at(greatest, column, factor)
    return Runs(
        is_joint,
        run,
        tips.reshape(-1, 3)[order[np.column_stack(extremes)]],
        sum_by(run, length)[run],
        sum_by(column, length)[column],
        greatest[column],
        sum_by(column, free_ended)[column] > 0,
    )

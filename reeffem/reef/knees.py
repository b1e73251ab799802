"""Knees: where an open shape passes its bending round a corner that nothing holds square."""

import math

import numpy as np

from reeffem.arrays import Bools, sum_by
from reeffem.reef.bracing import BRACING_BEND, Bracing

_STRAIGHT = math.cos(math.radians(0.5))
# For two members at right angles and a third that stands out of their plane by the bracing bend.
_LEAST_SPREAD = 1 - math.cos(BRACING_BEND)


def has_knees(bracing: Bracing, open_shapes: Bools) -> bool:
    """Whether an open shape meets a plane corner, or a stub or an arm, and is joined rigidly.

    A rigid corner in three dimensions is no knee, nor is a joint that a member runs through.
    """
    skeleton, pairs = bracing.skeleton, bracing.pairs
    nodes, count = skeleton.ends.ravel(), len(skeleton.xyz)
    along = skeleton.axes[:, 0].repeat(2, axis=0)
    rigid = ~skeleton.released[:, :, 1:].all(axis=2).ravel()
    straight = np.abs((along[pairs.own] * along[pairs.other]).sum(axis=1)) > _STRAIGHT
    both_rigid = rigid[pairs.own] & rigid[pairs.other]
    bends = both_rigid & ~straight & open_shapes[pairs.own // 2]

    on_a_loop = bracing.on_a_loop.repeat(2)
    spread = np.zeros((count, 3, 3))
    np.add.at(
        spread, nodes, along[:, :, None] * along[:, None] * (rigid & on_a_loop)[:, None, None]
    )
    cornered = np.linalg.eigvalsh(spread)[:, 0] > _LEAST_SPREAD
    run_through = sum_by(nodes[pairs.own], straight & both_rigid & pairs.on_one_loop, count) > 0
    held = (cornered | run_through)[nodes[pairs.own]] & pairs.on_one_loop
    return bool((bends & ~held).any())

"""Which joints end a buckling length, as far as the geometry alone can tell.

A member holds another only if both lie on one loop of the frame, which may close through the
ground. A stub, a bracket or a hanging ring does not. Whether a joint that could hold a column
really does is left to the frame's buckling analysis.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, sum_by
from reeffem.geometry.graph import loop_groups
from reeffem.geometry.proximity import groups
from reeffem.reef.skeleton import Skeleton

# A smaller bend does not hold a member in line, and a member at a smaller angle does not brace it.
BRACING_BEND = math.radians(20)
_ALONG_AN_AXIS = 0.999


@dataclass(frozen=True, eq=False)
class EndPairs:
    """Every ordered pair of element ends at one node. An end is 2·element + (0 or 1)."""

    own: Ints
    other: Ints
    in_line: Bools
    on_one_loop: Bools


@dataclass(frozen=True, eq=False)
class Bracing:
    """`anchors` are the nodes that the ground or a support holds.

    `held_shifts` (node, axis) are the directions in which a support always holds a node.
    """

    skeleton: Skeleton
    anchors: Ints
    held_shifts: Bools

    @cached_property
    def pairs(self) -> EndPairs:
        """How the elements meet."""
        skeleton, nodes = self.skeleton, self.skeleton.ends.ravel()
        order, degree = np.argsort(nodes, kind="stable"), np.bincount(nodes)
        meeting = degree[nodes]
        own = np.repeat(np.arange(len(nodes)), meeting)
        nth = np.arange(len(own)) - np.repeat(np.cumsum(meeting) - meeting, meeting)
        other = order[(np.cumsum(degree) - degree)[nodes[own]] + nth]
        own, other = own[own != other], other[own != other]
        outward = (skeleton.axes[:, None, 0] * [[1], [-1]]).reshape(-1, 3)
        in_line = (outward[own] * outward[other]).sum(axis=1) < -math.cos(BRACING_BEND)
        return EndPairs(own, other, in_line, self._loops[own // 2] == self._loops[other // 2])

    @cached_property
    def on_a_loop(self) -> Bools:
        """The elements that the frame or the ground holds at both ends."""
        shared: Bools = np.bincount(self._loops)[self._loops[: len(self.skeleton.length)]] > 1
        return shared

    @cached_property
    def ends_in_mid_column(self) -> Ints:
        """The element ends at which a column runs on, past nothing but stubs if anything."""
        pairs = self.pairs
        runs_on = pairs.in_line & (self.column[pairs.own // 2] == self.column[pairs.other // 2])
        ends: Ints = pairs.own[runs_on]
        return ends

    @cached_property
    def column(self) -> Ints:
        """Each element's column, by its first element: the stretch between joints that hold."""
        return self.stretches(self.pairs.on_one_loop)

    @cached_property
    def run(self) -> Ints:
        """Each element's run, by its first element: a whole line, through every joint on it."""
        return self.stretches(np.zeros(len(self.pairs.own), dtype=bool))

    @cached_property
    def unbraced_lengths(self) -> Floats:
        """The length of each element's column in m, before `length_factors`."""
        return sum_by(self.column, self.skeleton.length)[self.column]

    @cached_property
    def length_factors(self) -> Floats:
        """The greatest `buckling_factor` among the members of each element's column."""
        given = np.array([each.buckling_factor for each in self.skeleton.members], float)
        greatest = np.zeros(len(self.column))
        np.maximum.at(greatest, self.column, given[self.skeleton.member])
        return greatest[self.column]

    @cached_property
    def _loops(self) -> Ints:
        """The labels of the elements, and then of each anchor's link to the ground."""
        ground = len(self.skeleton.xyz)
        links = np.column_stack([self.anchors, np.full(len(self.anchors), ground)])
        return loop_groups(ground + 1, np.vstack([self.skeleton.ends, links]))

    def stretches(self, holds: Bools) -> Ints:
        """Join the elements that run on in line through a node where nothing holds them."""
        pairs, count = self.pairs, len(self.skeleton.length)
        held = sum_by(pairs.own, holds & ~pairs.in_line, 2 * count) > 0
        if self.held_shifts.any():
            along = np.abs(self.skeleton.axes[:, None, 0]) > _ALONG_AN_AXIS
            held |= (self.held_shifts[self.skeleton.ends] | along).all(axis=2).ravel()
        through = pairs.in_line & ~held[pairs.own] & ~held[pairs.other]
        return groups(count, pairs.own[through] // 2, pairs.other[through] // 2)

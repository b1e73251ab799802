"""Brackets and handles: small parts that hang from one member's length and from nothing else."""

import math
from collections import defaultdict

import numpy as np

from reeffem.reef.bracing import BRACING_BEND, Bracing

# A part with more nodes than this is a structure in its own right.
_MOST_NODES = 24


class Brackets:
    """`passing` gives the runs that pass through each joint where other members meet."""

    def __init__(self, bracing: Bracing) -> None:
        self._skeleton, self._anchors = bracing.skeleton, set(bracing.anchors.tolist())
        self._ends, self._run = self._skeleton.ends.tolist(), bracing.run.tolist()
        self.passing: dict[int, set[int]] = defaultdict(set)
        for end in _passing_ends(bracing):
            self.passing[self._ends[end // 2][end % 2]].add(self._run[end // 2])
        self.elements_at: dict[int, list[int]] = defaultdict(list)
        for element, ends in enumerate(self._ends):
            for node in ends:
                self.elements_at[node].append(element)

    def hangs_from(self, beam: int, brace: int) -> bool:
        """Whether the brace belongs to a bracket that nothing but the beam's own length carries."""
        run, seen = self._run[beam], set(self._ends[brace])
        roots, waiting = [], list(seen)
        while waiting:
            node = waiting.pop()
            if run in self.passing.get(node, ()):
                roots.append(node)
                continue
            elements = self.elements_at[node]
            ends_the_run = any(self._run[each] == run for each in elements)
            if ends_the_run or node in self._anchors or len(seen) > _MOST_NODES:
                return False
            beyond = {end for each in elements for end in self._ends[each]} - seen
            seen |= beyond
            waiting += beyond
        # Legs that stand round a ring are no bracket.
        apart = self._skeleton.xyz[roots] - self._skeleton.xyz[roots[:1]]
        along = np.abs(apart @ self._skeleton.axes[beam, 0])
        return bool((along >= math.cos(BRACING_BEND) * np.linalg.norm(apart, axis=1)).all())


def bracket_roots(bracing: Bracing) -> list[int]:
    """The nodes where a member that lies on a loop meets nothing but its own brackets."""
    nodes, run, passing = bracing.skeleton.ends.ravel(), bracing.run, _passing_ends(bracing)
    # Where two runs cross, each holds the other.
    passes_alone = np.bincount(nodes[passing], minlength=len(bracing.skeleton.xyz)) == 2
    beams = {
        int(nodes[end]): end // 2
        for end in passing
        if passes_alone[nodes[end]] and bracing.on_a_loop[end // 2]
    }
    if not beams:
        return []
    brackets = Brackets(bracing)
    return [
        node
        for node, beam in beams.items()
        if all(
            run[other] == run[beam] or brackets.hangs_from(beam, other)
            for other in brackets.elements_at[node]
        )
    ]


def _passing_ends(bracing: Bracing) -> list[int]:
    """The element ends that run on in line through a node where other members meet."""
    nodes, ends = bracing.skeleton.ends.ravel(), bracing.pairs.own[bracing.pairs.in_line]
    passing: list[int] = ends[np.bincount(nodes)[nodes[ends]] > 2].tolist()
    return passing

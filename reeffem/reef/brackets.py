"""Brackets and handles: pieces of the frame that hang from one member's length and nothing else."""

from collections import defaultdict

import numpy as np

from reeffem.geometry.proximity import groups
from reeffem.reef.bracing import Bracing


class Brackets:
    """The pieces that are left when the frame is cut wherever a run passes through a joint.

    `passing` gives the runs that pass through each such joint.
    """

    def __init__(self, bracing: Bracing) -> None:
        skeleton, pairs, nodes = bracing.skeleton, bracing.pairs, bracing.skeleton.ends.ravel()
        self._run, anchors = bracing.run.tolist(), set(bracing.anchors.tolist())
        self.passing: dict[int, set[int]] = defaultdict(set)
        for end in _passing_ends(bracing):
            self.passing[int(nodes[end])].add(self._run[end // 2])

        uncut = ~np.isin(nodes[pairs.own], list(self.passing))
        pieces = groups(len(self._run), pairs.own[uncut] // 2, pairs.other[uncut] // 2)
        self._piece = pieces.tolist()
        self._runs_in: dict[int, set[int]] = defaultdict(set)
        self._held_at: dict[int, set[int]] = defaultdict(set)
        for element, ends in enumerate(skeleton.ends.tolist()):
            self._runs_in[self._piece[element]].add(self._run[element])
            held = (node for node in ends if node in self.passing or node in anchors)
            self._held_at[self._piece[element]].update(held)

    def hangs_from(self, beam: int, brace: int) -> bool:
        """Whether the brace belongs to a bracket that nothing but the beam's own length carries."""
        run, piece = self._run[beam], self._piece[brace]
        on_the_beam = all(run in self.passing.get(node, ()) for node in self._held_at[piece])
        return on_the_beam and run not in self._runs_in[piece]


def bracket_roots(bracing: Bracing) -> list[int]:
    """The nodes where a member that lies on a loop meets nothing but its own brackets."""
    nodes, pairs, run = bracing.skeleton.ends.ravel(), bracing.pairs, bracing.run
    passing = _passing_ends(bracing)
    # Where two runs cross, each holds the other.
    passes_alone = np.bincount(nodes[passing], minlength=len(bracing.skeleton.xyz)) == 2
    candidates = [
        end for end in passing if passes_alone[nodes[end]] and bracing.on_a_loop[end // 2]
    ]
    if not candidates:
        return []
    brackets = Brackets(bracing)
    return [
        int(nodes[end])
        for end in candidates
        if all(
            run[other] == run[end // 2] or brackets.hangs_from(end // 2, other)
            for other in (pairs.other[pairs.own == end] // 2).tolist()
        )
    ]


def _passing_ends(bracing: Bracing) -> list[int]:
    """The element ends that run on in line through a node where other members meet."""
    nodes, ends = bracing.skeleton.ends.ravel(), bracing.pairs.own[bracing.pairs.in_line]
    passing: list[int] = ends[np.bincount(nodes)[nodes[ends]] > 2].tolist()
    return passing

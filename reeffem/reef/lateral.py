"""Lengths for lateral buckling: between the joints that hold a beam sideways or stop its twist."""

import math
from collections import defaultdict

import numpy as np

from reeffem.arrays import Bools, Floats, sum_by
from reeffem.reef.bracing import BRACING_BEND, Bracing
from reeffem.reef.brackets import Brackets

_SLANT = math.sin(BRACING_BEND)
# To stop a beam twisting, a member needs this share of its EI/L about the weak axis.
_TWIST_RESTRAINT = 0.1
# To hold a beam by its own bending, another needs this many times its EI/L³.
_FIRM_NEIGHBOUR = 10


def lateral_lengths(
    bracing: Bracing, sideways: Floats, weak_rigidity: Floats, beams: Bools
) -> Floats:
    """In m for the `beams`, which lateral buckling moves `sideways` (element, 3).

    A joint ends a length if a member there is joined rigidly and stiff enough to stop the twist, or
    stands out of the plane of bending and leads to something firm.
    """
    skeleton, pairs, brackets = bracing.skeleton, bracing.pairs, Brackets(bracing)
    runs = _Runs(bracing, brackets, weak_rigidity)
    beam, brace = pairs.own // 2, pairs.other // 2
    rigid = ~skeleton.released[:, :, 1:].any(axis=2).ravel()[pairs.other]
    stiffness = weak_rigidity / bracing.unbraced_lengths
    stops_twist = rigid & (stiffness[brace] >= _TWIST_RESTRAINT * stiffness[beam])
    stands_out = np.abs((sideways[beam] * skeleton.axes[brace, 0]).sum(axis=1)) > _SLANT

    holds = pairs.on_one_loop & (stops_twist | stands_out)
    in_question = (
        holds & beams[beam] & ~pairs.in_line & np.isin(pairs.own, pairs.own[pairs.in_line])
    )
    for pair in np.flatnonzero(in_question).tolist():
        own, other = int(beam[pair]), int(brace[pair])
        firm = stops_twist[pair] or runs.leads_to_a_hold(own, other, sideways[own])
        holds[pair] = firm and not brackets.hangs_from(own, other)
    stretch = bracing.stretches(holds)
    return sum_by(stretch, skeleton.length)[stretch]


class _Runs:
    """How the runs meet each other."""

    def __init__(self, bracing: Bracing, brackets: Brackets, weak_rigidity: Floats) -> None:
        skeleton, run = bracing.skeleton, bracing.run
        self._directions, self._anchors = skeleton.axes[:, 0], set(bracing.anchors.tolist())
        self._run, self._stiffness = (
            run.tolist(),
            weak_rigidity / sum_by(run, skeleton.length)[run] ** 3,
        )
        self._nodes_of: dict[int, set[int]] = defaultdict(set)
        for element, ends in enumerate(skeleton.ends.tolist()):
            self._nodes_of[self._run[element]].update(ends)

        self._passing, self._elements_at = brackets.passing, brackets.elements_at

    def leads_to_a_hold(self, beam: int, brace: int, sideways: Floats) -> bool:
        """False for a link to like beams alone, as they buckle together."""
        along, link = self._directions[beam], self._run[brace]

        def is_diagonal(element: int) -> bool:
            direction = self._directions[element]
            return bool(min(abs(direction @ along), abs(direction @ sideways)) > _SLANT)

        def is_firm(node: int) -> bool:
            others = [each for each in self._elements_at[node] if self._run[each] != link]
            passing = self._passing.get(node, set()) - {link}
            stiff = (
                self._stiffness[run] >= _FIRM_NEIGHBOUR * self._stiffness[beam] for run in passing
            )
            return (
                node in self._anchors
                or (bool(others) and not passing)
                or any(stiff)
                or any(map(is_diagonal, others))
            )

        return is_diagonal(brace) or any(
            map(is_firm, self._nodes_of[link] - self._nodes_of[self._run[beam]])
        )

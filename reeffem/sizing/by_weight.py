"""Every set of outlines, from the lightest up, weighing no more of them than it must."""

import heapq
import math
from collections.abc import Iterator
from itertools import product

from reeffem.sections.section import Section
from reeffem.sizing.groups import Group
from reeffem.sizing.trials import BudgetSpent, Outlines, Trials

# Weighing is far quicker than analysing, but it has to end too.
_WEIGHINGS_PER_ANALYSIS = 20


def lightest_first(trials: Trials) -> Iterator[Outlines]:
    """Stops at the first that is heavier than the best design so far.

    Each group's outlines are split into chains along which the reef can only gain weight, so
    nothing further along a chain needs weighing until what comes before it is taken.
    """
    geometry = trials.model.geometry
    # A cube keeps its outside size, so this section moves the centre lines of all the others.
    moves_frame = geometry.section if geometry.template == "cube" else None
    successors = [_chains(group, group.name == moves_frame) for group in trials.groups]
    heads = [
        [outline for outline in range(len(group.outlines)) if outline not in following.values()]
        for group, following in zip(trials.groups, successors, strict=True)
    ]
    most = _WEIGHINGS_PER_ANALYSIS * trials.budget
    if math.prod(map(len, heads)) > most:
        raise BudgetSpent
    seen = set(product(*heads))
    queue = sorted((trials.weight(each) or 0.0, each) for each in seen)
    while queue and queue[0][0] <= trials.best_weight:
        weight, outlines = heapq.heappop(queue)
        if trials.weight(outlines):
            yield outlines
        for group, following in enumerate(successors):
            if (outline := following.get(outlines[group])) is None:
                continue
            if (heavier := with_outline(outlines, group, outline)) not in seen:
                seen.add(heavier)
                heapq.heappush(queue, (trials.weight(heavier) or weight, heavier))
        if len(seen) > most:
            raise BudgetSpent


def with_outline(outlines: Outlines, group: int, outline: int) -> Outlines:
    """The same, but for one group."""
    return (*outlines[:group], outline, *outlines[group + 1 :])


def _chains(group: Group, unordered: bool) -> dict[int, int]:
    """The outline that follows each one in its chain."""
    following: dict[int, int] = {}
    for outline in range(0 if unordered else len(group.outlines)):
        for earlier in reversed(range(outline)):
            if earlier not in following and _no_lighter(
                group.section(outline), group.section(earlier)
            ):
                following[earlier] = outline
                break
    return following


def _no_lighter(larger: Section, smaller: Section) -> bool:
    """Steel weighs by area. Concrete shares its joints, so it must be no smaller either way."""
    pairs = zip(larger.shape.extents, smaller.shape.extents, strict=True)
    return not larger.poured or all(one >= other for one, other in pairs)

"""Decide which designs to try: all the lighter ones where that is affordable, else the likely."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice, permutations, product

from reeffem.sizing.by_weight import lightest_first, with_outline
from reeffem.sizing.groups import Group
from reeffem.sizing.trials import BudgetSpent, Outlines, Trials

# How many sizes one group may go down while the others grow to make up for it.
_TRADE_STEPS = 3
_EXCHANGE_STEPS = 6


def search(trials: Trials) -> bool:
    """Whether every design lighter than the best one was ruled out."""
    outline_sets = math.prod(len(group.outlines) for group in trials.groups)
    try:
        trials.evaluate(_nearest_to_present(trials))
        if outline_sets > trials.budget / 3:
            _explore(trials)
            if _proof_out_of_reach(trials):
                _exchange(trials)
            if _proof_out_of_reach(trials):
                return False
        for outlines in lightest_first(trials):
            trials.evaluate(outlines)
    except BudgetSpent:
        return False
    return not trials.unsolved


def _explore(trials: Trials) -> None:
    """Local searches from the present design, from the lightest, and if need be the heaviest."""
    _grow(trials, _nearest_to_present(trials))
    _improve(trials)
    _grow(trials, (0,) * len(trials.groups))
    if not trials.best:
        for share in (1, 0.75, 0.5):
            _grow(trials, tuple(int(share * (len(each.outlines) - 1)) for each in trials.groups))
    _improve(trials)


def _grow(trials: Trials, outlines: Outlines, held: int | None = None) -> None:
    """Enlarge whatever fails, until all passes or the reef is no lighter than the best."""
    while (trials.weight(outlines) or math.inf) < trials.best_weight:
        outcome = trials.evaluate(outlines)
        free = [
            group
            for group, outline in enumerate(outlines)
            if group != held and outline + 1 < len(trials.groups[group].outlines)
        ]
        if outcome.passes or not free:
            return
        if failing_groups := outcome.failing_groups.intersection(free):
            outlines = tuple(
                outline + (group in failing_groups) for group, outline in enumerate(outlines)
            )
            continue
        # Stability, or a member that cannot grow: take the step that helps most, if any does.
        steps = [with_outline(outlines, group, outlines[group] + 1) for group in free]
        outlines = min(steps, key=lambda step: _failing_ratio(trials, step))
        if _failing_ratio(trials, outlines) >= outcome.worst_ratio:
            return


def _failing_ratio(trials: Trials, outlines: Outlines) -> float:
    outcome = trials.evaluate(outlines)
    return 0.0 if outcome.passes else outcome.worst_ratio


def _improve(trials: Trials) -> None:
    """Start again from each better design, until no move finds one."""
    while best := trials.best:
        for group, outlines, trade in _moves(best.outlines):
            if trade:
                _grow(trials, outlines, held=group)
            else:
                trials.evaluate(outlines)
            if trials.best is not best:
                break
        else:
            return


def _exchange(trials: Trials) -> None:
    """Change two groups at once: a stiffer member can relieve one that is made lighter."""
    while best := trials.best:
        for outlines in _exchanges(trials, best.outlines):
            if (trials.weight(outlines) or math.inf) < trials.best_weight:
                trials.evaluate(outlines)
            if trials.best is not best:
                _improve(trials)
                break
        else:
            return


def _exchanges(trials: Trials, outlines: Outlines) -> Iterator[Outlines]:
    """One group smaller and another larger, by the least steps first."""
    for down, up in sorted(product(range(1, _EXCHANGE_STEPS + 1), repeat=2), key=sum):
        for one, other in permutations(range(len(outlines)), 2):
            smaller, larger = outlines[one] - down, outlines[other] + up
            if smaller >= 0 and larger < len(trials.groups[other].outlines):
                yield with_outline(with_outline(outlines, one, smaller), other, larger)


def _moves(outlines: Outlines) -> Iterator[tuple[int, Outlines, bool]]:
    """Near sizes first, and in the end every smaller one, as strength does not follow area.

    Each move is the group made smaller, the new outlines, and whether the others may then grow.
    """
    for trade, reach in ((False, max(outlines)), (True, _TRADE_STEPS)):
        for step in range(1, reach + 1):
            for group, outline in enumerate(outlines):
                if outline >= step:
                    yield group, with_outline(outlines, group, outline - step), trade


def _nearest_to_present(trials: Trials) -> Outlines:
    def distance(group: Group, outline: int) -> tuple[bool, float]:
        gap = abs(group.section(outline).shape.area - group.present.section.shape.area)
        return group.outlines[outline][0].outline != group.present.outline, gap

    return tuple(
        min(range(len(group.outlines)), key=partial(distance, group)) for group in trials.groups
    )


def _proof_out_of_reach(trials: Trials) -> bool:
    """Whether, roughly, more untried outlines are lighter than the best than analyses are left."""
    groups, best = trials.groups, trials.best
    extra = [
        [
            group.centre_line_weight(outline) - group.centre_line_weight(0)
            for outline in range(len(group.outlines))
        ]
        for group in groups
    ]

    def total(outlines: Outlines) -> float:
        return sum(weights[outline] for weights, outline in zip(extra, outlines, strict=True))

    room, totals = total(best.outlines) if best else math.inf, [0.0]
    for weights in extra:
        lighter = (so_far + each for so_far in totals for each in weights if so_far + each <= room)
        totals = list(islice(lighter, 2 * trials.budget + 1))
    tried = sum(total(each) <= room for each in trials.outcomes)
    return len(totals) - tried > trials.budget - trials.analyses

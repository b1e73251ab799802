"""Decide which designs to try: all the lighter ones where that is affordable, else the likely."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import count, islice, permutations, product

from reeffem.sizing.by_weight import lightest_first, with_outline
from reeffem.sizing.groups import Group
from reeffem.sizing.trials import BudgetSpent, Outcome, Outlines, Trials

# How many sizes one group may go down while the others grow to make up for it.
_TRADE_STEPS = 3
_EXCHANGE_STEPS = 6


def search(trials: Trials) -> bool:
    """Whether every design lighter than the best one was ruled out."""
    outline_sets = math.prod(len(group.outlines) for group in trials.groups)
    try:
        trials.evaluate(_nearest_to_present(trials))
        if outline_sets > trials.budget / 3:
            if _incomplete_throughout(trials):
                return False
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


def _incomplete_throughout(trials: Trials) -> bool:
    """Whether one doubt holds, word for word, from the lightest design to the heaviest."""
    for share in (0, 0.5, 1):
        if not trials.shared_doubts:
            return False
        if trials.evaluate(_part_way_up(trials, share)).worst_ratio == math.inf and share < 1:
            # A design that could not be built shows nothing, and the doubt may lift near it.
            return False
    return bool(trials.shared_doubts)


def _part_way_up(trials: Trials, share: float) -> Outlines:
    return tuple(int(share * (len(each.outlines) - 1)) for each in trials.groups)


def _explore(trials: Trials) -> None:
    """Local searches from the present design, from the lightest, and if need be the heaviest."""
    _grow(trials, _nearest_to_present(trials))
    _improve(trials)
    _grow(trials, (0,) * len(trials.groups))
    if not trials.best:
        for share in (1, 0.75, 0.5):
            _grow(trials, _part_way_up(trials, share))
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
        if outcome.only_incomplete:
            _clear_doubts(trials, outlines, held)
        if outcome.passes or outcome.only_incomplete or not free:
            return
        failing_groups = outcome.failing_groups.intersection(free)
        if outcome.by_buckling or not failing_groups:
            # Stability, a member that cannot grow, or one that another restrains.
            steps = [with_outline(outlines, group, outlines[group] + 1) for group in free]
            step = min(steps, key=lambda step: _failing_ratio(trials, step))
            if _failing_ratio(trials, step) < outcome.worst_ratio:
                outlines = step
                continue
        if not failing_groups:
            return
        outlines = tuple(
            outline + (group in failing_groups) for group, outline in enumerate(outlines)
        )


def _clear_doubts(trials: Trials, outlines: Outlines, held: int | None) -> None:
    """Move each group, and all together, ever further up and down, until a design passes.

    A doubt names no group and has no ratio. Members that turn too far must grow, and those that
    stand too close must shrink.
    """
    free = [group for group in range(len(outlines)) if group != held]
    directions = list(product(dict.fromkeys([*((each,) for each in free), tuple(free)]), (1, -1)))
    for distance in count(1):
        for groups, sign in list(directions):
            moved = tuple(
                min(max(outline + sign * distance * (group in groups), 0), len(each.outlines) - 1)
                for group, (outline, each) in enumerate(zip(outlines, trials.groups, strict=True))
            )
            worth_trying = (trials.weight(moved) or math.inf) < trials.best_weight
            outcome = trials.evaluate(moved) if worth_trying else Outcome(False)
            if outcome.passes:
                return
            at_the_end = all(
                moved[group] == (len(trials.groups[group].outlines) - 1 if sign > 0 else 0)
                for group in groups
            )
            if at_the_end or not outcome.only_incomplete:
                directions.remove((groups, sign))
        if not directions:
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

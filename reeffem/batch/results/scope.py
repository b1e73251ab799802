"""What a run's verdicts stand for, in a few lines however many rows there are."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from reeffem.batch.task import Outcome
from reeffem.errors import listed
from reeffem.text import Text, joined

_MOST_LINES = 8


def scope_lines(outcomes: Sequence[Outcome]) -> Iterator[Text]:
    """What each verdict covers, which rows depart from the standard, and why any is incomplete."""
    yield from _by_remark(map(_scope, outcomes))
    departure = Text("departs from the standard: {departures}.")
    yield from _by_remark(
        each.departures and departure.format(departures=each.departures) for each in outcomes
    )
    incomplete = Text("incomplete: {reasons}")
    yield from _by_remark(
        each.why_incomplete and incomplete.format(reasons=each.why_incomplete) for each in outcomes
    )


def _scope(outcome: Outcome) -> str:
    if not outcome.verdict_words:
        return ""
    verdict = Text("{verdict}.").format(verdict=outcome.verdict_words)
    not_run = Text("Not run: {checks}.").format(checks=outcome.not_run_words)
    return joined([verdict, not_run if outcome.not_run else ""])


def _by_remark(remarks: Iterable[str]) -> Iterator[Text]:
    """One line for the rows that share each remark. An empty one is no remark."""
    rows: defaultdict[str, list[str]] = defaultdict(list)
    for number, remark in enumerate(remarks, 1):
        if remark:
            rows[remark].append(str(number))
    groups = list(rows.items())
    for remark, numbers in groups[:_MOST_LINES]:
        line = Text("rows {numbers}: {remark}") if numbers[1:] else Text("row {numbers}: {remark}")
        yield line.format(numbers=listed(numbers), remark=remark)
    if rest := sum(len(numbers) for _, numbers in groups[_MOST_LINES:]):
        yield Text("For the other rows ({count:,}), see the results.").format(count=rest)

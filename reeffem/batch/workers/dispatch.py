"""Hand rows to a pool in turns, so that a death costs only the row that causes it."""

import math
import pickle
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, Protocol, TypeAlias

from reeffem.batch.task import Outcome, Task
from reeffem.text import Text

_LONGEST_TURN = 64
_POLL_S = 0.2
_DIED = Text(
    "the worker died on this row, also when it was tried alone. "
    "It may have run out of memory: try fewer --jobs, or `reeffem check`."
)


class Pool(Protocol):
    """Somewhere to run turns."""

    def capacity(self) -> int:
        """How many turns may be under way."""

    def submit(self, tasks: bytes) -> Any:
        """Start a turn on pickled tasks. Returns a future with `add_done_callback`."""

    def collect(self, future: Any) -> list[Outcome] | None:
        """The outcomes of the turn's first tasks, or None if its worker died."""

    def close(self) -> None:
        """Abandon what is under way."""


class QueuedRow(NamedTuple):
    """A task with its row and its key in the journal."""

    row: int
    journal_key: str
    task: Task


Arrivals: TypeAlias = list[tuple[QueuedRow, Outcome]]


class _Turn(NamedTuple):
    """Rows handed to one worker. A retry is a single row whose worker died before."""

    rows: list[QueuedRow]
    is_retry: bool


@dataclass
class _Backlog:
    """Rows that no worker has at present. Suspects were in a turn whose worker died."""

    waiting: deque[QueuedRow] = field(default_factory=deque)
    suspects: deque[QueuedRow] = field(default_factory=deque)

    def __bool__(self) -> bool:
        return bool(self.waiting or self.suspects)

    def top_up(self, rows: Iterator[QueuedRow], capacity: int) -> None:
        """Draw enough rows for a full turn on every worker, and one to spare."""
        wanted = _LONGEST_TURN * (capacity + 1) - len(self.waiting)
        self.waiting.extend(islice(rows, max(0, wanted)))

    def next_turn(self, capacity: int) -> _Turn:
        """Turns shrink towards the end, so that workers finish together."""
        if self.suspects:
            return _Turn([self.suspects.popleft()], is_retry=True)
        size = min(_LONGEST_TURN, math.ceil(len(self.waiting) / capacity))
        return _Turn([self.waiting.popleft() for _ in range(size)], is_retry=False)

    def settle(self, turn: _Turn, outcomes: list[Outcome] | None) -> Arrivals:
        """The turn's finished rows. The rest are taken back."""
        if outcomes is not None:
            self.waiting.extendleft(reversed(turn.rows[len(outcomes) :]))
            return list(zip(turn.rows, outcomes, strict=False))
        if turn.is_retry:
            return [(row, Outcome.error(_DIED, row.task.lang)) for row in turn.rows]
        self.suspects.extend(turn.rows)
        return []


def dispatch(pool: Pool, rows: Iterator[QueuedRow]) -> Iterator[Arrivals]:
    """Outcomes as they arrive, and an empty list now and then while none does."""
    backlog = _Backlog()
    turns_by_future: dict[Any, _Turn] = {}
    done: SimpleQueue[Any] = SimpleQueue()
    arrived: Arrivals = []
    while True:
        capacity = pool.capacity()
        while backlog and len(turns_by_future) < capacity:
            turn = backlog.next_turn(capacity)
            future = pool.submit(pickle.dumps([row.task for row in turn.rows]))
            turns_by_future[future] = turn
            future.add_done_callback(done.put)
        # Workers have their next turns by now, so none waits for what follows.
        yield arrived
        arrived = []
        backlog.top_up(rows, capacity)
        if not (backlog or turns_by_future):
            return
        if backlog and len(turns_by_future) < capacity:
            continue
        try:
            future = done.get(timeout=_POLL_S)
        except Empty:
            continue
        arrived = backlog.settle(turns_by_future.pop(future), pool.collect(future))

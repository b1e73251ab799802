"""Hand rows to a pool in turns, so that a death costs only the row that causes it."""

import pickle
from collections import deque
from collections.abc import Iterator
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple, Protocol

from reeffem.batch.task import Outcome, Task

_LONGEST_TURN = 64
_POLL_S = 0.2
_DIED = Outcome.error(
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


class Ticket(NamedTuple):
    """A task with its row and its key in the journal."""

    row: int
    key: str
    task: Task


def dispatch(pool: Pool, tickets: Iterator[Ticket]) -> Iterator[list[tuple[Ticket, Outcome]]]:
    """Outcomes as they arrive, and an empty list now and then while none does."""
    waiting: deque[Ticket] = deque()
    suspects: deque[Ticket] = deque()
    running: dict[Any, tuple[list[Ticket], bool]] = {}
    finished: SimpleQueue[Any] = SimpleQueue()
    arrived: list[tuple[Ticket, Outcome]] = []
    while True:
        capacity = pool.capacity()
        while len(running) < capacity and (waiting or suspects):
            # Turns shrink towards the end, so that workers finish together.
            size = min(_LONGEST_TURN, -(-len(waiting) // capacity))
            alone = bool(suspects)
            turn = [suspects.popleft()] if alone else [waiting.popleft() for _ in range(size)]
            future = pool.submit(pickle.dumps([ticket.task for ticket in turn]))
            running[future] = turn, alone
            future.add_done_callback(finished.put)
        # Workers have their next turns by now, so none waits for what follows.
        yield arrived
        arrived = []
        waiting.extend(islice(tickets, max(0, _LONGEST_TURN * (capacity + 1) - len(waiting))))
        if not (waiting or suspects or running):
            return
        if len(running) < capacity and (waiting or suspects):
            continue
        try:
            future = finished.get(timeout=_POLL_S)
        except Empty:
            continue
        turn, alone = running.pop(future)
        if (outcomes := pool.collect(future)) is not None:
            arrived = list(zip(turn, outcomes, strict=False))
            waiting.extendleft(reversed(turn[len(outcomes) :]))
        elif alone:
            arrived = [(turn[0], _DIED)]
        else:
            suspects.extend(turn)

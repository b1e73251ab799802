"""A worker process: it reads lists of tasks from a pipe and answers each with outcomes."""

import gc
import os
import pickle
import sys
import time

from reeffem.batch.task import Outcome, Task
from reeffem.batch.workers.row_check import check_row

# Answering this often shares slow rows out evenly, and bounds what Ctrl-C throws away.
_TURN_S = 0.25


def take_turn(tasks: list[Task]) -> list[Outcome]:
    """The outcomes of the first tasks: at least one, and as many as fit in a turn."""
    outcomes, end = [], time.monotonic() + _TURN_S
    for task in tasks:
        outcomes.append(check_row(task))
        if time.monotonic() > end:
            break
    return outcomes


def serve() -> None:
    """Say that the engine has loaded, then work until the pipe closes."""
    # Whatever a library prints must not land among the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.freeze()
    outcomes: list[Outcome] = []
    while True:
        pickle.dump(outcomes, answers)
        answers.flush()
        try:
            outcomes = take_turn(pickle.load(sys.stdin.buffer))
        except EOFError:
            return


if __name__ == "__main__":
    serve()

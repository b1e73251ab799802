"""Workers on a Dask cluster.

Each of a Dask worker's threads drives a process of ours. So threads really run side by side, and
a row that ends its process takes no Dask worker with it.
"""

import logging
import time
import warnings
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

from reeffem.batch.task import Outcome
from reeffem.batch.workers.process import WorkerProcess
from reeffem.errors import InputError, SolverError
from reeffem.text import Text
from reeffem.version import __version__

CONNECT_S = 10
WAIT_FOR_WORKERS_S = 60
_RECOUNT_S = 1

_idle: deque[WorkerProcess] = deque()


class ClusterPool:
    """The workers of a running scheduler, however they come and go."""

    def __init__(self, address: str, jobs: int | None) -> None:
        try:
            import distributed
        except ImportError:
            remedy = Text('Run `pip install "dask[distributed]"`.')
            raise SolverError(Text("needs Dask"), remedy, "--scheduler") from None
        # Dask logs a traceback for each failure that is also raised, and explained, here.
        logging.disable(logging.ERROR)
        warnings.filterwarnings("ignore", "Sending large graph")
        self._dask: Any = distributed
        self._address, self._jobs, self._threads = address, jobs, 0
        self._counted_at, self._had_workers_at = -float("inf"), time.monotonic()
        try:
            self._client = self._dask.Client(address, timeout=CONNECT_S, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            remedy = Text("Give the address that `dask scheduler` printed, as in tcp://host:8786.")
            problem = Text("cannot connect ({reason})").format(reason=str(error))
            raise InputError(problem, remedy, "--scheduler") from None

    def capacity(self) -> int:
        """Two turns for each thread, to hide the network's delay."""
        now = time.monotonic()
        if now - self._counted_at > _RECOUNT_S:
            with self._as_solver_error():
                self._threads, self._counted_at = sum(self._client.nthreads().values()), now
        if self._threads:
            self._had_workers_at = now
        elif now - self._had_workers_at > WAIT_FOR_WORKERS_S:
            problem = Text("the cluster has had no worker for {seconds} s")
            remedy = Text("Run `dask worker {address}`.").format(address=self._address)
            raise SolverError(problem.format(seconds=WAIT_FOR_WORKERS_S), remedy)
        return min(2 * self._threads, self._jobs or 2 * self._threads)

    def submit(self, tasks: bytes) -> Any:
        """Give a turn to the scheduler, which repeats it elsewhere if its worker is lost."""
        with self._as_solver_error():
            return self._client.submit(run_turn, __version__, tasks, pure=False)

    def collect(self, future: Any) -> list[Outcome] | None:
        """What the turn gave."""
        with self._as_solver_error(), suppress(self._dask.KilledWorker):
            outcomes: list[Outcome] | None = future.result()
            return outcomes
        return None

    def close(self) -> None:
        """Leave the cluster running, without our idle processes."""
        with suppress(Exception):
            self._client.run(_stop_idle, on_error="ignore", callback_timeout=2)
        with suppress(Exception):
            self._client.close(timeout=2)

    @contextmanager
    def _as_solver_error(self) -> Iterator[None]:
        try:
            yield
        except SolverError:
            raise
        except (Exception, CancelledError) as error:  # noqa: BLE001
            reason = str(error).partition("\n")[0]
            problem = Text("the cluster failed ({name}: {reason})")
            remedy = Text("Check that it is running, with reeffem {version} on every machine.")
            raise SolverError(
                problem.format(name=type(error).__name__, reason=reason),
                remedy.format(version=__version__),
            ) from None


def run_turn(version: str, tasks: bytes) -> list[Outcome] | None:
    """One turn, as run by a Dask worker."""
    if version != __version__:
        problem = Text("a worker has reeffem {found}, not {wanted}")
        problem = problem.format(found=__version__, wanted=version)
        raise SolverError(problem, Text("Install the same version on every machine."))
    try:
        worker = _idle.pop()
    except IndexError:
        worker = WorkerProcess()
    try:
        return worker.run(tasks)
    finally:
        _idle.append(worker)


def _stop_idle() -> None:
    with suppress(IndexError):
        while True:
            _idle.pop().stop()

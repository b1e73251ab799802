"""Workers on this machine."""

import math
import os
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

from reeffem.batch.task import Outcome
from reeffem.batch.workers.process import WorkerProcess

_STARTED_EARLY = 2


class LocalPool:
    """Up to `jobs` processes. The first ones load the engine while the catalogue is read."""

    def __init__(self, jobs: int | None) -> None:
        self._jobs = jobs or usable_cores()
        self._workers = [WorkerProcess() for _ in range(min(self._jobs, _STARTED_EARLY))]
        self._threads = ThreadPoolExecutor(self._jobs)
        self._idle: SimpleQueue[WorkerProcess] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def capacity(self) -> int:
        """One turn for each process."""
        return self._jobs

    def submit(self, tasks: bytes) -> Future[list[Outcome] | None]:
        """Give a turn to an idle process, or to a new one."""
        try:
            worker = self._idle.get_nowait()
        except Empty:
            self._workers.append(worker := WorkerProcess())
        return self._threads.submit(self._run, worker, tasks)

    def collect(self, future: Future[list[Outcome] | None]) -> list[Outcome] | None:
        """What the turn gave."""
        return future.result()

    def close(self) -> None:
        """End every process."""
        for worker in self._workers:
            worker.stop()
        self._threads.shutdown()

    def _run(self, worker: WorkerProcess, tasks: bytes) -> list[Outcome] | None:
        try:
            return worker.run(tasks)
        finally:
            self._idle.put(worker)


def usable_cores() -> int:
    """The cores that this process may use, within a container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with suppress(OSError, ValueError):
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
        return min(cores or 1, math.ceil(quota / period))
    return cores or 1

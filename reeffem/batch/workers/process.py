"""The handle on one worker process.

In the usual process pools one death fails every task in flight, and workers share the user's
terminal. Here each has its own pipes, so a death is traced to its rows and its noise is dropped.
"""

import os
import pickle
import subprocess
import sys
from contextlib import suppress

from reeffem.batch.task import Outcome
from reeffem.errors import SolverError, system_message
from reeffem.text import Text

_MOST_FALSE_STARTS = 3
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerProcess:
    """A process that starts at once, and again after each death."""

    _process: subprocess.Popen[bytes]
    _loaded: bool

    def __init__(self) -> None:
        self._stopped = False
        self._start()

    def run(self, tasks: bytes) -> list[Outcome] | None:
        """Outcomes for the first of the pickled tasks, or None if the process died over them."""
        for _ in range(_MOST_FALSE_STARTS):
            if self._stopped:
                return None
            if self._process.poll() is not None:
                self._kill()
                self._start()
            # A new process answers once, unasked, when it has loaded the engine.
            self._loaded = self._loaded or self._exchange(b"") is not None
            if self._loaded:
                return self._exchange(tasks)
        remedy = Text("Set REEFFEM_DEBUG=1 to see why.")
        raise SolverError(Text("a worker process will not start"), remedy)

    def stop(self) -> None:
        """End the process, even in mid-row."""
        self._stopped = True
        self._kill()

    def _start(self) -> None:
        self._loaded = False
        try:
            self._process = subprocess.Popen(
                # The same modules as here, and none from the user's folder.
                [sys.executable, "-P", "-m", "reeffem.batch.workers.serve"],
                env={**os.environ, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if os.environ.get("REEFFEM_DEBUG") else subprocess.DEVNULL,
                # Ctrl-C is for the command, which then stops its workers.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            problem = Text("a worker cannot start ({reason})").format(reason=system_message(error))
            raise SolverError(problem, Text("Try fewer --jobs.")) from None

    def _exchange(self, request: bytes) -> list[Outcome] | None:
        process = self._process
        assert process.stdin and process.stdout
        try:
            process.stdin.write(request)
            process.stdin.flush()
            outcomes: list[Outcome] = pickle.load(process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self._kill()
            return None
        return outcomes

    def _kill(self) -> None:
        process = self._process
        process.kill()
        process.wait()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()

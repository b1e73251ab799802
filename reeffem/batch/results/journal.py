"""Finished rows, noted beside the result file as they arrive, for `--resume`.

A row is filed under a hash of its whole task and of the program, so it is found again only if
nothing that it depends on has changed.
"""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from reeffem.batch.task import Outcome, Task
from reeffem.errors import InputError, system_reason
from reeffem.text import Text

_PACKAGE = Path(__file__).parents[2]


class Journal:
    """One line for each row. An outcome's `report` is here the hash of its page."""

    def __init__(self, output: Path) -> None:
        self.path = output.with_name(f"{output.name}.resume")
        self._program = program_digest()

    def key(self, task: Task) -> str:
        """What the task's outcome is filed under."""
        return hashlib.sha256(f"{self._program}{task!a}".encode()).hexdigest()

    def read(self) -> dict[str, Outcome]:
        """Earlier outcomes by key. A line cut short, or in another layout, is passed over."""
        found = {}
        with suppress(OSError), self.path.open("rb") as lines:
            for line in lines:
                with suppress(ValueError, TypeError):
                    key, *fields = json.loads(line)
                    found[key] = Outcome._make(fields)
        return found

    def add(self, rows: Iterable[tuple[str, Outcome]]) -> None:
        """Errors are left out: their cause may have passed."""
        lines = [json.dumps([key, *row]) for key, row in rows if row.verdict != "error"]
        if not lines:
            return
        try:
            with self.path.open("a", encoding="ascii") as file:
                file.write("\n" + "\n".join(lines))
        except OSError as error:
            problem = Text("cannot be written ({reason})").format(reason=system_reason(error))
            remedy = Text("Check the folder and the disk.")
            raise InputError(problem, remedy, file=self.path) from None

    def remove(self) -> None:
        """The run is complete."""
        with suppress(OSError):
            self.path.unlink()


def program_digest(package: Path = _PACKAGE) -> str:
    """A hash of reeffem's own files, which differs even between builds of one version."""
    digest = hashlib.sha256()
    for path in sorted(package.rglob("*.*")):
        if path.suffix != ".pyc":
            with suppress(OSError):
                digest.update(path.read_bytes())
    return digest.hexdigest()

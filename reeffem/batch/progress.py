"""Progress on standard error: a bar on a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_LOG_EVERY_S = 5


@contextmanager
def showing_progress(total: int) -> Iterator[Callable[[int], None]]:
    """Yield a function to call with the number of rows finished so far."""
    if not sys.stderr.isatty():
        yield _logger(total)
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    with progress.Progress(
        "Checking", *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        rows = bar.add_task("", total=total)
        yield lambda finished: bar.update(rows, completed=finished)


def _logger(total: int) -> Callable[[int], None]:
    last = time.monotonic()

    def log(finished: int) -> None:
        nonlocal last
        if time.monotonic() - last > _LOG_EVERY_S:
            last = time.monotonic()
            print(f"Checked {finished:,} of {total:,} rows.", file=sys.stderr)

    return log

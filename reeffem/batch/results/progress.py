"""Progress on standard error: a bar on a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from reeffem.text import Language, Text, translate

_LOG_EVERY_S = 5


@contextmanager
def showing_progress(total: int, lang: Language) -> Iterator[Callable[[int], None]]:
    """Yield a function to call with the number of rows finished so far."""
    if not sys.stderr.isatty():
        yield _logger(total, lang)
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    title = translate(Text("Checking"), lang)
    with progress.Progress(
        title, *columns, console=Console(stderr=True), transient=True, refresh_per_second=4
    ) as bar:
        rows = bar.add_task("", total=total)
        yield lambda finished: bar.update(rows, completed=finished)


def _logger(total: int, lang: Language) -> Callable[[int], None]:
    last = time.monotonic()

    def log(finished: int) -> None:
        nonlocal last
        if time.monotonic() - last > _LOG_EVERY_S:
            last = time.monotonic()
            line = Text("Checked {finished:,} of {total:,} rows.")
            print(translate(line.format(finished=finished, total=total), lang), file=sys.stderr)

    return log

"""What every reader hands on, and the guards they share."""

import io
import threading
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from reeffem.errors import InputError
from reeffem.limits import MAX_MEMBERS
from reeffem.text import Text, printable

# Meshers cut members into pieces, so a file may hold more lines than a model may hold members.
MAX_LINES = 4 * MAX_MEMBERS

Point: TypeAlias = Sequence[float]

_ONE_READER = threading.Lock()


class Group(NamedTuple):
    """A layer, set or physical group. Gmsh gives one a number as well as a name."""

    name: str
    number: str | None = None


Groups: TypeAlias = tuple[Group, ...]


@dataclass
class Drawing:
    """A file's contents in its own unit. Curves and other shapes are counted by kind and group."""

    lines: list[tuple[Point, Point, Groups]] = field(default_factory=list)
    curves: Counter[tuple[str, Groups]] = field(default_factory=Counter)
    others: Counter[tuple[str, Groups]] = field(default_factory=Counter)
    unit: str | None = None
    notes: list[Text] = field(default_factory=list)

    def add_line(self, start: Point, end: Point, groups: Groups) -> None:
        self.lines.append((start, end, groups))
        check_count(len(self.lines))


def check_count(count: int) -> None:
    if count > MAX_LINES:
        raise InputError(
            f"holds more than the limit of {MAX_LINES:,} lines and other shapes",
            "Export the centre lines alone, with fewer pieces to a member.",
        )


def starts_another(word: str, words: Iterable[str]) -> bool:
    """Whether a file's last word could be what a cut left of one of those."""
    return any(other != word and other.startswith(word) for other in words)


def cut_short(sign: str, remedy: str = "") -> InputError:
    return InputError(f"is cut short or damaged: {sign}", f"Export it again. {remedy}".rstrip())


@contextmanager
def parsing(kind: str) -> Iterator[None]:
    """Silence a library's reader, and turn however it fails into one clear error."""
    noise = io.StringIO()
    # The redirections are global, so two threads must not interleave them.
    with _ONE_READER, redirect_stdout(noise), redirect_stderr(noise), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            yield
        except InputError:
            raise
        except (Exception, SystemExit) as error:  # The parsers let any exception through.
            detail = printable(f"{type(error).__name__}: {error}".rstrip(":. "))[:160]
            raise InputError(
                f"is cut short, damaged or not {kind} ({detail})", "Export it again."
            ) from error

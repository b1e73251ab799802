"""What every reader hands on, and the guards they share."""

import io
import threading
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.limits import MAX_MEMBERS
from reeffem.text import Text, joined, printable

# Meshers cut members into pieces, so a file may hold more lines than a model may hold members.
MAX_LINES = 4 * MAX_MEMBERS

Point: TypeAlias = Sequence[float]

_ONE_READER = threading.Lock()
_EXPORT_AGAIN = Text("Export it again.")


@dataclass
class Remarks:
    """For the user. A doubt says that the frame may not be the reef, so that it cannot pass."""

    notes: list[Text] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)


class Group(NamedTuple):
    """A layer, set or physical group. Gmsh gives one a number as well as a name."""

    name: str
    number: str | None = None


Groups: TypeAlias = tuple[Group, ...]


class Line(NamedTuple):
    """A straight line as drawn, with the groups that it is in."""

    start: Point
    end: Point
    groups: Groups


@dataclass
class Drawing:
    """A file's contents in its own unit. Curves and other shapes are counted by kind and group.

    A `drafted` file may hold construction lines, where a mesh holds only members.
    """

    lines: list[Line] = field(default_factory=list)
    curves: Counter[tuple[str, Groups]] = field(default_factory=Counter)
    others: Counter[tuple[str, Groups]] = field(default_factory=Counter)
    unit: str | None = None
    drafted: bool = False
    doubts: list[Text] = field(default_factory=list)

    def add_line(self, start: Point, end: Point, groups: Groups) -> None:
        self.lines.append(Line(start, end, groups))
        check_shape_count(len(self.lines))


def check_shape_count(count: int) -> None:
    """Refuse more lines and other shapes than a file may hold."""
    if count > MAX_LINES:
        raise InputError(
            Text("holds more than the limit of {limit:,} lines and other shapes").format(
                limit=MAX_LINES
            ),
            Text("Export the centre lines alone, with fewer pieces to a member."),
        )


def require_finite(coordinates: Floats) -> None:
    """Refuse NaN and infinity."""
    if not np.isfinite(coordinates).all():
        raise InputError(Text("has a coordinate that is not a finite number"), _EXPORT_AGAIN)


def could_be_cut_from(word: str, words: Iterable[str]) -> bool:
    """Whether a file's last word could be what a cut left of one of those."""
    return any(other != word and other.startswith(word) for other in words)


def cut_short(evidence: Text, remedy: str = "") -> InputError:
    """The error for a file that is not whole."""
    problem = Text("is cut short or damaged: {evidence}").format(evidence=evidence)
    return InputError(problem, joined([_EXPORT_AGAIN, remedy]))


def last_line_cut(remedy: Text) -> InputError:
    """The error for a file that may have been cut within its last word."""
    return cut_short(Text("its last line has no line break, and may lack its end"), remedy)


@contextmanager
def parsing(file_kind: Text) -> Iterator[None]:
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
            problem = Text("is cut short, damaged or not {file_kind} ({detail})")
            raise InputError(
                problem.format(file_kind=file_kind, detail=detail), _EXPORT_AGAIN
            ) from error

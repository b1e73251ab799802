"""The results as CSV."""

import csv
import io
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TextIO, TypeAlias

from reeffem.files.atomic import replacing
from reeffem.files.formula_guard import guarded
from reeffem.files.grid import Cell, cell_text
from reeffem.text import printable

Rows: TypeAlias = Iterable[Sequence[Cell | None]]


def write_csv(path: Path, rows: Rows) -> None:
    """With a byte-order mark, without which Japanese Excel takes UTF-8 for Shift_JIS."""
    with (
        replacing(path) as scratch,
        scratch.open("w", encoding="utf-8-sig", errors="replace", newline="") as file,
    ):
        _write(file, rows, "\r\n")


def print_csv(rows: Rows) -> None:
    """Plain UTF-8 for a pipe, and no control characters for a terminal."""
    if sys.stdout.isatty():
        rows = (
            [printable(each) if isinstance(each, str) else each for each in row] for row in rows
        )
    elif isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    _write(sys.stdout, rows, "\n")


def _write(file: TextIO, rows: Rows, line_end: str) -> None:
    csv.writer(file, lineterminator=line_end).writerows(map(_text, row) for row in rows)


def _text(cell: Cell | None) -> str:
    if cell is None:
        return ""
    return guarded(cell) if isinstance(cell, str) else cell_text(cell)

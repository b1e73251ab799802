"""CSV and its relatives: find the delimiter, then split the text into cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import cast

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.files.grid import HEADER_WITHIN_ROWS, Cell, Grid, check_size
from reeffem.text import Text

_DELIMITERS = ",;\t|\N{FULLWIDTH COMMA}\N{IDEOGRAPHIC COMMA} "
_DECLARED = re.compile(r'"?sep=(?P<delimiter>.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)


def read_delimited(path: Path, count_known: Callable[[Sequence[Cell]], int]) -> Grid:
    """Split at the delimiter that the file declares, or else the one that shows most headings."""
    text = read_text(path)
    if (declared := _DECLARED.match(text)) and declared["delimiter"] != '"':
        delimiter, text = declared["delimiter"], text[declared.end() :]
    else:
        delimiter = max(
            _DELIMITERS, key=lambda each: max(map(count_known, _first_rows(text, each)), default=0)
        )
    check_size(path, rows=text.count("\n") - 1, cells=text.count(delimiter))
    return _split(path, _without_padding(text, delimiter), delimiter)


def _without_padding(text: str, delimiter: str) -> str:
    """Drop the spaces that `csv` would take for an empty first cell, or refuse after a quote."""
    if delimiter == " ":
        return re.sub(r"^#? +", "", text, flags=re.MULTILINE)
    if '" ' in text:
        return re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return text


def _split(path: Path, text: str, delimiter: str) -> Grid:
    # Strict, because a stray quotation mark would otherwise swallow the rows below it.
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, lines, line = [], [], 1
    try:
        for cells in reader:
            if "".join(cells).strip():
                rows.append(cells)
                lines.append(line)
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            Text("a quotation mark is not closed where its cell ends, or a cell is far too long"),
            Text('Close it, and write a mark inside a quoted cell as "".'),
            Text("line {line}").format(line=line),
            path,
        ) from None
    check_size(path, columns=max(map(len, rows), default=0))
    return Grid(cast("list[list[Cell]]", rows), lines, delimiter)


def _first_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter, skipinitialspace=True)
    return islice((cells for cells in reader if any(cells)), HEADER_WITHIN_ROWS)

"""The one place where a user's file becomes bytes and text."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from reeffem.errors import InputError, system_reason
from reeffem.text import Text

MAX_FILE_BYTES = 64 * 2**20

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_start(path: Path, count: int) -> bytes:
    """The file's first bytes, or an error that says why they cannot be had."""
    try:
        with path.open("rb") as file:
            return file.read(count)
    except (OSError, ValueError) as error:
        reason = system_reason(error) if isinstance(error, OSError) else str(error)
        problem = Text("cannot be read ({reason})").format(reason=reason)
        raise InputError(problem, Text("Check the file's name and folder."), file=path) from None


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's contents, or an error that says why they cannot be had."""
    data = read_start(path, limit + 1)
    if len(data) > limit:
        problem = Text("is over the limit of {megabytes} MB").format(megabytes=limit // 2**20)
        raise InputError(problem, Text("Split it."), file=path)
    return data


def read_text(path: Path, limit: int = MAX_FILE_BYTES) -> str:
    """Text saved as UTF-8, UTF-16, Shift_JIS or Windows-1252, with plain line ends."""
    data = read_bytes(path, limit)
    if encoding := _detect_encoding(data):
        with suppress(UnicodeDecodeError):
            if "\0" not in (text := data.decode(encoding)):
                # Old Windows programs end a file with Ctrl-Z.
                text = text.lstrip("\ufeff").rstrip("\x1a")
                return text.replace("\r\n", "\n").replace("\r", "\n")
    problem = Text("is not text in the UTF-8, UTF-16 or Shift_JIS encoding")
    raise InputError(problem, Text("Save it as UTF-8."), file=path)


def _detect_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if b"\0" in head:
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    if _is_valid(data, "utf-8"):
        return "utf-8"
    if _is_damaged_utf8(data):
        return None
    if _is_western(data):
        return "cp1252"
    # Shift_JIS would take EUC-JP, GBK or Big5 for half-width kana and rare kanji, and say nothing.
    is_foreign = re.search(rb"[\xe0-\xfe]", data) and not re.search(rb"[\x81-\x9f]", data)
    return None if is_foreign else "cp932"


def _is_valid(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _is_damaged_utf8(data: bytes) -> bool:
    """UTF-8 with a stray byte would read in a legacy code page, garbled and without complaint."""
    text = data.decode("utf-8", errors="replace")
    stray = text.count("\ufffd")
    return len(re.findall(r"[^\x00-\x7f]", text)) - stray > 3 * stray


def _is_western(data: bytes) -> bool:
    """Shift_JIS takes most accented letters too, but as rare kanji and stray half-width kana."""
    if not _is_valid(data, "cp932"):
        return not re.search(rb"[\x80-\xff]{3}|[\xa1-\xbf]{2}", data)
    return not re.search(rb"[\x81-\x9f]|[\xa0-\xff]{3}|[\xa1-\xbf]{2}", data)

"""The one place where a user's file becomes bytes and text."""

import codecs
from pathlib import Path

from reeffem.errors import InputError

MAX_FILE_BYTES = 64 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's contents, or an error that says why they cannot be had."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"cannot be read ({reason})", "Check the file's name and folder.", file=path
        ) from None
    if len(data) > limit:
        raise InputError(f"is over the limit of {limit // 2**20} MB", "Split it.", file=path)
    return data


def read_text(path: Path, limit: int = MAX_FILE_BYTES) -> str:
    """Text saved as UTF-8, UTF-16 or Shift_JIS, with or without a mark, with plain line ends."""
    data = read_bytes(path, limit)
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(
        "is not text in the UTF-8, UTF-16 or Shift_JIS encoding", "Save it as UTF-8.", file=path
    )


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    head = data[:4096]
    if b"\0" in head:
        return ("utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le",)
    return "utf-8", "cp932"

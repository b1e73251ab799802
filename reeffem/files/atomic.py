"""Output files appear whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from reeffem.errors import InputError, system_reason
from reeffem.text import Text


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which takes the place of `path` on success."""
    scratch = path.parent / f".{os.urandom(6).hex()}.tmp{path.suffix}"
    try:
        scratch.touch()
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise InputError(
            Text("cannot be written ({reason})").format(reason=system_reason(error)),
            Text("Check that the folder exists and that no other program has the file open."),
            file=path,
        ) from None
    finally:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Write text with its line ends as given."""
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode(encoding))


def refuse_overwrite(output: Path, *inputs: Path) -> None:
    """Stop an output from taking the place of a file that it is made from."""
    if output.exists() and any(each.exists() and output.samefile(each) for each in inputs):
        remedy = Text("Give the output another name.")
        raise InputError(Text("is also an input"), remedy, file=output)

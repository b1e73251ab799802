"""Bring each language's catalogue into step with the code, and compile it.

Run `python tools/translations.py`, fill in what it lists in the `.po` file, and run it again.
"""

import io
import string
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from reeffem.cli.new import COMMENT

PACKAGE = Path(__file__).resolve().parents[1] / "reeffem"
CATALOGUES = sorted(PACKAGE.glob("locale/*/LC_MESSAGES/reeffem.po"))

_READERS = [("**.py", "python"), ("**.html", "jinja2"), ("**.jinja", "jinja2")]
_MARKERS = {"Text": (1,), "in_context": ((1, "c"), 2)}
# Left to itself, the extractor passes over a template that it cannot parse.
_OPTIONS = {"**.html": {"silent": "false"}, "**.jinja": {"silent": "false"}}


def messages_in_code() -> Catalog:
    """Every literal given to `Text` or `in_context`, and each comment in the starters."""
    found = Catalog()
    for file, _, message, _, context in extract_from_dir(PACKAGE, _READERS, _OPTIONS, _MARKERS):
        found.add(message, locations=[(Path(file).as_posix(), None)], context=context)
    for path in sorted(PACKAGE.glob("starters/*.toml")):
        for comment in COMMENT.finditer(path.read_text("utf-8")):
            found.add(comment["words"], locations=[(f"starters/{path.name}", None)])
    return found


def read(path: Path) -> Catalog:
    """One language's `.po` file."""
    with path.open("rb") as source:
        return read_po(source)


def compiled(catalogue: Catalog) -> bytes:
    """The contents of its `.mo` file."""
    buffer = io.BytesIO()
    write_mo(buffer, catalogue)
    return buffer.getvalue()


def placeholders(text: str) -> set[tuple[str, str | None, str | None]]:
    """Each field's name, with how it is formatted."""
    return {tuple(field) for _, *field in string.Formatter().parse(text) if field[0] is not None}


def faults(catalogue: Catalog, wanted: Catalog) -> Iterator[str]:
    """What is untranslated, no longer used, or would lose or garble a value."""
    for message in filter(_is_wording, wanted):
        translated = catalogue.get(message.id, message.context)
        if translated is None or not translated.string or translated.fuzzy:
            yield f"not translated: {message.id!r} ({message.locations[0][0]})"
        elif placeholders(translated.string) != placeholders(message.id):
            yield f"placeholders differ: {message.id!r}"
    for message in filter(_is_wording, catalogue):
        if wanted.get(message.id, message.context) is None:
            yield f"no longer used: {message.id!r}"


def update(path: Path, catalogue: Catalog, wanted: Catalog) -> None:
    """Write the catalogue with just the wanted messages, and its compiled form beside it."""
    catalogue.update(wanted, no_fuzzy_matching=True, update_creation_date=False)
    for message in catalogue:
        # Babel takes "5 % of" for a printf format, which editors would then enforce.
        message.flags.discard("python-format")
    with path.open("wb") as source:
        write_po(source, catalogue, 100, ignore_obsolete=True, include_lineno=False)
    path.with_suffix(".mo").write_bytes(compiled(read(path)))


def _is_wording(message: Message) -> bool:
    """All but the file's header."""
    return bool(message.id)


if __name__ == "__main__":
    in_code, left = messages_in_code(), []
    for each in CATALOGUES:
        update(each, read(each), in_code)
        left += faults(read(each), in_code)
    sys.exit("\n".join(left) or 0)

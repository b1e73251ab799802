"""Write a sized model as an edit of the user's own file."""

import os
import tomllib
from collections.abc import Mapping, MutableMapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable

from reeffem.analysis import check
from reeffem.errors import InputError, SolverError
from reeffem.files.atomic import refuse_overwrite, replacing
from reeffem.files.decode import read_start, read_text
from reeffem.model.reading import load, read_document
from reeffem.model.schema import Model
from reeffem.result import Result
from reeffem.sizing.record import Sizing
from reeffem.text import Text

_HEADER = "# Sections chosen by `reeffem size`.\n"


def require_free_target(target: Path, source: Path, force: bool) -> None:
    """Refuse a target that is an input, is in no folder, or unless forced is there already."""
    mesh = _mesh(source)
    refuse_overwrite(target, source, *([source.parent / mesh] if mesh else []))
    if os.path.isdir(target) or not os.path.isdir(target.parent):  # noqa: PTH112 (never raises)
        raise InputError(
            Text("cannot be written"), Text("Name a file in a folder that exists."), file=target
        )
    if os.path.lexists(target) and not force:
        remedy = Text("Choose another name with --out, or add --force to replace it.")
        raise InputError(Text("already exists"), remedy, file=target)


def write_sized(sizing: Sizing, source: Path, target: Path) -> Result:
    """The file appears only once it has been read back, and has passed a whole check."""
    model = sizing.model
    assert model
    try:
        text = _edited(sizing, source, target)
    except (TOMLKitError, KeyError):
        raise _cannot_edit(source) from None
    if b"\r" in read_start(source, 4096):
        text = text.replace("\n", "\r\n")
    with replacing(target) as scratch:
        scratch.write_bytes(text.encode())
        written = load(scratch)
        if _values(written) != _values(model):
            raise _cannot_edit(source)
        written._source = str(target)
        result = check(written)
        if result.verdict != "pass":
            raise SolverError(
                Text("the written model did not pass its check"), Text("Report this.")
            )
    return result


def _edited(sizing: Sizing, source: Path, target: Path) -> str:
    document: Any = tomlkit.parse(read_text(source))
    for change in sizing.changes:
        table = sizing.after.model.sections[change.section]
        keys = table.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        _update(document["sections"][change.section], keys)
    mesh, folder = _mesh(source), target.parent.resolve()
    if mesh and not mesh.is_absolute() and folder != source.parent.resolve():
        document["geometry"]["mesh"] = _seen_from(folder, source.parent / mesh).as_posix()
    text: str = document.as_string()
    if sizing.removed:
        names = ", ".join(sizing.removed)
        text = _commented_out(text, sizing.removed)
        text = f"# No longer used, as they held only for the old sections: {names}\n{text}"
    return _HEADER + text.replace(_HEADER, "")


def _seen_from(folder: Path, file: Path) -> Path:
    try:
        return Path(os.path.relpath(file.resolve(), folder))
    except ValueError:  # On Windows no relative path leads to another drive.
        return file.resolve()


def _update(table: MutableMapping[str, Any], keys: Mapping[str, Any]) -> None:
    """Touch only the values that differ, so that the rest keep their comments and spelling."""
    for key in [key for key in table if key not in keys]:
        del table[key]
    for key, value in keys.items():
        if isinstance(table.get(key), InlineTable) and table[key].keys() != value.keys():
            # Edited key by key, it would be left with ragged spaces.
            table[key] = _toml_value(value)
        elif isinstance(value, dict) and key in table:
            _update(table[key], value)
        elif isinstance(value, list) and len(table.get(key, ())) == len(value):
            for old, new in zip(table[key], value, strict=True):
                _update(old, new)
        elif key not in table or (table[key] != value and str(table[key]) != value):
            table[key] = _toml_value(value)


def _toml_value(value: Any) -> Any:
    if isinstance(value, dict):
        written = {key: tomlkit.item(_toml_value(each)).as_string() for key, each in value.items()}
        pairs = (f"{key} = {text}" for key, text in written.items())
        return tomlkit.value(f"{{ {', '.join(pairs)} }}")
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(_toml_value(each).as_string() for each in value)}]")
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _commented_out(text: str, keys: tuple[str, ...]) -> str:
    """The text without those keys, keeping the lines that they took up as comments."""
    document: Any = tomlkit.parse(text)
    for table, _, key in (each.rpartition(".") for each in keys):
        del (document[table] if table else document)[key]
    old, new = text.split("\n"), document.as_string().split("\n")
    # A table written as one dotted key goes with that key, and the landing must still run.
    if "landing" in document and "landing" not in tomllib.loads(document.as_string()):
        new.insert(0, "landing = {}")
    lines = []
    for kind, start, stop, first, end in SequenceMatcher(None, old, new).get_opcodes():
        if kind != "equal":
            lines += [
                line if line.lstrip()[:1] in ("", "#") else f"# {line}" for line in old[start:stop]
            ]
        lines += new[first:end]
    return "\n".join(lines)


def _mesh(source: Path) -> Path | None:
    mesh = read_document(source).get("geometry", {}).get("mesh")
    return Path(mesh.replace("\\", "/")) if mesh else None


def _values(model: Model) -> dict[str, Any]:
    return model.model_dump(mode="json")


def _cannot_edit(source: Path) -> InputError:
    return InputError(
        Text("has changed during the search, or has a layout that could not be edited"),
        Text("Run again, with each section under its own [sections.NAME] heading."),
        file=source,
    )

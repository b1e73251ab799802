"""From a model file or a dictionary to a validated `Model`."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from reeffem.errors import InputError, ReefError
from reeffem.files.decode import read_text
from reeffem.limits import MAX_MEMBERS, MAX_MODEL_BYTES, MAX_NODES
from reeffem.model.explain import explain
from reeffem.model.schema import FORMAT, Model
from reeffem.model.schema.geometry import GeometryTable
from reeffem.model.syntax import explain_syntax
from reeffem.text import Text


def load(path: str | Path) -> Model:
    """Read a model file."""
    return parse(read_document(Path(path)), Path(path))


def from_dict(data: Mapping[str, Any]) -> Model:
    """Build a model from the same tables and keys as the file. `format` may be left out."""
    return parse({"format": FORMAT, **data}, None)


def read_document(path: Path) -> dict[str, Any]:
    """The file's tables, not yet validated."""
    text = read_text(path, MAX_MODEL_BYTES)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise explain_syntax(error, text, path) from None


def parse(data: Mapping[str, Any], source: Path | None) -> Model:
    """Validate a document. A CAD file, found beside `source`, is read into nodes and members."""
    with in_file(source):
        _check_format(data.get("format"))
        _check_size(data.get("geometry"))
        try:
            model = Model.model_validate(data)
        except ValidationError as error:
            raise explain(error) from None
        if model.geometry.mesh is not None:
            model = _with_imported_geometry(model, source.parent if source else Path())
    model._source = str(source) if source else None
    return model


@contextmanager
def in_file(source: str | Path | None) -> Iterator[None]:
    """Name the file in any error that does not yet name one."""
    try:
        yield
    except ReefError as error:
        raise type(error)(error.problem, error.remedy, error.field, error.file or source) from None


def _check_format(version: object) -> None:
    if type(version) is int and version > FORMAT:
        raise InputError(
            Text("{version} is newer than this reeffem reads (format {newest})").format(
                version=version, newest=FORMAT
            ),
            Text("Upgrade reeffem."),
            "format",
        )
    if version is not None and type(version) is not int:
        raise InputError(
            Text("{version!r} is not a format number").format(version=version),
            Text("Write `format = {newest}`.").format(newest=FORMAT),
            "format",
        )


def _check_size(geometry: object) -> None:
    """Ahead of validation, which would be slow on so many."""
    for key, limit in (("members", MAX_MEMBERS), ("nodes_m", MAX_NODES)):
        items = geometry.get(key) if isinstance(geometry, dict) else None
        if isinstance(items, list | tuple | dict) and len(items) > limit:
            raise InputError(
                Text("{count:,} is over the limit of {limit:,}").format(
                    count=len(items), limit=limit
                ),
                Text("Simplify the model."),
                f"geometry.{key}",
            )


def _with_imported_geometry(model: Model, folder: Path) -> Model:
    from reeffem.model.cad import import_geometry

    table = model.geometry
    imported = import_geometry(
        folder / str(table.mesh).replace("\\", "/"),
        sections=list(model.sections),
        groups=table.groups,
        default_section=table.section,
        unit=table.mesh_unit,
        ignore_groups=table.ignore_groups,
    )
    drawn = GeometryTable.model_validate({"nodes_m": imported.nodes_m, "members": imported.members})
    model = model.model_copy(update={"geometry": drawn})
    model._import_warnings, model._import_doubts = imported.warnings, imported.doubts
    return model

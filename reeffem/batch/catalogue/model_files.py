"""The model and CAD files that a catalogue names, each read once."""

import hashlib
import pickle
from pathlib import Path
from typing import NamedTuple

from reeffem.batch.task import PackedFile
from reeffem.errors import InputError
from reeffem.files.decode import read_bytes
from reeffem.text import Text


class ModelFile(NamedTuple):
    """A model, not yet validated, with the name and the CAD file that it gives."""

    content: PackedFile
    name: str
    mesh: str


class ModelFiles:
    """Files by their path from the catalogue's folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._models: dict[str, ModelFile | InputError] = {}
        self._meshes: dict[Path, PackedFile] = {}

    def model(self, written: str) -> ModelFile:
        """The model file in a `model` cell."""
        if written not in self._models:
            try:
                self._models[written] = _read_model(_path_from(self._folder, written))
            except InputError as error:
                self._models[written] = error
        if isinstance(found := self._models[written], InputError):
            raise found.with_traceback(None)
        return found

    def mesh(self, model: PackedFile, written: str) -> PackedFile:
        """A CAD file, found beside its model."""
        path = _path_from(Path(model.path).parent, written)
        if path not in self._meshes:
            data = read_bytes(path)
            self._meshes[path] = PackedFile(str(path), data, hashlib.sha256(data).hexdigest())
        return self._meshes[path]


def _path_from(folder: Path, written: str) -> Path:
    return folder / written.replace("\\", "/")


def _read_model(path: Path) -> ModelFile:
    from reeffem.model.reading import read_document

    document = read_document(path)
    try:
        # Equal tables need not pickle alike, so the digest is of their repr.
        data, spelt = pickle.dumps(document), repr(document)
    except (RecursionError, ValueError):
        remedy = Text("Give a model file.")
        raise InputError(Text("is nested too deeply"), remedy, file=path) from None
    name, geometry = document.get("name"), document.get("geometry")
    mesh = geometry.get("mesh") if isinstance(geometry, dict) else None
    return ModelFile(
        PackedFile(str(path), data, hashlib.sha256(spelt.encode()).hexdigest()),
        str(name) if isinstance(name, str | int) else path.stem,
        mesh if isinstance(mesh, str) else "",
    )

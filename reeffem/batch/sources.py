"""The model and CAD files that a catalogue names, each read once."""

import hashlib
import pickle
from pathlib import Path
from typing import NamedTuple

from reeffem.batch.task import Content
from reeffem.errors import InputError
from reeffem.files.decode import read_bytes


class ModelFile(NamedTuple):
    """A model, not yet validated, with the name and the CAD file that it gives."""

    content: Content
    name: str
    mesh: str


class Sources:
    """Files by their path from the catalogue's folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._models: dict[str, ModelFile | InputError] = {}
        self._meshes: dict[Path, Content] = {}

    def model(self, written: str) -> ModelFile:
        """The model file in a `model` cell."""
        if written not in self._models:
            try:
                self._models[written] = _read_model(_beside(self._folder, written))
            except InputError as error:
                self._models[written] = error
        if isinstance(found := self._models[written], InputError):
            raise found.with_traceback(None)
        return found

    def mesh(self, model: Content, written: str) -> Content:
        """A CAD file, found beside its model."""
        path = _beside(Path(model.path).parent, written)
        if path not in self._meshes:
            data = read_bytes(path)
            self._meshes[path] = Content(str(path), data, hashlib.sha256(data).hexdigest())
        return self._meshes[path]


def _beside(folder: Path, written: str) -> Path:
    return folder / written.replace("\\", "/")


def _read_model(path: Path) -> ModelFile:
    from reeffem.model.reading import read_document

    document = read_document(path)
    try:
        data, spelt = pickle.dumps(document), repr(document)
    except (RecursionError, ValueError):
        raise InputError("is nested too deeply", "Give a model file.", file=path) from None
    name, geometry = document.get("name"), document.get("geometry")
    mesh = geometry.get("mesh") if isinstance(geometry, dict) else None
    return ModelFile(
        Content(str(path), data, hashlib.sha256(spelt.encode()).hexdigest()),
        str(name) if isinstance(name, str | int) else path.stem,
        mesh if isinstance(mesh, str) else "",
    )

"""The kinds of reef. Each is one module here, named by `Model.kind`: model in, result out."""

from importlib import import_module
from typing import Protocol

from reeffem.model.schema import Model
from reeffem.result import Result


class Kind(Protocol):
    """What each module offers."""

    def check(self, model: Model, in_full: bool) -> Result:
        """The whole result. Without `in_full`, only what decides the verdict need be in it."""


def kind_of(model: Model) -> Kind:
    """Its module, imported on first use so that no kind slows another's start."""
    kind: Kind = import_module(f"{__name__}.{model.kind}")
    return kind

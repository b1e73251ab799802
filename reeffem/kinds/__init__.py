"""The kinds of reef. Each is one module here, named by `Model.kind`: model in, result out."""

from importlib import import_module
from typing import Protocol

from reeffem.model.schema import Model
from reeffem.result import Result
from reeffem.result.detail import Detail


class Kind(Protocol):
    """What each module offers."""

    def check(self, model: Model, detail: Detail) -> Result:
        """The result, with at least that much detail."""


def kind_of(model: Model) -> Kind:
    """Its module, imported on first use so that no kind slows another's start."""
    kind: Kind = import_module(f"{__name__}.{model.kind}")
    return kind

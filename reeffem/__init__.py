"""Structural checks of artificial fish reefs.

    result = reeffem.check(reeffem.load("cube.toml"))
    print(result.verdict, result.utilisation)

The names here are the public interface. They load on first use, so the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reeffem.errors import InputError, ReefError, SolverError
from reeffem.version import __version__

if TYPE_CHECKING:
    from reeffem.analysis import check
    from reeffem.model.reading import from_dict, load
    from reeffem.model.schema import Model
    from reeffem.output.data import to_dict
    from reeffem.output.export.script import write_script
    from reeffem.output.export.vtu import write_vtu
    from reeffem.output.report import write_report
    from reeffem.output.view.mesh import to_mesh
    from reeffem.output.view.viewer import to_plotter
    from reeffem.result import Result
    from reeffem.sizing import size

__all__ = [
    "InputError",
    "Model",
    "ReefError",
    "Result",
    "SolverError",
    "__version__",
    "check",
    "from_dict",
    "load",
    "size",
    "to_dict",
    "to_mesh",
    "to_plotter",
    "write_report",
    "write_script",
    "write_vtu",
]

_HOMES = {
    "Model": "model.schema",
    "Result": "result",
    "check": "analysis",
    "from_dict": "model.reading",
    "load": "model.reading",
    "size": "sizing",
    "to_dict": "output.data",
    "to_mesh": "output.view.mesh",
    "to_plotter": "output.view.viewer",
    "write_report": "output.report",
    "write_script": "output.export.script",
    "write_vtu": "output.export.vtu",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reeffem' has no attribute '{name}'")
    return getattr(import_module(f"reeffem.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)

"""The one module that talks to OpenSeesPy.

OpenSees ends the process on a zero-length element or a bad axis and solves mechanisms without
complaint, so frames are validated before they come here.
"""

import ctypes
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module, util
from pathlib import Path
from typing import Any

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.errors import SolverError
from reeffem.frame.elements import Frame
from reeffem.text import Text

# The band solver is quickest for each further case, until a bulky frame's band grows too wide.
_MOST_BANDED_ELEMENTS = 3000
# OpenSees keeps one model for the whole process.
_LOCK = threading.Lock()

NAME = "openseespy"


def version() -> str:
    """The installed OpenSeesPy release."""
    from importlib import metadata

    try:
        return metadata.version("openseespy")
    except metadata.PackageNotFoundError:
        return "unknown"


def model_commands(frame: Frame, fixed: Bools) -> Iterator[tuple[Any, ...]]:
    """The OpenSeesPy calls, as a name and arguments, that build the frame. Tags count from 1.

    E and G are 1, so the section values are the rigidities EA, GJ, EIy and EIz.
    """
    yield "model", "basic", "-ndm", 3, "-ndf", 6
    for tag, point in enumerate(frame.skeleton.xyz.tolist(), 1):
        yield "node", tag, *point
    for node in np.flatnonzero(fixed.any(axis=1)).tolist():
        yield "fix", node + 1, *fixed[node].astype(int).tolist()
    transforms: dict[tuple[float, ...], int] = {}
    hinges = (frame.skeleton.released[:, 0] + 2 * frame.skeleton.released[:, 1]).tolist()
    ends, z_axes = (frame.skeleton.ends + 1).tolist(), frame.principal_axes[:, 2].tolist()
    rows = zip(ends, map(tuple, z_axes), frame.rigidity.tolist(), hinges, strict=True)
    for tag, (nodes, z_axis, (ea, gj, eiy, eiz), (_, about_y, about_z)) in enumerate(rows, 1):
        if z_axis not in transforms:
            transforms[z_axis] = len(transforms) + 1
            yield "geomTransf", "Linear", transforms[z_axis], *z_axis
        releases = ("-releasez", about_z, "-releasey", about_y) if about_y or about_z else ()
        section = (ea, 1.0, 1.0, gj, eiy, eiz)
        yield "element", "elasticBeamColumn", tag, *nodes, *section, transforms[z_axis], *releases


def displacements(
    frame: Frame, fixed: Bools, loads: Floats, unit_loads: Sequence[tuple[int, int]]
) -> Floats:
    """Displacements (case, node, 6) under each set of nodal `loads`, then each unit load."""
    count, cases = len(fixed), len(loads) + len(unit_loads)
    result = np.zeros((cases, count, 6))
    if fixed.all():
        return result
    # Each step starts from the last, and would inherit a much larger case's round-off.
    sizes = np.abs(loads).max(axis=(1, 2), keepdims=True)
    ops = _opensees()
    with _LOCK:
        ops.wipe()
        try:
            for name, *arguments in model_commands(frame, fixed):
                getattr(ops, name)(*arguments)
            _define_patterns(ops, loads / np.maximum(sizes, 1e-300), unit_loads)
            ops.system("BandSPD" if len(frame.rigidity) <= _MOST_BANDED_ELEMENTS else "SparseSYM")
            ops.numberer("RCM")
            ops.constraints("Plain")
            ops.integrator("LoadControl", 1.0)
            ops.algorithm("Linear", "-factorOnce")
            ops.analysis("Static")
            for case in range(cases):
                if ops.analyze(1) != 0:
                    raise SolverError(
                        Text("OpenSees could not solve the frame"),
                        Text("Look for a mechanism, or sizes and moduli in the wrong unit."),
                    )
                result[case] = list(map(ops.nodeDisp, range(1, count + 1)))
        finally:
            ops.wipe()
    result[: len(loads)] *= sizes
    return result


def _define_patterns(ops: Any, loads: Floats, unit_loads: Sequence[tuple[int, int]]) -> None:
    """One pattern for each step, all defined first: `-factorOnce` goes wrong if they change."""
    identity = np.eye(6).tolist()
    for step in range(1, len(loads) + len(unit_loads) + 1):
        ops.timeSeries("Rectangular", step, step - 0.5, step + 0.5)
        ops.pattern("Plain", step, step)
        if step > len(loads):
            node, freedom = unit_loads[step - len(loads) - 1]
            ops.load(node + 1, *identity[freedom])
            continue
        for tag, load in enumerate(loads[step - 1].tolist(), 1):
            if any(load):
                ops.load(tag, *load)


@cache
def _opensees() -> Any:
    try:
        wheel = util.find_spec("openseespylinux") if sys.platform == "linux" else None
        if wheel and wheel.origin:
            # Release 3.7 ships these, but looks for them only among the system's libraries.
            for library in ("libblas.so.3", "libquadmath.so.0"):
                with suppress(OSError):
                    ctypes.CDLL(str(Path(wheel.origin).parent / "lib" / library))
        return import_module("openseespy.opensees")
    except (ImportError, RuntimeError, OSError) as error:
        raise SolverError(
            Text("OpenSeesPy could not be loaded ({error})").format(error=error),
            Text(
                "Run `pip install --upgrade openseespy`. Its Windows and macOS builds each "
                "suit only some Python versions, so try a virtual environment with Python "
                "3.12."
            ),
        ) from None

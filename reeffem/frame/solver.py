"""The one interface between the frame and whatever solves its equations."""

from collections.abc import Sequence
from typing import Protocol

from reeffem.arrays import Bools, Floats
from reeffem.frame import opensees
from reeffem.frame.elements import Frame


class Solver(Protocol):
    """Finds displacements and nothing else. Forces and equilibrium are worked out in `basis`."""

    NAME: str

    def version(self) -> str:
        """The release in use."""

    def displacements(
        self, frame: Frame, fixed: Bools, loads: Floats, unit_loads: Sequence[tuple[int, int]]
    ) -> Floats:
        """(case, node, 6) under each set of nodal `loads`, then a unit at each (node, freedom)."""


def solver() -> Solver:
    """The solver to use. A module with that name and those two functions is one."""
    return opensees

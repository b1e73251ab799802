"""What the checks and the pictures are told about buckling."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.elements import Frame

# A column's initial bow over its buckling length.
BOW = 1 / 1000
# The slope of each half of a column that has that bow at a brace.
LEAN = 2 * BOW


@dataclass(frozen=True, eq=False)
class BucklingEffects:
    """By element, on the last axis. Those of several states have them on the axis before it.

    `load_ratio` is 1/α of the lowest mode that the element takes full part in, and
    `critical_force` the compression in kN at which its column buckles with the frame.
    `snap_ratio` is the load over that at which such a mode snaps through, where that is sooner.

    The rest is for the element as a restraint. At 1/t of the load, the modes add
    (driven/t + bowed)/(t − sway_ratio) to its forces, where the load sets off `driven` and the
    bow `bowed`. Both hold the sizes of the six internal forces, in the principal axes.
    """

    load_ratio: Floats
    snap_ratio: Floats
    critical_force: Floats
    sway_ratio: Floats
    driven: Floats
    bowed: Floats

    @classmethod
    def none(cls, count: int) -> "BucklingEffects":
        """For a state without modes."""
        load_ratio, snap_ratio, sway_ratio = np.zeros((3, count))
        driven, bowed = np.zeros((2, 6, count))
        return cls(load_ratio, snap_ratio, np.full(count, np.inf), sway_ratio, driven, bowed)

    @property
    def any(self) -> bool:
        """Whether they change any check."""
        return bool(
            self.sway_ratio.any() or self.bowed.any() or np.isfinite(self.critical_force).any()
        )

    @classmethod
    def of_states(cls, states: Sequence["BucklingEffects"]) -> "BucklingEffects":
        """Several states as one."""
        return cls(
            *(np.stack([getattr(each, part.name) for each in states], -2) for part in fields(cls))
        )

    def at(self, states: Ints | slice, elements: Ints | slice) -> "BucklingEffects":
        """Those states and elements. Two arrays pick pairs."""
        return BucklingEffects(
            *(getattr(self, part.name)[..., states, elements] for part in fields(self))
        )


@dataclass(frozen=True, eq=False)
class BucklingMode:
    """The lowest mode of a case, in the state where it is lowest.

    `nodal` is (node, 6), and `shapes` is as in `buckling.shapes`.
    """

    factor: float
    state: str
    up: Floats
    frame: Frame
    nodal: Floats
    shapes: Floats

    def displacements(self, xi: Floats) -> Floats:
        """(station, element, 3) in model axes at fractions of each element. The greatest is 1."""
        from reeffem.frame.buckling import shapes

        skeleton = self.frame.skeleton
        start, end = self.nodal[skeleton.ends, :3].transpose(1, 0, 2)
        sag = self.shapes[..., shapes.CURVATURE] @ shapes.deflections(xi)
        across = np.einsum("eps,epx->sex", sag, shapes.deflection_directions(self.frame))
        moved = start + xi[:, None, None] * (end - start) + across * skeleton.length[:, None]
        # A mode has no sign of its own.
        sign = np.sign(moved.flat[np.abs(moved).argmax()])
        scaled: Floats = sign * moved / max(np.linalg.norm(moved, axis=2).max(), 1e-300)
        return scaled

"""What the bottom unit of a stack carries. Each unit is taken to stand square on the one below."""

from collections.abc import Iterator, Sequence

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, resultants
from reeffem.frame.kinematics import rigid_motions
from reeffem.geometry.hull import hull_corners
from reeffem.reef.footing import Footing, lowest_joints
from reeffem.reef.reef import Reef
from reeffem.sea.loading import ExposedReef, FlowLoads
from reeffem.text import Text

# A foot further than this share of the base's width from a top joint has nothing to stand on.
_SEATED = 0.05


def on_tier(reef: Reef, footing: Footing, loads: Sequence[Loads], about: Floats) -> Floats:
    """The force and moment (case, 6) on a unit and those over it, about a point of that unit."""
    parts = [
        resultants(reef.skeleton, each, about - tier * footing.height * UP)
        for tier, each in enumerate(loads)
    ]
    total: Floats = np.sum(parts, axis=0)
    return total


def on_bottom_unit(exposed: ExposedReef, tiers: Sequence[FlowLoads], weight: float) -> Loads:
    """Its own flow, with the flow on those above and their `weight` each, through their feet."""
    reef, footing, own = exposed.reef, exposed.footing, tiers[0].loads
    seats, centre = _seats(reef, footing)[0], exposed.quantities.submerged_centroid
    above = on_tier(reef, footing, [each.loads for each in tiers[1:]], centre - footing.height * UP)
    above[:, 2] -= weight * (len(tiers) - 1)
    # The least forces that add up to it, as under a rigid unit on equal springs.
    balance = rigid_motions(reef.skeleton.xyz[seats] - centre)[:, :3].reshape(-1, 6)
    nodal = own.nodal.copy()
    nodal[:, seats, :3] += (above @ np.linalg.pinv(balance)).reshape(len(above), -1, 3)
    return Loads(own.line, nodal)


def stacking_doubts(reef: Reef, footing: Footing) -> Iterator[Text]:
    """A shape that cannot stand square on its own top."""
    seats, gaps = _seats(reef, footing)
    width = np.ptp(reef.skeleton.xyz[footing.feet, :2], axis=0).max()
    if gaps.max() > _SEATED * width or len(hull_corners(reef.skeleton.xyz[seats])) < 3:
        yield Text(
            "The corners of one unit's base do not stand on joints of the next one's top, so the "
            "load between tiers is not known. Check a single unit, with that load in "
            "[[load_cases]]."
        )


def _seats(reef: Reef, footing: Footing) -> tuple[Ints, Floats]:
    """The top joint nearest in plan to each corner of the base, and how far off each is."""
    xyz, top = reef.skeleton.xyz, lowest_joints(reef, -UP)
    gaps = np.linalg.norm(hull_corners(xyz[footing.feet])[:, None, :2] - xyz[top, :2], axis=2)
    return np.unique(top[gaps.argmin(axis=1)]), gaps.min(axis=1)

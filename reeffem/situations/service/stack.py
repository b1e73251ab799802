"""What the bottom unit of a stack carries. Each unit is taken to stand square on the one below."""

from collections.abc import Iterator, Sequence

import numpy as np

from reeffem.arrays import Floats, Ints, cross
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


def on_bottom_unit(exposed: ExposedReef, tiers: Sequence[FlowLoads]) -> Loads:
    """Its own flow, with that on the units above it."""
    footing, own = exposed.footing, tiers[0].loads
    centre = exposed.quantities.submerged_centroid - footing.height * UP
    above = on_tier(exposed.reef, footing, [each.loads for each in tiers[1:]], centre)
    return Loads(own.line, own.nodal + _through_seats(exposed, above))


def weight_above(exposed: ExposedReef) -> Loads:
    """The submerged weight as built of the units on the bottom one, acting along x, y and z."""
    forces = (exposed.tiers - 1) * exposed.quantities.submerged_weight * np.eye(3)
    moments = cross(exposed.tiers * exposed.footing.height / 2 * UP, forces)
    nodal = _through_seats(exposed, np.hstack([forces, moments]))
    return Loads(np.zeros((3, len(exposed.reef.section_of), 2, 3)), nodal)


def _through_seats(exposed: ExposedReef, totals: Floats) -> Floats:
    """Nodal loads for forces and moments (case, 6) about the bottom unit's submerged centroid.

    They are the least that add up to those, as under a rigid unit on equal springs.
    """
    xyz, (seats, _) = exposed.reef.skeleton.xyz, _seats(exposed.reef, exposed.footing)
    offsets = xyz[seats] - exposed.quantities.submerged_centroid
    balance = rigid_motions(offsets)[:, :3].reshape(-1, 6)
    nodal = np.zeros((len(totals), len(xyz), 6))
    nodal[:, seats, :3] = (totals @ np.linalg.pinv(balance)).reshape(len(totals), -1, 3)
    return nodal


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

"""Where the upright reef meets the bed."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.geometry.hull import convex_hull
from reeffem.limits import TOLERANCE_M
from reeffem.reef.reef import Reef

_CLEAR_OF_BED_M = 0.005
_NEARLY_A_FOOT_M = 0.02


@dataclass(frozen=True, eq=False)
class Footing:
    """The feet, the levels of the bed and the reef's top, and the outer edge of what rests."""

    feet: Ints
    clear_of_bed: Ints
    bed_level: float
    top_level: float
    footprint: Floats

    @property
    def height(self) -> float:
        """Of the whole reef."""
        return self.top_level - self.bed_level


def lowest_joints(reef: Reef, up: Floats) -> Ints:
    """The joints that touch a flat bed first."""
    level = np.where(reef.can_touch_bed, reef.skeleton.xyz @ up, np.inf)
    return np.flatnonzero(level <= level.min() + TOLERANCE_M)


def nearly_feet(reef: Reef) -> Ints:
    """The joints that stand so little above the lowest that they may have been meant as feet."""
    levels = np.where(reef.can_touch_bed, reef.skeleton.xyz[:, 2], np.inf)
    clearance = levels - levels.min()
    return np.flatnonzero((clearance > TOLERANCE_M) & (clearance < _NEARLY_A_FOOT_M))


def vertical_extent(reef: Reef) -> tuple[float, float]:
    """The levels of the reef's underside and top. Only a lying member reaches past its nodes."""
    skeleton = reef.skeleton
    levels = skeleton.xyz[skeleton.ends, 2]
    below, above = np.empty((2, len(levels)))
    for section, elements in reef.groups:
        above[elements], below[elements] = section.shape.reach(
            *skeleton.axes[elements, 1:, 2].T / 1000
        )
    lying = np.abs(levels[:, 1] - levels[:, 0]) <= TOLERANCE_M
    return float((levels.min(axis=1) - below * lying).min()), float(
        (levels.max(axis=1) + above * lying).max()
    )


def find_footing(reef: Reef) -> Footing:
    """A foot that deeper members hold clear of the bed adds nothing to the footprint."""
    feet, (bed, top) = lowest_joints(reef, np.array([0.0, 0.0, 1.0])), vertical_extent(reef)
    soles = [_sole(reef, foot) for foot in feet.tolist()]
    levels = np.array([sole[:, 2].min() for sole in soles])
    clear = levels > max(bed, levels.min()) + _CLEAR_OF_BED_M
    points = np.vstack([sole[:, :2] for sole, up in zip(soles, clear, strict=True) if not up])
    return Footing(feet, feet[clear], bed, top, points[convex_hull(points)])


def _sole(reef: Reef, foot: int) -> Floats:
    """A lying member rests on its underside, and a standing one on its whole end."""
    skeleton = reef.skeleton
    meeting = np.flatnonzero((skeleton.ends == foot).any(axis=1))
    flat = meeting[np.ptp(skeleton.xyz[skeleton.ends[meeting], 2], axis=1) <= TOLERANCE_M]
    rim = np.vstack(
        [
            reef.sections[reef.section_of[each]].shape.outline / 1000 @ skeleton.axes[each, 1:]
            for each in (flat if len(flat) else meeting)
        ]
    )
    if len(flat):
        rim = rim[rim[:, 2] <= rim[:, 2].min() + 1e-6]
        corners = _square_corner(rim, skeleton.axes[flat, 0])
        rim = np.vstack([rim, corners])
    sole: Floats = skeleton.xyz[foot] + rim * (1, 1, len(flat) > 0)
    return sole


def _square_corner(underside: Floats, axes: Floats) -> Floats:
    """Where two lying members meet square on, their undersides run out to a full corner."""
    across = axes[np.abs(axes @ axes[0]) < 1e-3]
    if not len(across):
        return underside
    first, second = underside @ axes[0], underside @ across[0]
    ranges = [(a, b) for a in (first.min(), first.max()) for b in (second.min(), second.max())]
    corners: Floats = np.array(ranges) @ [axes[0], across[0]]
    return corners

"""What the reef shows to moving water or air: projected area, drag and added mass."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, sum_by
from reeffem.reef.faces import clear_stretches
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.sections.section import Section
from reeffem.standard.drag import drag_coefficient, long_drag_coefficient

_VALUES_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class Exposure:
    """For each direction and element: the area in m² per metre, and the sine to the axis."""

    area: Floats
    sine: Floats

    @property
    def width(self) -> Floats:
        """The section's width as the flow across the member sees it."""
        return np.maximum(self.area / np.maximum(self.sine, 1e-9), 1e-6)


def expose(reef: Reef, directions: Floats) -> Exposure:
    """Every element's projection, with no shielding."""
    y, z = (directions @ reef.skeleton.axes[:, axis].T for axis in (1, 2))
    area = np.empty_like(y)
    for section, elements in reef.groups:
        one_side, other_side = section.shape.reach(-z[:, elements], y[:, elements])
        area[:, elements] = (one_side + other_side) / 1000
    return Exposure(area, np.sqrt(y * y + z * z))


def table_drag(reef: Reef, exposure: Exposure) -> Floats:
    """CD by each span's length over the side that it shows in that direction."""
    longest_side = reef.per_element(lambda section: max(section.shape.extents)) / 1000
    slenderness = reef.spans.length / np.minimum(exposure.width, longest_side)
    drag = np.empty_like(slenderness)
    for section, elements in reef.groups:
        drag[:, elements] = drag_coefficient(section.shape.body, slenderness[:, elements])
    return drag


def long_drag(reef: Reef) -> Floats:
    """Each element's CD as part of an endless member."""
    return reef.per_element(lambda section: long_drag_coefficient(section.shape.body))


def area_and_drag(reef: Reef, directions: Floats) -> tuple[Floats, Floats]:
    """The whole reef's A and CD·A in each direction."""
    length = reef.skeleton.length
    area, drag = np.zeros((2, len(directions)))
    step = max(1, _VALUES_AT_ONCE // len(length))
    for start in range(0, len(directions), step):
        exposure = expose(reef, directions[start : start + step])
        area[start : start + step] = exposure.area @ length
        drag[start : start + step] = (exposure.area * table_drag(reef, exposure)) @ length
    for attachment in reef.attachments:
        area += attachment.area(directions)
        drag += attachment.area(directions) * attachment.drag_coefficient
    return area, drag


def widest_area(reef: Reef) -> float:
    """A bound on A in any direction, with every part square to it at its widest."""
    widths = reef.per_element(lambda section: math.hypot(*section.shape.extents)) / 1000
    return float(widths @ reef.skeleton.length) + sum(
        each.table.area_m2 for each in reef.attachments
    )


def reference_area(section: Section) -> float:
    """The area in m² that CMA multiplies: a prism's outside, or the circle round a plate."""
    shape = section.shape
    whole, circle = shape.area + shape.void_area, math.pi / 4 * max(shape.extents) ** 2
    share = 1 if shape.is_open else shape.plate_share
    return (whole + share * max(circle - whole, 0)) / 1e6


def reference_areas(reef: Reef) -> Floats:
    """The same by element. A concrete slab is a plate only between the faces of its joints."""
    whole = reef.per_element(reference_area)
    slabs = reef.per_element(lambda section: section.poured * section.shape.plate_share) > 0
    if not slabs.any():
        return whole
    span, length = reef.spans.span, reef.skeleton.length
    start, end = clear_stretches(reef, full_width=False)
    in_joints = 1 - sum_by(span, (end - start) * length)[span] / reef.spans.length
    solid = reef.per_element(lambda section: section.shape.area / 1e6)
    areas: Floats = whole - slabs * in_joints * (whole - solid)
    return areas


def flooded_area(section: Section) -> float:
    """The water inside a tube, in m²."""
    return (not section.sealed) * section.shape.void_area / 1e6


def added_volume(reef: Reef, quantities: Quantities, coefficient: float) -> float:
    """The water that moves with a falling reef, in m³: round it, and inside flooded tubes."""
    flooded = float(reef.per_element(flooded_area) @ reef.skeleton.length)
    carried = sum(each.added_volume for each in reef.attachments)
    return coefficient * _reference_volume(reef, quantities) + flooded + carried


def inertia_volume(reef: Reef, quantities: Quantities) -> float:
    """CM·V of a reef held in waves, with CM = 1 + CMA."""
    carried = sum(each.inertia_volume for each in reef.attachments)
    return 2 * _reference_volume(reef, quantities) + carried


def _reference_volume(reef: Reef, quantities: Quantities) -> float:
    poured = reef.per_element(lambda section: section.poured * section.shape.area / 1e6)
    on_centre_lines = float((reference_areas(reef) - poured) @ reef.skeleton.length)
    return (quantities.concrete_volume + on_centre_lines) * quantities.volume_scale

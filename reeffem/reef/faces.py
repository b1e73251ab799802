"""Where members leave their joints, for `checks.at = "faces"`."""

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.limits import TOLERANCE_M
from reeffem.reef.reef import Reef
from reeffem.sections.materials import Concrete

# However deep its joints, the middle of a span is checked.
_MOST_OF_A_SPAN = 0.4


def clear_stretches(reef: Reef, full_width: bool = True) -> Floats:
    """The part of each element that lies between faces, as two fractions (2, element).

    They are equal for an element that lies wholly inside a joint. With `full_width`, only a member
    that covers the element's whole width makes a face.
    """
    skeleton, spans = reef.skeleton, reef.spans
    along_span = spans.tips[:, 1] - spans.tips[:, 0]
    ends = ((skeleton.xyz[skeleton.ends] - spans.tips[:, :1]) * along_span[:, None]).sum(axis=2)
    ends /= np.linalg.norm(along_span, axis=1)[:, None]

    depths, at_tips = _joint_depths(reef, full_width), np.zeros((len(ends), 2))
    owner = np.broadcast_to(spans.span[:, None], ends.shape)
    np.maximum.at(at_tips, (owner, (ends > spans.length[:, None] / 2).astype(int)), depths)
    near, far = np.minimum(at_tips[spans.span].T, _MOST_OF_A_SPAN * spans.length)
    faces = (np.array([near, spans.length - far]) - ends[:, 0]) / (ends[:, 1] - ends[:, 0])
    return np.sort(np.clip(faces, 0, 1), axis=0)


def _joint_depths(reef: Reef, full_width: bool) -> Floats:
    """From each end (element, 2) to the face of the joint there, in m.

    A stub makes no face, and nor does a member of another material.
    """
    bracing, axes = reef.bracing, reef.skeleton.axes
    pairs = bracing.pairs
    own, other = pairs.own // 2, pairs.other // 2
    mid_column = np.isin(pairs.own, bracing.ends_in_mid_column)
    concrete = reef.per_element(lambda section: isinstance(section.material, Concrete))
    square_to_both = np.cross(axes[own, 0], axes[other, 0])
    square_to_both /= np.maximum(np.linalg.norm(square_to_both, axis=1), 1e-12)[:, None]

    def half_width(elements: Ints, directions: Floats) -> Floats:
        y, z = (axes[elements, 1:] @ directions[:, :, None])[:, :, 0].T
        widths = np.empty(len(elements))
        for index, section in enumerate(reef.sections):
            these = reef.section_of[elements] == index
            widths[these] = np.minimum(*section.shape.reach(y[these], z[these])) / 1000
        return widths

    covers = half_width(other, square_to_both) >= half_width(own, square_to_both) - TOLERANCE_M
    makes_face = ~pairs.in_line & ~mid_column & (concrete[own] == concrete[other])
    makes_face &= covers | (not full_width)
    depths = np.zeros(2 * len(axes))
    reach = half_width(other, axes[own, 0]) * makes_face
    if full_width:
        # A level member may load a girder that runs on past it, and does not deepen it. Spread over
        # its width, that load gives the moment that the centre lines have half-way to the face.
        level = np.abs(axes[:, 0, 2]) < 0.5
        reach[np.isin(pairs.own, pairs.own[pairs.in_line]) & level[own] & level[other]] /= 2
    np.maximum.at(depths, pairs.own, reach)
    return depths.reshape(-1, 2)

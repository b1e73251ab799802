"""Members as closed solids: each section's outline swept along its elements."""

from dataclasses import dataclass
from itertools import combinations

import manifold3d
import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.reef.reef import Reef
from reeffem.sections.shape import Shape

_MOST_SEGMENTS = 12
_POINT_BUDGET = 400_000
# The cosine below which two members count as square to each other.
_SQUARE = 1e-3


@dataclass(frozen=True, eq=False)
class Solids:
    """Points and triangles in model axes.

    A point lies at `offset` from the centre line of its `element`, at the fraction `xi[station]`.
    """

    xi: Floats
    element: Ints
    station: Ints
    centre: Floats
    offset: Floats
    triangles: Ints


def sweep(reef: Reef) -> Solids:
    """A large reef gets fewer stations along each element, so that it still turns smoothly."""
    skeleton, overruns = reef.skeleton, _overruns(reef)
    points_a_ring = reef.per_element(lambda section: sum(map(len, _loops(section.shape)))).sum()
    segments = int(np.clip(_POINT_BUDGET // points_a_ring // 2 * 2, 2, _MOST_SEGMENTS))
    xi = np.linspace(0, 1, segments + 1)

    parts, count = [], 0
    for section, elements in reef.groups:
        loops = _loops(section.shape)
        rim, axes = np.vstack(loops) / 1000, skeleton.axes[elements]
        offset = np.repeat((rim @ axes[:, 1:])[:, None], len(xi), axis=1)
        offset[:, 0] -= overruns[elements, :1, None] * axes[:, :1]
        offset[:, -1] += overruns[elements, 1:, None] * axes[:, :1]
        which, station, _ = np.indices(offset.shape[:3]).reshape(3, -1)
        firsts = count + len(xi) * len(rim) * np.arange(len(elements))
        triangles = firsts[:, None, None] + _skin(loops, segments)
        parts.append((elements[which], station, offset.reshape(-1, 3), triangles.reshape(-1, 3)))
        count += len(which)
    element, station, offset, triangles = map(np.concatenate, zip(*parts, strict=True))
    centres = np.column_stack([1 - xi, xi]) @ skeleton.xyz[skeleton.ends]
    return Solids(xi, element, station, centres[element, station], offset, triangles)


def _loops(shape: Shape) -> list[Floats]:
    """The outline anticlockwise, and any hole clockwise."""
    return [shape.outline] if shape.hole is None else [shape.outline, shape.hole[::-1]]


def _skin(loops: list[Floats], segments: int) -> Ints:
    """One element's triangles, facing outwards. Its points run ring by ring."""
    size = sum(map(len, loops))
    here = np.arange(size)
    following = np.concatenate([np.roll(loop, -1) for loop in np.split(here, [len(loops[0])])])
    band = np.vstack(
        [
            np.column_stack([here, following, following + size]),
            np.column_stack([here, following + size, here + size]),
        ]
    )
    cap = np.asarray(manifold3d.triangulate([np.ascontiguousarray(loop) for loop in loops]))
    sides = [band + ring * size for ring in range(segments)]
    return np.vstack([cap[:, ::-1], *sides, cap + segments * size])


def _overruns(reef: Reef) -> Floats:
    """How far each end (element, 2) runs past its node to fill a square concrete corner."""
    skeleton = reef.skeleton
    outward = (skeleton.axes[:, :1] * [[-1], [1]]).reshape(-1, 3)
    rectangular = reef.per_element(lambda section: section.shape.kind == "rectangle")
    halves = reef.per_element(lambda section: section.shape.extents) / 2000
    at_node: dict[int, list[int]] = {}
    for end in np.flatnonzero(np.repeat(rectangular, 2)).tolist():
        at_node.setdefault(int(skeleton.ends.flat[end]), []).append(end)

    overruns = np.zeros(len(outward))
    for ends in at_node.values():
        cosines = outward[ends] @ outward[ends].T
        stopping = np.flatnonzero(cosines.min(axis=1) > _SQUARE - 1).tolist()
        for one, other in combinations(stopping, 2):
            if abs(cosines[one, other]) < _SQUARE:
                for end, across in ((ends[one], ends[other] // 2), (ends[other], ends[one] // 2)):
                    reach = np.abs(skeleton.axes[across, 1:] @ outward[end]) @ halves[across]
                    overruns[end] = max(overruns[end], reach)
    return overruns.reshape(-1, 2)

"""The real volume of the concrete members, with each joint counted once.

A joint is filled out to where the members' faces would meet: by what any two of them have in
common when both run on past the joint. Such a pair is a mitre.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from reeffem.arrays import Floats, Ints, cross
from reeffem.reef.reef import Reef

_MOST_CELLS = 2_000_000


@dataclass(frozen=True, eq=False)
class _Mitres:
    """Every two element ends that share a node, as [mitre, side].

    `element` counts within the concrete elements. `end` is 0 or 1. `overrun[mitre]` is in m.
    """

    element: Ints
    end: Ints
    overrun: Floats

    @property
    def outward(self) -> Ints:
        """The sign along the element's x of the way past the joint."""
        return 2 * self.end - 1


def concrete_volume(reef: Reef, elements: Ints) -> tuple[float, Floats]:
    """The volume of those elements' union in m³, and its first moment about the origin."""
    half_sizes = reef.per_element(lambda section: section.shape.extents)[elements] / 2000
    mitres = _mitres(reef.skeleton.ends[elements], half_sizes)
    rectangular = reef.per_element(lambda section: section.shape.kind == "rectangle")[elements]
    axes = reef.skeleton.axes[elements]
    square_to_axes = np.abs(np.abs(axes).sum(axis=2) - 1).max() <= 1e-12
    if rectangular.all() and square_to_axes:
        low, high = _boxes(reef, elements, half_sizes, mitres)
        if union := _union_of_boxes(low, high):
            return union
    return _union_of_prisms(reef, elements, mitres)


def _mitres(ends: Ints, half_sizes: Floats) -> _Mitres:
    at_node: dict[int, list[int]] = {}
    for element_end, node in enumerate(ends.ravel().tolist()):
        at_node.setdefault(node, []).append(element_end)
    pairs = [pair for meeting in at_node.values() for pair in combinations(meeting, 2)]
    element, end = np.divmod(np.array(pairs, dtype=np.intp).reshape(-1, 2), 2)
    # Both sides run on by half the larger section: enough for a square corner.
    return _Mitres(element, end, overrun=half_sizes.max(axis=1)[element].max(axis=1))


def _boxes(
    reef: Reef, elements: Ints, half_sizes: Floats, mitres: _Mitres
) -> tuple[Floats, Floats]:
    """The lowest and highest corners, as [box, xyz], of each element and then each mitre."""
    axes = reef.skeleton.axes[elements]
    tips = reef.skeleton.xyz[reef.skeleton.ends[elements]]
    to_faces = (half_sizes[:, :, None] * np.abs(axes[:, 1:])).sum(axis=1)
    joint = tips[mitres.element, mitres.end]
    run_on = mitres.outward * mitres.overrun[:, None]
    beyond = joint + axes[mitres.element, 0] * run_on[:, :, None]
    mitre_low = (np.minimum(joint, beyond) - to_faces[mitres.element]).max(axis=1)
    mitre_high = (np.maximum(joint, beyond) + to_faces[mitres.element]).min(axis=1)
    return (
        np.vstack([tips.min(axis=1) - to_faces, mitre_low]),
        np.vstack([tips.max(axis=1) + to_faces, mitre_high]),
    )


def _union_of_boxes(low: Floats, high: Floats) -> tuple[float, Floats] | None:
    """The usual reef, far quicker by counting the cells that it fills, unless they are too many."""
    faces = np.array([low, high]).transpose(2, 1, 0).round(11)
    planes = [np.array(sorted(set(axis.ravel().tolist()))) for axis in faces]
    shape = [len(axis) - 1 for axis in planes]
    if shape[0] * shape[1] * shape[2] > _MOST_CELLS:
        return None
    filled = np.zeros(shape)
    spans = [axis.searchsorted(bounds).tolist() for axis, bounds in zip(planes, faces, strict=True)]
    for (x0, x1), (y0, y1), (z0, z1) in zip(*spans, strict=True):
        filled[x0:x1, y0:y1, z0:z1] = 1
    dx, dy, dz = (axis[1:] - axis[:-1] for axis in planes)
    mx, my, mz = ((axis[1:] ** 2 - axis[:-1] ** 2) / 2 for axis in planes)
    plan = filled @ dz
    first_moment = np.array([mx @ plan @ dy, dx @ plan @ my, dx @ (filled @ mz) @ dy])
    return float(dx @ plan @ dy), first_moment


def _union_of_prisms(reef: Reef, elements: Ints, mitres: _Mitres) -> tuple[float, Floats]:
    import manifold3d

    skeleton, origin = reef.skeleton, reef.skeleton.xyz[0]
    prisms = [
        manifold3d.CrossSection([section.shape.outline / 1000]).extrude(1)
        for section in reef.sections
    ]

    def solid(element: int, start: float, length: float) -> Any:
        x, y, z = skeleton.axes[element]
        foot = skeleton.xyz[skeleton.ends[element, 0]] - origin + start * x
        return prisms[reef.section_of[element]].transform(np.column_stack([y, z, length * x, foot]))

    def run_on(element: int, end: int, length: float) -> Any:
        return solid(element, skeleton.length[element] if end else -length, length)

    solids = [solid(element, 0, skeleton.length[element]) for element in elements.tolist()]
    for mitre in _unfilled(reef, elements, mitres).tolist():
        sides = zip(elements[mitres.element[mitre]], mitres.end[mitre], strict=True)
        one, other = (run_on(element, end, mitres.overrun[mitre]) for element, end in sides)
        solids.append(one ^ other)
    mesh = manifold3d.Manifold.batch_boolean(solids, manifold3d.OpType.Add).to_mesh64()
    a, b, c = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts).T]
    cones = (cross(a, b) * c).sum(axis=1) / 6
    return float(cones.sum()), cones @ (a + b + c) / 4 + cones.sum() * origin


def _unfilled(reef: Reef, elements: Ints, mitres: _Mitres) -> Ints:
    """The mitres that add concrete. A member that carries on through a joint fills its own."""
    outward = reef.skeleton.axes[elements[mitres.element], 0] * mitres.outward[:, :, None]
    in_line = (outward[:, 0] * outward[:, 1]).sum(axis=1) < -1 + 1e-6
    same_section = np.equal(*reef.section_of[elements[mitres.element]].T)
    element_end = 2 * mitres.element + mitres.end
    carries_on = np.isin(element_end, element_end[in_line & same_section]).any(axis=1)
    return np.flatnonzero(~in_line & ~carries_on)

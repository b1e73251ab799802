"""The real volume of the concrete members, with each joint counted once.

A joint is filled out to where the members' faces would meet: by what any two of them have in
common when both run on past the joint.
"""

from itertools import combinations
from typing import Any

import numpy as np

from reeffem.arrays import Floats, Ints, cross
from reeffem.reef.reef import Reef

_MOST_CELLS = 2_000_000


def concrete_volume(reef: Reef, elements: Ints) -> tuple[float, Floats]:
    """The volume of those elements' union in m³, and its first moment about the origin."""
    skeleton = reef.skeleton
    at_node: dict[int, list[int]] = {}
    for slot, node in enumerate(skeleton.ends[elements].ravel().tolist()):
        at_node.setdefault(node, []).append(slot)
    pairs = [pair for slots in at_node.values() for pair in combinations(slots, 2)]
    mitres = np.array(pairs, dtype=np.intp).reshape(-1, 2)
    # Both sides run on by half the larger section: enough for a square corner.
    half_sizes = reef.per_element(lambda section: section.shape.extents)[elements] / 2000
    overrun = half_sizes.max(axis=1)[mitres // 2].max(axis=1)
    rectangular = reef.per_element(lambda section: section.shape.kind == "rectangle")[elements]
    if rectangular.all() and (boxes := _square_union(reef, elements, half_sizes, mitres, overrun)):
        return boxes
    return _any_union(reef, elements, mitres, overrun)


def _square_union(
    reef: Reef, elements: Ints, half_sizes: Floats, mitres: Ints, overrun: Floats
) -> tuple[float, Floats] | None:
    """The usual reef of boxes square to the axes, far quicker by counting the cells they fill."""
    axes = reef.skeleton.axes[elements]
    if np.abs(np.abs(axes).sum(axis=2) - 1).max() > 1e-12:
        return None
    tips = reef.skeleton.xyz[reef.skeleton.ends[elements]]
    swell = (half_sizes[:, :, None] * np.abs(axes[:, 1:])).sum(axis=1)
    joint = tips.reshape(-1, 3)[mitres]
    beyond = joint + axes[mitres // 2, 0] * ((2 * (mitres % 2) - 1) * overrun[:, None])[:, :, None]
    low = np.vstack(
        [tips.min(axis=1) - swell, (np.minimum(joint, beyond) - swell[mitres // 2]).max(axis=1)]
    )
    high = np.vstack(
        [tips.max(axis=1) + swell, (np.maximum(joint, beyond) + swell[mitres // 2]).min(axis=1)]
    )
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
    return float(dx @ plan @ dy), np.array(
        [mx @ plan @ dy, dx @ plan @ my, dx @ (filled @ mz) @ dy]
    )


def _any_union(reef: Reef, elements: Ints, mitres: Ints, overrun: Floats) -> tuple[float, Floats]:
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

    solids = [solid(element, 0, skeleton.length[element]) for element in elements.tolist()]
    outward = skeleton.axes[elements[mitres // 2], 0] * (2 * (mitres % 2) - 1)[:, :, None]
    in_line = (outward[:, 0] * outward[:, 1]).sum(axis=1) < -1 + 1e-6
    same = np.equal(*reef.section_of[elements[mitres // 2]].T)
    # A member that carries on through the joint has already filled its own overrun.
    bent = ~in_line & ~np.isin(mitres, mitres[in_line & same]).any(axis=1)
    for pair, length in zip(mitres[bent].tolist(), overrun[bent].tolist(), strict=True):
        one, other = (
            solid(
                elements[slot // 2],
                skeleton.length[elements[slot // 2]] if slot % 2 else -length,
                length,
            )
            for slot in pair
        )
        solids.append(one ^ other)
    mesh = manifold3d.Manifold.batch_boolean(solids, manifold3d.OpType.Add).to_mesh64()
    a, b, c = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts).T]
    cones = (cross(a, b) * c).sum(axis=1) / 6
    return float(cones.sum()), cones @ (a + b + c) / 4 + cones.sum() * origin

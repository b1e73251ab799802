"""Find what can move without straining, from the geometry alone.

Stiffness says little here: a solver returns success on a mechanism, and a slender frame looks
much like one.
"""

from collections.abc import Iterator

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.errors import InputError, listed
from reeffem.frame.elements import Frame
from reeffem.geometry.proximity import groups
from reeffem.text import Text

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")

_NO_STRAIN = 1e-6


def rigid_motions(offsets: Floats) -> Floats:
    """Each point's six freedoms (point, freedom, motion) under three shifts and three turns."""
    motions = np.zeros((len(offsets), 6, 6))
    motions[:] = np.eye(6)
    motions[:, [1, 2, 0], [5, 3, 4]] = offsets
    motions[:, [2, 0, 1], [4, 5, 3]] = -offsets
    return motions


def floating_restraints(frame: Frame) -> Bools:
    """Six freedoms, far apart, that stop a free reef's rigid-body motion and nothing else."""
    motions = rigid_motions(scaled_offsets(frame.skeleton.xyz)[0])
    # A rotation is taken only where shifts cannot do it: about the axis of a straight frame.
    motions[:, 3:] *= 1e-2
    fixed = np.zeros(motions.shape[:2], dtype=bool)
    fixed.flat[firmest_rows(motions.reshape(-1, 6))] = True
    return fixed


def require_supported(frame: Frame, supports: Bools, field: str) -> None:
    """Refuse supports that leave any part free to move as a whole."""
    skeleton = frame.skeleton
    for part in np.unique(skeleton.part).tolist():
        nodes = np.flatnonzero(skeleton.part == part)
        held = rigid_motions(scaled_offsets(skeleton.xyz[nodes])[0])[supports[nodes]]
        strain, motions = np.linalg.eigh(held.T @ held)
        if strain[0] < _NO_STRAIN**2:
            free = ", ".join(
                FREEDOMS[each] for each in sorted(firmest_rows(motions[:, strain < _NO_STRAIN**2]))
            )
            names = listed(skeleton.node_names[node] for node in nodes.tolist())
            raise InputError(
                Text(
                    "the supports leave a mechanism: the part with nodes {names} is free in {free}"
                ).format(names=names, free=free),
                Text("Add supports that hold it."),
                field,
            )


def spin_restraints(frame: Frame, fixed: Bools, field: str) -> Bools:
    """Hold the rotations that turn nodes without moving any, as at the pins of a truss.

    Any other free motion is a mechanism, and is refused.
    """
    spins = np.zeros_like(fixed)
    if frame.carries.all():
        return spins
    for node, freedoms in _lone_spins(frame, fixed):
        spins[node, freedoms] = True
    while (modes := _free_motions(frame, fixed | spins)).size:
        travel = np.linalg.norm(modes[:, :3], axis=(1, 2))
        if travel.max() > 1e-5:
            loose = np.argsort(-travel.round(6), kind="stable")[
                : (travel > 1e-3 * travel.max()).sum()
            ]
            names = listed(frame.skeleton.node_names[node] for node in loose.tolist())
            raise InputError(
                Text(
                    "the frame is a mechanism: nodes {names} can move without straining any member"
                ).format(names=names),
                Text("Remove some end releases, or add braces."),
                field,
            )
        spins.flat[firmest_rows(modes.reshape(fixed.size, -1))] = True
    return spins


def _lone_spins(frame: Frame, fixed: Bools) -> Iterator[tuple[int, Ints]]:
    """Rotations of a single node that no member resists."""
    holding = (frame.deformation * frame.carries[:, :, None]).reshape(-1, 6, 2, 6)[..., 3:]
    grip = fixed[:, 3:, None] * np.eye(3)
    np.add.at(grip, frame.skeleton.ends, np.einsum("erna,ernb->enab", holding, holding))
    strain, axes = np.linalg.eigh(grip)
    free = strain < _NO_STRAIN**2
    for node in np.flatnonzero(free[:, 0]).tolist():
        yield node, 3 + np.array(firmest_rows(axes[node][:, free[node]]))


def _free_motions(frame: Frame, fixed: Bools) -> Floats:
    """Up to 32 strain-free motions (node, freedom, motion). Rigidly joined nodes are one body."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    skeleton, whole = frame.skeleton, np.all(frame.carries, axis=1)
    _, first, body = np.unique(
        groups(len(fixed), *skeleton.ends[whole].T), return_index=True, return_inverse=True
    )
    unit = skeleton.length.max()
    motions = rigid_motions((skeleton.xyz - skeleton.xyz[first[body]]) / unit)
    place = sparse.bsr_array((motions, body, np.arange(len(body) + 1))).tocsr()

    element, row = np.nonzero(frame.carries & ~whole[:, None])
    rows = frame.deformation[element, row] * np.tile([unit] * 3 + [1] * 3, 2)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    columns = (6 * skeleton.ends[element, :, None] + np.arange(6)).ravel()
    layout = (rows.ravel(), columns, np.arange(0, rows.size + 1, 12))
    strains = sparse.csr_array(layout, shape=(len(rows), fixed.size)) @ place
    ties = sparse.vstack([strains, place[np.flatnonzero(fixed)]]).tocsr()

    size = ties.shape[1]
    factors = splu((ties.T @ ties + 1e-12 * sparse.eye_array(size)).tocsc())
    trial = np.random.default_rng(0).standard_normal((size, min(size, 32)))
    for _ in range(4):
        trial = np.linalg.qr(factors.solve(trial)).Q
    padded = np.vstack([ties @ trial, np.zeros((32, trial.shape[1]))])
    _, strain, mixes = np.linalg.svd(padded, full_matrices=False)
    free = trial @ mixes[strain < _NO_STRAIN].T
    return np.asarray(place @ free).reshape(len(fixed), 6, free.shape[1])


def scaled_offsets(xyz: Floats) -> tuple[Floats, float]:
    """The points from their mean, over the greatest such coordinate, and that length."""
    offsets = xyz - xyz.mean(axis=0)
    size = float(np.abs(offsets).max())
    return offsets / size, size


def frame_motions(frame: Frame) -> Floats:
    """The rigid motions (node, freedom, motion), with turns that move a far node by about one."""
    offsets, size = scaled_offsets(frame.skeleton.xyz)
    motions = rigid_motions(offsets)
    motions[:, 3:] /= size
    return motions


def firmest_rows(motions: Floats) -> list[int]:
    """One row for each column, chosen so that holding those rows stops every motion firmly."""
    rows = []
    for _ in range(motions.shape[1]):
        sizes = (motions * motions).sum(axis=1)
        rows.append(int(sizes.argmax()))
        pivot = motions[rows[-1]]
        motions = motions - (motions @ pivot)[:, None] * (pivot / sizes[rows[-1]])
    return rows

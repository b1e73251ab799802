"""Show cheaply that states cannot buckle, so that a stocky reef needs no eigenvalues.

An element under a compression P is no softer than its bending stiffness times 1 − P/PE, with PE
its pin-ended Euler load, less a string that carries P along its chord. If the frame of such
elements is positive definite on a state's restraints, nothing buckles under those compressions.
"""

from collections.abc import Sequence

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.frame.basis import Basis
from reeffem.frame.buckling.restraints import HELD, Restraints
from reeffem.frame.buckling.stiffness import Cholesky
from reeffem.frame.elements import BENDING, EIY, Frame
from reeffem.frame.kinematics import firmest_rows, frame_motions

# Fewer pins hold less, so a few of many are on the safe side.
_MOST_PINS = 8
_STIFF_SPRING = 1e7


def cannot_buckle(
    frame: Frame, basis: Basis, compression: Floats, restraints: Sequence[Restraints]
) -> Bools:
    """Whether compressions (element) in kN are safe on each of the restraints.

    A frame on the basis's own supports has no restraints, and gets one answer.
    """
    unclear = np.zeros(max(len(restraints), 1), dtype=bool)
    length = frame.skeleton.length
    euler_loads = np.pi**2 * frame.rigidity[:, EIY:] / length[:, None] ** 2
    left = 1 - compression[:, None] / euler_loads
    if not left.min() > 0:
        return unclear
    stiffness, chords = frame.stiffness.copy(), frame.chord_rotation
    stiffness[:, BENDING] *= left.repeat(2, axis=1)[:, :, None]
    strings = chords.mT @ chords * (compression * length)[:, None, None]
    try:
        softened = frame.deformation.mT @ stiffness @ frame.deformation - strings
        factor = Cholesky(frame, softened, basis.fixed)
    except np.linalg.LinAlgError:
        return unclear
    return _holds_rigid_motion(frame, factor, strings, restraints) if restraints else ~unclear


def _holds_rigid_motion(
    frame: Frame, factor: Cholesky, strings: Floats, restraints: Sequence[Restraints]
) -> Bools:
    """The factor covers every deformation, which leaves six rigid motions to condense onto.

    The restraints are stiff springs on a few gauges: the shifts of the nodes that any of them
    holds, and the six mean motions of the masses.
    """
    motions = frame_motions(frame)
    nodes, springs, which = _springs(restraints, motions)
    gauges: Floats = np.zeros((len(motions), 6, 3 * len(nodes) + 6))
    gauges[nodes.repeat(3), np.tile([0, 1, 2], len(nodes)), np.arange(3 * len(nodes))] = 1
    masses = restraints[0].masses.lumped
    gauges[:, :3, -6:] = motions[:, :3] * (masses / masses.sum())[:, None, None]
    gauges, motions = gauges.reshape(-1, gauges.shape[2]), motions.reshape(-1, 6)

    read_rigid = gauges.T @ motions
    grip, ways = np.linalg.eigh(read_rigid.T @ springs @ read_rigid)
    left_free = ways * (grip < HELD**2)[:, None]
    springs[:, -6:, -6:] = left_free @ left_free.mT

    # The strings are all that a rigid motion strains.
    pulls = np.zeros_like(motions)
    np.add.at(pulls, frame.freedoms, -strings @ motions[frame.freedoms])
    gauged, pulled = factor.forward(gauges), factor.forward(pulls)
    flexibility, read = gauged.T @ gauged, read_rigid - gauged.T @ pulled
    springs *= _STIFF_SPRING / flexibility.diagonal().max()
    in_series = np.linalg.solve(np.eye(len(flexibility)) + springs @ flexibility, springs)
    condensed = motions.T @ pulls - pulled.T @ pulled + read.T @ in_series @ read
    clear = np.linalg.eigvalsh(condensed)[:, 0] > 0

    rocks = left_free.any(axis=(1, 2))
    seated = np.array([each.seated for each in restraints])
    answers: Bools = clear[which] & ~(seated & rocks[which])
    return answers


def _springs(restraints: Sequence[Restraints], motions: Floats) -> tuple[Ints, Floats, Ints]:
    """The nodes held, each different set of springs (set, gauge, gauge), and each state's set."""
    sets: dict[object, int] = {}
    lines: list[tuple[Ints, Floats]] = []
    which = []
    for each in restraints:
        key = each if each.slings else each.pins.tobytes()
        if key not in sets:
            sets[key], pins = len(lines), each.pins
            if len(pins) > _MOST_PINS:
                pins = pins[
                    np.unique(np.array(firmest_rows(motions[pins, :3].reshape(-1, 6))) // 3)
                ]
            lines.append(each.lines(pins))
        which.append(sets[key])
    held, directions = (np.concatenate(parts) for parts in zip(*lines, strict=True))
    nodes, place = np.unique(held, return_inverse=True)
    rows = np.zeros((len(held), 3 * len(nodes) + 6))
    rows[np.arange(len(held))[:, None], 3 * place[:, None] + np.arange(3)] = directions
    ends = np.cumsum([len(each) for each, _ in lines])[:-1]
    return nodes, np.array([part.T @ part for part in np.split(rows, ends)]), np.array(which)

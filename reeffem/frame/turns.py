"""How far members turn. Past a small angle, a linear analysis cannot be trusted."""

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.elements import BENDING
from reeffem.frame.kinematics import rigid_motions
from reeffem.frame.state import LoadStates

GREATEST_TURN_RAD = 0.1

_VALUES_AT_ONCE = 40_000


def greatest_turns(states: LoadStates) -> tuple[Floats, Ints]:
    """In each state, the greatest slope in rad of any chord or end, and the element with it.

    A free reef's rigid motion is taken out first.
    """
    frame = states.basis.frame
    count = len(frame.rigidity)
    # The slopes (element, plane, place) of both ends and of the chord, which a hinged end follows.
    slopes = np.repeat(frame.chord_rotation[:, :, None], 3, axis=2)
    from_chord = frame.deformation[:, BENDING] * frame.carries[:, BENDING, None]
    slopes[:, :, :2] += from_chord.reshape(count, 2, 2, 12)

    basic = states.basis.displacements.reshape(len(states.basis.displacements), -1)
    if states.restraints:
        basic = _without_rigid_motion(basic, frame.skeleton.xyz, states.restraints[0].masses.lumped)
    turns, elements, step = [], [], max(1, _VALUES_AT_ONCE // count)
    for start in range(0, len(states.combinations), step):
        moved = basic.T @ states.combinations[start : start + step].T
        squares = (slopes.reshape(count, 6, 12) @ moved[frame.freedoms]) ** 2
        greatest = (squares[:, :3] + squares[:, 3:]).max(axis=1)
        turns.append(np.sqrt(greatest.max(axis=0)))
        elements.append(greatest.argmax(axis=0))
    return np.concatenate(turns), np.concatenate(elements)


def _without_rigid_motion(moved: Floats, xyz: Floats, masses: Floats) -> Floats:
    """Displacements (case, freedom) less the rigid motion that fits them best by mass."""
    motions = rigid_motions(xyz - xyz.mean(axis=0))
    # A trace on the rotations settles a straight frame's spin about itself.
    inertia = (motions * np.outer(masses, [1, 1, 1, 1e-9, 1e-9, 1e-9])[:, :, None]).reshape(-1, 6)
    motions = motions.reshape(-1, 6)
    deformed: Floats = (
        moved - np.linalg.solve(inertia.T @ motions, (moved @ inertia).T).T @ motions.T
    )
    return deformed

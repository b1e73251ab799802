"""The reef standing on feet that only push, and do not slide while they bear."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints, cross
from reeffem.frame.body import FreeBody
from reeffem.frame.contact import bearing_points, least_energy_forces
from reeffem.geometry.hull import distances_to_edge
from reeffem.limits import TOLERANCE_M


@dataclass(frozen=True, eq=False)
class Stance:
    """The force and moment (foot, 6) under each foot, and whether the reef has started to tip."""

    reactions: Floats
    tips: bool


def stand(body: FreeBody, feet: Ints, footprint: Floats, state: Floats) -> Stance:
    """Where the load falls outside the feet's centres, their width carries it as a moment.

    Past the footprint's edge the reef tips, and its inertia takes the moment left over.
    """
    reactions, load = np.zeros((len(feet), 6)), -(state @ body.resultants)
    if load[2] <= 0:
        return Stance(reactions, True)
    offsets = body.offsets[feet]
    level = offsets[:, 2].mean()
    pressed = np.array([level * load[0] - load[4], level * load[1] + load[3]]) / load[2]
    bearers, shift, levers = bearing_points(offsets[:, :2] - pressed, np.eye(2))
    centre = pressed + shift

    x, y = (offsets[bearers, :2] - centre).T
    balance = np.zeros((4 + len(levers), len(bearers), 3))
    balance[:3] = np.eye(3)[:, None]
    balance[3, :, 0], balance[3, :, 1] = -y, x
    balance[4:, :, 2] = levers @ [x, y]
    yaw = load[5] - centre[0] * load[1] + centre[1] * load[0]
    target = np.array([*load[:3], yaw, 0, 0][: len(balance)])
    leaning = state + body.relief(np.array([0, 0, 0, shift[1], -shift[0], 0]) * load[2])
    reactions[bearers, :3] = _grip(body, feet[bearers], leaning, balance, target)

    left = load[3:] - cross(offsets, reactions[:, :3]).sum(axis=0)
    if np.abs(left).max() <= 2 * TOLERANCE_M * load[2]:
        return Stance(reactions, False)
    overhang = max(float(np.hypot(*shift)), TOLERANCE_M)
    [room] = distances_to_edge(footprint, centre + body.centroid[:2], -shift[None] / overhang)
    held = min(room / overhang, 1) if overhang > TOLERANCE_M else 1
    reactions[:, 3:] = np.outer(reactions[:, 2] / load[2], left * (held, held, 1))
    return Stance(reactions, held < 1)


def _grip(body: FreeBody, feet: Ints, state: Floats, balance: Floats, target: Floats) -> Floats:
    """A foot that lifts also lets go sideways, as long as two others are left to hold the reef."""
    directions = np.tile(np.eye(3), (len(feet), 1))
    flexibility, sag = body.flexibility(np.repeat(feet, 3), directions, state)
    gripping = np.ones((len(feet), 3), dtype=bool)
    while True:
        used = gripping.ravel()
        equations, upward = balance.reshape(len(balance), -1)[:, used], directions[used, 2] > 0
        forces = np.zeros((len(feet), 3))
        forces[gripping] = least_energy_forces(
            flexibility[used][:, used], sag[used], equations, target, upward
        )
        lifted = (forces[:, 2] == 0) & gripping[:, 0]
        if not lifted.any() or np.count_nonzero(gripping[:, 0] & ~lifted) < 2:
            return forces
        gripping[lifted, :2] = False

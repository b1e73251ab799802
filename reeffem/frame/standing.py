"""The reef standing on feet that only push, and do not slide while they bear."""

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.body import FreeBody
from reeffem.frame.contact import bearing, share


def stand(body: FreeBody, feet: Ints, state: Floats) -> tuple[Floats, bool]:
    """The force (foot, 3) under each foot, and whether the reef has started to tip.

    A tipping reef bears on the edge of its feet, and its inertia takes the moment left over.
    """
    load = -(state @ body.resultants)
    if load[2] <= 0:
        return np.zeros((len(feet), 3)), True
    offsets = body.offsets[feet]
    level = offsets[:, 2].mean()
    pressed = np.array([level * load[0] - load[4], level * load[1] + load[3]]) / load[2]
    bearers, shift, levers = bearing(offsets[:, :2] - pressed, np.eye(2))
    x, y = (offsets[bearers, :2] - pressed - shift).T
    yaw = load[5] - (pressed[0] + shift[0]) * load[1] + (pressed[1] + shift[1]) * load[0]

    balance = np.zeros((4 + len(levers), len(bearers), 3))
    balance[:3] = np.eye(3)[:, None]
    balance[3, :, 0], balance[3, :, 1] = -y, x
    balance[4:, :, 2] = levers @ [x, y]
    target = np.array([*load[:3], yaw, 0, 0][: len(balance)])
    leaning = state.copy()
    leaning[:6] += body.relief(np.array([0, 0, 0, shift[1], -shift[0], 0]) * load[2])
    directions = np.tile(np.eye(3), (len(bearers), 1))
    flexibility, sag = body.flexibility(np.repeat(feet[bearers], 3), directions, leaning)

    # A foot that lifts also lets go sideways, as long as two others are left to hold the reef.
    gripping = np.ones((len(bearers), 3), dtype=bool)
    while True:
        used = gripping.ravel()
        equations = balance.reshape(len(balance), -1)[:, used]
        solved = np.zeros((len(bearers), 3))
        solved[gripping] = share(
            flexibility[used][:, used], sag[used], equations, target, directions[used, 2] > 0
        )
        lifted = (solved[:, 2] == 0) & gripping[:, 0]
        if not lifted.any() or np.count_nonzero(gripping[:, 0] & ~lifted) < 2:
            break
        gripping[lifted, :2] = False
    forces = np.zeros((len(feet), 3))
    forces[bearers] = solved
    return forces, bool(np.hypot(*shift) > 2e-3)

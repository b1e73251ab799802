"""The reef as a free body: whatever acts on it is balanced by its own inertia.

Its first six basic cases are the weight moving as a rigid body, in three shifts and three turns.
Any further load cases follow, and then unit forces at the nodes that something may touch.
"""

import math
from collections.abc import Iterable

import numpy as np

from reeffem.arrays import Floats, Ints, cross, sum_by
from reeffem.frame.basis import Loads, solve
from reeffem.frame.contact import bearing, share
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import floating_restraints, rigid_motions
from reeffem.reef.reef import Reef, Weights
from reeffem.reef.skeleton import Skeleton

UP = np.array([0.0, 0.0, 1.0])


def hanging_down(weights: Weights) -> Loads:
    """The weights as one load case."""
    loads = Loads.zeros(1, len(weights.per_metre), len(weights.at_nodes))
    loads.line[0, :, :, 2], loads.nodal[0, :, 2] = -weights.per_metre[:, None], -weights.at_nodes
    return loads


def resultants(skeleton: Skeleton, loads: Loads, about: Floats) -> Floats:
    """The total force and moment (case, 6) of each load case."""
    motions = rigid_motions(skeleton.xyz - about)
    lumped = np.array([[2, 1], [1, 2]]) @ loads.line * (skeleton.length / 6)[:, None, None]
    line = lumped.reshape(len(lumped), -1) @ motions[skeleton.ends, :3].reshape(-1, 6)
    total: Floats = line + loads.nodal.reshape(len(lumped), -1) @ motions.reshape(-1, 6)
    return total


class FreeBody:
    """A solved basis, and the combinations that stand for forces at the touched nodes."""

    def __init__(
        self, reef: Reef, touched: Iterable[tuple[int, int]], extra: Loads | None = None
    ) -> None:
        skeleton, weights = reef.skeleton, reef.weights
        self.weight, self.centroid = weights.total, weights.centroid
        self.offsets = skeleton.xyz - self.centroid
        motions = rigid_motions(self.offsets)
        fields = motions[:, :3].transpose(2, 0, 1)
        loads = Loads.zeros(6, len(skeleton.length), len(skeleton.xyz))
        loads.line[:] = fields[:, skeleton.ends] * weights.per_metre[:, None, None]
        loads.nodal[:, :, :3] = fields * weights.at_nodes[:, None]
        loads = Loads.joined(loads, extra) if extra else loads

        frame, unit_loads = build_frame(reef), sorted(set(touched))
        idle = floating_restraints(frame)
        self.basis = solve(frame, np.zeros_like(idle), idle, loads, unit_loads)
        nodes, freedoms = np.array(unit_loads).T
        self.resultants = np.vstack(
            [resultants(skeleton, loads, self.centroid), motions[nodes, freedoms]]
        )
        inertia = self.resultants[:6]
        # A straight frame has no inertia about its own axis, and meets no moment about it.
        self._mobility = np.linalg.inv(inertia + np.diag([0] * 3 + [1e-12 * inertia.trace()] * 3))
        self._case = np.full((len(skeleton.xyz), 6), -1)
        self._case[nodes, freedoms] = len(loads.line) + np.arange(len(unit_loads))

    def combination(self, nodes: Ints, forces: Floats, others: Floats | None = None) -> Floats:
        """The state with those forces, and any moments, at the nodes, on top of `others`."""
        cases = self._case[nodes, : forces.shape[1]]
        known = cases >= 0
        state = sum_by(cases[known], forces[known], len(self.resultants))
        if others is not None:
            state += others
        state[:6] += self.relief(state @ self.resultants)
        return state

    def relief(self, resultant: Floats) -> Floats:
        """The factors on the six inertia cases that cancel a force and moment."""
        factors: Floats = -self._mobility @ resultant
        return factors

    def flexibility(self, nodes: Ints, directions: Floats, state: Floats) -> tuple[Floats, Floats]:
        """Movement along each node's direction: under a unit force along each, and in the state."""
        cases = self._case[nodes, :3]
        moved = (self.basis.displacements[:, nodes, :3] * directions).sum(axis=2)
        return (moved[cases] * (directions * (cases >= 0))[:, :, None]).sum(axis=1), state @ moved

    def land(self, contacts: Ints, up: Floats) -> Floats:
        """Each contact's share of the reaction from a rigid, frictionless bed that only pushes."""
        shares = np.zeros(len(contacts))
        if len(contacts) == 1:
            return shares + 1
        plane = plane_axes(up)
        points = self.offsets[contacts] @ plane.T
        turning = plane[::-1] * [[-1], [1]]
        bearers, centre, levers = bearing(points, turning @ self._mobility[3:, 3:] @ turning.T)
        arms = levers @ (points[bearers] - centre).T
        if arms.shape == (1, 2):
            # Two bearers share by the lever rule, whatever the frame's stiffness.
            shares[bearers] = np.abs(arms[0, ::-1])
        else:
            state = np.zeros(len(self.resultants))
            state[:6] = self.relief(np.concatenate([up, centre @ turning]))
            ups, ones = np.broadcast_to(up, (len(bearers), 3)), np.ones((1, len(bearers)))
            flexibility, sag = self.flexibility(contacts[bearers], ups, state)
            load = np.eye(1 + len(arms))[0]
            shares[bearers] = share(flexibility, sag, np.vstack([ones, arms]), load, ones[0] > 0)
        fractions: Floats = shares / shares.sum()
        return fractions


def plane_axes(up: Floats) -> Floats:
    """Two unit vectors that make a right-handed set with `up`."""
    x, y, z = up.tolist()
    level = math.hypot(x, y)
    first = np.array([-y / level, x / level, 0] if level > 1e-9 else [math.copysign(1, z), 0, 0])
    return np.array([first, cross(up, first)])


def touching(nodes: Ints, direction: Floats) -> list[tuple[int, int]]:
    """The unit loads needed to push those nodes that way, or with six parts to turn them too."""
    axes = [axis for axis, part in enumerate(direction.tolist()) if abs(part) > 1e-12]
    return [(node, axis) for node in nodes.tolist() for axis in axes]

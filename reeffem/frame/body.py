"""The reef as a free body: whatever acts on it is balanced by its own inertia.

Six basic cases are its masses moving as a rigid body, in three shifts and three turns. Any further
load cases follow, and then unit forces at the nodes that something may touch.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from reeffem.arrays import Floats, Ints, cross, sum_by
from reeffem.frame.basis import Basis, Loads, solve
from reeffem.frame.contact import bearing_points, least_energy_forces
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import floating_restraints, rigid_motions
from reeffem.reef.reef import Reef, Weights
from reeffem.reef.skeleton import Skeleton

UP = np.array([0.0, 0.0, 1.0])


def weight_loads(weights: Weights, directions: Floats) -> Loads:
    """One load case for the weights acting in each of those directions."""
    loads = Loads.zeros(len(directions), len(weights.per_metre), len(weights.at_nodes))
    loads.line[:] = directions[:, None, None] * weights.per_metre[:, None, None]
    loads.nodal[:, :, :3] = directions[:, None] * weights.at_nodes[:, None]
    return loads


def hanging_down(weights: Weights) -> Loads:
    """The weights as one load case."""
    return weight_loads(weights, -UP[None])


def resultants(skeleton: Skeleton, loads: Loads, about: Floats) -> Floats:
    """The total force and moment (case, 6) of each load case."""
    motions = rigid_motions(skeleton.xyz - about)
    lumped = np.array([[2, 1], [1, 2]]) @ loads.line * (skeleton.length / 6)[:, None, None]
    line = lumped.reshape(len(lumped), -1) @ motions[skeleton.ends, :3].reshape(-1, 6)
    total: Floats = line + loads.nodal.reshape(len(lumped), -1) @ motions.reshape(-1, 6)
    return total


class FreeBody:
    """A solved basis, and the combinations that stand for forces at the touched nodes.

    `masses` are given as weights in kN. `inertia_cases` are their six basic cases, and
    `first_extra` is the first of any further ones.
    """

    def __init__(
        self, basis: Basis, masses: Weights, inertia_cases: slice, first_extra: int
    ) -> None:
        skeleton = basis.frame.skeleton
        self.basis, self.masses, self.first_extra = basis, masses, first_extra
        self._inertia_cases = inertia_cases
        self.centroid = masses.centroid
        self.offsets = skeleton.xyz - self.centroid
        nodes, freedoms = np.array(basis.unit_loads).T
        self.resultants = np.vstack(
            [
                resultants(skeleton, basis.loads, self.centroid),
                rigid_motions(self.offsets[nodes])[np.arange(len(nodes)), freedoms],
            ]
        )
        inertia = self.resultants[inertia_cases]
        # A straight frame has no inertia about its own axis, and meets no moment about it.
        self._mobility = np.linalg.inv(inertia + np.diag([0] * 3 + [1e-12 * inertia.trace()] * 3))
        self._unit_case = np.full((len(skeleton.xyz), 6), -1)
        self._unit_case[nodes, freedoms] = len(basis.loads.line) + np.arange(len(nodes))

    def applied(self, factors: Floats) -> Floats:
        """The combination (..., basic case) with those factors on the further load cases."""
        combination = np.zeros((*factors.shape[:-1], len(self.resultants)))
        combination[..., self.first_extra : self.first_extra + factors.shape[-1]] = factors
        return combination

    def combination(self, nodes: Ints, forces: Floats, applied: Floats | None = None) -> Floats:
        """The state with those forces, and any moments, at the nodes, on top of what is applied."""
        cases = self._unit_case[nodes, : forces.shape[1]]
        known = cases >= 0
        state = sum_by(cases[known], forces[known], len(self.resultants))
        if applied is not None:
            state += applied
        return state + self.relief(state @ self.resultants)

    def relief(self, resultant: Floats) -> Floats:
        """The combination of inertia cases that cancels a force and moment."""
        combination = np.zeros(len(self.resultants))
        combination[self._inertia_cases] = -self._mobility @ resultant
        return combination

    def turning_moment(self, combination: Floats) -> float:
        """The size of the moment that the reef's inertia takes in that state."""
        inertia = combination[self._inertia_cases] @ self.resultants[self._inertia_cases]
        return math.hypot(*inertia[3:].tolist())

    def flexibility(self, nodes: Ints, directions: Floats, state: Floats) -> tuple[Floats, Floats]:
        """Movement along each node's direction: under a unit force along each, and in the state."""
        cases = self._unit_case[nodes, :3]
        moved = (self.basis.displacements[:, nodes, :3] * directions).sum(axis=2)
        return (moved[cases] * (directions * (cases >= 0))[:, :, None]).sum(axis=1), state @ moved

    def land(self, contacts: Ints, up: Floats, applied: Floats | None = None) -> Floats:
        """Each contact's share of the reaction from a rigid, frictionless bed that only pushes.

        `applied` is what else acts, per unit of that reaction.
        """
        shares = np.zeros(len(contacts))
        if len(contacts) == 1:
            return shares + 1
        applied = np.zeros(len(self.resultants)) if applied is None else applied
        resultant, plane = applied @ self.resultants, plane_axes(up)
        turning = plane[::-1] * [[-1], [1]]
        # The reef does not turn if the reaction acts here.
        neutral = -turning @ resultant[3:]
        points = self.offsets[contacts] @ plane.T - neutral
        bearers, centre, levers = bearing_points(
            points, turning @ self._mobility[3:, 3:] @ turning.T
        )
        arms = levers @ (points[bearers] - centre).T
        if arms.shape == (1, 2):
            # Two bearers share by the lever rule, whatever the frame's stiffness.
            shares[bearers] = np.abs(arms[0, ::-1])
        else:
            reaction = np.concatenate([up, (neutral + centre) @ turning])
            state = applied + self.relief(reaction + resultant)
            ups, ones = np.broadcast_to(up, (len(bearers), 3)), np.ones((1, len(bearers)))
            flexibility, sag = self.flexibility(contacts[bearers], ups, state)
            load = np.eye(1 + len(arms))[0]
            shares[bearers] = least_energy_forces(
                flexibility, sag, np.vstack([ones, arms]), load, ones[0] > 0
            )
        fractions: Floats = shares / shares.sum()
        return fractions


def free_body(
    reef: Reef, touched: Iterable[tuple[int, int]], extra: Loads | None = None
) -> FreeBody:
    """The reef with the inertia of its weight in air."""
    return free_bodies(reef, [reef.weights], touched, extra)[0]


def free_bodies(
    reef: Reef, masses: Sequence[Weights], touched: Iterable[tuple[int, int]], extra: Loads | None
) -> list[FreeBody]:
    """One body for each set of masses, all solved together."""
    parts = [_inertia_loads(reef.skeleton, each) for each in masses]
    loads, frame = Loads.joined(*parts, *([extra] if extra else [])), build_frame(reef)
    idle = floating_restraints(frame)
    basis = solve(frame, np.zeros_like(idle), idle, loads, sorted(set(touched)))
    return [
        FreeBody(basis, each, slice(6 * index, 6 * index + 6), 6 * len(masses))
        for index, each in enumerate(masses)
    ]


def _inertia_loads(skeleton: Skeleton, masses: Weights) -> Loads:
    fields = rigid_motions(skeleton.xyz - masses.centroid)[:, :3].transpose(2, 0, 1)
    loads = Loads.zeros(6, len(skeleton.length), len(skeleton.xyz))
    loads.line[:] = fields[:, skeleton.ends] * masses.per_metre[:, None, None]
    loads.nodal[:, :, :3] = fields * masses.at_nodes[:, None]
    return loads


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

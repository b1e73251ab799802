"""The load states of a landing.

The standard loads every part with k times its weight in air, which spreads one part's added mass
over the whole reef. So each attitude also gets a state in which every part carries its submerged
weight and its own inertia, added mass included. On a reef of like members the two are one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.frame.body import FreeBody, free_bodies, touching, weight_loads
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.slings import Slings
from reeffem.frame.state import LoadStates, State, forces_only
from reeffem.limits import TOLERANCE_M
from reeffem.model.schema.handling import LandingTable
from reeffem.reef.masses import in_proportion, with_added_mass
from reeffem.reef.reef import Reef
from reeffem.situations.landing.descent import Descent
from reeffem.text import Text

_SLINGS_SLACK = Text(
    "In some attitudes the slings cannot balance the reef, so the bed takes the whole load there."
)


@dataclass(frozen=True, eq=False)
class Touchdown:
    """One state at the deepest penetration. The bed and any slings put `forces` on `nodes`."""

    descent: Descent
    k: float
    own_inertia: bool
    body: FreeBody
    nodes: Ints
    forces: Floats
    combination: Floats
    restraints: Restraints

    @property
    def name(self) -> Text:
        """As shown to the user."""
        name = self.descent.attitude.name
        return Text("{attitude}, own inertia").format(attitude=name) if self.own_inertia else name

    @property
    def starts_to_rotate(self) -> bool:
        """Whether the reef starts to turn, which makes k·W an upper bound on the reaction."""
        moment = self.body.turning_moment(self.combination)
        return moment > 2 * TOLERANCE_M * float(np.abs(self.forces).sum())

    @property
    def hopeless_ratio(self) -> float:
        """A first-order ratio above this is still over 1 when the reef is set down gently."""
        return np.inf if self.own_inertia else self.k / self.descent.fall.factor(0)

    def state(self) -> State:
        """In full, with one reaction for a node that is both a contact and a lifting point."""
        nodes = np.array(list(dict.fromkeys(self.nodes.tolist())))
        reactions = forces_only((nodes[:, None] == self.nodes) @ self.forces)
        up, resting = self.restraints.up, self.restraints.pins
        return State(self.body.basis, self.combination, up, nodes, reactions, resting)


class Landing:
    """The reef, solved once for all its attitudes and for any speed."""

    def __init__(self, reef: Reef, table: LandingTable, descents: Sequence[Descent]) -> None:
        self.reef, self.table = reef, table
        self.warnings: list[Text] = []
        self._lifting = reef.model.lifting if table.sling_share else None
        self._points: Ints = np.zeros(0, dtype=np.intp)
        if self._lifting:
            self._points = reef.skeleton.nodes(self._lifting.points, "lifting.points")
        touched = touching(self._points, np.ones(3))
        for descent in descents:
            touched += touching(descent.attitude.contacts, descent.attitude.up)

        submerged = reef.weights_in(reef.water_unit_weight)
        masses = with_added_mass(reef, table.added_mass_coefficient)
        if in_proportion(masses, reef.weights) and in_proportion(submerged, reef.weights):
            self._bodies = free_bodies(reef, [reef.weights], touched, None)
        else:
            gravity = weight_loads(submerged, np.eye(3))
            self._bodies = free_bodies(reef, [reef.weights, masses], touched, gravity)

    def touchdowns(self, descents: Sequence[Descent], speed: float) -> list[Touchdown]:
        """Every state of those descents."""
        variants = (False, True)[: len(self._bodies)]
        return [self.touchdown(each, own, speed) for each in descents for own in variants]

    def touchdown(self, descent: Descent, own_inertia: bool, speed: float) -> Touchdown:
        """The bed, and the slings if they take a share, carry k times the frame's weight."""
        body, attitude, k = self._bodies[own_inertia], descent.attitude, descent.fall.factor(speed)
        reaction = k * self.reef.weights.total
        applied = body.applied(-attitude.up) if own_inertia else None
        shares = body.land(
            attitude.contacts, attitude.up, None if applied is None else applied / reaction
        )
        nodes, forces = attitude.contacts, np.outer(shares, reaction * attitude.up)
        slings, tensions = self._slings(attitude.up, reaction * self.table.sling_share)
        if slings and tensions is not None:
            nodes = np.append(nodes, slings.points)
            pulls = tensions[:, None] * slings.directions
            forces = np.vstack([(1 - self.table.sling_share) * forces, pulls])
        pins = attitude.contacts[forces[: len(shares)].any(axis=1)]
        restraints = Restraints(body.masses, attitude.up, pins, slings, tensions, attitude.seated)
        combination = body.combination(nodes, forces, applied)
        return Touchdown(descent, k, own_inertia, body, nodes, forces, combination, restraints)

    def load_states(self, by_case: Sequence[Sequence[Touchdown]]) -> LoadStates:
        """Those touchdowns, ready to assess."""
        every = [each for case in by_case for each in case]
        return LoadStates(
            self._bodies[0].basis,
            np.array([each.combination for each in every]),
            [each.name for each in every],
            [each.restraints for each in every],
            [len(case) for case in by_case],
        )

    def _slings(self, up: Floats, load: float) -> tuple[Slings | None, Floats | None]:
        """As the reef hangs in that attitude, where they can balance it."""
        if self._lifting is None:
            return None, None
        offsets = self._bodies[0].offsets[self._points]
        slings = Slings.rigged(self._points, offsets, up, self._lifting.sling_angle_deg)
        if (tensions := slings.tensions()) is None:
            self.warnings = [_SLINGS_SLACK]
            return None, None
        return slings, load * tensions

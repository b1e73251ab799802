"""The reef's load states on the bed: its submerged weight with each heading's flow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, FreeBody, free_body, touching, weight_loads
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.feet import stand
from reeffem.frame.state import LoadStates, State
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef
from reeffem.result.sea import Flow
from reeffem.sea.lift import unit_lift
from reeffem.situations.service.design_sea import DesignSea, Sea
from reeffem.situations.service.stack import on_bottom_unit, weight_above
from reeffem.text import Text


@dataclass(frozen=True, eq=False)
class _FlowState:
    """One heading of a sea on one tier. `load_case` counts among the flow's load cases."""

    name: Text
    sea: Sea
    heading: int
    tier: int
    load_case: int
    lift: float


class ServiceLoads:
    """The flow's load cases, which do not change as the reef corrodes, and the states they make."""

    def __init__(self, design: DesignSea) -> None:
        self.design, self.states, parts = design, list[_FlowState](), list[Loads]()
        for sea in design.seas:
            for tier, loads in self._units(sea):
                first = sum(len(part.line) for part in parts)
                parts.append(Loads(loads.line[sea.headings], loads.nodal[sea.headings]))
                for load_case, heading in enumerate(sea.headings.tolist(), first):
                    self.states += self._states(sea, heading, tier, load_case)
        self._lift_case = self._stack_cases = sum(len(part.line) for part in parts)
        if any(state.lift for state in self.states):
            parts.append(unit_lift(design.exposed.reef))
            self._stack_cases += 1
        if design.exposed.tiers > 1:
            parts.append(weight_above(design.exposed))
        self.loads = Loads.joined(*parts)

    def factors(self, slope_deg: float) -> Floats:
        """(state, load case): on the unit's weight along x, y and z, and then on `loads`.

        On a slope the flow runs downhill.
        """
        slope, exposed = math.radians(slope_deg), self.design.exposed
        downhill = exposed.directions[[state.heading for state in self.states]]
        gravity = math.sin(slope) * downhill - math.cos(slope) * UP
        factors = np.zeros((len(self.states), len(self.loads.line)))
        for row, down, state in zip(factors, gravity, self.states, strict=True):
            row[state.load_case] = 1
            if state.lift:
                row[self._lift_case] = state.lift
            if state.tier < exposed.tiers - 1:
                row[self._stack_cases :] = down
        return np.hstack([gravity, factors])

    def names(self, slope_deg: float) -> list[Text]:
        """The states' names, on level ground or on a slope."""
        sloped = Text("{heading}, on the slope")
        return [
            sloped.format(heading=each.name) if slope_deg else each.name for each in self.states
        ]

    def flow(self, number: int) -> Flow:
        """The record of one state's flow."""
        state = self.states[number]
        return self.design.flow(state.sea, state.heading, state.tier)

    def _units(self, sea: Sea) -> Iterator[tuple[int, Loads]]:
        """The top unit meets the fastest flow, and the bottom one carries the rest."""
        yield len(sea.tiers) - 1, sea.tiers[-1].loads
        if len(sea.tiers) > 1:
            yield 0, on_bottom_unit(self.design.exposed, sea.tiers)

    def _states(self, sea: Sea, heading: int, tier: int, load_case: int) -> Iterator[_FlowState]:
        """Lift relieves some members and loads others, so the state comes with and without it."""
        name = self.design.name(sea, heading)
        if len(sea.tiers) > 1:
            name = Text("{heading}, tier {tier}").format(heading=name, tier=tier + 1)
        yield _FlowState(name, sea, heading, tier, load_case, 0.0)
        if lift := sea.tiers[tier].lift:
            name = Text("{heading}, with lift").format(heading=name)
            yield _FlowState(name, sea, heading, tier, load_case, lift)


@dataclass(frozen=True, eq=False)
class OnFeet:
    """The states of one reef on level ground, and then those on a slope if one is given.

    `reactions` are (state, foot, 6). `still_water` is the combination with no flow. The feet are
    `hinged` if they would have to carry a moment and cannot.
    """

    footing: Footing
    states: LoadStates
    reactions: Floats
    still_water: Floats
    tips: bool
    hinged: bool

    @classmethod
    def under(cls, service: ServiceLoads, reef: Reef, slope_deg: float) -> Self:
        """Find how the feet share each state's load."""
        footing, slopes = service.design.exposed.footing, dict.fromkeys((0.0, slope_deg))
        feet, factors = footing.feet, np.vstack([service.factors(slope) for slope in slopes])
        still = np.append(-UP, np.zeros(factors.shape[1] - 3))
        factors = np.vstack([factors, still])
        weight = weight_loads(reef.weights_in(reef.water_unit_weight), np.eye(3))
        loads = Loads.joined(weight, service.loads)

        def combinations(body: FreeBody) -> Floats:
            pairs = zip(reactions, body.applied(factors), strict=True)
            return np.array([body.combination(feet, *pair) for pair in pairs])

        body = free_body(reef, touching(feet, np.ones(3)), loads)
        stances = [stand(body, feet, footing.footprint, each) for each in body.applied(factors)]
        reactions, hinged = np.array([stance.reactions for stance in stances]), False
        if reactions[:, :, 3:].any():
            turned = free_body(reef, touching(feet, np.ones(6)), loads)
            hinged = bool(turned.basis.idle_at_work(combinations(turned)).any())
            body = body if hinged else turned
            reactions[:, :, 3:] *= not hinged
        *in_flow, still_water = combinations(body)
        states = LoadStates(
            body.basis,
            np.array(in_flow),
            [name for slope in slopes for name in service.names(slope)],
            [
                Restraints(body.masses, UP, feet[each[:, 2] > 0], seated=True)
                for each in reactions[:-1]
            ],
            [len(service.states)] * len(slopes),
        )
        tips = any(stance.tips for stance in stances[: len(service.states)])
        return cls(footing, states, reactions, still_water, tips, hinged)

    def state(self, number: int) -> State:
        """One state in full."""
        states, reactions = self.states, self.reactions[number] + 0.0
        resting, combination = states.restraints[number].pins, states.combinations[number]
        return State(
            states.basis, combination, UP, self.footing.feet, reactions, resting, gripped=True
        )

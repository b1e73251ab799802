"""The design sea on one reef or one stack: the flow and any tow, from every heading and tide."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Ints
from reeffem.frame.basis import require_room
from reeffem.frame.body import UP
from reeffem.model.schema.site import SiteTable
from reeffem.reef.footing import lowest_joints
from reeffem.result.sea import Flow
from reeffem.sea.lift import lift_doubts
from reeffem.sea.loading import ExposedReef, FlowLoads, flow_record, heading_name
from reeffem.sea.steps import seas_at_steps
from reeffem.sea.water import Water, design_waters, surf_doubts, surf_warnings
from reeffem.situations.calculation import Calculation
from reeffem.standard.fluid import CURRENT_ALONE
from reeffem.text import Text

_ESTIMATE = Text(
    "The fluid force is a member-by-member estimate. Tested coefficients in [hydro] come first."
)


@dataclass(frozen=True, eq=False)
class Sea:
    """One water on every tier, from the bed up, at those of the headings.

    A `milder` sea is below the design sea, at a step of the force formula.
    """

    water: Water
    tiers: list[FlowLoads]
    headings: Ints
    milder: bool


class DesignSea:
    """`seas` has the design sea at each tide, and then any milder one that gives more force."""

    def __init__(self, calculation: Calculation, site: SiteTable) -> None:
        self.site, self._model, reef = site, calculation.model, calculation.reef
        tiers, footing = site.tiers or 1, calculation.footing
        waters = design_waters(self._model, site, tiers * footing.height)
        self.exposed = ExposedReef(reef, footing, calculation.quantities, tiers)
        self._tides, every = len(waters), np.arange(len(self.exposed.azimuths))
        require_room(len(reef.skeleton.length), (2 + tiers) * len(waters) * len(every))
        self.seas = [self._sea(water, every, milder=False) for water in waters]
        self.seas += [
            self._sea(milder, np.array(sorted(headings)), milder=True)
            for water in waters
            for milder, headings in self._milder_seas(water).items()
        ]

    def name(self, sea: Sea, heading: int) -> Text:
        """Of one state, as shown to the user."""
        water = sea.water
        name = heading_name(
            self.exposed.azimuths[heading], water.depth if self._tides > 1 else None
        )
        if not sea.milder:
            return name
        return Text("{heading}, wave {wave:.3g} m, current {current:.3g} m/s").format(
            heading=name, wave=water.significant_height, current=water.current
        )

    def flow(self, sea: Sea, heading: int, lowest_tier: int) -> Flow:
        """The record of the flow on that tier and those above it."""
        tiers = sea.tiers[lowest_tier:]
        return flow_record(
            tiers[0].method,
            sea.water,
            float(self.exposed.azimuths[heading]),
            [layer for tier in tiers for layer in tier.layers(heading)],
            sum(tier.lift for tier in tiers),
            self.site.towing_force_kn,
        )

    def warnings(self) -> Iterator[Text]:
        """What the user should know of the method."""
        for sea in self.seas[: self._tides]:
            yield from surf_warnings(self._model, self.site, sea.water)
        if self.exposed.crowding:
            yield _ESTIMATE

    def doubts(self) -> Iterator[Text]:
        """Whatever could make the force greater than it has been taken."""
        for sea in self.seas[: self._tides]:
            yield from surf_doubts(self._model, sea.water)
        yield from self.exposed.crowding.doubts() if self.exposed.crowding else self._untested()
        yield from lift_doubts(self.exposed.reef, self.exposed.footing)

    def _sea(self, water: Water, headings: Ints, milder: bool) -> Sea:
        tiers = [self.exposed.load(water, tier) for tier in range(self.exposed.tiers)]
        if tow := self.site.towing_force_kn:
            reef, named = self.exposed.reef, self.site.towing_node
            snagged = (
                reef.skeleton.nodes([named], "site.towing_node")
                if named
                else lowest_joints(reef, -UP)
            )
            tiers[-1].loads.nodal[:, snagged, :3] += self.exposed.directions[:, None] * (
                tow / len(snagged)
            )
        return Sea(water, tiers, headings, milder)

    def _milder_seas(self, design: Water) -> dict[Water, set[int]]:
        """Those that load some layer more, each with the headings at which it does."""
        exposed, found = self.exposed, dict[Water, set[int]]()
        for tier in range(exposed.tiers if self._model.edition == 2023 else 0):
            for layer in exposed.layers(design.depth, tier):
                _, [usual] = exposed.forces([layer], design)
                heights = usual.record["z_m"].round(7)
                for z in np.unique(heights).tolist():
                    for water in seas_at_steps(self._model, self.site, design, z):
                        _, [force] = exposed.forces([layer], water)
                        if (more := (heights == z) & (force.horizontal > usual.horizontal)).any():
                            found.setdefault(water, set()).update(np.flatnonzero(more).tolist())
        return found

    def _untested(self) -> Iterator[Text]:
        hydro = self._model.hydro
        if not (hydro and hydro.kc_range and self._model.edition == 2023):
            return
        layers = (
            each for sea in self.seas[: self._tides] for tier in sea.tiers for each in tier.by_layer
        )
        used = np.concatenate([layer["kc"][layer["ru"] < CURRENT_ALONE] for layer in layers])
        low, high = hydro.kc_range
        if len(used) and not low <= used.min() <= used.max() <= high:
            yield Text(
                "KC = {kc:.3g} is outside the tested range, {low:g} to {high:g}: CFmax is "
                "extrapolated. Test at this KC, or use the estimate."
            ).format(kc=used.min() if used.min() < low else used.max(), low=low, high=high)

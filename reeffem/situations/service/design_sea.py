"""The design storm on one reef: the flow and any tow, from every heading at each tide."""

from collections.abc import Iterator

import numpy as np

from reeffem.frame.basis import Loads, require_room
from reeffem.frame.body import UP
from reeffem.model.schema.site import SiteTable
from reeffem.reef.footing import lowest_joints
from reeffem.result.sea import Flow
from reeffem.sea.loading import Exposed, heading_name
from reeffem.sea.water import design_waters
from reeffem.situations.calculation import Calculation
from reeffem.text import Text

_ESTIMATE = Text(
    "The fluid force is a member-by-member estimate. Tested coefficients in [hydro] come first."
)


class DesignSea:
    """`loads` has one case for each of `names`: every heading at low tide, then at high tide."""

    def __init__(self, calculation: Calculation, site: SiteTable) -> None:
        self.site, reef = site, calculation.reef
        waters = design_waters(calculation.model, site, calculation.footing.height)
        self.exposed = exposed = Exposed(reef, calculation.footing, calculation.quantities)
        require_room(len(reef.skeleton.length), 3 * len(waters) * len(exposed.azimuths))
        self._flows = [exposed.load(water) for water in waters]
        self.loads = Loads.joined(*(flow.loads for flow in self._flows))
        self.directions = np.tile(exposed.directions, (len(waters), 1))
        self.lifts = np.repeat([flow.lift for flow in self._flows], len(exposed.azimuths))
        self.names = [
            heading_name(azimuth, water.depth if len(waters) > 1 else None)
            for water in waters
            for azimuth in exposed.azimuths.tolist()
        ]
        if site.towing_force_kn:
            named = site.towing_node
            snagged = (
                reef.skeleton.nodes([named], "site.towing_node")
                if named
                else lowest_joints(reef, -UP)
            )
            self.loads.nodal[:, snagged, :3] += self.directions[:, None] * (
                site.towing_force_kn / len(snagged)
            )
        calculation.warn(warning for water in waters for warning in water.warnings)
        calculation.warn(
            [_ESTIMATE, *exposed.crowding.warnings()]
            if exposed.crowding
            else self._outside_tests(calculation)
        )

    def flow(self, state: int) -> Flow:
        """The record of one state's flow."""
        tide, heading = divmod(state, len(self.exposed.azimuths))
        return self._flows[tide].record(heading, self.site.towing_force_kn)

    def _outside_tests(self, calculation: Calculation) -> Iterator[Text]:
        hydro = calculation.model.hydro
        if not (hydro and hydro.kc_range and calculation.model.edition == 2023):
            return
        used = np.concatenate(
            [layer["kc"][layer["ru"] < 0.9] for flow in self._flows for layer in flow.layers]
        )
        low, high = hydro.kc_range
        if len(used) and not low <= used.min() <= used.max() <= high:
            kc = used.min() if used.min() < low else used.max()
            yield Text(
                "KC = {kc:.3g} is outside the tested range, {low:g} to {high:g}: CFmax is "
                "extrapolated."
            ).format(kc=kc, low=low, high=high)

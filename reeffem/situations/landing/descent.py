"""The reef on its way down in one attitude: what enters the impact equation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.errors import InputError
from reeffem.impact import Fall
from reeffem.model.schema import Model
from reeffem.model.schema.handling import LandingTable
from reeffem.reef.exposure import added_volume, area_and_drag
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.situations.landing.attitudes import Attitude
from reeffem.text import Text


@dataclass(frozen=True, eq=False)
class Descent:
    """A in m², the mean CD, and the added mass in t."""

    attitude: Attitude
    area: float
    drag_coefficient: float
    added_mass: float
    fall: Fall


def descents(
    reef: Reef, quantities: Quantities, table: LandingTable, attitudes: Sequence[Attitude]
) -> list[Descent]:
    """A and CD follow from each attitude, unless the user has fixed them."""
    density, gravity = reef.model.constants.water_density_t_m3, reef.model.constants.gravity_m_s2
    added_mass = density * added_volume(reef, quantities, table.added_mass_coefficient)
    areas, drag_areas = area_and_drag(reef, np.array([each.up for each in attitudes]))
    found = []
    for attitude, shown, drag_area in zip(
        attitudes, areas.tolist(), drag_areas.tolist(), strict=True
    ):
        area = shown if table.plan_area_m2 is None else table.plan_area_m2
        mean_cd = drag_area / max(shown, 1e-30)
        cd = mean_cd if table.drag_coefficient is None else table.drag_coefficient
        fall = Fall(
            weight=quantities.weight,
            submerged_weight=quantities.submerged_weight,
            mass=quantities.weight / gravity + added_mass,
            drag=density * area * cd,
            subgrade=table.subgrade_kn_m2,
        )
        found.append(Descent(attitude, area, cd, added_mass, fall))
    return found


def require_subgrade(model: Model, table: LandingTable) -> None:
    """Refuse rock without its K."""
    if model.site and model.site.seabed == "rock" and not table.given("subgrade_kn_m2"):
        raise InputError(
            Text("has no default on rock"),
            Text("Give the bed's own value."),
            "landing.subgrade_kn_m2",
        )


def subgrade_doubts(model: Model, table: LandingTable) -> Iterator[Text]:
    """Other hard landings without their K."""
    site = model.site
    hard = site is not None and (site.seabed == "rubble" or site.placement != "single")
    if hard and not table.given("subgrade_kn_m2"):
        yield Text(
            "The default K is for sandy mud to gravel, and this reef lands on rubble or on other "
            "units. Give landing.subgrade_kn_m2."
        )

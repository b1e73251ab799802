"""Lift on a reef with a deck, which the standard says to consider but gives no coefficient for."""

from collections.abc import Iterator

import numpy as np

from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, weight_loads
from reeffem.geometry.hull import convex_hull
from reeffem.geometry.outline import moments
from reeffem.reef.exposure import area_and_drag, expose
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef, Weights
from reeffem.text import Text

# Plates over this share of the plan make a deck.
_DECK_SHARE = 0.5


def lift_area(reef: Reef) -> float:
    """CL·A in m². Where both [hydro] and [site] give one, the greater."""
    tables = [
        each for each in (reef.model.hydro, reef.model.site) if each and each.lift_coefficient
    ]
    if not tables:
        return 0.0
    [projected], _ = area_and_drag(reef, UP[None])
    return max(
        (each.lift_coefficient or 0) * (each.lift_area_m2 or float(projected)) for each in tables
    )


def unit_lift(reef: Reef) -> Loads:
    """1 kN upwards, shared by area in plan among the plates, or with none among all the parts."""
    plates = _areas_in_plan(reef, plates_only=True)
    areas = plates if plates.total > 1e-9 else _areas_in_plan(reef, plates_only=False)
    return weight_loads(areas, UP[None] / max(areas.total, 1e-30))


def lift_doubts(reef: Reef, footing: Footing) -> Iterator[Text]:
    """A deck without a lift coefficient."""
    tables = (reef.model.hydro, reef.model.site)
    if any(each and each.given("lift_coefficient") for each in tables):
        return
    plates = _areas_in_plan(reef, plates_only=True)
    if plates.total < 1e-9:
        return
    # The plan is that of the base and the plates, so that an arm does not thin them out.
    points = np.vstack([footing.footprint, reef.skeleton.xyz[plates.lumped > 0, :2]])
    share = plates.total / max(float(moments(points[convex_hull(points)])[0]), plates.total)
    if share > _DECK_SHARE:
        yield Text(
            "Horizontal or sloping plates cover {share:.0%} of the plan, so lift is not "
            "negligible. Give site.lift_coefficient."
        ).format(share=share)


def _areas_in_plan(reef: Reef, plates_only: bool) -> Weights:
    """Spread over the frame as weights are, but in m²."""
    per_metre, at_nodes = expose(reef, UP[None]).area[0], np.zeros(len(reef.skeleton.xyz))
    if plates_only:
        per_metre *= reef.per_element(lambda section: section.shape.plate_share == 1)
        # A plate on edge shows only its thickness.
        per_metre *= (
            per_metre > 1.01 * reef.per_element(lambda each: min(each.shape.extents)) / 1000
        )
    for each in reef.attachments:
        if each.body == "plate" or not plates_only:
            each.spread(float(each.area(UP[None])[0]), per_metre, at_nodes)
    return Weights.on(reef.skeleton, per_metre, at_nodes)

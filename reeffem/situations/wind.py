"""Overturning by wind while the reef stands in the yard."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.stability import wind_overturning
from reeffem.geometry.hull import distances_to_edge
from reeffem.model.schema.handling import WindTable
from reeffem.reef.exposure import expose, long_drag
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult, StateResult
from reeffem.result.check import Finding
from reeffem.sea.loading import heading_name, headings
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.text import Text

WIND = Text("wind")


def check(calculation: Calculation) -> Outcome:
    """The wind on every projection, against the weight in air, from every heading."""
    model, footing, quantities = calculation.model, calculation.footing, calculation.quantities
    azimuths, directions = headings(calculation.reef, footing)
    drag_areas, heights = _drag_areas_and_heights(calculation.reef, directions, footing.bed_level)
    arms = distances_to_edge(footing.footprint, quantities.centroid, directions)
    table, density = model.wind or WindTable(), model.constants.air_density_kg_m3
    checks = [
        wind_overturning(table, density, quantities.weight, drag_area, height, arm)
        for drag_area, height, arm in np.column_stack([drag_areas, heights, arms]).tolist()
    ]
    states = tuple(
        StateResult(heading_name(azimuth), check.ratio, azimuth_deg=azimuth)
        for azimuth, check in zip(azimuths.tolist(), checks, strict=True)
    )
    worst = int(np.argmax([check.ratio for check in checks]))
    governing = Finding(WIND, None, checks[worst])
    case = CaseResult(WIND, "wind", checks[worst].ratio, governing, states[worst].name, states)
    return Outcome((case,))


def _drag_areas_and_heights(reef: Reef, directions: Floats, ground: float) -> tuple[Floats, Floats]:
    """CD·A at each heading, with the long-member CD, and the height of its centre."""
    skeleton = reef.skeleton
    members = expose(reef, directions).area * long_drag(reef) * skeleton.length
    carried = [each.area(directions) * each.long_drag_coefficient for each in reef.attachments]
    levels = np.append(
        skeleton.xyz[skeleton.ends, 2].mean(axis=1), [each.centre[2] for each in reef.attachments]
    )
    parts = np.column_stack([members, *carried])
    drag_areas = parts.sum(axis=1)
    return drag_areas, parts @ (levels - ground) / np.maximum(drag_areas, 1e-30)

"""Overturning by wind while the reef stands in the yard."""

import numpy as np

from reeffem.checks.stability import WIND, safety
from reeffem.model.schema.handling import WindTable
from reeffem.reef.exposure import expose, long_drag
from reeffem.reef.footing import tipping_arms
from reeffem.result.case import CaseResult, StateResult
from reeffem.result.check import Finding
from reeffem.sea.loading import heading_name, headings
from reeffem.situations.calculation import Calculation
from reeffem.text import Text

WIND_CASE = Text("wind")


def wind(calculation: Calculation, table: WindTable) -> CaseResult:
    """Every member's whole projection, with its long-member CD, against the weight in air."""
    reef, footing, skeleton = calculation.reef, calculation.footing, calculation.reef.skeleton
    azimuths, directions = headings(reef, footing)
    members = expose(reef, directions).area * long_drag(reef) * skeleton.length
    carried = [each.area(directions) * each.long_drag_coefficient for each in reef.attachments]
    levels = np.append(
        skeleton.xyz[skeleton.ends, 2].mean(axis=1), [each.centre[2] for each in reef.attachments]
    )
    parts = np.column_stack([members, *carried])
    drags = parts.sum(axis=1)
    heights = parts @ (levels - footing.bed_level) / np.maximum(drags, 1e-30)
    arms = tipping_arms(footing.footprint, calculation.real.centroid, directions)

    density, weight, checks = (
        calculation.model.constants.air_density_kg_m3,
        calculation.real.weight,
        [],
    )
    for drag, height, arm in zip(drags.tolist(), heights.tolist(), arms.tolist(), strict=True):
        force = density * drag * table.speed_m_s**2 / 2000
        values = {
            "ρa": density,
            "CD·A": drag,
            "U": table.speed_m_s,
            "F": force,
            "dF": height,
            "W": weight,
            "s": arm,
        }
        checks.append(
            WIND.apply(
                values | {"SF,min": table.safety_factor, "SF": safety(weight * arm, force * height)}
            )
        )
    states = tuple(
        StateResult(heading_name(azimuth), check.ratio, azimuth_deg=azimuth)
        for azimuth, check in zip(azimuths.tolist(), checks, strict=True)
    )
    worst = int(np.argmax([check.ratio for check in checks]))
    governing = Finding(WIND_CASE, None, checks[worst])
    return CaseResult(WIND_CASE, "wind", checks[worst].ratio, governing, states[worst].name, states)

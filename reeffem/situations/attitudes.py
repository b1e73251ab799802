"""The ways in which a reef may meet the bed. The model stays still, and gravity turns."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.errors import InputError
from reeffem.frame.body import UP
from reeffem.geometry.hull import hull_corners, side_azimuths
from reeffem.limits import MAX_ATTITUDES
from reeffem.model.schema.handling import AttitudeTable
from reeffem.reef.footing import lowest_joints
from reeffem.reef.reef import Reef
from reeffem.text import Text

EDGE_TILT_DEG = 45.0


@dataclass(frozen=True, eq=False)
class Attitude:
    """The side that faces `azimuth` is lowered by `tilt`, both in degrees."""

    tilt: float
    azimuth: float
    up: Floats
    contacts: Ints

    @property
    def name(self) -> Text:
        """As shown to the user."""
        tilt, azimuth = f"{self.tilt:.4g}°", f"{round(self.azimuth, 2) + 0.0:g}°"
        return Text("tilt {tilt}, azimuth {azimuth}").format(tilt=tilt, azimuth=azimuth)


def attitudes(reef: Reef, table: AttitudeTable, field: str) -> list[Attitude]:
    """The states that one entry of `landing.attitudes` stands for."""
    named = reef.skeleton.nodes(table.contacts, f"{field}.contacts") if table.contacts else None
    found = []
    for tilt, azimuth in _angles(reef, table, field):
        lean, towards = math.radians(tilt), math.radians(azimuth)
        up = np.array(
            [
                -math.sin(lean) * math.cos(towards),
                -math.sin(lean) * math.sin(towards),
                math.cos(lean),
            ]
        )
        found.append(
            Attitude(tilt, azimuth, up, lowest_joints(reef, up) if named is None else named)
        )
    return found


def require_few_enough(count: float, field: str) -> None:
    """Refuse more attitudes than the limit."""
    if count > MAX_ATTITUDES:
        problem = Text("{count:,.0f} attitudes are over the limit of {limit:,}").format(
            count=count, limit=MAX_ATTITUDES
        )
        raise InputError(problem, Text("Use coarser steps."), field)


def _angles(reef: Reef, table: AttitudeTable, field: str) -> list[tuple[float, float]]:
    if table.kind in ("face", "tilt"):
        return [(table.tilt_deg or 0.0, float(table.azimuth_deg))]
    if table.kind == "sweep":
        return _sweep(table, field)
    base = reef.skeleton.xyz[lowest_joints(reef, UP)]
    if table.kind == "edge":
        sides = side_azimuths(base)
        if len(sides) < 3:
            # On a ridge or a point, any side of the whole reef may come down first.
            sides += side_azimuths(reef.skeleton.xyz)
        return [
            (EDGE_TILT_DEG, azimuth) for azimuth in sorted(set(sides)) or (0.0, 90.0, 180.0, 270.0)
        ]
    x, y, z = reef.weights.centroid.tolist()
    return [
        (
            math.degrees(math.atan2(math.hypot(cx - x, cy - y), z - cz)),
            math.degrees(math.atan2(cy - y, cx - x)) % 360,
        )
        for cx, cy, cz in hull_corners(base).tolist()
    ]


def _sweep(table: AttitudeTable, field: str) -> list[tuple[float, float]]:
    steps = table.max_tilt_deg / table.tilt_step_deg, 360 / table.azimuth_step_deg
    tilts, azimuths = (math.ceil(min(count, 1e9) - 1e-9) for count in steps)
    require_few_enough(max(tilts * azimuths + 1, azimuths), field)
    return [(0.0, 0.0)] + [
        (
            float(min(row * table.tilt_step_deg, table.max_tilt_deg)),
            float(column * table.azimuth_step_deg),
        )
        for row in range(1, tilts + 1)
        for column in range(azimuths)
    ]

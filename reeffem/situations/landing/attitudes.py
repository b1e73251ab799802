"""The ways in which a reef may meet the bed. The model stays still, and gravity turns."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.errors import InputError
from reeffem.frame.body import UP
from reeffem.geometry.hull import hull_corners, side_azimuths
from reeffem.limits import MAX_ATTITUDES
from reeffem.model.schema.handling import AttitudeTable, LandingTable
from reeffem.reef.footing import lowest_joints, nearly_feet
from reeffem.reef.reef import Reef
from reeffem.text import Text

EDGE_TILT_DEG = 45.0
# An outline that turns by no more than this at a vertex stands for a curve. Half a degree is slack.
_CURVE_TURN_DEG = 30.5


@dataclass(frozen=True, eq=False)
class Attitude:
    """The side that faces `azimuth` is lowered by `tilt`, both in degrees.

    The reef is `seated` if it comes down upright on all its feet.
    """

    tilt: float
    azimuth: float
    up: Floats
    contacts: Ints
    seated: bool

    @property
    def name(self) -> Text:
        """As shown to the user."""
        tilt, azimuth = f"{self.tilt:.4g}°", f"{round(self.azimuth, 2) + 0.0:g}°"
        return Text("tilt {tilt}, azimuth {azimuth}").format(tilt=tilt, azimuth=azimuth)


def attitudes_by_case(reef: Reef, table: LandingTable) -> list[list[Attitude]]:
    """The attitudes that each entry of `landing.attitudes` stands for."""
    by_case: list[list[Attitude]] = []
    for index, entry in enumerate(table.attitudes):
        field = f"landing.attitudes[{index}]"
        named = reef.skeleton.nodes(entry.contacts, f"{field}.contacts") if entry.contacts else None
        by_case.append([_attitude(reef, *angles, named) for angles in _angles(reef, entry, field)])
        _require_few_enough(sum(map(len, by_case)), "landing.attitudes")
    return by_case


def _attitude(reef: Reef, tilt: float, azimuth: float, named: Ints | None) -> Attitude:
    lean, towards = math.radians(tilt), math.radians(azimuth)
    x, y = math.sin(lean) * math.cos(towards), math.sin(lean) * math.sin(towards)
    up = np.array([-x, -y, math.cos(lean)])
    contacts = lowest_joints(reef, up) if named is None else named
    return Attitude(tilt, azimuth, up, contacts, seated=tilt == 0 and named is None)


def _require_few_enough(count: float, field: str) -> None:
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
    if table.kind == "edge":
        return [(EDGE_TILT_DEG, azimuth) for azimuth in _edge_azimuths(reef)]
    return _balanced_on_corners(reef)


def _edge_azimuths(reef: Reef) -> list[float]:
    """Each side of the base, and each vertex where the base's outline stands for a curve."""
    xyz, feet = reef.skeleton.xyz, lowest_joints(reef, UP)
    outlines = [side_azimuths(xyz[feet])]
    if len(short := nearly_feet(reef)):
        outlines.append(side_azimuths(xyz[np.append(feet, short)]))
    if len(outlines[-1]) < 3:
        # On a ridge or a point, any side of the whole reef may come down first.
        outlines.append(side_azimuths(xyz))
    azimuths = {each for sides in outlines for each in (*sides, *_vertices_of_curves(sides))}
    return sorted(azimuths) or [0.0, 90.0, 180.0, 270.0]


def _vertices_of_curves(sides: list[float]) -> list[float]:
    """The directions half-way between those sides that meet at a slight turn."""
    around = sorted(sides)
    turns = [
        ((after - side) % 360, side)
        for side, after in zip(around, around[1:] + around[:1], strict=True)
    ]
    return [(side + turn / 2) % 360 for turn, side in turns if 0 < turn <= _CURVE_TURN_DEG]


def _balanced_on_corners(reef: Reef) -> list[tuple[float, float]]:
    base = hull_corners(reef.skeleton.xyz[lowest_joints(reef, UP)])
    return [
        (math.degrees(math.atan2(math.hypot(x, y), -z)), math.degrees(math.atan2(y, x)) % 360)
        for x, y, z in (base - reef.weights.centroid).tolist()
    ]


def _sweep(table: AttitudeTable, field: str) -> list[tuple[float, float]]:
    steps = table.max_tilt_deg / table.tilt_step_deg, 360 / table.azimuth_step_deg
    tilts, azimuths = (math.ceil(min(count, 1e9) - 1e-9) for count in steps)
    _require_few_enough(max(tilts * azimuths + 1, azimuths), field)
    return [(0.0, 0.0)] + [
        (
            float(min(row * table.tilt_step_deg, table.max_tilt_deg)),
            float(column * table.azimuth_step_deg),
        )
        for row in range(1, tilts + 1)
        for column in range(azimuths)
    ]

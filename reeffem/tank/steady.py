"""CDS against Reynolds number, from time records at one speed each or from tables of means."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from reeffem.errors import InputError
from reeffem.files.table import Table
from reeffem.tank.plateau import Plateau, design_value
from reeffem.tank.record import (
    FORCE,
    TIME,
    VELOCITY,
    Record,
    column,
    is_synthetic,
    open_table,
    to_record,
)
from reeffem.tank.result import Reduction, as_paths, implausible, rounded
from reeffem.tank.setup import Setup
from reeffem.tank.tare import steady_tare

MAX_SPEEDS = 1_000
STILL_M_S = 0.005
_BLOCKS = 40
_STEADY_WITHIN = 0.1
_MAX_FLUCTUATION = 0.3


@dataclass(frozen=True)
class Point:
    """One speed at the model's size, after the corrections."""

    record: str
    velocity_m_s: float
    force_n: float
    reynolds: float
    cds: float


@dataclass(frozen=True)
class SteadyResult(Reduction):
    """`cds` is the plateau's, or a value on the safe side where `plateau` is None."""

    points: tuple[Point, ...]
    cds: float
    plateau: Plateau | None

    @property
    def hydro(self) -> dict[str, Any]:
        """This test's keys of a model's [hydro] table, at full size if the scale is known."""
        return super().hydro | {"cds": rounded(self.cds)}


def reduce_steady(
    records: Sequence[str | Path],
    setup: Setup,
    *,
    tares: Sequence[str | Path] = (),
    sheet: str | None = None,
) -> SteadyResult:
    """Reduce the runs. Tares are runs without the model, in either form."""
    warnings, labels = setup.broken_limits(waves=False), []
    if setup.shaken_mass_kg is not None:
        raise InputError("has no meaning in a steady flow", "Leave it out.", "--shaken-mass-kg")

    def read(paths: list[Path]) -> list[tuple[Path, float, float]]:
        means = []
        for path in paths:
            table = open_table(path, sheet, timed=False)
            labels.append(is_synthetic(table))
            warnings.extend(table.warnings)
            means += [(path, *each) for each in _means(table, warnings)]
        return means

    runs = read(as_paths(records, True))
    empty = [(speed, force) for _, speed, force in read(as_paths(tares, False))]
    moving = [
        (path, abs(speed), np.sign(speed) * (force - _rig(abs(speed), empty)) / setup.sponge_ratio)
        for path, speed, force in runs
        if abs(speed) > STILL_M_S
    ]
    if not moving:
        raise InputError("holds no flow", "Give runs at speeds above zero.", file=runs[0][0])
    if len(moving) < len(runs):
        warnings.append("Runs in still water were left out. To use one as the zero, give --tare.")
    if all(force < 0 for _, _, force in moving):
        moving = [(path, speed, -force) for path, speed, force in moving]
        warnings.append("The force opposes the flow, so its sign was reversed.")

    points = sorted((_point(*run, setup) for run in moving), key=lambda point: point.reynolds)
    cds, plateau, doubts = design_value(*np.array([(p.reynolds, p.cds) for p in points]).T)
    return SteadyResult(
        setup=setup,
        synthetic=any(labels),
        corrections=("tare",) * bool(empty) + tuple(setup.corrections()),
        unchecked_limits=tuple(setup.unchecked_limits(waves=False)),
        warnings=(*warnings, *doubts, *implausible("CDS", cds)),
        points=tuple(points),
        cds=cds,
        plateau=plateau,
    )


def _rig(speed: float, tares: list[tuple[float, float]]) -> float:
    return steady_tare(speed, tares) if tares else 0.0


def _point(path: Path, speed: float, force: float, setup: Setup) -> Point:
    if force <= 0:
        raise InputError(
            f"the force at {speed:.3g} m/s is zero or against the flow",
            "Check the gauge's zero and the tare.",
            file=path,
        )
    speed *= setup.speed_up(setup.coefficient(force, speed))
    reynolds = speed * setup.width_m / setup.viscosity_m2_s
    return Point(str(path), speed, float(force), reynolds, float(setup.coefficient(force, speed)))


def _means(table: Table, warnings: list[str]) -> list[tuple[float, float]]:
    """Velocity and force: one pair for a time record, one for each row of a table."""
    if TIME in table.columns:
        record = to_record(table)
        steady = _steady_part(record)
        if len(times := record.time[steady]) < len(record.time):
            part = f"{times[0]:.4g} to {times[-1]:.4g} s"
            warnings.append(f"{table.path}: only {part} is used, where the speed is steady.")
        return [(float(record.velocity[steady].mean()), float(record.force[steady].mean()))]
    if len(table) > MAX_SPEEDS:
        problem = f"is over the limit of {MAX_SPEEDS:,} rows for a table of mean values"
        raise InputError(problem, "If it is a time record, add time_s.", file=table.path)
    return list(zip(column(table, VELOCITY).tolist(), column(table, FORCE).tolist(), strict=True))


def _steady_part(record: Record) -> slice:
    """The record without a carriage's start and stop."""
    blocks = np.array_split(record.velocity, min(_BLOCKS, len(record.velocity) // 5))
    speeds = np.array([block.mean() for block in blocks])
    noise = float(np.diff(record.velocity).std() / np.sqrt(2 * len(blocks[-1])))
    fast = np.sort(speeds[np.abs(speeds) >= np.abs(speeds).max() / 2])
    level = fast[len(fast) // 2]
    near = np.abs(speeds - level) <= _STEADY_WITHIN * abs(level) + 4 * noise
    first, last = np.flatnonzero(near)[[0, -1]]
    # The blocks next to a ramp still hold some of its inertia.
    first, last = min(first + 2 * (first > 0), last), last - 2 * (last < len(blocks) - 1)
    edges = np.cumsum([0, *map(len, blocks)])
    steady = slice(edges[first], edges[last + 1])
    if (
        last - first < len(blocks) / 5
        or near[first : last + 1].mean() < 0.75
        or record.velocity[steady].std() > _MAX_FLUCTUATION * abs(level) + 2 * STILL_M_S
    ):
        raise InputError(
            "the velocity does not hold one steady speed",
            "Give one speed a file. For waves, use 'reeffem tank waves'.",
            file=record.path,
        )
    return steady

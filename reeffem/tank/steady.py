"""CDS against Reynolds number, from time records at one speed each or from tables of means."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from reeffem.errors import InputError
from reeffem.tank.plateau import Plateau, design_value
from reeffem.tank.reading import Reader, as_paths, at_least_one
from reeffem.tank.record import FORCE, TIME, VELOCITY, Record, column, to_record
from reeffem.tank.result import Reduction, rounded, unit_warnings
from reeffem.tank.setup import Setup
from reeffem.tank.tare import steady_tare
from reeffem.text import Text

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


class _Run(NamedTuple):
    """The mean speed (m/s) and force (N) of one run."""

    path: Path
    speed: float
    force: float


def reduce_steady(
    records: Sequence[str | Path],
    setup: Setup,
    *,
    tares: Sequence[str | Path] = (),
    sheet: str | None = None,
) -> SteadyResult:
    """Reduce the runs. Tares are runs without the model, in either form."""
    if setup.shaken_mass_kg is not None:
        problem = Text("has no meaning in a steady flow")
        raise InputError(problem, Text("Leave it out."), "--shaken-mass-kg")
    warnings = setup.broken_limits(waves=False)
    reader = Reader(sheet, warnings)
    runs = [run for path in at_least_one(records) for run in _read_runs(reader, path)]
    rig = [(run.speed, run.force) for path in as_paths(tares) for run in _read_runs(reader, path)]

    moving = [_corrected(run, rig, setup) for run in runs if abs(run.speed) > STILL_M_S]
    if not moving:
        remedy = Text("Give runs at speeds above zero.")
        raise InputError(Text("holds no flow"), remedy, file=runs[0].path)
    if len(moving) < len(runs):
        warnings.append(
            Text("Runs in still water were left out. To use one as the zero, give --tare.")
        )
    if all(run.force < 0 for run in moving):
        moving = [run._replace(force=-run.force) for run in moving]
        warnings.append(Text("The force opposes the flow, so its sign was reversed."))

    points = sorted((_point(run, setup) for run in moving), key=lambda point: point.reynolds)
    cds, plateau, plateau_warnings = design_value(
        np.array([point.reynolds for point in points]), np.array([point.cds for point in points])
    )
    return SteadyResult(
        setup=setup,
        synthetic=reader.synthetic,
        corrections=tuple(setup.corrections(tared=bool(rig))),
        unchecked_limits=tuple(setup.unchecked_limits(waves=False)),
        warnings=(*warnings, *plateau_warnings, *unit_warnings("CDS", cds)),
        points=tuple(points),
        cds=cds,
        plateau=plateau,
    )


def _corrected(run: _Run, rig: list[tuple[float, float]], setup: Setup) -> _Run:
    """Without the rig's force or the sponge bed's loss, and positive the way the water goes."""
    speed = abs(run.speed)
    force = np.sign(run.speed) * (run.force - steady_tare(speed, rig)) / setup.sponge_ratio
    return _Run(run.path, speed, force)


def _point(run: _Run, setup: Setup) -> Point:
    path, speed, force = run
    if force <= 0:
        raise InputError(
            Text("the force at {speed:.3g} m/s is zero or against the flow").format(speed=speed),
            Text("Check the gauge's zero and the tare."),
            file=path,
        )
    speed *= setup.speed_up(setup.coefficient(force, speed))
    reynolds = speed * setup.width_m / setup.viscosity_m2_s
    return Point(str(path), speed, float(force), reynolds, float(setup.coefficient(force, speed)))


def _read_runs(reader: Reader, path: Path) -> list[_Run]:
    """One for a time record, or one for each row of a table of mean values."""
    table = reader.table(path)
    if TIME in table.columns:
        return [_mean_of(to_record(table), reader.warnings)]
    if len(table) > MAX_SPEEDS:
        problem = Text("is over the limit of {most:,} rows for a table of mean values")
        remedy = Text("If it is a time record, add time_s.")
        raise InputError(problem.format(most=MAX_SPEEDS), remedy, file=path)
    rows = zip(column(table, VELOCITY).tolist(), column(table, FORCE).tolist(), strict=True)
    return [_Run(path, speed, force) for speed, force in rows]


def _mean_of(record: Record, warnings: list[str]) -> _Run:
    steady = _steady_part(record)
    if len(times := record.time[steady]) < len(record.time):
        warning = Text(
            "{file}: only {start:.4g} to {end:.4g} s is used, where the speed is steady."
        )
        warnings.append(warning.format(file=record.path, start=times[0], end=times[-1]))
    speed, force = record.velocity[steady].mean(), record.force[steady].mean()
    return _Run(record.path, float(speed), float(force))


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
            Text("the velocity does not hold one steady speed"),
            Text("Give one speed a file. For waves, use 'reeffem tank waves'."),
            file=record.path,
        )
    return steady

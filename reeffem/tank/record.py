"""Time records of velocity and force, and the faults in them that would spoil a result."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.files.table import Table
from reeffem.files.table_reader import read_table

TIME, VELOCITY, FORCE, LIFT = "time_s", "velocity_m_s", "force_n", "lift_n"
MIN_SAMPLES = 30
MAX_MAGNITUDE = 1e12
STEP_TOLERANCE = 0.05
_FLAT_SHARE = 2e-4


def _with_unit(unit: str, *words: str) -> tuple[str, ...]:
    # Loggers often give ms, cm/s or volts, so a heading must state its unit.
    return tuple(f"{word} ({unit})" for word in words)


_HEADINGS = {
    TIME: _with_unit("s", "t", "時間", "時刻", "経過時間"),
    VELOCITY: _with_unit(
        "m/s", "u", "speed", "mean velocity", "流速", "水平流速", "平均流速", "速度"
    ),
    FORCE: _with_unit(
        "N", "f", "fx", "force x", "drag", "mean force", "力", "水平力", "流体力", "抗力", "荷重"
    ),
    LIFT: _with_unit("N", "fz", "force z", "vertical force", "揚力", "鉛直力"),
    # Not used, but known so that a three-component gauge is not taken for a misspelling.
    "force_y_n": _with_unit("N", "fy"),
}


@dataclass(frozen=True)
class Record:
    """Evenly sampled velocity, horizontal force and, if it was measured, upward force."""

    path: Path
    time: Floats
    velocity: Floats
    force: Floats
    lift: Floats | None

    @property
    def step(self) -> float:
        """Seconds between samples."""
        return float(self.time[-1] - self.time[0]) / (len(self.time) - 1)


def open_table(path: Path, sheet: str | None, timed: bool) -> Table:
    """A file with the tank's headings."""
    required = (TIME, VELOCITY, FORCE) if timed else (VELOCITY, FORCE)
    return read_table(path, _HEADINGS, required, sheet=sheet)


def is_synthetic(table: Table) -> bool:
    """Whether the file's name or title says that it was not measured."""
    label = " ".join((table.path.name, *table.titles))
    return re.search("synthetic|合成データ", label, re.IGNORECASE) is not None


def column(table: Table, name: str) -> Floats:
    """A column's numbers, without a logger's out-of-range markers."""
    values = np.array(table.numbers(name))
    if abs(values[index := int(np.abs(values).argmax())]) > MAX_MAGNITUDE:
        problem = f"{name} of {values[index]:g} cannot be a measurement"
        raise InputError(problem, "Cut the record there.", table.place(index), table.path)
    return values


def to_record(table: Table) -> Record:
    """The table as a record, once its sampling has been found sound."""
    if len(table) < MIN_SAMPLES:
        raise InputError(
            f"has too few samples for a time record ({len(table)})",
            f"Give at least {MIN_SAMPLES}. A table of mean values has no time column.",
            file=table.path,
        )
    time = column(table, TIME)
    _check_sampling(table, time)
    lift = column(table, LIFT) if LIFT in table.columns else None
    even = np.linspace(time[0], time[-1], len(time))
    return Record(table.path, even, column(table, VELOCITY), column(table, FORCE), lift)


def clipped(record: Record) -> list[str]:
    """A warning for each channel that sits at its highest value as a saturated gauge does."""
    found = []
    for name, values in ((VELOCITY, record.velocity), (FORCE, record.force)):
        levels, counts = np.unique(values, return_counts=True)
        for end, inner in ((0, 1), (-1, -2)) if len(levels) > 2 else ():
            held = np.convolve(values == levels[end], np.ones(4), "valid").max() == 4
            # A flat trough also dwells on one printed value, but then it barely leaves it.
            leaving = np.abs(np.diff(values))[np.diff(values == levels[end])]
            abrupt = leaving.max() > _FLAT_SHARE * (levels[-1] - levels[0])
            if held and abrupt and counts[end] > 4 * counts[inner] and levels[end] != 0:
                found.append(
                    f"{record.path}: {name} is clipped at {levels[end]:g}, so its peaks are "
                    "too low. Check the gauge's range."
                )
    return found


def _check_sampling(table: Table, time: Floats) -> None:
    def fault(index: np.intp, problem: str, remedy: str) -> InputError:
        return InputError(problem, remedy, table.place(int(index) + 1), table.path)

    steps = np.diff(time)
    if (steps <= 0).any():
        at = (steps <= 0).argmax()
        problem = f"time does not increase: {time[at + 1]:g} s follows {time[at]:g} s"
        raise fault(at, problem, "Give one run a file, with enough decimals in its times.")
    usual = float(np.median(steps))
    slack = max(STEP_TOLERANCE * usual, _rounding(time, usual))
    odd = np.abs(steps - usual) > slack
    if odd.mean() < 0.05 and steps.max() > 1.75 * usual:
        at = steps.argmax()
        problem = f"there is a gap from {time[at]:g} to {time[at + 1]:g} s, in steps of {usual:g} s"
        raise fault(at, problem, "Split the record there into two files.")
    drift = np.abs(time - np.linspace(time[0], time[-1], len(time)))
    if odd.any() or drift.max() > usual:
        raise fault(
            odd.argmax() if odd.any() else drift.argmax() - 1,
            f"the sampling is uneven, with steps from {steps.min():.4g} to {steps.max():.4g} s",
            "Export or resample the record at one rate.",
        )


def _rounding(time: Floats, step: float) -> float:
    """The last printed decimal, by which the steps of an even record may still differ."""
    for digits in range(1, 7):
        if np.abs(time - time.round(digits)).max() < 1e-9:
            unit = 0.1**digits
            return 1.01 * unit if unit < 0.6 * step else 0.0
    return 0.0

"""Time records of velocity and force, and the faults in them that would spoil a result."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.files.table import Table
from reeffem.text import Text

TIME, VELOCITY, FORCE, LIFT = "time_s", "velocity_m_s", "force_n", "lift_n"
MIN_SAMPLES = 30
MAX_MAGNITUDE = 1e12
STEP_TOLERANCE = 0.05
_FLAT_SHARE = 2e-4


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


def column(table: Table, name: str) -> Floats:
    """A column's numbers, without a logger's out-of-range markers."""
    values = np.array(table.numbers(name))
    if abs(values[index := int(np.abs(values).argmax())]) > MAX_MAGNITUDE:
        problem = Text("{column} of {value:g} cannot be a measurement").format(
            column=name, value=values[index]
        )
        raise InputError(problem, Text("Cut the record there."), table.place(index), table.path)
    return values


def to_record(table: Table) -> Record:
    """The table as a record, once its sampling has been found sound."""
    if len(table) < MIN_SAMPLES:
        raise InputError(
            Text("has too few samples for a time record ({count})").format(count=len(table)),
            Text("Give at least {least}. A table of mean values has no time column.").format(
                least=MIN_SAMPLES
            ),
            file=table.path,
        )
    time = column(table, TIME)
    _check_sampling(table, time)
    lift = column(table, LIFT) if LIFT in table.columns else None
    even = np.linspace(time[0], time[-1], len(time))
    return Record(table.path, even, column(table, VELOCITY), column(table, FORCE), lift)


def clipping_warnings(record: Record) -> list[Text]:
    """A warning for each channel that sits at its extreme value as a saturated gauge does."""
    warning = Text(
        "{file}: {column} is clipped at {level:g}, so its peaks are too low. "
        "Check the gauge's range."
    )
    return [
        warning.format(file=record.path, column=name, level=level)
        for name, values in ((VELOCITY, record.velocity), (FORCE, record.force))
        for level in _clipped_levels(values)
    ]


def _clipped_levels(values: Floats) -> Iterator[float]:
    levels, counts = np.unique(values, return_counts=True)
    if len(levels) <= 2:
        return
    for end, inner in ((0, 1), (-1, -2)):
        at_end = values == levels[end]
        held = np.convolve(at_end, np.ones(4), "valid").max() == 4
        # A flat trough also dwells on one printed value, but then it barely leaves it.
        leaving = np.abs(np.diff(values))[np.diff(at_end)]
        abrupt = leaving.max() > _FLAT_SHARE * (levels[-1] - levels[0])
        if held and abrupt and counts[end] > 4 * counts[inner] and levels[end] != 0:
            yield float(levels[end])


def _check_sampling(table: Table, time: Floats) -> None:
    def fault(step: np.intp, problem: Text, remedy: Text) -> InputError:
        return InputError(problem, remedy, table.place(int(step) + 1), table.path)

    steps = np.diff(time)
    if (steps <= 0).any():
        at = (steps <= 0).argmax()
        raise fault(
            at,
            Text("time does not increase: {after:g} s follows {before:g} s").format(
                before=time[at], after=time[at + 1]
            ),
            Text("Give one run a file, with enough decimals in its times."),
        )
    usual = float(np.median(steps))
    slack = max(STEP_TOLERANCE * usual, _rounding(time, usual))
    odd = np.abs(steps - usual) > slack
    if odd.mean() < 0.05 and steps.max() > 1.75 * usual:
        at = steps.argmax()
        raise fault(
            at,
            Text("there is a gap from {before:g} to {after:g} s, in steps of {step:g} s").format(
                before=time[at], after=time[at + 1], step=usual
            ),
            Text("Split the record there into two files."),
        )
    drift = np.abs(time - np.linspace(time[0], time[-1], len(time)))
    if odd.any() or drift.max() > usual:
        raise fault(
            odd.argmax() if odd.any() else drift.argmax() - 1,
            Text("the sampling is uneven, with steps from {least:.4g} to {greatest:.4g} s").format(
                least=steps.min(), greatest=steps.max()
            ),
            Text("Export or resample the record at one rate."),
        )


def _rounding(time: Floats, step: float) -> float:
    """The last printed decimal, by which the steps of an even record may still differ."""
    for digits in range(1, 7):
        if np.abs(time - time.round(digits)).max() < 1e-9:
            unit = 0.1**digits
            return 1.01 * unit if unit < 0.6 * step else 0.0
    return 0.0

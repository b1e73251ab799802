"""Take away the force that the rig feels without the model."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import signal

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.tank.record import Record
from reeffem.tank.smoothing import smooth, wave_frequency
from reeffem.text import Text

STILL_SHARE = 0.1
MAX_MISMATCH = 0.15
SPEED_TOLERANCE = 0.03


def subtract_record(record: Record, tare: Record) -> Record:
    """Line the two runs up by their velocities, and subtract where they overlap.

    A tare taken in still water gives the gauges' zero.
    """
    if record.lift is not None and tare.lift is None:
        raise InputError(
            Text("has no lift_n, but {record} has").format(record=record.path),
            Text("Add it."),
            file=tare.path,
        )
    times = np.arange(tare.time[0], tare.time[-1] + record.step / 2, record.step)
    wave_hz = wave_frequency(record.velocity, record.step)
    flow = smooth(record.velocity, record.step, wave_hz, None)
    is_still = tare.velocity.std() < STILL_SHARE * flow.values.std()
    in_record, in_tare = slice(None), slice(None)
    if not is_still:
        if len(times) < 2 / (wave_hz * record.step):
            raise InputError(
                Text("is shorter than two waves"), Text("Give a longer tare."), file=tare.path
            )
        resampled = np.interp(times, tare.time, tare.velocity)
        other = smooth(resampled, record.step, wave_hz, flow.cutoff_hz).values
        in_record, in_tare = _overlap(flow.values, other)
        mismatch = (flow.values[in_record] - other[in_tare]).std() / flow.values.std()
        if not mismatch <= MAX_MISMATCH:
            raise InputError(
                Text("its velocity differs by {share:.0%} from that of {record}").format(
                    share=mismatch, record=record.path
                ),
                Text("Give a run of the same waves without the model, one for each record."),
                file=tare.path,
            )

    def without_rig(measured: Floats, empty: Floats) -> Floats:
        rig = empty.mean() if is_still else np.interp(times[in_tare], tare.time, empty)
        return np.asarray(measured[in_record] - rig)

    lift = None if record.lift is None or tare.lift is None else without_rig(record.lift, tare.lift)
    force = without_rig(record.force, tare.force)
    return replace(
        record,
        time=record.time[in_record],
        velocity=record.velocity[in_record],
        force=force,
        lift=lift,
    )


def steady_tare(speed: float, tares: Sequence[tuple[float, float]]) -> float:
    """The rig's force at a speed, linear in its square between the tares' (speed, force)."""
    if not tares:
        return 0.0
    speeds, forces = np.array(sorted((abs(each), force) for each, force in tares)).T
    if speeds[-1] < SPEED_TOLERANCE * speed:
        return float(forces.mean())
    if not (1 - SPEED_TOLERANCE) * speeds[0] <= speed <= (1 + SPEED_TOLERANCE) * speeds[-1]:
        raise InputError(
            Text(
                "covers {least:.3g} to {greatest:.3g} m/s, but a run is at {speed:.3g} m/s"
            ).format(least=speeds[0], greatest=speeds[-1], speed=speed),
            Text("Give tares over the whole range of speeds."),
            "--tare",
        )
    return float(np.interp(speed**2, speeds**2, forces))


def _overlap(one: Floats, other: Floats) -> tuple[slice, slice]:
    lag = int(signal.correlate(one, other, method="fft").argmax()) - (len(other) - 1)
    start, end = max(lag, 0), min(len(one), len(other) + lag)
    return slice(start, end), slice(start - lag, end - lag)

"""One record in waves: each wave's KC and CFmax, Morison's fit, and what looks wrong."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reeffem.errors import InputError
from reeffem.tank.channels import Channels, filter_channels
from reeffem.tank.morison import Morison, fit_morison
from reeffem.tank.record import Record
from reeffem.tank.selection import clear_of_noise, is_regular
from reeffem.tank.setup import Setup
from reeffem.tank.splitting import Wave, peak
from reeffem.text import Text, joined

GOOD_SAMPLES_PER_WAVE = 20
MAX_CURRENT_SHARE = 0.1
MAX_OFFSET_SHARE = 0.03
MAX_BACKWARD_RATIO = 1.1
MIN_R_SQUARED = 0.7


@dataclass(frozen=True)
class Point:
    """One wave at the model's size. `time_s` is that of its crest."""

    record: str
    time_s: float
    ua_m_s: float
    um_m_s: float
    tpp_s: float
    fmax_n: float
    kc: float
    cfmax: float
    cl: float | None


@dataclass(frozen=True)
class Run:
    """What one record gave. KC and CFmax are the medians of its waves."""

    file: str
    regular: bool
    waves: int
    left_out: int
    kc: float
    cfmax: float
    morison: Morison
    velocity_cutoff_hz: float
    force_cutoff_hz: float


def reduce_run(
    record: Record, setup: Setup, cutoff_hz: float | None
) -> tuple[Run, list[Point], list[Text]]:
    """The record's summary, its waves, and any warnings about it."""
    channels = filter_channels(record, setup, cutoff_hz)
    waves = _clear_waves(channels, setup, record.path)
    points = [_point(record, wave, channels, setup) for wave in waves]
    used = np.r_[tuple(wave.span for wave in waves)]
    morison, _ = fit_morison(
        channels.velocity.values[used],
        channels.acceleration[used],
        channels.force.values[used],
        setup,
    )
    # Morison's equation was fitted to the velocity before Maskell's correction.
    speed_up = float(
        np.median(
            [point.ua_m_s / wave.amplitude for point, wave in zip(points, waves, strict=True)]
        )
    )
    run = Run(
        file=str(record.path),
        regular=is_regular(waves),
        waves=len(waves),
        left_out=len(channels.waves) + channels.ripples - len(waves),
        kc=float(np.median([point.kc for point in points])),
        cfmax=float(np.median([point.cfmax for point in points])),
        morison=replace(morison, cd=morison.cd / speed_up**2, cm=morison.cm / speed_up),
        velocity_cutoff_hz=channels.velocity.cutoff_hz,
        force_cutoff_hz=channels.force.cutoff_hz,
    )
    warnings = _warnings(waves, channels, morison)
    return run, points, [joined([run.file, warning], ": ") for warning in warnings]


def _clear_waves(channels: Channels, setup: Setup, file: Path) -> list[Wave]:
    velocity, force = channels.velocity, channels.force
    _, expected = fit_morison(velocity.values, channels.acceleration, force.values, setup)
    clear = clear_of_noise(channels.waves, velocity.noise, expected, force.noise)
    if not (waves := [wave for wave in clear if force.values[wave.forward].max() > 0]):
        raise InputError(
            Text("no wave's velocity and forward force stand clear of the noise"),
            Text("Check the gauges and their zero, or use larger waves."),
            file=file,
        )
    return waves


def _point(record: Record, wave: Wave, channels: Channels, setup: Setup) -> Point:
    fmax = peak(channels.force.values[wave.forward]).height
    speed_up = setup.speed_up(setup.coefficient(fmax, wave.amplitude))
    ua, um = speed_up * wave.amplitude, speed_up * max(wave.crest, -wave.trough)
    tpp = (wave.crest_at - wave.trough_at) * record.step
    cl = None
    if channels.lift is not None:
        # Guide eq. 14.
        area = setup.lift_area_m2 or setup.area_m2
        upward = max(peak(channels.lift[wave.span]).height, 0.0)
        cl = 2 * upward / (setup.density_kg_m3 * area * um**2)
    time = float(record.time[0]) + wave.crest_at * record.step
    kc = 2 * ua * tpp / setup.width_m
    return Point(str(record.path), time, ua, um, tpp, fmax, kc, setup.coefficient(fmax, ua), cl)


def _warnings(waves: list[Wave], channels: Channels, morison: Morison) -> Iterator[Text]:
    velocity, force = channels.velocity.values, channels.force.values
    if channels.force_reversed:
        yield Text("the force opposes the flow, so its sign was reversed.")
    samples = float(np.mean([wave.end - wave.start for wave in waves]))
    if round(samples) < GOOD_SAMPLES_PER_WAVE:
        yield Text(
            "with only {samples:.0f} samples a wave, peaks fall between them and CFmax can be "
            "5 % or more out. Sample at 40 or more."
        ).format(samples=samples)
    current = math.fabs(velocity[waves[0].start : waves[-1].end].mean())
    if current > MAX_CURRENT_SHARE * (current + np.mean([wave.amplitude for wave in waves])):
        yield Text("the mean velocity is {current:.3g} m/s, but CFmax is for waves alone.").format(
            current=current
        )
    forward = np.mean([force[wave.forward].max() for wave in waves])
    backward = np.mean([-force[wave.span].min() for wave in waves])
    if abs(morison.offset_n) > MAX_OFFSET_SHARE * forward:
        yield Text(
            "the force has an offset of {offset:.3g} N, which shifts CFmax. "
            "If the gauge was not zeroed, give a still-water record as --tare."
        ).format(offset=morison.offset_n)
    if backward > MAX_BACKWARD_RATIO * forward:
        yield Text(
            "the backward force peaks at {ratio:.2f} times the forward one, which "
            "CFmax is taken from. Check that positive is the way the waves travel."
        ).format(ratio=backward / forward)
    if morison.r_squared < MIN_R_SQUARED:
        yield Text(
            "Morison's equation explains only {share:.0%} of the force. "
            "Check that velocity and force are from the same run."
        ).format(share=morison.r_squared)

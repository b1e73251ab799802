"""One record in waves: filter it, correct it, and give each wave's KC and CFmax."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.tank.morison import Morison, fit_morison, opposes_flow
from reeffem.tank.record import Record
from reeffem.tank.selection import clear_of_noise, is_regular, without_ripples
from reeffem.tank.setup import Setup
from reeffem.tank.smoothing import (
    GREATEST_CUTOFF,
    LEAST_CUTOFF,
    rate_of_change,
    smooth,
    wave_frequency,
)
from reeffem.tank.splitting import Wave, peak, split_waves

MIN_SAMPLES_PER_WAVE, GOOD_SAMPLES_PER_WAVE = 10, 20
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
) -> tuple[Run, list[Point], list[str]]:
    """The record's summary, its waves, and any doubts about it."""
    step, wave_hz = record.step, _frequency(record, cutoff_hz)
    flow = smooth(record.velocity, step, wave_hz, cutoff_hz)
    if setup.shaken_mass_kg is not None:
        # Seen from the model, the water moves the other way.
        flow = replace(flow, values=-flow.values)
    if not (every := split_waves(flow)):
        raise InputError(
            "has too few waves: the velocity does not cross zero downwards twice",
            "Give a longer record, with the velocity zeroed in still water.",
            file=record.path,
        )
    waves = without_ripples(every)
    # Where periods are mixed, the filter must also spare the harmonics of the short waves.
    short_hz = 1 / (step * float(np.quantile([wave.end - wave.start for wave in waves], 0.1)))
    wave_hz = max(wave_hz, 0.7 * short_hz)
    load = smooth(record.force / setup.sponge_ratio, step, wave_hz, cutoff_hz)
    if flow.cutoff_hz > (matched_hz := max(load.cutoff_hz, GREATEST_CUTOFF * wave_hz)):
        # Sharp peaks of velocity against rounded ones of force would give too low a CFmax.
        rounded = smooth(flow.values, step, wave_hz, matched_hz).values
        waves = [wave.read_from(rounded) for wave in waves]

    doubts = []
    force, acceleration = load.values, rate_of_change(flow.values, step)
    if opposes_flow(flow.values, acceleration, force):
        force = -force
        doubts.append("the force opposes the flow, so its sign was reversed.")
    if setup.shaken_mass_kg is not None and setup.volume_m3 is not None:
        # Agency report eq. 2.5, in which the model's acceleration is minus the water's.
        excess_kg = setup.shaken_mass_kg - setup.density_kg_m3 * setup.volume_m3
        force = force - excess_kg * acceleration
    # Lift goes at twice the waves' frequency.
    lift = None if record.lift is None else smooth(record.lift, step, 2 * wave_hz, cutoff_hz).values

    expected = fit_morison(flow.values, acceleration, force, setup)[1]
    waves = clear_of_noise(waves, flow.noise, expected, load.noise)
    if not (waves := [wave for wave in waves if force[wave.forward].max() > 0]):
        raise InputError(
            "no wave's velocity and forward force stand clear of the noise",
            "Check the gauges and their zero, or use larger waves.",
            file=record.path,
        )
    points = [_point(record, wave, force, lift, setup) for wave in waves]
    used = np.r_[tuple(wave.span for wave in waves)]
    morison = fit_morison(flow.values[used], acceleration[used], force[used], setup)[0]
    doubts += _doubts(waves, flow.values, force, morison)

    fc = float(
        np.median([p.ua_m_s / wave.amplitude for p, wave in zip(points, waves, strict=True)])
    )
    run = Run(
        file=str(record.path),
        regular=is_regular(waves),
        waves=len(waves),
        left_out=len(every) - len(waves),
        kc=float(np.median([point.kc for point in points])),
        cfmax=float(np.median([point.cfmax for point in points])),
        morison=replace(morison, cd=morison.cd / fc**2, cm=morison.cm / fc),
        velocity_cutoff_hz=flow.cutoff_hz,
        force_cutoff_hz=load.cutoff_hz,
    )
    return run, points, [f"{record.path}: {doubt}" for doubt in doubts]


def _frequency(record: Record, cutoff_hz: float | None) -> float:
    """The waves' frequency, once it is clear that the record can show their peaks."""
    for name, values in (("velocity", record.velocity), ("force", record.force)):
        if np.ptp(values) < 1e-9:
            remedy = "Check the gauge. For a steady flow, use 'reeffem tank steady'."
            raise InputError(f"holds no waves: the {name} never changes", remedy, file=record.path)
    wave_hz = wave_frequency(record.velocity, record.step)
    if (samples := 1 / (wave_hz * record.step)) < 0.95 * MIN_SAMPLES_PER_WAVE:
        raise InputError(
            f"holds only noise, or is sampled too slowly: {samples:.1f} samples a wave",
            f"Peaks need at least {MIN_SAMPLES_PER_WAVE}, and better 40.",
            file=record.path,
        )
    if cutoff_hz is not None and not cutoff_hz >= 0.95 * LEAST_CUTOFF * wave_hz:
        raise InputError(
            f"{cutoff_hz:g} Hz would cut into waves of {wave_hz:.3g} Hz and lower their peaks",
            f"Give at least {LEAST_CUTOFF * wave_hz:.3g}, or leave it out.",
            "--low-pass-hz",
            record.path,
        )
    return wave_hz


def _point(record: Record, wave: Wave, force: Floats, lift: Floats | None, setup: Setup) -> Point:
    fmax = peak(force[wave.forward])[1]
    fc = setup.speed_up(setup.coefficient(fmax, wave.amplitude))
    ua, um = fc * wave.amplitude, fc * max(wave.crest, -wave.trough)
    tpp = (wave.crest_at - wave.trough_at) * record.step
    cl = None
    if lift is not None:
        # Guide eq. 14.
        area = setup.lift_area_m2 or setup.area_m2
        cl = 2 * max(peak(lift[wave.span])[1], 0.0) / (setup.density_kg_m3 * area * um**2)
    time = float(record.time[0]) + wave.crest_at * record.step
    kc = 2 * ua * tpp / setup.width_m
    return Point(str(record.path), time, ua, um, tpp, fmax, kc, setup.coefficient(fmax, ua), cl)


def _doubts(waves: list[Wave], velocity: Floats, force: Floats, morison: Morison) -> list[str]:
    found = []
    samples = float(np.mean([wave.end - wave.start for wave in waves]))
    if round(samples) < GOOD_SAMPLES_PER_WAVE:
        found.append(
            f"with only {samples:.0f} samples a wave, peaks fall between them and CFmax can be "
            "5 % or more out. Sample at 40 or more."
        )
    current = math.fabs(velocity[waves[0].start : waves[-1].end].mean())
    if current > MAX_CURRENT_SHARE * (current + np.mean([wave.amplitude for wave in waves])):
        found.append(f"the mean velocity is {current:.3g} m/s, but CFmax is for waves alone.")
    forward = np.mean([force[wave.forward].max() for wave in waves])
    backward = np.mean([-force[wave.span].min() for wave in waves])
    if abs(morison.offset_n) > MAX_OFFSET_SHARE * forward:
        found.append(
            f"the force has an offset of {morison.offset_n:.3g} N, which shifts CFmax. "
            "If the gauge was not zeroed, give a still-water record as --tare."
        )
    if backward > MAX_BACKWARD_RATIO * forward:
        found.append(
            f"the backward force peaks at {backward / forward:.2f} times the forward one, which "
            "CFmax is taken from. Check that positive is the way the waves travel."
        )
    if morison.r_squared < MIN_R_SQUARED:
        found.append(
            f"Morison's equation explains only {morison.r_squared:.0%} of the force. "
            "Check that velocity and force are from the same run."
        )
    return found

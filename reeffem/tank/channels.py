"""A record in waves, made ready to read: filtered, corrected and cut into waves."""

from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.tank.morison import opposes_flow
from reeffem.tank.record import Record
from reeffem.tank.selection import without_ripples
from reeffem.tank.setup import Setup
from reeffem.tank.smoothing import (
    GREATEST_CUTOFF,
    LEAST_CUTOFF,
    Smoothed,
    rate_of_change,
    smooth,
    wave_frequency,
)
from reeffem.tank.splitting import Wave, split_waves
from reeffem.text import Text

MIN_SAMPLES_PER_WAVE = 10


@dataclass(frozen=True)
class Channels:
    """The water's motion past the model and its force on it. `ripples` counts waves left out."""

    velocity: Smoothed
    acceleration: Floats
    force: Smoothed
    lift: Floats | None
    force_reversed: bool
    waves: list[Wave]
    ripples: int


def filter_channels(record: Record, setup: Setup, cutoff_hz: float | None) -> Channels:
    """Filter at that cut-off, or at ones found from the record."""
    step, wave_hz = record.step, _checked_frequency(record, cutoff_hz)
    velocity = smooth(record.velocity, step, wave_hz, cutoff_hz)
    if setup.shaken_mass_kg is not None:
        # Seen from the model, the water moves the other way.
        velocity = replace(velocity, values=-velocity.values)
    every_wave = _whole_waves(record, velocity)
    waves = without_ripples(every_wave)

    # Where periods are mixed, the filter must also spare the harmonics of the short waves.
    short_hz = 1 / (step * float(np.quantile([wave.end - wave.start for wave in waves], 0.1)))
    wave_hz = max(wave_hz, 0.7 * short_hz)
    force = smooth(record.force / setup.sponge_ratio, step, wave_hz, cutoff_hz)
    if velocity.cutoff_hz > (matched_hz := max(force.cutoff_hz, GREATEST_CUTOFF * wave_hz)):
        # Sharp peaks of velocity against rounded ones of force would give too low a CFmax.
        rounded = smooth(velocity.values, step, wave_hz, matched_hz).values
        waves = [wave.read_from(rounded) for wave in waves]
    # Lift goes at twice the waves' frequency.
    lift = None if record.lift is None else smooth(record.lift, step, 2 * wave_hz, cutoff_hz).values

    acceleration = rate_of_change(velocity.values, step)
    reverse = opposes_flow(velocity.values, acceleration, force.values)
    with_the_flow = -force.values if reverse else force.values
    return Channels(
        velocity=velocity,
        acceleration=acceleration,
        force=replace(force, values=_without_own_inertia(with_the_flow, acceleration, setup)),
        lift=lift,
        force_reversed=reverse,
        waves=waves,
        ripples=len(every_wave) - len(waves),
    )


def _whole_waves(record: Record, velocity: Smoothed) -> list[Wave]:
    if not (waves := split_waves(velocity)):
        raise InputError(
            Text("has too few waves: the velocity does not cross zero downwards twice"),
            Text("Give a longer record, with the velocity zeroed in still water."),
            file=record.path,
        )
    return waves


def _without_own_inertia(force: Floats, acceleration: Floats, setup: Setup) -> Floats:
    """Agency report eq. 2.5, in which a shaken model's acceleration is minus the water's."""
    if setup.shaken_mass_kg is None or setup.volume_m3 is None:
        return force
    excess_kg = setup.shaken_mass_kg - setup.density_kg_m3 * setup.volume_m3
    return force - excess_kg * acceleration


def _checked_frequency(record: Record, cutoff_hz: float | None) -> float:
    """The waves' frequency, once it is clear that the record can show their peaks."""
    for values, problem in (
        (record.velocity, Text("holds no waves: the velocity never changes")),
        (record.force, Text("holds no waves: the force never changes")),
    ):
        if np.ptp(values) < 1e-9:
            remedy = Text("Check the gauge. For a steady flow, use 'reeffem tank steady'.")
            raise InputError(problem, remedy, file=record.path)
    wave_hz = wave_frequency(record.velocity, record.step)
    if (samples := 1 / (wave_hz * record.step)) < 0.95 * MIN_SAMPLES_PER_WAVE:
        raise InputError(
            Text("holds only noise, or is sampled too slowly: {samples:.1f} samples a wave").format(
                samples=samples
            ),
            Text("Peaks need at least {least}, and better 40.").format(least=MIN_SAMPLES_PER_WAVE),
            file=record.path,
        )
    if cutoff_hz is not None and not cutoff_hz >= 0.95 * LEAST_CUTOFF * wave_hz:
        problem = Text("{cutoff:g} Hz would cut into waves of {wave:.3g} Hz and lower their peaks")
        raise InputError(
            problem.format(cutoff=cutoff_hz, wave=wave_hz),
            Text("Give at least {least:.3g}, or leave it out.").format(
                least=LEAST_CUTOFF * wave_hz
            ),
            "--low-pass-hz",
            record.path,
        )
    return wave_hz

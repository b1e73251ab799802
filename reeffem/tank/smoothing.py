"""Take the noise out of a record without taking the top off its peaks.

The greatest of many noisy samples lies well above the true peak, so every channel is filtered
before its peaks are read. The cut-off goes where the channel's own spectrum sinks into its noise.
"""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from reeffem.arrays import Floats

# In multiples of the wave frequency. Above the upper one lie mains hum and the rig's ringing.
LEAST_CUTOFF, GREATEST_CUTOFF = 3.0, 12.0
_FLOOR_FROM = 6.0
_ABOVE_NOISE = 8.0
_HEADROOM = 1.5
_ORDER = 6


@dataclass(frozen=True)
class Smoothed:
    """A filtered channel, and the standard deviation of the noise that is left in it."""

    values: Floats
    cutoff_hz: float
    noise: float


def wave_frequency(velocity: Floats, step: float) -> float:
    """The frequency that carries the most motion, in Hz."""
    frequencies, power = signal.periodogram(signal.detrend(velocity), 1 / step, "hann")
    return float(frequencies[1 + power[1:].argmax()])


def smooth(values: Floats, step: float, wave_hz: float, cutoff_hz: float | None) -> Smoothed:
    """Low-pass without a shift in phase, at the given cut-off or at one found from the record."""
    length = min(len(values), round(8 / (wave_hz * step)))
    frequencies, power = signal.welch(values, 1 / step, nperseg=length)
    nyquist = 0.5 / step
    # The floor is read close above the waves, as turbulence and a logger's noise fade further up.
    start = min(_FLOOR_FROM * wave_hz, nyquist / 2)
    floor = float(np.median(power[(frequencies >= start) & (frequencies <= 2 * start)]))
    if cutoff_hz is None:
        in_band = frequencies <= GREATEST_CUTOFF * wave_hz
        last = frequencies[in_band & (power > _ABOVE_NOISE * floor)].max(initial=0.0)
        cutoff_hz = wave_hz * min(max(_HEADROOM * last / wave_hz, LEAST_CUTOFF), GREATEST_CUTOFF)
    if cutoff_hz >= 0.9 * nyquist:
        return Smoothed(values, nyquist, (floor * nyquist) ** 0.5)
    sections = signal.butter(_ORDER, cutoff_hz, fs=1 / step, output="sos")
    padding = min(len(values) - 1, round(4 / (cutoff_hz * step)))
    filtered = signal.sosfiltfilt(sections, values, padlen=padding)
    return Smoothed(filtered, float(cutoff_hz), float(floor * cutoff_hz) ** 0.5)


def rate_of_change(values: Floats, step: float) -> Floats:
    """The time derivative, to fourth order so that coarse sampling does not shrink it."""
    rate: Floats = np.gradient(values, step)
    rate[2:-2] = (8 * (values[3:-1] - values[1:-3]) - (values[4:] - values[:-4])) / (12 * step)
    return rate

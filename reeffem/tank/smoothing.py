"""Take the noise out of a record without taking the top off its peaks.

The greatest of many noisy samples lies well above the true peak, so every channel is filtered
before its peaks are read. The cut-off goes where the channel's own spectrum sinks into its noise.
"""

from dataclasses import dataclass

import numpy as np
from scipy import signal
from scipy.optimize import minimize_scalar

from reeffem.arrays import Floats

# In multiples of the wave frequency. Above the upper one lie mains hum and the rig's ringing,
# so the cut-off passes it only for harmonics that repeat from wave to wave.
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
        repeating_hz, unrepeated = _repeating(values, step, wave_hz)
        if _HEADROOM * repeating_hz > cutoff_hz:
            cutoff_hz, floor = _HEADROOM * repeating_hz, min(floor, unrepeated)
    if cutoff_hz >= 0.9 * nyquist:
        return Smoothed(values, nyquist, (floor * nyquist) ** 0.5)
    sections = signal.butter(_ORDER, cutoff_hz, fs=1 / step, output="sos")
    padding = min(len(values) - 1, round(4 / (cutoff_hz * step)))
    filtered = signal.sosfiltfilt(sections, values, padlen=padding)
    return Smoothed(filtered, float(cutoff_hz), float(floor * cutoff_hz) ** 0.5)


def _repeating(values: Floats, step: float, wave_hz: float) -> tuple[float, float]:
    """How far up the record repeats itself each wave, in Hz, and the noise's density below that.

    A steep wave's harmonics crowd a short record's spectrum, and would pass for its noise.
    """
    period, places = 1 / (wave_hz * step), np.arange(len(values))
    if (count := len(values) - round(1.3 * period) - 1) < period / 2:
        return 0.0, np.inf

    def change(lag: float) -> Floats:
        return np.asarray(np.interp(places[:count] + lag, places, values) - values[:count])

    lag = minimize_scalar(lambda lag: change(lag).var(), bounds=(0.75 * period, 1.3 * period)).x
    length = min(count, round(4 * lag))
    frequencies, power = signal.welch(values, 1 / step, nperseg=length)
    noise = signal.welch(change(lag), 1 / step, nperseg=length)[1] / 2
    # In bands of two harmonics, since a symmetric wave has only the odd ones.
    band = (frequencies * lag * step / 2 + 0.75).astype(int)
    levels, noises = (np.bincount(band, each)[1:] for each in (power, noise))
    # Harmonics fade, so a rise is hum that happens to be in step with the waves.
    fading = levels <= _ABOVE_NOISE * np.minimum.accumulate(levels)
    bands = int(np.cumprod((levels > _ABOVE_NOISE * noises) & fading).sum())
    return 2 * bands / (lag * step), float(np.median(noise[band <= bands + 1]))


def rate_of_change(values: Floats, step: float) -> Floats:
    """The time derivative, to fourth order so that coarse sampling does not shrink it."""
    rate: Floats = np.gradient(values, step)
    rate[2:-2] = (8 * (values[3:-1] - values[1:-3]) - (values[4:] - values[:-4])) / (12 * step)
    return rate

"""Cut a velocity record into waves, and read each wave's trough and crest."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reeffem.arrays import Floats
from reeffem.tank.smoothing import Smoothed

_CROSSING_SHARE = 0.02
_CROSSING_NOISES = 4.0
_FLAT_NOISES = 2.0


class Peak(NamedTuple):
    """A top, and its place in samples."""

    at: float
    height: float


@dataclass(frozen=True)
class Wave:
    """From one zero down-crossing to the next. Places are in samples, speeds in m/s."""

    start: int
    end: int
    trough_at: float
    crest_at: float
    trough: float
    crest: float

    @property
    def amplitude(self) -> float:
        """Ua: half the rise from the trough to the crest."""
        return (self.crest - self.trough) / 2

    @property
    def span(self) -> slice:
        """The whole wave."""
        return slice(self.start, self.end)

    @property
    def forward(self) -> slice:
        """From the trough on, where the forward force peaks (guide fig. 4)."""
        return slice(int(self.trough_at), self.end)

    def read_from(self, velocity: Floats) -> "Wave":
        """The same wave, with the heights of its trough and crest taken from that velocity."""
        values = velocity[self.span]
        return replace(self, trough=-peak(-values).height, crest=peak(values).height)


def split_waves(velocity: Smoothed) -> list[Wave]:
    """Every whole wave. A crossing counts once it clears a band round zero that noise cannot."""
    values = velocity.values
    band = max(_CROSSING_NOISES * velocity.noise, _CROSSING_SHARE * float(values.std()))
    outside = np.flatnonzero(np.abs(values) > band)
    above = values[outside] > 0
    downs = outside[:-1][above[:-1] & ~above[1:]]
    negative = np.flatnonzero(values <= 0)
    crossings = negative[np.searchsorted(negative, downs)].tolist()
    return [_read_wave(velocity, start, end, band) for start, end in pairwise(crossings)]


def _read_wave(velocity: Smoothed, start: int, end: int, band: float) -> Wave:
    values = velocity.values
    rise = start + int((values[start:end] > band).argmax())
    # A shallow-water trough may have two equal dips: the guide takes the one next to the rise.
    tie = 3 * velocity.noise + 0.001 * float(np.ptp(values[start:end]))
    dip = -values[start - 1 : rise + 1]
    trough, crest = peak(dip, tie), peak(values[rise - 1 : end + 1][::-1], tie)
    trough_at = _middle_of_flat(dip, trough.at, _FLAT_NOISES * velocity.noise)
    return Wave(start, end, start - 1 + trough_at, end - crest.at, -trough.height, crest.height)


def _middle_of_flat(values: Floats, at: float, depth: float) -> float:
    """The middle of the stretch within `depth` of the top at `at`, where noise alone picks one."""
    top = round(at)
    lower = np.flatnonzero(values < values[top] - depth)
    before, after = lower[lower < top], lower[lower > top]
    if not (before.size and after.size) or after[0] - before[-1] < 5:
        return at
    return float(before[-1] + after[0]) / 2


def peak(values: Floats, tie: float = 0.0) -> Peak:
    """The top, between samples. Of tops within `tie`, the last is taken."""
    before, here, after = values[:-2], values[1:-1], values[2:]
    tops = np.flatnonzero((here >= before) & (here > after) & (here >= values.max() - tie))
    if not tops.size:
        return Peak(float(values.argmax()), float(values.max()))
    at = tops[-1]
    slope, bend = (after[at] - before[at]) / 2, before[at] - 2 * here[at] + after[at]
    # A parabola through a corner would overshoot, so the gentler flank bounds its rise.
    flank = values[[max(at - 1, 0), min(at + 3, len(values) - 1)]].max()
    rise = min(-(slope**2) / (2 * bend), abs(here[at] - flank) / 2)
    return Peak(float(at + 1 - slope / bend), float(here[at] + rise))

"""Cut a velocity record into waves, and read each wave's trough and crest."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reeffem.arrays import Floats
from reeffem.tank.smoothing import Smoothed

_CROSSING_SHARE = 0.02
_CROSSING_NOISES = 4.0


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


def split_waves(velocity: Smoothed) -> list[Wave]:
    """Every whole wave. A crossing counts once it clears a band round zero that noise cannot."""
    values = velocity.values
    band = max(_CROSSING_NOISES * velocity.noise, _CROSSING_SHARE * float(values.std()))
    outside = np.flatnonzero(np.abs(values) > band)
    above = values[outside] > 0
    downs = outside[:-1][above[:-1] & ~above[1:]]
    negative = np.flatnonzero(values <= 0)
    crossings = negative[np.searchsorted(negative, downs)].tolist()
    waves = []
    for start, end in pairwise(crossings):
        rise = start + int((values[start:end] > band).argmax())
        # A shallow-water trough may have two equal dips: the guide takes the one next to the rise.
        tie = 3 * velocity.noise + 0.001 * float(np.ptp(values[start:end]))
        trough_at, trough = peak(-values[start - 1 : rise + 1], tie)
        crest_at, crest = peak(values[rise - 1 : end + 1][::-1], tie)
        waves.append(Wave(start, end, start - 1 + trough_at, end - crest_at, -trough, crest))
    return waves


def peak(values: Floats, tie: float = 0.0) -> tuple[float, float]:
    """Place and height of the top, between samples. Of tops within `tie`, the last is taken."""
    before, here, after = values[:-2], values[1:-1], values[2:]
    tops = np.flatnonzero((here >= before) & (here > after) & (here >= values.max() - tie))
    if not tops.size:
        return float(values.argmax()), float(values.max())
    at = tops[-1]
    slope, bend = (after[at] - before[at]) / 2, before[at] - 2 * here[at] + after[at]
    return float(at + 1 - slope / bend), float(here[at] - slope**2 / (2 * bend))

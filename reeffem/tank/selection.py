"""Which waves of a record count. Velocity decides, since choosing by force would bias CFmax."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.tank.splitting import Wave

SHARE_OF_NEIGHBOUR, SHARE_OF_LARGEST = 0.4, 0.02
LEAST_CLARITY, GOOD_CLARITY = 6.0, 15.0
REGULAR_WITHIN, REGULAR_SHARE = 0.1, 0.7


def without_ripples(waves: list[Wave]) -> list[Wave]:
    """Leave out calm water, and waves so small that their force is mostly their neighbours'."""
    sizes = np.pad([wave.amplitude for wave in waves], 1)
    neighbour = np.maximum(sizes[:-2], sizes[2:])
    least = np.maximum(SHARE_OF_NEIGHBOUR * neighbour, SHARE_OF_LARGEST * sizes.max())
    return [wave for wave, bar in zip(waves, least, strict=True) if wave.amplitude >= bar]


def clear_of_noise(
    waves: list[Wave], velocity_noise: float, expected_force: Floats, force_noise: float
) -> list[Wave]:
    """The waves whose peaks stand well above the noise, or in a noisy record the best of them."""
    peaks = np.array([(wave.amplitude, expected_force[wave.span].max()) for wave in waves])
    clarity = (peaks / np.maximum([velocity_noise, force_noise], 1e-30)).min(axis=1)
    least = np.clip(clarity.max() / 2, LEAST_CLARITY, GOOD_CLARITY)
    return [wave for wave, each in zip(waves, clarity, strict=True) if each >= least]


def is_regular(waves: list[Wave]) -> bool:
    """Whether most waves are alike; the wave maker's start and stop are allowed to differ."""
    shapes = np.array([(wave.amplitude, wave.end - wave.start) for wave in waves])
    alike = (np.abs(shapes / np.median(shapes, axis=0) - 1) <= REGULAR_WITHIN).all(axis=1)
    return bool(alike.mean() >= REGULAR_SHARE)

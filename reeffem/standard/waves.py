"""Waves and current at a site. Lengths in m, times in s."""

import math

import numpy as np

from reeffem.arrays import Floats

BREAKING_INDEX = 0.78
SURF_ZONE_RATIO = 4.0
GODA_SLOPES = (0.01, 0.1)


def wavelength(depth: float, period: float, gravity: float) -> float:
    """L from the linear dispersion relation."""
    target = (2 * math.pi / period) ** 2 * depth / gravity
    kh = target / math.sqrt(math.tanh(target))
    for _ in range(8):
        tanh = math.tanh(kh)
        kh -= (kh * tanh - target) / (tanh + kh * (1 - tanh**2))
    return 2 * math.pi * depth / kh


def highest_wave(depth: float, length: float) -> float:
    """The height at which a single wave breaks, by depth or by Miche's steepness."""
    return min(BREAKING_INDEX * depth, 0.142 * length * math.tanh(2 * math.pi * depth / length))


def shoaling(offshore_height: float, depth: float, period: float, gravity: float) -> float:
    """Ks: the linear coefficient plus the non-linear term used with Goda's formulas."""
    deep_length = gravity * period**2 / (2 * math.pi)
    kh = 2 * math.pi * depth / wavelength(depth, period, gravity)
    tanh = math.tanh(kh)
    linear = 1 / math.sqrt(tanh + kh * (1 - tanh**2))
    steepness = offshore_height / deep_length
    return float(linear + 0.0015 * (depth / deep_length) ** -2.87 * steepness**1.27)


def goda_max_height(
    offshore_height: float, depth: float, period: float, bed_slope: float, gravity: float
) -> float:
    """Goda's Hmax in the surf zone, from the equivalent offshore height H0'."""
    steepness = offshore_height / (gravity * period**2 / (2 * math.pi))
    beta_0 = 0.052 * steepness**-0.38 * math.exp(20 * bed_slope**1.5)
    beta_1 = 0.63 * math.exp(3.8 * bed_slope)
    beta_max = max(1.65, 0.53 * steepness**-0.29 * math.exp(2.4 * bed_slope))
    unbroken = 1.8 * shoaling(offshore_height, depth, period, gravity) * offshore_height
    return float(
        min(beta_0 * offshore_height + beta_1 * depth, beta_max * offshore_height, unbroken)
    )


def orbital_velocity(
    height: float, period: float, length: float, depth: float, z: Floats
) -> Floats:
    """The linear velocity amplitude at z over the bed (eq. 15-2-16), safe in deep water."""
    k = 2 * math.pi / length
    decay = (np.exp(k * (z - depth)) + np.exp(-k * (z + depth))) / -math.expm1(-2 * k * depth)
    velocity: Floats = math.pi * height / period * decay
    return velocity


def velocity_ratio(reference_height: float, height: float, length: float, depth: float) -> float:
    """r, the measured over the linear amplitude (eq. 15-2-15)."""
    shallowness = 1 - 0.471 * math.tanh(1.46 * (reference_height / depth) ** 1.44)
    return shallowness * (0.947 + 3.77 * height / length)


def peak_to_peak_period(
    reference_height: float, period: float, length: float, depth: float
) -> float:
    """Tpp, from the trough of velocity to its crest (eq. 15-2-14 and 15-2-17)."""
    ursell = reference_height * length**2 / depth**3
    return min(1, 0.515 * (1 + math.exp(-0.00939 * ursell))) * period / 2


def current_at(z: Floats, reference_speed: float, reference_height: float) -> Floats:
    """The one-seventh power profile (eq. 15-2-1)."""
    return reference_speed * (z / reference_height) ** (1 / 7)

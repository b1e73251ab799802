"""The standard's formulas, written out again with nothing from reeffem. In kN, m and s."""

import math

import numpy as np
from scipy.optimize import brentq

GRAVITY, DENSITY = 9.8, 1.03
WATER = GRAVITY * DENSITY
CUBE_SUBMERGED = 1.25 * (24 - WATER)


def reaction(weight, submerged, added_mass, drag_area, speed, subgrade):
    """The bed's push at the deepest penetration."""
    driving = submerged - DENSITY * drag_area * speed**2 / 4
    energy = (weight / GRAVITY + added_mass) * speed**2 / 2
    return subgrade * np.roots([subgrade / 3, 0, -driving, -energy]).real.max() ** 2


def velocities(site, z):
    """Ua, Uc and Tpp outside the surf zone."""
    depth, height, period = site["depth_m"], site["wave_height_m"], site["wave_period_s"]
    deep = GRAVITY * period**2 / math.tau
    length = brentq(lambda each: each - deep * math.tanh(math.tau * depth / each), 1, deep + 1)
    highest, number = 1.8 * height, math.tau / length
    ratio = 1 - 0.471 * math.tanh(1.46 * (highest / depth) ** 1.44)
    ratio *= 0.947 + 3.77 * height / length
    wave = ratio * math.pi * highest * math.cosh(number * z) / period / math.sinh(number * depth)
    tpp = min(1, 0.515 * (1 + math.exp(-0.00939 * highest * length**2 / depth**3))) * period / 2
    return wave, site["current_m_s"] * (z / depth) ** (1 / 7), tpp


def cube_force(site, z=1.0, cds=0.75):
    """On the 2 m cube with its tested coefficients, its centre at that height."""
    wave, current, tpp = velocities(site, z)
    both = wave + current
    share, cfmax = current / both, 1.15 + 22.7 * (2 * both * tpp / 0.25) ** -0.811
    if share <= 0.1:
        head = cfmax * wave**2
    elif share >= 0.9:
        head = cds * current**2
    else:
        head = ((1 - share**0.5) * cfmax + share**0.5 * cds) * both**2
    return DENSITY * 3.5 * head / 2


def safety_factors(weight, weight_height, force, force_height, arm, slope_deg, friction, lift=0):
    """Against sliding and overturning."""
    cos, sin = math.cos(math.radians(slope_deg)), math.sin(math.radians(slope_deg))
    pressing = (weight - lift) * cos - force * sin
    turning = force * force_height * cos + weight * weight_height * sin
    return friction * pressing / (force * cos + weight * sin), pressing * arm / turning

"""Peak fluid force on a body in waves and current. Pressures in kN/m²."""

import math

import numpy as np

from reeffem.arrays import Floats

# One tested cube model: eq. 2.38 of the Fisheries Agency's 2020 report.
CUBE_CFMAX = (1.15, 22.7, -0.811)

# The values of ru up to which waves act alone, and from which the current does.
WAVES_ALONE, CURRENT_ALONE = 0.1, 0.9

TIDAL_DOMINANCE = 5.7
TIDAL_FACTOR = 1.58


def combined_velocity(wave: Floats, current: Floats, crossing_deg: float) -> Floats:
    """Vm (eq. 15-2-20)."""
    return np.sqrt(wave**2 + current**2 + 2 * wave * current * math.cos(math.radians(crossing_deg)))


def current_share(wave: Floats, current: Floats) -> Floats:
    """ru (eq. 15-2-21). Still water counts as a current of no speed."""
    total = wave + current
    return np.where(total > 0, current / np.maximum(total, 1e-300), 1.0)


def fitted_cfmax(kc: Floats, curve: tuple[float, float, float]) -> Floats:
    """a + b·KC^c."""
    a, b, c = curve
    return a + b * kc**c


def peak_pressure(
    density: float,
    wave: Floats,
    current: Floats,
    combined: Floats,
    cfmax: Floats,
    cds: Floats | float,
) -> Floats:
    """Fmax over A (eq. 15-2-18 and 15-2-19)."""
    share = current_share(wave, current)
    blend = ((1 - np.sqrt(share)) * cfmax + np.sqrt(share) * cds) * combined**2
    by_regime = np.where(
        share <= WAVES_ALONE,
        cfmax * wave**2,
        np.where(share >= CURRENT_ALONE, cds * current**2, blend),
    )
    return 0.5 * density * by_regime


def morison_peak(drag: Floats, inertia: Floats) -> Floats:
    """The peak of drag·sin φ·|sin φ| − inertia·cos φ."""
    return np.where(inertia < 2 * drag, drag + inertia**2 / np.maximum(4 * drag, 1e-300), inertia)


def morison_phase(drag: Floats, inertia: Floats, wave: Floats, current: Floats) -> Floats:
    """The phase in [π/2, π] at which drag·(wave·sin φ + current)² − inertia·cos φ peaks.

    Within that quarter the slope changes sign once at most, so bisection finds the peak.
    """
    shape = np.broadcast(drag, inertia, wave, current).shape
    low, high = np.full(shape, np.pi / 2), np.full(shape, np.pi)
    for _ in range(40):
        phase = (low + high) / 2
        speed = wave * np.sin(phase) + current
        rising = 2 * drag * speed * wave * np.cos(phase) + inertia * np.sin(phase) > 0
        low, high = np.where(rising, phase, low), np.where(rising, high, phase)
    phases: Floats = (low + high) / 2
    return phases

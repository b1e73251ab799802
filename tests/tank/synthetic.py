"""Synthetic tank records with known coefficients. Nothing here uses the code under test."""

from itertools import pairwise

import numpy as np

RHO, AREA, WIDTH, VOLUME = 1000.0, 0.0056, 0.01, 8e-5
MODEL = {"area_m2": AREA, "width_m": WIDTH}
CURVE = (1.15, 22.7, -0.811)
CD, CM = 1.3, 1.8


def known_cfmax(kc):
    return CURVE[0] + CURVE[1] * kc ** CURVE[2]


def flow(time, amplitudes, frequencies, phases):
    """Velocity and its exact derivative for a sum of cosines."""
    omega = 2 * np.pi * np.asarray(frequencies)
    angle = np.outer(time, omega) + phases
    return np.cos(angle) @ amplitudes, -np.sin(angle) @ (omega * amplitudes)


def morison(velocity, acceleration, cd=CD, cm=CM):
    return RHO / 2 * cd * AREA * velocity * abs(velocity) + RHO * cm * VOLUME * acceleration


def regular(speed, period=2.0, second=0.0, lean=0.0, waves=20, rate=100, on_curve=False):
    """Columns of a regular record, with its true KC and CFmax from one finely sampled period.

    `second` is the second harmonic's share and `lean` its phase. The force is Morison's, scaled
    to put its peak on the known curve if `on_curve`.
    """
    parts = speed * np.array([1, second]), np.array([1, 2]) / period, np.array([0, lean])
    fine = np.linspace(0, period, 20_000, endpoint=False)
    u, du = flow(fine, *parts)
    ua, tpp = np.ptp(u) / 2, (fine[u.argmax()] - fine[u.argmin()]) % period
    kc, cfmax = 2 * ua * tpp / WIDTH, morison(u, du).max() / (RHO / 2 * AREA * ua**2)
    gain = known_cfmax(kc) / cfmax if on_curve else 1
    time = np.arange(0, waves * period, 1 / rate)
    u, du = flow(time, *parts)
    columns = {"time_s": time, "velocity_m_s": u, "force_n": gain * morison(u, du)}
    return columns, kc, gain * cfmax


def irregular(seed, seconds=600, on_curve=False):
    """Columns of a random sea. If `on_curve`, each wave's force peaks on the known curve."""
    random = np.random.default_rng(seed)
    frequencies = np.sort(random.uniform(0.3, 0.8, 120))
    amplitudes = np.exp(-(((frequencies - 0.5) / 0.12) ** 2))
    amplitudes *= 0.2 / np.sqrt((amplitudes**2).sum())
    time = np.arange(0, seconds, 0.01)
    u, du = flow(time, amplitudes, frequencies, random.uniform(0, 2 * np.pi, 120))
    force = morison(u, du)
    for start, end in pairwise(np.flatnonzero((u[:-1] > 0) & (u[1:] <= 0)) if on_curve else ()):
        wave = u[start:end]
        ua, tpp = np.ptp(wave) / 2, 0.01 * abs(wave.argmax() - wave.argmin())
        top = RHO / 2 * AREA * ua**2 * known_cfmax(max(2 * ua * tpp / WIDTH, 1))
        force[start:end] = top * wave * abs(wave) / max(wave.max(), 1e-3) ** 2
    return {"time_s": time, "velocity_m_s": u, "force_n": force}


def noisy(columns, share, seed=0):
    """Add white noise whose standard deviation is that share of each channel's amplitude."""
    random = np.random.default_rng(seed)
    return columns | {
        name: values + random.normal(0, share * np.sqrt(2 * np.mean(values**2)), len(values))
        for name, values in columns.items()
        if name != "time_s"
    }


def save(path, columns):
    header = "Synthetic record\n" + ",".join(columns)
    np.savetxt(path, np.column_stack([*columns.values()]), "%.8g", ",", header=header, comments="")
    return path


def series(folder, noise=0.0, seed=0, **shape):
    """Regular records on the known curve, from KC 6 to about 100."""
    return [
        save(
            folder / f"run{n}.csv",
            noisy(regular(speed, on_curve=True, **shape)[0], noise, seed + n),
        )
        for n, speed in enumerate(np.geomspace(0.03, 0.5, 8))
    ]

"""From tank records to a stability verdict, for a 2 m cube reef tested at 1/25.

The records are SYNTHETIC. They are made from the coefficients that the Fisheries Agency's 2020
report gives for one cube model: CDS = 0.75 and CFmax = 1.15 + 22.7·KC^−0.811.
"""

import tempfile
from pathlib import Path

import numpy as np

import reeffem
from reeffem.tank import Setup, reduce_steady, reduce_waves

SETUP = Setup(area_m2=0.0056, width_m=0.01, scale=25)
PERIOD_S = 2.4
TIME = np.arange(0, 20 * PERIOD_S, 0.01)
RANDOM = np.random.default_rng(1)


def write_record(path: Path, velocity: np.ndarray, coefficient: float) -> Path:
    """A record with 2 % noise on both gauges."""
    force = SETUP.density_kg_m3 / 2 * coefficient * SETUP.area_m2 * velocity * abs(velocity)
    noisy = [each + RANDOM.normal(0, 0.02 * each.max(), TIME.size) for each in (velocity, force)]
    header = "Synthetic record\ntime_s,velocity_m_s,force_n"
    np.savetxt(path, np.column_stack([TIME, *noisy]), "%.6g", ",", header=header, comments="")
    return path


def wave_record(folder: Path, kc: float) -> Path:
    velocity = kc * SETUP.width_m / PERIOD_S * np.sin(2 * np.pi * TIME / PERIOD_S)
    return write_record(folder / f"waves-{kc}.csv", velocity, 1.15 + 22.7 * kc**-0.811)


def steady_record(folder: Path, speed: float) -> Path:
    return write_record(folder / f"steady-{speed}.csv", np.full(TIME.size, speed), 0.75)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    waves = reduce_waves([wave_record(folder, kc) for kc in (5, 10, 20, 40, 80, 130)], SETUP)
    steady = reduce_steady([steady_record(folder, speed) for speed in (0.2, 0.4, 0.6, 0.8)], SETUP)

hydro = waves.hydro | steady.hydro
print("Coefficients from synthetic records, at full size:")
for key, value in hydro.items():
    print(f"  {key} = {value}")

model = {
    "format": 1,
    "name": "Cube reef 2.0 m, synthetic tank coefficients",
    "materials": {"concrete": {"type": "concrete", "fck_mpa": 24}},
    "sections": {
        "frame": {
            "material": "concrete",
            "shape": "rectangle",
            "width_mm": 250,
            "depth_mm": 250,
            "bars": {"count": 4, "size": "D13", "grade": "SD295", "cover_mm": 30},
            "stirrups": {"size": "D6", "spacing_mm": 200},
        }
    },
    "geometry": {"template": "cube", "size_m": 2.0, "section": "frame"},
    "site": {
        "depth_m": 40,
        "wave_height_m": 6,
        "wave_period_s": 12,
        "current_m_s": 0.5,
        "slope_deg": 2,
        "seabed": "sand",
    },
    "hydro": hydro,
}
result = reeffem.check(reeffem.from_dict(model))
print(f"Safety against sliding      {result.stability.sliding:.2f} (not required alone on sand)")
print(f"Safety against overturning  {result.stability.overturning:.2f}")
print(f"Stability passes            {result.stability.passes}")
print(f"Verdict                     {result.verdict}")

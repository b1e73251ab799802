"""Morison's equation (guide eq. 8) fitted to a record by least squares."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.tank.setup import Setup


@dataclass(frozen=True)
class Morison:
    """CD and CM, the constant force that they leave over, and the share of variance explained."""

    cd: float
    cm: float
    offset_n: float
    r_squared: float


def fit_morison(
    velocity: Floats, acceleration: Floats, force: Floats, setup: Setup
) -> tuple[Morison, Floats]:
    """The fit and the force that it gives. Without a volume, CM refers to A·D (guide eq. 10)."""
    volume = setup.volume_m3 or setup.area_m2 * setup.width_m
    drag = setup.density_kg_m3 / 2 * setup.area_m2 * velocity * np.abs(velocity)
    inertia = setup.density_kg_m3 * volume * acceleration
    terms = np.column_stack([drag, inertia, np.ones_like(force)])
    constants = np.linalg.lstsq(terms, force)[0]
    explained = 1 - (force - terms @ constants).var() / force.var()
    cd, cm, offset = map(float, constants)
    return Morison(cd, cm, offset, float(explained)), cd * drag + cm * inertia


def opposes_flow(velocity: Floats, acceleration: Floats, force: Floats) -> bool:
    """Whether the gauge reads the reaction: drag and inertia both act with the flow."""
    return bool(np.corrcoef(force, [velocity, acceleration])[0, 1:].sum() < 0)

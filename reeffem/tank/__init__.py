"""Fluid-force coefficients from tank records, by the 2023 guide to model tests."""

from reeffem.tank.setup import Setup
from reeffem.tank.steady import reduce_steady
from reeffem.tank.waves import reduce_waves

__all__ = ["Setup", "reduce_steady", "reduce_waves"]

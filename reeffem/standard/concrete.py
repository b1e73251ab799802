"""Allowable stresses of concrete and bars, in N/mm² (tables 3-3-2 and 3-3-4)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from reeffem.standard.tables import table

LEVER_ARM_RATIO = 7 / 8


@dataclass(frozen=True)
class ConcreteTable:
    """Long-term allowable stresses. Bond is that of deformed bars."""

    compression_mpa: float
    shear_mpa: float
    shear_with_stirrups_mpa: float
    bond_mpa: float


@lru_cache(maxsize=256)
def concrete_table(fck_mpa: float) -> ConcreteTable:
    """Linear between the table's columns, and in proportion to strength below the first."""
    young = min(1.0, fck_mpa / table("concrete")["concrete"]["fck_mpa"][0])
    columns = ConcreteTable.__dataclass_fields__
    return ConcreteTable(*(young * _column(name, fck_mpa) for name in columns))


def concrete_modulus(fck_mpa: float) -> float:
    """Young's modulus, held at the table's ends."""
    return _column("e_mpa", fck_mpa)


def _column(name: str, fck_mpa: float) -> float:
    rows = table("concrete")["concrete"]
    return float(np.interp(fck_mpa, rows["fck_mpa"], rows[name]))


def bar_grades() -> dict[str, float]:
    """Allowable tension by grade."""
    return dict(table("concrete")["bar_grades"])


def bar_sizes() -> dict[str, list[float]]:
    """Diameter in mm and area in mm² by name."""
    return dict(table("concrete")["bar_sizes"])

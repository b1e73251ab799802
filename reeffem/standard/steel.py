"""Allowable stresses of structural steel, in N/mm² (tables 3-2-2 and 3-2-12)."""

from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

import numpy as np

from reeffem.arrays import Floats
from reeffem.standard.tables import table

PlateKind: TypeAlias = Literal["outstand", "internal", "pipe"]

MAX_THICKNESS_MM = 40
MAX_PIPE_RATIO = 200
ELASTIC_SAFETY = 1.7


@dataclass(frozen=True)
class SteelTable:
    """One strength class. `data/steel.toml` explains the tuples."""

    normal_mpa: float
    shear_mpa: float
    yield_mpa: tuple[float, float]
    column: tuple[float, float, float, float]
    lateral: tuple[float, float, float]
    local: tuple[float, float, float, float]


@cache
def steel_grades() -> dict[str, SteelTable]:
    """The class of each grade."""
    return {
        grade: SteelTable(
            row["normal_mpa"],
            row["shear_mpa"],
            *(tuple(row[key]) for key in ("yield_mpa", "column", "lateral", "local")),
        )
        for row in table("steel")["classes"]
        for grade in row["grades"]
    }


def column_stress(steel: SteelTable, slenderness: Floats) -> Floats:
    """Allowable axial compression at l/r (table 3-2-2)."""
    plateau, slope, elastic_from, offset = steel.column
    line = steel.normal_mpa - slope * np.maximum(slenderness - plateau, 0)
    elastic = np.minimum(1_200_000 / (offset + slenderness**2), steel.normal_mpa)
    return np.where(slenderness <= elastic_from, line, elastic)


def lateral_stress(steel: SteelTable, length_ratio: Floats, web_over_flange: float) -> Floats:
    """Allowable bending of an H or channel at l/b, held at its last value past the line's end.

    The line for deep webs is the plain one with l/b multiplied by K/2.
    """
    plateau, slope, last = steel.lateral
    deep_web = np.sqrt(3 + web_over_flange / 2) / 2 if web_over_flange > 2 else 1.0
    excess = np.maximum(deep_web * np.minimum(length_ratio, last) - plateau, 0)
    stress: Floats = steel.normal_mpa - slope * excess
    return stress


def local_stress(steel: SteelTable, kind: PlateKind, ratio: float) -> float:
    """Allowable compression of a plate at b/t, or of a pipe at R/t."""
    outstand, internal, pipe, slope = steel.local
    if kind == "pipe":
        within = min(ratio, MAX_PIPE_RATIO)
        return (steel.normal_mpa - slope * max(within - pipe, 0)) * within / ratio
    compact, elastic = (outstand, 23_000) if kind == "outstand" else (internal, 210_000)
    return steel.normal_mpa if ratio <= compact else min(steel.normal_mpa, elastic / ratio**2)


def corrosion_rate(depth_m: Floats) -> Floats:
    """Loss from one wetted face in mm a year (table 3-2-12)."""
    rates = table("steel")["corrosion"]
    return np.array(rates["mm_year"])[np.searchsorted(rates["depth_m"], depth_m)]


def least_shallow_rate() -> float:
    """The low end of the table's range for shallow water, whose high end `corrosion_rate` gives."""
    return float(table("steel")["corrosion"]["least_shallow_mm_year"])

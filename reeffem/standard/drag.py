"""Drag coefficients of single members (table 15-2-1)."""

from typing import Literal, TypeAlias

import numpy as np

from reeffem.arrays import Floats
from reeffem.standard.tables import table

Body: TypeAlias = Literal["prism", "plate", "cylinder"]


def drag_coefficient(body: Body, slenderness: Floats) -> Floats:
    """CD at a length over width, linear between the table's entries."""
    row = table("drag")[body]
    cd: Floats = np.interp(slenderness, row["slenderness"], row["cd"])
    return cd


def long_drag_coefficient(body: Body) -> float:
    """CD of an endless member."""
    return float(table("drag")[body]["cd"][-1])


def drag_range(body: Body) -> tuple[float, float]:
    """The table's least and greatest CD."""
    return float(table("drag")[body]["cd"][0]), long_drag_coefficient(body)

"""The allowable compression of steel elements, after column, lateral and local buckling."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.sections.materials import Steel
from reeffem.sections.shape import Shape
from reeffem.standard.steel import ELASTIC_SAFETY, column_stress, lateral_stress, local_stress


@dataclass(frozen=True, eq=False)
class Buckling:
    """Long-term stresses by element. `past_table` marks those beyond the lateral-buckling line."""

    slenderness: Floats
    column: Floats
    lateral: Floats
    local: float
    euler: Floats
    past_table: Bools


def buckling(shape: Shape, steel: Steel, unbraced_mm: Floats, factor: Floats) -> Buckling:
    """A factor below 1 shortens the column but not the length for lateral buckling."""
    table, slenderness = steel.table, unbraced_mm * factor / shape.least_radius
    length = unbraced_mm * np.maximum(factor, 1)
    lateral, past_table = np.full_like(length, table.normal_mpa), np.zeros(len(length), dtype=bool)
    if shape.kind in ("H", "C"):
        depth, width, web, flange = shape.sizes
        lateral = lateral_stress(
            table, length / width, (depth - 2 * flange) * web / (width * flange)
        )
        past_table = length / width > table.lateral[2]
        lateral = np.where(past_table, np.minimum(lateral, _elastic(shape, steel, length)), lateral)
    elif shape.kind in ("L", "FB"):
        lateral = np.minimum(lateral, _elastic(shape, steel, length))
    plates = [local_stress(table, *plate) for plate in shape.plates]
    # Curves that a user has changed may cross zero, which must fail rather than change a sign.
    return Buckling(
        slenderness,
        np.maximum(column_stress(table, slenderness), 1e-3),
        np.maximum(lateral, 1e-3),
        max(min(plates, default=table.normal_mpa), 1e-3),
        np.pi**2 * steel.e_mpa / slenderness**2,
        past_table,
    )


def _elastic(shape: Shape, steel: Steel, length: Floats) -> Floats:
    """The stress at the elastic critical moment under uniform bending, over the safety factor."""
    turn, about_y, about_z = shape.principal
    across = (-np.sin(turn), np.cos(turn)) if about_y >= about_z else (np.cos(turn), np.sin(turn))
    fibre = float(np.min(shape.reach(*np.array(across)[:, None])))
    wave = (np.pi / length) ** 2 * steel.e_mpa
    moment = np.sqrt(wave * min(about_y, about_z) * (steel.g_mpa * shape.j + wave * shape.warping))
    stress: Floats = moment * fibre / max(about_y, about_z) / ELASTIC_SAFETY
    return stress

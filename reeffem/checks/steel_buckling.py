"""Long-term allowable stresses of steel after local and lateral buckling."""

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.sections.materials import Steel
from reeffem.sections.shape import Shape
from reeffem.standard.steel import ELASTIC_SAFETY, lateral_stress, local_stress

# Curves that a user has changed may cross zero, which must fail rather than change a sign.
LEAST_STRESS_MPA = 1e-3


def local_buckling_stress(shape: Shape, steel: Steel) -> float:
    """That of the weakest plate."""
    plates = [local_stress(steel.table, *plate) for plate in shape.plates]
    return max(min(plates, default=steel.table.normal_mpa), LEAST_STRESS_MPA)


def lateral_buckling_stress(shape: Shape, steel: Steel, length_mm: Floats) -> tuple[Floats, Bools]:
    """For strong-axis bending of an open shape, and where the length is past the table's line."""
    table, elastic = steel.table, _elastic(shape, steel, length_mm)
    if shape.kind in ("H", "C"):
        depth, width, web, flange = shape.sizes
        web_over_flange = (depth - 2 * flange) * web / (width * flange)
        stress = lateral_stress(table, length_mm / width, web_over_flange)
        past_table = length_mm / width > table.lateral[2]
        stress = np.where(past_table, np.minimum(stress, elastic), stress)
    else:
        stress, past_table = np.minimum(table.normal_mpa, elastic), np.zeros(len(elastic), bool)
    return np.maximum(stress, LEAST_STRESS_MPA), past_table


def _elastic(shape: Shape, steel: Steel, length: Floats) -> Floats:
    """The stress at the elastic critical moment under uniform bending, over the safety factor."""
    strong, weak = shape.bending_axes
    wave = (np.pi / length) ** 2 * steel.e_mpa
    moment = np.sqrt(wave * weak.inertia * (steel.g_mpa * shape.j + wave * shape.warping))
    stress: Floats = moment / max(strong.moduli) / ELASTIC_SAFETY
    return stress

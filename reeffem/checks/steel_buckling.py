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
    table, modulus = steel.table, max(shape.bending_axes[0].moduli)
    elastic = critical_moment(shape, steel, length_mm) * 1e6 / modulus / ELASTIC_SAFETY
    if shape.kind in ("H", "C"):
        depth, width, web, flange = shape.sizes
        web_over_flange = (depth - 2 * flange) * web / (width * flange)
        stress = lateral_stress(table, length_mm / width, web_over_flange)
        past_table = length_mm / width > table.lateral[2]
        stress = np.where(past_table, np.minimum(stress, elastic), stress)
    else:
        stress, past_table = np.minimum(table.normal_mpa, elastic), np.zeros(len(elastic), bool)
    return np.maximum(stress, LEAST_STRESS_MPA), past_table


def critical_moment(shape: Shape, steel: Steel, length_mm: Floats) -> Floats:
    """Mcr in kN·m, under uniform bending between ends that cannot twist."""
    weak_inertia, wave = shape.bending_axes[1].inertia, (np.pi / length_mm) ** 2 * steel.e_mpa
    torsion = steel.g_mpa * shape.j + wave * shape.warping
    moment: Floats = np.sqrt(wave * weak_inertia * torsion) / 1e6
    return moment

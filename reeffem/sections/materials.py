"""Materials with every table value settled."""

from dataclasses import dataclass

from reeffem.standard.concrete import ConcreteTable
from reeffem.standard.steel import SteelTable


@dataclass(frozen=True)
class Material:
    """What the frame needs to know."""

    name: str
    unit_weight_kn_m3: float
    e_mpa: float
    g_mpa: float


@dataclass(frozen=True)
class Concrete(Material):
    """Concrete of one strength."""

    fck_mpa: float
    modular_ratio: float
    cast_on_site: bool
    table: ConcreteTable


@dataclass(frozen=True)
class Steel(Material):
    """Structural steel of one grade. `any_thickness` means the user vouches for the stresses."""

    grade: str
    table: SteelTable
    any_thickness: bool

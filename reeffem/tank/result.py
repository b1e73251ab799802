"""What the results of both tests have in common."""

from dataclasses import dataclass
from typing import Any

from reeffem.tank.setup import Setup
from reeffem.text import Text

USUAL_COEFFICIENTS = (0.1, 100.0)
SYNTHETIC = Text("SYNTHETIC RECORDS: not measurements")


@dataclass(frozen=True)
class Reduction:
    """What a test's result rests on: the setup, its corrections, and the doubts about it."""

    setup: Setup
    synthetic: bool
    corrections: tuple[str, ...]
    unchecked_limits: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def hydro(self) -> dict[str, Any]:
        """This test's keys of a model's [hydro] table, at full size if the scale is known."""
        return {
            "area_m2": rounded(self.setup.full_size(self.setup.area_m2, 2)),
            "width_m": rounded(self.setup.full_size(self.setup.width_m, 1)),
        }


def rounded(value: float) -> float:
    """Six figures: more than a tank can measure, and few enough to read."""
    return float(f"{value:.6g}")


def unit_warnings(name: str, coefficient: float) -> list[Text]:
    """A warning where a coefficient is so far out that a unit is probably wrong."""
    least, greatest = USUAL_COEFFICIENTS
    if least <= coefficient <= greatest:
        return []
    warning = Text(
        "{name} of {value:.3g} is implausible. Check the units, and that A is the model's."
    )
    return [warning.format(name=name, value=coefficient)]

"""What the results of both tests have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reeffem.errors import InputError
from reeffem.tank.setup import Setup

USUAL_COEFFICIENTS = (0.1, 100.0)


@dataclass(frozen=True)
class Reduction:
    """How a result was come by."""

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


def as_paths(files: Sequence[str | Path], needed: bool) -> list[Path]:
    """The files of one test."""
    if isinstance(files, str | Path):
        return [Path(files)]
    if needed and not files:
        raise InputError("there is no record", "Give at least one file.")
    return [Path(each) for each in files]


def implausible(name: str, value: float) -> list[str]:
    """A warning where a coefficient is so far out that a unit is probably wrong."""
    if USUAL_COEFFICIENTS[0] <= value <= USUAL_COEFFICIENTS[1]:
        return []
    return [f"{name} of {value:.3g} is implausible. Check the units, and that A is the model's."]

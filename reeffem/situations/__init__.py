"""Each stage of a reef's life: its load states, its sections and its factors.

A situation is a module here with `check(calculation) -> Outcome`, and a line in `_ASKED_FOR`.
"""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Protocol

from reeffem.situations.calculation import Calculation, Outcome

TALL_REEF_M = 20.0


class Situation(Protocol):
    """What each module offers."""

    def check(self, calculation: Calculation) -> Outcome:
        """Its cases and other records. Warnings and doubts go to the calculation."""


def _in_wind(calculation: Calculation) -> bool:
    model = calculation.model
    tall = bool(model.site) and calculation.footing.height > TALL_REEF_M
    return not model.only_load_cases and (bool(model.wind) or tall)


_ASKED_FOR: dict[str, Callable[[Calculation], object]] = {
    "landing": lambda calculation: not calculation.model.only_load_cases,
    "lifting": lambda calculation: (
        calculation.model.lifting and not calculation.model.only_load_cases
    ),
    "wind": _in_wind,
    "service": lambda calculation: calculation.model.site and not calculation.model.only_load_cases,
    "custom": lambda calculation: calculation.model.load_cases,
}


def situations(calculation: Calculation) -> Iterator[tuple[str, Situation]]:
    """Those that the model asks for. The rest are never imported, so a plain check starts soon."""
    for name, asked_for in _ASKED_FOR.items():
        if asked_for(calculation):
            yield name, import_module(f"{__name__}.{name}")

"""Each stage of a reef's life: its load states, its sections and its factors.

A situation is a module here with `check(calculation) -> Outcome`, and a line in `_ASKED_FOR`.
"""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Protocol

from reeffem.errors import ReefError
from reeffem.geometry.hull import hull_corners
from reeffem.reef.footing import vertical_extent
from reeffem.reef.reef import require_one_piece
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.text import Text

TALL_REEF_M = 20.0


class Situation(Protocol):
    """What each module offers."""

    def check(self, calculation: Calculation) -> Outcome:
        """Its cases and other records. Warnings and doubts go to the calculation."""


def _stands_tall(calculation: Calculation) -> bool:
    """A frame that exists only on the user's supports is a reef if it could stand without them."""
    reef, (underside, top) = calculation.reef, vertical_extent(calculation.reef)
    if top - underside <= TALL_REEF_M:
        return False
    base = hull_corners(reef.skeleton.xyz[calculation.footing.feet])
    return not reef.model.only_load_cases or (len(base) > 2 and not reef.skeleton.part.any())


_ASKED_FOR: dict[str, Callable[[Calculation], object]] = {
    "landing": lambda calculation: not calculation.model.only_load_cases,
    "lifting": lambda calculation: calculation.model.lifting,
    "wind": lambda calculation: calculation.model.wind or _stands_tall(calculation),
    "service": lambda calculation: calculation.model.site,
    "custom": lambda calculation: calculation.model.load_cases,
}


def outcomes(calculation: Calculation) -> Iterator[Outcome]:
    """Of those that the model asks for. The rest are never imported, so a check starts soon."""
    for name, asked_for in _ASKED_FOR.items():
        if asked_for(calculation):
            situation: Situation = import_module(f"{__name__}.{name}")
            if calculation.model.only_load_cases and name != "custom":
                yield _beside_load_cases(situation, calculation)
            else:
                yield situation.check(calculation)


def _beside_load_cases(situation: Situation, calculation: Calculation) -> Outcome:
    """A frame that needs its own supports still gets its load cases checked."""
    try:
        require_one_piece(calculation.reef.skeleton)
        return situation.check(calculation)
    except ReefError as error:
        doubt = Text("A check beside the load cases could not be run: {error}")
        calculation.doubt([doubt.format(error=error.message)])
        return Outcome()

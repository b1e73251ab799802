"""How much of a result is wanted. The verdict is the same for all."""

from enum import Enum, auto


class Detail(Enum):
    """Less detail is quicker."""

    # Enough to rank designs: no safe speed, and no buckling where a check has already failed.
    VERDICT = auto()
    # Every case's utilisation and safe speed, but not its members or the years to first failure.
    SUMMARY = auto()
    FULL = auto()

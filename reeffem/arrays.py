"""Names for the NumPy array types in use, and two small operations on them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]

_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product along the last axis. `np.cross` is slow on small arrays."""
    return a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)


def sum_by(labels: Ints, values: Floats | Bools, count: int = 0) -> Floats:
    """The values added up by label, for at least `count` labels."""
    return np.asarray(np.bincount(labels, values, count), dtype=float)

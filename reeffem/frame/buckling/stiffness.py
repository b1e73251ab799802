"""The frame's stiffness for buckling, and its Cholesky factor.

The solver's interface gives displacements only, so these matrices are put together here.
"""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, sum_by
from reeffem.frame.elements import BENDING, EIY, Frame
from reeffem.reef.reef import Reef
from reeffem.sections.materials import Concrete

# Cracking leaves concrete this share of its gross EI.
CRACKED_SHARE = 0.5

# Up to this many freedoms, plain NumPy is quicker than importing SciPy.
_MOST_DENSE = 400


def cracked_frame(reef: Reef, frame: Frame) -> Frame:
    """The frame with its concrete softened in bending."""
    concrete = reef.per_element(lambda section: isinstance(section.material, Concrete)) > 0
    rigidity, stiffness = frame.rigidity.copy(), frame.stiffness.copy()
    rigidity[concrete, EIY:] *= CRACKED_SHARE
    stiffness[concrete, BENDING] *= CRACKED_SHARE
    return replace(frame, rigidity=rigidity, stiffness=stiffness)


class Cholesky:
    """L·Lᵀ of element matrices (element, 12, 12) summed over the freedoms that are not `fixed`.

    Raises `np.linalg.LinAlgError` unless that sum is positive definite.
    """

    def __init__(self, frame: Frame, matrices: Floats, fixed: Bools) -> None:
        self._dense = np.count_nonzero(~fixed) <= _MOST_DENSE
        order = np.arange(fixed.size) if self._dense else _narrow_order(frame)
        self._free, self.freedoms = order[~fixed.ravel()[order]], fixed.size
        self.size = size = len(self._free)
        place = np.full(fixed.size, -1)
        place[self._free] = np.arange(size)
        places = place[frame.freedoms]
        row, column = np.broadcast_arrays(places[:, :, None], places[:, None])
        lower = (row >= column) & (column >= 0)
        row, column, values = row[lower], column[lower], matrices[lower]
        if self._dense:
            matrix = sum_by(row * size + column, values, size * size).reshape(size, size)
            self._factor = np.linalg.inv(np.linalg.cholesky(matrix))
        else:
            from scipy.linalg import cholesky_banded

            width = int((row - column).max()) + 1
            band = sum_by(column * width + row - column, values, size * width).reshape(size, width)
            self._factor = cholesky_banded(band.T, True, lower=True, check_finite=False)

    def forward(self, loads: Floats) -> Floats:
        """L⁻¹ times loads (freedom, column)."""
        return self._solve(loads[self._free], transposed=False)

    def backward(self, amounts: Floats) -> Floats:
        """L⁻ᵀ times (`size`, column), as displacements (freedom, column)."""
        moved = np.zeros((self.freedoms, amounts.shape[1]))
        moved[self._free] = self._solve(amounts, transposed=True)
        return moved

    def _solve(self, columns: Floats, transposed: bool) -> Floats:
        if self._dense:
            return (self._factor.T if transposed else self._factor) @ columns
        if not columns.size:
            # SciPy's wrapper corrupts the heap on an empty right-hand side.
            return columns
        from scipy.linalg.lapack import dtbtrs

        solved, _ = dtbtrs(self._factor, columns, uplo="L", trans="T" if transposed else "N")
        return np.asarray(solved)


def _narrow_order(frame: Frame) -> Ints:
    """The freedoms in an order that keeps the band narrow."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    ends, count = frame.skeleton.ends, len(frame.skeleton.xyz)
    links = csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(count, count))
    nodes = reverse_cuthill_mckee(links).astype(np.intp)
    return (6 * nodes[:, None] + np.arange(6)).ravel()

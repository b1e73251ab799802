"""Find the states of a situation that are near buckling."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.errors import SolverError
from reeffem.frame import internal_forces
from reeffem.frame.buckling import GREATEST_FACTOR
from reeffem.frame.buckling.records import BucklingEffects, BucklingMode
from reeffem.frame.buckling.screen import cannot_buckle
from reeffem.frame.buckling.stiffness import cracked_frame
from reeffem.frame.elements import EIY
from reeffem.frame.state import LoadStates
from reeffem.reef.reef import Reef
from reeffem.text import Text

if TYPE_CHECKING:
    from reeffem.frame.buckling.modes import BucklingProblem

_MOST_MODES = 96
# Less compression than this share of the greatest force is round-off.
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class NearBuckling:
    """The states that have modes, by their numbers, with their effects and the lowest mode."""

    numbers: list[int]
    effects: BucklingEffects
    lowest: BucklingMode


class BucklingSearch:
    """SciPy is imported only once a state has failed the screen."""

    def __init__(self, reef: Reef, states: LoadStates) -> None:
        self._reef, self._states = reef, states
        self._frame = cracked_frame(reef, states.basis.frame)
        self._compression = states.basis.greatest_compression(states.combinations)

    @property
    def severity(self) -> Floats:
        """Each state's greatest compression over a member's own Euler load, but for a constant."""
        slender = self._reef.bracing.unbraced_lengths**2 / self._frame.rigidity[:, EIY:].min(axis=1)
        severity: Floats = (self._compression * slender).max(axis=1)
        return severity

    def without_mirror_images(self, numbers: list[int], ratios: Floats) -> list[int]:
        """One of each set of states that a symmetry of the reef turns into each other.

        They are known by their `ratios`, and by sums over all the members of force over rigidity.
        """
        basis, frame = self._states.basis, self._frame
        flexibility = frame.skeleton.length[:, None] / frame.rigidity[:, EIY:]
        compression = self._compression[numbers]
        sums = [compression @ flexibility, compression**2 @ flexibility, ratios[numbers, None]]
        torques = self._states.combinations[numbers] @ basis.end_forces[internal_forces.TORQUE]
        sums.append(torques**2 @ flexibility)
        marks = np.hstack(sums)
        marks = (marks / np.maximum(marks.max(axis=0, initial=0), 1e-300)).round(7)
        return [numbers[first] for first in sorted(np.unique(marks, axis=0, return_index=True)[1])]

    def clear(self, scale: Floats) -> Bools:
        """Which states surely have no mode that matters, with their loads that many times over."""
        states = self._states
        envelope = GREATEST_FACTOR * (self._compression * scale[:, None]).max(axis=0)
        clear = cannot_buckle(self._frame, states.basis, envelope, states.restraints)
        loads = np.abs(states.combinations) @ states.basis.magnitudes
        unloaded: Bools = self._compression.max(axis=1) <= _ROUND_OFF * loads
        return clear | unloaded

    def analyse(self, numbers: Sequence[int], first_mode_only: bool) -> NearBuckling | None:
        """Those states' modes. With the first alone, the members' effects are a lower bound."""
        from scipy.sparse.linalg import ArpackError

        from reeffem.frame.buckling.effects import buckling_effects
        from reeffem.frame.buckling.shapes import GAUSS_POINTS

        states, found, lowest = self._states, {}, None
        for number in numbers:
            combined = states.basis.combine(states.combinations[[number]], slice(None))[:, 0]
            forces = internal_forces.polynomials(combined, self._frame.skeleton.length)
            axial = internal_forces.on_grid(forces, GAUSS_POINTS)[internal_forces.AXIAL].T
            restraints = states.restraints[number] if states.restraints else None
            try:
                modes = self._problem.modes(
                    axial, restraints, 1 if first_mode_only else _MOST_MODES
                )
            except (ArpackError, np.linalg.LinAlgError):
                raise BucklingNotFound(
                    Text("the frame's buckling could not be worked out"),
                    Text(
                        "Look for a near-mechanism, very short members, or sizes in the wrong unit."
                    ),
                ) from None
            if not len(modes.load_ratios):
                continue
            bound_the_rest = not (modes.complete or first_mode_only)
            found[number] = buckling_effects(self._reef, self._frame, forces, modes, bound_the_rest)
            factor = 1 / float(modes.load_ratios[0])
            if lowest is None or factor < lowest.factor * (1 - 1e-8):
                name, up = states.names[number], restraints.up if restraints else np.eye(3)[2]
                lowest = BucklingMode(
                    factor, name, up, self._frame, modes.nodal[0], modes.shapes[0]
                )
        if lowest is None:
            return None
        return NearBuckling(list(found), BucklingEffects.of_states(list(found.values())), lowest)

    @cached_property
    def _problem(self) -> "BucklingProblem":
        from reeffem.frame.buckling.modes import BucklingProblem

        return BucklingProblem(self._frame, self._states.basis)


class BucklingNotFound(SolverError):
    """The eigenvalue problem could not be solved, so buckling is unchecked."""

"""Find the states of a situation that are near buckling."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.errors import SolverError
from reeffem.frame import internal_forces
from reeffem.frame.body import UP
from reeffem.frame.buckling import GREATEST_FACTOR
from reeffem.frame.buckling.records import BucklingEffects, BucklingMode
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.buckling.screen import cannot_buckle
from reeffem.frame.buckling.stiffness import cracked_frame
from reeffem.frame.elements import EIY
from reeffem.frame.internal_forces import AXIAL
from reeffem.frame.state import LoadStates
from reeffem.reef.reef import Reef
from reeffem.text import Text

if TYPE_CHECKING:
    from reeffem.frame.buckling.modes import BucklingProblem

_MOST_MODES = 96
# A member is a slender brace if it could not take this share of the greatest compression more.
_BRACING_SHARE = 0.02
# Less compression than this share of the greatest force is round-off.
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class NearBuckling:
    """The states that have modes or slender braces, by number, with the lowest mode if any."""

    numbers: list[int]
    effects: BucklingEffects
    lowest: BucklingMode | None


class BucklingSearch:
    """SciPy is imported only once a state has failed the screen."""

    def __init__(self, reef: Reef, states: LoadStates) -> None:
        self._reef, self._states = reef, states
        self._frame = cracked_frame(reef, states.basis.frame)
        self._compression = states.basis.greatest_compression(states.combinations)
        lengths = reef.bracing.unbraced_lengths
        self._euler_loads = np.pi**2 * self._frame.rigidity[:, EIY:].min(axis=1) / lengths**2

    @property
    def severity(self) -> Floats:
        """Each state's greatest compression over a member's own Euler load."""
        severity: Floats = (self._compression / self._euler_loads).max(axis=1)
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
        compression = self._compression * scale[:, None]
        envelope = GREATEST_FACTOR * compression.max(axis=0)
        clear = cannot_buckle(self._frame, states.basis, envelope, states.restraints)
        clear = clear & ~self._slender_braces(compression).any(axis=1)
        loads = np.abs(states.combinations) @ states.basis.magnitudes
        unloaded: Bools = self._compression.max(axis=1) <= _ROUND_OFF * loads
        return clear | unloaded

    def analyse(self, numbers: Sequence[int], first_mode_only: bool) -> NearBuckling | None:
        """Those states' modes. With the first alone, the members' effects are a lower bound."""
        with _solving():
            found = {number: self._analyse(number, first_mode_only) for number in numbers}
        near = {number: effects for number, (effects, _) in found.items() if effects.any}
        if not near:
            return None
        # Of mirror images, the first.
        modes = [mode for _, mode in found.values() if mode]
        lowest = min(modes, key=lambda mode: float(f"{mode.factor:.7g}"), default=None)
        return NearBuckling(list(near), BucklingEffects.of_states(list(near.values())), lowest)

    def twisting_ratios(self, numbers: Sequence[int], negligible: Floats) -> list[float]:
        """Those states' loads over the loads at which the frame buckles, with its twist let in."""
        from reeffem.frame.buckling.shapes import GAUSS_POINTS
        from reeffem.frame.buckling.twisting import TwistingProblem

        problem, ratios = TwistingProblem(self._reef, self._frame, self._states.basis), []
        with _solving():
            for number, least in zip(numbers, negligible.tolist(), strict=True):
                forces = internal_forces.on_grid(self._forces(number), GAUSS_POINTS)
                ratios.append(problem.load_ratio(forces, self._restraints(number), least))
        return ratios

    def _forces(self, number: int) -> Floats:
        combined = self._states.basis.combine(self._states.combinations[[number]], slice(None))
        return internal_forces.polynomials(combined[:, 0], self._frame.skeleton.length)

    def _restraints(self, number: int) -> Restraints | None:
        return self._states.restraints[number] if self._states.restraints else None

    def _analyse(
        self, number: int, first_mode_only: bool
    ) -> tuple[BucklingEffects, BucklingMode | None]:
        from reeffem.frame.buckling.effects import buckling_effects
        from reeffem.frame.buckling.shapes import GAUSS_POINTS

        states, frame = self._states, self._frame
        forces, restraints = self._forces(number), self._restraints(number)
        axial = internal_forces.on_grid(forces, GAUSS_POINTS)[AXIAL].T
        modes = self._problem.modes(axial, restraints, 1 if first_mode_only else _MOST_MODES)
        bound_the_rest = not (modes.complete or first_mode_only)
        effects = buckling_effects(self._reef, frame, forces, modes, bound_the_rest)

        braces = np.flatnonzero(self._slender_braces(self._compression[number]))
        if len(braces) and not first_mode_only:
            compression = np.maximum(-axial.mean(axis=1), 0)
            holding = self._problem.bracing_forces(braces, compression, restraints)
            effects.bowed[AXIAL, braces] = np.maximum(effects.bowed[AXIAL, braces], holding)
        if not len(modes.load_ratios):
            return effects, None
        factor, up = 1 / float(modes.load_ratios[0]), restraints.up if restraints else UP
        return effects, BucklingMode(
            factor, states.names[number], up, frame, modes.nodal[0], modes.shapes[0]
        )

    def _slender_braces(self, compression: Floats) -> Bools:
        """The elements (last axis) that might buckle under the force of holding columns in line."""
        slender: Bools = (
            compression + _BRACING_SHARE * compression.max(axis=-1, keepdims=True)
            > self._euler_loads
        )
        return slender

    @cached_property
    def _problem(self) -> "BucklingProblem":
        from reeffem.frame.buckling.modes import BucklingProblem

        return BucklingProblem(self._frame, self._states.basis)


class BucklingNotFound(SolverError):
    """The eigenvalue problem could not be solved, so buckling is unchecked."""


@contextmanager
def _solving() -> Iterator[None]:
    from scipy.sparse.linalg import ArpackError

    try:
        yield
    except (ArpackError, np.linalg.LinAlgError):
        raise BucklingNotFound(
            Text("the frame's buckling could not be worked out"),
            Text("Look for a near-mechanism, very short members, or sizes in the wrong unit."),
        ) from None

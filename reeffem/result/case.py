"""The result of one load case, which may cover many load states."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame.buckling.records import BucklingMode
from reeffem.frame.state import State
from reeffem.impact import Fall
from reeffem.reef.reef import Reef
from reeffem.result.check import Check, Finding
from reeffem.result.sea import Flow

SituationName: TypeAlias = Literal["landing", "lifting", "service", "wind", "custom"]


@dataclass(frozen=True)
class MemberResult:
    """A member's envelope. `axial_kn` is least and greatest; other forces are magnitudes.

    `utilisation` is None where the member could not be checked in full and nothing in it fails.
    """

    section: str
    axial_kn: tuple[float, float]
    shear_y_kn: float
    shear_z_kn: float
    torsion_knm: float
    moment_y_knm: float
    moment_z_knm: float
    utilisation: float | None
    checks: Mapping[str, Check]

    @property
    def governing(self) -> Check | None:
        """Its check with the greatest ratio."""
        return max(self.checks.values(), key=lambda check: check.ratio, default=None)


@dataclass(frozen=True)
class Impact:
    """The landing of a case's governing state, and the speed that all its states survive.

    `reaction_kn` is k times the real weight, and `frame_load_kn` k times the centre-line weight.
    In a state with `own_inertia` each part carries its own. Where the reef starts to turn, the
    reaction and all that follows from it are an `upper_bound`.
    """

    k: float
    penetration_m: float
    reaction_kn: float
    safe_velocity_m_s: float | None
    frame_load_kn: float
    velocity_m_s: float
    subgrade_kn_m2: float
    area_m2: float
    drag_coefficient: float
    added_mass_t: float
    tilt_deg: float
    azimuth_deg: float
    own_inertia: bool
    upper_bound: bool


@dataclass(frozen=True)
class StateResult:
    """One attitude, sling arrangement or heading within a case."""

    name: str
    utilisation: float
    tilt_deg: float | None = None
    azimuth_deg: float | None = None
    k: float | None = None
    upper_bound: bool | None = None


@dataclass(frozen=True, eq=False)
class Solution:
    """What pictures and exports are made from. It is not part of the public interface."""

    reef: Reef
    state: State
    falls: tuple[Fall, ...] = ()
    buckling: BucklingMode | None = None
    worst_of_each_rule: Callable[[], list[Check]] = list

    def displacements(self) -> Floats:
        """Each node's six, in the governing state."""
        return self.state.displacements(np.flatnonzero(self.reef.spans.is_joint))


@dataclass(frozen=True, eq=False)
class CaseResult:
    """Members' envelopes over all `states`, with the rest taken from the governing `state`.

    `buckling_factor` is the frame's least elastic critical factor in any state, if below 10.
    `slope_deg` is the bed's slope under a service case's states.
    """

    name: str
    situation: SituationName
    utilisation: float
    governing: Finding | None
    state: str
    states: tuple[StateResult, ...] = field(default=(), repr=False)
    members: Mapping[str, MemberResult] = field(default_factory=dict, repr=False)
    reactions: Mapping[str, tuple[float, ...]] = field(default_factory=dict, repr=False)
    displacements: Mapping[str, tuple[float, ...]] = field(default_factory=dict, repr=False)
    rusted_through: Finding | None = None
    impact: Impact | None = None
    slings_kn: Mapping[str, float] | None = None
    flow: Flow | None = field(default=None, repr=False)
    slope_deg: float = 0.0
    buckling_factor: float | None = None
    _solution: Solution | None = field(default=None, repr=False)

    @property
    def on_bed(self) -> bool:
        """Whether the seabed is what holds the reef."""
        return self.situation in ("landing", "service")

    @property
    def passes(self) -> bool:
        """Whether no check in it fails."""
        return self.governing is None or self.governing.check.passes

"""Records of the reef's life on the bed, with the values that a reviewer follows by hand."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from reeffem.result.check import Check

FlowMethod: TypeAlias = Literal["tested", "estimate", "morison", "surf", "hemisphere"]


@dataclass(frozen=True)
class Layer:
    """One layer's flow at `z_m` over the bed. An estimate's coefficients are means by area."""

    z_m: float
    area_m2: float
    ua_m_s: float
    uc_m_s: float
    cds: float
    force_kn: float
    vm_m_s: float | None = None
    ru: float | None = None
    kc: float | None = None
    cfmax: float | None = None
    inertia_volume_m3: float | None = None


@dataclass(frozen=True)
class Flow:
    """Waves and current at one tide, running towards one heading.

    The last three are the site's own, except in a milder sea. In a stack, `layers` are those of
    one tier and all above it.
    """

    method: FlowMethod
    depth_m: float
    heading_deg: float
    wavelength_m: float
    reference_height_m: float
    velocity_ratio: float
    tpp_s: float
    layers: tuple[Layer, ...]
    force_kn: float
    lift_kn: float
    towing_kn: float
    wave_height_m: float
    offshore_wave_height_m: float | None
    current_m_s: float


@dataclass(frozen=True)
class Stability:
    """The least safety factors, of which only the `required` ones enter the verdict.

    `checks` and `flows` have an entry for each of sliding and overturning, at its worst heading.
    They are for the design sea. `milder_sea` has the same where a lesser wave or current, at a step
    of the force formula, gives more force.
    """

    checks: Mapping[str, Check]
    flows: Mapping[str, Flow]
    required: tuple[str, ...]
    milder_sea: "Stability | None" = None

    @property
    def sliding(self) -> float:
        """The safety factor against sliding."""
        return self.checks["sliding"].limit

    @property
    def overturning(self) -> float:
        """The safety factor against overturning."""
        return self.checks["overturning"].limit

    @property
    def force_kn(self) -> float:
        """The horizontal force at the worst heading for sliding."""
        return self.checks["sliding"].values["F"]

    @property
    def required_checks(self) -> list[Check]:
        """Those that enter the verdict: the design sea's, and a milder sea's where it is worse."""
        own = [self.checks[name] for name in self.required]
        milder = self.milder_sea.required_checks if self.milder_sea else []
        return own + [each for each in milder if each.limit < self.checks[each.name].limit]

    @property
    def passes(self) -> bool:
        """Whether every required factor is met."""
        return all(check.passes for check in self.required_checks)


@dataclass(frozen=True)
class SectionLoss:
    """What one section loses at one rate. `left` is None where it rusts through."""

    section: str
    as_built: str
    left: str | None
    rate_mm_year: float
    loss_mm: float
    area_left: float | None
    years_to_rust_through: float | None


@dataclass(frozen=True)
class Corrosion:
    """The steel at the end of its life. The years are None where nothing corrodes."""

    life_years: float
    sections: tuple[SectionLoss, ...]
    years_to_first_failure: float | None


@dataclass(frozen=True)
class Fatigue:
    """Miner's sum in the worst member, with its stress range in each sea state."""

    member: str
    check: Check
    stress_ranges_mpa: tuple[float, ...]

    @property
    def damage(self) -> float:
        """Miner's sum over the design life."""
        return self.check.demand

    @property
    def passes(self) -> bool:
        """Whether that is 1 or less."""
        return self.check.passes

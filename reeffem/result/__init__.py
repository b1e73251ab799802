"""Frozen records of what was found. Every output is made from these."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from reeffem.model.schema import Model
from reeffem.result.case import CaseResult
from reeffem.result.check import Finding
from reeffem.result.sea import Corrosion, Fatigue, Stability
from reeffem.standard.standing import Standing
from reeffem.text import Text

Verdict: TypeAlias = Literal["pass", "fail", "incomplete"]

RESULT_FORMAT = 1


@dataclass(frozen=True)
class ReefQuantities:
    """The reef as built. `frame_weight_kn` is what its centre lines carry."""

    volume_m3: float
    weight_kn: float
    submerged_weight_kn: float
    frame_weight_kn: float
    centroid_m: tuple[float, ...]
    height_m: float


@dataclass(frozen=True)
class Departure:
    """An input that is less severe than `standard`. With `standing` D, that is our own default."""

    key: str
    value: float | tuple[float, ...] | tuple[str, ...]
    standard: float | tuple[float, ...] | tuple[str, ...]
    standing: Standing


@dataclass(frozen=True, eq=False)
class Result:
    """Everything that `reeffem.check` found.

    `unchecked` says what could not be checked, and whatever else could hide a failure.
    `standard_asks` names the checks that the standard wants of such a reef.
    """

    model: Model = field(repr=False)
    kind: str
    reef: ReefQuantities
    cases: tuple[CaseResult, ...]
    warnings: tuple[Text, ...]
    unchecked: tuple[Text, ...]
    standard_asks: tuple[str, ...] = field(repr=False)
    departures: tuple[Departure, ...] = ()
    detailing: tuple[Finding, ...] = ()
    stability: Stability | None = None
    corrosion: Corrosion | None = None
    fatigue: Fatigue | None = None

    @property
    def format(self) -> int:
        """The version of the result's layout."""
        return RESULT_FORMAT

    @property
    def name(self) -> str:
        """The model's name."""
        return self.model.name

    @property
    def verdict(self) -> Verdict:
        """`incomplete` when nothing fails but something could not be checked."""
        if self.failures:
            return "fail"
        return "incomplete" if self.unchecked else "pass"

    @property
    def covers(self) -> tuple[str, ...]:
        """What the verdict is for: the situations that ran, then stability and fatigue."""
        others = [name for name in ("stability", "fatigue") if getattr(self, name)]
        return tuple(dict.fromkeys([*(case.situation for case in self.cases), *others]))

    @property
    def not_run(self) -> tuple[str, ...]:
        """What the standard asks for and the verdict does not cover."""
        return tuple(name for name in self.standard_asks if name not in self.covers)

    @property
    def utilisation(self) -> float:
        """The greatest of the cases. Detailing, stability and fatigue stand apart from it."""
        return max((case.utilisation for case in self.cases), default=0.0)

    @property
    def failures(self) -> tuple[Finding, ...]:
        """What rusts through, each failing case's governing check, then the other checks."""
        rusted = [case.rusted_through for case in self.cases if case.rusted_through]
        cases = sorted(self._of_cases(), key=lambda finding: -finding.check.ratio)
        stressed = [each for each in cases if each.check.name != "corrosion"]
        return tuple(
            each for each in (*rusted, *stressed, *self._others()) if not each.check.passes
        )

    @property
    def governing(self) -> Finding | None:
        """The first failure, or else the check that sets the utilisation."""
        closest = list(self._of_cases()) or list(self._others())
        return next(
            iter(self.failures), max(closest, key=lambda each: each.check.ratio, default=None)
        )

    @property
    def safe_velocity_m_s(self) -> float | None:
        """The lowering speed that every landing case survives, if there is one."""
        speeds = [case.impact.safe_velocity_m_s for case in self.cases if case.impact]
        return None if None in speeds else min(filter(None, speeds), default=None)

    def case(self, name: str) -> CaseResult:
        """The case with that name."""
        return {case.name: case for case in self.cases}[name]

    def _of_cases(self) -> Iterator[Finding]:
        return (case.governing for case in self.cases if case.governing)

    def _others(self) -> Iterator[Finding]:
        if self.stability:
            yield from (Finding("stability", None, each) for each in self.stability.required_checks)
        if self.fatigue:
            yield Finding("fatigue", self.fatigue.member, self.fatigue.check)
        yield from self.detailing

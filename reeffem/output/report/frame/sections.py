"""Each section: how much of it there is, what corrosion leaves, and its worst checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.status import Status, status
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.result.check import Check, Finding
from reeffem.sections.section import Section

MOST_WORKED = 8


@dataclass(frozen=True)
class SectionPage:
    """`worst` has each rule at its greatest over all members and cases."""

    built: Section
    corroded: list[Section]
    count: int
    length_m: float
    lateral_lengths_m: list[float]
    worst: list[Finding]
    unchecked: bool
    worked: bool

    def status(self, check: Check) -> Status:
        """A section that is not checked in full can fail, but never pass."""
        return "incomplete" if self.unchecked and check.passes else status(check)

    @property
    def volume_m3(self) -> float:
        """On the centre lines."""
        return self.built.shape.area / 1e6 * self.length_m

    @property
    def weight_kn(self) -> float:
        """On the centre lines."""
        return self.volume_m3 * self.built.material.unit_weight_kn_m3

    @property
    def bar_counts(self) -> list[tuple[int, float]]:
        """How many main bars there are of each diameter."""
        bars = self.built.bars
        sizes, counts = np.unique(bars.diameters.round(1) if bars else [], return_counts=True)
        return list(zip(counts.tolist(), sizes.tolist(), strict=True))

    @property
    def cover_mm(self) -> float | None:
        """The least, to a main bar's surface."""
        return float(self.built.bars.covers(self.built.shape).min()) if self.built.bars else None


def section_pages(pages: Sequence[CasePage]) -> list[SectionPage]:
    """In the order of first use. Only the most utilised are worked line by line."""
    skeleton = pages[0].solution.reef.skeleton
    analysed = [section for page in pages for section in page.solution.reef.sections]
    built = {section.name: section.original for section in reversed(analysed)}
    member_sections = [member.section for member in skeleton.members]
    member_lengths = np.bincount(skeleton.member, skeleton.length)
    worst, unchecked = _worst_by_section(pages), _unchecked_sections(pages)
    ranked = sorted(worst, key=lambda name: -max(each.check.ratio for each in worst[name]))
    return [
        SectionPage(
            built=built[name],
            corroded=_corroded(name, analysed),
            count=member_sections.count(name),
            length_m=float(member_lengths[[each == name for each in member_sections]].sum()),
            lateral_lengths_m=_lateral_lengths(pages[0].solution.reef, built[name]),
            worst=worst.get(name, []),
            unchecked=name in unchecked,
            worked=name in ranked[:MOST_WORKED],
        )
        for name in dict.fromkeys(member_sections)
    ]


def _lateral_lengths(reef: Reef, section: Section) -> list[float]:
    """The least and any greater one, for a steel shape that is open to lateral buckling."""
    if section.poured or not section.shape.is_open:
        return []
    own = reef.per_element(lambda each: each.name == section.name).astype(bool)
    lengths = (reef.lateral_lengths * np.maximum(reef.bracing.length_factors, 1))[own].round(3)
    return sorted({float(lengths.min()), float(lengths.max())})


def _corroded(name: str, analysed: Sequence[Section]) -> list[Section]:
    """One for each different loss. A general section has no outline to take a loss from."""
    by_loss = {
        each.loss_mm: each
        for each in analysed
        if each.name == name and each.loss_mm and each.shape.kind != "general"
    }
    return list(by_loss.values())


def _unchecked_sections(pages: Sequence[CasePage]) -> set[str]:
    members = (member for page in pages for member in page.case.members.values())
    return {member.section for member in members if member.utilisation is None}


def _worst_by_section(pages: Sequence[CasePage]) -> dict[str, list[Finding]]:
    worst: dict[str, dict[str, Finding]] = {}
    for page in pages:
        for section, finding in _findings(page.case):
            by_rule, rule = worst.setdefault(section, {}), finding.check.name
            if rule not in by_rule or _is_worse(finding.check, by_rule[rule].check):
                by_rule[rule] = finding
    return {section: list(by_rule.values()) for section, by_rule in worst.items()}


def _findings(case: CaseResult) -> Iterator[tuple[str, Finding]]:
    """Every check of every member, with the name of its section."""
    # Going first, the case's own governing check wins a tie with its mirror images.
    if (governing := case.governing) and governing.subject:
        member = case.members[governing.subject]
        for check in {**member.checks, governing.check.name: governing.check}.values():
            yield member.section, replace(governing, check=check)
    for id_, member in case.members.items():
        for check in member.checks.values():
            yield member.section, Finding(case.name, id_, check)


def _is_worse(check: Check, than: Check) -> bool:
    """By more than round-off, or by failing."""
    return check.ratio > than.ratio * (1 + 1e-9) or (than.passes and not check.passes)

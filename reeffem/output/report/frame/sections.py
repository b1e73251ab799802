"""Each section: how much of it there is, what corrosion leaves, and its worst checks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.status import Status, status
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
    states = [section for page in pages for section in page.solution.reef.sections]
    built = {section.name: section.as_built or section for section in reversed(states)}
    # A general section has no outline to wear, so nothing is known of what is left.
    worn = [each for each in states if each.loss_mm and each.shape.kind != "general"]
    corroded = {(each.name, each.loss_mm): each for each in worn}
    names = [member.section for member in skeleton.members]
    lengths = np.bincount(skeleton.member, skeleton.length)
    worst, unchecked = _worst(pages)
    worked = sorted(worst, key=lambda name: -max(f.check.ratio for f in worst[name].values()))
    return [
        SectionPage(
            built[name],
            [section for key, section in corroded.items() if key[0] == name],
            names.count(name),
            float(lengths[[each == name for each in names]].sum()),
            list(worst.get(name, {}).values()),
            name in unchecked,
            name in worked[:MOST_WORKED],
        )
        for name in dict.fromkeys(names)
    ]


def _worst(pages: Sequence[CasePage]) -> tuple[dict[str, dict[str, Finding]], set[str]]:
    worst: dict[str, dict[str, Finding]] = {}
    unchecked = set()
    for page in pages:
        case = page.case
        # Going first, the case's own governing check wins a tie with its mirror images.
        if (found := case.governing) and found.subject:
            member = case.members[found.subject]
            for check in (dict(member.checks) | {found.check.name: found.check}).values():
                _keep(worst.setdefault(member.section, {}), replace(found, check=check))
        for name, member in case.members.items():
            unchecked |= {member.section} if member.utilisation is None else set()
            for check in member.checks.values():
                _keep(worst.setdefault(member.section, {}), Finding(case.name, name, check))
    return worst, unchecked


def _keep(worst: dict[str, Finding], new: Finding) -> None:
    held = worst.setdefault(new.check.name, new).check
    if new.check.ratio > held.ratio * (1 + 1e-9) or (held.passes and not new.check.passes):
        worst[new.check.name] = new

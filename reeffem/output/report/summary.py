"""The first page: what governs each situation."""

from collections.abc import Sequence
from dataclasses import dataclass

from reeffem.output.report.cases import CasePage, Status, status
from reeffem.result import Result
from reeffem.result.check import Finding


@dataclass(frozen=True)
class SummaryRow:
    """`anchor` leads to the working. There is no `finding` where nothing could be checked."""

    case: str
    finding: Finding | None
    status: Status
    anchor: str


def summary_rows(result: Result, pages: Sequence[CasePage]) -> list[SummaryRow]:
    """Each case, stability, fatigue, and the detailing rules that fail or else the closest."""
    rows = []
    for page in pages:
        case, anchor = page.case, f"case-{page.number}"
        rows.append(SummaryRow(case.name, case.governing, page.status, anchor))
        if case.rusted_through and case.governing and case.governing.check.name != "corrosion":
            rows.append(_row(case.rusted_through, anchor))
    rows += [
        _row(case.governing, "stability")
        for case in result.cases
        if case.situation == "wind" and case.governing
    ]
    if stability := result.stability:
        for name, check in stability.checks.items():
            mark = status(check) if name in stability.required else "not_required"
            finding = Finding("stability", None, check)
            rows.append(SummaryRow("stability", finding, mark, "stability"))
    if fatigue := result.fatigue:
        rows.append(_row(Finding("fatigue", fatigue.member, fatigue.check), "fatigue"))
    failing = [each for each in result.detailing if not each.check.passes]
    closest = sorted(result.detailing, key=lambda each: -each.check.ratio)[:1]
    return rows + [_row(each, "detailing") for each in failing or closest]


def overall_utilisation(pages: Sequence[CasePage]) -> list[float | None]:
    """Each member's greatest over the cases. Unchecked in one is unchecked, unless it fails."""
    overall = []
    for by_case in zip(*(page.utilisations for page in pages), strict=True):
        worst = max((each for each in by_case if each is not None), default=0.0)
        overall.append(None if None in by_case and worst <= 1 else worst)
    return overall


def most_utilised(pages: Sequence[CasePage]) -> str | None:
    """The member that the summary names for the worst case. Its mirror images tie with it."""
    found = [page.case.governing for page in pages if page.case.governing]
    return max(found, key=lambda each: each.check.ratio).subject if found else None


def _row(finding: Finding, anchor: str) -> SummaryRow:
    return SummaryRow(finding.case, finding, status(finding.check), anchor)

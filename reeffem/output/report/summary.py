"""The table on the first page: what governs each situation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reeffem.output.caveats import lower_in_a_milder_sea
from reeffem.output.report.status import Status, status
from reeffem.result import Result
from reeffem.result.case import CaseResult
from reeffem.result.check import Finding
from reeffem.result.sea import Stability


@dataclass(frozen=True)
class SummaryRow:
    """`anchor` leads to the working. There is no `finding` where nothing could be checked."""

    case: str
    finding: Finding | None
    status: Status
    anchor: str
    upper_bound: bool = False

    @classmethod
    def of(cls, finding: Finding, anchor: str) -> "SummaryRow":
        """A row that passes or fails as its check does."""
        return cls(finding.case, finding, status(finding.check), anchor)


def summary_rows(result: Result) -> list[SummaryRow]:
    """Wind, stability, fatigue and detailing: all but the cases that load members."""
    winds = wind_cases(result)
    rows = [SummaryRow.of(case.governing, "stability") for case in winds if case.governing]
    if result.stability:
        rows += _stability_rows(result.stability)
    if fatigue := result.fatigue:
        rows.append(SummaryRow.of(Finding("fatigue", fatigue.member, fatigue.check), "fatigue"))
    rows += [SummaryRow.of(each, "detailing") for each in _failing_or_closest(result.detailing)]
    return rows


def wind_cases(result: Result) -> list[CaseResult]:
    """They check the reef as a whole, so the report puts them with stability."""
    return [case for case in result.cases if case.situation == "wind"]


def _stability_rows(stability: Stability) -> Iterator[SummaryRow]:
    milder = [check for check, _ in lower_in_a_milder_sea(stability).values()]
    for check in (*stability.checks.values(), *milder):
        mark = status(check) if check.name in stability.required else "not_required"
        yield SummaryRow("stability", Finding("stability", None, check), mark, "stability")


def _failing_or_closest(findings: Sequence[Finding]) -> list[Finding]:
    failing = [each for each in findings if not each.check.passes]
    return failing or sorted(findings, key=lambda each: -each.check.ratio)[:1]

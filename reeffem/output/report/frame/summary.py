"""What the first page says of the members."""

from collections.abc import Iterator, Sequence

from reeffem.output.caveats import is_upper_bound
from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.summary import SummaryRow


def case_rows(pages: Sequence[CasePage]) -> Iterator[SummaryRow]:
    """Each case's governing check, and beside it any member that rusts through."""
    for page in pages:
        case = page.case
        yield SummaryRow(case.name, case.governing, page.status, page.anchor, is_upper_bound(case))
        if case.rusted_through and case.governing and case.governing.check.name != "corrosion":
            yield SummaryRow.of(case.rusted_through, page.anchor)


def overall_utilisations(pages: Sequence[CasePage]) -> list[float | None]:
    """Each member's greatest over the cases. Unchecked in one is unchecked, unless it fails."""
    overall = []
    for by_case in zip(*(page.utilisations for page in pages), strict=True):
        worst = max((each for each in by_case if each is not None), default=0.0)
        overall.append(None if None in by_case and worst <= 1 else worst)
    return overall


def most_utilised(pages: Sequence[CasePage]) -> str | None:
    """The member that the summary names for the worst case. Its mirror images tie with it."""
    findings = [page.case.governing for page in pages if page.case.governing]
    return max(findings, key=lambda each: each.check.ratio).subject if findings else None

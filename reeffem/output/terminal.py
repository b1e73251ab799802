"""The one-screen summary."""

from collections.abc import Iterator
from typing import NamedTuple

from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from reeffem.output.conditions import conditions
from reeffem.output.words import (
    VERDICTS,
    case_name,
    finding_text,
    ratio_text,
    rounded_down,
    safe_speed_text,
)
from reeffem.result import Result
from reeffem.result.check import Check, Finding
from reeffem.result.sea import Corrosion, Stability
from reeffem.text import Language, Text, in_context, joined, printable, translate

_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_MAIN_DEFAULTS = (
    "landing.velocity_m_s",
    "landing.subgrade_kn_m2",
    "lifting.dynamic_factor",
    "lifting.sling_angle_deg",
    "wind.speed_m_s",
    "site.friction",
    "site.design_life_years",
    "site.corrosion_mm_year",
)


class _Fact(NamedTuple):
    """A line under the table of cases. `style` is its label's."""

    label: Text
    text: str
    style: str = "bold"


def print_summary(result: Result, lang: Language = "en") -> None:
    """Print to standard output. Users' names are never read as markup."""
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        # A log or a pipe gets each fact on one line.
        console.width = 10_000
    verdict = Styled(translate(VERDICTS[result.verdict], lang), _STYLES[result.verdict])
    console.print(verdict, Styled(printable(result.name), "bold"), sep="  ")
    console.print(translate(_quantities(result), lang), end="\n\n")
    if result.cases:
        _print_table(console, _case_table(result, lang))
        console.print()
    _print_table(console, _fact_table(result, lang))


def _print_table(console: Console, table: Table) -> None:
    """Without the spaces that Rich pads each line with."""
    for line in console.render_lines(table, pad=False):
        text = Styled.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        console.print(text)


def _quantities(result: Result) -> Text:
    reef = result.reef
    return Text(
        "Volume {volume:.5g} m3, weight {weight:.5g} kN, submerged {submerged:.5g} kN"
    ).format(volume=reef.volume_m3, weight=reef.weight_kn, submerged=reef.submerged_weight_kn)


def _case_table(result: Result, lang: Language) -> Table:
    table = Table(box=None, pad_edge=False)
    table.add_column(translate(Text("Case"), lang), overflow="fold")
    table.add_column("k", justify="right", overflow="fold")
    table.add_column(translate(Text("Utilisation"), lang), justify="right", overflow="fold")
    table.add_column(translate(Text("Member"), lang), overflow="fold")
    table.add_column(translate(Text("Check"), lang), overflow="fold")
    for case in result.cases:
        found = case.governing
        cells = (
            case_name(case.name, lang),
            f"{case.impact.k:.3f}" if case.impact else "",
            ratio_text(case.utilisation) if found else "-",
            found.subject or "" if found else "",
            translate(found.check.rule.title, lang) if found else "",
        )
        style = "red" if found and not found.check.passes else None
        table.add_row(*(Styled(printable(cell)) for cell in cells), style=style)
    return table


def _fact_table(result: Result, lang: Language) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for fact in _facts(result, lang):
        label, text = translate(fact.label, lang), translate(fact.text, lang)
        table.add_row(Styled(label, fact.style), Styled(printable(text)))
    return table


def _facts(result: Result, lang: Language) -> Iterator[_Fact]:
    for failure in result.failures:
        yield _Fact(Text("Fails"), _finding(failure, lang), "bold red")
    if result.governing and not result.failures:
        yield _Fact(Text("Governs"), _finding(result.governing, lang))
    if speed := safe_speed_text(result, lang):
        yield _Fact(Text("Safe lowering speed"), speed)
    if result.stability:
        yield _Fact(Text("Stability"), _stability(result.stability, lang))
    if result.corrosion:
        yield _Fact(Text("Corrosion"), _corrosion(result.corrosion))
    if fatigue := result.fatigue:
        label = in_context("summary", "Fatigue damage")
        yield _Fact(label, f"{fatigue.damage:.3g} ({fatigue.member})")
    yield _Fact(Text("Defaults"), _defaults(result))
    for warning in result.warnings:
        yield _Fact(Text("Warning"), warning, "bold yellow")


def _finding(finding: Finding, lang: Language) -> str:
    return f"{finding_text(finding, lang)}, {_comparison(finding.check)}"


def _stability(stability: Stability, lang: Language) -> Text:
    parts = [Text("force {force:.4g} kN").format(force=stability.force_kn)]
    for name, check in stability.checks.items():
        wording = (
            Text("{check} {factor} (needs {least:g})")
            if name in stability.required
            else Text("{check} {factor} (not required)")
        )
        title = translate(check.rule.title, lang).lower()
        parts.append(
            wording.format(check=title, factor=rounded_down(check.limit), least=check.demand)
        )
    return joined(parts, ", ")


def _corrosion(corrosion: Corrosion) -> Text:
    by_loss = sorted(corrosion.sections, key=lambda each: each.loss_mm)
    greatest = {each.section: each.loss_mm for each in by_loss}
    losses = ", ".join(f"{name} {loss:.3g} mm" for name, loss in greatest.items())
    years = corrosion.years_to_first_failure
    wording = (
        Text("from each face in {life:g} years: {losses}")
        if years is None
        else Text(
            "from each face in {life:g} years: {losses}; first member fails after {years:g} years"
        )
    )
    return wording.format(life=corrosion.life_years, losses=losses, years=years)


def _defaults(result: Result) -> Text:
    defaults = [row for row in conditions(result) if row.standing]
    main = [
        f"{row.key} = {_figures(row.value)} ({row.standing})"
        for row in defaults
        if row.key in _MAIN_DEFAULTS
    ]
    rest = Text("all {count} are in --json and --report").format(count=len(defaults))
    return joined([*main, rest], "; ")


def _comparison(check: Check) -> str:
    """In ASCII, which any console's code page can show."""
    comparison = check.working[-1][1].replace("≤", "<=").replace("≥", ">=")
    if check.rule.limit == "SF":
        comparison = (
            f"{rounded_down(check.limit, 3)} {'>=' if check.passes else '<'} {check.demand:g}"
        )
    return f"{comparison} {check.unit.replace('²', '2')}".rstrip()


def _figures(value: object) -> str:
    return "/".join(map(_figures, value)) if isinstance(value, tuple) else f"{value:g}"

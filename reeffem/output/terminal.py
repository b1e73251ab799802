"""The one-screen summary."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from reeffem.output.caveats import (
    UPPER_BOUND,
    caveats,
    is_upper_bound,
    lower_in_a_milder_sea,
    other_warnings,
    standing_notes,
)
from reeffem.output.conditions import conditions
from reeffem.output.words import (
    BUCKLING_FACTOR,
    case_name,
    factor_compared,
    factor_text,
    finding_text,
    is_factor,
    ratio_text,
    rounded_down,
    safe_speed_text,
    sea_text,
    verdict_text,
)
from reeffem.result import Result
from reeffem.result.check import Check, Finding
from reeffem.result.sea import Corrosion, Stability
from reeffem.standard.standing import MEANINGS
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
    """A labelled line. `style` is its label's."""

    label: Text
    text: str
    style: str = "bold"


def print_summary(result: Result, lang: Language = "en") -> None:
    """Print to standard output. Users' names are never read as markup."""
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        # A log or a pipe gets each fact on one line.
        console.width = 10_000
    verdict = Styled(translate(verdict_text(result), lang), _STYLES[result.verdict])
    name = Styled(printable(result.name), "bold")
    fit_together = verdict.cell_len + 2 + name.cell_len <= console.width
    console.print(verdict, name, sep="  " if fit_together else "\n")
    _print_table(console, _fact_table(_caveats(result), lang))
    console.print()
    console.print(translate(_quantities(result), lang), end="\n\n")
    if result.cases:
        _print_table(console, _case_table(result, lang))
        if any(map(is_upper_bound, result.cases)):
            console.print(f"* {translate(UPPER_BOUND, lang)}")
        console.print()
    _print_table(console, _fact_table(_facts(result, lang), lang))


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
    """A star marks an upper bound. The buckling factors have a column only if there are any."""
    buckles = any(case.buckling_factor for case in result.cases)
    table = Table(box=None, pad_edge=False)
    table.add_column(translate(Text("Case"), lang), overflow="fold")
    for heading in ("k", Text("Utilisation"), *[BUCKLING_FACTOR] * buckles):
        table.add_column(translate(heading, lang), justify="right", overflow="fold")
    table.add_column(translate(Text("Member"), lang), overflow="fold")
    table.add_column(translate(Text("Check"), lang), overflow="fold")
    for case in result.cases:
        found, star = case.governing, "* " * is_upper_bound(case)
        cells = (
            case_name(case.name, lang),
            f"{case.impact.k:.3f}" if case.impact else "",
            star + (ratio_text(case.utilisation) if found else "-"),
            *[factor_text(case.buckling_factor) if case.buckling_factor else ""] * buckles,
            found.subject or "" if found else "",
            translate(found.check.rule.title, lang) if found else "",
        )
        style = "red" if found and not found.check.passes else None
        table.add_row(*(Styled(printable(cell)) for cell in cells), style=style)
    return table


def _fact_table(facts: Iterable[_Fact], lang: Language) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for fact in facts:
        label, text = translate(fact.label, lang), translate(fact.text, lang)
        table.add_row(Styled(label, fact.style), Styled(printable(text)))
    return table


def _caveats(result: Result) -> Iterator[_Fact]:
    for caveat in caveats(result):
        yield _Fact(caveat.label, caveat.text, "bold yellow" if caveat.doubt else "bold")


def _failures(result: Result, lang: Language) -> Iterator[_Fact]:
    """Each with its standing, and then what those marks mean."""
    for failure in result.failures:
        found = f"{_finding(failure, lang)} ({failure.check.rule.standing})"
        text = joined([found, *standing_notes(result, failure)], "; ")
        yield _Fact(Text("Fails"), text, "bold red")
    for mark in dict.fromkeys(failure.check.rule.standing for failure in result.failures):
        yield _Fact(Text(), joined([f"({mark})", MEANINGS[mark]]))


def _facts(result: Result, lang: Language) -> Iterator[_Fact]:
    yield from _failures(result, lang)
    if result.governing and not result.failures:
        yield _Fact(Text("Governs"), _finding(result.governing, lang))
    if speed := safe_speed_text(result, lang):
        yield _Fact(Text("Safe lowering speed"), speed)
    if result.stability:
        yield _Fact(Text("Stability"), _stability(result.stability, lang))
        yield from _milder_seas(result.stability, lang)
    if result.corrosion:
        yield _Fact(Text("Corrosion"), _corrosion(result.corrosion))
    if fatigue := result.fatigue:
        label = in_context("summary", "Fatigue damage")
        yield _Fact(label, f"{fatigue.damage:.3g} ({fatigue.member})")
    yield _Fact(Text("Defaults"), _defaults(result))
    for warning in other_warnings(result):
        yield _Fact(Text("Warning"), warning, "bold yellow")


def _finding(finding: Finding, lang: Language) -> str:
    return translate(joined([finding_text(finding, lang), _comparison(finding.check)], ", "), lang)


def _stability(stability: Stability, lang: Language) -> Text:
    factors = [_factor(stability, name, check, lang) for name, check in stability.checks.items()]
    return joined([Text("force {force:.4g} kN").format(force=stability.force_kn), *factors], ", ")


def _milder_seas(stability: Stability, lang: Language) -> Iterator[_Fact]:
    """One line for each sea in which a factor is lower than the standard's."""
    by_sea: dict[Text, list[Text]] = {}
    for name, (check, flow) in lower_in_a_milder_sea(stability).items():
        by_sea.setdefault(sea_text(flow), []).append(_factor(stability, name, check, lang))
    for sea, factors in by_sea.items():
        yield _Fact(Text("In a milder sea (D)"), joined([sea, *factors], ", "))


def _factor(stability: Stability, name: str, check: Check, lang: Language) -> Text:
    wording = (
        Text("{check} {factor} (needs {least:g})")
        if name in stability.required
        else Text("{check} {factor} (not required)")
    )
    title = translate(stability.checks[name].rule.title, lang).lower()
    return wording.format(check=title, factor=rounded_down(check.limit), least=check.demand)


def _corrosion(corrosion: Corrosion) -> Text:
    by_loss = sorted(corrosion.sections, key=lambda each: each.loss_mm)
    greatest = {each.section: each.loss_mm for each in by_loss}
    losses = joined([f"{name} {loss:.3g} mm" for name, loss in greatest.items()], ", ")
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
    if is_factor(check):
        comparison = " ".join(factor_compared(check))
    elif check.rule.demand.endswith(",min"):
        comparison = f"{check.limit:.6g} {'≥' if check.passes else '<'} {check.demand:.6g}"
    else:
        comparison = check.working[-1][1]
    in_ascii = str.maketrans({"≤": "<=", "≥": ">=", "²": "2"})
    return f"{comparison} {check.unit}".translate(in_ascii).rstrip()


def _figures(value: object) -> str:
    return "/".join(map(_figures, value)) if isinstance(value, tuple) else f"{value:g}"

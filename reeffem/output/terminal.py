"""The one-screen summary."""

from collections.abc import Iterator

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
from reeffem.result.check import Check
from reeffem.text import Language, Text, printable, translate

_COLOURS = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_HEADINGS = (
    Text("Case"),
    Text("k"),
    Text("Utilisation"),
    Text("Member"),
    Text("Check"),
)
_MAIN_DEFAULTS = (
    *(
        "landing.velocity_m_s",
        "landing.subgrade_kn_m2",
        "lifting.dynamic_factor",
        "lifting.sling_angle_deg",
    ),
    *("wind.speed_m_s", "site.friction", "site.design_life_years", "site.corrosion_mm_year"),
)


def print_summary(result: Result, lang: Language = "en") -> None:
    """Print to standard output. Users' names are never read as markup."""
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        # A log or a pipe gets each fact on one line.
        console.width = 10_000
    verdict = Styled(translate(VERDICTS[result.verdict], lang), _COLOURS[result.verdict])
    console.print(verdict, Styled(printable(result.name), "bold"), sep="  ")
    reef = result.reef
    figures = (reef.volume_m3, reef.weight_kn, reef.submerged_weight_kn)
    quantities = Text("Volume {:.5g} m3, weight {:.5g} kN, submerged {:.5g} kN")
    console.print(translate(quantities, lang).format(*figures), end="\n\n")
    if result.cases:
        _print_table(console, _cases(result, lang))
        console.print()
    facts = Table.grid(padding=(0, 2))
    facts.add_column(no_wrap=True)
    facts.add_column(overflow="fold")
    for label, text, style in _facts(result, lang):
        facts.add_row(Styled(translate(label, lang), style or "bold"), Styled(printable(text)))
    _print_table(console, facts)


def _print_table(console: Console, table: Table) -> None:
    for line in console.render_lines(table, pad=False):
        text = Styled.assemble(*((segment.text, segment.style or "") for segment in line))
        text.rstrip()
        console.print(text)


def _cases(result: Result, lang: Language) -> Table:
    table = Table(box=None, pad_edge=False)
    for index, heading in enumerate(_HEADINGS):
        table.add_column(
            translate(heading, lang),
            justify="right" if index in (1, 2) else "left",
            overflow="fold",
        )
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


def _facts(result: Result, lang: Language) -> Iterator[tuple[Text, str, str]]:
    def pick(en: str, ja: str) -> str:
        return ja if lang == "ja" else en

    for failure in result.failures:
        yield (
            Text("Fails"),
            f"{finding_text(failure, lang)}, {_comparison(failure.check)}",
            "bold red",
        )
    if (found := result.governing) and not result.failures:
        yield (
            Text("Governs"),
            f"{finding_text(found, lang)}, {_comparison(found.check)}",
            "",
        )
    if speed := safe_speed_text(result, lang):
        yield Text("Safe lowering speed"), speed, ""
    if stability := result.stability:
        factors = [
            f"{translate(check.rule.title, lang).lower()} {rounded_down(check.limit)}"
            + (
                f" ({pick('needs', '所要')} {check.demand:g})"
                if name in stability.required
                else pick(" (not required)", "（照査対象外）")
            )
            for name, check in stability.checks.items()
        ]
        force = pick("force", "流体力") + f" {stability.force_kn:.4g} kN"
        yield Text("Stability"), ", ".join([force, *factors]), ""
    if rust := result.corrosion:
        by_loss = sorted(rust.sections, key=lambda each: each.loss_mm)
        greatest = {each.section: each.loss_mm for each in by_loss}
        losses = ", ".join(f"{name} {loss:.3g} mm" for name, loss in greatest.items())
        text = pick(
            f"from each face in {rust.life_years:g} years: {losses}",
            f"{rust.life_years:g} 年間の片面腐食量: {losses}",
        )
        if (years := rust.years_to_first_failure) is not None:
            text += pick(
                f"; first member fails after {years:g} years",
                f"。最初の部材が許容値を超えるまで {years:g} 年",
            )
        yield Text("Corrosion"), text, ""
    if fatigue := result.fatigue:
        yield Text("Fatigue damage"), f"{fatigue.damage:.3g} ({fatigue.member})", ""
    defaults = [row for row in conditions(result) if row.standing]
    main = [
        f"{row.key} = {_value(row.value)} ({row.standing})"
        for row in defaults
        if row.key in _MAIN_DEFAULTS
    ]
    rest = pick(
        f"all {len(defaults)} are in --json and --report",
        f"全 {len(defaults)} 項目は --json と --report に記載",
    )
    yield Text("Defaults"), "; ".join([*main, rest]), ""
    for warning in result.warnings:
        yield Text("Warning"), translate(warning, lang), "bold yellow"


def _comparison(check: Check) -> str:
    """In ASCII, which any console's code page can show."""
    comparison = check.working[-1][1].replace("≤", "<=").replace("≥", ">=")
    if check.rule.limit == "SF":
        comparison = (
            f"{rounded_down(check.limit, 3)} {'>=' if check.passes else '<'} {check.demand:g}"
        )
    return f"{comparison} {check.unit.replace('²', '2')}".rstrip()


def _value(value: object) -> str:
    return "/".join(map(_value, value)) if isinstance(value, tuple) else f"{value:g}"

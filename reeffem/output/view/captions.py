"""The words around the picture."""

from collections.abc import Iterator

from reeffem.output.caveats import UPPER_BOUND, caveats, is_upper_bound, standing_notes
from reeffem.output.columns import wrapped
from reeffem.output.view.mesh import PosedCase
from reeffem.output.words import (
    case_name,
    factor_compared,
    factor_text,
    finding_text,
    is_factor,
    ratio_text,
    verdict_text,
)
from reeffem.result import Result
from reeffem.result.case import CaseResult, MemberResult
from reeffem.result.check import Check
from reeffem.text import Language, Text, printable, translate

KEYS = Text("← → case   C colour   D deformed   B buckling   A reactions   click a member   Q quit")
_UNCHECKED = Text("not checked")
# The columns of large and of small letters that stay clear of the reef.
_LARGE, _SMALL = 50, 58


def verdict_lines(result: Result, lang: Language) -> list[str]:
    """The whole reef's verdict, with what it covers."""
    return _lines(verdict_text(result), lang, _LARGE)


def governing_lines(result: Result, lang: Language) -> Iterator[str]:
    """The check behind it, which may be in another case or have no member."""
    if result.verdict != "incomplete" and (governing := result.governing):
        check = governing.check
        found = f"{finding_text(governing, lang)} ({check.rule.standing})"
        notes = standing_notes(result, governing) if result.failures else ()
        for text in (f"{found} {ratio_text(check.ratio)}", *notes):
            yield from _lines(text, lang, _SMALL)


def caveat_lines(result: Result, lang: Language, most: int) -> list[str]:
    """What limits the verdict, in that many lines at most."""
    labelled = (
        Text("{label}: {text}").format(label=each.label, text=each.text) for each in caveats(result)
    )
    lines = [line for text in labelled for line in _lines(text, lang, _SMALL)]
    rest = Text("… `reeffem check` lists the rest")
    return lines if len(lines) <= most else [*lines[: most - 1], rest]


def case_title(case: CaseResult, lang: Language) -> Text:
    """Its name and utilisation."""
    name = case_name(case.name, lang)
    if all(member.utilisation is None for member in case.members.values()):
        return Text("Case {name}: not checked").format(name=name)
    ratio = ratio_text(case.utilisation)
    return Text("Case {name}: utilisation {ratio}").format(name=name, ratio=ratio)


def state_lines(posed: PosedCase, scale: float, lang: Language) -> Iterator[str]:
    """The state that is drawn, and how much its deformation is enlarged."""
    case = posed.case
    if case.state != case.name:
        yield translate(case.state, lang) + (f",  k = {case.impact.k:.2f}" if case.impact else "")
    if is_upper_bound(case):
        yield from _lines(UPPER_BOUND, lang, _SMALL)
    if (count := len(case.states)) > 1:
        yield Text("The governing state is drawn; utilisation covers all {count}").format(
            count=count
        )
    if case.buckling_factor:
        yield Text("Buckling factor {factor}").format(factor=factor_text(case.buckling_factor))
    if scale:
        yield Text("Deformation ×{scale:g}, at most {shift_mm:.3g} mm").format(
            scale=scale, shift_mm=1000 * posed.greatest_shift
        )


def mode_lines(posed: PosedCase, lang: Language) -> Iterator[str]:
    """The buckling mode that is drawn, or that there is none."""
    if (mode := posed.mode) is None:
        yield Text("No buckling factor below 10 was found.")
        return
    yield Text("Buckling factor {factor}").format(factor=factor_text(mode.factor))
    yield Text("Lowest buckling mode, to an arbitrary scale")
    if mode.state != posed.case.name:
        yield mode.state


def member_tag(name: str, member: MemberResult, lang: Language) -> str:
    """Its id and utilisation."""
    ratio = member.utilisation
    return f"{name}  {translate(_UNCHECKED, lang) if ratio is None else ratio_text(ratio)}"


def member_lines(member: MemberResult, lang: Language) -> Iterator[str]:
    """A picked member's checks, the closest first, and its envelope of forces."""
    yield Text("Section {section}").format(section=member.section)
    for check in sorted(member.checks.values(), key=lambda check: -check.ratio):
        yield f"{translate(check.rule.title, lang)}  {_figures(check)}"
        if check is member.governing and check.at_m is not None:
            place = Text("at {at_m:.2f} m, {state}").format(
                at_m=check.at_m, state=check.state or ""
            )
            yield f"    {translate(place, lang)}"
    yield Text("Greatest forces in this case")
    least, greatest = (f"{force:z.2f}" for force in member.axial_kn)
    yield Text("N {least} to {greatest} kN").format(least=least, greatest=greatest)
    yield f"Vy {member.shear_y_kn:.2f},  Vz {member.shear_z_kn:.2f} kN"
    yield (
        f"T {member.torsion_knm:.2f},  My {member.moment_y_knm:.2f},  "
        f"Mz {member.moment_z_knm:.2f} kN·m"
    )


def _figures(check: Check) -> str:
    if is_factor(check):
        return " ".join(factor_compared(check))
    quotient = f"{check.demand:.4g} / {check.limit:.4g} {check.unit}".rstrip()
    return f"{quotient} = {ratio_text(check.ratio)}"


def _lines(text: str, lang: Language, width: int) -> list[str]:
    return wrapped(printable(translate(text, lang)), width)

"""The words around the picture."""

from collections.abc import Iterator

from reeffem.output.view.mesh import PosedCase
from reeffem.output.words import VERDICTS, case_name, finding_text, ratio_text
from reeffem.result import Result
from reeffem.result.case import MemberResult
from reeffem.text import Language, Text, translate

KEYS = Text("← → case    C colour    D deformed    A reactions    click a member    Q quit")
_UNCHECKED = Text("not checked")


def verdict_line(result: Result, lang: Language) -> str:
    """The whole reef's verdict: it may fail in another case, or in a check with no member."""
    verdict = translate(VERDICTS[result.verdict], lang)
    if result.verdict == "incomplete" or not (governing := result.governing):
        return verdict
    return f"{verdict}   {finding_text(governing, lang)}  {ratio_text(governing.check.ratio)}"


def case_lines(posed: PosedCase, scale: float, lang: Language) -> Iterator[str]:
    """The case, the state that is drawn, and how much its deformation is enlarged."""
    case = posed.case
    name, state = case_name(case.name, lang), translate(case.state, lang)
    ratio = ratio_text(case.utilisation)
    if any(member.utilisation is not None for member in case.members.values()):
        yield Text("Case {name}: utilisation {ratio}").format(name=name, ratio=ratio)
    else:
        yield Text("Case {name}: not checked").format(name=name)
    if case.state != case.name:
        yield state + (f",  k = {case.impact.k:.2f}" if case.impact else "")
    if (count := len(case.states)) > 1:
        yield Text("The governing state is drawn; utilisation covers all {count}").format(
            count=count
        )
    if scale:
        yield Text("Deformation ×{scale:g}, at most {shift_mm:.3g} mm").format(
            scale=scale, shift_mm=1000 * posed.greatest_shift
        )


def member_tag(name: str, member: MemberResult, lang: Language) -> str:
    """Its id and utilisation."""
    ratio = member.utilisation
    return f"{name}  {translate(_UNCHECKED, lang) if ratio is None else ratio_text(ratio)}"


def member_lines(member: MemberResult, lang: Language) -> Iterator[str]:
    """A picked member's checks, the closest first, and its envelope of forces."""
    yield Text("Section {section}").format(section=member.section)
    for check in sorted(member.checks.values(), key=lambda check: -check.ratio):
        figures = f"{check.demand:.4g} / {check.limit:.4g} {check.unit}".rstrip()
        yield f"{translate(check.rule.title, lang)}  {figures} = {ratio_text(check.ratio)}"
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

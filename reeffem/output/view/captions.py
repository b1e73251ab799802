"""The words around the picture."""

from collections.abc import Iterator

from reeffem.output.view.mesh import Posed
from reeffem.output.words import VERDICTS, case_name, finding_text, ratio_text
from reeffem.result import Result
from reeffem.result.case import MemberResult
from reeffem.text import Language, Text, translate

KEYS = Text(
    "← → case    C colour    D deformed    A reactions    click a member    Q quit",
    "← → ケース　C 色分け　D 変形　A 反力　クリックで部材を選択　Q 終了",
)
NO_FONT = "Some text has no font here. For Japanese, install Noto Sans CJK JP."
_UNCHECKED = Text("not checked", "未照査")


def verdict_line(result: Result, lang: Language) -> str:
    """The whole reef's verdict: it may fail in another case, or in a check with no member."""
    verdict = translate(VERDICTS[result.verdict], lang)
    if result.verdict == "incomplete" or not (governing := result.governing):
        return verdict
    return f"{verdict}   {finding_text(governing, lang)}  {ratio_text(governing.check.ratio)}"


def case_lines(posed: Posed, scale: float, lang: Language) -> Iterator[str]:
    """The case, the state that is drawn, and how much its deformation is enlarged."""
    case = posed.case
    name, state = case_name(case.name, lang), translate(case.state, lang)
    ratio = ratio_text(case.utilisation)
    if any(member.utilisation is not None for member in case.members.values()):
        yield Text(f"Case {name}: utilisation {ratio}", f"ケース {name}：照査比 {ratio}")
    else:
        yield Text(f"Case {name}: {_UNCHECKED}", f"ケース {name}：{_UNCHECKED.ja}")
    if case.state != case.name:
        yield state + (f",  k = {case.impact.k:.2f}" if case.impact else "")
    if (count := len(case.states)) > 1:
        yield Text(
            f"The governing state is drawn; utilisation covers all {count}",
            f"図は最も厳しい状態、照査比は全 {count} 状態の最大値",
        )
    if scale:
        most = f"{1000 * posed.greatest_shift:.3g} mm"
        yield Text(f"Deformation ×{scale:g}, at most {most}", f"変形 {scale:g} 倍、最大変位 {most}")


def member_tag(name: str, member: MemberResult, lang: Language) -> str:
    """Its id and utilisation."""
    ratio = member.utilisation
    return f"{name}  {translate(_UNCHECKED, lang) if ratio is None else ratio_text(ratio)}"


def member_lines(member: MemberResult, lang: Language) -> Iterator[str]:
    """A picked member's checks, the closest first, and its envelope of forces."""
    yield Text(f"Section {member.section}", f"断面 {member.section}")
    for check in sorted(member.checks.values(), key=lambda check: -check.ratio):
        figures = f"{check.demand:.4g} / {check.limit:.4g} {check.unit}".rstrip()
        yield f"{translate(check.rule.title, lang)}  {figures} = {ratio_text(check.ratio)}"
        if check is member.governing and check.at_m is not None:
            place, state = f"{check.at_m:.2f} m", translate(check.state or "", lang)
            yield Text(f"    at {place}, {state}", f"    始端から {place}、{state}")
    yield Text("Greatest forces in this case", "このケースの最大断面力")
    least, greatest = (f"{force:z.2f}" for force in member.axial_kn)
    yield Text(f"N {least} to {greatest} kN", f"N {least} ～ {greatest} kN")
    yield f"Vy {member.shear_y_kn:.2f},  Vz {member.shear_z_kn:.2f} kN"
    yield (
        f"T {member.torsion_knm:.2f},  My {member.moment_y_knm:.2f},  "
        f"Mz {member.moment_z_knm:.2f} kN·m"
    )

"""Words and figures that the terminal, the report and the catalogue share."""

import math

from reeffem.model.limits import MAX_SPEED_M_S
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.text import Language, Text, translate

VERDICTS = {
    "pass": Text("PASS", "適合"),
    "fail": Text("FAIL", "不適合"),
    "incomplete": Text("INCOMPLETE", "未照査あり"),
}

_CASES = {
    name: Text(name, japanese)
    for name, japanese in {
        "face": "面着",
        "edge": "稜着",
        "corner": "点着",
        "sweep": "姿勢探索",
        "stability": "安定性",
        "fatigue": "疲労",
        "detailing": "構造細目",
    }.items()
}


def case_name(name: str, lang: Language) -> str:
    """A built-in case in that language, and the user's own as written."""
    return translate(_CASES.get(name, name), lang)


def ratio_text(ratio: float) -> str:
    """Three decimals, with a ratio just over 1 never shown as 1.000."""
    return f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"


def rounded_down(value: float, decimals: int = 2) -> str:
    """For safe speeds and safety factors, which must never be shown higher than they are."""
    return f"{math.floor(value * 10**decimals + 1e-9) / 10**decimals:.{decimals}f}"


def finding_text(finding: Finding, lang: Language) -> str:
    """Where a check was made and what it is, in one line."""
    parts = [
        case_name(finding.case, lang),
        finding.subject,
        translate(finding.check.rule.title, lang),
    ]
    return ": ".join(part for part in parts if part)


def safe_speed_text(result: Result, lang: Language) -> str | None:
    """The safe lowering speed or why there is none. None for a result with no landing."""
    landings, speed = [case for case in result.cases if case.impact], result.safe_velocity_m_s
    if not landings:
        return None
    if speed is None and result.unchecked and all(case.utilisation <= 1 for case in landings):
        text = Text("unknown, as not every member was checked", "未照査の部材があるため不明")
    elif speed is None:
        text = Text(
            "none: no speed is safe, however gentle", "なし（静かに置いても許容値を超えます）"
        )
    elif speed >= MAX_SPEED_M_S:
        text = Text(f"over {MAX_SPEED_M_S:g} m/s", f"{MAX_SPEED_M_S:g} m/s 以上")
    else:
        return f"{rounded_down(speed)} m/s"
    return translate(text, lang)

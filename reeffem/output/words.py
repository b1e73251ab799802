"""Words and figures that the terminal, the report and the catalogue share."""

import math

from reeffem.limits import MAX_SPEED_M_S
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.text import Language, Text, in_context, translate

VERDICTS = {
    "pass": Text("PASS"),
    "fail": Text("FAIL"),
    "incomplete": Text("INCOMPLETE"),
}

_CASES = {
    "face": in_context("name of a case", "face"),
    "edge": in_context("name of a case", "edge"),
    "corner": in_context("name of a case", "corner"),
    "sweep": in_context("name of a case", "sweep"),
    "stability": in_context("name of a case", "stability"),
    "fatigue": in_context("name of a case", "fatigue"),
    "detailing": in_context("name of a case", "detailing"),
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
        text = Text("unknown, as not every member was checked")
    elif speed is None:
        text = Text("none: no speed is safe, however gentle")
    elif speed >= MAX_SPEED_M_S:
        text = Text("over {speed:g} m/s").format(speed=MAX_SPEED_M_S)
    else:
        return f"{rounded_down(speed)} m/s"
    return translate(text, lang)

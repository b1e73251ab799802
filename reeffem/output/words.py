"""Words and figures that the terminal, the report and the catalogue share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from reeffem.limits import MAX_SPEED_M_S
from reeffem.result import Departure, Result
from reeffem.result.check import UNBOUNDED, Check, Finding
from reeffem.result.sea import Flow
from reeffem.standard.standing import D, R
from reeffem.text import Language, Text, in_context, joined, translate

VERDICTS = {
    "pass": Text("PASS"),
    "fail": Text("FAIL"),
    "incomplete": Text("INCOMPLETE"),
}

BUCKLING_FACTOR = in_context("of the frame", "Buckling factor")

# What a verdict may cover, and what the standard may ask for.
_SCOPES = {
    "landing": in_context("what a verdict covers", "landing"),
    "lifting": in_context("what a verdict covers", "lifting"),
    "wind": in_context("what a verdict covers", "wind"),
    "service": in_context("what a verdict covers", "service"),
    "custom": in_context("what a verdict covers", "the given load cases"),
    "stability": in_context("what a verdict covers", "stability"),
    "fatigue": in_context("what a verdict covers", "fatigue"),
    "joints": in_context("what a verdict covers", "joints"),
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


class Comparison(NamedTuple):
    """A check as it is printed, such as 12.3 ≤ 14."""

    found: str
    sign: str
    bound: str


def verdict_text(result: Result) -> Text:
    """The verdict with what it covers, so that a pass is never read as more than it is."""
    wording = (
        Text("{verdict} for {covers}")
        if result.verdict == "pass"
        else Text("{verdict} (checked: {covers})")
    )
    return wording.format(verdict=VERDICTS[result.verdict], covers=covers_text(result))


def covers_text(result: Result) -> Text:
    """What was checked, as a list in words."""
    return _in_words([_SCOPES[name] for name in result.covers])


def not_run_text(result: Result) -> Text:
    """What the standard asks for and the model does not, as a list in words. Empty if none."""
    return _in_words([_SCOPES[name] for name in result.not_run])


def departure_text(departure: Departure) -> Text:
    """An input beside the value that it departs from, and whose value that is."""
    if departure.standing == D:
        wording = Text("{key} = {value}, against reeffem's own default of {usual} ({standing})")
    elif departure.standing == R:
        wording = Text("{key} = {value}, against the customary {usual} ({standing})")
    else:
        wording = Text("{key} = {value}, against the standard's {usual} ({standing})")
    return wording.format(
        key=departure.key,
        value=_as_typed(departure.value),
        usual=_as_typed(departure.standard),
        standing=str(departure.standing),
    )


def case_text(name: str) -> str:
    """A built-in case as a `Text`, and the user's own as written."""
    return _CASES.get(name, name)


def case_name(name: str, lang: Language) -> str:
    """The case's name in that language."""
    return translate(case_text(name), lang)


def ratio_text(ratio: float) -> str:
    """Three decimals, with a ratio just over 1 never shown as 1.000."""
    return f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"


def rounded_down(value: float, decimals: int = 2) -> str:
    """For safe speeds and safety factors, which must never be shown higher than they are."""
    return f"{math.floor(value * 10**decimals + 1e-9) / 10**decimals:.{decimals}f}"


def is_factor(check: Check) -> bool:
    """Whether it finds a safety factor or a buckling factor, which must reach a least value."""
    return check.rule.limit in ("SF", "α", "αs")


def factor_text(factor: float) -> str:
    """A safety factor or a buckling factor."""
    return f"{UNBOUNDED:g}" if factor >= UNBOUNDED else rounded_down(factor, 3)


def factor_compared(check: Check) -> Comparison:
    """The factor found, against the least that is asked."""
    met, not_met = (">", "≤") if check.rule.strict else ("≥", "<")
    return Comparison(
        factor_text(check.limit), met if check.passes else not_met, f"{check.demand:g}"
    )


def finding_text(finding: Finding, lang: Language) -> str:
    """Where a check was made and what it is, in one line."""
    parts = [
        case_name(finding.case, lang),
        finding.subject,
        translate(finding.check.rule.title, lang),
    ]
    return ": ".join(part for part in parts if part)


def sea_text(flow: Flow) -> Text:
    """The significant wave and the reference current that gave that flow."""
    return Text("wave {wave:.3g} m, current {current:.3g} m/s").format(
        wave=flow.wave_height_m, current=flow.current_m_s
    )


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


def _in_words(items: Sequence[Text]) -> Text:
    """As in "landing, lifting and service"."""
    if len(items) < 2:
        return joined(items)
    listed, *middle, last = items
    for item in middle:
        listed = Text("{items}, {item}").format(items=listed, item=item)
    return Text("{items} and {last}").format(items=listed, last=last)


def _as_typed(value: float | str | tuple[float | str, ...]) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_as_typed, value))}]"
    return value if isinstance(value, str) else f"{value:.7g}"

"""Check one row. Whatever goes wrong becomes that row's error."""

from collections.abc import Iterator
from dataclasses import replace

from reeffem.analysis import analyse
from reeffem.batch.columns import CUBE_DEFAULTS, keys_of
from reeffem.batch.overrides import build_model
from reeffem.batch.task import Outcome, Task
from reeffem.errors import ReefError
from reeffem.output.words import finding_text, ratio_text, rounded_down, safe_speed_text
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.text import Language, Text, translate

_FAILS = Text("Fails {} ({}).")
_RATIO = Text("ratio {}")
_FACTOR = Text("safety factor {}, needs {:g}")
_SPEED = Text("Safe lowering speed {}.")


def judge(task: Task) -> Outcome:
    """The row's outcome. It never raises."""
    try:
        return _check(task)
    except ReefError as error:
        return Outcome.error(_blame(error, task))
    except Exception as error:  # noqa: BLE001
        fault = f"{type(error).__name__}: {error}"
        return Outcome.error(
            f"no result, because of a fault in reeffem ({fault}). Please report it."
        )


def _check(task: Task) -> Outcome:
    model, notes = build_model(task)
    result, lang = analyse(model, in_full=task.with_report), task.lang
    notes += [Text(note) for note in task.notes]
    landings = [case for case in result.cases if case.impact]
    hardest = max(landings, key=lambda case: case.utilisation, default=None)
    governing = result.governing
    remarks = (translate(each, lang) for each in (*result.warnings, *notes))
    return Outcome(
        result.verdict,
        _figure(result.utilisation) if any(case.governing for case in result.cases) else None,
        _figure(hardest.impact.k) if hardest and hardest.impact else None,
        finding_text(governing, lang) if governing else "",
        None if (speed := result.safe_velocity_m_s) is None else _figure(speed),
        " ".join((*_reasons(result, lang), *remarks)),
        _report(result, notes, task) if task.with_report else "",
    )


def _figure(value: float) -> float:
    """Ten digits: the rest is rounding noise, which would differ between a cluster's machines."""
    return float(f"{value:.10g}")


def _reasons(result: Result, lang: Language) -> Iterator[str]:
    for failure in result.failures:
        yield translate(_FAILS, lang).format(finding_text(failure, lang), _margin(failure, lang))
    if result.safe_velocity_m_s is None and (why := safe_speed_text(result, lang)):
        yield translate(_SPEED, lang).format(why)


def _margin(failure: Finding, lang: Language) -> str:
    check = failure.check
    if check.rule.limit == "SF":
        return translate(_FACTOR, lang).format(rounded_down(check.limit, 3), check.demand)
    if failure.case == "detailing":
        return f"{check.working[-1][1]} {check.unit}".rstrip()
    return translate(_RATIO, lang).format(ratio_text(check.ratio))


def _report(result: Result, notes: list[Text], task: Task) -> str:
    from reeffem.output.report import render_report

    # The report would otherwise show the plain cube's defaults as the user's own figures.
    warnings = (*result.warnings, *notes, *(() if task.model else (CUBE_DEFAULTS,)))
    return render_report(replace(result, warnings=warnings), task.lang)


def _blame(error: ReefError, task: Task) -> str:
    """The error under the column's name, where the value came from the row and not the file."""
    for column in task.values:
        if error.field in keys_of(column):
            return str(ReefError(error.problem, error.remedy, column))
    return str(error)

"""Check one row. Whatever goes wrong becomes that row's error."""

from collections.abc import Iterator
from dataclasses import replace

from reeffem.analysis import analyse
from reeffem.batch.catalogue.columns import CUBE_DEFAULTS, keys_of
from reeffem.batch.catalogue.row_model import build_model
from reeffem.batch.task import Outcome, Task
from reeffem.errors import ReefError
from reeffem.output.words import finding_text, ratio_text, rounded_down, safe_speed_text
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.result.detail import Detail
from reeffem.text import Language, Text, translate


def check_row(task: Task) -> Outcome:
    """The row's outcome. It never raises."""
    try:
        return _check(task)
    except ReefError as error:
        return Outcome.error(_under_its_column(error, task).message, task.lang)
    except Exception as error:  # noqa: BLE001
        fault = Text(
            "no result, because of a fault in reeffem ({name}: {reason}). Please report it."
        )
        return Outcome.error(fault.format(name=type(error).__name__, reason=str(error)), task.lang)


def _check(task: Task) -> Outcome:
    model, notes = build_model(task)
    notes += task.notes
    detail = Detail.FULL if task.with_report else Detail.SUMMARY
    result, lang = analyse(model, detail), task.lang
    has_ratio = any(case.governing for case in result.cases)
    governing = result.governing
    remarks = (*_reasons(result, lang), *result.warnings, *notes)
    return Outcome(
        verdict=result.verdict,
        utilisation=_ten_digits(result.utilisation if has_ratio else None),
        k=_ten_digits(_impact_factor(result)),
        governing=finding_text(governing, lang) if governing else "",
        safe_velocity_m_s=_ten_digits(result.safe_velocity_m_s),
        message=" ".join(translate(remark, lang) for remark in remarks),
        report=_report(result, notes, task) if task.with_report else "",
    )


def _impact_factor(result: Result) -> float | None:
    """That of the landing with the greatest utilisation."""
    landings = [case for case in result.cases if case.impact]
    hardest = max(landings, key=lambda case: case.utilisation, default=None)
    return hardest.impact.k if hardest and hardest.impact else None


def _ten_digits(value: float | None) -> float | None:
    """The rest is rounding noise, which would differ between a cluster's machines."""
    return None if value is None else float(f"{value:.10g}")


def _reasons(result: Result, lang: Language) -> Iterator[Text]:
    """Each failure, and why there is no safe lowering speed."""
    for failure in result.failures:
        yield Text("Fails {check} ({margin}).").format(
            check=finding_text(failure, lang), margin=_margin(failure)
        )
    if result.safe_velocity_m_s is None and (why := safe_speed_text(result, lang)):
        yield Text("Safe lowering speed {why_none}.").format(why_none=why)


def _margin(failure: Finding) -> str:
    check = failure.check
    if check.rule.limit == "SF":
        return Text("safety factor {factor}, needs {required:g}").format(
            factor=rounded_down(check.limit, 3), required=check.demand
        )
    if failure.case == "detailing":
        _, comparison = check.working[-1]
        return f"{comparison} {check.unit}".rstrip()
    return Text("ratio {ratio}").format(ratio=ratio_text(check.ratio))


def _report(result: Result, notes: list[Text], task: Task) -> str:
    from reeffem.output.report import render_report

    # The report would otherwise show the plain cube's defaults as the user's own figures.
    warnings = (*result.warnings, *notes, *(() if task.model else (CUBE_DEFAULTS,)))
    return render_report(replace(result, warnings=warnings), task.lang)


def _under_its_column(error: ReefError, task: Task) -> ReefError:
    """The error under the column's name, where the value came from the row and not the file."""
    for column in task.values:
        if error.field in keys_of(column):
            return ReefError(error.problem, error.remedy, column)
    return error

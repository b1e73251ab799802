"""Check one row. Whatever goes wrong becomes that row's error."""

from collections.abc import Iterator
from dataclasses import replace

from reeffem.analysis import analyse
from reeffem.batch.catalogue.columns import keys_of
from reeffem.batch.catalogue.plain_cube import cube_defaults
from reeffem.batch.catalogue.row_model import build_model
from reeffem.batch.catalogue.unread_cells import unread_cell_doubts
from reeffem.batch.task import Outcome, Task
from reeffem.errors import ReefError
from reeffem.output.words import (
    departure_text,
    finding_text,
    not_run_text,
    ratio_text,
    rounded_down,
    safe_speed_text,
    verdict_text,
)
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.result.detail import Detail
from reeffem.text import Language, Text, joined, translate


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
    result, lang = _row_result(task), task.lang
    has_ratio = any(case.governing for case in result.cases)
    governing = result.governing
    why_incomplete = joined(result.unchecked if result.verdict == "incomplete" else ())
    return Outcome(
        verdict=result.verdict,
        utilisation=_ten_digits(result.utilisation if has_ratio else None),
        k=_ten_digits(_impact_factor(result)),
        governing=finding_text(governing, lang) if governing else "",
        safe_velocity_m_s=_ten_digits(result.safe_velocity_m_s),
        message=translate(joined(_remarks(result, lang)), lang),
        covers=", ".join(result.covers),
        not_run=", ".join(result.not_run),
        departures=translate(joined(map(departure_text, result.departures), "; "), lang),
        verdict_words=translate(verdict_text(result), lang),
        not_run_words=translate(not_run_text(result), lang),
        why_incomplete=translate(why_incomplete, lang),
        report=_report(result, task) if task.with_report else "",
    )


def _row_result(task: Task) -> Result:
    """The engine's result, with the notes and doubts that only the row can know of."""
    model, notes, doubts = build_model(task)
    result = analyse(model, Detail.FULL if task.with_report else Detail.SUMMARY)
    doubts += [*task.doubts, *unread_cell_doubts(task, result)]
    return replace(
        result,
        unchecked=(*doubts, *result.unchecked),
        warnings=(*doubts, *result.warnings, *notes, *task.notes),
    )


def _impact_factor(result: Result) -> float | None:
    """That of the landing with the greatest utilisation."""
    landings = [case for case in result.cases if case.impact]
    hardest = max(landings, key=lambda case: case.utilisation, default=None)
    return hardest.impact.k if hardest and hardest.impact else None


def _ten_digits(value: float | None) -> float | None:
    """The rest is rounding noise, which would differ between a cluster's machines."""
    return None if value is None else float(f"{value:.10g}")


def _remarks(result: Result, lang: Language) -> Iterator[Text]:
    """Each failure, what keeps the row from passing, why no speed is safe, and the warnings."""
    for failure in result.failures:
        yield Text("Fails {check} ({margin}).").format(
            check=finding_text(failure, lang), margin=margin_text(failure)
        )
    yield from (Text("Incomplete: {reason}").format(reason=each) for each in result.unchecked)
    if result.safe_velocity_m_s is None and (why := safe_speed_text(result, lang)):
        yield Text("Safe lowering speed {why_none}.").format(why_none=why)
    yield from (each for each in result.warnings if each not in result.unchecked)


def margin_text(failure: Finding) -> str:
    """By how much a check fails, in the terms in which it is stated."""
    check = failure.check
    if check.rule.limit == "SF":
        return Text("safety factor {factor}, needs {required:g}").format(
            factor=rounded_down(check.limit, 3), required=check.demand
        )
    if check.name == "frame_buckling":
        return Text("buckling factor {factor}, needs over {required:g}").format(
            factor=rounded_down(check.limit, 3), required=check.demand
        )
    if failure.case == "detailing":
        _, comparison = check.working[-1]
        return f"{comparison} {check.unit}".rstrip()
    return Text("ratio {ratio}").format(ratio=ratio_text(check.ratio))


def _report(result: Result, task: Task) -> str:
    from reeffem.output.report import render_report

    # The report would otherwise show the plain cube's defaults as the user's own figures.
    defaults = () if task.model else (cube_defaults([task.values["bar"]]),)
    return render_report(replace(result, warnings=(*result.warnings, *defaults)), task.lang)


def _under_its_column(error: ReefError, task: Task) -> ReefError:
    """The error under the column's name, where the value came from the row and not the file."""
    for column in task.values:
        if error.field in keys_of(column):
            return ReefError(error.problem, error.remedy, column)
    return error

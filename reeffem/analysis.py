"""Run every situation that a model asks for.

Situations beyond landing are imported where they are needed, so that a plain check starts quickly.
"""

from collections import Counter
from dataclasses import replace

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError, ReefError
from reeffem.model.corrosion import aged, design_life
from reeffem.model.footing import vertical_extent
from reeffem.model.reading import in_file
from reeffem.model.reef import build_reef
from reeffem.model.schema import Model
from reeffem.model.schema.handling import LandingTable, WindTable
from reeffem.model.warnings import geometry_warnings, left_out, size_warnings, unit_warnings
from reeffem.result import ReefQuantities, Result
from reeffem.result.case import CaseResult
from reeffem.situations.job import Job
from reeffem.situations.landing import landing

TALL_REEF_M = 20.0


def check(model: Model) -> Result:
    """Check a reef. Raises `InputError` if the model cannot be analysed."""
    return analyse(model, in_full=True)


def analyse(model: Model, in_full: bool) -> Result:
    """`check`, or without `in_full` a quicker run with the same verdict and case utilisations.

    The quicker run leaves out the years to first failure, and its `members` are not to be used.
    """
    with in_file(model._source):
        if model.geometry.template == "hemisphere":
            from reeffem.situations.hemisphere import hemisphere

            return hemisphere(model)
        job = Job(build_reef(model), in_full)
        try:
            return _frame_reef(job)
        except ReefError as error:
            # A value in the wrong unit is the likeliest cause of a model that cannot be analysed.
            remedy = " ".join([error.remedy, *unit_warnings(model), *size_warnings(job.reef)])
            raise type(error)(error.problem, remedy, error.field) from None


def _frame_reef(job: Job) -> Result:
    model, reef, real = job.model, job.reef, job.real
    job.warn([*model._import_warnings, *unit_warnings(model)])
    job.warn([*geometry_warnings(reef, real), *left_out(reef)])
    underside, top = vertical_extent(reef)
    figures = (real.volume, real.weight, real.submerged_weight, reef.weights.total)
    quantities = ReefQuantities(*figures, tuple(real.centroid.tolist()), top - underside)

    result = Result(model, quantities, (), (), (), detailing(reef))
    if not model.only_load_cases:
        result = replace(result, cases=_before_service(job))
        result = _in_service(job, result)
    result = _own_cases(job, result)
    [(name, count)] = Counter(case.name for case in result.cases).most_common(1)
    if count > 1:
        remedy = "Give each attitude and load case its own name."
        raise InputError(f"two cases are named '{name}'", remedy, "name")
    return replace(result, warnings=job.warnings(), unchecked=tuple(job.unchecked))


def _before_service(job: Job) -> tuple[CaseResult, ...]:
    model = job.model
    cases = landing(job, model.landing or LandingTable())
    if model.lifting:
        from reeffem.situations.lifting import lifting

        cases += lifting(job, model.lifting)
    if model.wind or (model.site and job.footing.height > TALL_REEF_M):
        from reeffem.situations.wind import wind

        cases.append(wind(job, model.wind or WindTable()))
    return tuple(cases)


def _in_service(job: Job, result: Result) -> Result:
    model = job.model
    if model.site is None:
        return result
    from reeffem.situations import fatigue, lifespan, service, stability
    from reeffem.situations.storm import Storm

    storm, old = Storm(job, model.site), aged(job.reef, job.footing, design_life(model))
    case = service.service(job, storm, old)
    return replace(
        result,
        cases=(*result.cases, case),
        stability=stability.stability(job, storm, old),
        corrosion=lifespan.corrosion(job, old, storm, case.utilisation),
        fatigue=fatigue.fatigue(job, storm, old, model.fatigue) if model.fatigue else None,
    )


def _own_cases(job: Job, result: Result) -> Result:
    tables = job.model.load_cases
    if not tables:
        return result
    from reeffem.situations import custom, lifespan

    cases = [custom.custom(job, each, f"load_cases[{index}]") for index, each in enumerate(tables)]
    if result.corrosion is None and any(table.corroded for table in tables):
        old = aged(job.reef, job.footing, design_life(job.model))
        result = replace(result, corrosion=lifespan.corrosion(job, old, None))
    return replace(result, cases=(*result.cases, *cases))

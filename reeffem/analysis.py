"""Run every situation that a model asks for."""

from collections import Counter
from collections.abc import Iterator

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError, ReefError
from reeffem.model.corrosion import aged, design_life
from reeffem.model.footing import vertical_extent
from reeffem.model.quantities import frame_weights
from reeffem.model.reading import in_file
from reeffem.model.reef import Reef, build_reef
from reeffem.model.schema import Model
from reeffem.model.schema.handling import LandingTable, WindTable
from reeffem.model.warnings import geometry_warnings, size_warnings, unit_warnings
from reeffem.result import ReefQuantities, Result
from reeffem.result.case import CaseResult
from reeffem.situations.custom import custom
from reeffem.situations.fatigue import fatigue
from reeffem.situations.hemisphere import hemisphere
from reeffem.situations.job import Job
from reeffem.situations.landing import landing
from reeffem.situations.lifespan import corrosion
from reeffem.situations.lifting import lifting
from reeffem.situations.service import service
from reeffem.situations.stability import stability
from reeffem.situations.storm import Storm
from reeffem.situations.wind import TALL_REEF_M, wind
from reeffem.text import Text


def check(model: Model) -> Result:
    """Check a reef. Raises `InputError` if the model cannot be analysed."""
    return analyse(model, in_full=True)


def analyse(model: Model, in_full: bool) -> Result:
    """`check`, or without `in_full` a quicker run with the same verdict and case utilisations.

    The quicker run leaves out the years to first failure, and its `members` are not to be used.
    """
    with in_file(model._source):
        if model.geometry.template == "hemisphere":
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
    frame_weight = frame_weights(reef).total
    job.warn(
        (
            *model._import_warnings,
            *unit_warnings(model),
            *geometry_warnings(reef, real, frame_weight),
        )
    )
    job.warn(_left_out(reef))
    cases = [] if model.only_load_cases else _before_service(job)
    stable = rust = damage = None
    if model.site and not model.only_load_cases:
        storm, old = Storm(job, model.site), aged(reef, job.footing, design_life(model))
        cases.append(service(job, storm, old))
        stable, rust = stability(job, storm, old), corrosion(job, old, storm, cases[-1].utilisation)
        damage = fatigue(job, storm, old, model.fatigue) if model.fatigue else None
    elif any(case.corroded for case in model.load_cases):
        rust = corrosion(job, aged(reef, job.footing, design_life(model)), None)
    cases += [
        custom(job, table, f"load_cases[{index}]") for index, table in enumerate(model.load_cases)
    ]
    [(name, count)] = Counter(case.name for case in cases).most_common(1)
    if count > 1:
        raise InputError(
            f"two cases are named '{name}'",
            "Give each attitude and load case its own name.",
            "name",
        )
    underside, top = vertical_extent(reef)
    figures = (real.volume, real.weight, real.submerged_weight, frame_weight)
    quantities = ReefQuantities(*figures, tuple(real.centroid.tolist()), top - underside)
    return Result(
        model,
        quantities,
        tuple(cases),
        job.warnings(),
        tuple(job.unchecked),
        detailing(reef),
        stable,
        rust,
        damage,
    )


def _before_service(job: Job) -> list[CaseResult]:
    model = job.model
    cases = landing(job, model.landing or LandingTable())
    cases += lifting(job, model.lifting) if model.lifting else []
    if model.wind or (model.site and job.footing.height > TALL_REEF_M):
        cases.append(wind(job, model.wind or WindTable()))
    return cases


def _left_out(reef: Reef) -> Iterator[Text]:
    """Tables that the model has but does not use, and checks that it leaves partial."""
    model = reef.model
    idle = [] if model.site else ["hydro", "spacing"]
    idle += ["lifting", "wind", "site", "fatigue"] if model.only_load_cases else []
    if tables := ", ".join(f"[{key}]" for key in idle if model.given(key)):
        needed = "[landing]" if model.only_load_cases else "[site]"
        yield Text(
            f"No check was run for {tables}. Add {needed} to run them.",
            f"{tables} の照査は行っていません。行う場合は {needed} を追加してください。",
        )
    for section in reef.sections:
        if section.shape.kind == "general" and section.shape.sizes:
            name = section.name
            yield Text(
                f"General section '{name}' has no outline, "
                "so lateral and local buckling are not checked.",
                f"general 断面「{name}」は形状が不明なため、"
                "横倒れ座屈と局部座屈は照査していません。",
            )

"""The report of a reef of members."""

from collections.abc import Iterator, Sequence

from reeffem.limits import MAX_SPEED_M_S
from reeffem.output.report import chapters
from reeffem.output.report.contents import Chapter, Contents, Cover
from reeffem.output.report.drawing import charts, diagrams, pictures
from reeffem.output.report.drawing.sections import section_drawing
from reeffem.output.report.flow import flow_pages
from reeffem.output.report.frame import force
from reeffem.output.report.frame.cases import CasePage, case_pages
from reeffem.output.report.frame.landing import is_sweep
from reeffem.output.report.frame.sections import SectionPage, section_pages
from reeffem.output.report.frame.summary import case_rows, most_utilised, overall_utilisations
from reeffem.output.report.frame.viewer import viewer_data
from reeffem.output.report.summary import summary_rows, wind_cases
from reeffem.result import Result
from reeffem.text import Language, Text, in_context, joined

_METHOD = Text(
    "Members are checked by allowable stress, with forces from a linear-elastic 3D frame of "
    "gross sections. Joints are rigid unless released. The frame's elastic buckling is checked "
    "too. Each check is made where its ratio is greatest along the member. A ratio is demand over "
    "limit; utilisation is the greatest ratio. "
    "Stability, fatigue and detailing enter the verdict, but not the utilisation."
)
_AT_FACES = Text(
    "Members are checked between the faces of their joints, and not inside them (D). The frame "
    "is still analysed on its centre lines."
)


def contents(result: Result, lang: Language) -> Contents:
    """A chapter is left out where the model asks for nothing in it."""
    cases = case_pages(result)
    skeleton = cases[0].solution.reef.skeleton
    geometry = Chapter(
        "geometry", Text("Nodes and members"), "frame/geometry.html", {"skeleton": skeleton}
    )
    return Contents(_cover(result, cases, lang), list(_chapters(result, cases, lang)), [geometry])


def _cover(result: Result, cases: Sequence[CasePage], lang: Language) -> Cover:
    picture = pictures.overview(
        cases[0].solution.reef,
        overall_utilisations(cases),
        most_utilised(cases),
        on_bed=not result.model.only_load_cases,
    )
    factors = [page.case.buckling_factor for page in cases if page.case.buckling_factor]
    return Cover(
        picture,
        [*case_rows(cases), *summary_rows(result)],
        "frame/cover.html",
        {
            "landings": _landings(cases),
            "least_buckling_factor": min(factors, default=None),
            "viewer": viewer_data(cases, lang),
        },
    )


def _chapters(result: Result, cases: Sequence[CasePage], lang: Language) -> Iterator[Chapter]:
    reef, sections = cases[0].solution.reef, section_pages(cases)
    at_faces = result.model.checks.at == "faces"
    yield chapters.basis(joined([_METHOD, *[_AT_FACES] * at_faces])).extended("frame/basis.html")
    yield chapters.conditions(result, lang)
    yield chapters.quantities().extended(
        "frame/quantities.html",
        layout=pictures.layout(reef),
        sections=sections,
        weight_scale=reef.weight_scale,
    )
    yield _sections(sections)
    if landings := _landings(cases):
        yield _landing_impact(landings)
    if flows := flow_pages(result, force.steps):
        yield chapters.fluid_force(result, force.method(result.model, flows[0].flow), flows)
    yield _frame_analysis(cases)
    yield _member_checks(result, sections)
    if result.stability or wind_cases(result):
        yield chapters.stability(result)


def _landings(cases: Sequence[CasePage]) -> list[CasePage]:
    return [page for page in cases if page.case.impact]


def _sections(sections: Sequence[SectionPage]) -> Chapter:
    values = {"sections": sections, "section_drawing": section_drawing}
    return Chapter("sections", Text("Sections"), "frame/sections.html", values)


def _landing_impact(landings: Sequence[CasePage]) -> Chapter:
    return Chapter(
        "impact",
        in_context("chapter", "Landing impact"),
        "frame/impact.html",
        {"landings": landings, "charts": charts, "is_sweep": is_sweep, "max_speed": MAX_SPEED_M_S},
        steps=[step for page in landings for step in page.impact_steps],
    )


def _frame_analysis(cases: Sequence[CasePage]) -> Chapter:
    findings = [each for page in cases for each in (page.case.governing, page.case.rusted_through)]
    return Chapter(
        "cases",
        Text("Frame analysis"),
        "frame/cases.html",
        {"cases": cases, "pictures": pictures, "diagrams": diagrams},
        checks=[each.check for each in findings if each],
    )


def _member_checks(result: Result, sections: Sequence[SectionPage]) -> Chapter:
    findings = [*(each for page in sections for each in page.worst), *result.detailing]
    fatigue = [result.fatigue.check] if result.fatigue else []
    return Chapter(
        "members",
        Text("Member checks"),
        "frame/members.html",
        {"sections": sections},
        checks=[each.check for each in findings] + fatigue,
    )

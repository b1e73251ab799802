"""The chapters that any kind of reef may have."""

from collections.abc import Mapping, Sequence

from reeffem.output.caveats import lower_in_a_milder_sea
from reeffem.output.report.conditions import condition_groups
from reeffem.output.report.contents import Chapter
from reeffem.output.report.flow import FlowPage, wave_symbol
from reeffem.output.report.summary import wind_cases
from reeffem.output.report.symbols import Family, Symbol
from reeffem.result import Result
from reeffem.text import Language, Text, in_context


def basis(method: Text) -> Chapter:
    """The standard, the program and its input, and a paragraph on how the reef was checked."""
    title = Text("Basis of the calculation")
    return Chapter("basis", title, "chapters/basis.html", {"method": method})


def conditions(result: Result, lang: Language) -> Chapter:
    """What the user gave, and every default."""
    values = {"groups": condition_groups(result, lang)}
    return Chapter("conditions", Text("Design conditions"), "chapters/conditions.html", values)


def quantities() -> Chapter:
    """Volume, weights, height and centroid."""
    return Chapter("quantities", Text("Shape and quantities"), "chapters/quantities.html")


def fluid_force(result: Result, method: Text, flows: Sequence[FlowPage]) -> Chapter:
    """A paragraph on how the force was found, its working, and the force on each layer."""
    return Chapter(
        "flow",
        in_context("chapter", "Fluid force"),
        "chapters/flow.html",
        {"method": method, "flows": flows, "wave_symbol": wave_symbol(result.model)},
        steps=[step for page in flows for step in page.steps],
    )


def stability(result: Result) -> Chapter:
    """Sliding and overturning on the seabed, and overturning by wind in the yard."""
    winds = wind_cases(result)
    on_the_bed = result.stability.checks.values() if result.stability else ()
    milder = lower_in_a_milder_sea(result.stability) if result.stability else {}
    return Chapter(
        "stability",
        in_context("chapter", "Stability"),
        "chapters/stability.html",
        {"winds": winds, "milder": milder},
        checks=[
            *on_the_bed,
            *(check for check, _ in milder.values()),
            *(case.governing.check for case in winds if case.governing),
        ],
    )


def symbols(legend: Mapping[Family, Sequence[Symbol]]) -> Chapter:
    """What the symbols of the other chapters mean."""
    return Chapter("symbols", Text("Symbols"), "chapters/symbols.html", {"legend": legend})

"""Fill the templates. They escape every string, and choose the language of each `Text`."""

import base64
import hashlib
from functools import cache, partial
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from reeffem.limits import MAX_SPEED_M_S
from reeffem.output import scene, words
from reeffem.output.provenance import provenance
from reeffem.output.report import figures, landing
from reeffem.output.report.cases import STATUS_LABELS, case_pages, status
from reeffem.output.report.conditions import condition_groups
from reeffem.output.report.drawing import charts, diagrams, pictures
from reeffem.output.report.drawing.sections import section_drawing
from reeffem.output.report.flow import METHODS, flow_pages
from reeffem.output.report.sections import section_pages
from reeffem.output.report.summary import most_utilised, overall_utilisation, summary_rows
from reeffem.output.report.viewer import viewer_data
from reeffem.output.report.working import check_steps, legend, raised, typeset
from reeffem.result import Result
from reeffem.standard.standing import MEANINGS
from reeffem.text import Language, Text, in_context, printable, translate


def render(result: Result, lang: Language) -> str:
    """The whole page."""
    cases, flows = case_pages(result), flow_pages(result)
    reef = cases[0].solution.reef if cases else None
    rows, overall = summary_rows(result, cases), overall_utilisation(cases)
    sections = section_pages(cases)
    findings = [row.finding for row in rows] + [f for each in sections for f in each.worst]
    return (
        _environment(lang)
        .get_template("report.html")
        .render(
            result=result,
            model=result.model,
            reef=reef,
            made_by=provenance(result.model),
            summary=rows,
            overall=overall,
            most_utilised=most_utilised(cases),
            conditions=condition_groups(result, lang),
            sections=sections,
            cases=cases,
            landings=[page for page in cases if page.case.impact],
            winds=[case for case in result.cases if case.situation == "wind"],
            flows=flows,
            legend=legend(
                [each.check for each in (*findings, *result.detailing) if each],
                [step for page in flows for step in page.steps]
                + [step for page in cases for step in page.impact_steps],
            ),
            viewer=viewer_data(cases, lang) if cases else None,
        )
    )


@cache
def _environment(lang: Language) -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=partial(_shown, lang),
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {
        "ensure_ascii": False,
        "allow_nan": False,
        "separators": (",", ":"),
    }
    environment.filters |= {
        "case_name": partial(words.case_name, lang=lang),
        "compared": figures.compared,
        "down": words.rounded_down,
        "finding_text": partial(words.finding_text, lang=lang),
        "fixed": figures.fixed,
        "number": figures.number,
        "raised": raised,
        "ratio": words.ratio_text,
        "status": status,
        "steps": check_steps,
        "translated": partial(translate, lang=lang),
        "typeset": typeset,
    }
    script = _asset("viewer.js")
    environment.globals |= {
        "lang": lang,
        "Text": Text,
        "in_context": in_context,
        "status_labels": STATUS_LABELS,
        "flow_methods": METHODS,
        "words": words,
        "scene": scene,
        "meanings": MEANINGS,
        "fastest": MAX_SPEED_M_S,
        "landing": landing,
        "pictures": pictures,
        "diagrams": diagrams,
        "charts": charts,
        "section_drawing": section_drawing,
        "styles": Markup("\n").join(map(_asset, ("report.css", "drawing.css", "print.css"))),
        "script": script,
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    return environment


def _shown(lang: Language, value: object) -> object:
    if isinstance(value, str) and not isinstance(value, Markup):
        return printable(translate(value, lang))
    return value


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text(encoding="utf-8"))

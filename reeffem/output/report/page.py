"""Fill the templates. They escape every string, and choose the language of each `Text`."""

import base64
import hashlib
from collections.abc import Mapping
from functools import cache, partial
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from reeffem.output import caveats, scene, words
from reeffem.output.provenance import provenance
from reeffem.output.report import chapters, numbers
from reeffem.output.report.contents import Chapter, Contents
from reeffem.output.report.kinds import contents_of
from reeffem.output.report.legend import legend
from reeffem.output.report.status import STATUS_LABELS, status
from reeffem.output.report.typesetting import superscripted, typeset
from reeffem.output.report.working import check_steps
from reeffem.result import Result
from reeffem.standard.standing import MEANINGS
from reeffem.text import Language, Text, in_context, printable, translate


def render(result: Result, lang: Language) -> str:
    """The whole page."""
    contents, environment = contents_of(result, lang), _environment(lang)
    everywhere = {"result": result, "model": result.model, "made_by": provenance(result.model)}

    def filled(template: str, values: Mapping[str, object], **more: object) -> Markup:
        return Markup(environment.get_template(template).render(everywhere, **values, **more))

    cover = contents.cover
    first_page = filled(cover.template, cover.values, picture=cover.picture, summary=cover.summary)
    bodies = [
        (chapter, filled(chapter.template, chapter.values, chapter_number=number))
        for number, chapter in enumerate(_in_order(contents), 1)
    ]
    return str(filled("report.html", {"cover": first_page, "chapters": bodies}))


def _in_order(contents: Contents) -> list[Chapter]:
    used = legend(contents.checks, contents.steps)
    return [*contents.chapters, *([chapters.symbols(used)] if used else []), *contents.appendices]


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
        "compared": numbers.compared,
        "rounded_down": words.rounded_down,
        "finding_text": partial(words.finding_text, lang=lang),
        "fixed": numbers.fixed,
        "number": numbers.number,
        "ratio": words.ratio_text,
        "status": status,
        "steps": check_steps,
        "superscripted": superscripted,
        "translated": partial(translate, lang=lang),
        "typeset": typeset,
    }
    script = _asset("viewer.js")
    environment.globals |= {
        "lang": lang,
        "Text": Text,
        "in_context": in_context,
        "status_labels": STATUS_LABELS,
        "words": words,
        "caveats": caveats,
        "scene": scene,
        "standings": MEANINGS,
        "styles": Markup("\n").join(map(_asset, ("report.css", "drawing.css", "print.css"))),
        "script": script,
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    return environment


def _shown(lang: Language, value: object) -> object:
    """Applied to everything that a template prints, before it is escaped."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return printable(translate(value, lang))
    return value


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text(encoding="utf-8"))

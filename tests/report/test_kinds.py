"""A kind of reef is one module of the report."""

import pkgutil
import re
import sys
from dataclasses import replace
from types import SimpleNamespace
from typing import get_args

from markupsafe import Markup

import reeffem.kinds
from reeffem import situations
from reeffem.output import words
from reeffem.output.conditions import conditions
from reeffem.output.report import chapters, kinds, render_report
from reeffem.output.report.contents import Chapter, Contents, Cover
from reeffem.output.report.summary import summary_rows
from reeffem.output.report.symbols import Family
from reeffem.output.report.working import Working
from reeffem.result.case import SituationName
from reeffem.text import Text
from tests.report.reefs import MODELS, checked


def modules(package):
    return {module.name for module in pkgutil.iter_modules(package.__path__)}


def test_every_kind_that_can_be_checked_has_a_report_and_a_reef_to_test_it_on():
    assert modules(kinds) == modules(reeffem.kinds) == {checked(name).kind for name in MODELS}


def test_every_table_of_a_model_has_rows_among_the_conditions():
    keys = (row.key for name in MODELS for row in conditions(checked(name)))
    shown = {re.match(r"\w+", key)[0] for key in keys}
    assert set(reeffem.Model.model_fields) - shown == {"format", "name", "sizing"}


def test_every_situation_has_a_name_in_the_verdict():
    assert set(situations._ASKED_FOR) == set(get_args(SituationName)) <= set(words._SCOPES)


def test_a_new_kind_needs_only_its_own_module(monkeypatch):
    def contents(result, lang):
        family = Family(Text("Boulders"), {"d": (Text("Girth of the boulder"), "m")})
        steps = [Working(family, {"d": 2, "M": 8}).step("M", "{d}³")]
        mass = Chapter("mass", Text("Mass"), "chapters/quantities.html", steps=steps)
        cover = Cover(Markup('<svg id="boulder"></svg>'), summary_rows(result))
        return Contents(cover, [chapters.basis(Text("A boulder.")), mass])

    module = SimpleNamespace(contents=contents)
    monkeypatch.setitem(sys.modules, f"{kinds.__name__}.boulder", module)
    html = render_report(replace(checked("hemisphere"), kind="boulder"), "en")
    assert re.findall(r'<section id="(\w+)"', html) == ["cover", "basis", "mass", "symbols"]
    assert '<svg id="boulder">' in html
    assert "A boulder." in html
    assert "Girth of the boulder" in html

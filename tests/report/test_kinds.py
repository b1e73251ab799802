"""A kind of reef is one module of the report."""

import pkgutil
import re
import sys
from dataclasses import replace
from types import SimpleNamespace

from markupsafe import Markup

import reeffem.kinds
from reeffem.output.report import chapters, kinds, render_report
from reeffem.output.report.contents import Chapter, Contents, Cover
from reeffem.output.report.summary import summary_rows
from reeffem.output.report.symbols import Family
from reeffem.output.report.working import Working
from reeffem.text import Text
from tests.report.reefs import MODELS, checked


def modules(package):
    return {module.name for module in pkgutil.iter_modules(package.__path__)}


def test_every_kind_that_can_be_checked_has_a_report_and_a_reef_to_test_it_on():
    assert modules(kinds) == modules(reeffem.kinds) == {checked(name).kind for name in MODELS}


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

"""All wording is English in the code, and whole in each language's catalogue."""

import ast
import copy
import pickle
import re

import pytest
from babel.messages import Catalog

from reeffem.errors import listed, suggest
from reeffem.text import Text, in_context, joined, translate
from tests.builders import ROOT
from tools import translations

PACKAGE = ROOT / "reeffem"
JAPANESE = re.compile("[\u3041-\u30fa\u4e00-\u9fff]")


@pytest.fixture(scope="module")
def in_code():
    return translations.messages_in_code()


@pytest.mark.parametrize("path", translations.CATALOGUES, ids=lambda path: path.parts[-3])
def test_every_message_is_translated_with_the_same_placeholders(path, in_code):
    assert len(in_code) > 1000
    assert list(translations.faults(translations.read(path), in_code)) == []


@pytest.mark.parametrize("path", translations.CATALOGUES, ids=lambda path: path.parts[-3])
def test_the_compiled_catalogue_is_that_of_the_source(path):
    assert path.with_suffix(".mo").read_bytes() == translations.compiled(translations.read(path))


@pytest.mark.parametrize(
    ("translated", "fault"),
    [
        ({}, "not translated"),
        ({"{depth:g} m": ""}, "not translated"),
        ({"{depth:g} m": "{height:g} m"}, "placeholders differ"),
        ({"{depth:g} m": "{depth} m"}, "placeholders differ"),
        ({"{depth:g} m": "{depth:g} m", "old": "old"}, "no longer used"),
    ],
)
def test_each_kind_of_fault_is_found(translated, fault):
    wanted, catalogue = Catalog(), Catalog()
    wanted.add("{depth:g} m", locations=[("sea.py", None)])
    for message, string in translated.items():
        catalogue.add(message, string)
    [found] = translations.faults(catalogue, wanted)
    assert found.startswith(fault)


def test_the_code_holds_no_japanese():
    code = [
        path
        for suffix in ("py", "html", "jinja", "js", "css")
        for path in PACKAGE.rglob(f"*.{suffix}")
    ]
    assert [path.name for path in code if JAPANESE.search(path.read_text("utf-8"))] == []


def test_no_error_or_text_is_made_from_a_string_that_the_catalogue_cannot_see():
    worded = {"InputError": 2, "SolverError": 2, "Refusal": 2, "UnknownKey": 2}
    hidden = []
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "text.py"}:
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            name = getattr(getattr(call, "func", None), "id", None)
            plain = (ast.Constant, ast.JoinedStr) if name in worded else (ast.JoinedStr, ast.BinOp)
            arguments = call.args[: worded.get(name, 1)] if name in (*worded, "Text") else []
            hidden += [
                f"{path.name}:{each.lineno}" for each in arguments if isinstance(each, plain)
            ]
    assert hidden == []


def test_values_are_filled_in_each_language_and_users_braces_stay_text():
    inner = Text("Did you mean '{nearest}'?").format(nearest="{柱}")
    both = joined([inner, "as typed", Text("Define it first.")])
    assert both == "Did you mean '{柱}'? as typed Define it first."
    assert both.ja == "「{柱}」の誤りではありませんか。as typed 先に定義してください。"
    assert pickle.loads(pickle.dumps(both)).ja == copy.deepcopy(both).ja == both.ja


def test_texts_are_joined_with_each_languages_punctuation():
    assert (listed("abc", 2), listed("abc", 2).ja) == ("a, b (+1)", "a、b（ほか 1 件）")
    clauses = joined(["a, b", "", "c"], "; ")
    assert (clauses, clauses.ja) == ("a, b; c", "a, b；c")
    assert joined([]).ja == ""


def test_a_translated_choice_is_suggested_from_either_language():
    known = [in_context("name of a case", "face"), "mine"]
    assert suggest("面着き", known).ja == suggest("fase", known).ja
    assert suggest("面着き", known) == "Did you mean 'face'?"
    assert "面着、mine" in suggest("", known).ja


def test_a_users_name_is_never_translated():
    assert translate("wind", "ja") == "wind" != translate(Text("wind"), "ja")
    assert in_context("no such context", "wind").ja == "wind"

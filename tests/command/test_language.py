"""The whole command speaks the language of `--lang`, or else of REEFFEM_LANG."""

import argparse
import inspect
import re
import tomllib

import pytest

from reeffem.cli import check
from reeffem.cli.main import build_parser, main
from reeffem.cli.new import STARTERS
from reeffem.cli.parser import ARGPARSE_ERRORS
from reeffem.output.columns import width_of, wrapped
from reeffem.text import Text
from tests.builders import MODELS
from tests.command.process import run

CUBE = str(MODELS / "cube-2m.toml")
IMPACT = ["impact", "--volume-m3", "1", "--area-m2", "2"]


def parsers(parser):
    yield parser
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for each in action.choices.values():
                yield from parsers(each)


PARSERS = {parser.prog: parser for parser in parsers(build_parser())}


@pytest.fixture
def command(capsys):
    def call(*arguments):
        try:
            status = main(arguments)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("arguments", "variable", "japanese"),
    [
        (IMPACT, "", False),
        (IMPACT, "C.UTF-8", False),
        (IMPACT, "en_GB", False),
        (IMPACT, "ja", True),
        (IMPACT, "JA", True),
        (IMPACT, "ja_JP.UTF-8", True),
        (IMPACT, "ja-JP", True),
        ([*IMPACT, "--lang", "ja"], "", True),
        ([*IMPACT, "--la=ja"], "fr", True),
        (["--lang", "ja", *IMPACT], "", True),
        (["--lang", "ja", *IMPACT, "--lang", "en"], "ja", False),
    ],
)
def test_the_flag_comes_before_the_variable(command, monkeypatch, arguments, variable, japanese):
    monkeypatch.setenv("REEFFEM_LANG", variable)
    status, out, err = command(*arguments)
    assert (status, err, "既定値" in out, "Default" in out) == (0, "", japanese, not japanese)


def test_an_unknown_language_is_named_and_changes_no_result(command, monkeypatch):
    english = command(*IMPACT)
    monkeypatch.setenv("REEFFEM_LANG", "jp")
    status, out, err = command(*IMPACT)
    assert (status, out) == english[:2]
    assert "REEFFEM_LANG is 'jp'" in err and "en, ja" in err


@pytest.mark.parametrize("prog", PARSERS)
def test_help_is_all_japanese_and_fits_80_columns(command, monkeypatch, prog):
    monkeypatch.setenv("COLUMNS", "80")
    status, out, _ = command(*prog.split()[1:], "--help", "--lang", "ja")
    assert status == 0 and out.startswith("使い方: ")
    assert not re.search("^ *[。、）]|options|arguments|show this", out, re.MULTILINE)
    assert max(map(width_of, out.splitlines())) <= 80
    for action in PARSERS[prog]._actions:
        if action.help and action.dest not in ("help", "version", "template"):
            assert isinstance(action.help, Text), action.dest


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "次の引数が必要です: COMMAND"),
        ("chek", "'chek' は指定できません"),
        ("check a b", "不明な引数です: b"),
        ("check a --report", "引数 --report: 値が1つ必要です"),
        ("check a --json=1", "値 '1' は指定できません"),
        ("tank waves --w 1", "オプション --w を特定できません"),
        ("impact --volume-m3 0", "0より大きい値にしてください"),
        ("impact --volume-m3 1 --area-m2 1 --velocity-m-s 999", "999 は範囲外です"),
        ("check a --case edge", "--script FILE.py を追加してください。"),
    ],
)
def test_errors_are_in_japanese(command, arguments, message):
    status, out, err = command("--lang", "ja", *arguments.split())
    assert (status, out) == (2, "") and "エラー: " in err and message in err


@pytest.mark.parametrize("message", ARGPARSE_ERRORS)
def test_argparse_still_says_this_and_the_japanese_takes_the_same_values(message):
    assert repr(str(message))[1:-1] in inspect.getsource(argparse)
    fields = re.compile(r"%(?:\(\w+\))?[sr]")
    assert sorted(fields.findall(message.ja)) == sorted(fields.findall(message))


@pytest.mark.parametrize("arguments", [["check", CUBE], IMPACT])
def test_json_is_the_same_in_either_language(command, arguments):
    assert command(*arguments, "--json", "--lang", "ja") == command(*arguments, "--json")


@pytest.mark.parametrize("template", STARTERS)
def test_a_starter_has_japanese_comments_and_the_same_values(command, tmp_path, template):
    for lang in ("en", "ja"):
        assert command("new", template, str(tmp_path / lang), "--lang", lang)[0] == 0
    english, japanese = ((tmp_path / lang).read_text("utf-8") for lang in ("en", "ja"))
    assert english == STARTERS[template].read_text("utf-8")
    assert tomllib.loads(japanese) == tomllib.loads(english)

    commented_out = re.compile(r"^# (?=\[|\w+ = )", re.MULTILINE)
    english, japanese = (commented_out.sub("", text) for text in (english, japanese))
    assert tomllib.loads(japanese) == tomllib.loads(english)
    assert not any(comment.isascii() for comment in re.findall("#.*", japanese))


def test_the_callers_argparse_and_next_call_are_left_in_english(command, monkeypatch):
    before = dict(vars(argparse))
    command("--lang", "ja", "check")
    assert vars(argparse) == before
    assert "the following arguments are required" in command("check")[2]
    monkeypatch.setattr(check, "run", lambda args: int(vars(argparse) != before))
    assert command("--lang", "ja", "check", CUBE)[0] == 0


@pytest.mark.parametrize(("encoding", "start"), [("cp932", "使い方: "), ("ascii", "usage: ")])
def test_help_is_legible_on_a_legacy_console(encoding, start):
    done = run("tank", "waves", "--help", REEFFEM_LANG="ja", PYTHONIOENCODING=encoding)
    assert done.returncode == 0 and done.stdout.decode(encoding).startswith(start)
    assert "\\u" not in done.stdout.decode(encoding)


def test_a_fault_is_reported_in_japanese_with_the_status_of_no_result(tmp_path):
    (tmp_path / "rich.py").write_text("raise RuntimeError('broken')")
    done = run("check", CUBE, "--lang", "ja", PYTHONPATH=str(tmp_path), PYTHONIOENCODING="utf-8")
    assert done.returncode == 2
    assert "不具合のため、結果はありません（RuntimeError: broken）" in done.stderr.decode()


def test_lines_break_between_japanese_letters_but_not_before_a_stop_or_within_a_flag():
    assert wrapped("魚礁を照査。結果は（--json）です", 10) == [
        "魚礁を照",
        "査。結果は",
        "（--json）",
        "です",
    ]

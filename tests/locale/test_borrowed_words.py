"""What the system and tomllib say stays as it is in English, and is translated for others."""

import errno
import os
import re
import tomllib

import pytest

import reeffem
from reeffem.errors import InputError, system_message, system_reason
from reeffem.files.atomic import write_text
from reeffem.text import translate

ENGLISH = re.compile("[a-z]{3}")


@pytest.mark.parametrize("name", ["ENOENT", "EISDIR", "EACCES", "ENOSPC", "EROFS", "ENAMETOOLONG"])
def test_common_refusals_are_translated(name):
    code = getattr(errno, name)
    error = OSError(code, os.strerror(code), "{a}")
    reason, message = system_reason(error), system_message(error)
    assert (reason, message) == (error.strerror, str(error))
    assert not ENGLISH.search(reason.ja.replace("Excel", ""))
    assert message.ja == f"{{a}}: {reason.ja}"


@pytest.mark.parametrize("error", [OSError(errno.EXDEV, "odd {cause}"), OSError("odd {cause}")])
def test_a_rare_refusal_keeps_the_systems_words(error):
    assert translate(system_reason(error), "ja") == "odd {cause}"


@pytest.mark.parametrize("use", [reeffem.load, lambda path: write_text(path, "")])
def test_reading_and_writing_say_why_in_japanese(tmp_path, use):
    with pytest.raises(InputError, match="No such file or directory") as caught:
        use(tmp_path / "absent" / "reef.toml")
    assert "（ファイルまたはフォルダーがありません）" in caught.value.message.ja


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("a = sand\n", "1 行目の 5 文字目に TOML の書式の誤りがあります（値がないか"),
        ("= 1\n", "見出しでもない行"),
        ("a. = 1\n", "キーがないか"),
        ("a = 2026-02-30\n", "日付"),
        ("a = 1\na = 2\n", "同じキー"),
        ("a = { b = 1, b = 2 }\n", "同じキー"),
        ("[a]\n[a]\n", "同じテーブル"),
        ("a = { b = 1 }\na.c = 2\n", "定義済み"),
        ("a = 1 m\n", "行末"),
        ("a 1\n", "= がありません"),
        ("[a\n", " ] がありません"),
        ("[[a\n", " ]] がありません"),
        ("a = [1 2]\n", "リストのカンマ"),
        ("a = [1", "ファイルの末尾"),
        ("a = { b = 1 c = 2 }\n", "波かっこ"),
        ('a = "b\n', "引用符"),
        ('a = "b', "引用符"),
        ("a = 'b\n", "引用符"),
        ("a = 'b\nc = 'd'\n", "引用符"),
        ('a = "\x01"\n', "制御文字"),
        ('a = "C:\\models"\n', "\\ の使い方"),
        ('a = "C:\\Users"\n', "\\ の使い方"),
    ],
)
def test_toml_slips_are_translated(tmp_path, text, meaning):
    (tmp_path / "reef.toml").write_text(text)
    with pytest.raises(tomllib.TOMLDecodeError) as original:
        tomllib.loads(text)
    with pytest.raises(InputError) as caught:
        reeffem.load(tmp_path / "reef.toml")
    problem = caught.value.problem
    assert problem == f"is not valid TOML: {original.value}"
    assert meaning in problem.ja and not ENGLISH.search(problem.ja)

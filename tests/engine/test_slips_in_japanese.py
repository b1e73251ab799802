"""Ordinary slips in a model file are explained in Japanese, whichever library finds them."""

from pathlib import Path

import pytest

import reeffem

CUBE = (Path(__file__).parents[2] / "models" / "cube-2m.toml").read_text("utf-8")


def refusal(tmp_path, text):
    path = tmp_path / "reef.toml"
    path.write_text(text, "utf-8")
    with pytest.raises(reeffem.InputError) as caught:
        reeffem.load(path)
    return caught.value


@pytest.mark.parametrize(
    ("lines", "remedy"),
    [
        ("edition = 2020", "2023 または 2015 を指定してください。"),
        ('edition = "2023"', "2023 または 2015 を指定してください。"),
        ("wind.speed_m_s = 300", "200 以下の値を指定してください。単位も確認してください。"),
        ("wind.speed_m_s = nan", "有限の数値を指定してください。"),
        ("wind.speed_m_s = '50 m/s'", "引用符や単位を付けずに、数値で指定してください。"),
        ("wind.safety_factor = 0", "0 より大きい値を指定してください。"),
        ("wind = 50", "キーと値からなるテーブルで指定してください。"),
        ("lifting.points = []", "項目を 1 個以上指定してください。"),
        (f"lifting.points = ['{'A' * 501}']", "500 文字以下にしてください。"),
    ],
    ids=lambda value: value[:30],
)
def test_a_value_that_is_not_allowed(tmp_path, lines, remedy):
    error = refusal(tmp_path, f"{lines}\n{CUBE}")
    assert error.problem.ja.endswith("は指定できません") and error.remedy.ja == remedy


def test_a_syntax_error_gives_its_place(tmp_path):
    error = refusal(tmp_path, "format = 1\nname = reef\n")
    assert error.problem == "is not valid TOML: Invalid value (at line 2, column 8)"
    assert error.problem.ja.startswith("2 行目の 8 文字目")
    assert refusal(tmp_path, "format = [1").problem.ja.startswith("ファイルの末尾")


def test_an_unquoted_name_is_shown_in_quotes(tmp_path):
    error = refusal(tmp_path, "[materials.SS鋼材]\n")
    assert '"SS鋼材"' in error.remedy and '"SS鋼材"' in error.remedy.ja

"""What the terminal says beside the verdict."""

import re

import pytest

from reeffem.output.terminal import print_summary
from tests.report.reefs import checked


@pytest.fixture
def summary(capsys):
    def printed(name, lang="en"):
        print_summary(checked(name), lang)
        return re.sub(" +", " ", capsys.readouterr().out)

    return printed


def test_the_heading_has_what_is_covered_what_is_not_and_each_departure(summary):
    assert summary("departing").splitlines()[:4] == [
        "PASS for landing and lifting Cube reef 2.0 m",
        "Not run service and stability",
        "Departure landing.subgrade_kn_m2 = 5000, against the standard's 30000 (S)",
        "Departure lifting.dynamic_factor = 1.1, against reeffem's own default of 1.3 (D)",
    ]
    assert summary("departing", "ja").startswith("適合（照査範囲：着底、吊り上げ）")


def test_what_is_unchecked_comes_first_and_only_once(summary):
    text, [reason] = summary("incomplete"), checked("incomplete").unchecked
    assert text.startswith("INCOMPLETE (checked: landing)")
    assert text.splitlines()[1] == f"Unchecked {reason}"
    assert text.count(reason) == 1


def test_each_failure_has_its_standing(summary):
    assert "N/mm2 (T)" in summary("failing")
    assert "> 1 (D); with each part's own inertia (D)" in summary("swaying")
    assert "(D) Derived or chosen by reeffem" in summary("swaying")


def test_buckling_factors_have_a_column_only_where_there_are_any(summary):
    assert "Buckling factor" in summary("swaying")
    assert "Buckling factor" not in summary("cube")
    assert re.search(r"Buckling of the frame, 0\.\d{3} <= 1 \(D\)", summary("plain_column"))


def test_an_attitude_that_turns_is_starred(summary):
    assert re.search(r"edge [\d.]+ \* .*\* An upper bound", summary("frame"), re.S)
    assert "*" not in summary("cube")


def test_a_milder_sea_follows_the_standards_value(summary):
    lines = r"Stability .* sliding 1\.22 .*\nIn a milder sea \(D\) wave 5\.38 m, .* sliding 1\.00"
    assert re.search(lines, summary("milder_sea"))

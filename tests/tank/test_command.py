"""`reeffem tank`, as a user runs it."""

import json
import tomllib

import numpy as np
import pytest
from pytest import approx

from reeffem.cli.main import main
from tests.tank.synthetic import AREA, CURVE, RHO, save, series

WAVES = "waves run*.csv --area-m2 0.0056 --width-m 0.01"
STEADY = "steady drag.csv --area-m2 0.0056 --width-m 0.01"


@pytest.fixture
def tank(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    series(tmp_path, waves=6)
    speeds = np.linspace(0.3, 0.9, 4)
    drag = {"velocity_m_s": speeds, "force_n": RHO / 2 * AREA * 0.75 * speeds**2}
    save(tmp_path / "drag.csv", drag)
    return lambda words: (main(["tank", *words.split()]), *capsys.readouterr())


def test_json_gives_points_fit_and_full_size(tank):
    status, out, err = tank(f"{WAVES} --json --scale 25")
    result = json.loads(out)
    assert (status, err, result["synthetic"]) == (0, "", True)
    assert [result["fit"][key] for key in "abc"] == approx(CURVE, rel=0.02)
    first = result["points"][0]
    assert (first["kc"], first["cfmax"]) == approx((6, 6.458), rel=0.002)
    assert result["full_size"]["ua_m_s"] == approx([0.15, 2.5], rel=0.002)
    assert json.loads(tank(f"{STEADY} --json")[1])["cds"] == approx(0.75)


@pytest.mark.parametrize("test", [WAVES, STEADY])
def test_summary_and_plot_say_synthetic(tank, tmp_path, test):
    status, out, _ = tank(f"{test} --plot plot.svg")
    assert (status, out.split()[0], "MODEL SIZE" in out) == (0, "SYNTHETIC", True)
    assert tomllib.loads(out[out.index("[hydro]") :])["hydro"]["area_m2"] == AREA
    assert "SYNTHETIC" in (tmp_path / "plot.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("old", ["", "[hydro]\ncds = 9\n", "hydro = { cds = 9 }\n"])
def test_both_tests_fill_one_table_and_keep_the_rest_of_the_model(tank, tmp_path, old):
    model = tmp_path / "reef.toml"
    model.write_text(f"# 魚礁\nformat = 1\n{old}\n[site]\ndepth_m = 40\n", encoding="utf-8")
    assert (
        "Complete it with 'reeffem tank waves'" in tank(f"{STEADY} --scale 25 --hydro reef.toml")[2]
    )
    assert tank(f"{WAVES} --scale 25 --hydro reef.toml --volume-m3 8e-5")[0] == 0
    text = model.read_text(encoding="utf-8")
    data = tomllib.loads(text)
    assert set(data["hydro"]) == {"area_m2", "width_m", "cds", "cfmax", "kc_range", "cm"}
    assert [data["hydro"][key] for key in ("area_m2", "width_m", "cds")] == [3.5, 0.25, 0.75]
    assert (text.splitlines()[0], data["site"]) == ("# 魚礁", {"depth_m": 40})

    status, _, err = tank(f"{STEADY} --scale 20 --hydro reef.toml")
    assert (status, "same area, width and scale" in err) == (2, True)
    assert model.read_text(encoding="utf-8") == text


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("--channel-width-m 1 --water-depth-m 1 --solid-width-m 0.2 --wall-gap-m 0.02", ""),
        ("--channel-width-m 0.2 --water-depth-m 0.5", "Blockage is 5.6%"),
        ("--channel-width-m 1 --solid-width-m 0.21", "0.21 of the channel's width"),
        ("--wall-gap-m 0.019", "1.90 member widths"),
        ("--water-depth-m 1 --height-m 0.3", "0.30 of the depth"),
    ],
)
def test_the_guides_limits_warn(tank, options, warning):
    status, _, err = tank(f"{WAVES} {options}")
    assert (status, warning in err, bool(err)) == (0, True, bool(warning))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (f"{WAVES} --hydro out.toml", "Add --scale"),
        (f"{WAVES} --hydro out.toml --scale 25".replace("*", "1"), "no curve could be fitted"),
        (f"{WAVES} --hydro drag.csv --scale 25", "is not TOML"),
        (f"{STEADY} --hydro drag.csv --scale 25", "is also an input"),
        (f"{WAVES} --scale 0.04", "Give 25"),
        (f"{WAVES} --closed-channel", "Add --channel-width-m and --water-depth-m"),
        (f"{WAVES} --shaken-mass-kg 1", "Add --volume-m3"),
        (f"{WAVES} --tare run1.csv --tare run2.csv", "2 tares for 8 records"),
        (f"{WAVES} --plot out.toml", ".png"),
        (WAVES.replace("run", "none"), "cannot be read"),
    ],
)
def test_wrong_input_names_the_remedy_and_writes_nothing(tank, tmp_path, words, cause):
    status, out, err = tank(words)
    assert (status, out, cause in err) == (2, "", True)
    assert not (tmp_path / "out.toml").exists()


@pytest.mark.parametrize("test", [WAVES, STEADY])
def test_japanese_reaches_everything_but_the_json(tank, tmp_path, test, recwarn):
    test += " --wall-gap-m 0.019 --sponge-ratio 0.9"
    status, out, err = tank(f"{test} --lang ja --plot plot.pdf")
    assert status == 0 and out.startswith("合成データ") and "スポンジ床" in out
    assert "注意: 側壁との間隔が部材幅の 1.90 倍" in err
    assert tomllib.loads(out[out.index("[hydro]") :])["hydro"]["area_m2"] == AREA
    assert not [each for each in recwarn if "Glyph" in str(each.message)]
    assert tank(f"{test} --json --lang ja")[1] == tank(f"{test} --json")[1]
    assert "--scale を追加してください" in tank(f"{test} --hydro out.toml --lang ja")[2]


def test_without_a_font_the_plot_is_in_english_and_a_warning_says_why(tank, tmp_path, monkeypatch):
    monkeypatch.setattr("reeffem.tank.plots.japanese_font", lambda: None)
    status, _, err = tank(f"{STEADY} --lang ja --plot plot.svg")
    assert status == 0 and "Noto Sans CJK JP" in err
    assert "SYNTHETIC" in (tmp_path / "plot.svg").read_text(encoding="utf-8")

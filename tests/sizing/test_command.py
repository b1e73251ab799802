"""`reeffem size`, and the file that it writes."""

import json
import runpy
from pathlib import Path

import ezdxf
import pytest

import reeffem
from reeffem.cli.main import main

HEAD = """\
# 魚礁 A
format = 1
materials.concrete = { type = "concrete", fck_mpa = 24 }
geometry = { template = "cube", size_m = 2.0, section = "frame" }
"""
SECTION = """
[sections.frame]
material = "concrete"
shape = "rectangle"
width_mm = 250   # as drawn
depth_mm = 250
bars = { count = 4, size = "D16", grade = "SD295", cover_mm = 30 } # main bars
"""
SIZING = """
# What the yard stocks.
[sizing.sections.frame]
side_mm = [200, 250]
bars = [{ size = "D13" }, { size = "D16" }]
"""
LAYOUTS = {
    "inline": 'sections.frame = { material = "concrete", shape = "rectangle", width_mm = 250, '
    'depth_mm = 250, bars = { count = 4, size = "D16", grade = "SD295", cover_mm = 30 } }\n',
    "dotted": '[sections]\nframe.material = "concrete"\nframe.shape = "rectangle"\n'
    'frame.width_mm = 250\nframe.depth_mm = 250\nframe.bars.count = 4\nframe.bars.size = "D16"\n'
    'frame.bars.grade = "SD295"\nframe.bars.cover_mm = 30\n',
    "apart": SECTION.split("bars =")[0]
    + '[landing]\n[sections.frame.bars]\ncount = 4\nsize = "D16"\ngrade = "SD295"\ncover_mm = 30\n',
    "placed": SECTION.split("bars =")[0]
    + 'bars = { grade = "SD295", size = "D13", positions = [{ y_mm = 85, z_mm = 85 }] }\n',
}
SITE = "\n[site]\ndepth_m = 60\nwave_height_m = 3\nwave_period_s = 9\nseabed = 'sand'\n"
SITE += "current_m_s = 0\nslope_deg = 0\n"
HYDRO = "area_m2 = 3.5\nwidth_m = 0.25\ncds = 0.75\n"
CURVE = "a = 1.15\nb = 22.7\nc = -0.811\n"


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "reef.toml"
    path.write_text(HEAD + SECTION + SIZING, "utf-8")
    return path


def run(path, *flags):
    return main(["size", str(path), *map(str, flags)])


def written(model):
    return model.with_name("reef-sized.toml")


def test_only_the_changed_values_differ(model, capsys):
    old = model.read_text("utf-8")
    assert run(model) == 0
    new = old.replace("_mm = 250", "_mm = 200").replace('"D16", grade', '"D13", grade')
    assert written(model).read_text("utf-8").split("\n", 1)[1] == new
    assert model.read_text("utf-8") == old
    out, err = capsys.readouterr()
    assert "no lighter candidate passes" in out and "200x200, 4-D13" in out and "30 kN" in out
    assert err.startswith("Sizing")


def test_json_agrees_with_a_check_of_the_file(model, capsys):
    run(model, "--json")
    data = json.loads(capsys.readouterr().out)
    result = reeffem.check(reeffem.load(data["file"]))
    assert data["passes"] and data["exhaustive"] and data["designs"] == 4
    assert data["after"]["utilisation"] == result.utilisation
    assert data["after"]["sections"]["frame"]["width_mm"] == 200


def test_a_windows_file_in_japanese(model, capsys):
    model.write_bytes((HEAD + SECTION + SIZING).replace("\n", "\r\n").encode("cp932"))
    assert run(model, "--lang", "ja") == 0
    assert "# 魚礁 A\r\n".encode() in written(model).read_bytes()
    assert "最軽量" in capsys.readouterr().out


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_toml_layout_is_edited(model, layout):
    lists = (
        "[sizing.sections.frame]\nside_mm = [200]\n"
        'bars = [{ count = 4, size = "D13", cover_mm = 35 }]\n'
        'stirrups = [{ size = "D6", spacing_mm = 150 }]\n'
    )
    model.write_text(HEAD + LAYOUTS[layout] + lists, "utf-8")
    assert run(model) == 0
    frame = reeffem.load(written(model)).sections["frame"]
    assert (frame.width_mm, frame.bars.cover_mm, frame.stirrups.spacing_mm) == (200, 35, 150)


@pytest.mark.parametrize(
    "figures",
    [
        f"[reef]\nvolume_m3 = 1.3\n[hydro]\n{HYDRO}[hydro.cfmax]\n{CURVE}",
        "reef = { volume_m3 = 1.3, weight_kn = 31 }\nlanding.plan_area_m2 = 3.5\n"
        + "".join(f"hydro.{line}\n" for line in HYDRO.splitlines())
        + "".join(f"hydro.cfmax.{line}\n" for line in CURVE.splitlines()),
    ],
    ids=["tables", "dotted"],
)
def test_old_figures_stay_as_comments(model, figures):
    model.write_text(HEAD + figures + "# The frame.\n" + SECTION + SITE + SIZING, "utf-8")
    assert run(model) == 0
    new, text = reeffem.load(written(model)), written(model).read_text("utf-8")
    assert (new.hydro, new.reef.volume_m3, new.reef.weight_kn) == (None, None, None)
    assert all(kept in text for kept in ("volume_m3 = 1.3", "cds = 0.75", "\n# The frame.\n"))


def test_a_relative_mesh_is_found_from_another_folder(model, tmp_path):
    drawing, corners = ezdxf.new(units=6), [(0, 0, 0), (2, 0, 0), (1, 2, 0), (1, 1, 1.5)]
    for index, start in enumerate(corners):
        for end in corners[:index]:
            drawing.modelspace().add_line(start, end, dxfattribs={"layer": "frame"})
    drawing.saveas(tmp_path / "reef.dxf")
    head = HEAD.split("geometry")[0] + 'geometry.mesh = "reef.dxf"\n'
    model.write_text(head + SECTION, "utf-8")
    (tmp_path / "new").mkdir()
    assert run(model, "--out", tmp_path / "reef.dxf", "--force") == 2
    assert run(model, "--out", tmp_path / "new" / "a.toml") == 0
    assert 'mesh = "../reef.dxf"' in (tmp_path / "new" / "a.toml").read_text("utf-8")


def test_no_file_is_lost(model, capsys):
    old = model.read_bytes()
    written(model).write_text("mine")
    assert run(model) == 2 and "--force" in capsys.readouterr().err
    assert run(model, "--out", model, "--force") == 2
    assert run(model, "--out", model.parent / "nowhere" / "a.toml") == 2
    assert (model.read_bytes(), written(model).read_text()) == (old, "mine")
    assert run(model, "--force") == 0 and "width_mm = 200" in written(model).read_text("utf-8")


def test_a_model_edited_during_the_search_is_not_written(model, monkeypatch):
    def edit(message):
        model.write_text(HEAD.replace("24", "21") + SECTION, "utf-8")

    monkeypatch.setattr("reeffem.cli.size.say", edit)
    assert run(model) == 2 and list(model.parent.iterdir()) == [model]


def test_nothing_is_written_when_nothing_passes(model, capsys):
    model.write_text(HEAD + SECTION + "[landing]\nvelocity_m_s = 3\n" + SIZING, "utf-8")
    assert run(model) == 1 and list(model.parent.iterdir()) == [model]
    out = capsys.readouterr().out
    assert "No candidate passes" in out and "Fails" in out and "edge: " in out


def test_progress_and_errors_follow_the_language(model, capsys):
    assert run(model, "--lang", "ja") == 0
    assert "断面を探索しています" in capsys.readouterr().err
    assert run(model, "--lang", "ja") == 2
    assert "すでに存在します" in capsys.readouterr().err


def test_a_reef_without_sections_is_refused(capsys, tmp_path):
    hemisphere = Path(reeffem.__file__).parent / "starters" / "hemisphere.toml"
    assert run(hemisphere, "--out", tmp_path / "sized.toml") == 2
    assert "a hemisphere has no sections to size" in capsys.readouterr().err


def test_the_example(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "size_a_reef.py"))
    lines = capsys.readouterr().out.splitlines()
    assert " kN" in lines[0] and "nothing passes" in lines[-1]

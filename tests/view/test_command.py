"""`reeffem view`, with and without a renderer."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from matplotlib.image import imread

import reeffem
from reeffem.cli import view
from reeffem.cli.main import main
from reeffem.output.view.colouring import COLOURINGS
from tests.export.reefs import handled, swaying

CUBE = Path(__file__).parents[2] / "models" / "cube-2m.toml"


def command(*arguments, **environment):
    headless = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    return subprocess.run(
        [sys.executable, "-m", "reeffem", "view", *arguments],
        capture_output=True,
        text=True,
        env=headless | environment,
        timeout=300,
    )


@pytest.mark.parametrize(("speed", "status"), [("0.8", 0), ("3", 1)])
def test_png_shows_the_verdict_that_it_exits_with(renderer, speed, status, tmp_path):
    model, png = tmp_path / "cube.toml", tmp_path / "魚礁.png"
    model.write_text(CUBE.read_text().replace("velocity_m_s = 0.8", f"velocity_m_s = {speed}"))
    assert main(["view", str(model), "--png", str(png)]) == status
    red, _, blue = imread(png)[:, 480:, :3].transpose(2, 0, 1)
    assert ((red - blue if status else blue - red) > 0.35).mean() > 0.1
    assert {each.name for each in tmp_path.iterdir()} == {model.name, png.name}


def test_a_renderer_that_kills_its_process_gives_a_message(tmp_path):
    (tmp_path / "pyvista.py").write_text("import os\nos._exit(139)\n")
    done = command(CUBE, "--png", tmp_path / "cube.png", PYTHONPATH=str(tmp_path))
    assert done.returncode == 2
    assert "no OpenGL renderer" in done.stderr
    assert "--report" in done.stderr
    assert not (tmp_path / "cube.png").exists()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can be without a display")
def test_with_no_display_it_points_to_png(renderer):
    done = command(CUBE)
    assert done.returncode == 2
    assert "--png" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--case", "egde"], "Did you mean 'edge'"),
        (["--buckling"], "no case has a buckling factor below 10"),
        (["--buckling", "--deformed"], "shows the mode alone"),
        (["--png", "cube.jpg"], "End its name with .png"),
    ],
)
def test_wrong_arguments_are_explained(arguments, message, capsys):
    assert main(["view", str(CUBE), *arguments]) == 2
    assert message in capsys.readouterr().err


def test_an_unknown_colouring_is_refused():
    with pytest.raises(reeffem.InputError, match="Did you mean 'utilisation'"):
        reeffem.to_plotter(handled(), colour="utilization")


def test_a_case_with_no_mode_is_refused_with_those_that_have_one():
    with pytest.raises(reeffem.InputError, match=r"'light' has no buckling factor.*face"):
        reeffem.to_plotter(swaying(), "light", buckling=True)


def test_the_command_offers_every_colouring():
    assert view.COLOURS == COLOURINGS

"""The command as a user meets it."""

import json
import re
import subprocess
import sys

import pytest

from reeffem.cli.main import main
from reeffem.cli.new import STARTERS
from tests.builders import MODELS, ROOT
from tests.command.process import run

CUBE = (MODELS / "cube-2m.toml").read_text("utf-8")


@pytest.fixture
def model(tmp_path):
    def write(old="", new=""):
        (tmp_path / "reef.toml").write_text(CUBE.replace(old, new), "utf-8")
        return str(tmp_path / "reef.toml")

    return write


def test_a_pass_prints_one_screen_and_nothing_on_standard_error(model):
    done = run("check", model())
    lines = done.stdout.decode().splitlines()
    assert (done.returncode, done.stderr) == (0, b"")
    assert lines[0] == "PASS for landing  Cube reef 2.0 m" and len(lines) < 24
    assert lines[1] == "Not run  lifting, service and stability"
    assert "Safe lowering speed  1.07 m/s" in lines


def test_a_failure_exits_with_1_and_says_why(model, capsys):
    assert main(["check", model("0.8", "1.3")]) == 1
    assert "edge: E-F: Bar tension" in capsys.readouterr().out


def test_bad_input_exits_with_2_and_names_file_field_and_remedy(model):
    done = run("check", model("fck_mpa", "fck"), "--json")
    assert (done.returncode, done.stdout) == (2, b"")
    assert (
        done.stderr.decode()
        .strip()
        .endswith("reef.toml: materials.concrete.fck: unknown key. Did you mean 'fck_mpa'?")
    )


def test_an_error_found_in_analysis_names_the_file_too(model, capsys):
    assert main(["check", model("fck_mpa = 24", "fck_mpa = 24\nunit_weight_kn_m3 = 9")]) == 2
    assert "reef.toml: the reef floats" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["cp932", "ascii"])
def test_japanese_on_a_legacy_console(encoding):
    done = run("check", MODELS / "steel-frame.toml", "--lang", "ja", PYTHONIOENCODING=encoding)
    assert done.returncode == 0
    assert "稜着".encode(encoding, "backslashreplace") in done.stdout


def test_a_name_cannot_drive_the_terminal(model, capsys):
    main(["check", model("Cube reef 2.0 m", r"[red]a[/red] :smile: \u001b[2J\nPASS")])
    heading = capsys.readouterr().out.splitlines()[0]
    assert heading == r"PASS for landing  [red]a[/red] :smile: \x1b[2J\nPASS"


@pytest.mark.parametrize("template", STARTERS)
def test_new_writes_a_model_and_keeps_an_existing_file(tmp_path, template):
    path = tmp_path / "new.toml"
    assert main(["new", template, str(path)]) == 0
    path.write_text("mine")
    assert main(["new", template, str(path)]) == 2
    assert path.read_text() == "mine"


def test_the_cubes_commented_tables_work(tmp_path):
    head, tail = STARTERS["cube"].read_text("utf-8").split("# Remove", 1)
    lines = [line.removeprefix("# ") for line in tail.splitlines()[1:] if "Remove" not in line]
    (tmp_path / "all.toml").write_text(head + "\n".join(lines), "utf-8")
    assert main(["check", str(tmp_path / "all.toml")]) == 0


def test_without_opensees_impact_works_and_check_gives_the_remedy(tmp_path, model):
    (tmp_path / "openseespy.py").write_text("raise RuntimeError('Failed to import')")
    impact = run(
        "impact",
        "--volume-m3",
        1.25,
        "--area-m2",
        3.5,
        "--drag-coefficient",
        2,
        "--json",
        PYTHONPATH=str(tmp_path),
    )
    assert json.loads(impact.stdout)["k"] == pytest.approx(4.34756, rel=1e-5)
    done = run("check", model(), PYTHONPATH=str(tmp_path))
    assert done.returncode == 2 and b"pip install" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="reads the Linux process map")
def test_the_solver_takes_no_numerical_library_from_the_system():
    script = (
        "import reeffem; reeffem.check(reeffem.load('models/cube-2m.toml'));"
        "print(open('/proc/self/maps').read())"
    )
    maps = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    loaded = re.findall(r"/\S*lib(?:blas|lapack|gfortran|quadmath|gomp)\S*", maps)
    assert loaded and all("site-packages" in path for path in loaded)


def test_impact_refuses_a_reef_that_floats(capsys):
    assert main(["impact", "--volume-m3", "1", "--area-m2", "1", "--unit-weight-kn-m3", "9"]) == 2
    assert "floats" in capsys.readouterr().err

"""The exported script, run as a reviewer would run it."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

import reeffem
from reeffem.cli.main import main
from tests.builders import steel_cube
from tests.export.reefs import AWKWARD, HELD, beam, cantilever, handled, lopsided, section, swaying

ROOT = Path(__file__).parents[2]
PRINTED = 1e-4


def run(script, **environment):
    return subprocess.run(
        [sys.executable, script],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
    )


def forces(output):
    """The OpenSees rows, by member."""
    rows = (line.split("  OpenSees ") for line in output.splitlines() if "  OpenSees " in line)
    return {name.rstrip(): [float(each) for each in values.split()] for name, values in rows}


def rerun(result, folder, case=None):
    reeffem.write_script(result, folder / "frame.py", case=case)
    done = run(folder / "frame.py")
    assert done.returncode == 0, done.stdout + done.stderr
    return forces(done.stdout)


def row(member):
    shears = member.shear_y_kn, member.shear_z_kn
    return [*member.axial_kn, *shears, member.torsion_knm, member.moment_y_knm, member.moment_z_knm]


def assert_reproduces(found, case):
    assert list(found) == list(case.members)
    for name, member in case.members.items():
        assert found[name] == pytest.approx(row(member), abs=PRINTED), name


def assert_within_envelope(found, case):
    """And somewhere on it."""
    reached = 0
    for name, member in case.members.items():
        assert found[name][0] >= member.axial_kn[0] - PRINTED
        for value, most in zip(found[name][1:], row(member)[1:], strict=True):
            assert value <= most + PRINTED
            reached += most > 0.05 and value > most - PRINTED
    assert reached


def table(script, name):
    body = ast.parse(script.read_text("utf-8")).body
    [value] = (n.value for n in body if isinstance(n, ast.Assign) and n.targets[0].id == name)
    return ast.literal_eval(value)


@pytest.mark.parametrize("case", ["lifting", "service", "on blocks"])
def test_reproduces_each_situation(case, tmp_path):
    assert_reproduces(rerun(handled(), tmp_path, case), handled().case(case))


def test_reproduces_a_landing_of_like_members_which_has_one_state(tmp_path):
    turning = {"name": "turning", "tilt_deg": 25, "azimuth_deg": 50}
    result = reeffem.check(reeffem.from_dict(steel_cube(landing={"attitudes": [turning]})))
    assert_reproduces(rerun(result, tmp_path), result.case("turning"))


@pytest.mark.parametrize("name", ["face", "turning", "uneven"])
def test_a_landing_of_unlike_parts_is_one_of_the_two_states_of_its_envelope(name, tmp_path):
    assert_within_envelope(rerun(handled(), tmp_path, name), handled().case(name))


def test_reproduces_a_state_with_own_inertia(tmp_path):
    case = swaying().case("face")
    assert case.impact.own_inertia
    found = rerun(swaying(), tmp_path, "face")
    assert_within_envelope(found, case)
    at_the_foot = case.governing.check.values["N"]
    assert found[case.governing.subject][0] == pytest.approx(at_the_foot, abs=PRINTED)
    contacts = table(tmp_path / "frame.py", "CONTACT_FORCES").values()
    assert sum(each[2] for each in contacts) == pytest.approx(case.impact.frame_load_kn)


def test_a_turning_landing_has_loads_that_vary_along_members(tmp_path):
    reeffem.write_script(handled(), tmp_path / "frame.py", case="turning")
    loads = table(tmp_path / "frame.py", "LINE_LOADS").values()
    assert sum(abs(i[2] - j[2]) > 0.1 * abs(i[2]) for i, j in loads) > 5


def test_a_case_of_several_states_exports_the_one_that_governs(tmp_path):
    impact = handled().case("edge").impact
    attitude = {"name": "alone", "tilt_deg": impact.tilt_deg, "azimuth_deg": impact.azimuth_deg}
    model = lopsided(
        landing={"attitudes": [attitude], "sling_share": 0.2}, lifting={"points": list("ABCD")}
    )
    alone = rerun(reeffem.check(reeffem.from_dict(model)), tmp_path, "alone")
    for name, values in rerun(handled(), tmp_path, "edge").items():
        assert values == pytest.approx(alone[name], abs=2 * PRINTED), name


def test_a_storm_stays_within_the_envelope_of_its_headings(tmp_path):
    site = {"depth_m": 30, "wave_height_m": 3, "wave_period_s": 10, "current_m_s": 0.5}
    result = reeffem.check(reeffem.from_dict(lopsided(site=site)))
    assert_within_envelope(rerun(result, tmp_path, "service"), result.case("service"))


@pytest.mark.parametrize(
    ("releases", "shear", "moment"),
    [
        ({}, 3 * 4 / 2, 3 * 4**2 / 12),
        ({"release_j": ["my"]}, 5 * 3 * 4 / 8, 3 * 4**2 / 8),
        ({"release_i": ["my"], "release_j": ["my"]}, 3 * 4 / 2, 3 * 4**2 / 8),
    ],
)
def test_beams_with_every_node_held_match_beam_theory(releases, shear, moment, tmp_path):
    result = beam(section("H-200x100x5.5x8"), {"A": HELD, "B": HELD}, **releases)
    assert rerun(result, tmp_path)["beam"] == [0, 0, 0, shear, 0, moment, 0]


def test_a_changed_load_changes_the_forces_and_is_reported(tmp_path):
    script = tmp_path / "frame.py"
    reeffem.write_script(cantilever("H-200x100x5.5x8"), script)
    source = script.read_text("utf-8").replace("(0, 0, -3), (0, 0, -3)", "(0, 0, 0), (0, 0, -6)")
    script.write_text(source, "utf-8")
    done = run(script)
    assert forces(done.stdout)["beam"] == [0, 0, 0, 6 * 4 / 2, 0, 6 * 4**2 / 3, 0]
    assert done.returncode == 1
    assert "DIFFER" in done.stdout


def test_names_stay_text(tmp_path):
    script = tmp_path / "frame.py"
    reeffem.write_script(cantilever("H-200x100x5.5x8", AWKWARD), script)
    assert table(script, "ABOUT")["reef"] == AWKWARD
    assert list(table(script, "REEFFEM")) == list(table(script, "SECTIONS")) == [AWKWARD]
    done = run(script)
    assert done.returncode == 0
    assert "柱 <1> &" in done.stdout
    assert not set(done.stdout) & {"\x1b", "\u202e"}
    assert run(script, PYTHONIOENCODING="ascii").returncode == 0


def test_imports_only_the_standard_library_beside_opensees(tmp_path):
    reeffem.write_script(handled(), tmp_path / "frame.py")
    done = run(tmp_path / "frame.py", PYTHONPROFILEIMPORTTIME="1")
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "unicodedata" in imported
    assert not imported & {"reeffem", "numpy"}


@pytest.mark.parametrize(("asked", "chosen"), [([], "edge"), (["--case", "面着"], "face")])
def test_the_command_exports_the_governing_case_unless_told(asked, chosen, tmp_path):
    script = tmp_path / "frame.py"
    assert main(["check", str(ROOT / "models/cube-2m.toml"), "--script", str(script), *asked]) == 0
    assert table(script, "ABOUT")["case"] == chosen


@pytest.mark.parametrize(
    ("case", "message"), [("egde", "Did you mean 'edge'"), ("wind", "no member forces.*face")]
)
def test_a_case_that_cannot_be_exported_is_refused(case, message, tmp_path):
    with pytest.raises(reeffem.InputError, match=message):
        reeffem.write_script(handled(), tmp_path / "frame.py", case=case)
    assert not list(tmp_path.iterdir())

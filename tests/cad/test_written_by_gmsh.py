"""Files that Gmsh itself wrote."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from reeffem.errors import InputError
from tests.cad.drawings import BY_NUMBER, CLEAN, NUMBERS, is_the_frame, load

MESHES = [
    f"{order}-{version}-{form}.msh"
    for order in (1, 2)
    for version in (2.2, 4.1)
    for form in ("ascii", "binary")
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    probe = subprocess.run([sys.executable, "-c", "import gmsh"], capture_output=True, text=True)
    if probe.returncode:
        give_up = pytest.fail if "CI" in os.environ else pytest.skip
        give_up(f"gmsh cannot be imported: {probe.stderr[-200:]}")
    folder = tmp_path_factory.mktemp("gmsh")
    job = {"frame": [[a.tolist(), b.tolist(), s] for a, b, s in CLEAN], "numbers": NUMBERS}
    script = Path(__file__).with_name("write_with_gmsh.py")
    subprocess.run([sys.executable, script, folder], input=json.dumps(job), text=True, check=True)
    return folder


@pytest.mark.parametrize("name", [*MESHES, "1.inp", "2.inp", "1.vtk", "2.vtk", "1.bdf"])
def test_gives_the_frame(folder, name):
    imported = load(folder / name, groups=BY_NUMBER if name.endswith(("vtk", "bdf")) else {})
    assert is_the_frame(imported)
    assert imported.warnings == imported.doubts == ()


def test_a_named_group_can_be_mapped_by_its_number(folder):
    imported = load(folder / "1-4.1-ascii.msh", groups={"12": "beam"})
    assert {member["section"] for member in imported.members} == {"beam"}


@pytest.mark.parametrize("name", ["1-4.1-ascii.msh", "1-4.1-binary.msh", "1.inp", "1.vtk", "1.bdf"])
def test_a_cut_file_is_refused(folder, tmp_path, name):
    data = (folder / name).read_bytes()
    line_ends = [at + 1 for at in range(len(data) - 3) if data[at] == ord("\n")]
    groups = BY_NUMBER if name.endswith(("vtk", "bdf")) else {}
    for cut in [*range(0, len(data) - 3, 37), *line_ends]:
        (tmp_path / name).write_bytes(data[:cut])
        with pytest.raises(InputError):
            load(tmp_path / name, groups=groups)


def test_a_curve_outside_the_groups_is_never_lost_in_silence(folder):
    assert "no elements for curves 11" in load(folder / "ungrouped-left-out.msh").doubts[0]
    with pytest.raises(InputError, match="lines in no group"):
        load(folder / "ungrouped-saved.msh")
    assert len(load(folder / "ungrouped-saved.msh", default_section="beam").members) == 11


def test_mesh_nodes_on_a_crossing_do_not_join_the_braces(folder):
    members = load(folder / "cross.msh").members
    assert [member["nodes"] for member in members] == [["N1", "N4"], ["N2", "N3"]]

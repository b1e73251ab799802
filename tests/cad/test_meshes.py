"""What is particular to Abaqus, Nastran, VTK and Gmsh files."""

import meshio
import numpy as np
import pytest
import pyvista

from reeffem.errors import InputError
from tests.cad.drawings import BY_NUMBER, CLEAN, as_mesh, is_the_frame, load, remarks, save

PORTAL_NODES = {"N1": [0, 0, 0], "N2": [2, 0, 0], "N3": [0, 0, 1], "N4": [2, 0, 1]}
PORTAL = [(["N1", "N3"], "post"), (["N2", "N4"], "post"), (["N3", "N4"], "beam")]

ABAQUS = """\
*Heading
門形, 試験
*Part, name=reef
*Node
1, 0., 0., 0.
2, 0., 0., 1.
** a comment inside a list
3, 2., , 1.
*Node, nset=more
4, 2.
5, 1., 0., 1.
9, 5., 5., 5.
*Element, type=b33, elset=柱
1, 1, 2, 9
*Element, type=B32
2, 2, 5, 3
*Element, type=PIPE31,
  elset=柱
** another
3, 3, 4
*Elset, elset=top, generate
2, 2
*Elset, elset=BEAM
top
*End Part
*Assembly, name=all
*Instance, name=reef-1, part=reef
*End Instance
*End Assembly
"""

NASTRAN = """\
SOL 101
CEND
BEGIN BULK
$ 門形
GRID    1               0.      0.      0.
grid,2,0,,,1.+0 $ free format
GRID*   3                               2.0D0           0.0
*       10.-1
GRID\t4\t\t2.
CBAR    1       12      1       2       1.      0.      0.      +A
+A      4
CBEAM*  2               1               2               3
*       0.              1.              0.
CTUBE,12,,3,4
PBAR    12      1       0.01
ENDDATA
"""

GMSH = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
3
1 1 "beam"
1 2 "柱 表"
2 1 "post"
$EndPhysicalNames
$Nodes
4
1 0 0 0
2 0 0 1
3 2 0 1
9 2 0 0
$EndNodes
$Elements
3
1 1 2 2 1 1 2
2 1 2 1 2 2 3
3 1 2 2 3 3 9
$EndElements
"""

TEXTS = {"inp": ABAQUS, "bdf": NASTRAN, "msh": GMSH}
GROUPS = {"inp": {"柱": "post"}, "bdf": BY_NUMBER, "msh": {"柱 表": "post"}}


def load_text(folder, suffix, text, **options):
    path = folder / f"portal.{suffix}"
    path.write_bytes(text.encode("cp932"))
    return load(path, **{"groups": GROUPS[suffix], **options})


@pytest.mark.parametrize("suffix", TEXTS)
def test_a_typed_file_in_shift_jis(tmp_path, suffix):
    imported = load_text(tmp_path, suffix, TEXTS[suffix])
    assert imported.nodes_m == PORTAL_NODES
    assert [(member["nodes"], member["section"]) for member in imported.members] == PORTAL
    assert imported.warnings == imported.doubts == ()


@pytest.mark.parametrize(
    ("suffix", "old", "new", "message"),
    [
        ("inp", "5, 1., 0., 1.", "5, 1., 0., 1.2", "holds curves"),
        ("inp", "*End Instance", "5., 0., 0.\n*End Instance", r"\*INSTANCE"),
        ("inp", "*End Part", "*Include, input=more.inp\n*End Part", r"\*INCLUDE"),
        ("inp", "*End Part", "*Elgen\n1, 3\n*End Part", r"\*ELGEN"),
        ("inp", "nset=more", "system=C", r"\*NODE"),
        ("inp", "9, 5.", "1, 5.", "same number"),
        ("inp", "3, 3, 4", "3, 3, 44", "damaged"),
        ("inp", "*End Assembly\n", "", "never closed"),
        ("bdf", "grid,2,0", "grid,2,7", "local coordinate system"),
        ("bdf", "CTUBE,12,,3,4", "CBEND,12,1,3,4", "holds curves"),
        ("bdf", "CTUBE,12,,3,4", "CONROD,12,3,4,1", "CONROD"),
        ("bdf", "CTUBE,12,,3,4", "CBAR 12 12 3 4", "out of their columns"),
        ("bdf", "CTUBE,12,,3,4", "INCLUDE 'more.bdf'", "INCLUDE"),
        ("bdf", "1.+0", "nan", "not a finite number"),
        ("bdf", "GRID\t4", "GRID\t3", "same number"),
        ("msh", "3 3 9", "3 3 8", "node that is not in the file"),
        ("msh", "3 3 9", "3 3", "damaged"),
        ("msh", "$Elements\n3", "$Elements\n2", "damaged"),
        ("msh", "2.2 0 8", "4 0 8", "version 4.1 or 2.2"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, suffix, old, new, message):
    assert old in TEXTS[suffix]
    with pytest.raises(InputError, match=message):
        load_text(tmp_path, suffix, TEXTS[suffix].replace(old, new))


@pytest.mark.parametrize(
    ("suffix", "before", "extra", "kind"),
    [
        ("inp", "*End Part", "*Element, type=S3\n7, 1, 2, 3\n", "S3 × 1"),
        ("bdf", "ENDDATA", "CBUSH,7,1,1,3\n", "CBUSH × 1"),
    ],
)
def test_other_elements_are_reported_not_imported(tmp_path, suffix, before, extra, kind):
    imported = load_text(tmp_path, suffix, TEXTS[suffix].replace(before, extra + before))
    assert len(imported.members) == 3
    assert kind in imported.doubts[0]


def test_a_gmsh_line_in_two_groups_takes_the_one_that_gives_a_section(tmp_path):
    text = GMSH.replace("$Elements\n3\n", "$Elements\n4\n4 1 2 7 1 1 2\n")
    imported = load_text(tmp_path, "msh", text, default_section="beam")
    assert [(member["nodes"], member["section"]) for member in imported.members] == PORTAL


def test_sets_that_disagree_on_a_section(tmp_path):
    with pytest.raises(InputError, match="different sections"):
        load_text(
            tmp_path,
            "inp",
            ABAQUS.replace("BEAM\ntop", "BEAM\ntop\n*Elset,elset=post\n2"),
            groups={},
        )


def test_an_abaqus_file_that_could_be_cut_between_lines_gives_its_counts(tmp_path):
    text = "*NODE\n1,0,0\n2,1,0\n3,1,1\n*ELEMENT,TYPE=B21,ELSET=beam\n1,1,2\n"
    assert "2 of its 3 nodes" in load_text(tmp_path, "inp", text).doubts[0]
    with pytest.raises(InputError, match="most nodes still unused"):
        load_text(tmp_path, "inp", text.replace("*ELEMENT", "4,0,1\n5,0,2\n*ELEMENT"))
    assert "2 elements" in load_text(tmp_path, "inp", text + "2,2,3\n").doubts[0]
    assert "no end mark" in load_text(tmp_path, "inp", text + "*ELSET,ELSET=a\n1\n").doubts[0]
    assert remarks(load_text(tmp_path, "inp", text + "** end")) == ()


def test_a_last_line_with_no_break_is_refused_only_if_its_number_could_go_on(tmp_path):
    text = "*NODE\n1,0,0\n2,1,0\n12,1,1\n*ELEMENT,TYPE=B21,ELSET=beam\n1,1,2\n2,2,12"
    for ending in ("", "\n*BEAM SECTION,ELSET=beam\n0.2,0.2"):
        assert len(load_text(tmp_path, "inp", text + ending).members) == 2
    with pytest.raises(InputError, match="no line break"):
        load_text(tmp_path, "inp", text[:-1])
    path = save(tmp_path, "ascii42.vtk", sorted(CLEAN, key=lambda line: line[2] == "post"))
    path.write_text(path.read_text().rstrip())
    assert is_the_frame(load(path, groups=BY_NUMBER))


def test_a_vtk_file_cut_before_its_groups_does_not_fall_to_the_default(tmp_path):
    path = save(tmp_path, "ascii42.vtk", CLEAN)
    path.write_text(path.read_text().partition("CELL_DATA")[0])
    with pytest.raises(InputError, match="cut short"):
        load(path, groups={"12": "post"}, default_section="beam")


def test_vtk_groups_come_from_the_only_whole_number_array(tmp_path):
    mesh = as_mesh(CLEAN, "PartId")
    mesh.cell_data["stress"] = [np.ones(len(CLEAN))]
    mesh.write(tmp_path / "reef.vtu")
    assert is_the_frame(load(tmp_path / "reef.vtu", groups=BY_NUMBER))
    mesh.cell_data["ElementId"] = [np.ones(len(CLEAN), dtype=int)]
    mesh.write(tmp_path / "reef.vtu")
    with pytest.raises(InputError, match="lines in no group"):
        load(tmp_path / "reef.vtu", groups=BY_NUMBER)


@pytest.mark.parametrize("name", ["reef.vtk", "reef.vtu"])
@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("number_type", ["int32", "int64", "int16", "float32"])
def test_files_that_vtk_itself_wrote(tmp_path, name, binary, number_type):
    grid = pyvista.from_meshio(as_mesh(CLEAN, "section"))
    grid.cell_data["section"] = grid.cell_data["section"].astype(number_type)
    grid.points = grid.points.astype("float32")
    grid.save(tmp_path / name, binary=binary)
    assert is_the_frame(load(tmp_path / name, groups=BY_NUMBER))


def test_a_vtk_poly_line_is_not_lost(tmp_path):
    path = save(tmp_path, "ascii51.vtk", CLEAN)
    path.write_text(path.read_text().replace("CELL_TYPES 10\n3", "CELL_TYPES 10\n4"))
    with pytest.raises(InputError, match="poly-lines: 9 of its 10"):
        load(path, groups=BY_NUMBER)


def test_a_surface_mesh_has_no_lines(tmp_path):
    meshio.Mesh(np.eye(3), [("triangle", [[0, 1, 2]])]).write(tmp_path / "skin.vtu")
    with pytest.raises(InputError, match="has no lines, only triangle × 1"):
        load(tmp_path / "skin.vtu", default_section="beam")

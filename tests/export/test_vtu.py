"""The VTU file, read back by meshio and by VTK, which is what ParaView uses."""

from pathlib import Path

import meshio
import numpy as np
import pytest
import pyvista as pv

import reeffem
from tests.export.reefs import AWKWARD, cantilever, handled, strut, swaying, unchecked_cantilever


@pytest.fixture
def path(tmp_path):
    return tmp_path / "魚礁.vtu"


def test_each_cell_has_its_members_results_in_every_case(path):
    reeffem.write_vtu(handled(), path)
    mesh = meshio.read(path)
    cells = {name: blocks[0] for name, blocks in mesh.cell_data.items()}
    cases = [case for case in handled().cases if case.situation != "wind"]
    assert [block.type for block in mesh.cells] == ["line"]
    assert len(cases) == 7
    for name, first in cases[0].members.items():
        own = cells["member"] == mesh.field_data[f"member: {name}"]
        assert own.sum() == (2 if name in ("AB", "CE") else 1)
        assert (cells["section"][own] == mesh.field_data[f"section: {first.section}"]).all()
        assert cells["utilisation"][own][0] == max(c.members[name].utilisation for c in cases)
        for case in cases:
            expected = dict(vars(case.members[name]))
            expected["axial_min_kn"], expected["axial_max_kn"] = expected.pop("axial_kn")
            for key in expected.keys() - {"section", "checks"}:
                assert (cells[f"{case.name}: {key}"][own] == expected[key]).all()


def test_a_cantilever_has_its_textbook_displacement_and_reaction(path):
    reeffem.write_vtu(unchecked_cantilever(), str(path))
    mesh, rigidity = pv.read(path), 200e6 * 4e-5
    assert mesh.points.tolist() == [[0, 0, 0], [4, 0, 0]]
    assert mesh["beam: displacement_m"][1] == pytest.approx([0, 0, -3 * 4**4 / (8 * rigidity)])
    assert mesh["beam: rotation_rad"][1] == pytest.approx([0, 3 * 4**3 / (6 * rigidity), 0])
    assert mesh["beam: reaction_kn"][0] == pytest.approx([0, 0, 12])
    assert mesh["beam: reaction_knm"][0] == pytest.approx([0, -24, 0])


def test_an_unchecked_member_has_forces_but_no_utilisation(path):
    reeffem.write_vtu(unchecked_cantilever(), path)
    mesh = pv.read(path)
    assert np.isnan([mesh["utilisation"], mesh["beam: utilisation"]]).all()
    assert mesh["beam: moment_y_knm"] == pytest.approx([24])


def test_a_case_near_buckling_has_its_mode_and_factor(path):
    reeffem.write_vtu(swaying(), path)
    mesh = pv.read(path)
    moved, top = np.linalg.norm(mesh["face: buckling_mode"], axis=1), mesh.points[:, 2] > 1
    assert moved[top] == pytest.approx(1, abs=0.02)
    assert moved[~top] == pytest.approx(0, abs=1e-6)
    assert mesh.field_data["face: buckling_factor"] == [swaying().case("face").buckling_factor]
    assert "light: buckling_mode" not in mesh.point_data


def test_a_mode_between_nodes_that_stay_shows_at_midspan(path):
    reeffem.write_vtu(strut(), path)
    mesh = meshio.read(path)
    assert mesh.point_data["pushed: buckling_mode"] == pytest.approx(np.zeros((2, 3)), abs=1e-6)
    assert np.linalg.norm(mesh.cell_data["pushed: buckling_mode_midspan"]) == pytest.approx(1)


def test_names_stay_text(path):
    reeffem.write_vtu(cantilever("H-200x100x5.5x8", AWKWARD), path)
    spelt = AWKWARD.split("\n")[0] + r"\n\x1b[31m\u202e\uffff"
    for mesh in (meshio.read(path), pv.read(path)):
        assert f"{spelt}: utilisation" in mesh.cell_data
        assert mesh.field_data[f"member: {spelt}"] == [1]


def test_a_path_that_will_not_do_is_refused(tmp_path):
    with pytest.raises(reeffem.InputError, match=r"End its name with \.vtu"):
        reeffem.write_vtu(handled(), tmp_path / "reef.vtk")
    with pytest.raises(reeffem.InputError, match="cannot be written"):
        reeffem.write_vtu(handled(), tmp_path / "missing" / "reef.vtu")
    assert not list(tmp_path.iterdir())


def test_a_hemisphere_has_nothing_to_export(path):
    model = reeffem.load(Path(reeffem.__file__).parent / "starters" / "hemisphere.toml")
    with pytest.raises(reeffem.InputError, match=r"no frame.*--report"):
        reeffem.write_vtu(reeffem.check(model), path)

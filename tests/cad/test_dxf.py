"""Polylines, blocks, curves and Japanese layers in DXF."""

import pytest

from reeffem.errors import InputError
from tests.cad.drawings import CLEAN, is_the_frame, load, new_dxf, remarks, save_dxf

BEAM = {"layer": "beam"}


def segments(imported):
    return {
        (*(tuple(imported.nodes_m[node]) for node in member["nodes"]), member["section"])
        for member in imported.members
    }


def test_polylines_of_each_kind_in_their_own_planes(tmp_path):
    document = new_dxf()
    space = document.modelspace()
    space.add_lwpolyline([(0, 0), (2, 0), (2, 1.5), (0, 1.5)], close=True, dxfattribs=BEAM)
    space.add_polyline3d([(2, 1.5, 0), (0.8, 1.5, 3)], dxfattribs={"layer": "post"})
    space.add_polyline2d([(0.8, 0), (0.8, 1.5)], dxfattribs={**BEAM, "elevation": (0, 0, 3)})
    upright = {"extrusion": (0, -1, 0)}  # Drawn in the XZ plane.
    space.add_lwpolyline([(0, 3), (2, 3)], dxfattribs={**BEAM, **upright})
    for x in (0, 2):
        space.add_polyline2d([(x, 0), (x, 3)], dxfattribs={"layer": "post", **upright})
    assert is_the_frame(load(save_dxf(tmp_path, document)))


def test_nested_blocks_are_placed_and_layer_0_takes_the_inserts_layer(tmp_path):
    document = new_dxf()
    inner = document.blocks.new("inner", base_point=(1, 0, 0))
    inner.add_line((1, 0, 0), (2, 0, 0))
    inner.add_line((1, 0, 0), (1, 0, 1), dxfattribs={"layer": "post"})
    document.blocks.new("outer").add_blockref("inner", (1, 0, 0), dxfattribs={"rotation": 90})
    document.modelspace().add_blockref("outer", (10, 0, 0), dxfattribs={**BEAM, "yscale": -2})
    assert segments(load(save_dxf(tmp_path, document))) == {
        ((11, -2, 0), (11, 0, 0), "beam"),
        ((11, 0, 0), (11, 0, 1), "post"),
    }


def test_an_array_of_a_block(tmp_path):
    document = new_dxf()
    document.blocks.new("leg").add_line((0, 0, 0), (0, 0, 1))
    document.modelspace().add_blockref("leg", (0, 0), dxfattribs=BEAM).grid((2, 3), (5, 1))
    assert segments(load(save_dxf(tmp_path, document))) == {
        ((x, y, 0), (x, y, 1), "beam") for x in (0, 1, 2) for y in (0, 5)
    }


@pytest.mark.parametrize("fault", ["missing", "external", "recursive"])
def test_a_block_that_cannot_be_opened(tmp_path, fault):
    document = new_dxf(CLEAN)
    if fault == "external":
        document.add_xref_def("other.dxf", "part")
    if fault == "recursive":
        document.blocks.new("part").add_blockref("part", (1, 0))
    document.modelspace().add_blockref("part", (0, 0))
    with pytest.raises(InputError, match="block 'part'"):
        load(save_dxf(tmp_path, document))


@pytest.mark.parametrize(
    "draw",
    [
        lambda space: space.add_arc((0, 0), 1, 0, 90, dxfattribs=BEAM),
        lambda space: space.add_circle((0, 0), 1, dxfattribs=BEAM),
        lambda space: space.add_spline([(0, 0), (1, 1), (2, 0)], dxfattribs=BEAM),
        lambda space: space.add_lwpolyline([(0, 0, 1), (1, 0, 0)], "xyb", dxfattribs=BEAM),
        lambda space: space.add_polyline2d([(0, 0, 1), (1, 0, 0)], "xyb", dxfattribs=BEAM),
    ],
)
def test_curves_are_refused_even_inside_a_block(tmp_path, draw):
    document = new_dxf(CLEAN)
    draw(document.blocks.new("part"))
    document.modelspace().add_blockref("part", (0, 0))
    with pytest.raises(InputError, match=r"holds curves.*'beam'"):
        load(save_dxf(tmp_path, document))


def test_annotation_is_passed_over_and_faces_and_invisible_lines_are_reported(tmp_path):
    document = new_dxf(CLEAN)
    space = document.modelspace()
    space.add_text("魚礁")
    space.add_point((5, 5, 5))
    space.add_linear_dim((0, -1), (0, 0), (2, 0)).render()
    document.paperspace().add_line((0, 0), (297, 0))
    assert remarks(load(save_dxf(tmp_path, document))) == ()
    space.add_3dface([(0, 0, 0), (1, 0, 0), (1, 1, 0)], dxfattribs={"layer": "plate"})
    space.add_line((0, 0), (-1, 0), dxfattribs={**BEAM, "invisible": 1})
    imported = load(save_dxf(tmp_path, document))
    assert is_the_frame(imported)
    assert "3DFACE × 1 ('plate'), invisible LINE × 1 ('beam')" in imported.doubts[0]


def test_an_unknown_kind_of_entity_is_reported(tmp_path):
    document = new_dxf(CLEAN)
    document.modelspace().add_point((0, 0), dxfattribs={"layer": "steel"})
    path = save_dxf(tmp_path, document)
    path.write_text(path.read_text().replace("\nPOINT\n", "\nAEC_MEMBER\n"))
    assert "AEC_MEMBER × 1 ('steel')" in load(path).doubts[0]


@pytest.mark.parametrize(
    ("version", "code_page", "form", "layer"),
    [
        ("R2018", "cp1252", "asc", "柱・表"),
        ("R2018", "cp1252", "bin", "柱・表"),
        ("R2000", "cp932", "asc", "柱・表"),
        ("R2000", "cp932", "bin", "柱・表"),
        ("R2000", "cp1252", "asc", "柱・表"),  # Written as \U+ escapes.
        ("R2000", "cp1252", "asc", "pilé"),
    ],
)
def test_layer_names_in_each_encoding(tmp_path, version, code_page, form, layer):
    document = new_dxf([(a, b, layer if s == "post" else s) for a, b, s in CLEAN], 6, version)
    document.encoding = code_page
    assert is_the_frame(load(save_dxf(tmp_path, document, fmt=form), groups={layer: "post"}))


def test_a_bare_shift_jis_file_states_no_unit(tmp_path):
    tags = "0 SECTION 2 ENTITIES 0 LINE 8 梁 10 0 20 0 11 2000 21 0 0 ENDSEC 0 EOF"
    path = tmp_path / "REEF.DXF"
    path.write_bytes(tags.replace(" ", "\r\n").encode("cp932"))
    imported = load(path, sections=["梁"], unit="mm")
    assert segments(imported) == {((0, 0, 0), (2, 0, 0), "梁")}
    assert imported.warnings == imported.doubts == ()

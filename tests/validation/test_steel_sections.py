"""Section properties against the published table and against sectionproperties."""

import numpy as np
import pytest
from sectionproperties.analysis import Section as Mesh
from sectionproperties.pre import library
from shapely import Polygon

from reeffem.sections.designation import steel_shape
from reeffem.sections.section import Section
from reeffem.sections.shape import solid_rectangle
from tests.builders import cantilever, check, only_member

# A in cm², the greater I about y, and the least I, in cm⁴.
PUBLISHED = {
    "H-200x100x5.5x8": (26.67, 1810, 134),
    "H-200x200x8x12": (63.53, 4720, 1600),
    "C-100x50x5x7.5": (11.92, 188, 26.0),
    "C-150x75x6.5x10": (23.71, 861, 117),
    "L-50x50x6": (5.644, 12.6, 5.24),
    "L-75x75x6": (8.727, 46.1, 19.0),
    "P-114.3x4.5": (15.52, 234, 234),
    "BOX-100x100x4.5": (16.67, 249, 249),
}
TWINS = {
    "H-200x200x8x12": lambda: library.i_section(200, 200, 12, 8, 13, 9),
    "C-150x75x6.5x10": lambda: library.tapered_flange_channel(150, 75, 10, 6.5, 10, 5, 5, 9),
    "L-75x75x6": lambda: library.angle_section(75, 75, 6, 8.5, 4, 9),
    "L-125x75x10": lambda: library.angle_section(125, 75, 10, 0, 0, 1),
    "BOX-150x100x6": lambda: library.rectangular_hollow_section(150, 100, 6, 12, 9),
    "FB-100x12": lambda: library.rectangular_section(100, 12),
}


def meshed(geometry):
    geometry.create_mesh(geometry.calculate_area() / 80)
    mesh = Mesh(geometry)
    mesh.calculate_geometric_properties()
    return mesh


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_table(name):
    shape = steel_shape(name)
    found = (shape.area / 100, shape.iy / 1e4, min(shape.principal[1:]) / 1e4)
    assert found == pytest.approx(PUBLISHED[name], rel=5e-3)


@pytest.mark.parametrize("name", TWINS)
def test_properties_and_skew_bending_stress(name):
    shape, mesh = steel_shape(name), meshed(TWINS[name]())
    mesh.calculate_warping_properties()
    assert (shape.area, shape.iy, shape.iz, shape.iyz) == pytest.approx(
        (mesh.get_area(), *mesh.get_ic()), rel=2e-3, abs=1
    )
    assert shape.j == pytest.approx(mesh.get_j(), rel=0.06)
    stress = mesh.calculate_stress(n=20e3, mxx=2e6, myy=-0.7e6).get_stress()[0]["sig_zz"]
    section = {"shape": name, "connection": "concentric"}
    member = only_member(cantilever(section, length=0.5, force=(20, 0, 0), moment=(0, 2, -0.7)))
    assert member.checks["combined"].values["σ"] == pytest.approx(np.abs(stress).max(), rel=3e-3)


@pytest.mark.parametrize(
    "name", ["H-200x200x8x12", "C-150x75x6.5x10", "L-75x75x6", "BOX-150x100x6"]
)
def test_corrosion_is_an_even_offset(name):
    shape = steel_shape(name)
    worn = Polygon(shape.outline, [shape.hole] if shape.hole is not None else []).buffer(-1.5)
    # A channel's tapered flange comes out 0.1 mm thinner than the offset, on the safe side.
    least = 0.985 if shape.kind == "C" else 0.996
    assert least < Section("s", None, shape).corroded(1.5).shape.area / worn.area < 1.004


@pytest.mark.parametrize(
    ("ratio", "stiffness", "strength"), [(1, 0.1406, 0.208), (2, 0.229, 0.246), (10, 0.312, 0.312)]
)
def test_rectangle_in_torsion_against_saint_venants_table(ratio, stiffness, strength):
    shape = solid_rectangle("rectangle", ratio, 1)
    assert (shape.j / ratio, shape.torsion_modulus / ratio) == pytest.approx(
        (stiffness, strength), rel=2e-3
    )


def test_an_angle_deflects_sideways_under_a_vertical_load():
    shape = steel_shape("L-75x75x6")
    _, sideways, down, *_ = (
        check(cantilever("L-75x75x6", length=1, force=(0, 0, -1))).cases[0].displacements["B"]
    )
    per_inertia = -1e3 * 1e9 / (3 * 200_000 * (shape.iy * shape.iz - shape.iyz**2)) / 1000
    assert (sideways, down) == pytest.approx((-shape.iyz * per_inertia, shape.iz * per_inertia))

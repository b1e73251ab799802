"""The solids and what they carry. None of this needs a renderer."""

import math
from pathlib import Path

import numpy as np
import pytest

import reeffem
from tests.export.reefs import HELD, beam, cantilever, handled, section, unchecked_cantilever

CUBE = Path(__file__).parents[2] / "models" / "cube-2m.toml"


def along_x(mesh, name, x):
    """The mean of an array over the section at that place."""
    return mesh[name][np.isclose(mesh.points[:, 0], x)].mean(axis=0)


# The rolled shapes' areas are those of JIS G 3192.
@pytest.mark.parametrize(
    ("shape", "area_cm2", "width_mm", "depth_mm"),
    [
        ("H-200x200x8x12", 63.53, 200, 200),
        ("H-200x100x5.5x8", 26.67, 100, 200),
        ("L-100x100x10", 19.00, 100, 100),
        ("P-165.2x7.1", math.pi * (16.52 - 0.71) * 0.71, 165.2, 165.2),
        ("RB-50", math.pi * 2.5**2, 50, 50),
    ],
)
def test_a_member_is_a_closed_solid_of_its_section(shape, area_cm2, width_mm, depth_mm):
    mesh = reeffem.to_mesh(cantilever(shape))
    assert mesh.is_manifold
    a, b, c = mesh.points[mesh.regular_faces.T]
    assert (np.cross(a, b) * c).sum() / 6 == pytest.approx(4 * area_cm2 / 1e4, rel=0.005)
    assert np.ptp(mesh.points, axis=0) * 1e3 == pytest.approx([4000, width_mm, depth_mm], rel=0.002)
    # Caps that spilled over a hole or between flanges would add area.
    ends = np.ptp(mesh.points[mesh.regular_faces, 0], axis=1) == 0
    caps = np.linalg.norm(np.cross(b - a, c - a)[ends], axis=1).sum() / 2
    assert caps == pytest.approx(2 * area_cm2 / 1e4, rel=0.005)


def test_the_cube_rests_on_the_bed_in_each_attitude():
    result = reeffem.check(reeffem.load(CUBE))
    face, edge = reeffem.to_mesh(result, "face"), reeffem.to_mesh(result)
    assert np.ptp(face.points, axis=0) == pytest.approx([2, 2, 2])
    assert edge.bounds[4:] == pytest.approx((0, 2 * math.sqrt(2)))


def test_the_side_that_faces_the_azimuth_is_the_one_lowered():
    mesh = reeffem.to_mesh(handled(), "turning")
    lowest = np.isclose(mesh.points[mesh.regular_faces, 2], 0).any(axis=1)
    names = list(handled().case("turning").members)
    touching = {names[number - 1] for number in mesh["member"][lowest]}
    assert touching
    assert all("C" in name for name in touching)


def test_cells_know_their_member_and_its_utilisation():
    mesh = reeffem.to_mesh(handled(), "service")
    for number, member in enumerate(handled().case("service").members.values(), 1):
        assert set(mesh["utilisation"][mesh["member"] == number]) == {member.utilisation}
    assert np.isnan(reeffem.to_mesh(unchecked_cantilever())["utilisation"]).all()


def test_a_cantilever_bends_as_beam_theory_says():
    mesh, rigidity = reeffem.to_mesh(unchecked_cantilever()), 200e6 * 4e-5
    for x in (1, 2, 4):
        sag = 3 * x**2 * (6 * 4**2 - 4 * 4 * x + x**2) / (24 * rigidity)
        assert along_x(mesh, "displacement_m", x) == pytest.approx([0, 0, -sag])
        assert along_x(mesh, "moment_y_knm", x) == pytest.approx(-3 * (4 - x) ** 2 / 2)
    tip = mesh.points[:, 0] == 4
    slope = 3 * 4**3 / (6 * rigidity)
    assert mesh["displacement_m"][tip, 0] == pytest.approx(slope * mesh.points[tip, 2])


def test_a_pinned_angle_sags_sideways_between_nodes_that_do_not_move():
    pins = {"release_i": ["my", "mz"], "release_j": ["my", "mz"]}
    mesh = reeffem.to_mesh(beam(section("L-100x100x10"), {"A": HELD, "B": HELD}, **pins))
    # JIS G 3192 gives 278 and 72.0 cm⁴ about the axes at 45°.
    strong, weak = (5 * 3 * 4**4 / (384 * 200e6 * inertia) for inertia in (278e-8, 72.0e-8))
    _, sideways, down = along_x(mesh, "displacement_m", 2)
    assert -down == pytest.approx((weak + strong) / 2, rel=0.01)
    assert abs(sideways) == pytest.approx((weak - strong) / 2, rel=0.01)

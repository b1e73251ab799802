"""Landing forces on seeded lopsided frames, against PyNite under loads worked out here."""

from itertools import combinations

import numpy as np
import pytest
from Pynite import FEModel3D

from reeffem.sections.designation import steel_shape
from tests.builders import check, lopsided

KEYS = ("shear_y_kn", "shear_z_kn", "torsion_knm", "moment_y_knm", "moment_z_knm")


class Twin:
    """The same frame in PyNite."""

    def __init__(self, data):
        self.data, self.xyz = (
            data,
            {name: np.array(point) for name, point in data["geometry"]["nodes_m"].items()},
        )
        self.shapes = {
            name: steel_shape(table["shape"]) for name, table in data["sections"].items()
        }
        self.bars = [
            (
                member,
                *(self.xyz[name] for name in member["nodes"]),
                77 * self.shapes[member["section"]].area / 1e6,
            )
            for member in data["geometry"]["members"]
        ]
        # Two Gauss points give a bar's first and second moments exactly.
        lumps = [
            ((a + b) / 2 + side * (b - a) / 12**0.5, weight * np.linalg.norm(b - a) / 2)
            for _, a, b, weight in self.bars
            for side in (-1, 1)
        ]
        self.weight = sum(weight for _, weight in lumps)
        self.centroid = sum(point * weight for point, weight in lumps) / self.weight
        arms = [(point - self.centroid, weight) for point, weight in lumps]
        self.inertia = sum(
            weight * (arm @ arm * np.eye(3) - np.outer(arm, arm)) for arm, weight in arms
        )

    def spin(self, point, k, up):
        return np.linalg.solve(self.inertia, np.cross(point - self.centroid, k * self.weight * up))

    def solve(self, k, up, spin, supports, pushes=()):
        model = FEModel3D()
        model.add_material("steel", 2e8, 7.7e7, 0.3, 0)
        for name, shape in self.shapes.items():
            model.add_section(
                name, shape.area / 1e6, shape.iy / 1e12, shape.iz / 1e12, shape.j / 1e12
            )
        for name, point in self.xyz.items():
            model.add_node(name, *point)
        for member, a, b, weight in self.bars:
            name = model.add_member(member["id"], *member["nodes"], "steel", member["section"])
            _, y, z = model.members[name].T()[:3, :3]
            model.members[name].rotation = np.degrees(
                np.arctan2(-y @ member["z_axis"], z @ member["z_axis"])
            )
            hinges = {
                f"R{moment[1]}{end}": True
                for end in "ij"
                for moment in member.get(f"release_{end}", ())
            }
            model.def_releases(name, **hinges)
            loads = [-(k * up + np.cross(spin, end - self.centroid)) * weight for end in (a, b)]
            for axis, first, last in zip("XYZ", *loads, strict=True):
                model.add_member_dist_load(name, f"F{axis}", first, last)
        for name, freedoms in supports.items():
            model.def_support(name, *freedoms)
        for name, force in pushes:
            for axis, part in zip("XYZ", force, strict=True):
                model.add_node_load(name, f"F{axis}", part)
        model.analyze_linear(check_stability=False)
        return model


def assert_same_forces(case, model):
    for name, ours in case.members.items():
        bar = model.members[name]
        stations = np.linspace(0, bar.L(), 81)
        axial = [-bar.axial(x) for x in stations]
        theirs = [
            np.abs(
                [
                    (
                        bar.shear("Fy", x),
                        bar.shear("Fz", x),
                        bar.torque(x),
                        bar.moment("My", x),
                        bar.moment("Mz", x),
                    )
                    for x in stations
                ]
            ).max(axis=0),
            (min(axial), max(axial)),
        ]
        mine = [*(getattr(ours, key) for key in KEYS), *ours.axial_kn]
        assert mine == pytest.approx(np.concatenate(theirs), rel=5e-4, abs=2e-4), name


def land(seed, **attitude):
    # With solid shapes and no added mass, each part's own inertia is the standard's state.
    landing = {"attitudes": [{"name": "a"} | attitude], "added_mass_coefficient": 0}
    data = lopsided(seed, ("H-200x100x5.5x8", "FB-120x40", "RB-70")) | {"landing": landing}
    [case] = check(data).cases
    tilt, azimuth = np.radians([attitude["tilt_deg"], attitude.get("azimuth_deg", 0)])
    up = np.array([-np.sin(tilt) * np.cos(azimuth), -np.sin(tilt) * np.sin(azimuth), np.cos(tilt)])
    return case, Twin(data), case.impact.k, up


@pytest.mark.parametrize("seed", range(4))
def test_turning_on_one_corner(seed):
    case, twin, k, up = land(seed, tilt_deg=12 + 9 * seed, azimuth_deg=50 + 85 * seed)
    lowest = min(twin.xyz, key=lambda name: twin.xyz[name] @ up)
    assert list(case.reactions) == [lowest]
    assert_same_forces(
        case, twin.solve(k, up, twin.spin(twin.xyz[lowest], k, up), {lowest: [True] * 6})
    )


@pytest.mark.parametrize("seed", range(4))
def test_turning_on_two_named_contacts(seed):
    case, twin, k, up = land(seed, tilt_deg=25, azimuth_deg=265, contacts=["A", "B"])
    a, b = twin.xyz["A"], twin.xyz["B"]
    shares = np.linspace(0, 1, 3)
    energy = [
        (spin := twin.spin(a + share * (b - a), k, up)) @ twin.inertia @ spin for share in shares
    ]
    curve = np.polyfit(shares, energy, 2)
    share = np.clip(-curve[1] / (2 * curve[0]), 0, 1)
    spin = twin.spin(a + share * (b - a), k, up)
    assert_same_forces(
        case, twin.solve(k, up, spin, {"A": [True] * 6}, [("B", share * k * twin.weight * up)])
    )


@pytest.mark.parametrize("seed", range(4))
def test_face_on_feet_that_only_push(seed):
    case, twin, k, up = land(seed, tilt_deg=0)
    for bearing in [*combinations("ABCD", 4), *combinations("ABCD", 3)]:
        supports = {name: [False, False, True, False, False, False] for name in bearing}
        supports["E"] = [True, True, False, False, False, True]
        model = twin.solve(k, up, np.zeros(3), supports)
        feet = [model.nodes[name] for name in "ABCD"]
        if all(foot.RxnFZ["Combo 1"] >= 0 and foot.DZ["Combo 1"] >= 0 for foot in feet):
            break
    assert [case.reactions[foot.name][2] for foot in feet] == pytest.approx(
        [foot.RxnFZ["Combo 1"] for foot in feet], abs=1e-6
    )
    assert_same_forces(case, model)

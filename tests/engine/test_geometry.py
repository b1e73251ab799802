"""Volume, joining, templates and contact."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pytest

from reeffem.frame.contact import least_energy_forces
from reeffem.sections.designation import steel_shape
from tests.builders import FIXED, STEEL, cantilever, check, cube, steel_cube, total_reaction, warned


def drawn(nodes, pairs, section=None, **member):
    data = cube() if section is None else steel_cube(section)
    members = [
        {"nodes": list(pair), "section": next(iter(data["sections"]))} | member for pair in pairs
    ]
    return data | {
        "geometry": {"nodes_m": nodes, "members": members},
        "landing": {"attitudes": ["face"]},
    }


def box(angle=0.0, decimals=12):
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    plan = (
        (np.array([(0, 0), (1.75, 0), (1.75, 1.75), (0, 1.75)]) @ turn.T).round(decimals).tolist()
    )
    nodes = {name: [*plan[index % 4], 1.75 * (index // 4)] for index, name in enumerate("ABCDEFGH")}
    data = drawn(nodes, ["AB", "BC", "CD", "DA", "EF", "FG", "GH", "HE", "AE", "BF", "CG", "DH"])
    for post in data["geometry"]["members"][8:]:
        post["z_axis"] = [*turn[:, 0].tolist(), 0]
    return data


@pytest.mark.parametrize("angle", [0, 0.4])
def test_each_joint_counts_once_however_the_cube_is_turned(angle):
    reef = check(box(angle)).reef
    assert (reef.volume_m3, reef.frame_weight_kn, reef.centroid_m[2]) == pytest.approx(
        (1.25, 31.5, 0.875)
    )


def test_volume_of_a_lattice_and_of_round_members():
    data = cube(
        geometry={"template": "lattice", "cells": [3, 2, 2], "cell_m": 1.25, "section": "frame"}
    )
    joints, bars = 4 * 3 * 3, 3 * 3 * 3 + 2 * 4 * 3 + 2 * 4 * 3
    assert check(data).reef.volume_m3 == pytest.approx(0.25**2 * (0.25 * joints + 1.0 * bars))
    cross = drawn(
        {"A": [-1, 0, 0], "B": [1, 0, 0], "C": [0, -1, 0], "D": [0, 1, 0], "O": [0, 0, 0]},
        ["AB", "CD"],
    )
    cross["sections"]["frame"] = {"material": "concrete", "shape": "circle", "diameter_mm": 300}
    assert check(cross).reef.volume_m3 == pytest.approx(
        4 * math.pi * 0.15**2 - 16 / 3 * 0.15**3, rel=1e-4
    )


def test_a_makers_volume_sets_k_and_the_load_on_the_frame():
    result = check(cube(reef={"volume_m3": 1.39}))
    assert (result.reef.volume_m3, result.reef.weight_kn) == pytest.approx((1.39, 33.36))
    assert total_reaction(result.cases[0])[2] == pytest.approx(result.cases[0].impact.k * 33.36)


@pytest.mark.parametrize("sealed", [False, True])
def test_tubes_are_buoyed_if_sealed_and_carry_water_if_flooded(sealed):
    data = steel_cube("P-114.3x6")
    data["sections"]["s"]["sealed"] = sealed
    result, (outer, inner) = check(data), (24 * math.pi / 4 * size**2 for size in (0.1143, 0.1023))
    assert result.reef.submerged_weight_kn == pytest.approx(
        77 * (outer - inner) - 10.094 * (outer - inner * (not sealed))
    )
    assert result.cases[0].impact.added_mass_t == pytest.approx(
        1.03 * (outer + inner * (not sealed))
    )


def test_plates_add_weight_area_and_their_reference_volume():
    plate = {
        "members": ["E-F", "G-H"],
        "weight_kn": 3,
        "volume_m3": 0.1,
        "area_m2": 2,
        "width_m": 1,
        "normal": [0, 0, 1],
    }
    data = cube(attachments=[plate])
    del data["landing"]
    result = check(data)
    impact = result.cases[0].impact
    assert (result.reef.volume_m3, result.reef.weight_kn, impact.area_m2) == pytest.approx(
        (1.35, 33, 5.5)
    )
    assert impact.added_mass_t == pytest.approx(1.03 * (1.25 + math.pi / 4 * 2))
    assert impact.drag_coefficient * 5.5 == pytest.approx(3.5 * 1.184 + 2 * 1.15)
    assert total_reaction(result.cases[0])[2] == pytest.approx(impact.k * 34.5)


def test_coincident_nodes_merge_and_an_end_on_a_span_joins_it():
    nodes = {
        "A": [0, 0, 0],
        "B": [4, 0, 0],
        "C": [2, 0.0004, 0],
        "D": [2, 2, 0],
        "E": [2, 2.0005, 0],
        "F": [2, 2, 1],
    }
    data = drawn(nodes, ["AB", "CD", "EF"], "BOX-100x100x4.5")
    del data["landing"]
    loads = {
        "name": "c",
        "self_weight": 0,
        "supports": {"A": FIXED, "B": FIXED},
        "node_loads": [{"node": "E", "force_kn": [0, 0, -8]}],
    }
    [case] = check(data | {"load_cases": [loads]}).cases
    assert list(case.members) == ["A-B", "C-D", "E-F"]
    assert (case.members["A-B"].moment_y_knm, case.members["A-B"].torsion_knm) == pytest.approx(
        (4, 8), rel=2e-3
    )
    assert case.displacements["D"] == case.displacements["E"]


def test_members_that_cross_without_a_node_draw_a_warning():
    data = box()
    data["geometry"]["members"] += [
        {"nodes": list(pair), "section": "frame"} for pair in ("AF", "BE")
    ]
    assert warned(check(data), "A-F × B-E")
    data["geometry"]["nodes_m"]["X"] = [0.875, 0, 0.875]
    assert not check(data).warnings


def test_rolling_a_member_swaps_its_axes():
    data = cantilever("H-200x100x5.5x8", force=(0, 0, -1))
    data["geometry"]["members"][0]["roll_deg"] = 90
    member = check(data).cases[0].members["m"]
    assert (member.moment_y_knm, member.moment_z_knm) == pytest.approx((0, 4), abs=1e-9)


def test_a_pinned_truss_is_no_mechanism():
    nodes = {"A": [0, 0, 0], "B": [2, 0, 0], "C": [1, 3**0.5, 0], "D": [1, 3**-0.5, 2]}
    data = drawn(
        nodes, combinations("ABCD", 2), "P-60.5x3.2", release_i=["my", "mz"], release_j=["my", "mz"]
    )
    [case] = check(data).cases
    load = case.impact.k * 77 * steel_shape("P-60.5x3.2").area / 1e6
    assert case.members["A-B"].moment_y_knm == pytest.approx(load * 2**2 / 8)


def test_a_slight_bend_does_not_shorten_a_column():
    data = cantilever("RB-40", length=2, force=(-1, 0, 0))
    data["geometry"]["nodes_m"]["M"] = [1, 0, 0.02]
    data["geometry"]["members"] = [
        {"nodes": pair, "section": "s"} for pair in (["A", "M"], ["M", "B"])
    ]
    assert check(data).cases[0].members["A-M"].checks["steel"].values["λ"] == pytest.approx(
        200, rel=1e-3
    )


def test_separate_parts_may_each_have_supports():
    data = cantilever("P-114.3x4.5", force=(0, 0, -1), supports={"A": FIXED, "C": FIXED})
    data["geometry"]["nodes_m"] |= {"C": [0, 5, 0], "D": [1, 5, 0]}
    data["geometry"]["members"].append({"nodes": ["C", "D"], "section": "s"})
    assert check(data).cases[0].reactions["A"] == pytest.approx((0, 0, 1, 0, -4, 0), abs=1e-9)


def test_one_straight_member_lands_as_a_simple_beam():
    [case] = check(drawn({"A": [0, 0, 0], "B": [3, 0, 0]}, ["AB"])).cases
    assert case.members["A-B"].moment_y_knm == pytest.approx(case.impact.k * 1.5 * 9 / 8)


def test_rounded_coordinates_keep_a_whole_row_of_feet_in_contact():
    def edge(angle, decimals):
        data, turn = box(angle, decimals), np.array([math.cos(angle), math.sin(angle)])
        data["geometry"]["nodes_m"] |= {
            "M": [*(0.875 * turn).round(decimals).tolist(), 0],
            "N": [*(0.875 * turn).tolist(), 1.75],
        }
        data["geometry"]["members"].append(
            {"nodes": ["M", "N"], "section": "frame", "z_axis": [*turn.tolist(), 0]}
        )
        data["landing"]["attitudes"] = [
            {"name": "e", "tilt_deg": 30, "azimuth_deg": math.degrees(angle) - 90}
        ]
        return [np.linalg.norm(each) for each in check(data).cases[0].reactions.values()]

    assert edge(0.7, 4) == pytest.approx(edge(0, 12), rel=2e-3)
    assert min(edge(0.7, 4)) > 10


@pytest.mark.parametrize("seed", range(20))
def test_contact_matches_trying_every_set_of_supports(seed):
    rng = np.random.default_rng(seed)
    root, sag, points = rng.normal(size=(7, 7)), 5 * rng.normal(size=7), rng.normal(size=(2, 7))
    flexibility, balance = root @ root.T, np.vstack([np.ones(7), points])
    load, best = balance @ rng.dirichlet(np.ones(7)), (np.inf, None)
    for working in (list(each) for size in range(3, 8) for each in combinations(range(7), size)):
        system = np.block(
            [
                [flexibility[np.ix_(working, working)], balance[:, working].T],
                [balance[:, working], np.zeros((3, 3))],
            ]
        )
        forces = np.zeros(7)
        forces[working] = np.linalg.solve(system, np.append(-sag[working], load))[:-3]
        if forces.min() >= 0:
            best = min(
                best,
                (forces @ flexibility @ forces / 2 + sag @ forces, forces),
                key=lambda pair: pair[0],
            )
    assert least_energy_forces(
        flexibility, sag, balance, load, np.ones(7, dtype=bool)
    ) == pytest.approx(best[1], abs=1e-7)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("Ｈ－２００×２００×８×１２", "H-200x200x8x12"),
        ("φ165.2×7.1", "P-165.2x7.1"),
        ("□-100×100×4.5", "BOX-100x100x4.5"),
        ("［ー１００＊５０＊５＊７．５", "C-100x50x5x7.5"),
        ("l 75 X 6", "L-75x75x6"),
        ("φ25", "RB-25"),
        ("fb−100x9", "FB-100x9"),
    ],
)
def test_designations_as_engineers_type_them(typed, plain):
    assert steel_shape(typed).label == plain


GENERAL = {"shape": "general", "area_mm2": 5000, "iy_mm4": 4e7, "iz_mm4": 1e7, "j_mm4": 2e5}
MODULI = GENERAL | {"zy_mm3": 4e5, "zz_mm3": 1e5}


@pytest.mark.parametrize(
    "data",
    [
        cantilever(GENERAL),
        cantilever(MODULI, corroded=True),
        cantilever("RB-50"),
        cantilever("P-2000x4"),
        cantilever({"shape": "circle", "diameter_mm": 300}, {"type": "concrete", "fck_mpa": 24}),
    ],
)
def test_a_member_that_cannot_be_checked_never_passes(data):
    result = check(data)
    assert (result.verdict, result.cases[0].members["m"].utilisation) == ("incomplete", None)
    assert warned(result, "not checked")


def test_a_general_section_with_moduli_and_thick_steel_with_its_stresses_are_checked():
    assert check(cantilever(MODULI, moment=(0, 40, 2))).utilisation == pytest.approx(120 / 280)
    vouched = STEEL | {"allowable_normal_mpa": 125, "allowable_shear_mpa": 75}
    assert check(cantilever("RB-50", vouched)).verdict == "pass"


def test_threads_do_not_share_the_solver():
    models = [cube(landing={"velocity_m_s": speed / 10}) for speed in range(12)]
    with ThreadPoolExecutor(4) as pool:
        assert [each.utilisation for each in pool.map(check, models)] == [
            check(each).utilisation for each in models
        ]

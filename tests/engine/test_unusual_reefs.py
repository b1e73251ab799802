"""Reefs unlike a cube, where a careless model would pass what statics fails."""

import math

import numpy as np
import pytest

from tests.builders import SITE, STEEL, cantilever, check, cube, steel_cube, total_reaction, warned

LEVEL = SITE | {"slope_deg": 0, "corrosion_mm_year": 0}


def reef(nodes, members, sections, **tables):
    materials = {"steel": STEEL, "concrete": cube()["materials"]["concrete"]}
    members = [{"nodes": list(pair), "section": section} for *pair, section in members]
    geometry = {"nodes_m": nodes, "members": members}
    return {
        "materials": materials,
        "sections": sections,
        "geometry": geometry,
        "landing": {"attitudes": ["face"]},
    } | tables


def steel(shape):
    return {"material": "steel", "shape": shape}


def slab(width, depth):
    return cube()["sections"]["frame"] | {"width_mm": width, "depth_mm": depth}


@pytest.mark.parametrize(
    ("nodes", "base", "section"),
    [
        ({"A": [-1.5, 0, 0], "B": [1.5, 0, 0]}, ("A", "B", "slab"), slab(2400, 700)),
        ({"A": [0, 0, -1]}, ("A", "O", "slab"), slab(2000, 2000)),
    ],
)
def test_a_mast_on_one_or_two_wide_feet_carries_its_whole_moment(nodes, base, section):
    nodes = nodes | {"O": [0, 0, 0], "T": [0, 0, 3]}
    site = LEVEL | {"wave_height_m": 0, "current_m_s": 0, "towing_force_kn": 5}
    result = check(
        reef(
            nodes,
            [base, ("O", "T", "mast")],
            {"slab": section, "mast": steel("P-114.3x4.5")},
            site=site,
        )
    )
    mast = result.case("service").members["O-T"]
    assert (mast.moment_y_knm, mast.moment_z_knm) == pytest.approx((15, 15))
    assert result.stability.passes and not warned(result, "tip")


def test_a_truss_that_tips_over_fails_without_a_crash():
    data = steel_cube(site=LEVEL | {"depth_m": 15})
    nodes = {"A": [0, 0, 0], "B": [2, 0, 0], "C": [1, 1.7, 0], "D": [1, 0.6, 3]}
    pins = {"section": "s", "release_i": ["my", "mz"], "release_j": ["my", "mz"]}
    members = [{"nodes": list(pair)} | pins for pair in ("AB", "BC", "CA", "AD", "BD", "CD")]
    result = check(data | {"geometry": {"nodes_m": nodes, "members": members}})
    assert result.verdict == "fail" and warned(result, "tips over")


def test_hinged_feet_that_would_have_to_carry_a_moment_never_pass():
    nodes = {"A": [-1.5, 0, 0], "B": [1.5, 0, 0], "O": [0, 0, 0], "T": [0, 0, 3]}
    sections = {"slab": slab(2400, 700), "mast": steel("P-216.3x8.2")}
    data = reef(nodes, [("A", "B", "slab"), ("O", "T", "mast")], sections, site=LEVEL)
    assert check(data).verdict == "pass"
    data["geometry"]["members"][0]["release_i"] = ["mx"]
    assert check(data).verdict == "incomplete"


def test_a_finely_divided_ring_keeps_its_joints():
    def edge(count):
        nodes, members = {}, []
        for level, z in (("L", 0), ("U", 1.5)):
            for step in range(count):
                angle = 2 * math.pi * step / count
                nodes[f"{level}{step}"] = [math.cos(angle), math.sin(angle), z]
                members.append((f"{level}{step}", f"{level}{(step + 1) % count}", "s"))
        members += [(f"L{step}", f"U{step}", "s") for step in range(0, count, count // 4)]
        landing = {"attitudes": [{"name": "between posts", "tilt_deg": 45, "azimuth_deg": 45}]}
        [case] = check(reef(nodes, members, {"s": steel("P-42.7x2.3")}, landing=landing)).cases
        assert len(case.displacements) == 2 * count
        return case.utilisation

    # The finer ring has several nodes within 1 mm of the bed, which spreads its contact a little.
    assert edge(256) == pytest.approx(edge(64), rel=0.12)


def test_a_plate_met_edge_on_still_takes_the_force_on_its_volume():
    def force(**attachment):
        plate = {"members": ["E-F", "G-H"], "weight_kn": 19.2, "volume_m3": 0.8, "area_m2": 4}
        found = check(cube(site=LEVEL | {"current_m_s": 0}, attachments=[plate | attachment]))
        return found.stability.flows["sliding"]

    bare, flat = force(volume_m3=0, area_m2=0), force(normal=[0, 0, 1])
    inertia = 1.03 * 2 * 0.8 * flat.layers[0].ua_m_s * math.pi / flat.tpp_s
    assert flat.force_kn - bare.force_kn == pytest.approx(inertia, rel=0.01)
    assert force(area_m2=0).force_kn == pytest.approx(flat.force_kn)


@pytest.mark.parametrize("carriers", ["nodes", "members"])
def test_an_attachment_up_a_tall_reef_is_in_every_layer_that_it_reaches(carriers):
    data = steel_cube(site=LEVEL | {"depth_m": 25, "wave_height_m": 3})
    data["geometry"] |= {"cells": [1, 1, 6], "cell_m": [6, 6, 3]}
    names = [
        f"N0_0_{level}" if carriers == "nodes" else f"N0_0_{level}-N0_0_{level + 1}"
        for level in range(6)
    ]

    def moment(groups):
        part = {
            "weight_kn": 60 / len(groups),
            "volume_m3": 0,
            "area_m2": 60 / len(groups),
            "width_m": 1,
        }
        result = check(data | {"attachments": [part | {carriers: group} for group in groups]})
        return result.stability.checks["overturning"].values["Mo"]

    assert moment([names]) == pytest.approx(moment([[name] for name in names]))


@pytest.mark.parametrize(
    ("shape", "depth", "verdict"),
    [
        ("BOX-200x200x6", 100, "incomplete"),
        ("BOX-200x200x6", 40, "pass"),
        ("P-216.3x5.8", 100, "pass"),
    ],
)
def test_water_pressure_on_a_sealed_wall_is_screened(shape, depth, verdict):
    ballast = {"nodes": ["N0_0_0", "N1_1_0"], "weight_kn": 100, "volume_m3": 1, "area_m2": 0}
    data = steel_cube(
        shape,
        site=LEVEL | {"depth_m": depth, "wave_height_m": 1},
        attachments=[ballast],
        landing={"attitudes": ["face"]},
    )
    data["sections"]["s"]["sealed"] = True
    result = check(data)
    assert result.verdict == verdict
    unchecked = {member.utilisation is None for member in result.case("service").members.values()}
    assert unchecked == {verdict == "incomplete"}


def test_a_stub_holds_a_column_only_if_it_is_supported():
    data = cantilever(
        "P-76.3x4",
        length=6,
        force=(-60, 0, 0),
        supports={"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]},
    )
    assert check(data).verdict == "fail"
    data["geometry"]["nodes_m"] |= {"M": [3, 0, 0], "S": [3, 0, 0.1]}
    data["geometry"]["members"].append({"nodes": ["M", "S"], "section": "s"})
    assert check(data).verdict == "fail"
    data["load_cases"][0]["supports"]["S"] = ["uy", "uz"]
    data["load_cases"][0]["supports"]["B"] += ["rx"]
    assert check(data).verdict == "pass"


def test_outriggers_clear_of_the_bed_do_not_widen_the_footprint():
    data = cube(site=LEVEL)
    data["materials"]["steel"], data["sections"]["arm"] = STEEL, steel("P-60.5x3.2")
    tips = {"A": [-1, -1], "B": [3, -1], "C": [3, 3], "D": [-1, 3]}
    data["geometry"]["nodes_m"] = {f"{name}2": [*plan, 0.125] for name, plan in tips.items()}
    data["geometry"]["members"] = [{"nodes": [name, f"{name}2"], "section": "arm"} for name in tips]
    result = check(data)
    assert result.stability.checks["overturning"].values["s"] < 1.1
    assert warned(result, "clear of the bed")


def test_a_leg_a_little_short_draws_a_warning():
    data = cube()
    data["geometry"]["nodes_m"] = {"A2": [0.125, 0.125, -0.3], "C2": [1.875, 1.875, -0.298]}
    data["geometry"]["members"] = [
        {"nodes": [name, f"{name}2"], "section": "frame"} for name in "AC"
    ]
    assert warned(check(data), "C2 lie less than 20 mm")


def test_slings_carry_a_heavier_makers_weight():
    result = check(cube(reef={"weight_kn": 37}, lifting={"points": list("EFGH")}))
    assert total_reaction(result.case("lifting"))[2] == pytest.approx(1.3 * 37)


def test_one_lifting_point_a_little_off_the_centroid_hangs_straight():
    data = cube(lifting={"points": ["T"]})
    data["geometry"]["nodes_m"] = {"T": [1.002, 1, 2.7]}
    data["geometry"]["members"] = [{"nodes": [name, "T"], "section": "frame"} for name in "EFGH"]
    result = check(data)
    assert np.array(result.case("lifting").reactions["T"][:3]) == pytest.approx(
        [0, 0, 1.3 * result.reef.frame_weight_kn]
    )

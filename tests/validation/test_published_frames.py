"""Frames with published answers, turned to Z up and converted to kN and m."""

import pytest

from tests.builders import FIXED, STEEL, check

INCH, KIP = 0.0254, 4.4482216
KSI = KIP / INCH**2 / 1000
PINNED, IN_PLANE = ["ux", "uy", "uz", "rx", "rz"], ["uy", "rx", "rz"]


def inch_section(area, iy, iz, j):
    sizes = {
        "area_mm2": area * 25.4**2,
        "iy_mm4": iy * 25.4**4,
        "iz_mm4": iz * 25.4**4,
        "j_mm4": j * 25.4**4,
    }
    return {"material": "m", "shape": "general"} | sizes


def solve(moduli, sections, nodes, members, supports, **loads):
    result = check(
        {
            "materials": {"m": STEEL | {"e_mpa": moduli[0], "g_mpa": moduli[1]}},
            "sections": sections,
            "geometry": {"nodes_m": nodes, "members": members},
            "load_cases": [{"name": "book", "self_weight": 0, "supports": supports} | loads],
        }
    )
    assert result.verdict == "incomplete"
    return result.cases[0]


def member(start, end, z_axis, section="s", **more):
    return {"nodes": [start, end], "section": section, "z_axis": z_axis} | more


def test_kassimali_matrix_analysis_2nd_edition_example_8_4():
    span = 240 * INCH
    case = solve(
        (29_000 * KSI, 11_500 * KSI),
        {"s": inch_section(32.9, 236, 716, 15.1)},
        {1: [0, 0, 0], 2: [-span, 0, 0], 3: [0, 0, -span], 4: [0, span, 0]},
        [member(2, 1, [0, -1, 0]), member(3, 1, [1, 0, 0]), member(4, 1, [-(3**0.5) / 2, 0, -0.5])],
        dict.fromkeys((2, 3, 4), FIXED),
        node_loads=[{"node": 1, "moment_knm": [-1800 * KIP * INCH, -1800 * KIP * INCH, 0]}],
        member_loads=[{"member": "2-1", "load_kn_m": [0, 0, -0.25 * KIP / INCH]}],
    )
    assert case.reactions == {
        "2": pytest.approx((23.9123, 3.30378, 196.193, 0.245426, -263.311, 6.66464), rel=2e-4),
        "3": pytest.approx((-20.5726, 28.7386, 49.4509, -58.2493, -41.7671, -0.0864018), rel=2e-4),
        "4": pytest.approx((-3.33981, -32.0423, 21.2460, -43.3297, 0.531255, -6.79785), rel=2e-4),
    }


def test_logan_first_course_4th_edition_example_5_8():
    span = 100 * INCH
    case = solve(
        (30_000 * KSI, 10_000 * KSI),
        {"s": inch_section(10, 100, 100, 50)},
        {1: [0, 0, 0], 2: [-span, 0, 0], 3: [0, span, 0], 4: [0, 0, -span]},
        [member(2, 1, [0, -1, 0]), member(3, 1, [-1, 0, 0]), member(4, 1, [0, -1, 0])],
        dict.fromkeys((2, 3, 4), FIXED),
        node_loads=[
            {"node": 1, "force_kn": [0, 0, -50 * KIP], "moment_knm": [-1000 * KIP * INCH, 0, 0]}
        ],
    )
    published = (7.098e-5 * INCH, 2.352e-3 * INCH, -0.014 * INCH, -3.996e-3, 1.033e-4, 1.78e-5)
    assert case.displacements["1"] == pytest.approx(published, rel=3e-3)


def test_sennett_matrix_analysis_example_7_4_with_a_hinge():
    side = 120 * INCH
    case = solve(
        (29_000 * KSI, 77_000),
        {"s": inch_section(10, 100, 100, 200)},
        {1: [0, 0, 0], 2: [0, 0, side], 3: [side, 0, side], 4: [side, 0, 0]},
        [
            member(1, 2, [1, 0, 0]),
            member(2, 3, [0, 0, 1], release_i=["my"]),
            member(4, 3, [1, 0, 0]),
        ],
        {1: PINNED, 4: PINNED, 2: IN_PLANE, 3: IN_PLANE},
        node_loads=[{"node": 2, "force_kn": [KIP, 0, 0]}],
    )
    assert case.displacements["2"][0] == pytest.approx(0.3985 * INCH, rel=2e-4)


def test_code_aster_ssll14_gable_portal():
    def section(inertia):
        sizes = {"area_mm2": 1e6, "iy_mm4": inertia, "iz_mm4": inertia, "j_mm4": 2 * inertia}
        return {"material": "m", "shape": "general"} | sizes

    case = solve(
        (210_000, 210_000 / 2.6),
        {"post": section(5e8), "rafter": section(2.5e8)},
        {"A": [0, 0, 0], "D": [0, 0, 8], "C": [10, 0, 12], "E": [20, 0, 8], "B": [20, 0, 0]},
        [member(*pair, [1, 0, 0], "post") for pair in ("AD", "EB")]
        + [member(*pair, [0, 0, 1], "rafter") for pair in ("DC", "CE")],
        dict.fromkeys("AB", PINNED) | dict.fromkeys("DCE", IN_PLANE),
        node_loads=[
            {"node": "C", "force_kn": [0, 0, -20]},
            {"node": "D", "force_kn": [-10, 0, 0], "moment_knm": [0, 100, 0]},
        ],
        member_loads=[{"member": "D-C", "load_kn_m": [0, 0, -3]}],
    )
    assert case.reactions["A"][0:3:2] == pytest.approx((20.609548, 33.23324), rel=1e-4)
    assert case.displacements["C"][0:3:2] == pytest.approx((0.00839124, -0.03160598), rel=1e-4)

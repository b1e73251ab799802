"""Small reefs that between them hold everything awkward to export."""

from functools import cache
from typing import Any

import reeffem

HELD = ["ux", "uy", "uz", "rx", "ry", "rz"]
PINNED = ["my", "mz"]
STEEL = {"steel": {"type": "steel", "grade": "SS400", "e_mpa": 200_000}}
AWKWARD = "柱 <1> & \"a\" 'b' ''' \"\"\" $nodes ${x} \\N\n\x1b[31m\u202e\uffff"


def section(shape: str) -> dict[str, Any]:
    return {"material": "steel", "shape": shape}


def member(nodes: str, name: str, **more: Any) -> dict[str, Any]:
    return {"id": nodes, "nodes": list(nodes), "section": name, **more}


def lopsided(**tables: Any) -> dict[str, Any]:
    """A skew pyramid of H, channel, angle and box members. M divides AB, and N divides CE."""
    members = [
        member("AB", "h"),
        member("BC", "channel", roll_deg=20),
        member("CD", "h", release_j=["my"]),
        member("DA", "box", release_i=["mz"]),
        member("AE", "box"),
        member("BE", "h", release_i=["my"], release_j=["mz"]),
        member("CE", "angle", release_j=PINNED),
        member("DE", "angle", roll_deg=15),
        member("MN", "angle", release_i=["mx", *PINNED], release_j=PINNED),
    ]
    nodes = {"A": [0, 0, 0], "B": [3, 0, 0], "C": [3, 2, 0], "D": [0, 2.5, 0], "E": [1, 1, 3]}
    return {
        "name": "Lopsided",
        "materials": STEEL,
        "sections": {
            "h": section("H-200x100x5.5x8"),
            "channel": section("C-150x75x6.5x10"),
            "angle": section("L-125x75x10"),
            "box": section("BOX-150x100x9"),
        },
        "geometry": {"nodes_m": nodes | {"M": [1, 0, 0], "N": [2, 1.5, 1.5]}, "members": members},
        "attachments": [{"nodes": ["E"], "weight_kn": 2, "volume_m3": 0.05, "area_m2": 0.5}],
        **tables,
    }


@cache
def handled() -> reeffem.Result:
    """The pyramid in every situation. Each case but `edge` has one state, or states all alike."""
    attitudes = [
        "face",
        "edge",
        {"name": "turning", "tilt_deg": 25, "azimuth_deg": 50},
        {"name": "uneven", "tilt_deg": 0, "contacts": ["A", "C"]},
    ]
    blocks = {
        "name": "on blocks",
        "corroded": True,
        "supports": {"A": HELD, "B": ["uz"], "D": ["ux", "uz"]},
        "node_loads": [{"node": "N", "force_kn": [1, -2, 3], "moment_knm": [0.2, 0, -0.1]}],
        "member_loads": [
            {"member": name, "load_kn_m": [0.5, 1, -2]} for name in ("CD", "DA", "BE", "CE", "MN")
        ],
    }
    model = lopsided(
        landing={"attitudes": attitudes, "sling_share": 0.2},
        lifting={"points": ["A", "B", "C", "D"], "two_slings": False},
        wind={"speed_m_s": 30},
        site={"depth_m": 40, "wave_height_m": 0, "wave_period_s": 10, "current_m_s": 0},
        load_cases=[blocks],
    )
    return reeffem.check(reeffem.from_dict(model))


def beam(
    shape: dict[str, Any], supports: dict[str, list[str]], name: str = "beam", **releases: Any
) -> reeffem.Result:
    """4 m along X under 3 kN/m downwards. The name is the reef's, its case's and its member's."""
    loads = [{"member": name, "load_kn_m": [0, 0, -3]}]
    model = {
        "name": name,
        "materials": STEEL,
        "sections": {name: shape},
        "geometry": {
            "nodes_m": {"A": [0, 0, 0], "B": [4, 0, 0]},
            "members": [{"id": name, "nodes": ["A", "B"], "section": name, **releases}],
        },
        "load_cases": [
            {"name": name, "self_weight": 0, "supports": supports, "member_loads": loads}
        ],
    }
    return reeffem.check(reeffem.from_dict(model))


def cantilever(shape: str, name: str = "beam") -> reeffem.Result:
    return beam(section(shape), {"A": HELD}, name)


def unchecked_cantilever() -> reeffem.Result:
    """A general section without moduli is analysed but cannot be checked."""
    sizes = {"area_mm2": 5000, "iy_mm4": 4e7, "iz_mm4": 1e7, "j_mm4": 2e5}
    return beam(section("general") | sizes, {"A": HELD})

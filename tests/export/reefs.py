"""Small reefs that between them hold everything awkward to export."""

from functools import cache
from typing import Any

import reeffem
from tests.builders import steel_cube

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
    """The pyramid in every situation. Its parts differ, so each landing has own inertia too."""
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


def top_heavy(weight_kn: float = 138, **landing: Any) -> dict[str, Any]:
    """An unbraced pipe frame with stone on top. With 138 kN it sways as it lands."""
    top = [f"N{x}_{y}_1" for x in (0, 1) for y in (0, 1)]
    stone = {"nodes": top, "weight_kn": weight_kn, "volume_m3": weight_kn / 24, "area_m2": 4}
    frame = steel_cube("P-89.1x4.2", attachments=[stone])
    frame["geometry"]["cell_m"] = 4.0
    return frame | {"landing": {"attitudes": ["face"], "velocity_m_s": 0.5} | landing}


@cache
def swaying() -> reeffem.Result:
    """It buckles as it lands on a face, and not in a light load case."""
    feet = {f"N{x}_{y}_0": HELD for x in (0, 1) for y in (0, 1)}
    light = {"name": "light", "self_weight": 0.01, "supports": feet}
    return reeffem.check(reeffem.from_dict(top_heavy() | {"load_cases": [light]}))


@cache
def strut() -> reeffem.Result:
    """A pipe of 4 m between pins under 50 kN, which is near its Euler load."""
    model = {
        "materials": STEEL,
        "sections": {"pipe": section("P-89.1x4.2")},
        "geometry": {
            "nodes_m": {"A": [0, 0, 0], "B": [4, 0, 0]},
            "members": [member("AB", "pipe")],
        },
        "load_cases": [
            {
                "name": "pushed",
                "self_weight": 0,
                "supports": {"A": HELD[:4], "B": ["uy", "uz"]},
                "node_loads": [{"node": "B", "force_kn": [-50, 0, 0]}],
            }
        ],
    }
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

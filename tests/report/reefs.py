"""Reefs that between them reach every part of the report."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

import reeffem
from tests.builders import FIXED, HYDRO, SITE, cantilever, sample, steel_cube
from tests.export.reefs import top_heavy

_HEMISPHERE = Path(reeffem.__file__).parent / "starters" / "hemisphere.toml"

HOSTILE = "</script><img src=x onerror=alert(1)>&amp;\"'{0}{{7*7}}魚礁.A[1]"

_STEEL = {"steel": {"type": "steel", "grade": "STK400"}}


def _cube(**changes: Any) -> dict[str, Any]:
    return sample("cube-2m") | changes


def _dome(**changes: Any) -> dict[str, Any]:
    return tomllib.loads(_HEMISPHERE.read_text("utf-8")) | changes


def _incomplete() -> dict[str, Any]:
    cube = _cube()
    cube["sections"]["plain"] = {"material": "concrete", "shape": "circle", "diameter_mm": 250}
    cube["geometry"]["post_section"] = "plain"
    return cube | {"landing": {"attitudes": ["face"]}}


def _cantilever(section: dict[str, Any], name: str = "arm") -> dict[str, Any]:
    """Everything that a user can name has that name in it."""
    root, tip = f"{name} root", f"{name} tip"
    return {
        "format": 1,
        "name": name,
        "materials": {name: _STEEL["steel"]},
        "sections": {name: {"material": name, **section}},
        "geometry": {
            "nodes_m": {root: [0, 0, 0], tip: [3, 0, 0]},
            "members": [{"id": name, "nodes": [root, tip], "section": name, "roll_deg": 10}],
        },
        "attachments": [
            {"name": name, "nodes": [tip], "weight_kn": 1, "volume_m3": 0.01, "area_m2": 0.1}
        ],
        "load_cases": [
            {
                "name": name,
                "supports": {root: FIXED},
                "node_loads": [{"node": tip, "force_kn": [0, 1, -9]}],
                "member_loads": [{"member": name, "load_kn_m": [0, 0, -1]}],
            }
        ],
    }


def _hostile() -> dict[str, Any]:
    beam = _cantilever({"shape": "C-150x75x6.5x10"}, HOSTILE)
    attitudes = [{"name": f"{HOSTILE} sweep", "max_tilt_deg": 5, "azimuth_step_deg": 180}]
    return beam | {"landing": {"attitudes": attitudes}}


def _rusted() -> dict[str, Any]:
    frame = sample("steel-frame")
    return frame | {"site": frame["site"] | {"corrosion_mm_year": 0.16}}


def _odd_sections() -> dict[str, Any]:
    """A tower with a section of each remaining kind, one of which cannot be corroded."""
    tower = sample("hybrid-tower")
    positions = [{"y_mm": y, "z_mm": z, "area_mm2": 900} for y in (-250, 250) for z in (-250, 250)]
    tower["sections"] = {
        "base": {
            "material": "concrete",
            "shape": "circle",
            "diameter_mm": 900,
            "bars": {"grade": "SD345", "positions": positions},
            "stirrups": {"size": "D13", "spacing_mm": 150},
        },
        "leg": {"material": "tube", "shape": "BOX-300x300x12", "sealed": True},
        "ring": {"material": "tube", **_BARE, "zy_mm3": 4e5, "zz_mm3": 2e5},
        "brace": {"material": "tube", "shape": "FB-200x32"},
    }
    return tower | {"landing": {"attitudes": [{"name": "level", "max_tilt_deg": 0}]}}


def _on_one_foot() -> dict[str, Any]:
    """A mast on a block, whose one foot must carry the moment of 5 kN of towing."""
    cube = _cube(landing={"attitudes": ["face"]})
    cube["materials"] |= _STEEL
    cube["sections"]["frame"] |= {"width_mm": 2000, "depth_mm": 2000}
    cube["sections"]["mast"] = {"material": "steel", "shape": "P-165.2x7.1"}
    members = [{"nodes": ["A", "O"], "section": "frame"}, {"nodes": ["O", "T"], "section": "mast"}]
    nodes = {"A": [0, 0, -1], "O": [0, 0, 0], "T": [0, 0, 3]}
    site = _CALM | {"current_m_s": 0, "towing_force_kn": 5, "corrosion_mm_year": 0}
    return cube | {"geometry": {"nodes_m": nodes, "members": members}, "site": site}


def _sealed_deep() -> dict[str, Any]:
    ballast = {"nodes": ["N0_0_0", "N1_1_0"], "weight_kn": 100, "volume_m3": 1, "area_m2": 0}
    site = SITE | {"depth_m": 100, "wave_height_m": 1, "corrosion_mm_year": 0}
    cube = steel_cube("BOX-200x200x6", site=site, attachments=[ballast])
    cube["sections"]["s"]["sealed"] = True
    return cube | {"landing": {"attitudes": ["face"]}}


def _rusted_and_overstressed() -> dict[str, Any]:
    cube = steel_cube("P-60.5x3.8", site=SITE | {"corrosion_mm_year": 0.06, "towing_force_kn": 3})
    cube["sections"]["thin"] = {"material": "steel", "shape": "P-60.5x3.2"}
    cube["geometry"]["members"] = [{"nodes": ["N0_0_1", "N1_1_1"], "section": "thin"}]
    return cube


def _concrete_column(force_kn: float, bars: bool = True) -> dict[str, Any]:
    """Slender enough for its frame to be near buckling."""
    cube = _cube()
    section = {key: value for key, value in cube["sections"]["frame"].items() if key != "material"}
    if not bars:
        del section["bars"], section["stirrups"]
    return cantilever(section, cube["materials"]["concrete"], 6, (-force_kn, 0.3, 0.5))


def _shallow_roof() -> dict[str, Any]:
    """Two H sections that snap through, which gives a member every rule that steel has."""
    pinned, hinges = FIXED[:4], {"release_j": ["my"]}
    roof = cantilever("H-200x200x8x12", supports={"A": pinned, "B": pinned, "T": ["uy"]})
    roof["load_cases"][0]["node_loads"] = [{"node": "T", "force_kn": [0, 0, -110]}]
    members = [{"nodes": [end, "T"], "section": "s", **hinges} for end in "AB"]
    nodes = {"A": [-1, 0, 0], "T": [0, 0, 0.06], "B": [1, 0, 0]}
    return roof | {"geometry": {"nodes_m": nodes, "members": members}}


def _badly_detailed() -> dict[str, Any]:
    """Crowded bars, and stirrups without their cover that the shear relies on."""
    cube = _cube(landing={"velocity_m_s": 3, "attitudes": ["face", "corner"]})
    cube["sections"]["frame"]["bars"] |= {"count": 24, "size": "D19", "cover_mm": 25}
    return cube


def lattice(cells: list[int]) -> dict[str, Any]:
    """A pipe lattice that is landed and lifted."""
    x, y, z = cells
    return {
        "format": 1,
        "name": "Pipe lattice",
        "materials": _STEEL,
        "sections": {"pipe": {"material": "steel", "shape": "P-165.2x7.1"}},
        "geometry": {"template": "lattice", "cells": cells, "cell_m": 1.5, "section": "pipe"},
        "landing": {"velocity_m_s": 0.5},
        "lifting": {"points": [f"N0_0_{z}", f"N{x}_0_{z}", f"N{x}_{y}_{z}", f"N0_{y}_{z}"]},
    }


_BARE = {"shape": "general", "area_mm2": 5e3, "iy_mm4": 4e7, "iz_mm4": 1e7, "j_mm4": 2e5}
_SWEEP = {"name": "sweep", "tilt_step_deg": 15, "azimuth_step_deg": 15}
_CALM = {key: value for key, value in SITE.items() if key != "wave_period_s"} | {"wave_height_m": 0}
_AT_A_STEP = {"wave_height_m": 5.4, "current_m_s": 0.27, "slope_deg": 1, "seabed": "rubble"}
_STACK = {"placement": "stacked", "tiers": 3, "lift_coefficient": 0.2, "slope_deg": 8}
_SURF = {"depth_m": 10.39, "wave_period_s": 11.4, "offshore_wave_height_m": 6.3}

MODELS = {
    "cube": _cube,
    "frame": lambda: sample("steel-frame"),
    "tower": lambda: sample("hybrid-tower"),
    "failing": lambda: _cube(landing={"attitudes": ["face", "corner"]}),
    "incomplete": _incomplete,
    "sweep": lambda: _cube(landing={"attitudes": ["face", _SWEEP]}),
    "slung": lambda: _cube(
        landing={"sling_share": 0.3}, lifting={"points": ["E", "F", "G", "H"], "fck_mpa": 15}
    ),
    "load_cases": lambda: _cantilever({"shape": "H-200x100x5.5x8"}),
    "bare": lambda: _cantilever(_BARE) | {"landing": {}},
    "hostile": _hostile,
    "rusted": _rusted,
    "rusted_and_overstressed": _rusted_and_overstressed,
    "on_one_foot": _on_one_foot,
    "sealed_deep": _sealed_deep,
    "heavier": lambda: _cube(reef={"weight_kn": 37}, lifting={"points": ["E", "F", "G", "H"]}),
    "odd_sections": _odd_sections,
    "spaced": lambda: _cube(
        site=SITE, spacing={"cell_gaps_m": [1.5, 1.5], "cell_widths_m": [2, 2]}
    ),
    "tested": lambda: _cube(site=SITE, hydro=HYDRO),
    "goda": lambda: _cube(site=SITE | _SURF | {"current_m_s": 0.1}, hydro=HYDRO),
    "tidal": lambda: _cube(site=_CALM | {"tidal_current": True}, hydro=HYDRO),
    "towed": lambda: _cube(
        site=SITE | {"towing_force_kn": 2}, hydro=HYDRO | {"lift_coefficient": 0.2}
    ),
    "still": lambda: _cube(site=_CALM | {"current_m_s": 0, "slope_deg": 0}),
    "2015": lambda: _cube(edition=2015, site=SITE | {"depth_m": 18, "wave_height_m": 3}),
    "2015_calm": lambda: _cube(edition=2015, site=_CALM),
    "2015_surf": lambda: _cube(edition=2015, site=SITE | {"surf_velocity_m_s": 2}),
    "swaying": top_heavy,
    "angle": lambda: cantilever("L-100x75x10", length=2.5, force=(-8, 0.1, -0.2)),
    "concrete_column": lambda: _concrete_column(60),
    "plain_column": lambda: _concrete_column(400, bars=False),
    "shallow_roof": _shallow_roof,
    "badly_detailed": _badly_detailed,
    "departing": lambda: _cube(
        landing={"subgrade_kn_m2": 5000},
        lifting={"points": ["E", "F", "G", "H"], "dynamic_factor": 1.1},
        checks={"at": "faces"},
    ),
    "milder_sea": lambda: _cube(site=SITE | _AT_A_STEP),
    "milder_tested": lambda: _cube(site=SITE | _AT_A_STEP, hydro=HYDRO),
    "stack": lambda: _cube(site=SITE | _STACK | {"seabed": "fine_gravel"}),
    "hemisphere": _dome,
    "2015_hemisphere": lambda: _dome(edition=2015),
    "calm_hemisphere": lambda: _dome(site=_CALM),
}


@cache
def checked(name: str) -> reeffem.Result:
    """The result of one of `MODELS`."""
    return reeffem.check(reeffem.from_dict(MODELS[name]()))

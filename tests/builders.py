"""Models for tests, as dictionaries that a test may change freely."""

import tomllib
from pathlib import Path

import numpy as np

import reeffem

ROOT = Path(__file__).parents[1]
MODELS = ROOT / "models"
FIXED = ["ux", "uy", "uz", "rx", "ry", "rz"]
STEEL = {"type": "steel", "grade": "SS400"}
SITE = {
    "depth_m": 40,
    "wave_height_m": 6,
    "wave_period_s": 12,
    "current_m_s": 0.5,
    "slope_deg": 2,
    "seabed": "sand",
}
HYDRO = {"area_m2": 3.5, "width_m": 0.25, "cds": 0.75, "cfmax": {"a": 1.15, "b": 22.7, "c": -0.811}}


def check(data):
    return reeffem.check(reeffem.from_dict(data))


def sample(name):
    return tomllib.loads((MODELS / f"{name}.toml").read_text("utf-8"))


def cube(**tables):
    """The 2.0 m cube with CD and A fixed, so that k is the same in every attitude."""
    data = sample("cube-2m")
    data["landing"] |= {"drag_coefficient": 2.0, "plan_area_m2": 3.5} | tables.pop("landing", {})
    return data | tables


def steel_cube(shape="P-114.3x4.5", **tables):
    section = {"material": "steel", "shape": shape}
    geometry = {"template": "lattice", "cells": [1, 1, 1], "cell_m": 2.0, "section": "s"}
    return {
        "materials": {"steel": STEEL},
        "sections": {"s": section},
        "geometry": geometry,
    } | tables


def cantilever(section, material=STEEL, length=4.0, force=(0, 0, 0), moment=(0, 0, 0), **case):
    """One weightless member along x, fixed at A and loaded at B."""
    section = {"shape": section} if isinstance(section, str) else section
    return {
        "materials": {"m": material},
        "sections": {"s": {"material": "m"} | section},
        "geometry": {
            "nodes_m": {"A": [0, 0, 0], "B": [length, 0, 0]},
            "members": [{"id": "m", "nodes": ["A", "B"], "section": "s"}],
        },
        "load_cases": [
            {
                "name": "load",
                "term": "short",
                "self_weight": 0,
                "supports": {"A": FIXED},
                "node_loads": [{"node": "B", "force_kn": list(force), "moment_knm": list(moment)}],
            }
            | case
        ],
    }


def strut(section, material=STEEL, length=4.0, force=(0, 0, 0), moment=(0, 0, 0), **case):
    """The same member between two pins, of which B slides along it."""
    supports = {"A": ["ux", "uy", "uz", "rx"], "B": ["uy", "uz"]}
    return cantilever(section, material, length, force, moment, supports=supports, **case)


def only_member(data):
    return check(data).cases[0].members["m"]


def lopsided(seed, shapes=("H-200x100x5.5x8", "BOX-150x100x6", "P-114.3x4.5"), concrete=False):
    """A warped box of mixed sections, with rolled members and two partly hinged braces."""
    rng = np.random.default_rng(seed)
    corners = np.array([(0, 0), (3, 0), (3, 2.2), (0, 2.2)])
    base = np.column_stack([corners + rng.uniform(-0.4, 0.4, (4, 2)), np.zeros(4)])
    top = np.column_stack([corners, np.full(4, 2.5)]) + rng.uniform(-0.5, 0.5, (4, 3))
    nodes = dict(zip("ABCDEFGH", np.vstack([base, top]).tolist(), strict=True))
    sections = {
        f"s{index}": {"material": "steel", "shape": shape} for index, shape in enumerate(shapes)
    }
    if concrete:
        sections["s0"] = cube()["sections"]["frame"] | {"depth_mm": 320}
    pairs = ["AB", "BC", "CD", "DA", "EF", "FG", "GH", "HE", "AE", "BF", "CG", "DH", "AF", "BG"]
    members = [
        {
            "id": pair,
            "nodes": list(pair),
            "section": str(rng.choice(list(sections))),
            "z_axis": rng.normal(size=3).tolist(),
        }
        for pair in pairs
    ]
    members[-2] |= {"release_i": ["my", "mz"], "release_j": ["my", "mz"]}
    members[-1] |= {"section": "s1", "release_i": ["my"], "release_j": ["mx", "mz"]}
    materials = {"steel": STEEL, "concrete": {"type": "concrete", "fck_mpa": 24}}
    return {
        "materials": materials,
        "sections": sections,
        "geometry": {"nodes_m": nodes, "members": members},
    }


def greatest(case, *keys):
    return max(getattr(member, key) for member in case.members.values() for key in keys)


def greatest_demand(case, name):
    return max(member.checks[name].demand for member in case.members.values())


def total_reaction(case):
    return np.sum(list(case.reactions.values()), axis=0)[:3]


def warned(result, words):
    return any(words in warning for warning in result.warnings)

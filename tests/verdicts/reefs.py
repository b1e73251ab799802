"""Reefs for the tests of the verdict, as dictionaries that a test may change freely."""

import math
from itertools import pairwise

from tests.builders import STEEL

BASE, TOP = list("ABCD"), list("EFGH")
PINNED = {"release_i": ["my", "mz"], "release_j": ["my", "mz"]}
ON_BLOCKS = {"name": "on blocks", "supports": {node: ["ux", "uy", "uz"] for node in BASE}}


def concrete(side=250, bar="D13", stirrup="D6", spacing=200, **keys):
    return {
        "material": "concrete",
        "shape": "rectangle",
        "width_mm": side,
        "depth_mm": side,
        "bars": {"count": 4, "size": bar, "grade": "SD295", "cover_mm": 30},
        "stirrups": {"size": stirrup, "spacing_mm": spacing},
    } | keys


def steel(shape):
    return {"material": "steel", "shape": shape}


def reef(geometry, sections, fck=24, **tables):
    materials = {"concrete": {"type": "concrete", "fck_mpa": fck}, "steel": dict(STEEL)}
    return {"materials": materials, "sections": sections, "geometry": geometry} | tables


def members(pairs, section="frame", **keys):
    return [{"nodes": list(pair), "section": section} | keys for pair in pairs]


def ring(names):
    return list(pairwise([*names, names[0]]))


def cube(size=2.0, section=None, **tables):
    geometry = {"template": "cube", "size_m": size, "section": "frame"}
    return reef(geometry, {"frame": section or concrete()}, **tables)


def box(side, height, section, inset=0.0, **tables):
    """On centre lines, with its top set in by `inset` all round."""
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    points = [[side * x, side * y, 0] for x, y in corners]
    points += [[inset + (side - 2 * inset) * each for each in xy] + [height] for xy in corners]
    pairs = [*ring(BASE), *ring(TOP), *zip(BASE, TOP, strict=True)]
    geometry = {"nodes_m": dict(zip(BASE + TOP, points, strict=True)), "members": members(pairs)}
    return reef(geometry, {"frame": section}, **tables)


def table(side, height, section, **tables):
    """Four legs under a ring."""
    data = box(side, height, section, **tables)
    del data["geometry"]["members"][:4]
    return data


def tripod(radius, height, section, **tables):
    nodes = {name: _on_circle(radius, turn / 3, 0) for turn, name in enumerate("ABC")}
    pairs = [*ring("ABC"), "AE", "BE", "CE"]
    geometry = {"nodes_m": nodes | {"E": [0, 0, height]}, "members": members(pairs)}
    return reef(geometry, {"frame": section}, **tables)


def a_frame(side, height, section, **tables):
    """Two gables on a square base, joined by a ridge."""
    nodes = {"A": [0, 0, 0], "B": [side, 0, 0], "C": [side, side, 0], "D": [0, side, 0]}
    nodes |= {"E": [side / 2, 0, height], "F": [side / 2, side, height]}
    pairs = [*ring(BASE), "AE", "BE", "CF", "DF", "EF"]
    return reef({"nodes_m": nodes, "members": members(pairs)}, {"frame": section}, **tables)


def drum(sides, section, radius=1.0, height=1.7, posts=6, **tables):
    """Two rings of that many sides, joined by posts."""
    nodes, parts = {}, []
    for level, z in (("b", 0), ("t", height)):
        names = [f"{level}{index}" for index in range(sides)]
        nodes |= {name: _on_circle(radius, index / sides, z) for index, name in enumerate(names)}
        parts += members(ring(names))
    for index in range(0, sides, sides // posts):
        parts += members([(f"b{index}", f"t{index}")], z_axis=_on_circle(1, index / sides, 0))
    return reef({"nodes_m": nodes, "members": parts}, {"frame": section}, **tables)


def _on_circle(radius, turns, z):
    return [radius * math.cos(math.tau * turns), radius * math.sin(math.tau * turns), z]


def site(wave=3.0, current=0.5, slope=1, seabed="gravel", **keys):
    sea = {"depth_m": 40, "wave_height_m": wave, "wave_period_s": 12, "current_m_s": current}
    return sea | {"slope_deg": slope, "seabed": seabed} | keys


def ballast(weight, **carriers):
    """Concrete blocks, with no area to slow the fall."""
    return {"weight_kn": weight, "volume_m3": weight / 24, "area_m2": 0} | carriers


def plate(side, weight, **carriers):
    """A level square of steel."""
    sizes = {"weight_kn": weight, "volume_m3": weight / 77, "area_m2": side**2, "width_m": side}
    return sizes | {"normal": [0, 0, 1]} | carriers


def with_parts(data, nodes, parts, **sections):
    """The same reef with more nodes, members and sections."""
    geometry = dict(data["geometry"])
    geometry["nodes_m"] = geometry.get("nodes_m", {}) | nodes
    geometry["members"] = [*geometry.get("members", ()), *parts]
    return data | {"geometry": geometry, "sections": data["sections"] | sections}


def changed(data, name, **keys):
    """The same reef with those keys in one table."""
    return data | {name: data.get(name, {}) | keys}

"""Slender frames of round steel, as dictionaries."""

import numpy as np

from tests.builders import FIXED, SITE, STEEL

PINNED = FIXED[:3]
HINGES = {"release_i": ["my", "mz"], "release_j": ["mx", "my", "mz"]}
PIPES = ("P-48.6x3.2", "P-60.5x3.2", "P-76.3x4.2", "P-89.1x4.2", "P-114.3x4.5")
E_KN_M2 = 2e8


def pipe(designation):
    """Area, second moment and section modulus, in m."""
    outer, wall = (float(size) / 1000 for size in designation[2:].split("x"))
    inner = outer - 2 * wall
    inertia = np.pi * (outer**4 - inner**4) / 64
    return np.pi * (outer**2 - inner**2) / 4, inertia, 2 * inertia / outer


def member(first, last, shape, **more):
    return {"id": first + last, "nodes": [first, last], "section": shape} | more


def frame(nodes, members, **tables):
    """Each member's section is named by its steel designation."""
    shapes = dict.fromkeys(each["section"] for each in members)
    return {
        "materials": {"steel": STEEL},
        "sections": {shape: {"material": "steel", "shape": shape} for shape in shapes},
        "geometry": {
            "nodes_m": {name: [float(x) for x in point] for name, point in nodes.items()},
            "members": members,
        },
    } | tables


def loaded(supports, forces, **more):
    """The tables for one short-term load case without self weight."""
    loads = [{"node": node, "force_kn": [float(x) for x in kn]} for node, kn in forces.items()]
    case = {"name": "load", "term": "short", "self_weight": 0, "supports": supports}
    return {"load_cases": [case | {"node_loads": loads} | more]}


def divided(nodes, members, count):
    """The same frame, with nodes that cut each member into that many elements."""
    return nodes | {
        f"{each['id']}_{step}": point
        for each in members
        for step, point in enumerate(
            np.linspace(*(nodes[name] for name in each["nodes"]), count + 1)[1:-1]
        )
    }


def ring(names, radius, height):
    angles = 2 * np.pi * (np.arange(len(names)) + 0.5) / len(names)
    return {
        name: (radius * np.cos(angle), radius * np.sin(angle), height)
        for name, angle in zip(names, angles, strict=True)
    }


def around(names):
    return zip(names, names[1:] + names[0], strict=True)


def _drum(rng, sides, sills=True, braced=False):
    feet, top = "ABCDEF"[:sides], "GHIJKL"[:sides]
    post, beam = rng.choice(PIPES[:4]), rng.choice(PIPES[1:])
    radius = rng.uniform(1.2, 2.2)
    nodes = ring(feet, radius, 0) | ring(top, radius * rng.uniform(0.8, 1), rng.uniform(2.5, 4.5))
    members = [member(*pair, post) for pair in zip(feet, top, strict=True)]
    members += [member(*pair, beam) for pair in [*around(top), *(around(feet) if sills else ())]]
    if braced:
        pairs = zip(feet, top[1:] + top[0], strict=True)
        members += [member(*pair, PIPES[0], **HINGES) for pair in pairs]
    return nodes, members, feet, top


def _tripod(rng):
    leg, apex = rng.choice(PIPES[:3]), (*rng.uniform(-0.3, 0.3, 2), rng.uniform(3, 5))
    members = [member(foot, "T", leg) for foot in "ABC"]
    members += [member(*pair, PIPES[1]) for pair in around("ABC")]
    return ring("ABC", rng.uniform(1.5, 2.5), 0) | {"T": apex}, members, "ABC", "T"


def _a_frame(rng):
    leg, height = rng.choice(PIPES[:4]), rng.uniform(2.5, 4)
    nodes = ring("ABCD", 2, 0) | {"S": (2**0.5, 0, height), "T": (-(2**0.5), 0, height)}
    members = [member(*pair, leg) for pair in ("AS", "DS", "BT", "CT")]
    members += [member(*pair, rng.choice(PIPES[1:4])) for pair in ("ST", *around("ABCD"))]
    return nodes, members, "ABCD", "ST"


def _mast(rng):
    nodes = ring("ABCD", 1.5, 0) | {"O": (0, 0, 0), "T": (0, 0, rng.uniform(2, 4))}
    members = [member(*pair, PIPES[4]) for pair in ("AO", "BO", "CO", "DO", *around("ABCD"))]
    return nodes, [*members, member("O", "T", rng.choice(PIPES[1:4]))], "ABCD", "T"


# Each gives nodes, members, the feet, and the nodes that carry the load.
SHAPES = {
    "box": lambda rng: _drum(rng, 4),
    "table": lambda rng: _drum(rng, 4, sills=False),
    "drum": lambda rng: _drum(rng, 6),
    "braced": lambda rng: _drum(rng, 4, braced=True),
    "tripod": _tripod,
    "a-frame": _a_frame,
    "mast": _mast,
}


def seeded(shape, situation, seed, weight_kn):
    """A frame with that weight on top. One of its cases is in that situation."""
    rng = np.random.default_rng(seed)
    nodes, members, feet, top = SHAPES[shape](rng)
    members = [each | {"section": str(each["section"])} for each in members]
    if situation == "custom":
        force = np.array([*rng.normal(0, 0.01, 2), -1]) * weight_kn / len(top)
        tables = loaded(dict.fromkeys(feet, PINNED), dict.fromkeys(top, force))
        return frame(nodes, members, **tables)
    ballast = {"weight_kn": weight_kn, "volume_m3": weight_kn / 77, "area_m2": 0.05}
    tables = {"landing": {"attitudes": ["face"]}, "attachments": [ballast | {"nodes": list(top)}]}
    if situation == "lifting":
        # Hung from the top with the weight below, the slings' inward pull squeezes the top beams.
        tables["attachments"][0]["nodes"] = list(feet)
        tables["lifting"] = {"points": list(top), "two_slings": False, "sling_angle_deg": 30}
    if situation == "service":
        calm = {"wave_height_m": 2, "slope_deg": 0, "corrosion_mm_year": 0.02}
        tables["site"] = SITE | calm
    return frame(nodes, members, **tables)

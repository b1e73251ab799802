"""What is drawn with the members: the seabed, reactions and centre lines."""

from collections.abc import Iterator

import numpy as np
import pyvista as pv

from reeffem.arrays import Bools, Floats
from reeffem.output.view.mesh import PosedCase

_LONGEST_ARROW = 0.15
_MOST_TAGS = 6
_NEGLIGIBLE = 1e-6


def seabed(posed: PosedCase) -> pv.PolyData:
    """A level disc a little wider than the reef."""
    plan = posed.points[:, :2]
    middle = (plan.min(axis=0) + plan.max(axis=0)) / 2
    radius = 1.15 * float(np.linalg.norm(plan - middle, axis=1).max())
    # Just below Z = 0, or it would flicker against members that lie on it.
    disc: pv.PolyData = pv.Disc(
        center=(*middle, -1e-3 * posed.size), inner=0, outer=radius, c_res=96
    )
    return disc


def centre_lines(posed: PosedCase, elements: Bools | slice) -> pv.PolyData:
    """Those elements before they deform."""
    tips = posed.nodes[posed.skeleton.ends[elements]]
    lines: pv.PolyData = pv.line_segments_from_points(tips.reshape(-1, 3))
    return lines


def reactions(
    posed: PosedCase, scale: float
) -> tuple[pv.PolyData | None, list[tuple[str, Floats]]]:
    """Arrows in proportion to the forces, with tags: on the greatest alone if there are many."""
    state = posed.state
    forces = state.reactions[:, :3] @ posed.to_upright
    sizes, moments = np.linalg.norm(state.reactions.reshape(-1, 2, 3), axis=2).T
    least = _NEGLIGIBLE * max(sizes.max(), moments.max())
    vectors = forces * (_LONGEST_ARROW * posed.size / (sizes.max() if sizes.max() > least else 1))
    places = posed.nodes[state.nodes] + scale * posed.node_shifts[state.nodes]
    pushing = _pushes(posed, places, vectors)
    directions = forces / np.maximum(sizes, 1e-300)[:, None]
    clear = directions * posed.joint_radius[state.nodes, None]
    starts = np.where(pushing[:, None], places - clear - vectors, places)
    tag_places = np.where(pushing[:, None], starts, starts + vectors)
    tag_places += np.where(pushing, -1, 1)[:, None] * directions * (0.02 * posed.size)

    acting = np.flatnonzero((sizes > least) | (moments > least))
    tagged = acting if len(acting) <= _MOST_TAGS else [acting[sizes[acting].argmax()]]
    tags = [
        (", ".join(_figures(sizes[each], moments[each], least)), tag_places[each])
        for each in tagged
    ]
    arrows = [
        _arrow(starts[each], vectors[each], posed.size) for each in np.flatnonzero(sizes > least)
    ]
    return (pv.merge(arrows, merge_points=False) if arrows else None), tags


def _pushes(posed: PosedCase, places: Floats, vectors: Floats) -> Bools:
    """A sling pulls away from its node. The bed and supports push at theirs from outside."""
    inward = ((posed.nodes.mean(axis=0) - places) * vectors).sum(axis=1) > 0
    from_the_bed = posed.on_seabed & (vectors[:, 2] > 0)
    pushes: Bools = (inward | from_the_bed) & (posed.case.situation != "lifting")
    return pushes


def _figures(force: float, moment: float, least: float) -> Iterator[str]:
    for value, unit in ((force, "kN"), (moment, "kN·m")):
        if value > least:
            yield f"{value:.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def _arrow(start: Floats, vector: Floats, size: float) -> pv.PolyData:
    """All arrows are equally thick, unless too short for it."""
    length = float(np.linalg.norm(vector))
    tip = min(0.035 * size / length, 0.6)
    arrow: pv.PolyData = pv.Arrow(
        start=start,
        direction=vector,
        tip_length=tip,
        tip_radius=tip / 3,
        shaft_radius=tip / 9,
        scale=length,
    )
    return arrow

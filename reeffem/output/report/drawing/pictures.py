"""The reef as a whole: its utilisation, its layout, and a case's loads and buckling mode."""

import math
from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from reeffem.arrays import Floats
from reeffem.frame.body import UP
from reeffem.frame.state import State
from reeffem.output.report.drawing.camera import Camera
from reeffem.output.report.drawing.solids import Pieces, paint
from reeffem.output.report.drawing.svg import Sheet, shortened
from reeffem.output.report.frame.cases import MOST_REACTIONS, CasePage
from reeffem.output.report.numbers import number
from reeffem.output.scene import UNCHECKED, utilisation_colour
from reeffem.output.words import ratio_text
from reeffem.reef.reef import Reef
from reeffem.reef.skeleton import Skeleton

MOST_NAMED_NODES = 40
_MOST_ARROWS = 90
_MOST_CURVED = 300
# A mode's greatest displacement over the reef's size, and the share of that worth drawing.
_MODE_SHOWN, _LEAST_MOVING = 0.08, 0.03
_PLAIN = "#e4e6e9"
_HALF_PAGE = (340, 250)
# Of a node's three forces and three moments.
_FORCE = slice(3)


def overview(
    reef: Reef, utilisations: Sequence[float | None], member: str | None, *, on_bed: bool
) -> Markup:
    """Upright, for the first page, pointing out that member."""
    return _coloured(Sheet(400, 300), reef, UP, utilisations, member, on_bed)


def utilisation(page: CasePage) -> Markup:
    """In the case's governing attitude, pointing out the governing member."""
    sheet, reef, up = Sheet(*_HALF_PAGE), page.solution.reef, page.solution.state.up
    return _coloured(sheet, reef, up, page.utilisations, page.governing_member, page.case.on_bed)


def layout(reef: Reef) -> Markup:
    """The members, with the names of the nodes if there are few."""
    skeleton, pieces, sheet = reef.skeleton, Pieces.of(reef), Sheet(340, 330)
    camera = Camera(sheet, pieces.corners.reshape(-1, 3), UP, on_bed=False, margin=18)
    named = len(skeleton.xyz) <= MOST_NAMED_NODES
    paint(camera, pieces, [_PLAIN if named else UNCHECKED] * len(skeleton.member_ids))
    if named:
        for name, at in zip(
            skeleton.node_names, camera.project(skeleton.xyz).tolist(), strict=True
        ):
            sheet.dot(at, 1.8, "node")
            sheet.label(at, shortened(name), gap=5)
    camera.draw_axes()
    return sheet.markup()


def loads(page: CasePage) -> Markup:
    """The centre lines under the governing state's loads, held by its reactions."""
    state, skeleton, sheet = page.solution.state, page.solution.reef.skeleton, Sheet(*_HALF_PAGE)
    camera = Camera(sheet, skeleton.xyz, state.up, on_bed=page.case.on_bed, margin=36)
    camera.draw_bed()
    dense = len(skeleton.length) > _MOST_ARROWS
    sheet.path(camera.project(skeleton.xyz)[skeleton.ends].tolist(), "ghost" if dense else "frame")
    _draw_line_loads(camera, skeleton, state)
    _draw_node_loads(camera, skeleton, state)
    _draw_reactions(camera, skeleton, state)
    camera.draw_axes()
    return sheet.markup()


def buckling_mode(page: CasePage) -> Markup:
    """The case's lowest mode over the centre lines, in the attitude of the mode's own state."""
    mode, sheet = page.solution.buckling, Sheet(*_HALF_PAGE)
    assert mode
    skeleton = mode.frame.skeleton
    xi = np.linspace(0, 1, 13 if len(skeleton.length) <= _MOST_CURVED else 3)
    straight = np.column_stack([1 - xi, xi]) @ skeleton.xyz[skeleton.ends]  # (element, station, 3)
    size = _MODE_SHOWN * float(np.linalg.norm(np.ptp(skeleton.xyz, axis=0)))
    moved = size * mode.displacements(xi).transpose(1, 0, 2)
    points = np.vstack([skeleton.xyz, (straight + moved).reshape(-1, 3)])
    camera = Camera(sheet, points, mode.up, on_bed=page.case.on_bed, margin=14)
    camera.draw_bed()
    sheet.path(camera.project(skeleton.xyz)[skeleton.ends].tolist(), "unmoved")
    moving = np.linalg.norm(moved, axis=2).max(axis=1) > _LEAST_MOVING * size
    sheet.path(camera.project(straight + moved)[moving].tolist(), "buckled")
    camera.draw_axes()
    return sheet.markup()


def _draw_line_loads(camera: Camera, skeleton: Skeleton, state: State) -> None:
    """A few arrows on each element of a small reef, and one on some elements of a large one."""
    elements = len(skeleton.length)
    arrows_each = min(max(_MOST_ARROWS // 2 // elements, 1), 4)
    stride = math.ceil(elements / _MOST_ARROWS)
    fractions = (np.arange(arrows_each)[:, None] + 0.5) / arrows_each
    end_shares = np.hstack([1 - fractions, fractions])  # (arrow, end)
    heads = end_shares @ camera.project(skeleton.xyz)[skeleton.ends][::stride]
    forces = end_shares @ state.line_loads()[::stride]
    shafts = _shafts(camera, heads.reshape(-1, 2), forces.reshape(-1, 3), longest=17)
    camera.sheet.arrows(shafts, "load", 3.5)


def _draw_node_loads(camera: Camera, skeleton: Skeleton, state: State) -> None:
    forces = state.node_loads()[:, _FORCE]
    if state.resting is not None:
        # A free reef's node loads include what holds it, which is drawn as reactions.
        forces[state.nodes] -= state.reactions[:, _FORCE]
    forces[np.abs(forces) < 1e-6 * np.abs(state.reactions).max(initial=1)] = 0
    shafts = _shafts(camera, camera.project(skeleton.xyz), forces, longest=26)
    camera.sheet.arrows(shafts, "load point")


def _draw_reactions(camera: Camera, skeleton: Skeleton, state: State) -> None:
    sheet, supports = camera.sheet, camera.project(skeleton.xyz)[state.nodes]
    shafts = _shafts(camera, supports, state.reactions[:, _FORCE], longest=30)
    for node, (tail, support), reaction in zip(state.nodes, shafts, state.reactions, strict=True):
        # A sling pulls away from its node, and the bed pushes into it.
        pulls = state.resting is not None and node not in state.resting
        far_end = (2 * np.array(support) - tail).tolist() if pulls else tail
        sheet.arrows([(support, far_end) if pulls else (far_end, support)], "reaction", 6)
        sheet.dot(support, 2.6, "support" if reaction.any() else "support idle")
        if len(shafts) <= MOST_REACTIONS:
            name, force = shortened(skeleton.node_names[node]), math.hypot(*reaction[_FORCE])
            sheet.label(far_end, f"{name}: {number(force)}", "strong", 4)


def _coloured(
    sheet: Sheet,
    reef: Reef,
    up: Floats,
    utilisations: Sequence[float | None],
    member: str | None,
    on_bed: bool,
) -> Markup:
    """Members in the colours of their utilisation, with a label on one."""
    skeleton, pieces = reef.skeleton, Pieces.of(reef)
    camera = Camera(sheet, pieces.corners.reshape(-1, 3), up, on_bed=on_bed, margin=10)
    camera.draw_bed()
    paint(camera, pieces, [utilisation_colour(each) for each in utilisations])
    worst = skeleton.member_ids.index(member) if member else 0
    if (ratio := utilisations[worst]) is not None:
        middle = skeleton.xyz[skeleton.ends[skeleton.member == worst]].mean(axis=(0, 1))
        at, name = camera.project(middle).tolist(), skeleton.member_ids[worst]
        end = sheet.label(at, f"{shortened(name)}: {ratio_text(ratio)}", "strong", 44)
        sheet.path([[at, end]], "leader")
        sheet.dot(at, 2.6, "support idle")
    camera.draw_axes()
    return sheet.markup()


def _shafts(
    camera: Camera, heads: Floats, forces: Floats, longest: float
) -> list[list[list[float]]]:
    """The tail and head (arrow, 2, 2) of arrows in proportion to their forces."""
    greatest = max(float(np.linalg.norm(forces, axis=1).max(initial=0)), 1e-9)
    tails = heads - camera.directions(forces) * (longest / greatest)
    shafts: list[list[list[float]]] = np.stack([tails, heads], axis=1).tolist()
    return shafts

"""The reef as a whole: its utilisation, its layout, and its loads and supports in a case."""

import math
from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from reeffem.arrays import Floats
from reeffem.frame.body import UP
from reeffem.output.report.drawing.camera import Camera
from reeffem.output.report.drawing.solids import Pieces, paint
from reeffem.output.report.drawing.svg import Sheet, short
from reeffem.output.report.frame.cases import MOST_REACTIONS, CasePage
from reeffem.output.report.numbers import number
from reeffem.output.scene import UNCHECKED, utilisation_colour
from reeffem.output.words import ratio_text
from reeffem.reef.reef import Reef

MOST_NAMED_NODES = 40
_MOST_ARROWS = 90
_PLAIN = "#e4e6e9"
_HALF_PAGE = (340, 250)


def overview(
    reef: Reef, utilisations: Sequence[float | None], member: str | None, *, on_bed: bool
) -> Markup:
    """Upright, for the first page, pointing out that member."""
    worst = reef.skeleton.member_ids.index(member) if member else 0
    return _utilisation(Sheet(400, 300), reef, UP, utilisations, worst, on_bed)


def utilisation(page: CasePage) -> Markup:
    """In the case's governing attitude, pointing out the governing member."""
    reef, found = page.solution.reef, page.case.governing
    worst = reef.skeleton.member_ids.index(found.subject) if found and found.subject else 0
    up = page.solution.state.up
    return _utilisation(Sheet(*_HALF_PAGE), reef, up, page.utilisations, worst, _on_bed(page))


def layout(reef: Reef) -> Markup:
    """The members, with the names of the nodes if there are few."""
    skeleton, pieces, sheet = reef.skeleton, Pieces.of(reef), Sheet(340, 330)
    camera = Camera(sheet, pieces.corners.reshape(-1, 3), UP, on_bed=False, margin=18)
    named = len(skeleton.xyz) <= MOST_NAMED_NODES
    paint(camera, pieces, [_PLAIN if named else UNCHECKED] * len(skeleton.member_ids))
    for name, at in zip(skeleton.node_names, camera.project(skeleton.xyz).tolist(), strict=True):
        if named:
            sheet.dot(at, 1.8, "node")
            sheet.label(at, short(name), gap=5)
    camera.draw_axes()
    return sheet.markup()


def loads(page: CasePage) -> Markup:
    """The centre lines under the governing state's loads, held by its reactions."""
    state, skeleton, sheet = page.solution.state, page.solution.reef.skeleton, Sheet(*_HALF_PAGE)
    camera = Camera(sheet, skeleton.xyz, state.up, on_bed=_on_bed(page), margin=36)
    camera.draw_bed()
    nodes = camera.project(skeleton.xyz)
    dense = len(skeleton.length) > _MOST_ARROWS
    sheet.path(nodes[skeleton.ends].tolist(), "ghost" if dense else "frame")

    count = min(max(_MOST_ARROWS // 2 // len(skeleton.length), 1), 4)
    along = (np.arange(count)[:, None] + 0.5) / count
    shares, every = np.hstack([1 - along, along]), math.ceil(len(skeleton.length) / _MOST_ARROWS)
    places, spread = (
        (shares @ each[::every]) for each in (nodes[skeleton.ends], state.line_loads())
    )
    sheet.arrows(_shafts(camera, places.reshape(-1, 2), spread.reshape(-1, 3), 17), "load", 3.5)
    applied = state.node_loads()[:, :3]
    if state.resting is not None:
        applied[state.nodes] -= state.reactions[:, :3]
    applied[np.abs(applied) < 1e-6 * np.abs(state.reactions).max(initial=1)] = 0
    sheet.arrows(_shafts(camera, nodes, applied, 26), "load point")

    shafts = _shafts(camera, nodes[state.nodes], state.reactions[:, :3], 30)
    for node, (tail, head), reaction in zip(state.nodes, shafts, state.reactions, strict=True):
        # A sling pulls away from its node, and the bed pushes into it.
        pulls = state.resting is not None and node not in state.resting
        end = [2 * head[0] - tail[0], 2 * head[1] - tail[1]] if pulls else tail
        sheet.arrows([(head, end) if pulls else (tail, head)], "reaction", 6)
        sheet.dot(head, 2.6, "support" if reaction.any() else "support idle")
        if len(shafts) <= MOST_REACTIONS:
            force = number(math.hypot(*reaction[:3]))
            sheet.label(end, f"{short(skeleton.node_names[node])}: {force}", "strong", 4)
    camera.draw_axes()
    return sheet.markup()


def _utilisation(
    sheet: Sheet,
    reef: Reef,
    up: Floats,
    utilisations: Sequence[float | None],
    worst: int,
    on_bed: bool,
) -> Markup:
    skeleton, pieces = reef.skeleton, Pieces.of(reef)
    camera = Camera(sheet, pieces.corners.reshape(-1, 3), up, on_bed=on_bed, margin=10)
    camera.draw_bed()
    paint(camera, pieces, [utilisation_colour(each) for each in utilisations])
    if (ratio := utilisations[worst]) is not None:
        middle = skeleton.xyz[skeleton.ends[skeleton.member == worst]].mean(axis=(0, 1))
        at, name = camera.project(middle).tolist(), skeleton.member_ids[worst]
        end = sheet.label(at, f"{short(name)}: {ratio_text(ratio)}", "strong", 44)
        sheet.path([[at, end]], "leader")
        sheet.dot(at, 2.6, "support idle")
    camera.draw_axes()
    return sheet.markup()


def _on_bed(page: CasePage) -> bool:
    return page.case.situation in ("landing", "service")


def _shafts(
    camera: Camera, heads: Floats, forces: Floats, longest: float
) -> list[list[list[float]]]:
    """Arrows that end at `heads`, in proportion to their forces."""
    greatest = max(float(np.linalg.norm(forces, axis=1).max(initial=0)), 1e-9)
    tails = heads - camera.along(forces) * (longest / greatest)
    shafts: list[list[list[float]]] = np.stack([tails, heads], axis=1).tolist()
    return shafts

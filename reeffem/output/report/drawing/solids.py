"""Members at their overall size, painted from the far side forwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.output.report.drawing.camera import Camera
from reeffem.output.report.drawing.svg import Point, Sheet
from reeffem.output.scene import BAND_COLOURS, FAILS, UNCHECKED
from reeffem.reef.reef import Reef
from reeffem.reef.skeleton import Skeleton

# Beyond this many elements, solids would hide each other, and lines show more.
MOST_SOLIDS = 300
# These need pale edges to show their form.
DARK = BAND_COLOURS[-2:]

# A box's corners are numbered in binary by their place along x, y and z.
_SIGNS = np.array(list(product((-1, 1), repeat=3)))
_FACES = (
    ((0, 1, 3, 2), (4, 5, 7, 6)),
    ((0, 1, 5, 4), (2, 3, 7, 6)),
    ((0, 2, 6, 4), (1, 3, 7, 5)),
)
# Of the camera's axes.
_NEAR = 2
_LIGHT = np.array([-0.35, -0.8, 0.49])
_LEAST_TO_MOST_URGENT = (*BAND_COLOURS, UNCHECKED, FAILS)


@dataclass(frozen=True, eq=False)
class Pieces:
    """Boxes and rods that do not run into each other, so that sorting by depth can paint them.

    Each lies between its two `ends`, and reaches out by its two `halves` (piece, 2, 3).
    """

    member: Ints
    boxed: Bools
    ends: Floats
    halves: Floats

    @classmethod
    def of(cls, reef: Reef) -> "Pieces":
        """At each node the thickest member runs through as a block, and the rest stop at it."""
        skeleton, count = reef.skeleton, len(reef.skeleton.length)
        half_sizes = reef.per_element(lambda each: each.original.shape.extents) / 2000
        boxed = reef.per_element(lambda each: each.shape.body != "cylinder") > 0
        boxed &= count <= MOST_SOLIDS
        along, across = skeleton.axes[:, :1], skeleton.axes[:, 1:]
        halves = across * half_sizes[:, :, None]

        thickest = _thickest_at_nodes(skeleton, half_sizes.prod(axis=1))
        has_block = boxed[thickest] & (np.bincount(skeleton.ends.ravel()) > 1)
        half_lengths = along * half_sizes.min(axis=1)[:, None, None]
        blocks = np.concatenate([half_lengths, halves], axis=1)[thickest]  # (node, span, 3)
        inside = _lengths_inside(skeleton, blocks) * has_block[skeleton.ends]
        trims = np.minimum(inside, skeleton.length[:, None] / 2.1)  # (element, end)

        inwards = np.array([[1], [-1]])
        bodies = skeleton.xyz[skeleton.ends] + inwards * trims[:, :, None] * along
        joints = (skeleton.xyz[:, None] - inwards * blocks[:, :1])[has_block]
        elements = np.append(np.arange(count), thickest[has_block])
        ends = np.concatenate([bodies, joints])
        return cls(skeleton.member[elements], boxed[elements], ends, halves[elements])

    @property
    def spans(self) -> Floats:
        """From each centre to the middle of three faces (piece, 3, 3)."""
        return np.concatenate([np.diff(self.ends, axis=1) / 2, self.halves], axis=1)

    @property
    def corners(self) -> Floats:
        """(piece, 8, 3)."""
        corners: Floats = self.ends.mean(axis=1)[:, None] + _SIGNS @ self.spans
        return corners


def _thickest_at_nodes(skeleton: Skeleton, areas: Floats) -> Ints:
    """For each node, the element with the greatest area that meets it."""
    thickest = np.zeros(len(skeleton.xyz), dtype=np.intp)
    for element in np.argsort(areas, kind="stable").tolist():
        thickest[skeleton.ends[element]] = element
    return thickest


def _lengths_inside(skeleton: Skeleton, blocks: Floats) -> Floats:
    """How far each element runs (element, end) before it leaves the block at that end's node."""
    span_lengths = np.linalg.norm(blocks, axis=2)[skeleton.ends]
    projected = np.abs(np.einsum("enij,ej->eni", blocks[skeleton.ends], skeleton.axes[:, 0]))
    to_nearest_face: Floats = (span_lengths**2 / np.maximum(projected, 1e-12)).min(axis=2)
    return to_nearest_face


def paint(camera: Camera, pieces: Pieces, member_colours: Sequence[str]) -> None:
    """Failing members are also drawn heavier, so that they stand out in grey."""
    sheet, colours = camera.sheet, [member_colours[each] for each in pieces.member.tolist()]
    lines = camera.project(pieces.ends).tolist()
    if len(lines) > MOST_SOLIDS and not pieces.boxed.any():
        _paint_lines(camera, lines, colours)
        return
    corners = camera.project(pieces.corners).tolist()
    spans = pieces.spans @ camera.axes.T  # (piece, span, right | down | near)
    span_lengths = np.linalg.norm(spans, axis=2)
    widths = (2 * camera.scale * span_lengths[:, 1:].max(axis=1)).tolist()
    faces_viewer = spans[:, :, _NEAR] > 0
    lights = ((spans @ _LIGHT) / span_lengths * np.where(faces_viewer, 1, -1)).tolist()
    nearness = pieces.ends.mean(axis=1) @ camera.axes[_NEAR]
    for piece in np.argsort(nearness, kind="stable").tolist():
        if pieces.boxed[piece] and widths[piece] >= 3:
            sides = faces_viewer[piece].tolist()
            _paint_box(sheet, corners[piece], sides, lights[piece], colours[piece])
        else:
            _paint_rod(sheet, lines[piece], widths[piece], colours[piece])


def _paint_box(
    sheet: Sheet, corners: Sequence[Point], sides: list[bool], lights: list[float], colour: str
) -> None:
    """Of each pair of opposite faces, the one on the viewer's side."""
    style = "face dark" if colour in DARK else "face heavy" if colour == FAILS else "face"
    for pair, side, light in zip(_FACES, sides, lights, strict=True):
        ring = [corners[corner] for corner in pair[side]]
        sheet.area([ring], style, fill=_shaded(colour, round(light, 1)))


def _paint_rod(sheet: Sheet, line: Sequence[Point], width: float, colour: str) -> None:
    """A thick line in a darker casing."""
    fails = colour == FAILS
    width = max(width, 3.5 if fails else 1.8)
    casing, rim = ("casing heavy", 2.0) if fails else ("casing", 0.9)
    sheet.path([line], casing, stroke_width=width + rim)
    sheet.path([line], "rod stout" if width > 8 else "rod", stroke=colour, stroke_width=width)


def _paint_lines(camera: Camera, lines: list[list[list[float]]], colours: list[str]) -> None:
    """In a dense reef the most utilised members go on top, wherever they lie."""
    order = {colour: rank for rank, colour in enumerate(_LEAST_TO_MOST_URGENT)}
    for colour in sorted(set(colours), key=lambda each: order.get(each, 0)):
        own = [line for line, each in zip(lines, colours, strict=True) if each == colour]
        width = 2.6 if colour == FAILS else 0.6 + 0.25 * min(order.get(colour, 0), 4)
        if colour == FAILS:
            camera.sheet.path(own, "casing heavy", stroke_width=width + 1)
        camera.sheet.path(own, "rod", stroke=colour, stroke_width=width)


@cache
def _shaded(colour: str, light: float) -> str:
    """Slightly, so that no band of the scale passes for its neighbour."""
    channels = (min(round(each * (0.9 + 0.16 * light)), 255) for each in bytes.fromhex(colour[1:]))
    return f"#{bytes(channels).hex()}"

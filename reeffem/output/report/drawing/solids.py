"""Members at their overall size, painted from the far side forwards."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.output.report.drawing.camera import Camera
from reeffem.output.scene import BAND_COLOURS, FAILS, UNCHECKED
from reeffem.reef.reef import Reef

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
        sizes = reef.per_element(lambda each: (each.as_built or each).shape.extents) / 2000
        boxed = reef.per_element(lambda each: each.shape.body != "cylinder") > 0
        boxed &= count <= MOST_SOLIDS
        halves, along = skeleton.axes[:, 1:] * sizes[:, :, None], skeleton.axes[:, :1]

        owner = np.zeros(len(skeleton.xyz), dtype=np.intp)
        for element in np.argsort(sizes.prod(axis=1), kind="stable").tolist():
            owner[skeleton.ends[element]] = element
        blocked = boxed[owner] & (np.bincount(skeleton.ends.ravel()) > 1)
        blocks = np.concatenate([along * sizes.min(axis=1)[:, None, None], halves], axis=1)[owner]
        lengths = np.linalg.norm(blocks, axis=2)[skeleton.ends]
        leaning = np.abs(np.einsum("enij,ej->eni", blocks[skeleton.ends], along[:, 0]))
        exits = (lengths**2 / np.maximum(leaning, 1e-12)).min(axis=2)
        trim = np.minimum(exits * blocked[skeleton.ends], skeleton.length[:, None] / 2.1)

        inwards = np.array([[1], [-1]])
        bodies = skeleton.xyz[skeleton.ends] + inwards * trim[:, :, None] * along
        joints = (skeleton.xyz[:, None] - inwards * blocks[:, :1])[blocked]
        elements = np.append(np.arange(count), owner[blocked])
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


def paint(camera: Camera, pieces: Pieces, member_colours: Sequence[str]) -> None:
    """Failing members are also drawn heavier, so that they stand out in grey."""
    sheet, colours = camera.sheet, [member_colours[each] for each in pieces.member.tolist()]
    lines = camera.project(pieces.ends).tolist()
    if len(lines) > MOST_SOLIDS and not pieces.boxed.any():
        _paint_lines(camera, lines, colours)
        return
    corners, spans = camera.project(pieces.corners).tolist(), pieces.spans @ camera.axes.T
    reach = np.linalg.norm(spans, axis=2)
    widths = (2 * camera.scale * reach[:, 1:].max(axis=1)).tolist()
    facing = spans[:, :, 2] > 0
    lit = ((spans @ _LIGHT) / reach * np.where(facing, 1, -1)).tolist()
    for index in np.argsort(pieces.ends.mean(axis=1) @ camera.axes[2], kind="stable").tolist():
        colour, width = colours[index], widths[index]
        heavy = " heavy" if colour == FAILS else ""
        edge = " dark" if colour in DARK else heavy
        if pieces.boxed[index] and width >= 3:
            for faces, side, light in zip(_FACES, facing[index].tolist(), lit[index], strict=True):
                ring = [corners[index][corner] for corner in faces[side]]
                sheet.area([ring], f"face{edge}", fill=_shaded(colour, round(light, 1)))
        else:
            width = max(width, 3.5 if heavy else 1.8)
            sheet.path([lines[index]], f"casing{heavy}", stroke_width=width + (2 if heavy else 0.9))
            rod = "rod stout" if width > 8 else "rod"
            sheet.path([lines[index]], rod, stroke=colour, stroke_width=width)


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

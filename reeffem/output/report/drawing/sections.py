"""A cross-section, with its bars or with what corrosion takes."""

import numpy as np
from markupsafe import Markup

from reeffem.arrays import Floats
from reeffem.output.report.drawing.svg import Sheet
from reeffem.output.report.frame.sections import SectionPage
from reeffem.output.report.numbers import number
from reeffem.sections.section import Section
from reeffem.sections.shape import Shape

_SIZE = 118
_CENTRE = np.array([98.0, 86.0])


def section_drawing(page: SectionPage) -> Markup:
    """With y to the right and z up. Steel is shown at its greatest loss."""
    section, shape = page.built, page.built.shape
    worn = max(page.corroded, key=lambda each: each.loss_mm, default=None)
    sheet, scale = Sheet(190, 204 if worn else 182), _SIZE / max(shape.extents)
    if shape.kind == "general":
        sheet.area(_rings(shape, scale), "outline implied")
    elif section.poured:
        sheet.area(_rings(shape, scale), "outline concrete")
        _draw_bars(sheet, section, scale)
    elif worn:
        sheet.area(_rings(shape, scale), "outline lost")
        if not worn.rusted_through:
            sheet.area(_rings(worn.shape, scale), "steel")
        _draw_thinnest_plate(sheet, shape.thinnest, worn)
    else:
        sheet.area(_rings(shape, scale), "outline steel")
    _draw_axes_and_dimensions(sheet, shape, scale)
    return sheet.markup()


def _placed(points: Floats, shape: Shape, scale: float) -> list[list[float]]:
    """Points (y, z) on the sheet, with the middle of that shape at its centre."""
    middle = (shape.outline.min(axis=0) + shape.outline.max(axis=0)) / 2
    placed: list[list[float]] = (_CENTRE + (points - middle) * (scale, -scale)).tolist()
    return placed


def _rings(shape: Shape, scale: float) -> list[list[list[float]]]:
    return [_placed(ring, shape, scale) for ring in (shape.outline, shape.hole) if ring is not None]


def _draw_axes_and_dimensions(sheet: Sheet, shape: Shape, scale: float) -> None:
    corners_and_centroid = np.array([shape.outline.min(axis=0), shape.outline.max(axis=0), (0, 0)])
    (left, bottom), (right, top), (y, z) = _placed(corners_and_centroid, shape, scale)
    sheet.path([[(left - 6, z), (right + 10, z)], [(y, bottom + 6), (y, top - 10)]], "centre")
    sheet.text((right + 16, z - 1), "y", "faint")
    sheet.text((y, top - 18), "z", "faint")
    if shape.kind != "general":
        width, depth = shape.extents
        _dimension(sheet, (left, bottom + 14), (right, bottom + 14), width)
        _dimension(sheet, (left - 14, top), (left - 14, bottom), depth)


def _draw_bars(sheet: Sheet, section: Section, scale: float) -> None:
    if (bars := section.bars) is None:
        return
    places = _placed(bars.positions, section.shape, scale)
    if bars.stirrups:
        # The stirrup's centre line runs round the outside of the main bars.
        wrap = (bars.diameters.max() + bars.stirrups.diameter) / 2 * scale
        offsets, width = np.array(places) - _CENTRE, max(bars.stirrups.diameter * scale, 0.8)
        if section.shape.kind == "circle":
            reach = (np.hypot(*offsets.T).max() + wrap) / section.shape.corner_radius
            ring = _CENTRE + section.shape.outline * reach
        else:
            (x0, y0), (x1, y1) = offsets.min(axis=0) - wrap, offsets.max(axis=0) + wrap
            ring = _CENTRE + np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
        sheet.area([ring.tolist()], "stirrup", stroke_width=width)
    for at, diameter in zip(places, bars.diameters.tolist(), strict=True):
        sheet.dot(at, max(diameter / 2 * scale, 1), "node")


def _draw_thinnest_plate(sheet: Sheet, thickness: float, worn: Section) -> None:
    """Through the thickness and enlarged, as the loss is a hair's breadth on the whole section."""
    remaining = max(thickness - worn.wetted_faces * worn.loss_mm, 0)
    for style, start, size in (("outline lost", 0, thickness), ("steel", worn.loss_mm, remaining)):
        x0, x1 = (39 + 44 * each / thickness for each in (start, start + size))
        sheet.area([[(x0, 186), (x1, 186), (x1, 196), (x0, 196)]] if size else [], style)
    sheet.text((89, 191), f"t {number(thickness)} → {number(remaining)}", "start")


def _dimension(
    sheet: Sheet, start: tuple[float, float], end: tuple[float, float], size_mm: float
) -> None:
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    sheet.arrows([[(x, y), start], [(x, y), end]], "dimension", 4)
    if start[1] == end[1]:
        sheet.text((x, y + 9), number(size_mm, 5))
    else:
        sheet.text((x - 8, y), number(size_mm, 5), transform=f"rotate(-90 {x - 8:.1f} {y:.1f})")

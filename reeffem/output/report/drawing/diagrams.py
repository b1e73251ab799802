"""Axial force, shear and moment along the members, in a case's governing state."""

from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reeffem.arrays import Floats
from reeffem.output.report.drawing.camera import Camera
from reeffem.output.report.drawing.svg import Sheet
from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.numbers import number
from reeffem.text import Text

# A larger frame has the diagram drawn on this many of its elements: those that carry most.
MOST_ELEMENTS = 40
_STATIONS = np.linspace(0, 1, 13)
_TALLEST = 20


@dataclass(frozen=True)
class Diagram:
    """`parts` gives each of its two colours a symbol and the greatest magnitude drawn."""

    title: Text
    unit: str
    picture: Markup
    parts: list[tuple[str, str]]


def force_diagrams(page: CasePage) -> list[Diagram]:
    """Shear lies along its own axis, and moment on the side that it stretches."""
    axial, shear_y, shear_z, _, moment_y, moment_z = page.solution.state.forces(_STATIONS)
    y, z = page.solution.reef.skeleton.axes[:, 1:].transpose(1, 0, 2)
    tension, compression = np.maximum(axial, 0), np.minimum(axial, 0)
    return [
        _diagram(
            page, Text("Axial force"), "kN", {"+N": (tension, None), "−N": (compression, None)}
        ),
        _diagram(page, Text("Shear"), "kN", {"Vz": (shear_z, z), "Vy": (shear_y, y)}),
        _diagram(
            page, Text("Bending moment"), "kN·m", {"My": (moment_y, -z), "Mz": (moment_z, -y)}
        ),
    ]


def _diagram(
    page: CasePage, title: Text, unit: str, parts: dict[str, tuple[Floats, Floats | None]]
) -> Diagram:
    skeleton, sheet = page.solution.reef.skeleton, Sheet(228, 190)
    camera = Camera(sheet, skeleton.xyz, page.solution.state.up, on_bed=False, margin=_TALLEST)
    ends = camera.project(skeleton.xyz[skeleton.ends])
    chords = ends[:, 1] - ends[:, 0]
    square = chords[:, ::-1] * (1, -1) / np.maximum(np.hypot(*chords.T), 1e-9)[:, None]
    peaks = np.array([np.abs(values).max(axis=0) for values, _ in parts.values()])
    scale = _TALLEST / max(peaks.max(), 1e-6)
    shown = np.argsort(-peaks.max(axis=0).round(6), kind="stable")[:MOST_ELEMENTS]
    base = ends[shown, :1] + _STATIONS[:, None] * chords[shown, None]

    sheet.path(ends.tolist(), "ghost")
    for (values, axis), peak, style in zip(parts.values(), peaks, ("first", "second"), strict=True):
        outwards = (square if axis is None else camera.along(axis))[shown, None]
        tips = base + scale * values.T[shown, :, None] * outwards
        rings = np.concatenate([base[:, :1], tips, base[:, -1:]], axis=1)
        for ring in rings[scale * peak[shown] > 0.3].tolist():
            sheet.area([ring], f"force {style}")
        sizes = np.abs(values.T[shown])
        if scale * sizes.max() > 0.3:
            at = tips.reshape(-1, 2)[sizes.argmax()].tolist()
            sheet.dot(at, 1.8, style)
            sheet.label(at, number(sizes.max()), f"strong {style}", 4)
    sheet.path(ends[shown].tolist(), "frame")
    greatest = [
        (name, number(peak.max().round(6))) for name, peak in zip(parts, peaks, strict=True)
    ]
    return Diagram(title, unit, sheet.markup(), greatest)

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
# In pixels.
_TALLEST, _LEAST_VISIBLE = 20, 0.3


@dataclass(frozen=True)
class Diagram:
    """`key` gives each of its two colours a symbol and the greatest magnitude drawn."""

    title: Text
    unit: str
    picture: Markup
    key: list[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class _Force:
    """`values` (station, element) are drawn along `axis` (element, 3), or else square to each."""

    symbol: str
    values: Floats
    axis: Floats | None = None

    @property
    def peaks(self) -> Floats:
        """Each element's greatest magnitude."""
        peaks: Floats = np.abs(self.values).max(axis=0)
        return peaks


def force_diagrams(page: CasePage) -> list[Diagram]:
    """Shear lies along its own axis, and moment on the side that it stretches."""
    axial, shear_y, shear_z, _, moment_y, moment_z = page.solution.state.forces(_STATIONS)
    _, y, z = page.solution.reef.skeleton.axes.transpose(1, 0, 2)
    axials = _Force("+N", np.maximum(axial, 0)), _Force("−N", np.minimum(axial, 0))
    shears = _Force("Vz", shear_z, z), _Force("Vy", shear_y, y)
    moments = _Force("My", moment_y, -z), _Force("Mz", moment_z, -y)
    return [
        _diagram(page, Text("Axial force"), "kN", axials),
        _diagram(page, Text("Shear"), "kN", shears),
        _diagram(page, Text("Bending moment"), "kN·m", moments),
    ]


def _diagram(page: CasePage, title: Text, unit: str, forces: tuple[_Force, _Force]) -> Diagram:
    skeleton, sheet = page.solution.reef.skeleton, Sheet(228, 190)
    camera = Camera(sheet, skeleton.xyz, page.solution.state.up, on_bed=False, margin=_TALLEST)
    ends = camera.project(skeleton.xyz[skeleton.ends])  # (element, end, 2)
    chords = ends[:, 1] - ends[:, 0]
    square = chords[:, ::-1] * (1, -1) / np.maximum(np.hypot(*chords.T), 1e-9)[:, None]
    peaks = np.max([force.peaks for force in forces], axis=0)
    scale = _TALLEST / max(peaks.max(), 1e-6)
    shown = np.argsort(-peaks.round(6), kind="stable")[:MOST_ELEMENTS]
    stations = ends[shown, :1] + _STATIONS[:, None] * chords[shown, None]

    sheet.path(ends.tolist(), "ghost")
    for force, style in zip(forces, ("first", "second"), strict=True):
        outwards = square if force.axis is None else camera.directions(force.axis)
        _draw_force(sheet, stations, force.values.T[shown], outwards[shown], scale, style)
    sheet.path(ends[shown].tolist(), "frame")
    key = [(force.symbol, number(force.peaks.max().round(6))) for force in forces]
    return Diagram(title, unit, sheet.markup(), key)


def _draw_force(
    sheet: Sheet, stations: Floats, values: Floats, outwards: Floats, scale: float, style: str
) -> None:
    """Set `values` (element, station) off from `stations` (element, station, 2); label the peak."""
    tips = stations + scale * values[:, :, None] * outwards[:, None]
    rings = np.concatenate([stations[:, :1], tips, stations[:, -1:]], axis=1)
    magnitudes = np.abs(values)
    visible = scale * magnitudes.max(axis=1) > _LEAST_VISIBLE
    for ring in rings[visible].tolist():
        sheet.area([ring], f"force {style}")
    if visible.any():
        peak = tips.reshape(-1, 2)[magnitudes.argmax()].tolist()
        sheet.dot(peak, 1.8, style)
        sheet.label(peak, number(magnitudes.max()), f"strong {style}", 4)

"""Utilisation against lowering speed, and over tilt and azimuth."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from markupsafe import Markup

from reeffem.output.report.drawing.svg import Point, Sheet, short
from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.frame.landing import utilisation_at
from reeffem.output.report.numbers import number
from reeffem.output.scene import FAILS, utilisation_colour
from reeffem.output.words import case_name, ratio_text, rounded_down
from reeffem.result.case import CaseResult
from reeffem.text import Language, Text, translate

MOST_CURVES = 6
_LEFT, _TOP, _BOTTOM = 52, 18, 40


class _Chart(Sheet):
    """A sheet with two linear axes."""

    def __init__(
        self, height: float, right: float, x: tuple[float, float], y: tuple[float, float]
    ) -> None:
        super().__init__(700, height)
        self._x, self._y, self._right = x, y, right

    def at(self, x: float, y: float) -> Point:
        return (
            float(np.interp(x, self._x, (_LEFT, self.width - self._right))),
            float(np.interp(y, self._y, (self.height - _BOTTOM, _TOP))),
        )

    def box(self, x: Sequence[float], y: Sequence[float]) -> list[Point]:
        return [self.at(x[i], y[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]

    def draw_axes(
        self, xs: Sequence[float], ys: Sequence[float], across: Text, up: Text, lang: Language
    ) -> None:
        (left, bottom), _, (right, top), _ = frame = self.box(self._x, self._y)
        self.area([frame], "axes")
        for value in xs:
            x, _ = self.at(value, 0)
            self.path([[(x, bottom), (x, bottom + 4)]], "axes")
            self.text((x, bottom + 12), number(value))
        for value in ys:
            _, y = self.at(0, value)
            self.path([[(left - 4, y), (left, y)]], "axes")
            self.text((left - 7, y), number(value), "end")
        middle = (top + bottom) / 2
        self.text(((left + right) / 2, bottom + 29), translate(across, lang))
        self.text((11, middle), translate(up, lang), transform=f"rotate(-90 11 {middle:.1f})")


def speed_chart(pages: Sequence[CasePage], safe_speed: float | None, lang: Language) -> Markup:
    """The worst few landing cases, each named at the end of its curve."""
    cases = sorted((page.case for page in pages), key=lambda case: -case.utilisation)[:MOST_CURVES]
    assert cases[0].impact
    design = cases[0].impact.velocity_m_s
    xs = _ticks(max(1.2 * design, min(1.15 * (safe_speed or 0), 3), 1))
    speeds = np.linspace(0, xs[-1], 41).tolist()
    curves = [utilisation_at(case, speeds) for case in cases]
    ys = _ticks(max(1.1, *map(max, curves)))
    chart = _Chart(250, 130, (0, xs[-1]), (0, ys[-1]))
    chart.area([chart.box((0, xs[-1]), (1, ys[-1]))], "beyond")
    chart.path([[chart.at(0, y), chart.at(xs[-1], y)] for y in ys], "grid")
    chart.path([[chart.at(0, 1), chart.at(xs[-1], 1)]], "limit")
    chart.path([[chart.at(design, 0), chart.at(design, ys[-1])]], "centre")
    text = translate(Text("design {speed} m/s").format(speed=number(design)), lang)
    chart.text((chart.at(design, 0)[0], _TOP - 9), text)
    below = -math.inf
    for index, case, curve in sorted(
        zip(range(len(cases)), cases, curves, strict=True), key=lambda each: -each[2][-1]
    ):
        points = [chart.at(*pair) for pair in zip(speeds, curve, strict=True)]
        chart.path([points], f"curve series{index}")
        chart.dot(chart.at(design, case.utilisation), 2.6, f"series{index}")
        below = max(points[-1][1], below + 12)
        name = short(case_name(case.name, lang))
        chart.text((points[-1][0] + 6, below), name, f"start series{index}")
    if safe_speed and safe_speed <= xs[-1]:
        x, y = chart.at(safe_speed, 1)
        chart.dot((x, y), 3.6, "support idle")
        text = translate(Text("safe {speed} m/s").format(speed=rounded_down(safe_speed)), lang)
        chart.text((x - 6, y - 10), text, "halo strong " + ("end" if x > 220 else "start"))
    chart.draw_axes(xs, ys, Text("Lowering speed (m/s)"), Text("Utilisation"), lang)
    return chart.markup()


def sweep_chart(case: CaseResult, lang: Language) -> Markup:
    """One cell for each attitude tried. The level reef has no azimuth, and fills its row."""
    states = [(each.tilt_deg or 0, each.azimuth_deg or 0, each.utilisation) for each in case.states]
    tilts, azimuths = (_cells(sorted({state[axis] for state in states})) for axis in (0, 1))
    across, up = ((min(cells.values())[0], max(cells.values())[1]) for cells in (azimuths, tilts))
    chart, by_colour = _Chart(240, 12, across, up), dict[str, list[list[Point]]]()
    for tilt, azimuth, ratio in states:
        cell = chart.box(azimuths[azimuth] if tilt else across, tilts[tilt])
        by_colour.setdefault(utilisation_colour(ratio), []).append(cell)
    for colour, cells in by_colour.items():
        chart.area(cells, "cell", fill=colour)
    chart.path([(cell[0], cell[2]) for cell in by_colour.get(FAILS, ())], "hatch")
    tilt, azimuth, ratio = max(states, key=lambda state: round(state[2], 9))
    chart.dot(chart.at(azimuth, tilt), 3.6, "support idle")
    chart.label(chart.at(azimuth, tilt), ratio_text(ratio), "strong", 6)
    xs, ys = (list(each)[:: math.ceil(len(each) / 12)] for each in (azimuths, tilts))
    chart.draw_axes(xs, ys, Text("Azimuth of the lowered side (°)"), Text("Tilt (°)"), lang)
    return chart.markup()


def _cells(values: list[float]) -> dict[float, tuple[float, float]]:
    """The stretch of the axis that is nearest to each value."""
    inner = [(first + second) / 2 for first, second in pairwise(values)]
    first, last = (inner[0], inner[-1]) if inner else (values[0] + 1, values[0] - 1)
    edges = [2 * values[0] - first, *inner, 2 * values[-1] - last]
    return dict(zip(values, pairwise(edges), strict=True))


def _ticks(reach: float) -> list[float]:
    """Round values from 0 to at least that."""
    power = 10.0 ** math.floor(math.log10(reach / 7))
    step = next(each * power for each in (1, 2, 5, 10) if 7 * each * power >= reach)
    return [index * step for index in range(math.ceil(reach / step - 1e-9) + 1)]

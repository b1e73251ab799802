"""Utilisation against lowering speed, and over tilt and azimuth."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from reeffem.output.report.drawing.svg import Point, Sheet, shortened
from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.frame.speed_curve import SpeedCurve, speed_curve
from reeffem.output.report.numbers import number
from reeffem.output.scene import FAILS, utilisation_colour
from reeffem.output.words import case_name, ratio_text, rounded_down
from reeffem.result.case import CaseResult
from reeffem.text import Language, Text, translate

MOST_CURVES = 6
_LEFT, _TOP, _BOTTOM = 52, 18, 40


class _Attitude(NamedTuple):
    tilt: float
    azimuth: float
    utilisation: float


class _Chart(Sheet):
    """A sheet with two linear axes."""

    def __init__(
        self,
        height: float,
        right_margin: float,
        x_range: tuple[float, float],
        y_range: tuple[float, float],
    ) -> None:
        super().__init__(700, height)
        self._x_range, self._y_range, self._right = x_range, y_range, right_margin

    def at(self, x: float, y: float) -> Point:
        """Where those values lie on the sheet."""
        return (
            float(np.interp(x, self._x_range, (_LEFT, self.width - self._right))),
            float(np.interp(y, self._y_range, (self.height - _BOTTOM, _TOP))),
        )

    def box(self, x: Sequence[float], y: Sequence[float]) -> list[Point]:
        """The corners of those two ranges, anticlockwise from the lower left."""
        return [self.at(x[i], y[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]

    def draw_axes(
        self,
        x_ticks: Sequence[float],
        y_ticks: Sequence[float],
        x_title: Text,
        y_title: Text,
        lang: Language,
    ) -> None:
        (left, bottom), _, (right, top), _ = frame = self.box(self._x_range, self._y_range)
        self.area([frame], "axes")
        for value in x_ticks:
            x, _ = self.at(value, 0)
            self.path([[(x, bottom), (x, bottom + 4)]], "axes")
            self.text((x, bottom + 12), number(value))
        for value in y_ticks:
            _, y = self.at(0, value)
            self.path([[(left - 4, y), (left, y)]], "axes")
            self.text((left - 7, y), number(value), "end")
        middle = (top + bottom) / 2
        self.text(((left + right) / 2, bottom + 29), translate(x_title, lang))
        self.text((11, middle), translate(y_title, lang), transform=f"rotate(-90 11 {middle:.1f})")


class SpeedChart(NamedTuple):
    """`interpolated` is whether any of its curves is not exact."""

    picture: Markup
    interpolated: bool


def speed_chart(pages: Sequence[CasePage], safe_speed: float | None, lang: Language) -> SpeedChart:
    """The worst few landing cases, with a key to them at the side."""
    cases = sorted((page.case for page in pages), key=lambda case: -case.utilisation)[:MOST_CURVES]
    assert cases[0].impact
    design_speed = cases[0].impact.velocity_m_s
    x_ticks = _ticks(max(1.2 * design_speed, min(1.15 * (safe_speed or 0), 3), 1))
    curves = {case: speed_curve(case, x_ticks[-1]) for case in cases}
    y_ticks = _ticks(max(1.1, *(max(curve.utilisations) for curve in curves.values())))
    fastest, highest = x_ticks[-1], y_ticks[-1]

    chart = _Chart(250, 150, (0, fastest), (0, highest))
    chart.area([chart.box((0, fastest), (1, highest))], "beyond")
    chart.path([[chart.at(0, y), chart.at(fastest, y)] for y in y_ticks], "grid")
    chart.path([[chart.at(0, 1), chart.at(fastest, 1)]], "limit")
    _mark_design_speed(chart, design_speed, highest, lang)
    _draw_curves(chart, curves, design_speed, lang)
    if safe_speed and safe_speed <= fastest:
        _mark_safe_speed(chart, safe_speed, lang)
    chart.draw_axes(x_ticks, y_ticks, Text("Lowering speed (m/s)"), Text("Utilisation"), lang)
    return SpeedChart(chart.markup(), not all(curve.exact for curve in curves.values()))


def _mark_design_speed(chart: _Chart, speed: float, highest: float, lang: Language) -> None:
    x, y = chart.at(speed, highest)
    chart.path([[chart.at(speed, 0), (x, y)]], "centre")
    chart.text((x, y - 9), translate(Text("design {speed} m/s").format(speed=number(speed)), lang))


def _mark_safe_speed(chart: _Chart, speed: float, lang: Language) -> None:
    x, y = chart.at(speed, 1)
    _, bottom = chart.at(speed, 0)
    chart.path([[(x, bottom), (x, y)]], "leader")
    text = translate(Text("safe {speed} m/s").format(speed=rounded_down(speed)), lang)
    side, anchor = (-5, "end") if x > 220 else (5, "start")
    chart.text((x + side, bottom - 9), text, f"halo strong {anchor}")


def _draw_curves(
    chart: _Chart, curves: dict[CaseResult, SpeedCurve], design_speed: float, lang: Language
) -> None:
    key_x, key_y = chart.at(math.inf, math.inf)
    for index, (case, curve) in enumerate(curves.items()):
        series, y = f"series{index}", key_y + 6 + 14 * index
        points = [chart.at(*pair) for pair in zip(curve.speeds, curve.utilisations, strict=True)]
        sample = [(key_x + 8, y), (key_x + 26, y)]
        chart.path([points, sample], f"curve {series}" + " interpolated" * (not curve.exact))
        chart.dot(chart.at(design_speed, case.utilisation), 2.6, series)
        chart.text((key_x + 31, y), shortened(case_name(case.name, lang)), f"start {series}")


def sweep_chart(case: CaseResult, lang: Language) -> Markup:
    """One cell for each attitude tried. The level reef has no azimuth, and fills its row."""
    attitudes = [
        _Attitude(each.tilt_deg or 0, each.azimuth_deg or 0, each.utilisation)
        for each in case.states
    ]
    rows = _cells(sorted({each.tilt for each in attitudes}))
    columns = _cells(sorted({each.azimuth for each in attitudes}))
    chart = _Chart(240, 12, _span(columns), _span(rows))

    by_colour: dict[str, list[list[Point]]] = {}
    for tilt, azimuth, utilisation in attitudes:
        cell = chart.box(columns[azimuth] if tilt else _span(columns), rows[tilt])
        by_colour.setdefault(utilisation_colour(utilisation), []).append(cell)
    for colour, cells in by_colour.items():
        chart.area(cells, "cell", fill=colour)
    chart.path([(corner, opposite) for corner, _, opposite, _ in by_colour.get(FAILS, ())], "hatch")

    worst = max(attitudes, key=lambda each: round(each.utilisation, 9))
    chart.dot(chart.at(worst.azimuth, worst.tilt), 3.6, "support idle")
    chart.label(chart.at(worst.azimuth, worst.tilt), ratio_text(worst.utilisation), "strong", 6)
    x_ticks, y_ticks = (list(each)[:: math.ceil(len(each) / 12)] for each in (columns, rows))
    x_title, y_title = Text("Azimuth of the lowered side (°)"), Text("Tilt (°)")
    chart.draw_axes(x_ticks, y_ticks, x_title, y_title, lang)
    return chart.markup()


def _span(cells: dict[float, tuple[float, float]]) -> tuple[float, float]:
    (start, _), (_, end) = min(cells.values()), max(cells.values())
    return start, end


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

"""The two tests' plots, drawn without a display."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, LogLocator, NullFormatter

from reeffem.files.atomic import replacing
from reeffem.tank.steady import SteadyResult
from reeffem.tank.waves import WaveResult

_POINTS, _LINE = "#1f6f9f", "#c2410c"


def write_plot(result: WaveResult | SteadyResult, path: Path) -> None:
    """Save the plot in the format that the suffix names."""
    figure = _waves(result) if isinstance(result, WaveResult) else _steady(result)
    if result.synthetic:
        figure.suptitle("SYNTHETIC RECORDS: not measurements", color=_LINE, fontweight="bold")
    for axes in figure.axes:
        axes.set_ylim(0, 1.15 * axes.get_ylim()[1])
        axes.grid(which="both", alpha=0.25)
        axes.legend(loc="best")
    with replacing(path) as scratch:
        figure.savefig(scratch, dpi=150)


def _waves(result: WaveResult) -> Figure:
    figure = Figure(figsize=(7.5, 7 if result.lift else 4.8), layout="constrained")
    panels = figure.subplots(2 if result.lift else 1, squeeze=False)[:, 0]
    kc, cfmax = np.array([(point.kc, point.cfmax) for point in result.points]).T
    axes = panels[0]
    axes.plot(kc, cfmax, "o", color=_POINTS, ms=4, alpha=0.5, label=f"{len(kc)} waves")
    if fit := result.fit:
        along = np.geomspace(*fit.kc_range, 200)
        curve, spread = fit.at(along), fit.scatter * fit.at(along)
        axes.plot(
            along, curve, color=_LINE, label=f"{fit.a:.3g} + {fit.b:.3g} KC$^{{{fit.c:.3g}}}$"
        )
        label = f"scatter ±{fit.scatter:.1%}"
        axes.fill_between(along, curve - spread, curve + spread, fc=_LINE, alpha=0.2, label=label)
    else:
        axes.set_title("No curve can be fitted to these waves")
    axes.set_ylabel("$C_{Fmax}$")
    if result.lift:
        lifted = np.array([(p.kc, p.cl) for p in result.points if p.cl is not None]).T
        panels[1].plot(*lifted, "o", color=_POINTS, ms=4, alpha=0.5)
        label = f"{result.lift.cl:.3g}, mean of the third with the highest KC"
        panels[1].axhline(result.lift.cl, color=_LINE, label=label)
        panels[1].set_ylabel("$C_L$")
    for panel in panels:
        _log_axis(panel, "KC = $2 U_a T_{pp} / D$", kc.min(), kc.max())
    return figure


def _steady(result: SteadyResult) -> Figure:
    figure = Figure(figsize=(7.5, 4.8), layout="constrained")
    axes = figure.subplots()
    reynolds, cds = np.array([(point.reynolds, point.cds) for point in result.points]).T
    axes.plot(reynolds, cds, "o", color=_POINTS, label=f"{len(cds)} runs")
    if result.plateau:
        ends = result.plateau.reynolds_range
        axes.plot(ends, [result.cds] * 2, color=_LINE, label=f"plateau, {result.cds:.3g}")
    else:
        axes.axhline(result.cds, color=_LINE, ls="--", label=f"no plateau; {result.cds:.3g} taken")
    axes.set_ylabel("$C_{DS}$")
    _log_axis(axes, r"Re = $U_c D / \nu$", reynolds.min(), reynolds.max())
    return figure


def _log_axis(axes: Axes, label: str, low: float, high: float) -> None:
    axes.set(xscale="log", xlabel=label, xlim=(low / 1.6, high * 1.6))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.xaxis.set_minor_formatter(NullFormatter())

"""The two tests' plots, drawn without a display."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, LogLocator, NullFormatter

from reeffem.files.atomic import replacing
from reeffem.output.fonts import japanese_font
from reeffem.tank.result import SYNTHETIC
from reeffem.tank.steady import SteadyResult
from reeffem.tank.waves import Lift, WaveResult
from reeffem.text import Language, Text, translate

_POINTS, _LINE = "#1f6f9f", "#c2410c"


def has_font_for(lang: Language) -> bool:
    """Whether a plot can be lettered in that language. If not, it is in English."""
    return lang == "en" or japanese_font() is not None


def write_plot(result: WaveResult | SteadyResult, path: Path, lang: Language) -> None:
    """Save the plot in the format that the suffix names."""
    lang = lang if has_font_for(lang) else "en"
    figure = _waves(result, lang) if isinstance(result, WaveResult) else _steady(result, lang)
    words = []
    if result.synthetic:
        words.append(figure.suptitle(translate(SYNTHETIC, lang), color=_LINE, fontweight="bold"))
    for axes in figure.axes:
        axes.set_ylim(0, 1.15 * axes.get_ylim()[1])
        axes.grid(which="both", alpha=0.25)
        words += [axes.title, *axes.legend(loc="best").get_texts()]
    for each in words:
        if lang == "ja" and not each.get_text().isascii():
            each.get_fontproperties().set_file(japanese_font())
    with replacing(path) as scratch:
        figure.savefig(scratch, dpi=150)


def _waves(result: WaveResult, lang: Language) -> Figure:
    figure = Figure(figsize=(7.5, 7 if result.lift else 4.8), layout="constrained")
    panels = figure.subplots(2 if result.lift else 1, squeeze=False)[:, 0]
    _draw_cfmax(panels[0], result, lang)
    if result.lift:
        _draw_lift(panels[1], result, result.lift, lang)
    kc = [point.kc for point in result.points]
    for panel in panels:
        _log_axis(panel, "KC = $2 U_a T_{pp} / D$", min(kc), max(kc))
    return figure


def _draw_cfmax(axes: Axes, result: WaveResult, lang: Language) -> None:
    kc, cfmax = np.array([(point.kc, point.cfmax) for point in result.points]).T
    label = translate(Text("{count} waves").format(count=len(kc)), lang)
    axes.plot(kc, cfmax, "o", color=_POINTS, ms=4, alpha=0.5, label=label)
    axes.set_ylabel("$C_{Fmax}$")
    if not (fit := result.fit):
        axes.set_title(translate(Text("No curve can be fitted to these waves"), lang))
        return
    tested = np.geomspace(*fit.kc_range, 200)
    curve, spread = fit.at(tested), fit.scatter * fit.at(tested)
    axes.plot(tested, curve, color=_LINE, label=f"{fit.a:.3g} + {fit.b:.3g} KC$^{{{fit.c:.3g}}}$")
    label = translate(Text("scatter ±{share:.1%}").format(share=fit.scatter), lang)
    axes.fill_between(tested, curve - spread, curve + spread, fc=_LINE, alpha=0.2, label=label)


def _draw_lift(axes: Axes, result: WaveResult, lift: Lift, lang: Language) -> None:
    kc, cl = np.array([(point.kc, point.cl) for point in result.points if point.cl is not None]).T
    axes.plot(kc, cl, "o", color=_POINTS, ms=4, alpha=0.5)
    label = Text("{cl:.3g}, mean of the third with the highest KC").format(cl=lift.cl)
    axes.axhline(lift.cl, color=_LINE, label=translate(label, lang))
    axes.set_ylabel("$C_L$")


def _steady(result: SteadyResult, lang: Language) -> Figure:
    figure = Figure(figsize=(7.5, 4.8), layout="constrained")
    axes = figure.subplots()
    reynolds, cds = np.array([(point.reynolds, point.cds) for point in result.points]).T
    label = translate(Text("{count} runs").format(count=len(cds)), lang)
    axes.plot(reynolds, cds, "o", color=_POINTS, label=label)
    if result.plateau:
        label = translate(Text("plateau, {cds:.3g}").format(cds=result.cds), lang)
        axes.plot(result.plateau.reynolds_range, [result.cds] * 2, color=_LINE, label=label)
    else:
        label = translate(Text("no plateau; {cds:.3g} taken").format(cds=result.cds), lang)
        axes.axhline(result.cds, color=_LINE, ls="--", label=label)
    axes.set_ylabel("$C_{DS}$")
    _log_axis(axes, r"Re = $U_c D / \nu$", reynolds.min(), reynolds.max())
    return figure


def _log_axis(axes: Axes, label: str, low: float, high: float) -> None:
    axes.set(xscale="log", xlabel=label, xlim=(low / 1.6, high * 1.6))
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.xaxis.set_minor_formatter(NullFormatter())

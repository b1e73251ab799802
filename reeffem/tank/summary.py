"""A test's result for the terminal, and as JSON."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any, TypeAlias

from reeffem.output.columns import left_aligned, right_aligned
from reeffem.tank.hydro_table import hydro_text
from reeffem.tank.result import SYNTHETIC
from reeffem.tank.steady import SteadyResult
from reeffem.tank.waves import WaveResult
from reeffem.text import Language, Text, in_context, joined, printable, translate

Labelled: TypeAlias = tuple[str, str]

_LABEL_WIDTH = 13
_RECORD = in_context("tank summary", "Record")
_WATER = in_context("tank summary", "Water")
_REGULAR = in_context("of waves", "regular")
_IRREGULAR = in_context("of waves", "irregular")


def as_json(result: WaveResult | SteadyResult) -> dict[str, Any]:
    """The whole result."""
    full_size = _full_size(result) if result.setup.scale else None
    return {"format": 1, **asdict(result), "full_size": full_size, "hydro": result.hydro}


def summary(result: WaveResult | SteadyResult, lang: Language) -> str:
    """The findings, what they rest on, and the [hydro] table. The English is ASCII throughout."""
    lines = [translate(SYNTHETIC, lang), ""] if result.synthetic else []
    if isinstance(result, WaveResult):
        table, findings = _wave_table(result, lang), _wave_findings(result)
    else:
        table, findings = _steady_table(result, lang), _steady_findings(result)
    lines += [*table, ""]
    for label, text in (*findings, *_basis(result)):
        lines.append(left_aligned(translate(label, lang), _LABEL_WIDTH) + translate(text, lang))
    text = "\n".join(map(printable, lines)) + "\n"
    has_hydro = isinstance(result, SteadyResult) or result.fit
    return f"{text}\n{hydro_text(result, lang)}" if has_hydro else text


def _wave_table(result: WaveResult, lang: Language) -> Iterator[str]:
    def kind_column(text: Text) -> str:
        return left_aligned(translate(text, lang), 11)

    figures = {
        in_context("count in a tank record", "Waves"): 5,
        in_context("count in a tank record", "Left out"): 10,
        "KC": 9,
        "CFmax": 8,
        "CD": 8,
        "CM": 8,
        Text("Filter Hz (u, F)"): 18,
    }
    kind = kind_column(in_context("of waves", "Kind"))
    yield f"{_headings(figures, lang)}  {kind}{translate(_RECORD, lang)}"
    for run in result.records:
        kind = kind_column(_REGULAR if run.regular else _IRREGULAR)
        yield (
            f"{run.waves:5}{run.left_out:10}{run.kc:9.2f}{run.cfmax:8.3f}{run.morison.cd:8.3f}"
            f"{run.morison.cm:8.3f}{run.velocity_cutoff_hz:11.2f},{run.force_cutoff_hz:6.2f}  "
            f"{kind}{run.file}"
        )


def _steady_table(result: SteadyResult, lang: Language) -> Iterator[str]:
    figures = {"U m/s": 8, "F N": 10, "Re": 11, "CDS": 8}
    yield f"{_headings(figures, lang)}  {translate(_RECORD, lang)}"
    for point in result.points:
        yield (
            f"{point.velocity_m_s:8.3f}{point.force_n:10.4g}{point.reynolds:11,.0f}"
            f"{point.cds:8.3f}  {point.record}"
        )


def _headings(widths: Mapping[str, int], lang: Language) -> str:
    return "".join(right_aligned(translate(text, lang), width) for text, width in widths.items())


def _wave_findings(result: WaveResult) -> Iterator[Labelled]:
    setup = result.setup
    if fit := result.fit:
        low, high = fit.kc_range
        curve = Text(
            "{a:.4g} + {b:.4g} KC^{c:.4g} for KC {low:.3g} to {high:.3g}, scatter {scatter:.1%}"
        )
        yield (
            "CFmax",
            curve.format(a=fit.a, b=fit.b, c=fit.c, low=low, high=high, scatter=fit.scatter),
        )
    else:
        yield "CFmax", Text("no curve can be fitted; each record's median is above")
    morison = f"CD {result.cd:.4g}, CM {result.cm:.4g}"
    if not setup.volume_m3:
        without_volume = Text("{coefficients} on V = A D (give --volume-m3 for a model's cm)")
        morison = without_volume.format(coefficients=morison)
    yield in_context("tank summary", "Morison"), morison
    if lift := result.lift:
        figures = Text(
            "CL {cl:.3g} ({cl_on_ua:.3g} on Ua), greatest {greatest_cl:.3g}, on {area:g} m2"
        )
        area = setup.lift_area_m2 or setup.area_m2
        yield in_context("tank summary", "Lift"), figures.format(**asdict(lift), area=area)
    yield _WATER, f"{setup.density_kg_m3:g} kg/m3"


def _steady_findings(result: SteadyResult) -> Iterator[Labelled]:
    if plateau := result.plateau:
        low, high = plateau.reynolds_range
        level = Text(
            "{cds:.4g}, level from Re {low:,.0f} to {high:,.0f} "
            "({runs} runs, scatter {scatter:.1%})"
        ).format(cds=result.cds, low=low, high=high, runs=plateau.points, scatter=plateau.scatter)
        yield "CDS", level
    else:
        yield "CDS", Text("{cds:.4g}, with no plateau").format(cds=result.cds)
    yield _WATER, f"{result.setup.density_kg_m3:g} kg/m3, {result.setup.viscosity_m2_s:g} m2/s"


def _basis(result: WaveResult | SteadyResult) -> Iterator[Labelled]:
    if scale := result.setup.scale:
        ranges = [
            Text("{key} {low:.3g} to {high:.3g}").format(key=key, low=low, high=high)
            for key, (low, high) in _full_size(result).items()
        ]
        scaled = Text("{ranges} (Froude, 1/{scale:g})").format(
            ranges=joined(ranges, ", "), scale=scale
        )
        yield in_context("tank summary", "Full size"), scaled
    corrections = joined(result.corrections, "; ") or in_context("correction", "none")
    yield in_context("tank summary", "Corrections"), corrections
    if result.unchecked_limits:
        limits = Text("the guide's limits on {limits}").format(
            limits=joined(result.unchecked_limits, ", ")
        )
        yield in_context("tank summary", "Not checked"), limits


def _full_size(result: WaveResult | SteadyResult) -> dict[str, list[float]]:
    """The least and greatest of the tested speeds and times, as the reef would meet them."""
    keys = ("ua_m_s", "tpp_s") if isinstance(result, WaveResult) else ("velocity_m_s",)
    tested = {key: [getattr(point, key) for point in result.points] for key in keys}
    return {
        key: [result.setup.full_size(end(values), 0.5) for end in (min, max)]
        for key, values in tested.items()
    }

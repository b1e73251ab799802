"""A test's result for the terminal, and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from reeffem.tank.hydro_table import hydro_text
from reeffem.tank.steady import SteadyResult
from reeffem.tank.waves import WaveResult
from reeffem.text import printable


def as_json(result: WaveResult | SteadyResult) -> dict[str, Any]:
    """The whole result."""
    full_size = _full_size(result) if result.setup.scale else None
    return {"format": 1, **asdict(result), "full_size": full_size, "hydro": result.hydro}


def summary(result: WaveResult | SteadyResult) -> str:
    """The findings, what they rest on, and the [hydro] table. In ASCII, for any console."""
    lines = ["SYNTHETIC RECORDS: not measurements", ""] if result.synthetic else []
    lines += _waves(result) if isinstance(result, WaveResult) else _steady(result)
    if result.setup.scale:
        ranges = [f"{key} {a:.3g} to {b:.3g}" for key, (a, b) in _full_size(result).items()]
        lines.append(f"Full size    {', '.join(ranges)} (Froude, 1/{result.setup.scale:g})")
    lines.append(f"Corrections  {'; '.join(result.corrections) or 'none'}")
    if result.unchecked_limits:
        lines.append(f"Not checked  the guide's limits on {', '.join(result.unchecked_limits)}")
    text = "\n".join(map(printable, lines)) + "\n"
    has_table = isinstance(result, SteadyResult) or result.fit
    return f"{text}\n{hydro_text(result)}" if has_table else text


def _waves(result: WaveResult) -> Iterator[str]:
    yield "Waves  Left out       KC   CFmax      CD      CM  Filter Hz (u, F)  Kind       Record"
    for run in result.records:
        yield (
            f"{run.waves:5}{run.left_out:10}{run.kc:9.2f}{run.cfmax:8.3f}{run.morison.cd:8.3f}"
            f"{run.morison.cm:8.3f}{run.velocity_cutoff_hz:11.2f},{run.force_cutoff_hz:6.2f}  "
            f"{'regular' if run.regular else 'irregular':11}{run.file}"
        )
    yield ""
    if fit := result.fit:
        yield (
            f"CFmax        {fit.a:.4g} + {fit.b:.4g} KC^{fit.c:.4g} for KC {fit.kc_range[0]:.3g} "
            f"to {fit.kc_range[1]:.3g}, scatter {fit.scatter:.1%}"
        )
    else:
        yield "CFmax        no curve can be fitted; each record's median is above"
    setup = result.setup
    volume = "" if setup.volume_m3 else " on V = A D (give --volume-m3 for a model's cm)"
    yield f"Morison      CD {result.cd:.4g}, CM {result.cm:.4g}{volume}"
    if lift := result.lift:
        yield (
            f"Lift         CL {lift.cl:.3g} ({lift.cl_on_ua:.3g} on Ua), greatest "
            f"{lift.greatest_cl:.3g}, on {setup.lift_area_m2 or setup.area_m2:g} m2"
        )
    yield f"Water        {setup.density_kg_m3:g} kg/m3"


def _steady(result: SteadyResult) -> Iterator[str]:
    yield "   U m/s       F N         Re     CDS  Record"
    for point in result.points:
        yield (
            f"{point.velocity_m_s:8.3f}{point.force_n:10.4g}{point.reynolds:11,.0f}"
            f"{point.cds:8.3f}  {point.record}"
        )
    yield ""
    if plateau := result.plateau:
        low, high = plateau.reynolds_range
        yield (
            f"CDS          {result.cds:.4g}, level from Re {low:,.0f} to {high:,.0f} "
            f"({plateau.points} runs, scatter {plateau.scatter:.1%})"
        )
    else:
        yield f"CDS          {result.cds:.4g}, with no plateau"
    yield f"Water        {result.setup.density_kg_m3:g} kg/m3, {result.setup.viscosity_m2_s:g} m2/s"


def _full_size(result: WaveResult | SteadyResult) -> dict[str, list[float]]:
    """The least and greatest of the tested speeds and times, as the reef would meet them."""
    keys = ("ua_m_s", "tpp_s") if isinstance(result, WaveResult) else ("velocity_m_s",)
    tested = {key: [getattr(point, key) for point in result.points] for key in keys}
    return {
        key: [result.setup.full_size(end(values), 0.5) for end in (min, max)]
        for key, values in tested.items()
    }

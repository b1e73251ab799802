"""Waves and current, from the site's figures to the velocities at one layer.

Each kind of reef carries the working on from there to the force.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.output.caveats import lower_in_a_milder_sea
from reeffem.output.report.symbols import FLOW
from reeffem.output.report.working import Step, Working
from reeffem.result import Result
from reeffem.result.sea import Flow, Layer
from reeffem.sea.water import approach_slope
from reeffem.standard import fluid
from reeffem.standard.standing import D, S, T
from reeffem.standard.waves import GODA_SLOPES

ForceSteps: TypeAlias = Callable[[Model, Flow, Working], Iterable[Step]]

_WAVE_PROFILE = "π·{H}·cosh(2·π·{z}/{L})/({T}·sinh(2·π·{h}/{L}))"
_CURRENT_PROFILE = "{UR}·({z}/{zR})^(1/7)"
_VELOCITY_RATIO = "(1 − 0.471·tanh(1.46·({Href}/{h})^1.44))·(0.947 + 3.77·{H}/{L})"
_PEAK_TO_PEAK = "min(1, 0.515·(1 + exp(−0.00939·{Href}·{L}²/{h}³)))·{T}/2"


@dataclass(frozen=True)
class FlowPage:
    """A flow, and the names of the checks and cases that it governs.

    Only the first in each sea has `steps`, since the others differ in heading alone.
    """

    flow: Flow
    governs: list[str]
    steps: list[Step]


def flow_pages(result: Result, force_steps: ForceSteps) -> list[FlowPage]:
    """Each different flow that governs stability or a case."""
    governed = _governed_by_flow(result)
    first_in = {(f.depth_m, f.wave_height_m, f.current_m_s): f for f in reversed(governed)}
    worked = {flow: list(_steps(result.model, flow, force_steps)) for flow in first_in.values()}
    return [FlowPage(flow, names, worked.get(flow, [])) for flow, names in governed.items()]


def wave_symbol(model: Model) -> str:
    """What the model's edition of the standard calls the wave's velocity."""
    return "Um" if model.edition == 2015 else "Ua"


def _governed_by_flow(result: Result) -> dict[Flow, list[str]]:
    governed: dict[Flow, list[str]] = {}
    if stability := result.stability:
        for name, flow in stability.flows.items():
            governed.setdefault(flow, []).append(stability.checks[name].rule.title)
        for check, flow in lower_in_a_milder_sea(stability).values():
            governed.setdefault(flow, []).append(check.rule.title)
    for case in result.cases:
        if case.flow:
            governed.setdefault(case.flow, []).append(case.name)
    return governed


def _steps(model: Model, flow: Flow, force_steps: ForceSteps) -> Iterator[Step]:
    """The working of the layer with the greatest force."""
    site, layer = model.site, max(flow.layers, key=lambda each: each.force_kn)
    assert site
    working = Working(FLOW, {}).with_values(_values(model, site, flow, layer))
    velocity_given = site.surf_velocity_m_s is not None
    if flow.reference_height_m and not velocity_given:
        yield from _design_wave(model, working)
    yield working.step("z")
    if velocity_given or not layer.ua_m_s:
        yield working.step(wave_symbol(model))
    else:
        yield _wave_velocity(model, working)
    if model.edition == 2015:
        yield working.step("UR", "√(cos({θ}°) + 1.5)·{U0}", standing=S)
    yield _current(model, working, tide_alone=site.tidal_current and not layer.ua_m_s)
    yield from force_steps(model, flow, working)


def _design_wave(model: Model, working: Working) -> Iterator[Step]:
    yield working.step("L", "{g}·{T}²/(2·π)·tanh(2·π·{h}/{L})", standing=S)
    if model.edition == 2015:
        return
    if math.isclose(working.values["Href"], 1.8 * working.values["H"]):
        yield working.step("Href", "1.8·{H}", "15-2-12", S)
    else:
        yield working.step("i", f"max({{i0}}, {GODA_SLOPES[0]})", standing=D)
        yield working.step("Href", "goda({H0}, {h}, {T}, {i})", "15-2-12", T)
    yield working.step("r", _VELOCITY_RATIO, "15-2-15", S)
    yield working.step("Tpp", _PEAK_TO_PEAK, "15-2-14, 17", S)


def _wave_velocity(model: Model, working: Working) -> Step:
    if model.edition == 2015:
        return working.step("Um", _WAVE_PROFILE, standing=S)
    return working.step("Ua", "{r}·" + _WAVE_PROFILE.replace("{H}", "{Href}"), "15-2-13, 16", S)


def _current(model: Model, working: Working, tide_alone: bool) -> Step:
    if model.edition == 2015:
        return working.step("Uc", _CURRENT_PROFILE, standing=S)
    factor = f"{fluid.TIDAL_FACTOR}·" if tide_alone else ""
    return working.step("Uc", factor + _CURRENT_PROFILE, "15-2-1", S)


def _values(model: Model, site: SiteTable, flow: Flow, layer: Layer) -> dict[str, float | None]:
    bed_slope = math.tan(math.radians(site.slope_deg))
    return {
        "g": model.constants.gravity_m_s2,
        "ρ": model.constants.water_density_t_m3,
        "H": flow.wave_height_m,
        "H0": flow.offshore_wave_height_m,
        "i0": bed_slope if site.approach_slope is None else site.approach_slope,
        "i": approach_slope(site),
        "T": site.wave_period_s or 2 * flow.tpp_s,
        "U0": site.current_m_s,
        "UR": flow.current_m_s,
        "zR": site.current_height_m or flow.depth_m,
        "θ": site.crossing_angle_deg,
        "h": flow.depth_m,
        "L": flow.wavelength_m,
        "Href": flow.reference_height_m,
        "r": flow.velocity_ratio,
        "Tpp": flow.tpp_s,
        "FL": flow.lift_kn,
        "z": layer.z_m,
        "A": layer.area_m2,
        "Ua": layer.ua_m_s,
        "Um": layer.ua_m_s,
        "Uc": layer.uc_m_s,
        "Vm": layer.vm_m_s,
        "ru": layer.ru,
        "KC": layer.kc,
        "CD": layer.cds,
        "CDS": layer.cds,
        "CFmax": layer.cfmax,
        "VM": layer.inertia_volume_m3,
        "Fi": layer.force_kn,
    }

"""Waves and current, from the site's figures to the force on one layer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reeffem.output.report.symbols import FLOW
from reeffem.output.report.working import Step, Working
from reeffem.result import Result
from reeffem.result.sea import Flow, Layer
from reeffem.standard import fluid, hemisphere
from reeffem.standard.standing import D, S, T
from reeffem.text import Text

_PROFILE = "π·{H}·cosh(2·π·{z}/{L})/({T}·sinh(2·π·{h}/{L}))"
_RATIO = "(1 − 0.471·tanh(1.46·({Href}/{h})^1.44))·(0.947 + 3.77·{H}/{L})"
_PEAK_TO_PEAK = "min(1, 0.515·(1 + exp(−0.00939·{Href}·{L}²/{h}³)))·{T}/2"

METHODS = {
    "tested": Text(
        "The peak force comes from coefficients tested on the whole reef, and is shared by area."
    ),
    "estimate": Text(
        "With no tested coefficients, the force is an estimate (D). Eq. 15-2-18 is applied to "
        "each member with the velocity square to it, and the forces are added as vectors. CDS "
        "is that of a long member; CFmax is the larger of a tested cube's curve and the peak of "
        "Morison's equation. KC and the coefficients below are means by area, so they do not "
        "give the force exactly."
    ),
    "morison": Text(
        "By the 2015 edition: the peak of Morison's equation over the wave's phase, with the "
        "significant wave's velocity at the top of each layer."
    ),
    "surf": Text("By the 2015 edition for the surf zone, with the wave velocity that was given."),
    "hemisphere": Text(
        "Morison's peak and the lift use coefficients tested on hemispheres, with the velocity "
        "at the crown. A current adds to them with the steady-flow drag coefficient."
    ),
}


@dataclass(frozen=True)
class FlowPage:
    """A flow and the checks that it governs. The first at each depth has its `steps`."""

    flow: Flow
    uses: list[str]
    steps: list[Step]


def flow_pages(result: Result) -> list[FlowPage]:
    """Each different flow that governs stability or the members."""
    uses: dict[Flow, list[str]] = {}
    if stability := result.stability:
        for name, flow in stability.flows.items():
            uses.setdefault(flow, []).append(stability.checks[name].rule.title)
    for case in result.cases:
        if case.flow:
            uses.setdefault(case.flow, []).append(case.name)
    first = {flow.depth_m: flow for flow in reversed(uses)}
    return [
        FlowPage(flow, names, _steps(result, flow) if first[flow.depth_m] is flow else [])
        for flow, names in uses.items()
    ]


def _steps(result: Result, flow: Flow) -> list[Step]:
    model, site = result.model, result.model.site
    assert site
    layer = max(flow.layers, key=lambda each: each.force_kn)
    working = Working(FLOW, _values(result, flow, layer))
    surf, old = site.surf_velocity_m_s is not None, model.edition == 2015
    steps = list(_wave(working, old)) if flow.reference_height_m and not surf else []
    steps.append(working.step("z"))

    wave, current = "Um" if old else "Ua", "{UR}·({z}/{zR})^(1/7)"
    if surf or not layer.ua_m_s:
        steps.append(working.step(wave))
    elif old:
        steps.append(working.step(wave, _PROFILE, standing=S))
    else:
        profile = "{r}·" + _PROFILE.replace("{H}", "{Href}")
        steps.append(working.step(wave, profile, "15-2-13, 16", S))
    if old:
        current = "√(cos({θ}°) + 1.5)·" + current
    elif site.tidal_current and not layer.ua_m_s:
        current = f"{fluid.TIDAL_FACTOR}·{current}"
    steps.append(working.step("Uc", current, "" if old else "15-2-1", S))
    if flow.method == "hemisphere":
        return [*steps, *_hemisphere(working, f"{{{wave}}}", bool(layer.ua_m_s))]
    return [*steps, *(_force_2015(working, surf) if old else _force_2023(working, flow))]


def _wave(working: Working, old: bool) -> Iterator[Step]:
    values = working.values
    yield working.step("L", "{g}·{T}²/(2·π)·tanh(2·π·{h}/{L})", standing=S)
    if old:
        return
    if math.isclose(values["Href"], 1.8 * values["H"]):
        yield working.step("Href", "1.8·{H}", "15-2-12", S)
    else:
        yield working.step("Href", "goda({H0}, {h}, {T})", "15-2-12", T)
    yield working.step("r", _RATIO, "15-2-15", S)
    yield working.step("Tpp", _PEAK_TO_PEAK, "15-2-14, 17", S)


def _force_2023(working: Working, flow: Flow) -> Iterator[Step]:
    step, values = working.step, working.values
    yield step("Vm", "√({Ua}² + {Uc}² + 2·{Ua}·{Uc}·cos({θ}°))", "15-2-20", S)
    if values["Vm"]:
        yield step("ru", "{Uc}/({Ua} + {Uc})", "15-2-21", S)
    if flow.method == "estimate":
        yield step("Fi", standing=D)
    elif values["ru"] >= 0.9:
        yield step("Fi", "{ρ}·{CDS}·{A}·{Uc}²/2", "15-2-18c", S)
    else:
        yield step("KC", "2·{Vm}·{Tpp}/{D}", standing=S)
        yield step("CFmax", "{a} + {b}·{KC}^{c}")
        if values["ru"] <= 0.1:
            yield step("Fi", "{ρ}·{CFmax}·{A}·{Ua}²/2", "15-2-18a", S)
        else:
            blend = "{ρ}·((1 − √({ru}))·{CFmax} + √({ru})·{CDS})·{A}·{Vm}²/2"
            yield step("Fi", blend, "15-2-18b, 19", S)


def _force_2015(working: Working, surf: bool) -> Iterator[Step]:
    if surf:
        yield working.step("Fi", "{ρ}·{CD}·{A}·({Um}² + {Uc}²)/2", standing=S)
    else:
        inertia = "{ρ}·{VM}·2·π·{Um}/{T}" if working.values["Um"] else "0"
        yield working.step("Fi", "morison({ρ}·{CD}·{A}/2, " + inertia + ", {Um}, {Uc})", standing=S)


def _hemisphere(working: Working, wave: str, waves: bool) -> Iterator[Step]:
    steady = f"{{Uc}}·({{Uc}} + 2·{wave})"
    force = f"{{ρ}}·{hemisphere.STEADY_CD}·{{A}}·{steady}/2"
    lift = f"3.22·{hemisphere.TESTED_KC:g}^(−0.94)·{steady}"
    if waves:
        yield working.step("KC", f"{wave}·{{T}}/{{D}}", standing=S)
        yield working.step("CD", f"max(7.38·{{KC}}^(−1.19), {hemisphere.STEADY_CD})", standing=D)
        force = f"peak({{ρ}}·{{CD}}·{{A}}·{wave}²/2, {{ρ}}·{{VM}}·{wave}·π/{{Tpp}}) + {force}"
        lift = f"3.22·min({{KC}}, {hemisphere.TESTED_KC:g})^(−0.94)·{wave}² + {lift}"
    yield working.step("Fi", force, standing=D)
    yield working.step("FL", f"{{ρ}}·{{A}}·({lift})/2", standing=D)


def _values(result: Result, flow: Flow, layer: Layer) -> dict[str, float]:
    model, site, hydro = result.model, result.model.site, result.model.hydro
    assert site
    values = {
        "g": model.constants.gravity_m_s2,
        "ρ": model.constants.water_density_t_m3,
        "H": site.wave_height_m,
        "H0": site.offshore_wave_height_m,
        "T": site.wave_period_s or 2 * flow.tpp_s,
        "UR": site.current_m_s,
        "zR": site.current_height_m or flow.depth_m,
        "θ": site.crossing_angle_deg,
        "D": hydro.width_m if hydro else model.geometry.diameter_m,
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
    values |= hydro.cfmax.model_dump() if hydro and hydro.cfmax else {}
    return {name: value for name, value in values.items() if value is not None}

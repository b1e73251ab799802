"""The fluid force on one layer of a frame, worked from its velocities."""

from collections.abc import Iterator

from reeffem.model.schema import Model
from reeffem.output.report.working import Step, Working
from reeffem.result.sea import Flow
from reeffem.standard.standing import D, S
from reeffem.text import Text, joined

_METHODS = {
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
}

_STACK = Text(
    "In a stack each tier takes the flow at its own height. The layers listed are those of one "
    "tier and all above it, with z from the bed."
)
_LIFT = Text(
    "Lift is ρ·V²/2 times the lift coefficient and its area, with V the combined velocity at the "
    "top of each unit. It is taken to act together with the peak force (D)."
)

# Eq. 15-2-18 takes the wave alone, a blend, or the current alone, by the current's share ru.
_WAVE_ALONE, _CURRENT_ALONE = 0.1, 0.9


def method(model: Model, flow: Flow) -> Text:
    """How the force was found, in words."""
    stacked = bool(model.site and (model.site.tiers or 1) > 1)
    return joined([_METHODS[flow.method], *[_STACK] * stacked, *[_LIFT] * bool(flow.lift_kn)])


def steps(model: Model, flow: Flow, working: Working) -> Iterator[Step]:
    """By the model's edition of the standard, with any coefficients tested on the reef."""
    if hydro := model.hydro:
        curve = hydro.cfmax.model_dump() if hydro.cfmax else {}
        working = working.with_values({"D": hydro.width_m, **curve})
    if model.edition == 2015:
        yield _by_2015_edition(flow, working)
    else:
        yield from _by_2023_edition(flow, working)


def _by_2023_edition(flow: Flow, working: Working) -> Iterator[Step]:
    step, values = working.step, working.values
    yield step("Vm", "√({Ua}² + {Uc}² + 2·{Ua}·{Uc}·cos({θ}°))", "15-2-20", S)
    if values["Vm"]:
        yield step("ru", "{Uc}/({Ua} + {Uc})", "15-2-21", S)
    if flow.method == "estimate":
        yield step("Fi", standing=D)
    elif values["ru"] >= _CURRENT_ALONE:
        yield step("Fi", "{ρ}·{CDS}·{A}·{Uc}²/2", "15-2-18c", S)
    else:
        yield step("KC", "2·{Vm}·{Tpp}/{D}", standing=S)
        yield step("CFmax", "{a} + {b}·{KC}^{c}")
        if values["ru"] <= _WAVE_ALONE:
            yield step("Fi", "{ρ}·{CFmax}·{A}·{Ua}²/2", "15-2-18a", S)
        else:
            blend = "{ρ}·((1 − √({ru}))·{CFmax} + √({ru})·{CDS})·{A}·{Vm}²/2"
            yield step("Fi", blend, "15-2-18b, 19", S)


def _by_2015_edition(flow: Flow, working: Working) -> Step:
    if flow.method == "surf":
        return working.step("Fi", "{ρ}·{CD}·{A}·({Um}² + {Uc}²)/2", standing=S)
    inertia = "{ρ}·{VM}·2·π·{Um}/{T}" if working.values["Um"] else "0"
    return working.step("Fi", "morison({ρ}·{CD}·{A}/2, " + inertia + ", {Um}, {Uc})", standing=S)

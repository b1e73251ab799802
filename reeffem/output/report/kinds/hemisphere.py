"""The report of a solid hemisphere."""

import math
from collections.abc import Iterator

import numpy as np
from markupsafe import Markup

from reeffem.model.schema import Model
from reeffem.output.report import chapters
from reeffem.output.report.contents import Contents, Cover
from reeffem.output.report.drawing.camera import PITCH
from reeffem.output.report.drawing.svg import Sheet
from reeffem.output.report.flow import flow_pages, wave_symbol
from reeffem.output.report.numbers import number
from reeffem.output.report.summary import summary_rows
from reeffem.output.report.working import Step, Working
from reeffem.output.scene import UNCHECKED
from reeffem.result import Result
from reeffem.result.sea import Flow
from reeffem.standard.hemisphere import STEADY_CD, TESTED_KC
from reeffem.standard.standing import D, S
from reeffem.text import Language, Text

_METHOD = Text("The reef is a rigid body. Only its sliding and overturning are checked.")
_FORCE_METHOD = Text(
    "Morison's peak and the lift use coefficients tested on hemispheres, with the velocity "
    "at the crown. A current adds to them with the steady-flow drag coefficient."
)


def contents(result: Result, lang: Language) -> Contents:
    """The force on it, and its stability."""
    return Contents(
        Cover(_picture(_diameter_m(result.model)), summary_rows(result)),
        [
            chapters.basis(_METHOD),
            chapters.conditions(result, lang),
            chapters.quantities(),
            chapters.fluid_force(result, _FORCE_METHOD, flow_pages(result, _force_steps)),
            chapters.stability(result),
        ],
    )


def _diameter_m(model: Model) -> float:
    assert model.geometry.diameter_m
    return model.geometry.diameter_m


def _picture(diameter_m: float) -> Markup:
    """A dome on the bed, with its diameter dimensioned below."""
    sheet, angles = Sheet(400, 250), np.linspace(0, math.pi, 49)
    semicircle = np.column_stack([np.cos(angles), np.sin(angles)])
    crown, near_rim = semicircle * (1, -1), semicircle[::-1] * (1, math.sin(PITCH))
    sheet.area([[(70, 110), (390, 110), (330, 205), (10, 205)]], "bed")
    sheet.area([((200, 155) + 110 * np.vstack([crown, near_rim])).tolist()], "face", fill=UNCHECKED)
    sheet.arrows([[(200, 225), (90, 225)], [(200, 225), (310, 225)]], "dimension")
    sheet.text((200, 236), f"D = {number(diameter_m)} m")
    return sheet.markup()


def _force_steps(model: Model, flow: Flow, working: Working) -> Iterator[Step]:
    """The force and lift of the current, and of the wave too where there is one."""
    step = working.with_values({"D": _diameter_m(model)}).step
    wave = "{" + wave_symbol(model) + "}"
    current_term = "{Uc}·({Uc} + 2·" + wave + ")"
    force = f"{{ρ}}·{STEADY_CD}·{{A}}·{current_term}/2"
    lift = f"3.22·{TESTED_KC:g}^(−0.94)·{current_term}"
    if working.values[wave_symbol(model)]:
        yield step("KC", wave + "·{T}/{D}", standing=S)
        yield step("CD", f"max(7.38·{{KC}}^(−1.19), {STEADY_CD})", standing=D)
        force = f"peak({{ρ}}·{{CD}}·{{A}}·{wave}²/2, {{ρ}}·{{VM}}·{wave}·π/{{Tpp}}) + {force}"
        lift = f"3.22·min({{KC}}, {TESTED_KC:g})^(−0.94)·{wave}² + {lift}"
    yield step("Fi", force, standing=D)
    yield step("FL", "{ρ}·{A}·(" + lift + ")/2", standing=D)

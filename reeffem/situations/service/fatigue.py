"""Miner's sum for the steel members, with no endurance limit."""

from dataclasses import replace

import numpy as np

from reeffem.checks.envelope import envelope
from reeffem.checks.steel import COMBINED, SteelRules
from reeffem.errors import InputError
from reeffem.frame.basis import solve
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import require_supported
from reeffem.model.schema.site import FatigueTable
from reeffem.result.check import Check, Rule
from reeffem.result.sea import Fatigue
from reeffem.sea.water import regular_wave
from reeffem.sections.materials import Steel
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.design_sea import DesignSea
from reeffem.standard.standing import D
from reeffem.text import Text

# Its "ratio" is the peak normal stress over the table's allowable one.
_NORMAL_STRESS = replace(COMBINED, demand="σ", limit="σa")


def fatigue(calculation: Calculation, sea: DesignSea, table: FatigueTable) -> Fatigue | None:
    """Each wave swings the end-of-life section through twice its peak stress, at its worst heading.

    None where no steel is left to check, which the service case has already failed or marked.
    """
    old = calculation.corroded_reef
    if not any(isinstance(section.material, Steel) for section in old.sections):
        raise InputError(
            Text("covers steel members, and this reef has none"),
            Text("Remove the table."),
            "fatigue",
        )
    groups = []
    for section, elements in old.groups:
        if (
            isinstance(section.material, Steel)
            and section.shape.sizes
            and not section.rusted_through
        ):
            rules = SteelRules(section, section.material, 1.0, old.spans, elements)
            rules.rules, rules.advice = (_NORMAL_STRESS,), ()
            groups.append((rules, elements, section.material.table.normal_mpa))
    if not groups:
        return None
    frame, site = build_frame(old), sea.site
    feet = np.zeros((len(old.skeleton.xyz), 6), dtype=bool)
    feet[calculation.footing.feet, :3] = True
    require_supported(frame, feet, "fatigue")

    ranges = np.zeros((len(table.sea_states), len(old.skeleton.length)))
    for index, waves in enumerate(table.sea_states):
        field = f"fatigue.sea_states[{index}]"
        water = regular_wave(
            calculation.model,
            site.depth_m + site.low_tide_m,
            waves.wave_height_m,
            waves.wave_period_s,
            field,
        )
        loads = sea.exposed.load(water).loads
        basis, each_alone = solve(frame, feet, np.zeros_like(feet), loads), np.eye(len(loads.line))
        basis.require_idle(each_alone)
        for rules, elements, allowable in groups:
            found = envelope(rules, elements, basis, each_alone, [slice(0, len(each_alone))], True)
            ranges[index, elements] = 2 * table.stress_concentration * allowable * found.ratio[0, 0]
    cycles = (
        np.array([waves.cycles_per_year for waves in table.sea_states]) * site.design_life_years
    )
    damage = cycles @ ranges**table.sn_exponent / table.sn_constant
    worst = int(damage.argmax())

    values = {"D": float(damage[worst]), "Da": 1.0, "a": table.sn_exponent, "K": table.sn_constant}
    terms = []
    for number, (count, stress) in enumerate(
        zip(cycles.tolist(), ranges[:, worst].tolist(), strict=True), 1
    ):
        values |= {f"n{number}": count, f"Δσ{number}": stress}
        terms.append(f"{{n{number}}}·{{Δσ{number}}}^{{a}}")
    rule = Rule(
        "fatigue",
        Text("Fatigue damage"),
        "D",
        "Da",
        "",
        (f"{{D}} = ({' + '.join(terms)})/{{K}}",),
        Text("Miner's rule"),
        D,
    )
    [member] = old.skeleton.ids(np.array([worst]))
    return Fatigue(member, Check(rule, values, values["D"]), tuple(ranges[:, worst].tolist()))

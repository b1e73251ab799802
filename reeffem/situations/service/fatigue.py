"""Miner's sum for the steel members, with no endurance limit."""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.envelope import ElementGroup, envelope
from reeffem.checks.steel import SteelRules
from reeffem.checks.steel_rules import COMBINED
from reeffem.errors import InputError
from reeffem.frame.basis import Loads, solve
from reeffem.frame.elements import build_frame
from reeffem.frame.kinematics import require_supported
from reeffem.frame.state import LoadStates
from reeffem.model.schema.site import FatigueTable
from reeffem.reef.reef import Reef
from reeffem.result.check import Check, Rule
from reeffem.result.sea import Fatigue
from reeffem.sea.water import regular_wave
from reeffem.sections.materials import Steel
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.design_sea import DesignSea
from reeffem.situations.service.stack import on_bottom_unit
from reeffem.standard.standing import D
from reeffem.text import Text

# Its "ratio" is the peak normal stress itself, as `ta` is 1.
_NORMAL_STRESS = replace(COMBINED, demand="σ", limit="ta")


def fatigue(calculation: Calculation, design: DesignSea, table: FatigueTable) -> Fatigue | None:
    """Each wave swings the end-of-life section through twice its peak stress, at its worst heading.

    None where no steel is left to check, which the service case has already failed or marked.
    """
    old = calculation.corroded_reef
    if not old.has_steel:
        problem = Text("covers steel members, and this reef has none")
        raise InputError(problem, Text("Remove the table."), "fatigue")
    if not (steel := _steel_left(old)):
        return None
    peaks = [_peak_stresses(old, steel, design, loads) for loads in _wave_loads(design, table)]
    ranges = 2 * table.stress_concentration * np.array(peaks)
    per_year = np.array([waves.cycles_per_year for waves in table.sea_states])
    cycles = per_year * design.site.design_life_years
    damage = cycles @ ranges**table.sn_exponent / table.sn_constant
    worst = int(damage.argmax())
    [member], at_worst = old.skeleton.ids(np.array([worst])), ranges[:, worst].tolist()
    check = _miners_sum(table, float(damage[worst]), cycles.tolist(), at_worst)
    return Fatigue(member, check, tuple(at_worst))


def _steel_left(old: Reef) -> list[ElementGroup]:
    steel = []
    for section, elements in old.groups:
        if (
            isinstance(section.material, Steel)
            and section.shape.sizes
            and not section.rusted_through
        ):
            rules = SteelRules(old, section, elements, 1.0)
            rules.rules, rules.advice = (_NORMAL_STRESS,), ()
            steel.append(ElementGroup(rules, elements))
    return steel


def _wave_loads(design: DesignSea, table: FatigueTable) -> list[Loads]:
    """For each sea state, every heading on the top unit and on the bottom one of a stack."""
    exposed, depth, found = design.exposed, design.site.depth_m + design.site.low_tide_m, []
    for index, waves in enumerate(table.sea_states):
        field = f"fatigue.sea_states[{index}]"
        water = regular_wave(
            exposed.reef.model, depth, waves.wave_height_m, waves.wave_period_s, field
        )
        tiers = [exposed.load(water, tier) for tier in range(exposed.tiers)]
        bottom = [on_bottom_unit(exposed, tiers)] if len(tiers) > 1 else []
        found.append(Loads.joined(tiers[-1].loads, *bottom))
    return found


def _peak_stresses(old: Reef, steel: list[ElementGroup], design: DesignSea, loads: Loads) -> Floats:
    """Each element's greatest under those load cases, with the feet held."""
    frame, feet = build_frame(old), np.zeros((len(old.skeleton.xyz), 6), dtype=bool)
    feet[design.exposed.footing.feet, :3] = True
    require_supported(frame, feet, "fatigue")
    states = LoadStates(solve(frame, feet, np.zeros_like(feet), loads), np.eye(len(loads.line)))
    states.basis.require_idle(states.combinations)
    peaks = np.zeros(len(old.skeleton.length))
    for checked in steel:
        peaks[checked.elements] = envelope(checked, states, every_member=True).ratio[0, 0]
    return peaks


def _miners_sum(
    table: FatigueTable, damage: float, cycles: list[float], ranges: list[float]
) -> Check:
    values = {"D": damage, "Da": 1.0, "a": table.sn_exponent, "K": table.sn_constant}
    terms = []
    for number, (count, stress) in enumerate(zip(cycles, ranges, strict=True), 1):
        values |= {f"n{number}": count, f"Δσ{number}": stress}
        terms.append(f"{{n{number}}}·{{Δσ{number}}}^{{a}}")
    step = f"{{D}} = ({' + '.join(terms)})/{{K}}"
    rule = Rule("fatigue", Text("Fatigue damage"), "D", "Da", "", (step,), Text("Miner's rule"), D)
    return Check(rule, values, damage)

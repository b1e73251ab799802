"""In service: what is left of the members, standing on their feet in the design sea."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reeffem.checks.assessment import Assessment
from reeffem.checks.pressure import overpressed
from reeffem.checks.rules import Factors
from reeffem.checks.stability import slope_under
from reeffem.frame.state import LoadStates
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.sections.materials import Steel
from reeffem.situations.calculation import Calculation
from reeffem.situations.records import case_result
from reeffem.situations.service.on_feet import OnFeet, ServiceLoads
from reeffem.text import Text

SERVICE = Text("service")

# The flow's share of the allowable stress from which the standard's fatigue check is called for.
FATIGUE_SHARE = 0.5

_STEEP_DEG = 5
_TIPPING = Text(
    "In service the load falls outside the feet. Members are checked as the reef starts to tip."
)
_HINGED_FEET = Text(
    "in service the load falls outside the feet's centres, and hinges cannot carry that moment"
)


def members_in_service(calculation: Calculation, service: ServiceLoads) -> CaseResult:
    """The envelope over every heading and tide, on level ground or on the bed's slope.

    Both are checked. The second is shown if it governs and is steep, or if only it fails.
    """
    old, site = calculation.corroded_reef, service.design.site
    slope = slope_under(site)
    on_feet = OnFeet.under(service, old, slope)
    doubts = dict.fromkeys(old.sections, _HINGED_FEET) if on_feet.hinged else {}
    doubts |= overpressed(old, calculation.footing, site)
    assessment = calculation.assess(old, on_feet.states, Factors.in_service(old.model), doubts)

    def record(case: int, slope_deg: float) -> CaseResult:
        worst = assessment.governing_state(case)
        found = case_result(SERVICE, "service", assessment, case, on_feet.state(worst))
        return replace(found, flow=service.flow(worst % len(service.states)), slope_deg=slope_deg)

    level = record(0, 0.0)
    on_slope = record(1, slope) if slope else level
    calculation.warn(_warnings(old, on_feet))
    if site.wave_height_m and not (calculation.model.fatigue or assessment.rusted_through()):
        calculation.doubt(_fatigue_doubts(old, on_feet))
    governs = slope > _STEEP_DEG and on_slope.utilisation > level.utilisation
    return on_slope if governs or (level.passes and not on_slope.passes) else level


def _warnings(old: Reef, on_feet: OnFeet) -> Iterator[Text]:
    if on_feet.tips:
        yield _TIPPING
    if gone := [elements for section, elements in old.groups if section.rusted_through]:
        yield Text("Corrosion rusts through these members within the design life: {names}.").format(
            names=old.skeleton.listed(gone)
        )


def _fatigue_doubts(old: Reef, on_feet: OnFeet) -> Iterator[Text]:
    """The standard asks it of steel. Concrete is held to its long-term stresses in any case."""
    steel = [isinstance(section.material, Steel) for section in old.sections]
    if not any(steel):
        return
    states = on_feet.states
    flow_alone = LoadStates(
        states.basis, states.combinations[states.cases[0]] - on_feet.still_water
    )
    assessment = Assessment(old, flow_alone, Factors.in_service(old.model), every_member=False)
    if (share := float(np.max(assessment.by_section()[steel]))) > FATIGUE_SHARE:
        yield Text(
            "The flow alone uses {share:.0%} of the allowable stress, so the standard asks for a "
            "check of fatigue. Add [fatigue]."
        ).format(share=share)

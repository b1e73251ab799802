"""In service: what is left of the reef, standing on its feet in the design sea."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.assessment import Assessment
from reeffem.checks.pressure import overpressed
from reeffem.checks.rules import Factors
from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, FreeBody, hanging_down, touching
from reeffem.frame.feet import stand
from reeffem.frame.state import LoadStates, State
from reeffem.reef.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.situations.calculation import Calculation
from reeffem.situations.records import case_result
from reeffem.situations.service.design_sea import DesignSea
from reeffem.text import Text

SERVICE = Text("service")
FATIGUE_SHARE = 0.5

_WEIGHT_CASE = 6
_TIPPING = Text(
    "In service the load falls outside the feet. Members are checked as the reef starts to tip."
)
_HINGED_FEET = Text(
    "in service the load falls outside the feet's centres, and hinges cannot carry that moment"
)


@dataclass(frozen=True, eq=False)
class OnFeet:
    """The storm's states on one reef, and after them still water. `reactions` are on the feet."""

    body: FreeBody
    combinations: Floats
    reactions: Floats
    tips: bool
    hinged: bool

    @classmethod
    def in_sea(cls, calculation: Calculation, sea: DesignSea, reef: Reef) -> "OnFeet":
        """Submerged weight with each heading's flow."""
        feet, count = calculation.footing.feet, len(sea.names)
        loads = Loads.joined(hanging_down(reef.weights_in(reef.water_unit_weight)), sea.loads)

        def applied(body: FreeBody) -> Floats:
            states = np.eye(count + 1, len(body.resultants), _WEIGHT_CASE + 1)
            states[-1], states[:, _WEIGHT_CASE] = 0, 1
            return states

        def combinations(body: FreeBody, reactions: Floats) -> Floats:
            pairs = zip(reactions, applied(body), strict=True)
            return np.array([body.combination(feet, *pair) for pair in pairs])

        body = FreeBody(reef, touching(feet, np.ones(3)), loads)
        stances = [
            stand(body, feet, calculation.footing.footprint, state) for state in applied(body)
        ]
        reactions, hinged = np.array([stance.reactions for stance in stances]), False
        if reactions[:, :, 3:].any():
            turned = FreeBody(reef, touching(feet, np.ones(6)), loads)
            hinged = bool(turned.basis.idle_at_work(combinations(turned, reactions)).any())
            body = body if hinged else turned
            reactions[:, :, 3:] *= not hinged
        tips = any(stance.tips for stance in stances)
        return cls(body, combinations(body, reactions), reactions, tips, hinged)

    def utilisation(self, reef: Reef, combinations: Floats) -> float:
        """The greatest ratio under those states, with no records kept."""
        factors = Factors.in_service(reef.model)
        found = Assessment(
            reef, LoadStates(self.body.basis, combinations), factors, every_member=False
        )
        return float(found.by_state.max())


def members_in_service(calculation: Calculation, sea: DesignSea) -> CaseResult:
    """The envelope over every heading and tide."""
    old = calculation.corroded_reef
    on_feet, feet = OnFeet.in_sea(calculation, sea, old), calculation.footing.feet
    basis, stormy = on_feet.body.basis, on_feet.combinations[:-1]
    factors = Factors.in_service(calculation.model)
    doubts = dict.fromkeys(old.sections, _HINGED_FEET) if on_feet.hinged else {}
    doubts |= overpressed(old, calculation.footing, sea.site)
    assessment = calculation.assess(old, LoadStates(basis, stormy, sea.names), factors, doubts)
    worst = assessment.governing_state(0)
    reactions = on_feet.reactions[worst] + 0.0
    state = State(
        basis, stormy[worst], UP, feet, reactions, feet[reactions[:, 2] > 0], gripped=True
    )
    case = replace(case_result(SERVICE, "service", assessment, 0, state), flow=sea.flow(worst))
    calculation.warn(_warnings(calculation, sea, old, on_feet, case.utilisation))
    return case


def _warnings(
    calculation: Calculation, sea: DesignSea, old: Reef, on_feet: OnFeet, utilisation: float
) -> Iterator[Text]:
    if on_feet.tips:
        yield _TIPPING
    if gone := [elements for section, elements in old.groups if section.rusted_through]:
        names = old.skeleton.listed(gone)
        yield Text("Corrosion rusts through these members within the design life: {names}.").format(
            names=names
        )
    elif (
        sea.site.wave_height_m and not calculation.model.fatigue and utilisation > FATIGUE_SHARE / 2
    ):
        share = on_feet.utilisation(old, on_feet.combinations[:-1] - on_feet.combinations[-1])
        if share > FATIGUE_SHARE:
            yield Text(
                "The flow alone uses {share:.0%} of the allowable stress: check fatigue (see "
                "[fatigue] for steel)."
            ).format(share=share)

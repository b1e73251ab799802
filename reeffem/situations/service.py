"""In service: what is left of the reef, standing on its feet in the design storm."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.assessment import Assessment
from reeffem.checks.pressure import overpressed
from reeffem.checks.rules import Factors
from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, FreeBody, hanging_down, touching
from reeffem.frame.standing import stand
from reeffem.frame.state import State
from reeffem.model.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.situations.job import Job
from reeffem.situations.storm import Storm
from reeffem.text import Text

SERVICE = Text("service", "設置後")
FATIGUE_SHARE = 0.5

_WEIGHT_CASE = 6
_TIPPING = Text(
    "In service the load falls outside the feet. Members are checked as the reef starts to tip.",
    "設置後の合力が接地面の外に出ます。部材は傾き始めた状態で照査しました。",
)
_HINGED_FEET = Text(
    "in service the load falls outside the feet's centres, and hinges cannot carry that moment",
    "設置後の合力が支点の外に出ますが、ピン接合の支点はそのモーメントを伝えられません",
)


@dataclass(frozen=True, eq=False)
class Standing:
    """The storm's states on one reef, and after them still water. `reactions` are on the feet."""

    body: FreeBody
    weights: Floats
    reactions: Floats
    tips: bool
    hinged: bool

    @classmethod
    def in_storm(cls, job: Job, storm: Storm, reef: Reef) -> "Standing":
        """Submerged weight with each heading's flow."""
        feet, count = job.footing.feet, len(storm.names)
        loads = Loads.joined(hanging_down(reef.weights_in(reef.water_unit_weight)), storm.loads)

        def applied(body: FreeBody) -> Floats:
            states = np.eye(count + 1, len(body.resultants), _WEIGHT_CASE + 1)
            states[-1], states[:, _WEIGHT_CASE] = 0, 1
            return states

        def weights(body: FreeBody, reactions: Floats) -> Floats:
            pairs = zip(reactions, applied(body), strict=True)
            return np.array([body.weights(feet, *pair) for pair in pairs])

        body = FreeBody(reef, touching(feet, np.ones(3)), loads)
        stances = [stand(body, feet, job.footing.footprint, state) for state in applied(body)]
        reactions, hinged = np.array([stance.reactions for stance in stances]), False
        if reactions[:, :, 3:].any():
            turned = FreeBody(reef, touching(feet, np.ones(6)), loads)
            hinged = bool(turned.basis.idle_at_work(weights(turned, reactions)).any())
            body = body if hinged else turned
            reactions[:, :, 3:] *= not hinged
        tips = any(stance.tips for stance in stances)
        return cls(body, weights(body, reactions), reactions, tips, hinged)

    def utilisation(self, reef: Reef, weights: Floats) -> float:
        """The greatest ratio under those states, with no records kept."""
        every, factors = [slice(0, len(weights))], Factors.in_service(reef.model)
        found = Assessment(reef, self.body.basis, weights, (), every, factors, every_member=False)
        return float(found.by_state.max())


def service(job: Job, storm: Storm, old: Reef) -> CaseResult:
    """The envelope over every heading and tide."""
    standing, feet = Standing.in_storm(job, storm, old), job.footing.feet
    basis, stormy = standing.body.basis, standing.weights[:-1]
    factors = Factors.in_service(job.model)
    doubts = dict.fromkeys(old.sections, _HINGED_FEET) if standing.hinged else {}
    doubts |= overpressed(old, job.footing, storm.site)
    assessment = job.assess(old, basis, stormy, storm.names, [len(stormy)], factors, doubts)
    worst = assessment.governing_state(0)
    reactions = standing.reactions[worst] + 0.0
    state = State(
        basis, stormy[worst], UP, feet, reactions, feet[reactions[:, 2] > 0], gripped=True
    )
    case = replace(job.case(SERVICE, "service", assessment, 0, state), flow=storm.flow(worst))
    job.warn(_warnings(job, storm, old, standing, case.utilisation))
    return case


def _warnings(
    job: Job, storm: Storm, old: Reef, standing: Standing, utilisation: float
) -> Iterator[Text]:
    if standing.tips:
        yield _TIPPING
    if gone := [elements for section, elements in old.groups if section.rusted_through]:
        names = old.skeleton.listed(gone)
        yield Text(
            f"Corrosion rusts through these members within the design life: {names}.",
            f"設計供用期間内に腐食で板厚がなくなる部材があります: {names}",
        )
    elif storm.site.wave_height_m and not job.model.fatigue and utilisation > FATIGUE_SHARE / 2:
        share = standing.utilisation(old, standing.weights[:-1] - standing.weights[-1])
        if share > FATIGUE_SHARE:
            yield Text(
                f"The flow alone uses {share:.0%} of the allowable stress: "
                "check fatigue (see [fatigue] for steel).",
                f"流体力だけで許容応力度の {share:.0%} に達します。"
                "疲労を検討してください（鋼材は [fatigue]）。",
            )

"""In service: what is left of the reef, standing on its feet in the design storm."""

from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Factors
from reeffem.frame.basis import Loads
from reeffem.frame.body import UP, FreeBody, hanging_down, touching
from reeffem.frame.standing import stand
from reeffem.frame.state import State
from reeffem.model.quantities import frame_weights
from reeffem.model.reef import Reef
from reeffem.result.case import CaseResult
from reeffem.situations.job import Job, forces_only
from reeffem.situations.storm import Storm
from reeffem.text import Text

SERVICE = Text("service", "設置後")
FATIGUE_SHARE = 0.5

_WEIGHT_CASE = 6
_OFF_ITS_FEET = Text(
    "In service the load falls outside the feet's centre lines. "
    "Members are checked as the reef starts to tip.",
    "設置後の合力が支点（部材軸線）の外に出ます。部材は傾き始めた状態で照査しました。",
)


@dataclass(frozen=True, eq=False)
class Standing:
    """The storm's states on one reef, and after them still water. `forces` are under the feet."""

    body: FreeBody
    weights: Floats
    forces: Floats
    tips: bool

    @classmethod
    def in_storm(cls, job: Job, storm: Storm, reef: Reef) -> "Standing":
        """Submerged weight with each heading's flow."""
        feet, count = job.footing.feet, len(storm.names)
        loads = Loads.joined(hanging_down(frame_weights(reef, submerged=True)), storm.loads)
        body = FreeBody(reef, touching(feet, np.ones(3)), loads)
        applied = np.zeros((count + 1, len(body.resultants)))
        applied[:, _WEIGHT_CASE] = 1
        applied[np.arange(count), _WEIGHT_CASE + 1 + np.arange(count)] = 1
        forces, tipping = zip(*(stand(body, feet, state) for state in applied), strict=True)
        weights = [body.weights(feet, *each) for each in zip(forces, applied, strict=True)]
        return cls(body, np.array(weights), np.array(forces), any(tipping))

    def utilisation(self, reef: Reef, weights: Floats) -> float:
        """The greatest ratio under those states, with no records kept."""
        every = [slice(0, len(weights))]
        found = Assessment(
            reef, self.body.basis, weights, (), every, Factors.in_service(reef.model), False
        )
        return float(found.by_state.max())


def service(job: Job, storm: Storm, old: Reef) -> CaseResult:
    """The envelope over every heading and tide."""
    standing, feet = Standing.in_storm(job, storm, old), job.footing.feet
    basis, stormy = standing.body.basis, standing.weights[:-1]
    assessment = job.assess(
        old, basis, stormy, storm.names, [len(stormy)], Factors.in_service(job.model)
    )
    worst = assessment.governing_state(0)
    forces = standing.forces[worst]
    state = State(
        basis, stormy[worst], UP, feet, forces_only(forces), feet[forces[:, 2] > 0], gripped=True
    )
    case = replace(job.case(SERVICE, "service", assessment, 0, state), flow=storm.flow(worst))

    job.warn([_OFF_ITS_FEET] if standing.tips else [])
    gone = [elements for section, elements in old.groups if section.rusted_through]
    if gone:
        names = old.skeleton.listed(gone)
        job.warn(
            [
                Text(
                    f"Corrosion rusts through these members within the design life: {names}.",
                    f"設計供用期間内に腐食で板厚がなくなる部材があります: {names}",
                )
            ]
        )
    elif (
        storm.site.wave_height_m and not job.model.fatigue and case.utilisation > FATIGUE_SHARE / 2
    ):
        share = standing.utilisation(old, stormy - standing.weights[-1])
        if share > FATIGUE_SHARE:
            job.warn(
                [
                    Text(
                        f"The flow alone uses {share:.0%} of the allowable stress: "
                        "check fatigue (see [fatigue] for steel).",
                        f"流体力だけで許容応力度の {share:.0%} に達します。"
                        "疲労を検討してください（鋼材は [fatigue]）。",
                    )
                ]
            )
    return case

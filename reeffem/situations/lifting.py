"""Hanging from the crane in air: on every sling, and with some of them slack."""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.rules import Factors
from reeffem.errors import InputError
from reeffem.frame.body import UP, FreeBody, free_body, touching
from reeffem.frame.buckling.restraints import Restraints
from reeffem.frame.slings import Slings
from reeffem.frame.state import LoadStates, State, forces_only
from reeffem.limits import TOLERANCE_M
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.records import case_result
from reeffem.text import Text

ALL_SLINGS = Text("lifting")
TWO_SLINGS = Text("lifting on two slings")
SLACK_SLING = Text("lifting with a slack sling")

_TOP_HEAVY = Text(
    "The centroid stands so far above the lifting points that the reef may capsize under a "
    "spreader frame. Lift it from higher up."
)


def check(calculation: Calculation) -> Outcome:
    """The concrete has its strength on the day."""
    table = calculation.model.lifting
    assert table
    reef = calculation.reef.at_early_strength(table.fck_mpa)
    points = reef.skeleton.nodes(table.points, "lifting.points")
    labels = [reef.skeleton.node_names[point] for point in points.tolist()]
    body = free_body(reef, touching(points, np.ones(3)))
    slings = Slings.rigged(points, body.offsets[points], UP, table.sling_angle_deg)

    cases = {ALL_SLINGS: {Text("all slings"): _on_every_sling(body, slings)}}
    if _may_capsize(slings):
        calculation.doubt([_TOP_HEAVY])
    if table.two_slings and (slack := _with_slings_slack(slings, labels)):
        cases[TWO_SLINGS if len(points) == 4 else SLACK_SLING] = slack
    shares = {name: each for states in cases.values() for name, each in states.items()}
    tensions = table.dynamic_factor * reef.weights.total * np.array(list(shares.values()))
    pulls = tensions[:, :, None] * slings.directions
    states = LoadStates(
        body.basis,
        np.array([body.combination(points, each) for each in pulls]),
        list(shares),
        [Restraints(body.masses, UP, points[:0], slings, each) for each in tensions],
        [len(each) for each in cases.values()],
    )
    assessment = calculation.assess(reef, states, Factors.short_term(calculation.model))

    records = []
    for case, name in enumerate(cases):
        worst = assessment.governing_state(case)
        reactions = forces_only(pulls[worst])
        state = State(body.basis, states.combinations[worst], UP, points, reactions, points[:0])
        slings_kn = dict(zip(labels, tensions[worst].tolist(), strict=True))
        records.append(
            replace(case_result(name, "lifting", assessment, case, state), slings_kn=slings_kn)
        )
    return Outcome(tuple(records))


def _on_every_sling(body: FreeBody, slings: Slings) -> Floats:
    tensions = slings.tensions()
    if tensions is None or _rolls_over(slings):
        x, y, z = body.centroid.tolist()
        raise InputError(
            Text(
                "these points cannot balance the reef under a hook over its centroid "
                "({x:.3f}, {y:.3f}, {z:.3f})"
            ).format(x=x, y=y, z=z),
            Text("Choose lifting points that surround the centroid in plan, high on the reef."),
            "lifting.points",
        )
    return tensions


def _with_slings_slack(slings: Slings, labels: list[str]) -> dict[Text, Floats]:
    """Tensions under a unit weight, on each diagonal of four slings and with each sling slack.

    A sling that the others cannot do without never goes slack, so it gives no state.
    """
    count, every = len(labels), np.arange(len(labels))
    trials = {}
    for pair in _diagonals(slings.offsets) if count == 4 else ():
        names = "–".join(labels[index] for index in pair)
        trials[Text("slings {names}").format(names=names)] = np.isin(every, pair)
    for index, label in enumerate(labels) if count >= 4 else ():
        trials[Text("sling {name} slack").format(name=label)] = every != index
    states: dict[Text, Floats] = {}
    for name, taut in trials.items():
        tensions = slings.tensions(taut)
        if tensions is not None and not any(
            np.allclose(tensions, each) for each in states.values()
        ):
            states[name] = tensions
    return states


def _diagonals(offsets: Floats) -> list[list[int]]:
    """Opposite points, in whatever order the user listed the four."""
    order = np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0])).tolist()
    return sorted([sorted(order[::2]), sorted(order[1::2])])


def _may_capsize(slings: Slings) -> bool:
    """A spreader frame itself hangs from slings, and the reef is only as steady as they make it."""
    under_a_spreader = bool(np.isinf(slings.lengths).all())
    return under_a_spreader and _rolls_over(Slings.rigged(slings.points, slings.offsets, UP, 60))


def _rolls_over(slings: Slings) -> bool:
    """The centroid must hang below the hook, and below lifting points that lie in one line."""
    offsets, directions = slings.offsets, slings.directions
    middle = offsets.mean(axis=0)
    _, spread, axes = np.linalg.svd(offsets - middle, full_matrices=False)
    if (spread[1:] < TOLERANCE_M).all():
        nearest = middle - (spread[0] > TOLERANCE_M) * (middle @ axes[0]) * axes[0]
        return bool(nearest[2] < -TOLERANCE_M)
    lean = np.hypot(*directions[:, :2].T)
    (x, y, z), rise = offsets[lean.argmax()], directions[lean.argmax(), 2]
    return bool(z * lean.max() + np.hypot(x, y) * rise < 0)

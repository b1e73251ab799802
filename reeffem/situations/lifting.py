"""Hanging from the crane in air, on every sling and on each diagonal pair alone."""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Floats, sum_by
from reeffem.checks.rules import Factors
from reeffem.errors import InputError
from reeffem.frame.body import UP, FreeBody, touching
from reeffem.frame.slings import sling_directions, tensions
from reeffem.frame.state import LoadStates, State, forces_only
from reeffem.limits import TOLERANCE_M
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.records import case_result
from reeffem.text import Text

ALL_SLINGS = Text("lifting")
TWO_SLINGS = Text("lifting on two slings")


def check(calculation: Calculation) -> Outcome:
    """The concrete has its strength on the day."""
    table = calculation.model.lifting
    assert table
    reef = calculation.reef.young(table.fck_mpa)
    points = reef.skeleton.nodes(table.points, "lifting.points")
    labels = [reef.skeleton.node_names[point] for point in points.tolist()]
    body = FreeBody(reef, touching(points, np.ones(3)))
    offsets = body.offsets[points]
    directions = sling_directions(offsets, UP, table.sling_angle_deg)
    pulls = tensions(offsets, directions, UP)
    if pulls is None or _rolls_over(offsets, directions):
        x, y, z = body.centroid.tolist()
        raise InputError(
            Text(
                "these points cannot balance the reef under a hook over its centroid "
                "({x:.3f}, {y:.3f}, {z:.3f})"
            ).format(x=x, y=y, z=z),
            Text("Choose lifting points that surround the centroid in plan, high on the reef."),
            "lifting.points",
        )
    states: dict[str, Floats] = {Text("all slings"): pulls}
    for pair in _diagonals(offsets) if table.two_slings and len(points) == 4 else ():
        names = "–".join(labels[index] for index in pair)
        if (two := tensions(offsets[pair], directions[pair], UP)) is None:
            calculation.warn([_left_out(names)])
        else:
            states[Text("slings {names}").format(names=names)] = sum_by(np.array(pair), two, 4)

    # The slings carry a maker's weight where that is the greater.
    loads = (
        table.dynamic_factor
        * max(body.weight, calculation.quantities.weight)
        * np.array(list(states.values()))
    )
    combinations = np.array(
        [body.combination(points, each[:, None] * directions) for each in loads]
    )
    sizes = [size for size in (1, len(states) - 1) if size]
    assessment = calculation.assess(
        reef,
        LoadStates(body.basis, combinations, list(states), sizes),
        Factors.short_term(calculation.model),
    )
    cases = []
    for index, name in enumerate((ALL_SLINGS, TWO_SLINGS)[: len(sizes)]):
        worst = assessment.governing_state(index)
        reactions = forces_only(loads[worst, :, None] * directions)
        state = State(body.basis, combinations[worst], UP, points, reactions, points[:0])
        slings = dict(zip(labels, loads[worst].tolist(), strict=True))
        cases.append(
            replace(case_result(name, "lifting", assessment, index, state), slings_kn=slings)
        )
    return Outcome(tuple(cases))


def _left_out(names: str) -> Text:
    return Text(
        "The slings at {names} cannot balance the reef alone, so that two-sling case is left out."
    ).format(names=names)


def _diagonals(offsets: Floats) -> list[list[int]]:
    """Opposite points, in whatever order the user listed the four."""
    order = np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0])).tolist()
    return sorted([sorted(order[::2]), sorted(order[1::2])])


def _rolls_over(offsets: Floats, directions: Floats) -> bool:
    """The centroid must hang below the hook, and below lifting points that lie in one line."""
    middle = offsets.mean(axis=0)
    _, spread, axes = np.linalg.svd(offsets - middle, full_matrices=False)
    if (spread[1:] < TOLERANCE_M).all():
        nearest = middle - (spread[0] > TOLERANCE_M) * (middle @ axes[0]) * axes[0]
        return bool(nearest[2] < -TOLERANCE_M)
    lean = np.hypot(*directions[:, :2].T)
    (x, y, z), rise = offsets[lean.argmax()], directions[lean.argmax(), 2]
    return bool(z * lean.max() + np.hypot(x, y) * rise < 0)

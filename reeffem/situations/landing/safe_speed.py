"""The greatest lowering speed at which a landing case still passes."""

from collections.abc import Callable, Sequence

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.assessment import Assessment
from reeffem.checks.rules import Factors
from reeffem.impact import Fall
from reeffem.limits import MAX_SPEED_M_S
from reeffem.situations.landing.touchdown import Landing, Touchdown

_TOLERANCE = 2e-7
_JUST_UNDER = 1 - 1e-9
_MOST_TRIALS = 14
_FAR_FROM_SAFE = 1.3


def safe_speed(
    landing: Landing, assessment: Assessment, case: int, touchdowns: Sequence[Touchdown]
) -> float | None:
    """None where no speed is safe."""
    states = assessment.states.cases[case]
    ratios = assessment.limiting_ratios()[states]
    if assessment.scales_with_load[states].all() and not any(
        each.own_inertia for each in touchdowns
    ):
        speeds = [
            each.descent.fall.greatest_speed(each.k / max(ratio, 1e-12) * _JUST_UNDER) or 0
            for each, ratio in zip(touchdowns, ratios.tolist(), strict=True)
        ]
        return min(speeds) or None
    if assessment.fails_at_any_speed[states].any():
        return None
    return _by_landing_again(landing, touchdowns, ratios)


def _by_landing_again(
    landing: Landing, touchdowns: Sequence[Touchdown], ratios: Floats
) -> float | None:
    """Own inertia and the frame's buckling do not keep in step with k, so search for the speed.

    The search follows the worst state alone, and then tries all the others at its answer.
    """
    speed, ceiling = landing.table.velocity_m_s, MAX_SPEED_M_S
    for _ in touchdowns:
        worst = touchdowns[int(ratios.argmax())]

        def ratio_at(trial: float, worst: Touchdown = worst) -> float:
            return float(_ratios(landing, [worst], trial)[0])

        speed = _speed_at_limit(ratio_at, worst.descent.fall, speed, float(ratios.max()), ceiling)
        if not speed or len(touchdowns) == 1:
            return speed or None
        ratios, ceiling = _ratios(landing, touchdowns, speed), speed
        if ratios.max() <= 1:
            return speed
    return None


def _ratios(landing: Landing, touchdowns: Sequence[Touchdown], speed: float) -> Floats:
    again = [landing.touchdown(each.descent, each.own_inertia, speed) for each in touchdowns]
    factors = Factors.short_term(landing.reef.model)
    assessment = Assessment(landing.reef, landing.load_states([again]), factors, every_member=False)
    # Buckling only adds to a ratio, so it is not needed to know that a speed is far from safe.
    if assessment.by_state.max() <= (_FAR_FROM_SAFE if speed else 1):
        assessment.add_buckling(each_state=False)
    # A speed at which buckling cannot be worked out is not a safe one.
    return assessment.limiting_ratios() + 2 * any(assessment.unchecked())


def _speed_at_limit(
    ratio_at: Callable[[float], float], fall: Fall, speed: float, ratio: float, ceiling: float
) -> float:
    """From one known speed and its ratio, by the secant method on k. 0 if no speed is safe."""
    safe, unsafe, aim = 0.0, np.inf, 1 - _TOLERANCE
    last_k = last_ratio = 0.0
    for _ in range(_MOST_TRIALS):
        if ratio <= 1:
            safe = speed
        else:
            unsafe = speed
        if abs(ratio - aim) <= _TOLERANCE or safe == ceiling or unsafe == 0:
            break
        k = fall.factor(speed)
        slope = (ratio - last_ratio) / (k - last_k) if k != last_k else 0.0
        last_k, last_ratio = k, ratio
        guess = fall.greatest_speed(k + (aim - ratio) / max(slope, 1e-12)) or 0.0
        speed = min(guess, ceiling)
        if speed >= unsafe or (safe and speed <= safe):
            speed = (safe + min(unsafe, ceiling)) / 2
        ratio = ratio_at(speed)
    return max(safe, speed) if ratio <= 1 else safe

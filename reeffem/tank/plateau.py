"""The range of Reynolds number over which CDS stays level, and the design value from it."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.text import Text, joined

MIN_POINTS = 3
MIN_SPAN = 1.2
LEVEL_WITHIN = (0.02, 0.06)
CRISIS_RATIO, CRISIS_SPAN = 1.25, 1.5


@dataclass(frozen=True)
class Plateau:
    """The median CDS of the level points, and their relative standard deviation."""

    cds: float
    reynolds_range: tuple[float, float]
    points: int
    scatter: float


def design_value(reynolds: Floats, cds: Floats) -> tuple[float, Plateau | None, list[Text]]:
    """CDS, its plateau if there is one, and warnings, from points in order of Reynolds number."""
    tolerance = _tolerance(cds)
    if (plateau := _find_plateau(reynolds, cds, tolerance)) is None:
        value = float(cds[len(cds) // 2 :].max())
        return value, None, [_no_plateau_warning(len(cds), value)]
    faster = cds[reynolds > plateau.reynolds_range[1]]
    if faster.size and faster.mean() > (1 + tolerance) * plateau.cds:
        value = float(faster.max())
        warning = Text("No plateau: CDS rises at the top speeds, to the {cds:.3g} taken.")
        return value, None, [warning.format(cds=value)]
    if faster.size and faster.mean() < (1 - tolerance) * plateau.cds:
        warning = Text("CDS drops beyond the plateau, whose higher value is kept.")
        return plateau.cds, plateau, [warning]
    return plateau.cds, plateau, []


def _no_plateau_warning(speeds: int, cds: float) -> Text:
    cause = (
        Text("No plateau: CDS does not level off.")
        if speeds >= MIN_POINTS
        else Text("No plateau: there are too few speeds.")
    )
    instead = Text(
        "CDS {cds:.3g} is the greatest of the faster half of the runs. "
        "The guide's design value needs {least} or more speeds at which CDS is level."
    )
    return joined([cause, instead.format(cds=cds, least=MIN_POINTS)])


def _tolerance(cds: Floats) -> float:
    """Wide enough for the points' own scatter, which second differences part from their trend."""
    if len(cds) < 5:
        return 1.5 * LEVEL_WITHIN[0]
    scatter = 1.48 * np.median(np.abs(np.diff(np.log(cds), 2))) / np.sqrt(6)
    return float(np.clip(3 * scatter, *LEVEL_WITHIN))


def _find_plateau(reynolds: Floats, cds: Floats, tolerance: float) -> Plateau | None:
    stretches = []
    for start in range(len(cds)):
        spread = np.maximum.accumulate(cds[start:]) / np.minimum.accumulate(cds[start:])
        level = cds[start:][spread <= (1 + tolerance) / (1 - tolerance)]
        low, high = float(reynolds[start]), float(reynolds[start + len(level) - 1])
        if len(level) >= MIN_POINTS and high >= MIN_SPAN * low:
            scatter = float(level.std(ddof=1) / level.mean())
            stretches.append(Plateau(float(np.median(level)), (low, high), len(level), scatter))
    if not stretches:
        return None
    longest = max(reversed(stretches), key=lambda each: each.points)
    # After a drag crisis CDS levels off again; the guide designs with the level before it.
    before = [
        each
        for each in stretches
        if each.cds > CRISIS_RATIO * longest.cds
        and each.reynolds_range[1] >= CRISIS_SPAN * each.reynolds_range[0]
    ]
    return max(before, key=lambda each: each.points, default=longest)

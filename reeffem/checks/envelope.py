"""The greatest ratio of every rule along every element, over many load states at once."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.checks.rules import Index, SectionRules
from reeffem.errors import SolverError
from reeffem.frame import internal_forces
from reeffem.frame.state import LoadStates
from reeffem.text import Text

# Ratios this close are equal, as in a symmetric reef, and the first state is taken.
TIE = 1 - 1e-8

_STATIONS = np.linspace(0, 1, 9)
_STEP = 1 / 8
_STENCIL = np.array([[-1], [0], [1]])
_POINTS_AT_ONCE = 60_000
# A peak between stations is never this far above the stations on either side.
_MARGIN = 0.8


@dataclass(frozen=True, eq=False)
class ElementGroup:
    """Some elements under one set of rules.

    `stretches` (2, element) are the fractions between which each is checked, if not all of it.
    """

    rules: SectionRules
    elements: Ints
    stretches: Floats | None = None

    def polynomials(self, combined: Floats, lengths: Floats, among: Index) -> Floats:
        """The forces on those of the elements, with ξ running over their checked stretches."""
        poly = internal_forces.polynomials(combined, lengths[self.elements[among]])
        if self.stretches is None:
            return poly
        start, end = self.stretches[:, among]
        outside_joints: Floats = internal_forces.between(poly, start, end) * (end > start)
        return outside_joints

    def fractions(self, xi: Floats, among: Index) -> Floats:
        """Places on the checked stretches as fractions of the whole elements."""
        if self.stretches is None:
            return xi
        start, end = self.stretches[:, among]
        fractions: Floats = start + xi * (end - start)
        return fractions


@dataclass(frozen=True, eq=False)
class Envelope:
    """The peaks in each case: `ratio`, `state` and `xi` are (case, rule, element).

    `by_state` is each state's greatest ratio, and `advice` (advice, element) the greatest of each
    advised term. `unreinforced_shear` is each state's greatest shear over the concrete's own limit.
    """

    group: ElementGroup
    states: LoadStates
    ratio: Floats
    state: Ints
    xi: Floats
    by_state: Floats
    advice: Floats
    unreinforced_shear: Floats


def envelope(group: ElementGroup, states: LoadStates, every_member: bool) -> Envelope:
    """Without `every_member`, only peaks that may govern a state are sought between stations."""
    rules, elements, cases = group.rules, group.elements, states.cases
    shape = (len(cases), len(rules.rules), len(elements))
    ratio, xi, state = np.zeros(shape), np.zeros(shape), np.zeros(shape, dtype=np.intp)
    by_state, unreinforced_shear = np.zeros((2, len(states.combinations)))
    advice = np.zeros((len(rules.advice), len(elements)))
    step = max(1, _POINTS_AT_ONCE // (len(by_state) * len(_STATIONS)))
    for start in range(0, len(elements) if rules.rules else 0, step):
        block = slice(start, start + step)
        combined = states.basis.combine(states.combinations, elements[block])
        poly = group.polynomials(combined, states.basis.frame.skeleton.length, block)
        terms = rules.terms(internal_forces.on_grid(poly, _STATIONS), block)
        for index, each in enumerate(rules.advice):
            advice[index, block] = np.max(terms[each.term], axis=(0, 1))
        if "unreinforced_shear" in terms:
            unreinforced_shear = np.maximum(
                unreinforced_shear, np.max(terms["unreinforced_shear"], axis=(0, 2))
            )

        at_stations = rules.ratios(terms)
        top = _finite(at_stations.max(axis=1))
        wanted = _may_govern(top, by_state, cases if every_member else [])
        where = _seek_peaks(rules, poly, start, at_stations, top, wanted)
        by_state = np.maximum(by_state, top.max(axis=(0, 2)))
        rule, element = np.arange(len(top))[:, None], np.arange(top.shape[2])
        for index, case in enumerate(cases):
            greatest = top[:, case].max(axis=1)
            worst = case.start + (top[:, case] >= TIE * greatest[:, None]).argmax(axis=1)
            ratio[index, :, block], state[index, :, block] = greatest, worst
            xi[index, :, block] = where[rule, worst, element]
    return Envelope(group, states, ratio, state, xi, by_state, advice, unreinforced_shear)


def _may_govern(top: Floats, by_state: Floats, cases: list[slice]) -> Bools:
    """Which of (rule, state, element) come near their state's greatest, or their own in a case."""
    bar = np.maximum(by_state, top.max(axis=(0, 2)))[:, None] + np.zeros_like(top)
    for case in cases:
        bar[:, case] = np.minimum(bar[:, case], top[:, case].max(axis=1, keepdims=True))
    near: Bools = top >= _MARGIN * bar
    return near


def _seek_peaks(
    rules: SectionRules, poly: Floats, start: int, values: Floats, top: Floats, wanted: Bools
) -> Floats:
    """Raise `top` (rule, state, element) to any peak between stations. Returns where each lies."""
    rule, state, element = np.nonzero(wanted)
    rows, best = values[rule, :, state, element], top[rule, state, element]
    where = np.zeros_like(top)
    where[rule, state, element] = _STATIONS[rows.argmax(axis=1)]

    before, here, after = rows[:, :-2], rows[:, 1:-1], rows[:, 2:]
    shift, height = _vertex(before, here, after)
    within = np.abs(shift) <= 0.5
    within[:, 0] |= np.abs(shift[:, 0]) < 1
    within[:, -1] |= np.abs(shift[:, -1]) < 1
    higher = height > np.maximum(np.maximum(before, after), here) * (1 + 1e-10) + 1e-9
    row, station = np.nonzero(within & higher & (height > 0.98 * best[:, None]))
    if not len(row):
        return where

    rule, state, element = rule[row], state[row], element[row]
    centre, each = (station + 1 + shift[row, station]) * _STEP, np.arange(len(row))
    for width in (_STEP / 8, _STEP / 128):
        trial = np.minimum(np.maximum(centre, width), 1 - width) + width * _STENCIL
        forces = internal_forces.at(poly[:, :, None, state, element], trial)
        found = _finite(rules.ratios(rules.terms(forces, start + element, state))[rule, :, each].T)
        shift, _ = _vertex(*found)
        centre = trial[1] + width * np.minimum(np.maximum(shift, -4), 4)
        peak = found.max(axis=0)
        np.maximum.at(top, (rule, state, element), peak)
        won = peak == top[rule, state, element]
        where[rule[won], state[won], element[won]] = trial[found.argmax(axis=0), each][won]
    return where


def _vertex(before: Floats, here: Floats, after: Floats) -> tuple[Floats, Floats]:
    """The top of the parabola through three even points, in steps from the middle one."""
    slope = (after - before) / 2
    shift = slope / np.maximum(2 * here - before - after, 1e-30)
    return shift, here + slope * shift / 2


def _finite(ratios: Floats) -> Floats:
    if not np.isfinite(ratios).all():
        raise SolverError(
            Text("a stress could not be worked out"),
            Text("Check the sizes, bars and loads, and their units."),
        )
    return ratios

"""The greatest ratio of every rule along every element, over many load states at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.checks.rules import SectionRules
from reeffem.errors import SolverError
from reeffem.frame import internal_forces
from reeffem.frame.basis import Basis
from reeffem.text import Text

# Ratios this close are equal, as in a symmetric reef, and the first state is taken.
TIE = 1 - 1e-8

_STATIONS = np.linspace(0, 1, 9)
_STEP = 1 / 8
_STENCIL = np.array([[-1], [0], [1]])
_POINTS_AT_ONCE = 120_000
# A peak between stations is never this far above the stations on either side.
_MARGIN = 0.8


@dataclass(frozen=True, eq=False)
class Envelope:
    """One section's elements under several cases, each a slice of the states.

    `ratio`, `state` and `xi` are (case, rule, element). `by_state` is each state's greatest
    ratio, and `advice` (advice, element) the greatest of each advised term.
    """

    rules: SectionRules
    elements: Ints
    ratio: Floats
    state: Ints
    xi: Floats
    by_state: Floats
    advice: Floats


def envelope(
    rules: SectionRules,
    elements: Ints,
    basis: Basis,
    combinations: Floats,
    cases: Sequence[slice],
    every_member: bool,
) -> Envelope:
    """Without `every_member`, only peaks that may govern a state are sought between stations."""
    shape = (len(cases), len(rules.rules), len(elements))
    ratio, xi, state = np.zeros(shape), np.zeros(shape), np.zeros(shape, dtype=np.intp)
    by_state, advice = np.zeros(len(combinations)), np.zeros((len(rules.advice), len(elements)))
    step = max(1, _POINTS_AT_ONCE // (len(combinations) * len(_STATIONS)))
    for start in range(0, len(elements) if rules.rules else 0, step):
        block = slice(start, start + step)
        poly = internal_forces.polynomials(
            basis.combine(combinations, elements[block]),
            basis.frame.skeleton.length[elements[block]],
        )
        terms = rules.terms(internal_forces.on_grid(poly, _STATIONS), block)
        for index, each in enumerate(rules.advice):
            advice[index, block] = np.max(terms[each.term], axis=(0, 1))
        values = rules.ratios(terms)
        top = _finite(values.max(axis=1))

        bar = np.maximum(by_state, top.max(axis=(0, 2)))[:, None] + np.zeros_like(top)
        for states in cases if every_member else ():
            bar[:, states] = np.minimum(bar[:, states], top[:, states].max(axis=1, keepdims=True))
        where = _seek_peaks(rules, poly, start, values, top, top >= _MARGIN * bar)

        by_state = np.maximum(by_state, top.max(axis=(0, 2)))
        rule, element = np.arange(shape[1])[:, None], np.arange(top.shape[2])
        for index, states in enumerate(cases):
            greatest = top[:, states].max(axis=1)
            worst = states.start + (top[:, states] >= TIE * greatest[:, None]).argmax(axis=1)
            ratio[index, :, block], state[index, :, block] = greatest, worst
            xi[index, :, block] = where[rule, worst, element]
    return Envelope(rules, elements, ratio, state, xi, by_state, advice)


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
        found = _finite(rules.ratios(rules.terms(forces, start + element))[rule, :, each].T)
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

"""From an envelope's peaks to `Check` records, with the numbers behind each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.envelope import Envelope
from reeffem.frame import internal_forces
from reeffem.result.check import Check
from reeffem.result.deferred import Deferred


@dataclass(frozen=True, eq=False)
class Peaks:
    """One case of an envelope. `numbers` gives each of its states' place in the situation."""

    envelope: Envelope
    case: int
    numbers: Ints

    @property
    def ratio(self) -> Floats:
        """(rule, element)."""
        ratio: Floats = self.envelope.ratio[self.case]
        return ratio

    @property
    def state(self) -> Ints:
        """(rule, element), as numbered in the situation."""
        state: Ints = self.numbers[self.envelope.state[self.case]]
        return state

    def check(self, rule: int, index: int) -> tuple[int, Check]:
        """One element's number and record, whose working waits until someone reads it."""
        values = Deferred(partial(self._only_values, rule, index))
        [check] = self._checks(rule, np.array([index]), [values])
        return int(self.envelope.group.elements[index]), check

    def every_check(self) -> Iterator[tuple[int, Check]]:
        """Each element's number with each of its records."""
        checked = self.envelope.group
        every = np.arange(len(checked.elements))
        for rule in range(len(checked.rules.rules)):
            checks = self._checks(rule, every, self._values(rule, every))
            yield from zip(checked.elements.tolist(), checks, strict=True)

    def _checks(self, rule: int, among: Ints, values: Sequence[Mapping[str, float]]) -> list[Check]:
        found, peaks = self.envelope, (self.case, rule, among)
        skeleton, elements = found.states.basis.frame.skeleton, found.group.elements[among]
        fractions = found.group.fractions(found.xi[peaks], among)
        places = skeleton.start[elements] + fractions * skeleton.length[elements]
        names = [found.states.names[state] for state in found.state[peaks].tolist()]
        rows = zip(values, found.ratio[peaks].tolist(), places.tolist(), names, strict=True)
        return [Check(found.group.rules.rules[rule], *row) for row in rows]

    def _values(self, rule: int, among: Ints) -> list[dict[str, float]]:
        found, peaks = self.envelope, (self.case, rule, among)
        checked, basis, states = found.group, found.states.basis, found.state[peaks]
        combined = basis.pick(found.states.combinations[states], checked.elements[among])
        poly = checked.polynomials(combined, basis.frame.skeleton.length, among)
        terms = checked.rules.explained(internal_forces.at(poly, found.xi[peaks]), among, states)
        own = {name: each.tolist() for name, each in terms.items() if isinstance(each, np.ndarray)}
        shared = {name: float(each) for name, each in terms.items() if name not in own}
        return [
            shared | dict(zip(own, row, strict=True)) for row in zip(*own.values(), strict=True)
        ]

    def _only_values(self, rule: int, index: int) -> dict[str, float]:
        return self._values(rule, np.array([index]))[0]

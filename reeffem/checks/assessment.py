"""Check every member under a situation's load states, and give out the records."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.envelope import TIE, Envelope, envelope
from reeffem.checks.rules import Advice, Factors
from reeffem.checks.select import rules_for
from reeffem.frame import internal_forces
from reeffem.frame.state import LoadStates
from reeffem.reef.reef import Reef
from reeffem.result.case import MemberResult
from reeffem.result.check import Check
from reeffem.result.deferred import Deferred
from reeffem.sections.section import Section
from reeffem.text import Text

_VALUES_AT_ONCE = 10_000


class Assessment:
    """Every member under every state.

    `doubts` gives the situation's own reasons why a section cannot pass.
    """

    def __init__(
        self,
        reef: Reef,
        states: LoadStates,
        factors: Factors,
        every_member: bool,
        doubts: Mapping[Section, Text] | None = None,
    ) -> None:
        basis, combinations, cases = states.basis, states.combinations, states.cases
        basis.require_idle(combinations)
        self.reef, self.basis, self.combinations = reef, basis, combinations
        self.states, self.names, self.cases = states, states.names, cases
        self.envelopes: list[Envelope] = []
        for section, elements in reef.groups:
            rules = rules_for(section, factors, reef.spans, elements)
            rules.unchecked = rules.unchecked or (doubts or {}).get(section)
            self.envelopes.append(
                envelope(rules, elements, basis, combinations, cases, every_member)
            )
        self.by_state: Floats = np.max([each.by_state for each in self.envelopes], axis=0)

    def governing_state(self, case: int) -> int:
        """The first of the states that are worst, round-off aside."""
        ratios = self.by_state[self.cases[case]]
        return int(self.cases[case].start + (ratios >= ratios.max() * TIE).argmax())

    def governing(self, case: int) -> tuple[str, Check] | None:
        """The member and check with the greatest ratio: of equals, one in the governing state."""
        found = [self.rusted_through()]
        if checked := [each for each in self.envelopes if each.rules.rules]:
            top = max(float(each.ratio[case].max()) for each in checked)
            tied = [
                np.where(each.ratio[case] >= top * TIE, each.state[case], np.inf)
                for each in checked
            ]
            worst, states = min(zip(checked, tied, strict=True), key=lambda pair: pair[1].min())
            rule, index = divmod(int(states.argmin()), states.shape[1])
            values = Deferred(partial(self._only_values, worst, case, rule, index))
            [check] = self._checks(worst, case, rule, np.array([index]), [values])
            found.append(
                (self.reef.skeleton.ids(worst.elements[[index]])[0], replace(check, ratio=top))
            )
        return max(filter(None, found), key=lambda pair: pair[1].ratio, default=None)

    def rusted_through(self) -> tuple[str, Check] | None:
        """The member that corrosion takes first, if it takes any."""
        gone = [
            (self.reef.skeleton.ids(each.elements[:1])[0], each.rules.failure)
            for each in self.envelopes
            if each.rules.failure
        ]
        return max(gone, key=lambda pair: pair[1].ratio, default=None)

    def members(self, case: int) -> dict[str, MemberResult]:
        """Every member's envelope, by the user's id."""
        skeleton = self.reef.skeleton
        checks: list[dict[str, Check]] = [{} for _ in skeleton.member_ids]
        unsure = set()
        for each in self.envelopes:
            owners = skeleton.member[each.elements].tolist()
            unsure |= set(owners) if each.rules.unchecked else set()
            every = np.arange(len(owners))
            columns = [
                self._checks(each, case, rule, every, self._values(each, case, rule, every))
                for rule in range(len(each.rules.rules))
            ]
            for column in [[each.rules.failure] * len(owners)] if each.rules.failure else columns:
                for owner, check in zip(owners, column, strict=True):
                    if check.ratio >= checks[owner].get(check.name, check).ratio:
                        checks[owner][check.name] = check
        least, greatest = self._force_range(case)
        sizes = np.maximum(-least, greatest)[1:].T.tolist()
        results = {}
        for index, axial in enumerate(zip(least[0].tolist(), greatest[0].tolist(), strict=True)):
            ratio = max((check.ratio for check in checks[index].values()), default=0.0)
            utilisation = None if index in unsure and ratio <= 1 else ratio
            vy, vz, torque, my, mz = sizes[index]
            results[skeleton.member_ids[index]] = MemberResult(
                skeleton.members[index].section,
                axial,
                vy,
                vz,
                torque,
                my,
                mz,
                utilisation,
                checks[index],
            )
        return results

    def unchecked(self) -> Iterator[Text]:
        """What could not be checked in full, and why."""
        grouped: dict[tuple[str, Text], list[Ints]] = {}
        for section, each in zip(self.reef.sections, self.envelopes, strict=True):
            if each.rules.unchecked:
                grouped.setdefault((section.name, each.rules.unchecked), []).append(each.elements)
        for (name, reason), elements in grouped.items():
            members = self.reef.skeleton.listed(elements)
            yield Text("Section '{name}' is not checked ({members}): {reason}.").format(
                name=name, members=members, reason=reason
            )

    def advised(self) -> Iterator[tuple[Advice, Ints]]:
        """Each piece of advice with the elements that it is for."""
        for each in self.envelopes:
            for advice, values in zip(each.rules.advice, each.advice, strict=True):
                if (over := values > advice.threshold).any():
                    yield advice, each.elements[over]

    def _checks(
        self,
        found: Envelope,
        case: int,
        rule: int,
        indices: Ints,
        values: Sequence[Mapping[str, float]],
    ) -> list[Check]:
        """One rule's records at the peaks of those elements."""
        skeleton, elements, peaks = (
            self.reef.skeleton,
            found.elements[indices],
            (case, rule, indices),
        )
        places = skeleton.start[elements] + found.xi[peaks] * skeleton.length[elements]
        names = [self.names[state] for state in found.state[peaks].tolist()]
        rows = zip(values, found.ratio[peaks].tolist(), places.tolist(), names, strict=True)
        return [Check(found.rules.rules[rule], *row) for row in rows]

    def _values(
        self, found: Envelope, case: int, rule: int, indices: Ints
    ) -> list[dict[str, float]]:
        """The numbers behind each of those peaks."""
        elements, peaks = found.elements[indices], (case, rule, indices)
        combined = self.basis.pick(self.combinations[found.state[peaks]], elements)
        poly = internal_forces.polynomials(combined, self.reef.skeleton.length[elements])
        terms = found.rules.explained(internal_forces.at(poly, found.xi[peaks]), indices)
        own = {name: each.tolist() for name, each in terms.items() if isinstance(each, np.ndarray)}
        shared = {name: float(each) for name, each in terms.items() if name not in own}
        return [
            shared | dict(zip(own, row, strict=True)) for row in zip(*own.values(), strict=True)
        ]

    def _only_values(self, found: Envelope, case: int, rule: int, index: int) -> dict[str, float]:
        return self._values(found, case, rule, np.array([index]))[0]

    def _force_range(self, case: int) -> tuple[Floats, Floats]:
        """The least and greatest of each force (6, member)."""
        skeleton, combinations = self.reef.skeleton, self.combinations[self.cases[case]]
        least, greatest = np.empty((2, 6, len(skeleton.length)))
        step = max(1, _VALUES_AT_ONCE // len(combinations))
        for start in range(0, len(skeleton.length), step):
            block = slice(start, start + step)
            low, high = internal_forces.extremes(
                internal_forces.polynomials(
                    self.basis.combine(combinations, block), skeleton.length[block]
                )
            )
            least[:, block], greatest[:, block] = low.min(axis=1), high.max(axis=1)
        first = np.searchsorted(skeleton.member, np.arange(len(skeleton.member_ids)))
        return np.minimum.reduceat(least, first, axis=1), np.maximum.reduceat(
            greatest, first, axis=1
        )

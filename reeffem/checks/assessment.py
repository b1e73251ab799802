"""Check every member under a situation's load states, and give out the records."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.checks.detailing import stirrups_are_covered
from reeffem.checks.envelope import TIE, ElementGroup, Envelope, envelope
from reeffem.checks.peaks import Peaks
from reeffem.checks.rules import EVERY, Advice, Factors
from reeffem.checks.select import rules_for
from reeffem.frame.buckling.records import BucklingEffects, BucklingMode
from reeffem.frame.buckling.search import BucklingNotFound, BucklingSearch
from reeffem.frame.state import LoadStates
from reeffem.frame.turns import GREATEST_TURN_RAD, greatest_turns
from reeffem.reef.faces import clear_stretches
from reeffem.reef.reef import Reef
from reeffem.result.case import MemberResult
from reeffem.result.check import Check
from reeffem.sections.section import Section
from reeffem.text import Text

# States times elements. In a larger case that fails anyway, buckling is sought only where worst.
_LARGE_CASE = 4_000
# No lowering speed within the limit raises k so many times.
_MOST_HEADROOM = 30
# A twisting ratio under this share of its state's own cannot govern, and is not refined.
_CANNOT_GOVERN = 0.7


class Assessment:
    """Every member under every state: at first order, and then with `add_buckling`.

    `doubts` gives the situation's own reasons why a section cannot pass. `by_state` is each
    state's greatest ratio, and `modes` each case's lowest buckling mode if it has one that matters.
    """

    def __init__(
        self,
        reef: Reef,
        states: LoadStates,
        factors: Factors,
        every_member: bool,
        doubts: Mapping[Section, Text] | None = None,
    ) -> None:
        states.basis.require_idle(states.combinations)
        self.reef, self.states = reef, states
        self._factors, self._every_member = factors, every_member
        self._stretches = clear_stretches(reef) if reef.model.checks.at == "faces" else None
        self._first_order = [self._envelope(*group, states) for group in reef.groups]
        for section, found in zip(reef.sections, self._first_order, strict=True):
            rules = found.group.rules
            rules.unchecked = rules.unchecked or (doubts or {}).get(section)
        self.by_state: Floats = np.max([each.by_state for each in self._first_order], axis=0)
        every = np.arange(len(self.by_state))
        self._peaks = [
            [Peaks(each, case, every) for each in self._first_order]
            for case in range(len(states.cases))
        ]
        self.modes: list[BucklingMode | None] = [None] * len(states.cases)
        self.searched_in_part: list[int] = []
        self.fails_at_any_speed = self.by_state > 1
        self.scales_with_load = np.zeros(len(every), dtype=bool)
        self._unsolved: Text | None = None

    @cached_property
    def buckling(self) -> BucklingSearch:
        """The screen and the analysis for these states."""
        return BucklingSearch(self.reef, self.states)

    def add_buckling(self, hopeless_ratios: Floats | None = None, each_state: bool = True) -> None:
        """Check the states that are near buckling again, under its effects.

        A landing gives `hopeless_ratios`, above which a gentler one cannot help. `scales_with_load`
        then says which states' ratios keep in step with the load up to their limit.
        A search that wants only the greatest ratio may do without `each_state`.
        """
        if hopeless_ratios is not None:
            self.fails_at_any_speed = self.by_state > hopeless_ratios
        if self.rusted_through():
            return
        if hopeless_ratios is not None:
            headroom = np.clip(1 / np.maximum(self.by_state, 1e-30), 1, _MOST_HEADROOM)
            self.scales_with_load = self.buckling.clear(headroom)
        if self.scales_with_load.all():
            return
        unclear = ~(self.scales_with_load | self.buckling.clear(np.ones_like(self.by_state)))
        for case in range(len(self.states.cases)):
            numbers, in_part = self._states_to_search(case, unclear, each_state)
            if in_part:
                self.searched_in_part.append(case)
            try:
                self._add_effects(case, numbers, in_part)
            except BucklingNotFound as error:
                self._unsolved = error.message

    def _states_to_search(
        self, case: int, unclear: Bools, each_state: bool
    ) -> tuple[list[int], bool]:
        """Their numbers, and whether they are only the worst of a large case that fails anyway."""
        states = self.states.cases[case]
        numbers = (states.start + np.flatnonzero(unclear[states])).tolist()
        if not each_state:
            numbers = self.buckling.without_mirror_images(numbers, self.by_state)
        large = len(numbers) * len(self.reef.section_of) > _LARGE_CASE
        if large and self.fails_at_any_speed[states].any():
            return [states.start + int(self.buckling.severity[states].argmax())], True
        return numbers, False

    def governing_state(self, case: int) -> int:
        """The first of the states that are worst, round-off aside."""
        states = self.states.cases[case]
        ratios = self.by_state[states]
        return int(states.start + (ratios >= ratios.max() * TIE).argmax())

    def governing(self, case: int) -> tuple[str, Check] | None:
        """The member and check with the greatest ratio: of equals, one in the governing state."""
        found = [self.rusted_through()]
        # The later peaks are those with buckling, and they supersede equal ones without.
        if checked := [each for each in reversed(self._peaks[case]) if each.ratio.size]:
            top = max(float(each.ratio.max()) for each in checked)
            tied = [np.where(each.ratio >= top * TIE, each.state, np.inf) for each in checked]
            worst, states = min(zip(checked, tied, strict=True), key=lambda pair: pair[1].min())
            element, check = worst.check(*divmod(int(states.argmin()), states.shape[1]))
            found.append((self._member_of(element), replace(check, ratio=top)))
        return max(filter(None, found), key=lambda pair: pair[1].ratio, default=None)

    def worst_of_each_rule(self, case: int) -> list[Check]:
        """In each section. Much quicker than `members`."""
        return [
            peaks.check(rule, int(ratios.argmax()))[1]
            for peaks in self._peaks[case]
            for rule, ratios in enumerate(peaks.ratio)
        ]

    def rusted_through(self) -> tuple[str, Check] | None:
        """The member that corrosion takes first, if it takes any."""
        gone = [
            (self._member_of(each.group.elements[0]), failure)
            for each in self._first_order
            if (failure := each.group.rules.failure)
        ]
        return max(gone, key=lambda pair: pair[1].ratio, default=None)

    def members(self, case: int) -> dict[str, MemberResult]:
        """Every member's envelope, by the user's id."""
        skeleton, results = self.reef.skeleton, {}
        unsure = {
            member
            for each in self._first_order
            if each.group.rules.unchecked
            for member in skeleton.member[each.group.elements].tolist()
        }
        least, greatest = self.states.force_ranges(case)
        axial = zip(least[0].tolist(), greatest[0].tolist(), strict=True)
        sizes = np.maximum(-least, greatest)[1:].T.tolist()
        for member, (checks, axial_kn) in enumerate(zip(self._checks(case), axial, strict=True)):
            ratio = max((check.ratio for check in checks.values()), default=0.0)
            holds = all(check.passes for check in checks.values())
            vy, vz, torque, my, mz = sizes[member]
            results[skeleton.member_ids[member]] = MemberResult(
                section=skeleton.members[member].section,
                axial_kn=axial_kn,
                shear_y_kn=vy,
                shear_z_kn=vz,
                torsion_knm=torque,
                moment_y_knm=my,
                moment_z_knm=mz,
                utilisation=None if member in unsure and holds else ratio,
                checks=checks,
            )
        return results

    @cached_property
    def rotation_ratios(self) -> tuple[Floats, Ints]:
        """Each state's greatest turn over the most that is trusted, and the element with it."""
        turns, elements = greatest_turns(self.states)
        return turns / GREATEST_TURN_RAD, elements

    @cached_property
    def twisting_ratios(self) -> Floats:
        """Each state's load over that at which the frame twists sideways, where that may govern."""
        ratios = np.zeros_like(self.by_state)
        if not any(each.shape.is_open for each in self.reef.sections) or self.rusted_through():
            return ratios
        negligible = _CANNOT_GOVERN * np.minimum(self.by_state, 1)
        for states in self.states.cases:
            if not self.fails_at_any_speed[states].any():
                numbers = list(range(states.start, states.stop))
                numbers = self.buckling.without_mirror_images(numbers, self.by_state)
                try:
                    ratios[numbers] = self.buckling.twisting_ratios(numbers, negligible[numbers])
                except BucklingNotFound as error:
                    self._unsolved = error.message
        return ratios

    def limiting_ratios(self) -> Floats:
        """Each state's ratio to the first thing that would stop a pass: a check or a doubt."""
        bare = [
            ratios
            for section, ratios in self.unreinforced_shear()
            if not stirrups_are_covered(section)
        ]
        ratios: Floats = np.max(
            [self.by_state, self.rotation_ratios[0], self.twisting_ratios, *bare], axis=0
        )
        return ratios

    def by_section(self) -> Floats:
        """Each section's greatest first-order ratio."""
        return np.array([each.by_state.max() for each in self._first_order])

    def unreinforced_shear(self) -> Iterator[tuple[Section, Floats]]:
        """Each section, with each state's shear over what its concrete may carry alone."""
        return zip(
            self.reef.sections, (each.unreinforced_shear for each in self._first_order), strict=True
        )

    def unchecked(self) -> Iterator[Text]:
        """What could not be checked in full, and why."""
        grouped: dict[tuple[str, Text], list[Ints]] = {}
        for section, each in zip(self.reef.sections, self._first_order, strict=True):
            if reason := each.group.rules.unchecked:
                grouped.setdefault((section.name, reason), []).append(each.group.elements)
        for (name, reason), elements in grouped.items():
            yield Text("Section '{name}' is not checked ({members}): {reason}.").format(
                name=name, members=self.reef.skeleton.listed(elements), reason=reason
            )
        if self._unsolved:
            yield self._unsolved

    def advised(self) -> Iterator[tuple[Advice, Ints]]:
        """Each piece of advice with the elements that it is for."""
        for found in dict.fromkeys(each.envelope for peaks in self._peaks for each in peaks):
            for advice, values in zip(found.group.rules.advice, found.advice, strict=True):
                if (over := values > advice.threshold).any():
                    yield advice, found.group.elements[over]

    def _envelope(
        self,
        section: Section,
        elements: Ints,
        states: LoadStates,
        effects: BucklingEffects | None = None,
    ) -> Envelope:
        rules = rules_for(self.reef, section, elements, self._factors, effects)
        stretches = None if self._stretches is None else self._stretches[:, elements]
        return envelope(ElementGroup(rules, elements, stretches), states, self._every_member)

    def _add_effects(self, case: int, numbers: list[int], first_mode_only: bool) -> None:
        near = self.buckling.analyse(numbers, first_mode_only) if numbers else None
        if near is None:
            return
        self.modes[case], states = near.lowest, self.states.only(near.numbers)
        for section, elements in self.reef.groups:
            effects = near.effects.at(EVERY, elements)
            if effects.any:
                found = self._envelope(section, elements, states, effects)
                self._peaks[case].append(Peaks(found, 0, np.array(near.numbers)))
                self.by_state[near.numbers] = np.maximum(
                    self.by_state[near.numbers], found.by_state
                )

    def _checks(self, case: int) -> list[dict[str, Check]]:
        """Each member's worst record under each rule."""
        owners = self.reef.skeleton.member.tolist()
        worst: list[dict[str, Check]] = [{} for _ in self.reef.skeleton.member_ids]
        for peaks in self._peaks[case]:
            checked = peaks.envelope.group
            failure = checked.rules.failure
            failed = [(element, failure) for element in checked.elements.tolist() if failure]
            for element, check in failed or peaks.every_check():
                so_far = worst[owners[element]]
                if check.ratio >= so_far.get(check.name, check).ratio:
                    so_far[check.name] = check
        return worst

    def _member_of(self, element: int) -> str:
        return self.reef.skeleton.member_ids[int(self.reef.skeleton.member[element])]

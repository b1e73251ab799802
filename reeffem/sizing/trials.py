"""Analyse designs, within a budget, and remember the best."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from reeffem.analysis import analyse
from reeffem.errors import InputError, ReefError, SolverError
from reeffem.model.schema import Model
from reeffem.model.schema.sizing import SizingTable
from reeffem.reef.quantities import find_quantities
from reeffem.reef.reef import build_reef
from reeffem.result import Result
from reeffem.result.check import Finding
from reeffem.result.detail import Detail
from reeffem.sizing.bar_screening import overstressed
from reeffem.sizing.groups import Candidate, Group
from reeffem.sizing.old_figures import OldFigure, under_old_figures, without_old_figures
from reeffem.text import Text

# The index of an outline for each group. It settles the weight and every force.
Outlines: TypeAlias = tuple[int, ...]
# Takes the analyses so far, and the weight of the lightest design that has passed.
Progress: TypeAlias = Callable[[int, float | None], None]


class BudgetSpent(Exception):
    """`max_analyses` is reached."""


@dataclass(frozen=True, eq=False)
class Design:
    """One analysed design. `fails_with` names the old figure that alone kept it from passing."""

    outlines: Outlines
    candidates: tuple[Candidate, ...]
    model: Model
    worst_ratio: float
    fails_with: OldFigure | None


@dataclass(frozen=True)
class Outcome:
    """How a set of outlines fares with its best bars. Groups go by their index.

    It is `only_incomplete` if nothing fails. It fails `by_buckling` if a frame near buckling does,
    and the group to enlarge may then be one that restrains those that fail.
    """

    passes: bool
    worst_ratio: float = math.inf
    failing_groups: frozenset[int] = frozenset()
    only_incomplete: bool = False
    by_buckling: bool = False


class Trials:
    """`best` is the lightest design that has passed, and `nearest` the least overstressed.

    `skipped` counts the designs that could not be built or analysed, and `unsolved` those of them
    that the solver lost. `shared_doubts` are those that every analysed design has had.
    """

    def __init__(self, model: Model, groups: Sequence[Group], progress: Progress) -> None:
        self.model, self.groups, self._progress = model, groups, progress
        self.budget = (model.sizing or SizingTable()).max_analyses
        self.designs = math.prod(sum(map(len, group.outlines)) for group in groups)
        self.analyses = self.skipped = self.unsolved = 0
        self.first_refusal = ""
        self.shared_doubts: tuple[Text, ...] = ()
        self.best: Design | None = None
        self.nearest: Design | None = None
        self.outcomes: dict[Outlines, Outcome] = {}
        self._weights: dict[Outlines, float | None] = {}
        self._without_old_figures = without_old_figures(model)
        skeleton = build_reef(model).skeleton
        index = {group.name: number for number, group in enumerate(groups)}
        self._group_of = {
            name: index.get(member.section)
            for name, member in zip(skeleton.member_ids, skeleton.members, strict=True)
        }

    @property
    def best_weight(self) -> float:
        """Infinite until something passes."""
        return (self.best and self.weight(self.best.outlines)) or math.inf

    def weight(self, outlines: Outlines) -> float | None:
        """The computed real weight in kN, round-off aside. None if the reef cannot be built."""
        if outlines not in self._weights:
            chosen = [layouts[0] for layouts in self._layouts(outlines)]
            try:
                weight = find_quantities(
                    build_reef(self._with_sections(self._without_old_figures, chosen))
                ).weight
                self._weights[outlines] = float(f"{weight:.9g}")
            except InputError as error:
                self._weights[outlines] = None
                self._count_skipped(error)
        return self._weights[outlines]

    def evaluate(self, outlines: Outlines) -> Outcome:
        """Find the least reinforcement with which those outlines pass, if there is any."""
        if outlines not in self.outcomes:
            try:
                self.outcomes[outlines] = self._reinforce(outlines)
            except ReefError as error:
                self.outcomes[outlines] = Outcome(False)
                self.unsolved += isinstance(error, SolverError)
                counted_when_weighed = outlines in self._weights and self._weights[outlines] is None
                if not counted_when_weighed:
                    self._count_skipped(error)
        return self.outcomes[outlines]

    def _reinforce(self, outlines: Outlines) -> Outcome:
        """Each group's bars are independent of the others', so each works up its own list.

        The heaviest bars go first, as most outlines fail and their failure then says by how much.
        """
        left = self._layouts(outlines)
        chosen = [layouts[-1] for layouts in left]
        passed: list[Candidate] = []
        failed = Outcome(False)
        while chosen != passed:
            result = self._analyse(outlines, chosen)
            at_fault = [self._group_at_fault(each) for each in result.failures]
            if result.verdict == "pass":
                passed = chosen
            else:
                failing_groups = frozenset(group for group in at_fault if group is not None)
                failed = Outcome(
                    passes=False,
                    worst_ratio=min(_worst_ratio(result), failed.worst_ratio),
                    failing_groups=failing_groups,
                    only_incomplete=result.verdict == "incomplete",
                    by_buckling=failed.by_buckling or _fails_near_buckling(result),
                )
                # Bars change neither a doubt nor a critical factor.
                buckles = any(each.check.name == "frame_buckling" for each in result.failures)
                if None in at_fault or result.unchecked or buckles:
                    return failed
                for group in failing_groups:
                    left[group].remove(chosen[group])
            for case in result.cases:
                if case.governing and (sized := self._group_at_fault(case.governing)) is not None:
                    left[sized] = [each for each in left[sized] if not overstressed(each, case)]
            if not all(left):
                return failed
            chosen = [layouts[0] for layouts in left]
        return Outcome(True)

    def _analyse(self, outlines: Outlines, chosen: list[Candidate]) -> Result:
        if self.analyses >= self.budget:
            raise BudgetSpent
        self.analyses += 1
        pairs = zip(self.groups, chosen, strict=True)
        same = all(each.outline == group.present.outline for group, each in pairs)
        model = self._with_sections(self.model if same else self._without_old_figures, chosen)
        result, fails_with = analyse(model, Detail.VERDICT), None
        if result.verdict == "pass" and not same:
            for figure, variant in under_old_figures(self.model, model):
                if (further := analyse(variant, Detail.VERDICT)).verdict != "pass":
                    result, fails_with = further, figure
                    break
        design = Design(outlines, tuple(chosen), result.model, _worst_ratio(result), fails_with)
        so_far = self.shared_doubts if self.best or self.nearest else result.unchecked
        self.shared_doubts = tuple(each for each in so_far if each in result.unchecked)
        if result.verdict == "pass":
            self.best = min(self.best or design, design, key=self._cost)
        else:
            self.nearest = min(self.nearest or design, design, key=lambda each: each.worst_ratio)
        self._progress(self.analyses, self.best_weight if self.best else None)
        return result

    def _cost(self, design: Design) -> tuple[float | None, float, float]:
        pairs = zip(self.groups, design.candidates, strict=True)
        covers = (each.table.bars.cover_mm or 0 for each in design.candidates if each.table.bars)
        steel = sum(group.length_m * each.reinforcement_mm2 for group, each in pairs)
        return self.weight(design.outlines), steel, sum(covers)

    def _group_at_fault(self, finding: Finding) -> int | None:
        """The group of the member checked. None where other bars would not help.

        Candidates that break a detailing rule are here only if all in their group do. The cover
        to stirrups is the exception, as it matters only once the shear check relies on them.
        """
        if finding.check.name == "stirrup_cover":
            names = [group.name for group in self.groups]
            return names.index(finding.subject) if finding.subject in names else None
        if finding.case == "detailing":
            return None
        return self._group_of.get(finding.subject) if finding.subject else None

    def _layouts(self, outlines: Outlines) -> list[list[Candidate]]:
        return [
            list(group.outlines[outline])
            for group, outline in zip(self.groups, outlines, strict=True)
        ]

    def _with_sections(self, model: Model, chosen: Sequence[Candidate]) -> Model:
        tables = {each.section.name: each.table for each in chosen}
        return model.model_copy(update={"sections": model.sections | tables})

    def _count_skipped(self, error: ReefError) -> None:
        self.skipped += 1
        self.first_refusal = self.first_refusal or error.problem


def _fails_near_buckling(result: Result) -> bool:
    return any(case.buckling_factor is not None and not case.passes for case in result.cases)


def _worst_ratio(result: Result) -> float:
    return max([result.utilisation, *(each.check.ratio for each in result.failures)])

"""What each frame case shows: its members by section, and its greatest reactions."""

import math
from dataclasses import dataclass
from functools import cached_property

from reeffem.model.schema.handling import LoadCaseTable
from reeffem.output.report.frame.landing import impact_steps
from reeffem.output.report.status import Status, status
from reeffem.output.report.working import Step
from reeffem.result import Result
from reeffem.result.case import CaseResult, MemberResult, Solution
from reeffem.result.check import Rule
from reeffem.situations.lifting import ALL_SLINGS

MOST_ROWS = 24
MOST_REACTIONS = 8
# Elements times cases. Past it only the worst cases are drawn, which bounds the file's size.
MOST_DRAWN = 25_000


@dataclass(frozen=True)
class MemberGroup:
    """One section's members in one case, by id. Where not all are `shown`, the worst are."""

    section: str
    members: dict[str, MemberResult]
    shown: dict[str, MemberResult]

    @property
    def failing(self) -> int:
        """How many fail, shown or not."""
        return sum(status(member) == "fail" for member in self.members.values())

    @cached_property
    def rules(self) -> list[Rule]:
        """One for each column of ratios."""
        checks = (check for member in self.shown.values() for check in member.checks.values())
        return list({check.name: check.rule for check in checks}.values())


@dataclass(frozen=True)
class Reaction:
    """What holds one node, in model axes."""

    node: str
    force_kn: tuple[float, ...]
    moment_knm: tuple[float, ...]

    @property
    def resultant_kn(self) -> float:
        """The size of the force."""
        return math.hypot(*self.force_kn)


@dataclass(frozen=True)
class CasePage:
    """A case that loads the frame. `table` is the user's own, for a custom case."""

    number: int
    case: CaseResult
    solution: Solution
    drawn: bool
    impact_steps: list[Step]
    table: LoadCaseTable | None

    @property
    def anchor(self) -> str:
        """What links to it point at."""
        return f"case-{self.number}"

    @cached_property
    def utilisations(self) -> list[float | None]:
        """In the order of the skeleton's members."""
        return [
            self.case.members[id_].utilisation for id_ in self.solution.reef.skeleton.member_ids
        ]

    @property
    def status(self) -> Status:
        """Never `pass` while a member is unchecked."""
        if self.case.governing is None:
            return "unchecked"
        if not self.case.governing.check.passes:
            return "fail"
        return "incomplete" if None in self.utilisations else "pass"

    @property
    def governing_member(self) -> str | None:
        """Its id, if any member could be checked."""
        return self.case.governing.subject if self.case.governing else None

    @property
    def has_slack_slings(self) -> bool:
        """Whether it is the lifting case in which some slings carry nothing."""
        return self.case.situation == "lifting" and self.case.name != ALL_SLINGS

    @property
    def groups(self) -> list[MemberGroup]:
        """Every member of a small reef, and each section's worst of a large one."""
        by_section: dict[str, dict[str, MemberResult]] = {}
        for id_, member in self.case.members.items():
            by_section.setdefault(member.section, {})[id_] = member
        small = len(self.case.members) <= MOST_ROWS
        rows_each = max(MOST_ROWS // 2 // len(by_section), 1)
        return [
            MemberGroup(section, members, members if small else _most_utilised(members, rows_each))
            for section, members in by_section.items()
        ]

    @cached_property
    def reactions(self) -> list[Reaction]:
        """One for each support."""
        return [Reaction(node, six[:3], six[3:]) for node, six in self.case.reactions.items()]

    @property
    def listed_reactions(self) -> list[Reaction]:
        """All of a few, or else the greatest."""
        if len(self.reactions) <= MOST_REACTIONS:
            return self.reactions
        ranked = sorted(self.reactions, key=lambda each: -round(each.resultant_kn, 6))
        return ranked[:MOST_REACTIONS]

    @property
    def has_moments(self) -> bool:
        """Whether the supports are the user's, or the feet's width carries a moment."""
        return bool(self.table) or any(any(each.moment_knm) for each in self.reactions)

    @property
    def total_force_kn(self) -> list[float]:
        """Along X, Y and Z, summed over every support."""
        return [sum(each.force_kn[axis] for each in self.reactions) for axis in range(3)]

    @property
    def total_resultant_kn(self) -> float:
        """The size of that sum, which balances the load."""
        return math.hypot(*self.total_force_kn)


def case_pages(result: Result) -> list[CasePage]:
    """In the order of the result. Wind has no frame, and goes with stability."""
    solutions = {case: case._solution for case in result.cases if case._solution}
    drawn = _cases_to_draw(solutions)
    tables = {table.name: table for table in result.model.load_cases}
    return [
        CasePage(
            number, case, solution, case in drawn, impact_steps(result, case), tables.get(case.name)
        )
        for number, (case, solution) in enumerate(solutions.items(), 1)
    ]


def _cases_to_draw(solutions: dict[CaseResult, Solution]) -> list[CaseResult]:
    elements = len(next(iter(solutions.values())).reef.skeleton.length)
    return sorted(solutions, key=lambda case: -case.utilisation)[: max(MOST_DRAWN // elements, 1)]


def _most_utilised(members: dict[str, MemberResult], count: int) -> dict[str, MemberResult]:
    # Rounding keeps mirror images in the model's order.
    ranked = sorted(members, key=lambda id_: -round(members[id_].utilisation or 0, 9))
    return {id_: members[id_] for id_ in ranked[:count]}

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

MOST_ROWS = 24
MOST_REACTIONS = 8
# Elements times cases. Past it only the worst cases are drawn, which bounds the file's size.
MOST_DRAWN = 25_000


@dataclass(frozen=True)
class MemberGroup:
    """One section's members in one case. Where `rows` are fewer than `count`, the worst."""

    section: str
    count: int
    failing: int
    rules: list[Rule]
    rows: list[tuple[str, MemberResult]]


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
    def groups(self) -> list[MemberGroup]:
        """Every member of a small reef, and each section's worst of a large one."""
        by_section: dict[str, list[tuple[str, MemberResult]]] = {}
        for row in self.case.members.items():
            by_section.setdefault(row[1].section, []).append(row)
        whole = len(self.case.members) <= MOST_ROWS
        groups = []
        for section, rows in by_section.items():
            ranked = sorted(rows, key=lambda row: -round(row[1].utilisation or 0, 9))
            shown = rows if whole else ranked[: max(MOST_ROWS // 2 // len(by_section), 1)]
            rules = {check.name: check.rule for _, each in shown for check in each.checks.values()}
            failing = sum(status(member) == "fail" for _, member in rows)
            groups.append(MemberGroup(section, len(rows), failing, list(rules.values()), shown))
        return groups

    @property
    def reactions(self) -> list[tuple[str, tuple[float, ...], float]]:
        """The greatest few, each with the size of its force."""
        rows = [(node, six, math.hypot(*six[:3])) for node, six in self.case.reactions.items()]
        if len(rows) > MOST_REACTIONS:
            rows.sort(key=lambda row: -round(row[2], 6))
        return rows[:MOST_REACTIONS]

    @property
    def has_moments(self) -> bool:
        """Whether the supports are the user's, or the feet's width carries a moment."""
        return bool(self.table) or any(any(six[3:]) for six in self.case.reactions.values())

    @property
    def total_reaction(self) -> list[float]:
        """The three forces, summed over every support."""
        return [sum(six[axis] for six in self.case.reactions.values()) for axis in range(3)]

    @property
    def total_resultant(self) -> float:
        """The size of that sum, which balances the load."""
        return math.hypot(*self.total_reaction)


def case_pages(result: Result) -> list[CasePage]:
    """In the order of the result. Wind has no frame, and goes with stability."""
    solved = [(case, case._solution) for case in result.cases if case._solution]
    room = max(MOST_DRAWN // len(solved[0][1].reef.skeleton.length), 1)
    drawn = sorted((case for case, _ in solved), key=lambda case: -case.utilisation)[:room]
    tables = {table.name: table for table in result.model.load_cases}
    return [
        CasePage(
            number, case, solution, case in drawn, impact_steps(result, case), tables.get(case.name)
        )
        for number, (case, solution) in enumerate(solved, 1)
    ]

"""Each sized section's candidates that can be built, sorted by outline and then by bars."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeAlias

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.sections import SectionTable
from reeffem.model.schema.sizing import CandidatesTable
from reeffem.reef.reef import Reef, build_reef
from reeffem.reef.resolve import look_up, resolve_sections
from reeffem.sections.section import Section
from reeffem.sizing.built_in import built_in_candidates, is_practical, least_gap
from reeffem.sizing.candidates import Keys, listed_candidates
from reeffem.text import Text, joined


@dataclass(frozen=True, eq=False)
class Candidate:
    """One whole section, as written and as resolved."""

    table: SectionTable
    section: Section

    @property
    def outline(self) -> tuple[object, ...]:
        """All that sets its weight, stiffness and drag. Bars take no part in those."""
        shape = self.section.shape
        return shape.kind, shape.sizes, shape.radii, self.section.sealed

    @property
    def reinforcement_mm2(self) -> float:
        """The volume of bars and stirrups in a unit length."""
        bars, shape = self.section.bars, self.section.shape
        if bars is None:
            return 0.0
        area = float(bars.areas.sum())
        if stirrups := bars.stirrups:
            # Taken round the outline, or more cover would count as less steel.
            girth = sum(shape.extents) * (math.pi / 2 if shape.kind == "circle" else 2)
            area += stirrups.area_of_legs / 2 * girth / stirrups.spacing
        return area

    @property
    def label(self) -> Text:
        """Much as on a drawing, such as 250x250, 4-D13 SD295 c30, D6@200."""
        return joined([self._shape_label(), self._bars_label(), self._stirrups_label()], ", ")

    def _shape_label(self) -> str:
        table, designation = self.table, self.section.shape.label
        if table.shape == "rectangle":
            return f"{table.width_mm:g}x{table.depth_mm:g}"
        if table.shape == "circle":
            return f"φ{table.diameter_mm:g}"
        return Text("{shape} sealed").format(shape=designation) if table.sealed else designation

    def _bars_label(self) -> str:
        bars = self.table.bars
        if bars and bars.positions and self.section.bars:
            area = float(self.section.bars.areas.sum())
            label = Text("{count} bars {area:.0f} mm2 {grade}")
            return label.format(count=len(bars.positions), area=area, grade=bars.grade)
        return f"{bars.count}-{bars.size} {bars.grade} c{bars.cover_mm:g}" if bars else ""

    def _stirrups_label(self) -> str:
        if (stirrups := self.table.stirrups) is None:
            return ""
        legs = "" if stirrups.legs == 2 else f"{stirrups.legs}-"
        return f"{legs}{stirrups.size}@{stirrups.spacing_mm:g} {stirrups.grade or ''}".rstrip()


# One outline's candidates, least reinforcement first.
Layouts: TypeAlias = tuple[Candidate, ...]


@dataclass(frozen=True, eq=False)
class Group:
    """The members that share a named section. `outlines` run from the least area up."""

    name: str
    present: Candidate
    outlines: tuple[Layouts, ...]
    length_m: float
    built_in: bool
    skipped: int

    def section(self, outline: int) -> Section:
        """The outline, with whichever bars."""
        return self.outlines[outline][0].section

    def centre_line_weight(self, outline: int) -> float:
        """In kN. It counts a concrete joint more than once, so it only guides the search."""
        section = self.section(outline)
        return section.shape.area * section.material.unit_weight_kn_m3 * self.length_m / 1e6


def find_groups(model: Model) -> list[Group]:
    """The sections that `[sizing]` names, or else all those in use."""
    reef = build_reef(model)
    used = {section.name: (section, elements) for section, elements in reef.groups}
    named = model.sizing.sections if model.sizing else {}
    every = {name: CandidatesTable() for name in model.sections if name in used}
    groups = []
    for name, lists in (named or every).items():
        field = f"sizing.sections.{name}"
        table = look_up(model.sections, name, "section", field)
        if name not in used:
            raise InputError(
                Text("no member has this section"), Text("Remove it from [sizing]."), field
            )
        section, elements = used[name]
        present, built_in = Candidate(table, section), lists == CandidatesTable()
        try:
            offered = (
                built_in_candidates(table, section)
                if built_in
                else listed_candidates(lists, table, section)
            )
            usable, skipped = _usable(reef, name, offered, built_in)
        except InputError as error:
            inner = f"{field}.{error.field}".rstrip(".")
            raise InputError(error.problem, error.remedy, inner) from None
        length = float(reef.skeleton.length[elements].sum())
        groups.append(Group(name, present, _by_outline(usable), length, built_in, skipped))
    return groups


def _usable(
    reef: Reef, name: str, offered: Iterable[Keys], built_in: bool
) -> tuple[list[Candidate], int]:
    """Those that can be built and meet the detailing rules, and how many others there were."""
    tables = dict.fromkeys(map(SectionTable.model_validate, offered))
    buildable = _buildable(reef.model, name, tables, built_in)
    # With none that meets the rules, the search still has to show what fails.
    usable = [each for each in buildable if _meets_detailing(reef, each)] or buildable
    return usable, len(tables) - len(usable)


def _buildable(
    model: Model, name: str, tables: Iterable[SectionTable], built_in: bool
) -> list[Candidate]:
    buildable, reason = [], ""
    for table in tables:
        alone = model.model_copy(update={"sections": {name: table}})
        try:
            section = resolve_sections(alone)[name]
        except InputError as error:
            reason = error.problem
            continue
        is_present = table == model.sections[name]
        if is_present or (is_practical(section) if built_in else least_gap(section) >= 0):
            buildable.append(Candidate(table, section))
        else:
            reason = Text("the bars overlap")
    if not buildable:
        problem = Text("no candidate can be built: {reason}").format(reason=reason)
        raise InputError(problem, Text("List other candidates."))
    return buildable


def _meets_detailing(reef: Reef, candidate: Candidate) -> bool:
    findings = detailing(replace(reef, sections=(candidate.section,)))
    return all(finding.check.passes for finding in findings)


def _by_outline(candidates: list[Candidate]) -> tuple[Layouts, ...]:
    outlines: dict[object, list[Candidate]] = {}
    for each in sorted(candidates, key=lambda one: (one.section.shape.area, one.reinforcement_mm2)):
        outlines.setdefault(each.outline, []).append(each)
    return tuple(map(tuple, outlines.values()))

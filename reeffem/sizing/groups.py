"""Each sized section's candidates that can be built, sorted by outline and then by bars."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

from reeffem.checks.detailing import detailing
from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.sections import SectionTable
from reeffem.model.schema.sizing import CandidatesTable
from reeffem.reef.reef import Reef, build_reef
from reeffem.reef.resolve import look_up, resolve_sections
from reeffem.sections.section import Section
from reeffem.sizing.candidates import Keys, listed_candidates
from reeffem.sizing.ladders import is_practical, ladder, least_gap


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
        if links := bars.stirrups:
            inset = 2 * float(bars.covers(shape).min())
            girth = sum(each - inset for each in shape.extents)
            girth *= math.pi / 2 if shape.kind == "circle" else 2
            area += links.area_of_legs / 2 * girth / links.spacing
        return area

    @property
    def label(self) -> str:
        """Much as on a drawing, such as 250x250, 4-D13 SD295 c30, D6@200."""
        table, bars, links = self.table, self.table.bars, self.table.stirrups
        parts = [self.section.shape.label + " sealed" * table.sealed]
        if table.shape == "rectangle":
            parts = [f"{table.width_mm:g}x{table.depth_mm:g}"]
        elif table.shape == "circle":
            parts = [f"φ{table.diameter_mm:g}"]
        if bars and bars.positions and self.section.bars:
            area = self.section.bars.areas.sum()
            parts.append(f"{len(bars.positions)} bars {area:.0f} mm2 {bars.grade}")
        elif bars:
            parts.append(f"{bars.count}-{bars.size} {bars.grade} c{bars.cover_mm:g}")
        if links:
            legs = f"{links.legs}-" * (links.legs != 2)
            parts.append(f"{legs}{links.size}@{links.spacing_mm:g} {links.grade or ''}".rstrip())
        return ", ".join(parts)


# One outline's candidates, least reinforcement first.
Layouts: TypeAlias = tuple[Candidate, ...]


@dataclass(frozen=True, eq=False)
class Group:
    """The members that share a named section. `outlines` run from the least area up."""

    name: str
    own: Candidate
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
            raise InputError("no member has this section", "Remove it from [sizing].", field)
        own, built_in = Candidate(table, used[name][0]), lists == CandidatesTable()
        try:
            offered = (ladder if built_in else partial(listed_candidates, lists))(
                table, own.section
            )
            usable, skipped = _usable(reef, name, offered, built_in)
        except InputError as error:
            inner = f"{field}.{error.field}".rstrip(".")
            raise InputError(error.problem, error.remedy, inner) from None
        length = float(reef.skeleton.length[used[name][1]].sum())
        groups.append(Group(name, own, _by_outline(usable), length, built_in, skipped))
    return groups


def _usable(
    reef: Reef, name: str, offered: Iterable[Keys], built_in: bool
) -> tuple[list[Candidate], int]:
    """Those that can be built and meet the detailing rules, and how many others there were."""
    tables = dict.fromkeys(map(SectionTable.model_validate, offered))
    built, reason = [], ""
    for table in tables:
        try:
            section = resolve_sections(reef.model.model_copy(update={"sections": {name: table}}))[
                name
            ]
        except InputError as error:
            reason = error.problem
            continue
        own = table == reef.model.sections[name]
        if own or (is_practical(section) if built_in else least_gap(section) >= 0):
            built.append(Candidate(table, section))
        else:
            reason = "the bars overlap"
    if not built:
        raise InputError(f"no candidate can be built: {reason}", "List other candidates.")
    legal = [
        each
        for each in built
        if all(found.check.passes for found in detailing(replace(reef, sections=(each.section,))))
    ]
    # With none legal, the search still has to show what fails.
    usable = legal or built
    return usable, len(tables) - len(usable)


def _by_outline(candidates: list[Candidate]) -> tuple[Layouts, ...]:
    outlines: dict[object, list[Candidate]] = {}
    for each in sorted(candidates, key=lambda one: (one.section.shape.area, one.reinforcement_mm2)):
        outlines.setdefault(each.outline, []).append(each)
    return tuple(map(tuple, outlines.values()))

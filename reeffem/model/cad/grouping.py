"""Which section each line has, from the groups it is in."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, listed, suggest
from reeffem.model.cad.drawing import Drawing, Group, Groups, Remarks
from reeffem.text import Text, in_context, joined

_MOST_LISTED = 6
_SAY_WHICH = Text(
    "They may be construction lines or of another section: list each group in geometry.groups or "
    "geometry.ignore_groups."
)


@dataclass(frozen=True)
class Grouping:
    """The user's rules for turning groups into sections."""

    sections: Collection[str]
    mapping: Mapping[str, str]
    default: str | None
    ignored: Collection[str]

    def __post_init__(self) -> None:
        fields = {f"geometry.groups.{group}": section for group, section in self.mapping.items()}
        for field, section in {**fields, "geometry.section": self.default}.items():
            if section is not None and section not in self.sections:
                raise InputError(
                    Text("there is no section '{name}'").format(name=section),
                    suggest(section, self.sections),
                    field,
                )

    def assign(self, drawing: Drawing) -> tuple[Floats, list[str], Remarks]:
        """The ends of the lines that are members, the section of each, and remarks on them."""
        if curves := self._describe(drawing.curves):
            raise InputError(
                Text("holds curves, and members must be straight: {curves}").format(curves=curves),
                Text("Redraw them as straight lines, or list the group in geometry.ignore_groups."),
            )
        drawn = [line for line in drawing.lines if line.start != line.end]
        present = dict.fromkeys(line.groups for line in drawn)
        section_of = {each: self._section(each) for each in present if not self._ignores(each)}
        others = self._describe(drawing.others)
        if not section_of:
            raise InputError(
                _no_lines(bool(drawn), others), Text("Export the members' centre lines.")
            )
        remarks = self._apply_default(section_of, present, drawing.drafted)
        kept = [line for line in drawn if line.groups in section_of]
        ends = np.array([(line.start, line.end) for line in kept], dtype=float)
        return ends, [section_of[line.groups] or self.default or "" for line in kept], remarks

    def left_out(self, drawing: Drawing) -> list[Text]:
        """Shapes other than lines, unless the user has said to ignore their groups."""
        text = Text(
            "Only lines are imported. Left out, with their weight and drag: {others}. Add them as "
            "attachments if they belong to the reef, and list them in geometry.ignore_groups."
        )
        return [text.format(others=others)] if (others := self._describe(drawing.others)) else []

    def _ignores(self, groups: Groups) -> bool:
        return any(_find(group, self.ignored) is not None for group in groups)

    def _section(self, groups: Groups) -> str | None:
        """The section that the groups give. The user's mapping goes before a group's own name."""
        keys = (_find(group, self.mapping) for group in groups)
        mapped = {self.mapping[key] for key in keys if key is not None}
        named = (_find(Group(group.name), self.sections) for group in groups)
        found = mapped or {section for section in named if section is not None}
        if len(found) > 1:
            raise InputError(
                Text(
                    "the same lines are in {groups}, which give different sections ({sections})"
                ).format(groups=_names([groups]), sections=listed(sorted(found))),
                Text("Keep each line in one such group."),
                "geometry.groups",
            )
        return found.pop() if found else None

    def _apply_default(
        self, section_of: dict[Groups, str | None], present: Collection[Groups], drafted: bool
    ) -> Remarks:
        """Check that the default section may stand in where the groups give none."""
        unassigned = [groups for groups, section in section_of.items() if section is None]
        if not unassigned:
            return Remarks()
        if self.default is None:
            raise InputError(
                Text("no section is given for the lines in {groups}").format(
                    groups=_names(unassigned)
                ),
                Text(
                    "Name or map each group to a section ({sections}), set geometry.section, "
                    "or list the group in geometry.ignore_groups."
                ).format(sections=listed(self.sections)),
                "geometry.groups",
            )
        self._refuse_unmatched_keys(present)
        if len(unassigned) == len(section_of) == 1:
            return Remarks()
        note = Text("The lines in {groups} take the default section '{default}'.")
        note = note.format(groups=_names(unassigned), default=self.default)
        # One group left over for one section left over can only be meant for it.
        named = [groups for groups in unassigned if groups]
        ambiguous = len(named) > 1 or bool(named and self.default in section_of.values())
        if ambiguous and (drafted or len(self.sections) > 1):
            return Remarks(doubts=[joined([note, _SAY_WHICH])])
        return Remarks(notes=[note])

    def _refuse_unmatched_keys(self, present: Collection[Groups]) -> None:
        """A misspelt group would otherwise hand its lines to the default section."""
        every = {group for groups in present for group in groups}
        matched = {_find(group, self.mapping) for group in every}
        if missing := [key for key in self.mapping if key not in matched]:
            names = sorted(group.name for group in every)
            raise InputError(
                Text("has no lines in a group '{name}'").format(name=missing[0]),
                suggest(missing[0], names) if names else Text("It has no groups: is it cut short?"),
                "geometry.groups",
            )

    def _describe(self, shapes: Counter[tuple[str, Groups]]) -> Text:
        """The shapes that are not ignored, such as ARC × 2 ('rim')."""
        return _listed(
            _count_of(kind, count, groups)
            for (kind, groups), count in shapes.items()
            if not self._ignores(groups)
        )


def _no_lines(some_ignored: bool, others: Text) -> Text:
    if some_ignored and others:
        problem = Text("has no lines outside geometry.ignore_groups, only {others}")
    elif some_ignored:
        problem = Text("has no lines outside geometry.ignore_groups")
    else:
        problem = Text("has no lines, only {others}") if others else Text("has no lines")
    return problem.format(others=others)


def _count_of(kind: str, count: int, groups: Groups) -> Text:
    return joined([kind, f"× {count}", f"({_names([groups])})" if groups else ""])


def _find(group: Group, keys: Collection[str]) -> str | None:
    """The key that means this group. CAD programs change the case and width of letters."""
    for label in (group.name, group.number):
        if label is not None and label in keys:
            return label
    alike = [key for key in keys if _fold(key) == _fold(group.name)]
    return alike[0] if len(alike) == 1 else None


def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _names(memberships: Iterable[Groups]) -> Text:
    names: list[str] = []
    for groups in memberships:
        names += [f"'{group.name}'" for group in groups] or [
            in_context("of a drawing's lines", "no group")
        ]
    return _listed(dict.fromkeys(names))


def _listed(texts: Iterable[str]) -> Text:
    """As `listed`, for items that are themselves to be translated."""
    every = list(texts)
    rest = f"(+{len(every) - _MOST_LISTED})" if len(every) > _MOST_LISTED else ""
    return joined([joined(every[:_MOST_LISTED], ", "), rest])

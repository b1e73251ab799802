"""Which section each line has, from the groups it is in."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, listed, suggest
from reeffem.model.cad.drawing import Drawing, Group, Groups
from reeffem.text import Text

_LEAVE_OUT = "list the group in geometry.ignore_groups"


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
                    f"there is no section '{section}'", suggest(section, self.sections), field
                )

    def assign(self, drawing: Drawing) -> tuple[Floats, list[str], list[Text]]:
        """The ends of the lines that are members, the section of each, and notes for the user."""
        if curves := self._describe(drawing.curves):
            raise InputError(
                f"holds curves, and members must be straight: {curves}",
                f"Redraw them as straight lines, or {_LEAVE_OUT}.",
            )
        drawn = [line for line in drawing.lines if line[0] != line[1]]
        present = dict.fromkeys(groups for _, _, groups in drawn)
        section_of = {each: self._section(each) for each in present if not self._ignores(each)}
        others = self._describe(drawing.others)
        if not section_of:
            raise InputError(
                "has no lines"
                + (" outside geometry.ignore_groups" if drawn else "")
                + (f", only {others}" if others else ""),
                "Export the members' centre lines.",
            )
        notes = self._apply_default(section_of, present)
        if others:
            notes.append(
                Text(
                    "Only lines are imported. Left out, with their weight and drag: {others}."
                ).format(others=others)
            )
        kept = [line for line in drawn if line[2] in section_of]
        ends = np.array([line[:2] for line in kept], dtype=float)
        return ends, [section_of[groups] or self.default or "" for _, _, groups in kept], notes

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
                f"the same lines are in {_names([groups])}, which give different sections "
                f"({listed(sorted(found))})",
                "Keep each line in one such group.",
                "geometry.groups",
            )
        return found.pop() if found else None

    def _apply_default(
        self, section_of: dict[Groups, str | None], present: Collection[Groups]
    ) -> list[Text]:
        """Check that the default section may stand in where the groups give none."""
        bare = [groups for groups, section in section_of.items() if section is None]
        if not bare:
            return []
        if self.default is None:
            raise InputError(
                f"no section is given for the lines in {_names(bare)}",
                f"Name or map each group to a section ({listed(self.sections)}), "
                f"set geometry.section, or {_LEAVE_OUT}.",
                "geometry.groups",
            )
        # A misspelt group would otherwise hand its lines to the default section.
        every = {group for groups in present for group in groups}
        matched = {_find(group, self.mapping) for group in every}
        if missing := [key for key in self.mapping if key not in matched]:
            names = sorted(group.name for group in every)
            raise InputError(
                f"has no lines in a group '{missing[0]}'",
                suggest(missing[0], names) if names else "It has no groups: is it cut short?",
                "geometry.groups",
            )
        if len(bare) == len(section_of) and len(bare) == 1:
            return []
        return [
            Text("The lines in {bare} take the default section '{default}'.").format(
                bare=_names(bare), default=self.default, bare2=_names(bare, "グループなし")
            )
        ]

    def _describe(self, shapes: Counter[tuple[str, Groups]]) -> str:
        return listed(
            f"{kind} × {count}" + (f" ({_names([groups])})" if groups else "")
            for (kind, groups), count in shapes.items()
            if not self._ignores(groups)
        )


def _find(group: Group, keys: Collection[str]) -> str | None:
    """The key that means this group. CAD programs change the case and width of letters."""
    for label in (group.name, group.number):
        if label is not None and label in keys:
            return label
    alike = [key for key in keys if _fold(key) == _fold(group.name)]
    return alike[0] if len(alike) == 1 else None


def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _names(memberships: Iterable[Groups], none: str = "no group") -> str:
    names = (
        name for groups in memberships for name in [f"'{group.name}'" for group in groups] or [none]
    )
    return listed(dict.fromkeys(names))

"""The reef ready to analyse: its skeleton, with a section on each element."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reeffem.arrays import Floats, Ints, sum_by
from reeffem.errors import InputError, listed
from reeffem.model.schema import Model
from reeffem.reef.attachments import Attachment, attach
from reeffem.reef.resolve import look_up, resolve_sections
from reeffem.reef.skeleton import Skeleton, build_skeleton
from reeffem.reef.spans import Spans, find_spans
from reeffem.reef.templates import draw
from reeffem.sections.section import Section
from reeffem.text import Text


@dataclass(frozen=True, eq=False)
class Weights:
    """What the frame carries, in kN per metre of each element and kN at each node."""

    per_metre: Floats
    at_nodes: Floats
    total: float
    moment: Floats

    @property
    def centroid(self) -> Floats:
        """Where they act."""
        return self.moment / self.total


@dataclass(frozen=True, eq=False)
class Reef:
    """The reef at one time of its life. Element e has `sections[section_of[e]]`."""

    model: Model
    skeleton: Skeleton
    spans: Spans
    sections: tuple[Section, ...]
    section_of: Ints
    attachments: tuple[Attachment, ...]

    @cached_property
    def groups(self) -> tuple[tuple[Section, Ints], ...]:
        """Each section with its elements."""
        return tuple(
            (section, np.flatnonzero(self.section_of == index))
            for index, section in enumerate(self.sections)
        )

    @property
    def water_unit_weight(self) -> float:
        """In kN/m³."""
        return self.model.constants.water_density_t_m3 * self.model.constants.gravity_m_s2

    @cached_property
    def weights(self) -> Weights:
        """In air."""
        return self.weights_in(0.0)

    def weights_in(self, water: float) -> Weights:
        """On the centre lines and from the attachments, in water of that unit weight."""
        skeleton = self.skeleton
        in_air = self.per_element(lambda each: each.shape.area * each.material.unit_weight_kn_m3)
        per_metre = (in_air - water * self.per_element(lambda each: each.displaced_area)) / 1e6
        at_nodes = np.zeros(len(skeleton.xyz))
        for attachment in self.attachments:
            attachment.spread(attachment.weight - attachment.volume * water, per_metre, at_nodes)
        lumped = at_nodes + sum_by(
            skeleton.ends.ravel(), (per_metre * skeleton.length / 2).repeat(2)
        )
        return Weights(per_metre, at_nodes, float(lumped.sum()), lumped @ skeleton.xyz)

    def per_element(self, value: Callable[[Section], float | tuple[float, ...]]) -> Floats:
        """A property of the sections, laid out by element."""
        return np.array([value(section) for section in self.sections], float)[self.section_of]

    def young(self, fck_mpa: float | None) -> "Reef":
        """The reef on a day when its concrete has reached only that strength."""
        if fck_mpa is None:
            return self
        today = resolve_sections(self.model, fck_mpa)
        return replace(self, sections=tuple(today[section.name] for section in self.sections))

    def corroded(self, loss_mm: Floats) -> "Reef":
        """The reef after each element has lost that much from its wetted faces."""
        index: dict[tuple[int, float], int] = {}
        states = zip(self.section_of.tolist(), loss_mm.tolist(), strict=True)
        section_of = np.array([index.setdefault(state, len(index)) for state in states])
        return replace(
            self,
            sections=tuple(self.sections[number].corroded(loss) for number, loss in index),
            section_of=section_of,
            attachments=tuple(attachment.corroded() for attachment in self.attachments),
        )


def build_reef(model: Model) -> Reef:
    """The reef as built. Whatever the tables alone could not show to be wrong is refused here."""
    sections = resolve_sections(model)
    skeleton = build_skeleton(*draw(model.geometry, sections))
    used: dict[str, int] = {}
    for name, member in zip(skeleton.member_ids, skeleton.members, strict=True):
        section = look_up(
            sections, member.section, "section", f"geometry.members['{name}'].section"
        )
        used.setdefault(member.section, len(used))
        for key, release in (("release_i", member.release_i), ("release_j", member.release_j)):
            if section.shape.iyz and ("my" in release) != ("mz" in release):
                raise InputError(
                    Text(
                        "an angle bends about inclined axes, so one moment cannot be released alone"
                    ),
                    Text("Release both my and mz, or neither."),
                    f"geometry.members['{name}'].{key}",
                )
    if skeleton.part.any() and not model.only_load_cases:
        detached = skeleton.part[skeleton.ends[:, 0]] != np.bincount(skeleton.part).argmax()
        raise InputError(
            Text("a part is detached, not connected to the rest: {members}").format(
                members=listed(skeleton.ids(np.flatnonzero(detached)))
            ),
            Text("Move an end to within 1 mm of another member's centre line, or remove the part."),
            "geometry.members",
        )
    supported = {name for case in model.load_cases for name in case.supports}
    held = supported & skeleton.node_index.keys() if model.only_load_cases else ()
    return Reef(
        model,
        skeleton,
        find_spans(skeleton, [skeleton.node_index[name] for name in held]),
        tuple(sections[name] for name in used),
        np.array([used[member.section] for member in skeleton.members])[skeleton.member],
        tuple(
            attach(table, skeleton, f"attachments[{index}]")
            for index, table in enumerate(model.attachments)
        ),
    )

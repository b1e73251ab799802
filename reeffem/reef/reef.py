"""The reef ready to analyse: its skeleton, with a section on each element."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, sum_by
from reeffem.errors import InputError, listed
from reeffem.limits import TOLERANCE_M
from reeffem.model.schema import Model
from reeffem.reef.attachments import Attachment, attach
from reeffem.reef.bracing import Bracing
from reeffem.reef.brackets import bracket_roots
from reeffem.reef.lateral import lateral_lengths
from reeffem.reef.resolve import look_up, resolve_sections
from reeffem.reef.skeleton import Skeleton, build_skeleton
from reeffem.reef.spans import Spans, find_spans
from reeffem.reef.templates import draw
from reeffem.sections.materials import Steel
from reeffem.sections.section import Section
from reeffem.text import Text


@dataclass(frozen=True, eq=False)
class Weights:
    """What the frame carries, in kN per metre of each element and kN at each node."""

    per_metre: Floats
    at_nodes: Floats
    lumped: Floats
    total: float
    moment: Floats

    @classmethod
    def on(cls, skeleton: Skeleton, per_metre: Floats, at_nodes: Floats) -> "Weights":
        """`lumped` has each element's weight shared between its two nodes."""
        halves = (per_metre * skeleton.length / 2).repeat(2)
        lumped = at_nodes + sum_by(skeleton.ends.ravel(), halves)
        return cls(per_metre, at_nodes, lumped, float(lumped.sum()), lumped @ skeleton.xyz)

    @property
    def centroid(self) -> Floats:
        """Where they act."""
        return self.moment / self.total


@dataclass(frozen=True, eq=False)
class Reef:
    """The reef at one time of its life. Element e has `sections[section_of[e]]`.

    The two scales are on the members' own weight and volume, for a maker's heavier figures.
    """

    model: Model
    skeleton: Skeleton
    spans: Spans
    bracing: Bracing
    sections: tuple[Section, ...]
    section_of: Ints
    attachments: tuple[Attachment, ...]
    weight_scale: float = 1.0
    volume_scale: float = 1.0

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
        buoyancy = water * self.per_element(lambda each: each.displaced_area)
        per_metre = (in_air * self.weight_scale - buoyancy * self.volume_scale) / 1e6
        at_nodes = np.zeros(len(skeleton.xyz))
        for attachment in self.attachments:
            attachment.spread(attachment.weight - attachment.volume * water, per_metre, at_nodes)
        return Weights.on(skeleton, per_metre, at_nodes)

    @cached_property
    def can_touch_bed(self) -> Bools:
        """The joints, less the roots of stubs and brackets, which would prop what they stand on."""
        bracing, joints = self.bracing, self.spans.is_joint.copy()
        ends, nodes = bracing.ends_in_mid_column, self.skeleton.ends.ravel()
        roots = nodes[ends[bracing.on_a_loop[ends // 2]]]
        joints[roots[np.bincount(nodes)[roots] > 2]] = False
        joints[bracket_roots(bracing)] = False
        return joints

    @cached_property
    def has_steel(self) -> bool:
        """Whether any member is of steel."""
        return any(isinstance(section.material, Steel) for section in self.sections)

    @cached_property
    def lateral_lengths(self) -> Floats:
        """Each element's length for lateral buckling, in m."""
        across = self.per_element(lambda each: each.shape.bending_axes[1].across)
        sideways = (across[:, :, None] * self.skeleton.axes[:, 1:]).sum(axis=1)
        rigidity = self.per_element(
            lambda each: each.material.e_mpa * each.shape.bending_axes[1].inertia
        )
        beams = self.per_element(lambda each: each.shape.is_open) > 0
        return lateral_lengths(self.bracing, sideways, rigidity, beams)

    def per_element(self, value: Callable[[Section], float | tuple[float, ...]]) -> Floats:
        """A property of the sections, laid out by element."""
        return np.array([value(section) for section in self.sections], float)[self.section_of]

    def at_early_strength(self, fck_mpa: float | None) -> "Reef":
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
    used = _sections_in_use(skeleton, sections)
    if not model.only_load_cases:
        require_one_piece(skeleton)
    return Reef(
        model=model,
        skeleton=skeleton,
        spans=find_spans(skeleton),
        bracing=Bracing(skeleton, _anchors(model, skeleton), _held_shifts(model, skeleton)),
        sections=tuple(sections[name] for name in used),
        section_of=np.array([used[member.section] for member in skeleton.members])[skeleton.member],
        attachments=tuple(
            attach(table, skeleton, f"attachments[{index}]")
            for index, table in enumerate(model.attachments)
        ),
    )


def require_one_piece(skeleton: Skeleton) -> None:
    """Refuse a frame with a detached part."""
    if skeleton.part.any():
        detached = skeleton.part[skeleton.ends[:, 0]] != np.bincount(skeleton.part).argmax()
        members = listed(skeleton.ids(np.flatnonzero(detached)))
        raise InputError(
            Text("a part is detached, not connected to the rest: {members}").format(
                members=members
            ),
            Text("Move an end to within 1 mm of another member's centre line, or remove the part."),
            "geometry.members",
        )


def _sections_in_use(skeleton: Skeleton, sections: dict[str, Section]) -> dict[str, int]:
    """Their names, numbered in the order of the members."""
    used: dict[str, int] = {}
    for name, member in zip(skeleton.member_ids, skeleton.members, strict=True):
        place = f"geometry.members['{name}']"
        section = look_up(sections, member.section, "section", f"{place}.section")
        used.setdefault(member.section, len(used))
        for key, release in (("release_i", member.release_i), ("release_j", member.release_j)):
            if section.shape.iyz and ("my" in release) != ("mz" in release):
                raise InputError(
                    Text(
                        "an angle bends about inclined axes, so one moment cannot be released alone"
                    ),
                    Text("Release both my and mz, or neither."),
                    f"{place}.{key}",
                )
    return used


def _anchors(model: Model, skeleton: Skeleton) -> Ints:
    """The feet of members that rise from the base, or else the supports of every load case."""
    if model.only_load_cases:
        always = set.intersection(*(set(case.supports) for case in model.load_cases))
        return np.array(
            sorted({skeleton.node_index[name] for name in always & skeleton.node_index.keys()}),
            dtype=np.intp,
        )
    at_base = skeleton.xyz[skeleton.ends, 2] <= skeleton.xyz[:, 2].min() + TOLERANCE_M
    return np.flatnonzero(np.bincount(skeleton.ends[at_base & ~at_base[:, ::-1]]))


def _held_shifts(model: Model, skeleton: Skeleton) -> Bools:
    """(node, axis): what the supports of every load case hold, where those are the only cases."""
    held = np.full((len(skeleton.xyz), 3), model.only_load_cases)
    for case in model.load_cases if model.only_load_cases else ():
        held &= [
            [shift in case.supports.get(name, ()) for shift in ("ux", "uy", "uz")]
            for name in skeleton.node_names
        ]
    return held

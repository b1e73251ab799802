"""The reef's centre lines as arrays: members cut into elements wherever a node lies on them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints, cross
from reeffem.errors import InputError, listed
from reeffem.geometry.proximity import coincident, groups, points_on_segments
from reeffem.limits import MAX_MEMBERS, MAX_MEMBERS_AT_A_NODE, TOLERANCE_M
from reeffem.model.schema.geometry import MemberTable
from reeffem.reef.resolve import look_up
from reeffem.text import Text

_MAX_ELEMENTS = 4 * MAX_MEMBERS
_PARALLEL = 1e-3
_RELEASES = ("mx", "my", "mz")


@dataclass(frozen=True, eq=False)
class Skeleton:
    """Nodes and elements. A member's elements follow each other, from its first node on.

    `node_index` also holds the names of merged nodes. `axes[e]` has the rows x, y and z, and
    `released[e, end]` the moments about them. `start[e]` is the distance along the member.
    `ends[e]` are the element's two nodes, and `part[node]` labels the connected piece it is in.
    """

    node_names: tuple[str, ...]
    node_index: dict[str, int]
    unused_nodes: tuple[str, ...]
    xyz: Floats
    member_ids: tuple[str, ...]
    members: tuple[MemberTable, ...]
    member: Ints
    start: Floats
    ends: Ints
    length: Floats
    axes: Floats
    released: Bools
    part: Ints

    def node(self, name: str, field: str) -> int:
        """The node that the user names in that field."""
        if name in self.unused_nodes:
            raise InputError(
                Text("node '{name}' lies on no member").format(name=name),
                Text("Move it onto one."),
                field,
            )
        return look_up(self.node_index, name, "node", field)

    def nodes(self, names: Sequence[str], field: str) -> Ints:
        """The named nodes, once each, in the order given."""
        return np.array(list(dict.fromkeys(self.node(name, field) for name in names)))

    def elements(self, ids: Sequence[str], field: str) -> Ints:
        """The elements of the named members."""
        index = {name: number for number, name in enumerate(self.member_ids)}
        wanted = [look_up(index, name, "member", field) for name in ids]
        return np.flatnonzero(np.isin(self.member, wanted))

    def ids(self, elements: Ints) -> list[str]:
        """The members that those elements belong to, once each."""
        return [self.member_ids[number] for number in dict.fromkeys(self.member[elements].tolist())]

    def listed(self, elements: Sequence[Ints]) -> str:
        """The members of several sets of elements, for a message."""
        return listed(self.ids(np.sort(np.concatenate(elements))))


def build_skeleton(
    nodes: Mapping[str, tuple[float, float, float]], members: Sequence[MemberTable]
) -> Skeleton:
    """Merge coincident nodes, and join each member to the nodes along it."""
    ids = _member_ids(members)
    names, xyz = list(nodes), np.array(list(nodes.values()), dtype=float).reshape(-1, 3)
    as_written = _member_nodes(members, ids, names)
    merged = coincident(xyz, TOLERANCE_M)
    member_ends = merged[as_written]
    _refuse_zero_length(member_ends, ids)
    distinct = np.flatnonzero(merged == np.arange(len(xyz)))
    member, ends = _divide(xyz, member_ends, distinct)
    _refuse_overlaps(ends, member, ids)
    degree = np.bincount(ends.ravel())
    _refuse_crowded_node(degree, names)

    used = np.flatnonzero(degree)
    renumbered = np.full(len(xyz), -1)
    renumbered[used] = np.arange(len(used))
    chords = xyz[ends[:, 1]] - xyz[ends[:, 0]]
    length = np.linalg.norm(chords, axis=1)
    first_element = np.searchsorted(member, np.arange(len(members) + 1))
    length_before = np.cumsum(length) - length
    z_axes = _z_axes(xyz[member_ends[:, 1]] - xyz[member_ends[:, 0]], members, ids)
    index_of = dict(zip(names, renumbered[merged].tolist(), strict=True))
    return Skeleton(
        node_names=tuple(names[index] for index in used.tolist()),
        node_index={name: index for name, index in index_of.items() if index >= 0},
        unused_nodes=tuple(name for name, index in index_of.items() if index < 0),
        xyz=xyz[used],
        member_ids=ids,
        members=tuple(members),
        member=member,
        start=length_before - length_before[first_element[member]],
        ends=renumbered[ends],
        length=length,
        axes=_axes(chords / length[:, None], z_axes[member]),
        released=_releases(members, first_element),
        part=groups(len(used), *renumbered[ends].T),
    )


def _field(member_id: str, key: str) -> str:
    return f"geometry.members['{member_id}'].{key}"


def _member_ids(members: Sequence[MemberTable]) -> tuple[str, ...]:
    ids = tuple(member.id or "-".join(member.nodes) for member in members)
    [(commonest, count)] = Counter(ids).most_common(1)
    if count > 1:
        raise InputError(
            Text("is a duplicate"), Text("Give each member its own id."), _field(commonest, "id")
        )
    return ids


def _member_nodes(members: Sequence[MemberTable], ids: tuple[str, ...], names: list[str]) -> Ints:
    """The numbers of the nodes that the members name, as [member, end]."""
    number = {name: index for index, name in enumerate(names)}
    return np.array(
        [
            [look_up(number, name, "node", _field(member_id, "nodes")) for name in member.nodes]
            for member_id, member in zip(ids, members, strict=True)
        ]
    )


def _refuse_zero_length(member_ends: Ints, ids: tuple[str, ...]) -> None:
    for index in np.flatnonzero(member_ends[:, 0] == member_ends[:, 1]).tolist():
        raise InputError(
            Text("has zero length: its nodes are within 1 mm of each other"),
            Text("Remove it or move a node. Coordinates are in m."),
            _field(ids[index], "nodes"),
        )


def _refuse_crowded_node(degree: Ints, names: list[str]) -> None:
    if degree.max() > MAX_MEMBERS_AT_A_NODE:
        problem = Text("{count:,} members meet here, over the limit of {limit}")
        raise InputError(
            problem.format(count=int(degree.max()), limit=MAX_MEMBERS_AT_A_NODE),
            Text("Spread them out."),
            f"geometry.nodes_m.{names[degree.argmax()]}",
        )


def _releases(members: Sequence[MemberTable], first_element: Ints) -> Bools:
    """[element, end, moment]. `first_element` has one entry more than there are members."""
    released = np.zeros((first_element[-1], 2, len(_RELEASES)), dtype=bool)
    for index, member in enumerate(members):
        if member.release_i or member.release_j:
            first, last = first_element[index], first_element[index + 1] - 1
            released[first, 0] = [name in member.release_i for name in _RELEASES]
            released[last, 1] = [name in member.release_j for name in _RELEASES]
    return released


def _divide(xyz: Floats, member_ends: Ints, candidates: Ints) -> tuple[Ints, Ints]:
    """Each element's member and end nodes."""
    starts, ends = xyz[member_ends.T]
    point, crossed, along = points_on_segments(xyz[candidates], starts, ends, TOLERANCE_M)
    whole = np.arange(len(member_ends))
    if not len(point):
        return whole, member_ends
    if len(point) + len(member_ends) > _MAX_ELEMENTS:
        problem = Text("its nodes cut the members into over {limit:,} pieces, the limit")
        raise InputError(
            problem.format(limit=_MAX_ELEMENTS), Text("Look for members that overlap."), "geometry"
        )
    member = np.concatenate([whole, crossed, whole])
    distance = np.concatenate(
        [np.zeros(len(member_ends)), along, np.full(len(member_ends), np.inf)]
    )
    order = np.lexsort((distance, member))
    node = np.concatenate([member_ends[:, 0], candidates[point], member_ends[:, 1]])
    member, node = member[order], node[order]
    same = member[:-1] == member[1:]
    return member[:-1][same], np.column_stack([node[:-1], node[1:]])[same]


def _refuse_overlaps(ends: Ints, member: Ints, ids: tuple[str, ...]) -> None:
    seen: dict[tuple[int, int], int] = {}
    for (one, other), index in zip(np.sort(ends).tolist(), member.tolist(), strict=True):
        if (earlier := seen.setdefault((one, other), index)) != index:
            problem = Text("lies on top of member '{name}'").format(name=ids[earlier])
            raise InputError(
                problem, Text("Remove or shorten one of them."), _field(ids[index], "nodes")
            )


def _z_axes(chords: Floats, members: Sequence[MemberTable], ids: tuple[str, ...]) -> Floats:
    """Each member's z, after its roll."""
    x = chords / np.linalg.norm(chords, axis=1)[:, None]
    vertical = np.hypot(x[:, 0], x[:, 1]) < _PARALLEL
    z = np.where(vertical[:, None], (1.0, 0.0, 0.0), (0.0, 0.0, 1.0))
    if not any(member.z_axis or member.roll_deg for member in members):
        return z
    for index, member in enumerate(members):
        if member.z_axis:
            z[index] = member.z_axis
    z /= np.maximum(np.abs(z).max(axis=1, keepdims=True), 1e-300)
    for index in np.flatnonzero(np.linalg.norm(cross(z, x), axis=1) < _PARALLEL / 2).tolist():
        raise InputError(
            Text("is zero or runs along the member"),
            Text("Give a direction across it, or leave `z_axis` out."),
            _field(ids[index], "z_axis"),
        )
    roll = np.radians([[member.roll_deg] for member in members])
    _, y, z = _axes(x, z).transpose(1, 0, 2)
    rolled: Floats = z * np.cos(roll) - y * np.sin(roll)
    return rolled


def _axes(x: Floats, z_hint: Floats) -> Floats:
    y = cross(z_hint, x)
    y /= np.linalg.norm(y, axis=1)[:, None]
    return np.stack([x, y, cross(x, y)], axis=1)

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

_PARALLEL = 1e-3
_RELEASES = ("mx", "my", "mz")


@dataclass(frozen=True, eq=False)
class Skeleton:
    """Nodes and elements. A member's elements follow each other, from its first node on.

    `node_index` also holds the names of merged nodes. `axes[e]` has the rows x, y and z, and
    `released[e, end]` the moments about them. `start[e]` is the distance along the member.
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
            raise InputError(f"node '{name}' lies on no member", "Move it onto one.", field)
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
    number = {name: index for index, name in enumerate(names)}
    tips = np.array(
        [
            [look_up(number, name, "node", _field(member_id, "nodes")) for name in member.nodes]
            for member_id, member in zip(ids, members, strict=True)
        ]
    )
    merged = coincident(xyz, TOLERANCE_M)
    tips = merged[tips]
    for index in np.flatnonzero(tips[:, 0] == tips[:, 1]).tolist():
        raise InputError(
            "has zero length: its nodes are within 1 mm of each other",
            "Remove it or move a node. Coordinates are in m.",
            _field(ids[index], "nodes"),
        )
    member, ends = _divide(xyz, tips, np.flatnonzero(merged == np.arange(len(xyz))))
    _refuse_doubles(ends, member, ids)

    degree = np.bincount(ends.ravel())
    if degree.max() > MAX_MEMBERS_AT_A_NODE:
        problem = f"{degree.max():,} members meet here, over the limit of {MAX_MEMBERS_AT_A_NODE}"
        raise InputError(problem, "Spread them out.", f"geometry.nodes_m.{names[degree.argmax()]}")
    used = np.flatnonzero(degree)
    renumbered = np.full(len(xyz), -1)
    renumbered[used] = np.arange(len(used))
    chords = xyz[ends[:, 1]] - xyz[ends[:, 0]]
    length = np.linalg.norm(chords, axis=1)
    first = np.searchsorted(member, np.arange(len(members) + 1))
    before = np.cumsum(length) - length
    released = np.zeros((len(member), 2, 3), dtype=bool)
    for index, each in enumerate(members):
        if each.release_i or each.release_j:
            released[first[index], 0] = [name in each.release_i for name in _RELEASES]
            released[first[index + 1] - 1, 1] = [name in each.release_j for name in _RELEASES]
    z_axes = _z_axes(xyz[tips[:, 1]] - xyz[tips[:, 0]], members, ids)
    final = dict(zip(names, renumbered[merged].tolist(), strict=True))
    return Skeleton(
        node_names=tuple(names[index] for index in used.tolist()),
        node_index={name: index for name, index in final.items() if index >= 0},
        unused_nodes=tuple(name for name, index in final.items() if index < 0),
        xyz=xyz[used],
        member_ids=ids,
        members=tuple(members),
        member=member,
        start=before - before[first[member]],
        ends=renumbered[ends],
        length=length,
        axes=_axes(chords / length[:, None], z_axes[member]),
        released=released,
        part=groups(len(used), *renumbered[ends].T),
    )


def _field(member_id: str, key: str) -> str:
    return f"geometry.members['{member_id}'].{key}"


def _member_ids(members: Sequence[MemberTable]) -> tuple[str, ...]:
    ids = tuple(member.id or "-".join(member.nodes) for member in members)
    [(commonest, count)] = Counter(ids).most_common(1)
    if count > 1:
        raise InputError("is a duplicate", "Give each member its own id.", _field(commonest, "id"))
    return ids


def _divide(xyz: Floats, tips: Ints, candidates: Ints) -> tuple[Ints, Ints]:
    """Each element's member and end nodes."""
    starts, ends = xyz[tips.T]
    point, crossed, along = points_on_segments(xyz[candidates], starts, ends, TOLERANCE_M)
    whole = np.arange(len(tips))
    if not len(point):
        return whole, tips
    if len(point) + len(tips) > 4 * MAX_MEMBERS:
        problem = f"its nodes cut the members into over {4 * MAX_MEMBERS:,} pieces, the limit"
        raise InputError(problem, "Look for members that overlap.", "geometry")
    member = np.concatenate([whole, crossed, whole])
    distance = np.concatenate([np.zeros(len(tips)), along, np.full(len(tips), np.inf)])
    order = np.lexsort((distance, member))
    member, node = member[order], np.concatenate([tips[:, 0], candidates[point], tips[:, 1]])[order]
    same = member[:-1] == member[1:]
    return member[:-1][same], np.column_stack([node[:-1], node[1:]])[same]


def _refuse_doubles(ends: Ints, member: Ints, ids: tuple[str, ...]) -> None:
    seen: dict[tuple[int, int], int] = {}
    for (one, other), index in zip(np.sort(ends).tolist(), member.tolist(), strict=True):
        if (earlier := seen.setdefault((one, other), index)) != index:
            problem = f"lies on top of member '{ids[earlier]}'"
            raise InputError(problem, "Remove or shorten one of them.", _field(ids[index], "nodes"))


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
            "is zero or runs along the member",
            "Give a direction across it, or leave `z_axis` out.",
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

"""Nodes and members of the built-in shapes."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import TypeAlias

from reeffem.errors import InputError
from reeffem.limits import MAX_MEMBERS
from reeffem.model.schema.geometry import GeometryTable, MemberTable
from reeffem.reef.resolve import look_up
from reeffem.sections.section import Section
from reeffem.text import Text

Nodes: TypeAlias = dict[str, tuple[float, float, float]]
# Each member as its two nodes and its section.
Links: TypeAlias = list[tuple[str, str, str]]

_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def draw(table: GeometryTable, sections: Mapping[str, Section]) -> tuple[Nodes, list[MemberTable]]:
    """The template's nodes and members, followed by the user's own."""
    if table.template is None:
        return dict(table.nodes_m), list(table.members)
    for key in ("section", "post_section", "brace_section", "base_section"):
        if name := getattr(table, key):
            look_up(sections, name, "section", f"geometry.{key}")
    if table.template == "cube":
        nodes, links = _cube(table, sections[str(table.section)])
    else:
        nodes, links = _lattice(table) if table.template == "lattice" else _tower(table)
    for name in table.nodes_m:
        if name in nodes:
            field = f"geometry.nodes_m.{name}"
            raise InputError(
                Text("the template already has this node"), Text("Give it another name."), field
            )
    members = [MemberTable(nodes=(start, end), section=section) for start, end, section in links]
    return nodes | table.nodes_m, members + list(table.members)


def _cube(table: GeometryTable, section: Section) -> tuple[Nodes, Links]:
    """A to D round the base and E to H above them. `size_m` is over the outside."""
    assert table.size_m
    width, depth = (extent / 1000 for extent in section.shape.extents)
    x, y, z = table.size_m
    if min(x, y) <= 2 * width or z <= 2 * depth:
        raise InputError(
            Text(
                "members of {width:g} x {depth:g} m leave no opening in a cube of {size:g} m"
            ).format(width=width, depth=depth, size=min(x, y, z)),
            Text("Give the cube's size in m and the section's in mm."),
            "geometry.size_m",
        )
    nodes = {
        name: (x / 2 + east * (x - width) / 2, y / 2 + north * (y - width) / 2, level)
        for names, level in (("ABCD", depth / 2), ("EFGH", z - depth / 2))
        for name, (east, north) in zip(names, _CORNERS, strict=True)
    }
    links = [(*pair, section.name) for ring in ("ABCD", "EFGH") for pair in _sides(ring)]
    post = table.post_section or section.name
    return nodes, links + [(low, high, post) for low, high in zip("ABCD", "EFGH", strict=True)]


def _lattice(table: GeometryTable) -> tuple[Nodes, Links]:
    """Nodes N<x>_<y>_<z>, counted from 0. Braces zigzag up the four outer sides."""
    assert table.cells and table.cell_m and table.section
    (nx, ny, nz), (dx, dy, dz) = table.cells, table.cell_m
    rails = (nx * (ny + 1) + ny * (nx + 1)) * (nz + 1)
    posts = (nx + 1) * (ny + 1) * nz
    braces = 2 * (nx + ny) * nz if table.brace_section else 0
    _refuse_too_many(rails + posts + braces, Text("Use fewer cells."), "geometry.cells")
    name = "N{}_{}_{}".format
    nodes: Nodes = {}
    links: Links = []
    for k, j, i in product(range(nz + 1), range(ny + 1), range(nx + 1)):
        nodes[name(i, j, k)] = (i * dx, j * dy, k * dz)
        if k < nz:
            links.append((name(i, j, k), name(i, j, k + 1), table.post_section or table.section))
        towards_x, towards_y = ((i + 1, j), j in (0, ny), i), ((i, j + 1), i in (0, nx), j)
        for far, on_outer_side, bay in (towards_x, towards_y):
            if far[0] > nx or far[1] > ny:
                continue
            links.append((name(i, j, k), name(*far, k), table.section))
            if table.brace_section and on_outer_side and k < nz:
                low, high = ((i, j), far) if (bay + k) % 2 == 0 else (far, (i, j))
                links.append((name(*low, k), name(*high, k + 1), table.brace_section))
    return nodes, links


def _tower(table: GeometryTable) -> tuple[Nodes, Links]:
    """Corners A0 to D0 at the base, A1 above A0 and so on. Braces meet at AB1, BC1 and so on."""
    assert table.levels and table.height_m and table.base_m and table.top_m and table.section
    _refuse_too_many(4 + 16 * table.levels, Text("Use fewer levels."), "geometry.levels")
    nodes: Nodes = {}
    links: Links = []
    for level in range(table.levels + 1):
        share = level / table.levels
        half, z = (table.base_m + share * (table.top_m - table.base_m)) / 2, share * table.height_m
        corners = {
            letter: (x * half, y * half, z) for letter, (x, y) in zip("ABCD", _CORNERS, strict=True)
        }
        nodes |= {f"{letter}{level}": point for letter, point in corners.items()}
        ring = table.section if level else table.base_section or table.section
        for one, other in _sides("ABCD"):
            links.append((f"{one}{level}", f"{other}{level}", ring))
            if level:
                links.append(
                    (f"{one}{level - 1}", f"{one}{level}", table.post_section or table.section)
                )
                (x0, y0, _), (x1, y1, _) = corners[one], corners[other]
                middle, brace = f"{one}{other}{level}", table.brace_section or table.section
                nodes[middle] = ((x0 + x1) / 2, (y0 + y1) / 2, z)
                links += [(f"{foot}{level - 1}", middle, brace) for foot in (one, other)]
    return nodes, links


def _sides(ring: str) -> Iterator[tuple[str, str]]:
    return zip(ring, ring[1:] + ring[:1], strict=True)


def _refuse_too_many(members: int, remedy: Text, field: str) -> None:
    if members > MAX_MEMBERS:
        problem = Text("{count:,} members are over the limit of {limit:,}")
        raise InputError(problem.format(count=members, limit=MAX_MEMBERS), remedy, field)

"""Reinforcing bars and their place in a concrete section."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, suggest
from reeffem.sections.shape import Shape
from reeffem.standard.concrete import bar_grades, bar_sizes
from reeffem.text import Text

WEAKEST_GRADE = "SR235"


@dataclass(frozen=True)
class Stirrups:
    """Closed stirrups at one spacing."""

    grade: str
    diameter: float
    legs: int
    area_of_legs: float
    spacing: float
    allowable_mpa: float


@dataclass(frozen=True, eq=False)
class Bars:
    """The main bars: `positions` has a (y, z) row for each."""

    grade: str
    allowable_mpa: float
    positions: Floats
    areas: Floats
    diameters: Floats
    stirrups: Stirrups | None

    @property
    def deformed(self) -> bool:
        """Round bars have half the bond of deformed ones."""
        return self.grade.startswith("SD")

    def covers(self, shape: Shape) -> Floats:
        """The concrete between each bar's surface and the nearest face."""
        if shape.kind == "circle":
            to_face = shape.corner_radius - np.hypot(*self.positions.T)
        else:
            to_face = (shape.corners[0] - np.abs(self.positions)).min(axis=1)
        covers: Floats = to_face - self.diameters / 2
        return covers


def plain_name(text: str) -> str:
    """A grade or size without its full-width letters, spaces or lower case."""
    return unicodedata.normalize("NFKC", text).upper().replace(" ", "").replace("-", "")


def bar_grade(text: str) -> tuple[str, float]:
    """A grade's name in the table and its allowable tension. SD295A and B are SD295."""
    name, grades = plain_name(text).rstrip("AB"), bar_grades()
    if name not in grades:
        raise InputError(
            Text("'{text}' is not a known bar grade").format(text=text), suggest(text, grades)
        )
    return name, grades[name]


def is_round(size: str) -> bool:
    """Whether a size such as R9 or φ9 names a plain round bar."""
    return not plain_name(size).startswith("D")


def grade_of(text: str, sizes: Iterable[str]) -> tuple[str, float]:
    """As `bar_grade`, for bars of those sizes. No round bar is made in a deformed bar's grade."""
    name, allowable = bar_grade(text)
    mismatched = name.startswith("SD") and any(map(is_round, sizes))
    return bar_grade(WEAKEST_GRADE) if mismatched else (name, allowable)


def bar_size(text: str) -> tuple[float, float]:
    """Diameter and area of a deformed bar (D13) or a round one (R9, φ9)."""
    name, sizes = plain_name(text), bar_sizes()
    if name in sizes:
        return sizes[name][0], sizes[name][1]
    if found := re.fullmatch(r"[RΦØ]([1-9]\d?(?:\.\d+)?)", name):
        return float(found[1]), math.pi / 4 * float(found[1]) ** 2
    raise InputError(
        Text("'{text}' is not a known bar size").format(text=text),
        Text("Use R9 or one of {sizes}.").format(sizes=", ".join(sizes)),
    )


def layout(shape: Shape, count: int, diameter: float, cover: float) -> Floats:
    """Bars evenly round a circle, or in a rectangle's corners with pairs added to its sides."""
    half_y, half_z = (extent / 2 - cover - diameter / 2 for extent in shape.extents)
    if shape.kind == "circle":
        angles = [2 * math.pi * index / count for index in range(count)]
        points = [(half_y * math.sin(angle), half_y * math.cos(angle)) for angle in angles]
    elif count < 4 or count % 2:
        raise InputError(
            Text("a rectangle cannot take a count of {count}").format(count=count),
            Text("Use an even count of 4 or more, or list the positions."),
        )
    else:
        points = _round_a_rectangle(half_y, half_z, count)
    crowded = any(math.dist(*pair) < diameter for pair in combinations(points, 2))
    if min(half_y, half_z) <= 0 or crowded:
        raise InputError(
            Text(
                "{count} bars of {diameter:g} mm under {cover:g} mm of cover do not fit inside the "
                "section ({shape} mm)"
            ).format(count=count, diameter=diameter, cover=cover, shape=shape.label),
            Text("Use less cover, fewer bars or a larger section, and give every size in mm."),
        )
    return np.array(points)


def _round_a_rectangle(half_y: float, half_z: float, count: int) -> list[tuple[float, float]]:
    """A point in each corner. Each further pair goes to the sides with the widest spacing."""
    spaces_y = spaces_z = 1
    while 2 * (spaces_y + spaces_z) < count:
        if half_y / spaces_y >= half_z / spaces_z:
            spaces_y += 1
        else:
            spaces_z += 1
    top = [(half_y * (2 * step / spaces_y - 1), half_z) for step in range(spaces_y)]
    right = [(half_y, half_z * (1 - 2 * step / spaces_z)) for step in range(spaces_z)]
    return top + right + [(-y, -z) for y, z in top + right]

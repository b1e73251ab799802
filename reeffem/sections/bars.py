"""Reinforcing bars and their place in a concrete section."""

import math
import re
import unicodedata
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, suggest
from reeffem.sections.shape import Shape
from reeffem.standard.concrete import bar_grades, bar_sizes


@dataclass(frozen=True)
class Stirrups:
    """Closed stirrups at one spacing."""

    diameter: float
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
        raise InputError(f"'{text}' is not a known bar grade", suggest(text, grades))
    return name, grades[name]


def bar_size(text: str) -> tuple[float, float]:
    """Diameter and area of a deformed bar (D13) or a round one (R9, φ9)."""
    name, sizes = plain_name(text), bar_sizes()
    if name in sizes:
        return sizes[name][0], sizes[name][1]
    if found := re.fullmatch(r"[RΦØ]([1-9]\d?(?:\.\d+)?)", name):
        return float(found[1]), math.pi / 4 * float(found[1]) ** 2
    raise InputError(f"'{text}' is not a known bar size", f"Use R9 or one of {', '.join(sizes)}.")


def layout(shape: Shape, count: int, diameter: float, cover: float) -> Floats:
    """Bars evenly round a circle, or in a rectangle's corners with pairs added to its sides."""
    half_y, half_z = (extent / 2 - cover - diameter / 2 for extent in shape.extents)
    if shape.kind == "circle":
        angles = [2 * math.pi * index / count for index in range(count)]
        points = [(half_y * math.sin(angle), half_y * math.cos(angle)) for angle in angles]
    elif count < 4 or count % 2:
        raise InputError(
            f"a rectangle cannot take a count of {count}",
            "Use an even count of 4 or more, or list the positions.",
        )
    else:
        across = down = 1
        while 2 * (across + down) < count:
            across, down = (
                (across + 1, down) if half_y / across >= half_z / down else (across, down + 1)
            )
        points = [(half_y * (2 * step / across - 1), half_z) for step in range(across)]
        points += [(half_y, half_z * (1 - 2 * step / down)) for step in range(down)]
        points += [(-y, -z) for y, z in points]
    crowded = any(math.dist(*pair) < diameter for pair in combinations(points, 2))
    if min(half_y, half_z) <= 0 or crowded:
        raise InputError(
            f"{count} bars of {diameter:g} mm under {cover:g} mm of cover do not fit inside the "
            f"section ({shape.label} mm)",
            "Use less cover, fewer bars or a larger section, and give every size in mm.",
        )
    return np.array(points)

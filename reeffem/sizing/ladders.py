"""Ordinary sizes to try where the model lists none. They are reeffem's own choice (D)."""

import math
from collections.abc import Iterator

import numpy as np

from reeffem.model.schema.sections import SectionTable
from reeffem.sections.bars import bar_size, plain_name
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.sizing.candidates import Keys, with_shape, with_sizes
from reeffem.standard.tables import table as standard_table

# Each outer size in mm with its thicknesses.
_PLATES: dict[str, dict[str, tuple[float, ...]]] = {
    "P": {
        "48.6": (3.2,),
        "60.5": (3.2, 4),
        "76.3": (3.2, 4),
        "89.1": (3.2, 4.2),
        "101.6": (4, 5),
        "114.3": (4.5, 6),
        "139.8": (4.5, 6),
        "165.2": (5, 7.1),
        "190.7": (5.3, 7),
        "216.3": (5.8, 8.2),
        "267.4": (6.6, 9.3),
        "318.5": (6.9, 10.3),
        "355.6": (7.9, 12.7),
        "406.4": (9.5, 12.7),
        "457.2": (9.5, 12.7),
        "508": (12.7, 16),
        "609.6": (12.7, 16),
    },
    "BOX": {
        "50x50": (3.2,),
        "60x60": (3.2,),
        "75x75": (3.2, 4.5),
        "100x100": (3.2, 4.5, 6, 9),
        "125x125": (4.5, 6, 9),
        "150x150": (4.5, 6, 9),
        "175x175": (6, 9),
        "200x200": (6, 9, 12),
        "250x250": (6, 9, 12),
        "300x300": (9, 12),
        "350x350": (9, 12),
        "400x400": (12, 16),
    },
    "FB": {
        "50": (6, 9, 12),
        "65": (6, 9, 12),
        "75": (9, 12, 16),
        "100": (9, 12, 16, 19),
        "125": (12, 16, 19),
        "150": (12, 16, 19, 25),
        "200": (16, 19, 25),
    },
}
_ROUND_BARS = (13, 16, 19, 22, 25, 28, 32, 36, 38, 42, 50, 60, 75, 90, 100)

_SIDES = (*range(150, 400, 25), *range(400, 1000, 50), *range(1000, 3001, 100))
_DEFORMED = ("D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32")
_ROUND = ("R9", "R13", "R16", "R19", "R22", "R25")
_COUNTS = {"rectangle": (4, 8, 12), "circle": (6, 8, 12)}
_MOST_STEEL = 0.04
_LEAST_GAP_MM = 40


def ladder(table: SectionTable, own: Section) -> Iterator[Keys]:
    """The section itself, then others of its kind. A `general` section has no others."""
    keys, kind = table.model_dump(exclude_unset=True, exclude_none=True), own.shape.kind
    yield keys
    if own.poured:
        for sizes in _concrete_sizes(own):
            yield from _reinforced(with_sizes(keys, sizes), own)
    elif kind != "general":
        yield from (with_shape(keys, own, f"{kind}-{sizes}") for sizes in _steel_sizes(own))


def is_practical(section: Section) -> bool:
    """Whether concrete can be placed round the bars: no check asks this, so the ladder must."""
    if (bars := section.bars) is None:
        return True
    gap = max(_LEAST_GAP_MM, 1.5 * bars.diameters.max())
    return bars.areas.sum() <= _MOST_STEEL * section.shape.area and least_gap(section) >= gap


def least_gap(section: Section) -> float:
    """The least clear distance between two main bars."""
    if (bars := section.bars) is None:
        return math.inf
    apart = np.linalg.norm(bars.positions[:, None] - bars.positions, axis=2)
    np.fill_diagonal(apart, math.inf)
    return float((apart - (bars.diameters[:, None] + bars.diameters) / 2).min())


def _steel_sizes(own: Section) -> list[str]:
    kind = own.shape.kind
    if kind == "RB":
        return [str(diameter) for diameter in _ROUND_BARS]
    if kind not in _PLATES:
        return list(standard_table("radii")[kind])
    width, depth = own.shape.extents
    form = "{1}x{0}" if kind == "FB" and width > depth else "{0}x{1}"
    return [form.format(outer, each) for outer, walls in _PLATES[kind].items() for each in walls]


def _concrete_sizes(own: Section) -> Iterator[dict[str, float]]:
    """Up to twice the present size, in the present proportions."""
    width, depth = own.shape.extents
    least = min(width, depth)
    yield {}
    for side in (side for side in _SIDES if side <= max(2 * least, 400)):
        if own.shape.kind == "circle":
            yield {"diameter_mm": side}
        else:
            across, down = (round(each * side / least / 25) * 25 for each in (width, depth))
            yield {"width_mm": across, "depth_mm": down}


def _reinforced(keys: Keys, own: Section) -> Iterator[Keys]:
    """Cover is never cut, and stirrups are never spread."""
    if "stirrups" in keys:
        side = min(keys.get(key, math.inf) for key in ("width_mm", "depth_mm", "diameter_mm"))
        keys = keys | {"stirrups": _legal(keys["stirrups"], side)}
    bars = keys.get("bars", {})
    if "count" not in bars:
        yield keys
        return
    assert isinstance(own.material, Concrete)
    least_cover = max(bars["cover_mm"], 25 if own.material.cast_on_site else 20)
    name = plain_name(bars["size"])
    sizes = _DEFORMED if name.startswith("D") else _ROUND
    for size in (bars["size"], *(size for size in sizes if size != name)):
        cover = max(least_cover, 5 * math.ceil(bar_size(size)[0] / 5))
        for count in dict.fromkeys((bars["count"], *_COUNTS[keys["shape"]])):
            yield keys | {"bars": bars | {"count": count, "size": size, "cover_mm": cover}}


def _legal(stirrups: Keys, side: float) -> Keys:
    size = stirrups["size"] if bar_size(stirrups["size"])[0] >= 6 else "R6"
    limit, spacing = min(side, 48 * bar_size(size)[0]), stirrups["spacing_mm"]
    if spacing >= limit:
        spacing = max(25 * (math.ceil(limit / 25) - 1), 25)
    return stirrups | {"size": size, "spacing_mm": spacing}

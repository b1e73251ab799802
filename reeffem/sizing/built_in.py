"""Ordinary sizes to try where the model lists none. They are reeffem's own choice (D)."""

import math
import tomllib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from reeffem.model.schema.sections import SectionTable
from reeffem.sections.bars import bar_size, plain_name
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.sizing.candidates import Keys, with_shape, with_sizes
from reeffem.standard.tables import table as standard_table

_SIDES_MM = (*range(150, 400, 25), *range(400, 1000, 50), *range(1000, 3001, 100))
_DEFORMED_BARS = ("D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32")
_ROUND_BARS = ("R9", "R13", "R16", "R19", "R22", "R25")
_COUNTS = {"rectangle": (4, 8, 12), "circle": (6, 8, 12)}
_MOST_STEEL = 0.04
_LEAST_GAP_MM = 40


def built_in_candidates(table: SectionTable, present: Section) -> Iterator[Keys]:
    """The section itself, then others of its kind. A `general` section has no others."""
    keys, kind = table.model_dump(exclude_unset=True, exclude_none=True), present.shape.kind
    yield keys
    if present.poured:
        for sizes in _concrete_sizes(present):
            yield from _reinforced(with_sizes(keys, sizes), present)
    elif kind != "general":
        yield from (with_shape(keys, present, f"{kind}-{sizes}") for sizes in _steel_sizes(present))


def is_practical(section: Section) -> bool:
    """Whether concrete is easily placed round the bars, which is more than the checks ask."""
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


def _steel_sizes(present: Section) -> list[str]:
    """The sizes as they follow the kind in a designation. A flat bar stays flat or on edge."""
    usual = tomllib.loads(Path(__file__).with_name("steel_sizes.toml").read_text("utf-8"))
    kind = present.shape.kind
    if kind == "RB":
        return [str(diameter) for diameter in usual["round_bars"]]
    if kind not in usual["thicknesses"]:
        return list(standard_table("radii")[kind])
    width, depth = present.shape.extents
    lies_flat = kind == "FB" and width > depth
    return [
        f"{thickness}x{outer}" if lies_flat else f"{outer}x{thickness}"
        for outer, thicknesses in usual["thicknesses"][kind].items()
        for thickness in thicknesses
    ]


def _concrete_sizes(present: Section) -> Iterator[dict[str, float]]:
    """Up to twice the present size, in the present proportions."""
    width, depth = present.shape.extents
    least = min(width, depth)
    yield {}
    for side in (side for side in _SIDES_MM if side <= max(2 * least, 400)):
        if present.shape.kind == "circle":
            yield {"diameter_mm": side}
        else:
            across, down = (round(each * side / least / 25) * 25 for each in (width, depth))
            yield {"width_mm": across, "depth_mm": down}


def _reinforced(keys: Keys, present: Section) -> Iterator[Keys]:
    """Cover is never cut, and stirrups are never spread.

    Stirrups need cover of their own only once they carry shear, so each layout comes both ways.
    """
    if "stirrups" in keys:
        side = min(keys.get(key, math.inf) for key in ("width_mm", "depth_mm", "diameter_mm"))
        keys = keys | {"stirrups": _detailed_stirrups(keys["stirrups"], side)}
    bars = keys.get("bars", {})
    if "count" not in bars:
        yield keys
        return
    assert isinstance(present.material, Concrete)
    least = 25 if present.material.cast_on_site else 20
    stirrup = bar_size(keys["stirrups"]["size"])[0] if "stirrups" in keys else 0
    over_stirrups = _next_5_mm(max(least, stirrup) + stirrup)
    name = plain_name(bars["size"])
    sizes = _DEFORMED_BARS if name.startswith("D") else _ROUND_BARS
    for size in (bars["size"], *(size for size in sizes if size != name)):
        cover = max(bars["cover_mm"], least, _next_5_mm(bar_size(size)[0]))
        covers = (cover, over_stirrups) if cover - stirrup < max(least, stirrup) else (cover,)
        for count in dict.fromkeys((bars["count"], *_COUNTS[keys["shape"]])):
            for each in covers:
                yield keys | {"bars": bars | {"count": count, "size": size, "cover_mm": each}}


def _next_5_mm(length: float) -> int:
    return 5 * math.ceil(length / 5)


def _detailed_stirrups(stirrups: Keys, side: float) -> Keys:
    """The stirrups, thickened or closed up as far as the detailing rules ask."""
    size = stirrups["size"] if bar_size(stirrups["size"])[0] >= 6 else "R6"
    limit, spacing = min(side, 48 * bar_size(size)[0]), stirrups["spacing_mm"]
    if spacing >= limit:
        spacing = max(25 * (math.ceil(limit / 25) - 1), 25)
    return stirrups | {"size": size, "spacing_mm": spacing}

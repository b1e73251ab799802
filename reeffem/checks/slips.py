"""Things in a model that are allowed, but are more often slips than meant.

A slip that could hide a failure is a doubt, which makes the verdict `incomplete`.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.errors import listed
from reeffem.geometry.proximity import groups
from reeffem.limits import TOLERANCE_M
from reeffem.model.schema import Model
from reeffem.reef.footing import nearly_feet
from reeffem.reef.neighbours import unjoined_spans
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.text import Text


@dataclass(frozen=True)
class Slip:
    """`eases` is true where the checks are the milder for it."""

    text: Text
    eases: bool


# Each key's usual range, wherever it stands, and the range outside which it eases the checks.
# Allowable stresses, factors and rates that merely differ from the tables are departures.
_ANY = (0, np.inf)
_USUAL = {
    "width_mm": ((20, 3000), (0, 10_000)),
    "depth_mm": ((20, 3000), (0, 10_000)),
    "diameter_mm": ((6, 3000), (0, 10_000)),
    "area_mm2": ((20, 1e7), _ANY),
    "iy_mm4": ((100, 1e13), _ANY),
    "iz_mm4": ((100, 1e13), _ANY),
    "cover_mm": ((5, 200), _ANY),
    "spacing_mm": ((25, 2000), _ANY),
    "fck_mpa": ((5, 100), (0, 100)),
    "e_mpa": ((5_000, 250_000), (0, 250_000)),
    "g_mpa": ((2_000, 100_000), (0, 100_000)),
    "unit_weight_kn_m3": ((12, 90), (12, 90)),
    "allowable_compression_mpa": ((2, 40), _ANY),
    "allowable_normal_mpa": ((50, 500), _ANY),
    "allowable_mpa": ((50, 500), _ANY),
    "velocity_m_s": ((0, 2), _ANY),
    "subgrade_kn_m2": ((5_000, 1e7), (1_000, np.inf)),
    "depth_m": ((1, 500), (0, 500)),
    "wave_period_s": ((2, 30), (2, np.inf)),
    "current_m_s": ((0, 5), _ANY),
    "corrosion_mm_year": ((0, 1), _ANY),
}
_USUAL_MAKERS_SCALE = (0.8, 1.25)
# An attachment larger than this, and thinner than this share of its width, can only be plates.
_LARGE_M2, _THIN = 1.0, 0.02


def unit_slips(model: Model) -> Iterator[Slip]:
    """Values that look as if they were given in another unit."""
    tables: dict[str, object] = {
        "landing": model.landing,
        "lifting": model.lifting,
        "site": model.site,
    }
    tables |= {f"materials.{name}": table for name, table in model.materials.items()}
    for name, section in model.sections.items():
        tables |= {f"sections.{name}": section, f"sections.{name}.bars": section.bars}
        tables[f"sections.{name}.stirrups"] = section.stirrups
    for place, table in tables.items():
        for key, value in vars(table).items() if table else ():
            (low, high), (least, greatest) = _USUAL.get(key, (_ANY, _ANY))
            if key in _USUAL and value is not None and not low <= value <= high:
                text = Text(
                    "{place}.{key} = {value:g} is outside the usual {usual}: check its unit."
                )
                usual = f"{low:,.0f}–{high:,.0f}"
                eases = not least <= value <= greatest
                yield Slip(text.format(place=place, key=key, value=value, usual=usual), eases)


def size_slips(reef: Reef) -> Iterator[Slip]:
    """Coordinates that look as if they were not in metres. A test piece may be any size."""
    longest, size = float(reef.spans.length.max()), float(np.ptp(reef.skeleton.xyz, axis=0).max())
    if longest > 50 or size < 0.3:
        text = Text(
            "The frame is {size:g} m across: check the unit, as coordinates are in m, not mm."
        )
        yield Slip(text.format(size=size), eases=size < 0.3 and not reef.model.only_load_cases)


def geometry_slips(reef: Reef, quantities: Quantities) -> Iterator[Slip]:
    """Odd sizes, loose nodes, members that pass each other, and a maker's figures that disagree."""
    skeleton = reef.skeleton
    yield from size_slips(reef)
    if names := listed(skeleton.unused_nodes):
        yield Slip(
            Text("Nodes on no member are ignored: {names}.").format(names=names), eases=False
        )
    yield from _unjoined(reef)
    yield from _makers_figures(reef, quantities)
    yield from _plates_without_normals(reef)
    short = [] if reef.model.only_load_cases else nearly_feet(reef).tolist()
    if names := listed(skeleton.node_names[node] for node in short):
        text = Text(
            "Joints {names} lie less than 20 mm above the lowest, and do not count as feet."
        )
        yield Slip(text.format(names=names), eases=False)


def _unjoined(reef: Reef) -> Iterator[Slip]:
    """Steel may cross unjoined. Concrete cannot, and a free end so close was meant to meet."""
    skeleton = reef.skeleton
    reach = reef.per_element(lambda section: min(section.shape.extents)) / 4000 + TOLERANCE_M
    first, second, gaps = unjoined_spans(reef, reach)
    apart = ~_linked_by_short_spans(reef, first, second, 2 * reach)
    first, second, gaps = first[apart], second[apart], gaps[apart]
    if not len(first):
        return
    pairs = np.sort(np.column_stack([first, second]))
    poured = reef.per_element(lambda section: section.poured) > 0
    loose_ends = (np.bincount(skeleton.ends.ravel())[skeleton.ends] == 1).any(axis=1)
    eases = poured[pairs].all(axis=1).any() or np.isin(pairs, reef.spans.span[loose_ends]).any()
    text = Text(
        "Members cross or nearly meet without a node, and are not joined: {pairs} (least gap "
        "{gap}). Add a node there to join them."
    )
    names = listed(" × ".join(skeleton.ids(pair)) for pair in pairs)
    yield Slip(text.format(pairs=names, gap=f"{gaps.min() * 1000:.0f} mm"), bool(eases))


def _linked_by_short_spans(reef: Reef, first: Ints, second: Ints, short: Floats) -> Bools:
    """Which pairs of spans are close only because little lies between them, as round a curve."""
    if not len(first):
        return np.zeros(0, dtype=bool)
    ends, spans = reef.skeleton.ends, reef.spans
    cluster = groups(len(reef.skeleton.xyz), *ends[spans.length <= short].T)
    reached: dict[int, set[int]] = {}
    for span, clusters in zip(spans.span.tolist(), cluster[ends].tolist(), strict=True):
        reached.setdefault(span, set()).update(clusters)
    pairs = zip(first.tolist(), second.tolist(), strict=True)
    return np.array([bool(reached[one] & reached[other]) for one, other in pairs])


def _makers_figures(reef: Reef, quantities: Quantities) -> Iterator[Slip]:
    """Much more than the members means parts whose drag is missing, while their weight helps."""
    model, (low, high) = reef.model, _USUAL_MAKERS_SCALE
    for key, scale in (
        ("volume_m3", quantities.volume_scale),
        ("weight_kn", quantities.weight_scale),
    ):
        if model.reef.given(key) and not low <= scale <= high:
            text = Text(
                "reef.{key} is {scale:.2f} times what the members give: check it and its unit, and "
                "add what is missing as attachments."
            )
            # Too little volume for the weight overstates the submerged weight.
            helps = scale > high or quantities.weight_scale > high * quantities.volume_scale
            yield Slip(text.format(key=key, scale=scale), helps and bool(model.site or model.wind))


def _plates_without_normals(reef: Reef) -> Iterator[Slip]:
    """Taken as a block, a plate keeps its drag but loses its added mass and its lift."""
    for index, each in enumerate(reef.attachments):
        table = each.table
        thin = table.area_m2 > _LARGE_M2 and table.volume_m3 < _THIN * table.area_m2 * each.width
        if thin and not (table.normal or table.given("added_mass_coefficient")):
            text = Text(
                "{place} has so little volume for its area that it must be a plate. Give its "
                "`normal`, or `width_m` if it is made of narrow parts."
            )
            yield Slip(text.format(place=f"attachments[{index}]"), eases=True)

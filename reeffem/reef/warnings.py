"""Things in a model that are allowed, but are more often slips than meant."""

from collections.abc import Iterator

import numpy as np

from reeffem.errors import listed
from reeffem.limits import TOLERANCE_M
from reeffem.model.schema import Model
from reeffem.reef.footing import lowest_joints
from reeffem.reef.neighbours import unjoined_spans
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.text import Text

# The usual range of each key, wherever it stands.
_USUAL = {
    "width_mm": (20, 3000),
    "depth_mm": (20, 3000),
    "diameter_mm": (6, 3000),
    "area_mm2": (20, 1e7),
    "iy_mm4": (100, 1e13),
    "iz_mm4": (100, 1e13),
    "cover_mm": (5, 200),
    "spacing_mm": (25, 2000),
    "fck_mpa": (5, 100),
    "e_mpa": (5_000, 250_000),
    "g_mpa": (2_000, 100_000),
    "unit_weight_kn_m3": (12, 90),
    "allowable_compression_mpa": (2, 40),
    "allowable_normal_mpa": (50, 500),
    "allowable_mpa": (50, 500),
    "velocity_m_s": (0, 2),
    "subgrade_kn_m2": (5_000, 1e7),
    "depth_m": (1, 500),
    "wave_period_s": (2, 30),
    "current_m_s": (0, 5),
    "corrosion_mm_year": (0, 1),
}


def unit_warnings(model: Model) -> Iterator[Text]:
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
            if (
                key in _USUAL
                and value is not None
                and not _USUAL[key][0] <= value <= _USUAL[key][1]
            ):
                usual = "{:,.0f}–{:,.0f}".format(*_USUAL[key])
                yield Text(
                    "{place}.{key} = {value:g} is outside the usual {usual}: check its unit."
                ).format(place=place, key=key, value=value, usual=usual)


def size_warnings(reef: Reef) -> Iterator[Text]:
    """Coordinates that look as if they were not in metres."""
    longest, size = float(reef.spans.length.max()), float(np.ptp(reef.skeleton.xyz, axis=0).max())
    if longest > 50 or size < 0.3:
        yield Text(
            "The frame is {size:g} m across: check the unit, as coordinates are in m, not mm."
        ).format(size=size)


def geometry_warnings(reef: Reef, quantities: Quantities) -> Iterator[Text]:
    """Odd sizes, loose nodes, members that pass each other, and a maker's figures that disagree."""
    skeleton = reef.skeleton
    yield from size_warnings(reef)
    if skeleton.unused_nodes:
        names = listed(skeleton.unused_nodes)
        yield Text("Nodes on no member are ignored: {names}.").format(names=names)
    reach = reef.per_element(lambda section: min(section.shape.extents)) / 4000 + TOLERANCE_M
    first, second, gaps = unjoined_spans(reef, reach)
    if len(first):
        pairs = listed(
            " × ".join(skeleton.ids(pair)) for pair in np.sort(np.column_stack([first, second]))
        )
        gap = f"{gaps.min() * 1000:.0f} mm"
        yield Text(
            "Members cross or nearly meet without a node, and are not joined: {pairs} (least "
            "gap {gap}). Add a node there to join them."
        ).format(pairs=pairs, gap=gap)
    for key, scale in (
        ("volume_m3", quantities.volume_scale),
        ("weight_kn", quantities.weight_scale),
    ):
        if not 0.8 <= scale <= 1.25 and reef.model.reef.given(key):
            yield Text(
                "reef.{key} is {scale:.2f} times what the members give: check it and its unit."
            ).format(key=key, scale=scale)
    if (frame_weight := reef.weights.total) < 0.99 * quantities.weight:
        short = f"{quantities.weight / frame_weight - 1:.0%}"
        yield Text(
            "The members carry {frame_weight:.4g} kN, less than the reef's {weight:.4g} kN, "
            "so landing stresses may be {short} higher. Add the rest as attachments."
        ).format(frame_weight=frame_weight, weight=quantities.weight, short=short)
    if not reef.model.only_load_cases:
        yield from _short_feet(reef)


def _short_feet(reef: Reef) -> Iterator[Text]:
    skeleton, feet = reef.skeleton, lowest_joints(reef, np.array([0.0, 0.0, 1.0]))
    clearance = skeleton.xyz[:, 2] - skeleton.xyz[feet, 2].min()
    short = np.flatnonzero(reef.spans.is_joint & (clearance > TOLERANCE_M) & (clearance < 0.02))
    if names := listed(skeleton.node_names[node] for node in short.tolist()):
        yield Text(
            "Joints {names} lie less than 20 mm above the lowest, and do not count as feet."
        ).format(names=names)


def left_out(reef: Reef) -> Iterator[Text]:
    """Tables that the model has but does not use, and checks that it leaves partial."""
    model = reef.model
    idle = [] if model.site else ["hydro", "spacing"]
    idle += ["lifting", "wind", "site", "fatigue"] if model.only_load_cases else []
    if tables := ", ".join(f"[{key}]" for key in idle if model.given(key)):
        needed = "[landing]" if model.only_load_cases else "[site]"
        yield Text("No check was run for {tables}. Add {needed} to run them.").format(
            tables=tables, needed=needed
        )
    for section in reef.sections:
        if section.shape.kind == "general" and section.shape.sizes:
            name = section.name
            yield Text(
                "General section '{name}' has no outline, so lateral and local buckling are "
                "not checked."
            ).format(name=name)

"""Whether the reef stays where it was put, at the end of its life."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from reeffem.checks.stability import on_the_bed, required
from reeffem.errors import listed
from reeffem.frame.basis import Loads
from reeffem.frame.body import resultants
from reeffem.geometry.hull import distances_to_edge
from reeffem.model.schema.site import SiteTable
from reeffem.reef.quantities import find_quantities
from reeffem.result.check import Check
from reeffem.result.sea import Flow, Stability
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.design_sea import DesignSea
from reeffem.text import Text

_STEEP_DEG = 5


def stability(calculation: Calculation, sea: DesignSea) -> Stability:
    """Each factor at its own worst heading and tide."""
    site, footing = sea.site, calculation.footing
    old = calculation.corroded_reef
    quantities = find_quantities(old, calculation.quantities)
    pivot = np.append(quantities.submerged_centroid[:2], footing.bed_level)
    whole = resultants(old.skeleton, sea.loads, pivot)
    flat = Loads(sea.loads.line * (1, 1, 0), sea.loads.nodal * (1, 1, 0, 0, 0, 0))
    level = resultants(old.skeleton, flat, pivot)
    forces = np.hypot(whole[:, 0], whole[:, 1])
    towards = np.where(
        forces[:, None] > 1e-12,
        whole[:, :2] / np.maximum(forces, 1e-12)[:, None],
        sea.directions[:, :2],
    )
    # Sloping members turn part of the force up or down, which counts only where it does harm.
    moments = np.max(
        [each[:, 4] * towards[:, 0] - each[:, 3] * towards[:, 1] for each in (whole, level)], axis=0
    )
    lifts = sea.lifts + np.where(whole[:, 2] > 1e-9, whole[:, 2], 0)
    arms = distances_to_edge(footing.footprint, pivot, towards)
    weight_height = float(quantities.submerged_centroid[2] - footing.bed_level)
    rows = np.column_stack([forces, moments / np.maximum(forces, 1e-12), lifts, arms]).tolist()
    pairs = [on_the_bed(site, quantities.submerged_weight, weight_height, *row) for row in rows]

    found = least_stable(pairs, sea.flow, required(calculation.model, site))
    calculation.warn(site_warnings(site, found))
    if names := listed(old.skeleton.node_names[foot] for foot in footing.clear_of_bed.tolist()):
        clear = Text(
            "Deeper members hold feet {names} clear of the bed, so they do not resist overturning."
        ).format(names=names)
        calculation.warn([clear])
    return found


def least_stable(
    pairs: Sequence[tuple[Check, Check]], flow_of: Callable[[int], Flow], needed: tuple[str, ...]
) -> Stability:
    """The worst of each state's sliding and overturning: of equals, that with the most force."""
    checks, flows = {}, {}
    for column in zip(*pairs, strict=True):
        ranks = [(round(check.limit, 9), -round(check.values["F"], 9)) for check in column]
        worst = ranks.index(min(ranks))
        checks[column[worst].name], flows[column[worst].name] = column[worst], flow_of(worst)
    return Stability(checks, flows, needed)


def site_warnings(site: SiteTable, found: Stability) -> Iterator[Text]:
    """Conditions left to a default that eases the check, and a reef that tips over."""
    missing = [key for key in ("current_m_s", "slope_deg") if not site.given(key)]
    if missing:
        keys = ", ".join(f"site.{key}" for key in missing)
        yield Text("Not given, and taken as 0: {keys}.").format(keys=keys)
    if site.seabed is None and site.placement == "single":
        yield Text("site.seabed is not given, so both sliding and overturning must hold.")
    if site.slope_deg > _STEEP_DEG:
        yield Text(
            "The bed slopes by {slope_deg:g}°. That enters stability, but the members are "
            "checked standing level."
        ).format(slope_deg=site.slope_deg)
    if found.overturning < 1:
        yield Text("The reef tips over: its overturning factor is below 1.")

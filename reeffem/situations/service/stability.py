"""Whether the reef stays where it was put, at the end of its life."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from reeffem.checks.stability import (
    Trial,
    least_stable,
    required_checks,
    sliding_and_overturning,
    tipping_warnings,
)
from reeffem.errors import listed
from reeffem.frame.basis import Loads
from reeffem.geometry.hull import distances_to_edge
from reeffem.reef.quantities import Quantities, find_quantities
from reeffem.result.sea import Stability
from reeffem.situations.calculation import Calculation
from reeffem.situations.service.design_sea import DesignSea, Sea
from reeffem.situations.service.stack import on_tier
from reeffem.text import Text


def stability(calculation: Calculation, design: DesignSea) -> Stability:
    """Each factor at its own worst heading and tide, and in a stack at its worst tier."""
    old, needed = calculation.corroded_reef, required_checks(calculation.model, design.site)
    left = find_quantities(old, calculation.quantities)
    trials: dict[bool, list[Trial]] = {False: [], True: []}
    for sea in design.seas:
        for tier in range(len(sea.tiers)):
            trials[sea.milder] += _trials(design, sea, tier, left)
    milder = least_stable(trials[True], needed, milder=True) if trials[True] else None
    found = replace(least_stable(trials[False], needed), milder_sea=milder)

    calculation.warn(tipping_warnings(found))
    clear_of_bed = calculation.footing.clear_of_bed.tolist()
    if names := listed(old.skeleton.node_names[foot] for foot in clear_of_bed):
        clear = Text(
            "Deeper members hold feet {names} clear of the bed, so they do not resist overturning."
        )
        calculation.warn([clear.format(names=names)])
    return found


def _trials(design: DesignSea, sea: Sea, tier: int, left: Quantities) -> Iterator[Trial]:
    """That tier and those above it as one body, at each heading."""
    reef, footing, units = design.exposed.reef, design.exposed.footing, sea.tiers[tier:]
    pivot = np.append(left.submerged_centroid[:2], footing.bed_level)
    loads = [unit.loads for unit in units]
    flat = [Loads(each.line * (1, 1, 0), each.nodal * (1, 1, 0, 0, 0, 0)) for each in loads]
    whole, horizontal = (on_tier(reef, footing, each, pivot) for each in (loads, flat))
    forces = np.hypot(whole[:, 0], whole[:, 1])
    towards = np.where(
        forces[:, None] > 1e-12,
        whole[:, :2] / np.maximum(forces, 1e-12)[:, None],
        design.exposed.directions[:, :2],
    )
    # Sloping members turn part of the force up or down, which counts only where it does harm.
    moments = np.maximum(
        *(each[:, 4] * towards[:, 0] - each[:, 3] * towards[:, 1] for each in (whole, horizontal))
    )
    lifts = sum(unit.lift for unit in units) + np.where(whole[:, 2] > 1e-9, whole[:, 2], 0)
    arms = distances_to_edge(footing.footprint, pivot, towards)
    rows = np.column_stack([forces, moments / np.maximum(forces, 1e-12), lifts, arms]).tolist()

    weight = len(units) * left.submerged_weight
    own_height = float(left.submerged_centroid[2] - footing.bed_level)
    weight_height = own_height + (len(units) - 1) * footing.height / 2
    for heading in sea.headings.tolist():
        force, force_height, lift, arm = rows[heading]
        checks = sliding_and_overturning(
            design.site,
            weight=weight,
            weight_height=weight_height,
            force=force,
            force_height=force_height,
            lift=lift,
            arm=arm,
        )
        yield Trial(checks, partial(design.flow, sea, heading, tier))

"""Each part's own mass under water, and a maker's figures as load on the frame."""

from dataclasses import replace

import numpy as np

from reeffem.model.schema.handling import LandingTable
from reeffem.reef.exposure import added_volume, flooded_area, reference_areas
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef, Weights


def with_added_mass(reef: Reef, coefficient: float) -> Weights:
    """The weight of each part together with the water that moves with it."""
    water, in_air = reef.water_unit_weight, reef.weights
    moved = coefficient * reference_areas(reef) * reef.volume_scale
    per_metre = in_air.per_metre + water * (moved + reef.per_element(flooded_area))
    at_nodes = in_air.at_nodes.copy()
    for attachment in reef.attachments:
        attachment.spread(water * attachment.added_volume, per_metre, at_nodes)
    return Weights.on(reef.skeleton, per_metre, at_nodes)


def in_proportion(one: Weights, other: Weights) -> bool:
    """Whether two sets of weights are spread alike, round-off aside."""
    first, second = (np.append(each.per_metre, each.at_nodes) / each.total for each in (one, other))
    return bool(np.abs(first - second).max() <= 1e-9 * np.abs(first).max())


def with_makers_figures(reef: Reef, quantities: Quantities) -> Reef:
    """The reef with its members made heavier, so that the frame carries a maker's weight.

    More weight lowers k. The frame is therefore also scaled by as much as k can fall, so that a
    figure between the computed weight and that on the centre lines does not ease the landing.
    """
    if quantities.weight_scale <= 1 and quantities.volume_scale <= 1:
        return reef
    carried = sum(each.weight for each in reef.attachments)
    weight = (quantities.weight - carried) / quantities.weight_scale + carried
    computed = replace(quantities, weight=weight, volume_scale=1.0)
    # In a fast landing the reaction grows as the mass to the power 2/3, and in a slow one as Ws.
    reaction_growth = (_mass(reef, quantities) / _mass(reef, computed)) ** (2 / 3)
    fall_in_k = quantities.weight / weight / reaction_growth
    frame_weight = max(quantities.weight, reef.weights.total * max(fall_in_k, 1))
    scale = (frame_weight - carried) / (reef.weights.total - carried)
    volume_scale = scale * quantities.volume_scale / quantities.weight_scale
    return replace(reef, weight_scale=scale, volume_scale=volume_scale)


def _mass(reef: Reef, quantities: Quantities) -> float:
    """With the added mass, as a weight."""
    coefficient = (reef.model.landing or LandingTable()).added_mass_coefficient
    return quantities.weight + reef.water_unit_weight * added_volume(reef, quantities, coefficient)

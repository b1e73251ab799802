"""Cut the reef into horizontal layers, each in its own flow."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.limits import TOLERANCE_M
from reeffem.reef.attachments import Attachment
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef


@dataclass(frozen=True, eq=False)
class Piece:
    """The `share` of an attachment in one layer, on `nodes` or on `rows` of its elements."""

    attachment: Attachment
    share: float
    z: float
    nodes: Ints
    rows: Ints


@dataclass(frozen=True, eq=False)
class LayerParts:
    """The elements whose spans reach into one layer, and the pieces of attachments in it.

    A load on a span's part inside the layer is spread over the whole span as the straight line
    with the same resultant and centre, so dividing a member changes nothing. `spread` (element,
    end) is that line for a unit load, `length` its integral, and `z` its centre over the bed.
    """

    top: float
    elements: Ints
    spread: Floats
    length: Floats
    z: Floats
    pieces: tuple[Piece, ...]


def split_into_layers(reef: Reef, footing: Footing, count: int, tier: int) -> Iterator[LayerParts]:
    """That many layers of equal height in the unit on that tier, less any that are empty."""
    skeleton, thickness = reef.skeleton, footing.height / count
    origin, chord = reef.spans.tips[:, 0], reef.spans.tips[:, 1] - reef.spans.tips[:, 0]
    start, rise = origin[:, 2] - footing.bed_level, chord[:, 2]
    level, node_heights = np.abs(rise) <= TOLERANCE_M, skeleton.xyz[:, 2] - footing.bed_level
    # Where each element's ends lie on its span, from -0.5 to 0.5.
    along = ((skeleton.xyz[skeleton.ends] - origin[:, None]) * chord[:, None]).sum(axis=2)
    along = along / (chord**2).sum(axis=1, keepdims=True) - 0.5
    bounds = np.array([-np.inf, *(thickness * np.arange(1, count)), np.inf])
    base = tier * footing.height

    def layer_of(z: Floats) -> Ints:
        return np.searchsorted(bounds, z + 1e-6 * thickness) - 1

    for index in range(count):
        crossings = (bounds[index : index + 2, None] - start) / np.where(level, 1, rise)
        low, high = np.sort(np.clip(crossings, 0, 1), axis=0)
        share = np.where(level, layer_of(start + rise / 2) == index, high - low)
        inside = np.flatnonzero(share > 1e-12)
        share, middle = share[inside], np.where(level, 0.5, (low + high) / 2)[inside]
        spread = share[:, None] * (1 + 12 * (middle[:, None] - 0.5) * along[inside])
        length, z = share * skeleton.length[inside], base + start[inside] + middle * rise[inside]
        here = layer_of(node_heights) == index
        pieces = tuple(_pieces(reef, here, base + node_heights, inside, length, z))
        if len(inside) or pieces:
            yield LayerParts(base + (index + 1) * thickness, inside, spread, length, z, pieces)


def _pieces(
    reef: Reef, in_layer: Bools, node_heights: Floats, elements: Ints, length: Floats, z: Floats
) -> Iterator[Piece]:
    """Of the attachments on the nodes that are `in_layer`, or on the layer's `elements`."""
    for each in reef.attachments:
        nodes = each.nodes[in_layer[each.nodes]]
        rows = np.flatnonzero(np.isin(elements, each.elements))
        if len(nodes):
            yield Piece(each, len(nodes) / len(each.nodes), node_heights[nodes].mean(), nodes, rows)
        elif len(rows):
            share = length[rows].sum() / each.carrying_length
            yield Piece(each, share, np.average(z[rows], weights=length[rows]), nodes, rows)

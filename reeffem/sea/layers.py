"""Cut the reef into horizontal layers, each in its own flow."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.model.attachments import Attachment
from reeffem.model.footing import Footing
from reeffem.model.limits import TOLERANCE_M
from reeffem.model.reef import Reef


@dataclass(frozen=True, eq=False)
class Slab:
    """The elements whose runs reach into one layer, and the attachments centred in it.

    A load on a run's part inside the layer is spread over the whole run as the straight line
    with the same resultant and centre, so dividing a member changes nothing. `spread` (element,
    end) is that line for a unit load, `length` its integral, and `z` its centre over the bed.
    """

    top: float
    elements: Ints
    spread: Floats
    length: Floats
    z: Floats
    attachments: tuple[Attachment, ...]


def slabs(reef: Reef, footing: Footing, count: int) -> Iterator[Slab]:
    """That many layers of equal height, from the bed up."""
    skeleton, tips = reef.skeleton, reef.runs.tips
    start, rise = tips[:, 0, 2] - footing.bed_level, tips[:, 1, 2] - tips[:, 0, 2]
    chord = tips[:, 1] - tips[:, 0]
    ends = ((skeleton.xyz[skeleton.ends] - tips[:, :1]) * chord[:, None]).sum(axis=2) / (
        chord**2
    ).sum(axis=1)[:, None]
    level, thickness = np.abs(rise) <= TOLERANCE_M, footing.height / count

    def layer_of(z: Floats) -> Floats:
        return np.clip(np.floor(z / thickness + 1e-6), 0, count - 1)

    for index in range(count):
        bounds = (
            -np.inf if index == 0 else index * thickness,
            np.inf if index == count - 1 else (index + 1) * thickness,
        )
        low, high = np.sort(
            np.clip((np.array(bounds)[:, None] - start) / np.where(level, 1, rise), 0, 1), axis=0
        )
        share = np.where(level, layer_of(start + rise / 2) == index, high - low)
        middle = np.where(level, 0.5, (low + high) / 2)
        inside = np.flatnonzero(share > 1e-12)
        spread = share[inside, None] * (
            1 + 12 * (middle[inside, None] - 0.5) * (ends[inside] - 0.5)
        )
        yield Slab(
            (index + 1) * thickness,
            inside,
            spread,
            share[inside] * skeleton.length[inside],
            (start + middle * rise)[inside],
            tuple(
                each
                for each in reef.attachments
                if layer_of(each.centre[2] - footing.bed_level) == index
            ),
        )

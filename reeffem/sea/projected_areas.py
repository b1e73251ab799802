"""What one layer shows to the flow from each heading, members and attachments alike."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from reeffem.arrays import Floats
from reeffem.reef.exposure import Exposure, long_drag, reference_areas, table_drag
from reeffem.reef.reef import Reef
from reeffem.sea.layers import LayerParts

_TRACE_M2 = 1e-10


@dataclass(frozen=True, eq=False)
class ProjectedAreas:
    """The layer's parts side by side: its elements, then its attachments.

    `area`, `width`, `sine` and `table_cd` are (heading, part), and `across` (heading, part, 3)
    is the direction of the flow square to each part. `inertia` is CM times its volume, and
    `inertia_met` (heading, part) is less for a plate that the flow meets at a slant.
    """

    parts: LayerParts
    area: Floats
    width: Floats
    sine: Floats
    across: Floats
    table_cd: Floats
    long_cd: Floats
    inertia: Floats
    inertia_met: Floats
    z: Floats

    @classmethod
    def of(cls, reef: Reef, parts: LayerParts, exposure: Exposure, directions: Floats) -> Self:
        """An attachment takes the flow as it comes, on its plain projected area."""
        inside, carried = parts.elements, [piece.attachment for piece in parts.pieces]

        def beside(members: Floats, attachments: list[Floats] | list[float]) -> Floats:
            columns = [np.broadcast_to(each, len(directions)) for each in attachments]
            rows = np.broadcast_to(members, (len(directions), len(inside)))
            return np.column_stack([rows, *columns])

        axes = reef.skeleton.axes[inside, 0]
        normal = directions[:, None] - (directions @ axes.T)[:, :, None] * axes
        normal /= np.maximum(exposure.sine[:, inside, None], 1e-9)
        straight_on = np.repeat(directions[:, None], len(carried), axis=1)
        shares = np.append(parts.length, [piece.share for piece in parts.pieces])
        # A trace of area lets an attachment that shows none still take its inertia force.
        areas = [np.maximum(each.area(directions), _TRACE_M2) for each in carried]
        inertia = 2 * reference_areas(reef)[inside]
        return cls(
            parts,
            shares * beside(exposure.area[:, inside], areas),
            beside(exposure.width[:, inside], [each.width for each in carried]),
            beside(exposure.sine[:, inside], [1.0] * len(carried)),
            np.concatenate([normal, straight_on], axis=1),
            beside(
                table_drag(reef, exposure)[:, inside], [each.drag_coefficient for each in carried]
            ),
            np.append(long_drag(reef)[inside], [each.long_drag_coefficient for each in carried]),
            shares * np.append(inertia, [each.inertia_volume for each in carried]),
            shares * beside(inertia, [each.inertia_met(directions) for each in carried]),
            np.append(parts.z, [piece.z for piece in parts.pieces]),
        )

    def mean(self, values: Floats) -> Floats:
        """The mean by area at each heading."""
        weights = self.area + 1e-30
        mean: Floats = (weights * values).sum(axis=1) / weights.sum(axis=1)
        return mean

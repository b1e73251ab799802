"""What one layer shows to the flow from each heading, members and attachments alike."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from reeffem.arrays import Floats
from reeffem.model.exposure import Exposure, long_drag, reference_area, table_drag
from reeffem.model.reef import Reef
from reeffem.sea.layers import Slab


@dataclass(frozen=True, eq=False)
class Catch:
    """The layer's parts side by side: its elements, then its attachments.

    `area`, `width`, `sine` and `table_cd` are (heading, part), and `across` (heading, part, 3)
    is the direction of the flow square to each part. `inertia` is CM times its volume.
    """

    slab: Slab
    area: Floats
    width: Floats
    sine: Floats
    across: Floats
    table_cd: Floats
    long_cd: Floats
    inertia: Floats
    z: Floats

    @classmethod
    def of(
        cls, reef: Reef, slab: Slab, exposure: Exposure, directions: Floats, bed_level: float
    ) -> Self:
        """An attachment takes the flow as it comes, on its plain projected area."""
        inside, carried = slab.elements, slab.attachments

        def beside(members: Floats, attachments: list[Floats] | list[float]) -> Floats:
            columns = [np.broadcast_to(each, len(directions)) for each in attachments]
            return np.column_stack(
                [np.broadcast_to(members, (len(directions), len(inside))), *columns]
            )

        axes = reef.skeleton.axes[inside, 0]
        normal = directions[:, None] - (directions @ axes.T)[:, :, None] * axes
        normal /= np.maximum(exposure.sine[:, inside, None], 1e-9)
        straight_on = np.repeat(directions[:, None], len(carried), axis=1)
        volumes = [
            (1 + each.table.added_mass_coefficient) * each.reference_volume for each in carried
        ]
        return cls(
            slab,
            beside(
                exposure.area[:, inside] * slab.length, [each.area(directions) for each in carried]
            ),
            beside(exposure.width[:, inside], [each.width for each in carried]),
            beside(exposure.sine[:, inside], [1.0] * len(carried)),
            np.concatenate([normal, straight_on], axis=1),
            beside(
                table_drag(reef, exposure)[:, inside], [each.drag_coefficient for each in carried]
            ),
            np.append(long_drag(reef)[inside], [each.long_drag_coefficient for each in carried]),
            np.append(2 * reef.per_element(reference_area)[inside] * slab.length, volumes),
            np.append(slab.z, [each.centre[2] - bed_level for each in carried]),
        )

    def mean(self, values: Floats) -> Floats:
        """The mean by area at each heading."""
        weights = self.area + 1e-30
        mean: Floats = (weights * values).sum(axis=1) / weights.sum(axis=1)
        return mean

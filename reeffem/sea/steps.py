"""Milder seas that the 2023 formulas give more force than the design sea.

The force steps where the formula changes: at ru = 0.1 and 0.9, where a tidal current is taken
alone, and at the edge of the surf zone. A site that sees the design sea sees these too, and
slack water as well.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.sea.water import Water, scaled_sea
from reeffem.standard import fluid, waves

# Just on the near side of a step.
_SHORT_OF = 1 - 1e-5
# No step is so high that a sea this many times slower gives the greater force.
_WINDOW = 2.0


def seas_at_steps(model: Model, site: SiteTable, design: Water, z: float) -> Iterator[Water]:
    """Those in which the flow at that height over the bed stands at a step."""
    if model.edition != 2023 or not design.reference_height:
        return
    wave, current = (float(each) for each in replace(design, tidal=False).velocities(np.array(z)))
    waves_alone = current * (1 - fluid.WAVES_ALONE) / fluid.WAVES_ALONE
    for speed in (waves_alone, current / fluid.TIDAL_DOMINANCE)[: 1 + design.tidal]:
        if speed <= wave < _WINDOW * max(speed, current):
            yield _with_wave_speed(model, site, design, z, _SHORT_OF * speed)
    # A weak current adds no force of its own, and lowers CFmax through KC.
    yield replace(design, current=0.0)
    if 0 < (speed := wave * fluid.CURRENT_ALONE / (1 - fluid.CURRENT_ALONE)) <= current:
        yield replace(design, current=design.current * _SHORT_OF * speed / current)
    if (
        offshore := site.offshore_wave_height_m
    ) and design.depth < waves.SURF_ZONE_RATIO * offshore:
        scale = _SHORT_OF * design.depth / (waves.SURF_ZONE_RATIO * offshore)
        yield scaled_sea(model, site, design.depth, scale)


def _with_wave_speed(model: Model, site: SiteTable, design: Water, z: float, speed: float) -> Water:
    """By bisection, as Ua itself has a step at the surf zone."""
    low, high = 0.0, 1.0
    for _ in range(22):
        middle = (low + high) / 2
        trial = replace(scaled_sea(model, site, design.depth, middle), tidal=False)
        slower = trial.velocities(np.array(z))[0] < speed
        low, high = (middle, high) if slower else (low, middle)
    return scaled_sea(model, site, design.depth, low)

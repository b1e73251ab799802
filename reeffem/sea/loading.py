"""The flow's loads on the frame, from every heading."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame.basis import Loads
from reeffem.geometry.hull import side_azimuths
from reeffem.reef.exposure import expose, inertia_volume
from reeffem.reef.footing import Footing
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.result.sea import Flow, FlowMethod, Layer
from reeffem.sea import methods
from reeffem.sea.crowding import Crowding
from reeffem.sea.layers import LayerParts, split_into_layers
from reeffem.sea.lift import lift_area
from reeffem.sea.projected_areas import ProjectedAreas
from reeffem.sea.water import Water
from reeffem.standard.fluid import combined_velocity
from reeffem.text import Text

HEADING_STEP_DEG = 15
_MOST_SIDES = 24
# The share of the depth up to which a reef is one layer, by edition, and a layer's share beyond.
_ONE_LAYER = {2023: 0.3, 2015: 0.1}
_LAYER = 0.05


def headings(reef: Reef, footing: Footing) -> tuple[Floats, Floats]:
    """Azimuths and vectors: even steps from the base's longest side, and square to each side."""
    sides = side_azimuths(reef.skeleton.xyz[footing.feet])[:_MOST_SIDES]
    first = sides[0] % HEADING_STEP_DEG if sides else 0.0
    azimuths = [first + step for step in range(0, 360, HEADING_STEP_DEG)]
    azimuths += [
        side for side in sides if abs(math.remainder(side - first, HEADING_STEP_DEG)) > 0.1
    ]
    angles = np.radians(azimuths)
    directions = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    return np.array(azimuths), directions


def heading_name(azimuth: float, depth: float | None = None) -> Text:
    """As shown to the user."""
    if depth:
        return Text("heading {azimuth:.4g}°, depth {depth:g} m").format(
            azimuth=azimuth, depth=depth
        )
    return Text("heading {azimuth:.4g}°").format(azimuth=azimuth)


def flow_record(
    method: FlowMethod,
    water: Water,
    azimuth: float,
    layers: Sequence[Layer],
    lift: float,
    towing: float = 0.0,
) -> Flow:
    """The values behind one heading's force."""
    return Flow(
        method=method,
        depth_m=water.depth,
        heading_deg=azimuth,
        wavelength_m=water.wavelength if water.reference_height else 0.0,
        reference_height_m=water.reference_height,
        velocity_ratio=water.velocity_ratio,
        tpp_s=water.tpp if water.reference_height else 0.0,
        layers=tuple(layers),
        force_kn=sum(layer.force_kn for layer in layers),
        lift_kn=lift,
        towing_kn=towing,
        wave_height_m=water.significant_height,
        offshore_wave_height_m=water.offshore_height,
        current_m_s=water.current,
    )


@dataclass(frozen=True, eq=False)
class FlowLoads:
    """On one unit: a load case for each heading, and the lift of a given lift coefficient."""

    method: FlowMethod
    loads: Loads
    by_layer: tuple[dict[str, Floats], ...]
    lift: float

    def layers(self, heading: int) -> list[Layer]:
        """The records of one heading."""
        return [
            Layer(**{key: float(row[heading]) for key, row in each.items()})
            for each in self.by_layer
        ]


class ExposedReef:
    """The reef as built, which is what faces the flow all its life. Tiers count from 0."""

    def __init__(self, reef: Reef, footing: Footing, quantities: Quantities, tiers: int) -> None:
        self.reef, self.footing, self.quantities, self.tiers = reef, footing, quantities, tiers
        self.azimuths, self.directions = headings(reef, footing)
        self._exposure, self._lift_area = expose(reef, self.directions), lift_area(reef)
        estimated = reef.model.edition == 2023 and reef.model.hydro is None
        self.crowding = Crowding(reef) if estimated else None
        self._layers: dict[tuple[int, int], list[ProjectedAreas]] = {}

    def layers(self, depth: float, tier: int) -> list[ProjectedAreas]:
        """One unit's layers in water of that depth."""
        share = self.footing.height / depth
        low = self.tiers * share <= _ONE_LAYER[self.reef.model.edition] + 1e-9
        count = 1 if low else math.ceil(share / _LAYER - 1e-9)
        if (count, tier) not in self._layers:
            self._layers[count, tier] = [
                ProjectedAreas.of(self.reef, parts, self._exposure, self.directions)
                for parts in split_into_layers(self.reef, self.footing, count, tier)
            ]
        return self._layers[count, tier]

    def load(self, water: Water, tier: int) -> FlowLoads:
        """The peak force on every member and attachment of one unit."""
        layers, skeleton = self.layers(water.depth, tier), self.reef.skeleton
        method, found = self.forces(layers, water)
        loads = Loads.zeros(len(self.directions), len(skeleton.length), len(skeleton.xyz))
        for areas, layer in zip(layers, found, strict=True):
            _apply(layer.forces, areas.parts, loads)
        by_layer = tuple(each.record | {"force_kn": each.horizontal} for each in found)
        return FlowLoads(method, loads, by_layer, self._lift(water, tier))

    def forces(
        self, layers: list[ProjectedAreas], water: Water
    ) -> tuple[FlowMethod, list[methods.LayerForce]]:
        """By the method that the edition and the model call for."""
        model, directions = self.reef.model, self.directions
        hydro, area = model.hydro, sum(areas.area.sum(axis=1) for areas in layers)
        area_scale = hydro.area_m2 / np.maximum(area, 1e-30) if hydro else np.ones(len(directions))
        if model.edition == 2023 and hydro:
            return "tested", [
                methods.tested(areas, water, directions, hydro, area_scale) for areas in layers
            ]
        if model.edition == 2023:
            crowding = self.crowding.factor if self.crowding and model.spacing else None
            return "estimate", [methods.estimate(areas, water, crowding) for areas in layers]
        # The centre lines count the joints twice, so the parts are scaled to the real volume.
        tested = hydro and hydro.cm and hydro.cm * self.quantities.volume
        whole = tested or inertia_volume(self.reef, self.quantities)
        inertia_scale = whole / sum(areas.inertia.sum() for areas in layers)
        found = [
            methods.morison(areas, water, directions, hydro, area_scale, inertia_scale)
            for areas in layers
        ]
        return ("morison" if water.surf_velocity is None else "surf"), found

    def _lift(self, water: Water, tier: int) -> float:
        """Taken at the unit's top, and at the same moment as the peak force."""
        wave, current = water.velocities(np.array((tier + 1) * self.footing.height))
        speed = combined_velocity(wave, current, water.crossing_deg)
        return float(0.5 * water.density * self._lift_area * speed**2)


def _apply(forces: Floats, parts: LayerParts, loads: Loads) -> None:
    """Put the forces on a layer's parts onto the elements and nodes that carry them."""
    members = len(parts.elements)
    per_metre = forces[:, :members] / parts.length[:, None]
    for index, piece in enumerate(parts.pieces, members):
        if len(piece.nodes):
            loads.nodal[:, piece.nodes, :3] += forces[:, index, None] / len(piece.nodes)
        else:
            per_metre[:, piece.rows] += forces[:, index, None] / parts.length[piece.rows].sum()
    loads.line[:, parts.elements] += per_metre[:, :, None] * parts.spread[:, :, None]

"""The flow's loads on the frame, from every heading."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame.basis import Loads
from reeffem.geometry.hull import side_azimuths
from reeffem.reef.exposure import area_and_drag, expose, inertia_volume
from reeffem.reef.footing import Footing
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.result.sea import Flow, FlowMethod, Layer
from reeffem.sea import methods
from reeffem.sea.crowding import Crowding
from reeffem.sea.layers import LayerParts, split_into_layers
from reeffem.sea.projected_areas import ProjectedAreas
from reeffem.sea.water import Water
from reeffem.standard.fluid import combined_velocity
from reeffem.text import Text

HEADING_STEP_DEG = 15
# The share of the depth up to which a reef is one layer, by edition, and a layer's share beyond.
_ONE_LAYER = {2023: 0.3, 2015: 0.1}
_LAYER = 0.05


def headings(reef: Reef, footing: Footing) -> tuple[Floats, Floats]:
    """Azimuths and vectors: even steps from the base's longest side, and square to each side."""
    sides = side_azimuths(reef.skeleton.xyz[footing.feet])[:24]
    first = sides[0] % HEADING_STEP_DEG if sides else 0.0
    azimuths = [first + step for step in range(0, 360, HEADING_STEP_DEG)]
    azimuths += [
        side for side in sides if abs(math.remainder(side - first, HEADING_STEP_DEG)) > 0.1
    ]
    angles = np.radians(azimuths)
    return np.array(azimuths), np.column_stack(
        [np.cos(angles), np.sin(angles), np.zeros_like(angles)]
    )


def heading_name(azimuth: float, depth: float | None = None) -> Text:
    """As shown to the user."""
    if depth:
        return Text("heading {azimuth:.4g}°, depth {depth:g} m").format(
            azimuth=azimuth, depth=depth
        )
    return Text("heading {azimuth:.4g}°").format(azimuth=azimuth)


@dataclass(frozen=True, eq=False)
class FlowLoads:
    """One load case for each heading. `lift` is that of a given lift coefficient."""

    method: FlowMethod
    water: Water
    azimuths: Floats
    loads: Loads
    layers: tuple[dict[str, Floats], ...]
    lift: float

    def record(self, heading: int, towing: float) -> Flow:
        """The values behind one heading's force."""
        water = self.water
        layers = tuple(
            Layer(**{key: float(row[heading]) for key, row in each.items()}) for each in self.layers
        )
        return Flow(
            *(self.method, water.depth, float(self.azimuths[heading])),
            *(
                water.length if water.height else 0.0,
                water.height,
                water.ratio,
                water.tpp if water.height else 0.0,
            ),
            layers,
            sum(layer.force_kn for layer in layers),
            self.lift,
            towing,
        )


class Exposed:
    """The reef as built, which is what faces the flow all its life."""

    def __init__(self, reef: Reef, footing: Footing, quantities: Quantities) -> None:
        self.reef, self.footing, self.quantities = reef, footing, quantities
        self.azimuths, self.directions = headings(reef, footing)
        self._exposure = expose(reef, self.directions)
        estimated = reef.model.edition == 2023 and reef.model.hydro is None
        self.crowding = Crowding(reef) if estimated else None

    def load(self, water: Water) -> FlowLoads:
        """The peak force on every member and attachment."""
        reef, model, directions = self.reef, self.reef.model, self.directions
        share = self.footing.height / water.depth
        count = 1 if share <= _ONE_LAYER[model.edition] + 1e-9 else math.ceil(share / _LAYER - 1e-9)
        layers = [
            ProjectedAreas.of(reef, parts, self._exposure, directions)
            for parts in split_into_layers(reef, self.footing, count)
        ]
        method, found = self._forces(layers, water)
        loads = Loads.zeros(len(directions), len(reef.skeleton.length), len(reef.skeleton.xyz))
        for areas, layer in zip(layers, found, strict=True):
            _apply(layer.forces, areas.parts, loads)
            layer.record["force_kn"] = np.linalg.norm(layer.forces.sum(axis=1)[:, :2], axis=1)
        return FlowLoads(
            method,
            water,
            self.azimuths,
            loads,
            tuple(each.record for each in found),
            self._lift(water),
        )

    def _forces(
        self, layers: list[ProjectedAreas], water: Water
    ) -> tuple[FlowMethod, list[methods.LayerForce]]:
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
        whole = (
            hydro.cm * self.quantities.volume
            if hydro and hydro.cm
            else inertia_volume(self.reef, self.quantities)
        )
        inertia_scale = whole / sum(areas.inertia.sum() for areas in layers)
        found = [
            methods.morison(areas, water, directions, hydro, area_scale, inertia_scale)
            for areas in layers
        ]
        return ("morison" if water.surf_velocity is None else "surf"), found

    def _lift(self, water: Water) -> float:
        """Taken at the reef's top, and at the same moment as the peak force."""
        hydro = self.reef.model.hydro
        if not (hydro and hydro.lift_coefficient):
            return 0.0
        area = hydro.lift_area_m2 or float(
            area_and_drag(self.reef, np.array([[0.0, 0.0, 1.0]]))[0][0]
        )
        wave, current = water.velocities(np.array(self.footing.height))
        speed = combined_velocity(wave, current, water.crossing_deg)
        return float(0.5 * water.density * hydro.lift_coefficient * area * speed**2)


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

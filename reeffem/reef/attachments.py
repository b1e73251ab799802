"""Plates, baskets and ballast: their weights and areas, and where the frame carries them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.model.schema.geometry import AttachmentTable
from reeffem.reef.skeleton import Skeleton
from reeffem.standard.drag import Body, drag_coefficient, long_drag_coefficient


@dataclass(frozen=True, eq=False)
class Attachment:
    """Shared equally among `nodes`, or spread evenly along `elements`."""

    table: AttachmentTable
    nodes: Ints
    elements: Ints
    carrying_length: float
    centre: Floats
    weight: float
    volume: float

    @property
    def body(self) -> Body:
        """A plate has a normal; anything else shows the same area from every side."""
        return "plate" if self.table.normal else "prism"

    @property
    def width(self) -> float:
        """The short side."""
        return self.table.width_m or math.sqrt(self.table.area_m2) or 1.0

    @property
    def drag_coefficient(self) -> float:
        """CD by its own proportions."""
        slenderness = np.array(self.table.area_m2 / self.width**2)
        return self.table.drag_coefficient or float(drag_coefficient(self.body, slenderness))

    @property
    def long_drag_coefficient(self) -> float:
        """CD where it is to be on the high side."""
        return self.table.drag_coefficient or long_drag_coefficient(self.body)

    @property
    def reference_volume(self) -> float:
        """The volume that its added-mass coefficient multiplies."""
        cylinder = math.pi / 4 * self.width * self.table.area_m2 if self.table.normal else 0
        return max(cylinder, self.table.volume_m3)

    @property
    def added_volume(self) -> float:
        """The water that moves with it."""
        return self.table.added_mass_coefficient * self.reference_volume

    @property
    def inertia_volume(self) -> float:
        """CM times that volume, with CM = 1 + CMA."""
        return (1 + self.table.added_mass_coefficient) * self.reference_volume

    def inertia_met(self, directions: Floats) -> Floats:
        """`inertia_volume` in each direction. A plate met edge-on has only its real volume."""
        facing = self.area(directions) / max(self.table.area_m2, 1e-30)
        volume = np.maximum(facing * self.reference_volume, self.table.volume_m3)
        return (1 + self.table.added_mass_coefficient) * volume

    def area(self, directions: Floats) -> Floats:
        """Its projection in each direction."""
        if not self.table.normal:
            return np.full(len(directions), self.table.area_m2)
        facing = np.abs(directions @ self.table.normal) / math.hypot(*self.table.normal)
        area: Floats = self.table.area_m2 * facing
        return area

    def spread(self, amount: float, per_metre: Floats, at_nodes: Floats) -> None:
        """Add an amount to the arrays of its carriers, by element or by node."""
        if len(self.nodes):
            at_nodes[self.nodes] += amount / len(self.nodes)
        else:
            per_metre[self.elements] += amount / self.carrying_length

    def corroded(self) -> "Attachment":
        """At the end of life."""
        left = self.table.corroded_weight_kn
        if left is None or not self.weight:
            return self
        return replace(self, weight=left, volume=self.volume * left / self.weight)


def attach(table: AttachmentTable, skeleton: Skeleton, field: str) -> Attachment:
    """Find an attachment's carriers."""
    nodes: Ints = np.zeros(0, dtype=np.intp)
    elements = nodes
    if table.nodes:
        nodes = skeleton.nodes(table.nodes, f"{field}.nodes")
        centre = skeleton.xyz[nodes].mean(axis=0)
    else:
        elements = skeleton.elements(table.members or (), f"{field}.members")
        middles = skeleton.xyz[skeleton.ends[elements]].mean(axis=1)
        centre = np.average(middles, axis=0, weights=skeleton.length[elements])
    length = float(skeleton.length[elements].sum())
    return Attachment(table, nodes, elements, length, centre, table.weight_kn, table.volume_m3)

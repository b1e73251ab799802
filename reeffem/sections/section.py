"""A shape in a material, as built or after corrosion."""

from dataclasses import dataclass, replace

from reeffem.sections.bars import Bars
from reeffem.sections.designation import shape_from_sizes
from reeffem.sections.materials import Concrete, Steel
from reeffem.sections.shape import Shape

# A plate thinner than this counts as rusted through.
SLIVER_MM = 0.1


@dataclass(frozen=True, eq=False)
class Section:
    """What a member is made of. `loss_mm` has gone from each wetted face.

    An angle fixed `by_one_leg` takes its axial force off centre.
    """

    name: str
    material: Concrete | Steel
    shape: Shape
    bars: Bars | None = None
    sealed: bool = False
    by_one_leg: bool = False
    loss_mm: float = 0.0
    as_built: "Section | None" = None

    @property
    def original(self) -> "Section":
        """Before any corrosion."""
        return self.as_built or self

    @property
    def poured(self) -> bool:
        """Whether it is concrete with a known outline."""
        return isinstance(self.material, Concrete) and self.shape.kind != "general"

    @property
    def displaced_area(self) -> float:
        """The area that keeps the water out."""
        return self.shape.area + self.sealed * self.shape.void_area

    @property
    def wetted_faces(self) -> int:
        """How many faces of each plate the sea reaches."""
        return 1 if self.sealed else 2

    @property
    def greatest_loss_mm(self) -> float:
        """The loss from each face at which the thinnest plate is gone."""
        return max(self.original.shape.thinnest - SLIVER_MM, 1e-6) / self.wetted_faces

    @property
    def rusted_through(self) -> bool:
        """Whether a plate is gone. The shape is then the last one that held together."""
        return self.shape.kind != "general" and self.loss_mm > self.greatest_loss_mm

    def corroded(self, loss_mm: float) -> "Section":
        """The section left after that loss. A `general` one has no outline to wear."""
        if isinstance(self.material, Concrete) or loss_mm == 0:
            return self
        shape = self.shape
        if shape.kind != "general":
            loss = min(loss_mm, self.greatest_loss_mm)
            sizes = [size - 2 * loss for size in shape.sizes]
            # The last size of a tube is its wall, which if sealed wears on the outside only.
            sizes[-1] += loss if self.sealed else 0
            root, toe = shape.radii
            # A fillet grows as it wears, and an outside corner sharpens.
            root = max(root - loss, 0) if shape.kind == "BOX" else root and root + loss
            shape = shape_from_sizes(shape.kind, tuple(sizes), (root, max(toe - loss, 0)))
        return replace(self, shape=shape, loss_mm=loss_mm, as_built=self)

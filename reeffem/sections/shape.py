"""A cross-section's geometry, and the solid and hollow shapes that have closed forms."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import numpy as np

from reeffem.arrays import Floats
from reeffem.geometry import outline
from reeffem.standard.drag import Body
from reeffem.standard.steel import PlateKind

Kind: TypeAlias = Literal["rectangle", "circle", "general", "H", "C", "L", "P", "BOX", "FB", "RB"]


# A prism counts as a plate between these ratios of its sides, and wholly from the second.
_PRISM_TO_PLATE = (2, 4)


@dataclass(frozen=True)
class BendingAxis:
    """A principal axis. Stress grows along `across` (y, z), and each side has its modulus."""

    inertia: float
    across: tuple[float, float]
    moduli: tuple[float, float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Shape:
    """Geometry about the centroid, with depth along z and width along y.

    The shape's convex hull is `corners` grown by `corner_radius`. The greatest shear stress is a
    force over its `shear_areas` entry (y, z), or the torque over `torsion_modulus`. `plates` holds
    each plate's width-to-thickness ratio, for local buckling.
    """

    kind: Kind
    sizes: tuple[float, ...]
    radii: tuple[float, float] = (0, 0)
    outline: Floats
    hole: Floats | None = None
    corners: Floats
    corner_radius: float = 0.0
    area: float
    void_area: float = 0.0
    iy: float
    iz: float
    iyz: float = 0.0
    j: float
    warping: float = 0.0
    shear_areas: tuple[float, float]
    torsion_modulus: float
    thinnest: float
    thickest: float
    plates: tuple[tuple[PlateKind, float], ...] = ()

    @property
    def label(self) -> str:
        """The designation, such as H-200x100x5.5x8."""
        sizes = "x".join(f"{size:.5g}" for size in self.sizes)
        if self.kind == "general":
            return self.kind
        return f"{self.kind}-{sizes}" if self.kind.isupper() else f"{self.kind} {sizes}"

    @property
    def symmetric(self) -> bool:
        """Whether it mirrors about both y and z, so that the first corner stands for all."""
        return self.kind not in ("C", "L")

    @property
    def body(self) -> Body:
        """Its row in the table of drag coefficients."""
        if self.kind in ("circle", "P", "RB"):
            return "cylinder"
        return "plate" if self.is_open or self.plate_share == 1 else "prism"

    @property
    def is_open(self) -> bool:
        """Whether it is steel plates that enclose nothing, which can buckle sideways in bending."""
        return self.kind in ("H", "C", "L", "FB")

    @cached_property
    def plate_share(self) -> float:
        """How far a solid or hollow rectangle acts as a flat plate in water, from 0 to 1."""
        if self.kind not in ("rectangle", "BOX", "FB"):
            return 0.0
        return float(np.interp(max(self.extents) / min(self.extents), _PRISM_TO_PLATE, (0, 1)))

    @cached_property
    def bending_axes(self) -> tuple[BendingAxis, BendingAxis]:
        """The strong axis and the weak one."""
        turn, about_y, about_z = self.principal
        cos, sin, axes = math.cos(turn), math.sin(turn), []
        for inertia, across in ((about_y, (-sin, cos)), (about_z, (cos, sin))):
            ahead, behind = (float(each[0]) for each in self.reach(*np.array(across)[:, None]))
            axes.append(BendingAxis(inertia, across, (inertia / ahead, inertia / behind)))
        return (axes[0], axes[1]) if about_y >= about_z else (axes[1], axes[0])

    @cached_property
    def extents(self) -> tuple[float, float]:
        """Overall width and depth."""
        ys, zs = zip(*self.corners.tolist(), strict=True)
        rounding = 2 * self.corner_radius
        return max(ys) - min(ys) + rounding, max(zs) - min(zs) + rounding

    @cached_property
    def principal(self) -> tuple[float, float, float]:
        """The principal axes' turn from y towards z, and the second moments about them."""
        if self.iyz == 0:
            return 0.0, self.iy, self.iz
        mean = (self.iy + self.iz) / 2
        mohr_radius = math.hypot((self.iy - self.iz) / 2, self.iyz)
        return (
            math.atan2(-2 * self.iyz, self.iy - self.iz) / 2,
            mean + mohr_radius,
            mean - mohr_radius,
        )

    @property
    def least_radius(self) -> float:
        """The least radius of gyration."""
        return math.sqrt(min(self.principal[1:]) / self.area)

    def reach(self, y: Floats, z: Floats) -> tuple[Floats, Floats]:
        """The greatest value of y·Y + z·Z over the shape's points (Y, Z), and of its negative."""
        rounding = self.corner_radius * np.sqrt(y * y + z * z) if self.corner_radius else 0.0
        if not self.symmetric:
            corner_ys, corner_zs = self.corners.T
            values = np.multiply.outer(corner_ys, y) + np.multiply.outer(corner_zs, z)
            return values.max(axis=0) + rounding, rounding - values.min(axis=0)
        corner_y, corner_z = self.corners[0].tolist()
        if corner_y == corner_z == 0:
            return np.asarray(rounding), np.asarray(rounding)
        reach = corner_y * np.abs(y) + corner_z * np.abs(z) + rounding
        return reach, reach


@lru_cache(maxsize=256)
def solid_rectangle(kind: Kind, depth: float, width: float) -> Shape:
    """A concrete rectangle or a flat bar, with Saint-Venant's series for torsion."""
    short, long = sorted((depth, width))
    terms = [(n, n * math.pi * long / (2 * short)) for n in range(1, 16, 2)]
    series = sum(math.tanh(argument) / n**5 for n, argument in terms)
    j = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)
    peak = 1 - 8 / math.pi**2 * sum(
        1 / (n**2 * math.cosh(min(argument, 700))) for n, argument in terms
    )
    corners, area = outline.rectangle(width, depth), width * depth
    return Shape(
        kind=kind,
        sizes=(width, depth) if kind == "rectangle" else (depth, width),
        outline=corners,
        corners=corners,
        area=area,
        iy=area * depth**2 / 12,
        iz=area * width**2 / 12,
        j=j,
        shear_areas=(area / 1.5, area / 1.5),
        torsion_modulus=j / (short * peak),
        thinnest=short,
        thickest=short,
    )


@lru_cache(maxsize=256)
def round_shape(kind: Kind, diameter: float, wall: float | None = None) -> Shape:
    """A concrete circle, a round bar, or with a wall a pipe."""
    bore = diameter - 2 * wall if wall else 0.0
    area, inertia = math.pi / 4 * (diameter**2 - bore**2), math.pi / 64 * (diameter**4 - bore**4)
    shear_area = inertia * (diameter - bore) * 12 / (diameter**3 - bore**3)
    return Shape(
        kind=kind,
        sizes=(diameter, wall) if wall else (diameter,),
        outline=outline.circle(diameter),
        hole=outline.circle(bore) if wall else None,
        corners=np.zeros((1, 2)),
        corner_radius=diameter / 2,
        area=area,
        void_area=math.pi / 4 * bore**2,
        iy=inertia,
        iz=inertia,
        j=2 * inertia,
        shear_areas=(shear_area, shear_area),
        torsion_modulus=4 * inertia / diameter,
        thinnest=wall or diameter,
        thickest=wall or diameter,
        plates=(("pipe", diameter / 2 / wall),) if wall else (),
    )


@lru_cache(maxsize=256)
def box(depth: float, width: float, wall: float, radius: float) -> Shape:
    """A rectangular tube with that outer corner radius, and Bredt's formula for torsion."""
    outer, inner = (
        outline.rounded(
            [
                (y, z, radius - inset)
                for y, z in outline.rectangle(width - 2 * inset, depth - 2 * inset)
            ]
        )
        for inset in (0, wall)
    )
    void = outline.moments(inner)
    area, _, _, iz, iy, _ = (outline.moments(outer) - void).tolist()
    bend = max(radius - wall / 2, 0)
    enclosed = (depth - wall) * (width - wall) - (4 - math.pi) * bend**2
    perimeter = 2 * (depth + width - 2 * wall) - 2 * (4 - math.pi) * bend
    return Shape(
        kind="BOX",
        sizes=(depth, width, wall),
        radii=(radius, 0),
        outline=outer,
        hole=inner,
        corners=outline.rectangle(width - 2 * radius, depth - 2 * radius),
        corner_radius=radius,
        area=area,
        void_area=float(void[0]),
        iy=iy,
        iz=iz,
        j=4 * enclosed**2 * wall / perimeter + perimeter * wall**3 / 3,
        shear_areas=(2 * wall * (width - 2 * wall), 2 * wall * (depth - 2 * wall)),
        torsion_modulus=2 * enclosed * wall,
        thinnest=wall,
        thickest=wall,
        plates=(("internal", (max(depth, width) - 2 * wall) / wall),),
    )


def general(
    area: float,
    iy: float,
    iz: float,
    j: float,
    moduli: tuple[float, float] | None,
    shear_area: float | None,
    torsion_modulus: float | None,
) -> Shape:
    """A section known by its properties, drawn as the rectangle that they imply."""
    if moduli:
        width, depth = 2 * iz / moduli[1], 2 * iy / moduli[0]
    else:
        width, depth = math.sqrt(12 * iz / area), math.sqrt(12 * iy / area)
    corners = outline.rectangle(width, depth)
    return Shape(
        kind="general",
        sizes=moduli or (),
        outline=corners,
        corners=corners,
        area=area,
        iy=iy,
        iz=iz,
        j=j,
        shear_areas=(shear_area or area / 5,) * 2,
        torsion_modulus=torsion_modulus or j / min(width, depth),
        thinnest=0.0,
        thickest=0.0,
    )

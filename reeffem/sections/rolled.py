"""Rolled open shapes. Torsion constants follow El Darwish and Johnston's junction terms."""

import math
from functools import lru_cache
from typing import Any

from reeffem.geometry import outline
from reeffem.geometry.hull import convex_hull
from reeffem.sections.shape import Shape

_FLANGE_TAPER = math.tan(math.radians(5))


@lru_cache(maxsize=256)
def h_shape(depth: float, width: float, web: float, flange: float, root: float) -> Shape:
    """An H with its web along z."""
    y, z = width / 2, depth / 2
    right = [(y, -z, 0), (y, flange - z, 0), (web / 2, flange - z, root)]
    right += [(y, -z, radius) for y, z, radius in reversed(right)]
    clear, fillet = depth - 2 * flange, min(root, 1.5 * flange)
    web_ratio, fillet_ratio = web / flange, fillet / flange
    junction = (
        -0.042
        + 0.2204 * web_ratio
        + 0.1355 * fillet_ratio
        - 0.0865 * web_ratio * fillet_ratio
        - 0.0725 * web_ratio**2
    )
    inscribed = ((flange + fillet) ** 2 + web * (fillet + web / 4)) / (2 * fillet + flange)
    j = (
        _plate_torsion(width, flange, 2) * 2
        + _plate_torsion(clear, web, 0)
        + 2 * max(junction, 0) * inscribed**4
    )
    return Shape(
        kind="H",
        sizes=(depth, width, web, flange),
        radii=(root, 0),
        **_centred(right + [(-y, -z, radius) for y, z, radius in right], symmetric=True),
        corners=outline.rectangle(width, depth),
        j=j,
        warping=flange * width**3 * (depth - flange) ** 2 / 24,
        shear_areas=(2 * width * flange / 1.5, clear * web),
        torsion_modulus=j / max(web, flange),
        thinnest=min(web, flange),
        thickest=max(web, flange),
        plates=(("outstand", (width - web) / 2 / flange), ("internal", clear / web)),
    )


@lru_cache(maxsize=256)
def channel(
    depth: float, width: float, web: float, flange: float, root: float, toe: float
) -> Shape:
    """A channel open towards +y. `flange` is the thickness half-way along its tapered outstand."""
    taper, z = (width - web) / 2 * _FLANGE_TAPER, depth / 2
    tip, heel = flange - taper, flange + taper
    lower = [(0, -z, 0), (width, -z, 0), (width, tip - z, min(toe, tip)), (web, heel - z, root)]
    drawn = _centred(lower + [(y, -z, radius) for y, z, radius in reversed(lower)], symmetric=True)
    clear = depth - 2 * flange
    tapered = (width - web) * (tip + heel) * (tip**2 + heel**2) / 12 - 0.105 * tip**4
    j = 2 * (
        tapered + _plate_torsion(web, heel, 1) + _corner_torsion(web, heel, root)
    ) + _plate_torsion(clear, web, 0)
    arm, height = width - web / 2, depth - flange
    share = (3 * arm * flange + 2 * height * web) / (6 * arm * flange + height * web)
    return Shape(
        kind="C",
        sizes=(depth, width, web, flange),
        radii=(root, toe),
        **drawn,
        corners=drawn["outline"][convex_hull(drawn["outline"])],
        j=j,
        warping=flange * arm**3 * height**2 / 12 * share,
        shear_areas=(2 * width * flange / 1.5, clear * web),
        torsion_modulus=j / max(web, heel),
        thinnest=min(web, tip),
        thickest=max(web, flange),
        plates=(("outstand", (width - web) / flange), ("internal", clear / web)),
    )


@lru_cache(maxsize=256)
def angle(depth: float, width: float, leg: float, root: float, toe: float) -> Shape:
    """An angle whose legs run from the heel towards +z and +y."""
    tip = min(toe, leg)
    corners = [(0, 0, 0), (width, 0, 0), (width, leg, tip), (leg, leg, root), (leg, depth, tip)]
    drawn = _centred([*corners, (0, depth, 0)], symmetric=False)
    j = (
        _plate_torsion(width, leg, 1)
        + _plate_torsion(depth - leg, leg, 1)
        - 0.105 * leg**4
        + _corner_torsion(leg, leg, root)
    )
    return Shape(
        kind="L",
        sizes=(depth, width, leg),
        radii=(root, toe),
        **drawn,
        corners=drawn["outline"][convex_hull(drawn["outline"])],
        j=j,
        shear_areas=(width * leg / 1.5, depth * leg / 1.5),
        torsion_modulus=j / leg,
        thinnest=leg,
        thickest=leg,
        plates=(("outstand", (max(depth, width) - leg) / leg),),
    )


def _centred(corners: list[Any], symmetric: bool) -> dict[str, Any]:
    """The outline about its centroid, with the properties that follow from it."""
    points = outline.rounded(corners)
    area, first_y, first_z, *_ = outline.moments(points).tolist()
    points = points - (first_y / area, first_z / area)
    *_, iz, iy, iyz = outline.moments(points).tolist()
    return {"outline": points, "area": area, "iy": iy, "iz": iz, "iyz": 0.0 if symmetric else iyz}


def _plate_torsion(length: float, thickness: float, free_ends: int) -> float:
    """The torsion constant of one thin plate."""
    return length * thickness**3 / 3 - 0.105 * free_ends * thickness**4


def _corner_torsion(web: float, flange: float, root: float) -> float:
    """What an L-shaped junction of two plates adds to the torsion constant."""
    fillet = min(root, 1.5 * flange)
    web_ratio, fillet_ratio = web / flange, fillet / flange
    junction = (
        -0.0908
        + 0.2621 * web_ratio
        + 0.1231 * fillet_ratio
        - 0.0752 * web_ratio * fillet_ratio
        - 0.0945 * web_ratio**2
    )
    diagonal = math.sqrt(2 * (2 * fillet + web) * (2 * fillet + flange))
    return max(junction, 0) * (2 * (3 * fillet + web + flange - diagonal)) ** 4

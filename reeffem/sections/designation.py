"""Steel shapes from their designations, typed as engineers type them."""

import re
import unicodedata

from reeffem.errors import InputError
from reeffem.sections import rolled
from reeffem.sections.shape import Kind, Shape, box, round_shape, solid_rectangle
from reeffem.standard.tables import table

# Upper-casing turns φ into Φ and ø into Ø.
_PREFIXES: dict[Kind, tuple[str, ...]] = {
    "H": ("H",),
    "C": ("C", "[", "コ", "⊏"),
    "L": ("L", "∟", "∠"),
    "P": ("P", "PIPE", "Φ", "Ø", "⌀", "∅", "Ф", "○", "◯", "〇", "PΦ", "○Φ"),
    "BOX": ("BOX", "□", "☐", "◻", "口", "ロ"),
    "FB": ("FB", "PL"),
    "RB": ("RB", "●", "RBΦ"),
}
_FORMS: dict[Kind, str] = {
    "H": "H-200x100x5.5x8",
    "C": "C-100x50x5x7.5",
    "L": "L-75x75x6",
    "P": "P-165.2x7.1",
    "BOX": "BOX-100x100x4.5",
    "FB": "FB-100x9",
    "RB": "RB-25",
}
_NUMBER = r"\d{1,5}(?:\.\d{1,6})?"
_DESIGNATION = re.compile(rf"(\D+?)({_NUMBER}(?:X{_NUMBER})*)")
_TYPED = str.maketrans("×✕✖*", "XXXX", "-‐‑‒–—―−ー \t")


def steel_shape(
    text: str, root_radius: float | None = None, toe_radius: float | None = None
) -> Shape:
    """The shape that a designation names. Radii default to those of the listed sizes."""
    kind, sizes = _parse(text)
    name = "x".join(f"{size:g}" for size in sizes)
    root, toe = table("radii").get(kind, {}).get(name, (2 * sizes[-1] if kind == "BOX" else 0, 0))
    radii = (
        root if root_radius is None else root_radius,
        toe if toe_radius is None else toe_radius,
    )
    if kind == "C" and sizes[2] > 2 * sizes[3]:
        raise InputError(
            f"'{text}' looks like a lipped channel, which reeffem does not check",
            "A rolled channel is depth x width x web x flange.",
        )
    if min(sizes) < 0.1 or not _fits(kind, sizes, radii) or build(kind, sizes, radii).thinnest <= 0:
        raise InputError(
            f"the sizes in '{text}' make no such shape",
            f"Give them in mm and in this order: {_FORMS[kind]}.",
        )
    return build(kind, sizes, radii)


def build(kind: Kind, sizes: tuple[float, ...], radii: tuple[float, float]) -> Shape:
    """A steel shape from sizes in the order of its designation."""
    match kind, sizes:
        case "H", (depth, width, web, flange):
            return rolled.h_shape(depth, width, web, flange, radii[0])
        case "C", (depth, width, web, flange):
            return rolled.channel(depth, width, web, flange, *radii)
        case "L", (depth, width, leg):
            return rolled.angle(depth, width, leg, *radii)
        case "BOX", (depth, width, wall):
            return box(depth, width, wall, radii[0])
        case "FB", (depth, width):
            return solid_rectangle(kind, depth, width)
        case _:
            return round_shape(kind, *sizes)


def _parse(text: str) -> tuple[Kind, tuple[float, ...]]:
    found = _DESIGNATION.fullmatch(unicodedata.normalize("NFKC", text).upper().translate(_TYPED))
    for kind, prefixes in _PREFIXES.items():
        if found and found[1] in prefixes:
            sizes = tuple(float(size) for size in found[2].split("X"))
            if kind == "P" and len(sizes) == 1 and found[1] in ("Φ", "Ø", "⌀", "∅"):
                return "RB", sizes
            if kind in ("L", "BOX") and len(sizes) == 2:
                return kind, (sizes[0], *sizes)
            if len(sizes) == _FORMS[kind].count("x") + 1:
                return kind, sizes
    raise InputError(
        f"'{text}' is not a known shape",
        f"Use rectangle, circle, general, or one like {', '.join(_FORMS.values())}.",
    )


def _fits(kind: Kind, sizes: tuple[float, ...], radii: tuple[float, float]) -> bool:
    root, toe = radii
    match kind, sizes:
        case "H", (depth, width, web, flange):
            return depth > 2 * (flange + root) and width > max(web + 2 * root, 2 * flange)
        case "C", (depth, width, web, flange):
            return depth > 2 * (flange + root) + width / 10 and width > max(
                web + root + toe, flange
            )
        case "L", (depth, width, leg):
            return min(depth, width) > max(leg + root + toe, 2 * leg)
        case "BOX", (depth, width, wall):
            return min(depth, width) > 2 * max(wall, root) and root <= 3 * wall
        case "P", (diameter, wall):
            return diameter > 2 * wall
        case _:
            return True

"""Steel shapes from their designations, typed as engineers type them."""

import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

from reeffem.errors import InputError
from reeffem.sections import rolled
from reeffem.sections.shape import Kind, Shape, box, round_shape, solid_rectangle
from reeffem.standard.tables import table
from reeffem.text import Text

_EXAMPLES: dict[Kind, str] = {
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


def steel_shape(
    text: str, root_radius: float | None = None, toe_radius: float | None = None
) -> Shape:
    """The shape that a designation names. Radii default to those of the listed sizes."""
    kind, sizes = _parse(text)
    root, toe = _standard_radii(kind, sizes)
    radii = (
        root if root_radius is None else root_radius,
        toe if toe_radius is None else toe_radius,
    )
    if kind == "C" and sizes[2] > 2 * sizes[3]:
        raise InputError(
            Text("'{text}' looks like a lipped channel, which reeffem does not check").format(
                text=text
            ),
            Text("A rolled channel is depth x width x web x flange."),
        )
    if (
        min(sizes) < 0.1
        or not _can_be_drawn(kind, sizes, radii)
        or shape_from_sizes(kind, sizes, radii).thinnest <= 0
    ):
        raise InputError(
            Text("the sizes in '{text}' make no such shape").format(text=text),
            Text("Give them in mm and in this order: {example}.").format(example=_EXAMPLES[kind]),
        )
    return shape_from_sizes(kind, sizes, radii)


def shape_from_sizes(kind: Kind, sizes: tuple[float, ...], radii: tuple[float, float]) -> Shape:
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


def _standard_radii(kind: Kind, sizes: tuple[float, ...]) -> tuple[float, float]:
    """Root and toe radii. Unlisted sizes have sharp corners, or for a box twice its wall."""
    unlisted = (2 * sizes[-1] if kind == "BOX" else 0, 0)
    name = "x".join(f"{size:g}" for size in sizes)
    root, toe = table("radii").get(kind, {}).get(name, unlisted)
    return root, toe


@cache
def _spellings() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("spellings.toml").read_text("utf-8"))


def _normalised(text: str) -> str:
    """The designation in upper case, with X between its sizes and no dashes or blanks."""
    times, separators = _spellings()["times"], _spellings()["separators"]
    plain = str.maketrans(times, "X" * len(times), separators)
    return unicodedata.normalize("NFKC", text).upper().translate(plain)


def _parse(text: str) -> tuple[Kind, tuple[float, ...]]:
    if found := _DESIGNATION.fullmatch(_normalised(text)):
        prefix, sizes = found[1], tuple(float(size) for size in found[2].split("X"))
        if len(sizes) == 1 and prefix in _spellings()["diameter_signs"]:
            return "RB", sizes
        for kind, example in _EXAMPLES.items():
            if prefix not in _spellings()["prefixes"][kind]:
                continue
            # An equal angle or a square box may give its side only once.
            if kind in ("L", "BOX") and len(sizes) == 2:
                return kind, (sizes[0], *sizes)
            if len(sizes) == len(example.split("x")):
                return kind, sizes
    remedy = Text("Use rectangle, circle, general, or one like {examples}.")
    raise InputError(
        Text("'{text}' is not a known shape").format(text=text),
        remedy.format(examples=", ".join(_EXAMPLES.values())),
    )


def _can_be_drawn(kind: Kind, sizes: tuple[float, ...], radii: tuple[float, float]) -> bool:
    root, toe = radii
    match kind, sizes:
        case "H", (depth, width, web, flange):
            return depth > 2 * (flange + root) and width > max(web + 2 * root, 2 * flange)
        case "C", (depth, width, web, flange):
            deep_enough = depth > 2 * (flange + root) + width / 10
            return deep_enough and width > max(web + root + toe, flange)
        case "L", (depth, width, leg):
            return min(depth, width) > max(leg + root + toe, 2 * leg)
        case "BOX", (depth, width, wall):
            return min(depth, width) > 2 * max(wall, root) and root <= 3 * wall
        case "P", (diameter, wall):
            return diameter > 2 * wall
        case _:
            return True

"""A sheet to draw on. Units are pixels, with y downwards."""

import math
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from markupsafe import Markup, escape

from reeffem.text import printable

Point: TypeAlias = Sequence[float]

_LONGEST_NAME = 20
_LINE_HEIGHT = 12.0


class _Label(NamedTuple):
    """The room that one takes, about its centre."""

    x: float
    y: float
    half_width: float

    def overlaps(self, other: "_Label") -> bool:
        reach = self.half_width + other.half_width
        return abs(self.x - other.x) <= reach and abs(self.y - other.y) < _LINE_HEIGHT - 1


class Sheet:
    """Collects shapes in the order drawn, with the labels on top."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._labels: list[_Label] = []

    def path(self, lines: Iterable[Iterable[Point]], style: str, **attributes: str | float) -> None:
        """Open lines, as one element of that CSS class."""
        self._add("path", style, d="".join(map(_line, lines)), **attributes)

    def area(self, rings: Iterable[Iterable[Point]], style: str, **attributes: str | float) -> None:
        """Closed outlines."""
        self._add("path", style, d="".join(f"{_line(ring)}Z" for ring in rings), **attributes)

    def dot(self, at: Point, radius: float, style: str) -> None:
        """A circle."""
        self._add("circle", style, cx=at[0], cy=at[1], r=radius)

    def arrows(self, shafts: Iterable[Sequence[Point]], style: str, head: float = 5) -> None:
        """Each from its first point to its second."""
        lines: list[Sequence[Point]] = []
        for (x0, y0), (x1, y1) in shafts:
            if (length := math.hypot(x1 - x0, y1 - y0)) > 1:
                dx, dy = (min(head, length) * each / length for each in (x1 - x0, y1 - y0))
                barbs = [(x1 - dx + side * dy, y1 - dy - side * dx) for side in (0.35, -0.35)]
                lines += [[(x0, y0), (x1, y1)], [barbs[0], (x1, y1), barbs[1], barbs[0]]]
        self.path(lines, style)

    def text(self, at: Point, text: str, style: str = "", **attributes: str | float) -> None:
        """Centred on the point, unless the style says `start` or `end`."""
        opening = _opening("text", style, {"x": at[0], "y": at[1] + 3.5, **attributes})
        self._texts.append(f"{opening}>{escape(printable(text))}</text>")

    def label(self, at: Point, text: str, style: str = "", gap: float = 9) -> Point:
        """Text beside a point, clear of earlier labels. Returns where a leader should meet it."""
        places = self._places_beside(at, _half_width(text), gap)
        free = (place for place in places if not any(map(place.overlaps, self._labels)))
        x, y, half = chosen = next(free, places[0])
        self._labels.append(chosen)
        box = {"x": x - half - 1, "y": y - 5.5, "width": 2 * half + 2, "height": 11, "rx": 2}
        self._texts.append(f"{_opening('rect', 'tag', box)}/>")
        self.text((x, y), text, style)
        return x - math.copysign(half + 1, x - at[0]), y

    def markup(self) -> Markup:
        """The finished picture."""
        opening = f'<svg viewBox="0 0 {self.width:g} {self.height:g}" role="img">'
        return Markup("\n".join([opening, *self._shapes, *self._texts, "</svg>"]))

    def _places_beside(self, at: Point, half_width: float, gap: float) -> list[_Label]:
        """Best first, and all on the sheet."""
        (x, y), margin = at, half_width + 1
        outward = 1 if x >= self.width / 2 else -1
        return [
            _Label(
                min(max(x + side * (gap + half_width), margin), self.width - half_width - 1),
                min(max(y - gap / 2 + rows * _LINE_HEIGHT, 7), self.height - 7),
                half_width,
            )
            for rows in (0, 1, -1, 2, -2)
            for side in (outward, -outward)
        ]

    def _add(self, name: str, style: str, **attributes: str | float) -> None:
        if attributes.get("d") != "":
            self._shapes.append(f"{_opening(name, style, attributes)}/>")


def shortened(name: str) -> str:
    """A user's name cut to what fits in a picture. The tables give it whole."""
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _half_width(text: str) -> float:
    """An estimate, as the font is the reader's own."""
    return sum(5.2 if unicodedata.east_asian_width(each) in "WF" else 2.9 for each in text)


def _line(points: Iterable[Point]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _opening(name: str, style: str, attributes: Mapping[str, str | float]) -> str:
    pairs = "".join(
        f' {key.replace("_", "-")}="{escape(value) if isinstance(value, str) else round(value, 1)}"'
        for key, value in {"class": style.strip(), **attributes}.items()
        if value != ""
    )
    return f"<{name}{pairs}"

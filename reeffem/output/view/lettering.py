"""Text in the picture. VTK's own fonts have no Japanese, and it drops what it cannot draw."""

from functools import cache
from typing import Literal, TypeAlias

import pyvista as pv
from matplotlib import font_manager, get_data_path
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkTextActor

from reeffem.arrays import Floats
from reeffem.text import Language, printable, translate

Corner: TypeAlias = Literal["top left", "bottom left", "top right"]

INK, FAINT = "#1c2733", "#5a6673"

_JAPANESE_FAMILIES = (
    *("Yu Gothic", "Meiryo", "MS Gothic"),
    *("Hiragino Sans", "Hiragino Kaku Gothic ProN", "Arial Unicode MS"),
    *("Noto Sans CJK JP", "Noto Sans JP", "IPAexGothic", "IPAGothic", "TakaoGothic", "VL Gothic"),
)
_LATIN_FONT = f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf"
_CORNERS = {"top left": (0, 1), "bottom left": (0, 0), "top right": (1, 1)}
_LONGEST = 90


@cache
def japanese_font() -> str | None:
    """The file of an installed font that has Japanese."""
    for family in _JAPANESE_FAMILIES:
        try:
            wanted = font_manager.FontProperties(family=[family])
            return str(font_manager.findfont(wanted, fallback_to_default=False))
        except ValueError:
            continue
    return None


def legible(text: str) -> tuple[str, str, bool]:
    """One line as VTK must be given it, its font file, and whether every character is there.

    A character that no font has is spelt as its code, so that names can still be told apart.
    """
    line = printable(text)
    line = line if len(line) <= _LONGEST else line[: _LONGEST - 1] + "…"
    fonts = filter(None, (_LATIN_FONT, None if line.isascii() else japanese_font()))
    font, missing = min(((each, _lacking(each, line)) for each in fonts), key=lambda f: len(f[1]))
    line = "".join(f"[U+{ord(each):04X}]" if each in missing else each for each in line)
    # VTK would typeset these two as mathematics and as a table.
    return line.replace("$", r"\$").replace("|", "¦"), font, not missing


def _lacking(font: str, line: str) -> set[str]:
    face = font_manager.get_font(font)
    return {each for each in line if not face.get_char_index(ord(each))}


class Lettering:
    """Makes text actors. `degraded` becomes true once something had no font to show it."""

    def __init__(self, lang: Language) -> None:
        self.degraded = lang == "ja" and japanese_font() is None
        self.lang: Language = "en" if self.degraded else lang

    def in_corner(
        self, text: str, corner: Corner, x: int, y: int, size: int = 16, colour: str = INK
    ) -> vtkTextActor:
        """A line centred at `y`, that many pixels in from a corner however the window is sized."""
        actor, (right, top) = self._actor(text, size, colour), _CORNERS[corner]
        origin = vtkCoordinate()
        origin.SetCoordinateSystemToNormalizedViewport()
        origin.SetValue(right, top)
        actor.GetPositionCoordinate().SetReferenceCoordinate(origin)
        actor.SetPosition(-x if right else x, -y if top else y)
        if right:
            actor.GetTextProperty().SetJustificationToRight()
        return actor

    def at_point(self, text: str, point: Floats, colour: str = INK) -> vtkTextActor:
        """A tag that follows a point of the reef, and is never hidden behind it."""
        actor = self._actor(f" {translate(text, self.lang)} ", 15, colour)
        actor.GetPositionCoordinate().SetCoordinateSystemToWorld()
        actor.GetPositionCoordinate().SetValue(*point.tolist())
        style = actor.GetTextProperty()
        style.SetJustificationToCentered()
        style.SetBackgroundColor(1, 1, 1)
        style.SetBackgroundOpacity(0.85)
        return actor

    def _actor(self, text: str, size: int, colour: str) -> vtkTextActor:
        line, font, whole = legible(translate(text, self.lang))
        self.degraded |= not whole
        style = pv.TextProperty(color=colour, font_size=size, font_file=font)
        style.SetVerticalJustificationToCentered()
        actor = vtkTextActor()
        actor.SetInput(line)
        actor.SetTextProperty(style)
        return actor

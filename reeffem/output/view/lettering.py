"""Text in the picture. VTK's own fonts have no Japanese, and it drops what it cannot draw."""

from typing import Literal, TypeAlias

import pyvista as pv
from matplotlib import get_data_path
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkRenderer, vtkTextActor

from reeffem.arrays import Floats
from reeffem.output.fonts import japanese_font, missing_letters
from reeffem.text import Language, printable, translate

Corner: TypeAlias = Literal["top left", "bottom left"]

INK, FAINT = "#1c2733", "#5a6673"

_LATIN_FONT = f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf"
_LONGEST_LINE = 90


def legible(text: str) -> tuple[str, str, bool]:
    """One line as VTK must be given it, its font file, and whether every character is there.

    A character that no font has is spelt as its code, so that names can still be told apart.
    """
    line = printable(text)
    if len(line) > _LONGEST_LINE:
        # The middle goes, as a line may end in a figure.
        line = f"{line[: _LONGEST_LINE // 2]}…{line[1 - _LONGEST_LINE // 2 :]}"
    fonts = filter(None, (_LATIN_FONT, None if line.isascii() else japanese_font()))
    font = min(fonts, key=lambda each: len(missing_letters(each, line)))
    missing = missing_letters(font, line)
    line = "".join(f"[U+{ord(each):04X}]" if each in missing else each for each in line)
    # VTK would typeset these two as mathematics and as a table.
    return line.replace("$", r"\$").replace("|", "¦"), font, not missing


class Lettering:
    """Writes on a layer over the plotter's picture, where anti-aliasing cannot blur it.

    `lacks_font` becomes true once something had no font to show it.
    """

    def __init__(self, plotter: pv.Plotter, lang: Language) -> None:
        self.layer = vtkRenderer()
        self.layer.SetLayer(1)
        self.layer.InteractiveOff()
        self.layer.SetActiveCamera(plotter.camera)
        assert plotter.render_window
        plotter.render_window.SetNumberOfLayers(2)
        plotter.render_window.AddRenderer(self.layer)
        self.lacks_font = lang == "ja" and japanese_font() is None
        self.lang: Language = "en" if self.lacks_font else lang

    def in_corner(
        self, text: str, corner: Corner, x: int, y: int, size: int = 16, colour: str = INK
    ) -> None:
        """A line centred at `y`, that many pixels in from a corner however the window is sized."""
        actor, top = self._actor(text, size, colour), corner == "top left"
        origin = vtkCoordinate()
        origin.SetCoordinateSystemToNormalizedViewport()
        origin.SetValue(0, top)
        actor.GetPositionCoordinate().SetReferenceCoordinate(origin)
        actor.SetPosition(x, -y if top else y)

    def at_point(self, text: str, point: Floats, colour: str = INK) -> None:
        """A tag that follows a point of the reef, and is never hidden behind it."""
        actor = self._actor(f" {translate(text, self.lang)} ", 15, colour)
        actor.GetPositionCoordinate().SetCoordinateSystemToWorld()
        actor.GetPositionCoordinate().SetValue(*point.tolist())
        actor.GetTextProperty().SetJustificationToCentered()

    def _actor(self, text: str, size: int, colour: str) -> vtkTextActor:
        line, font, whole = legible(translate(text, self.lang))
        self.lacks_font |= not whole
        style = pv.TextProperty(color=colour, font_size=size, font_file=font)
        style.SetVerticalJustificationToCentered()
        style.SetBackgroundColor(1, 1, 1)
        style.SetBackgroundOpacity(0.9)
        actor = vtkTextActor()
        actor.SetInput(line)
        actor.SetTextProperty(style)
        self.layer.AddViewProp(actor)
        return actor

"""The plotter, its camera, and what the keys and the mouse do."""

import math
from pathlib import Path
from typing import get_args

import numpy as np
import pyvista as pv
from vtkmodules.vtkCommonCore import vtkLogger
from vtkmodules.vtkRenderingCore import vtkCellPicker

from reeffem.arrays import Floats
from reeffem.errors import InputError, suggest
from reeffem.files.atomic import replacing
from reeffem.output.cases import choose_view, frame_cases
from reeffem.output.view.colouring import COLOURINGS
from reeffem.output.view.drawing import Choices, Drawing
from reeffem.output.view.lettering import Lettering
from reeffem.output.view.mesh import PosedCase
from reeffem.output.view.renderer import require_renderer
from reeffem.result import Result
from reeffem.result.case import CaseResult
from reeffem.text import Language, Text

_WINDOW = (1280, 860)
_CLICK_PIXELS = 4
# The shares of the window that the words leave for the reef.
_USABLE_WIDTH, _USABLE_HEIGHT = 0.68, 0.86
_ELEVATION, _SIDEWAYS = math.radians(15), math.radians(56)


def to_plotter(
    result: Result,
    case: str | None = None,
    *,
    colour: str = "utilisation",
    deformed: bool = False,
    reactions: bool = True,
    buckling: bool = False,
    lang: Language = "en",
    off_screen: bool = False,
) -> pv.Plotter:
    """The picture of `reeffem view`, ready for `show()`, or with `off_screen` for `screenshot()`.

    `colour` is "utilisation", "axial", "shear_y", "shear_z", "torsion", "moment_y" or "moment_z".
    `buckling` shows the lowest mode, by default of the case with the lowest buckling factor.
    Raises `SolverError` where nothing can be drawn.
    """
    _require_known("colour", colour, COLOURINGS)
    _require_known("lang", lang, get_args(Language))
    posed = PosedCase(*choose_view(result, case, colour, deformed, buckling), buckling)
    require_renderer(window=False)
    choices = Choices(colour, deformed, reactions, buckling)
    return Viewer(result, posed, choices, lang, off_screen).plotter


def silence_vtk_warnings() -> None:
    """VTK warns of each renderer that it tries before the one that works."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)


def _require_known(parameter: str, value: str, known: tuple[str, ...]) -> None:
    if value not in known:
        problem = Text("'{value}' is not known").format(value=value)
        raise InputError(problem, suggest(str(value), known), parameter)


class Viewer:
    """Draws the picture afresh whenever a choice changes."""

    def __init__(
        self, result: Result, posed: PosedCase, choices: Choices, lang: Language, off_screen: bool
    ) -> None:
        self.result, self.posed, self.choices = result, posed, choices
        self.plotter = pv.Plotter(
            off_screen=off_screen or None,
            window_size=list(_WINDOW),
            title="reeffem",
            lighting="none",
        )
        self.plotter.set_background("white")
        self.lettering = Lettering(self.plotter, lang)
        if off_screen:
            self.plotter.enable_anti_aliasing("ssaa")
        # White lights that follow the camera keep each hue true to the legend.
        for position, intensity in (((-0.5, 1.0, 0.7), 0.85), ((0.9, -0.1, 0.6), 0.3)):
            self.plotter.add_light(
                pv.Light(position=position, light_type="camera light", intensity=intensity)
            )
        self._interactive = not off_screen
        self._pressed = (0, 0)
        self._drawing = self._draw()
        self._aim_camera()
        if self._interactive:
            self._listen()

    def write_picture(self, path: Path) -> None:
        """Save what is drawn as a PNG file, and close the plotter."""
        with replacing(path) as scratch:
            self.plotter.screenshot(scratch)
        self.plotter.close()

    def _listen(self) -> None:
        for key, action in {
            "Right": lambda: self._step_case(1),
            "Left": lambda: self._step_case(-1),
            "c": self._next_colour,
            "d": self._toggle_deformed,
            "b": self._toggle_buckling,
            "a": self._toggle_reactions,
        }.items():
            # The keys are shown in capitals, and Caps Lock may be on.
            for typed in {key, key.capitalize()}:
                self.plotter.clear_events_for_key(typed)
                self.plotter.add_key_event(typed, action)
        assert self.plotter.iren
        self.plotter.iren.add_observer("LeftButtonPressEvent", self._press)
        self.plotter.iren.add_observer("LeftButtonReleaseEvent", self._release)

    def _step_case(self, step: int) -> None:
        cases = list(frame_cases(self.result))
        self._pose(cases[(cases.index(self.posed.case) + step) % len(cases)])

    def _next_colour(self) -> None:
        following = (COLOURINGS.index(self.choices.colour) + 1) % len(COLOURINGS)
        self.choices.colour = COLOURINGS[following]
        self._show_buckling(False)

    def _toggle_deformed(self) -> None:
        self.choices.deformed = not self.choices.deformed
        self._show_buckling(False)

    def _toggle_buckling(self) -> None:
        self.choices.colour, self.choices.deformed = COLOURINGS[0], False
        self._show_buckling(not self.choices.buckling)

    def _toggle_reactions(self) -> None:
        self.choices.reactions = not self.choices.reactions
        self._redraw()

    def _show_buckling(self, wanted: bool) -> None:
        """The mode may have another attitude, so a change poses the reef again."""
        changed, self.choices.buckling = wanted != self.choices.buckling, wanted
        if changed:
            self._pose(self.posed.case)
        else:
            self._redraw()

    def _pose(self, case: CaseResult) -> None:
        self.posed = PosedCase(case, frame_cases(self.result)[case], self.choices.buckling)
        self._redraw(aim=True)

    def _pointer(self) -> tuple[int, int]:
        assert self.plotter.iren
        x, y = self.plotter.iren.interactor.GetEventPosition()
        return x, y

    def _press(self, *_: object) -> None:
        self._pressed = self._pointer()

    def _release(self, *_: object) -> None:
        """A click picks a member, or on the background lets it go. A drag only turns the reef."""
        if math.dist(self._pressed, self._pointer()) > _CLICK_PIXELS:
            return
        picker = vtkCellPicker()
        picker.SetTolerance(0.002)
        picker.AddPickList(self._drawing.members)
        picker.PickFromListOn()
        hit = picker.Pick(*self._pointer(), 0, self.plotter.renderer)
        members = self._drawing.mesh.cell_data["member"]
        self.choices.picked = int(members[picker.GetCellId()]) - 1 if hit else None
        self._redraw()

    def _draw(self) -> Drawing:
        drawing = Drawing(self.plotter, self.posed, self.choices, self.lettering)
        drawing.caption(self.result, keys=self._interactive)
        return drawing

    def _redraw(self, aim: bool = False) -> None:
        self._drawing.erase()
        self._drawing = self._draw()
        if aim:
            self._aim_camera()
        self.plotter.renderer.ResetCameraClippingRange()
        self.plotter.render()

    def _aim_camera(self) -> None:
        """Stand as near as shows everything clear of the words."""
        axes = _camera_axes(self.posed.up)
        seen = self._drawing.extent() @ axes.T
        middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
        x, y, z = (seen - middle).T
        width, height = self.plotter.window_size
        camera = self.plotter.camera
        camera.view_angle = 22
        spread = np.maximum(
            np.abs(x) / (_USABLE_WIDTH * width / height), np.abs(y) / _USABLE_HEIGHT
        )
        distance = (z + spread / math.tan(math.radians(camera.view_angle / 2))).max()
        self.plotter.camera_position = [
            (middle + np.array([0, 0, distance])) @ axes,
            middle @ axes,
            (0, 0, 1),
        ]
        camera.SetWindowCenter(-0.22, 0.04)
        self.plotter.renderer.ResetCameraClippingRange()


def _camera_axes(up: Floats) -> Floats:
    """The screen's right, up and backward directions in rows, looking across any tilt."""
    lowered = math.atan2(-up[1], -up[0]) if math.hypot(*up[:2]) > 1e-6 else 0.0
    bearing = lowered - _SIDEWAYS
    right = np.array([-math.sin(bearing), math.cos(bearing), 0])
    back = np.array([math.cos(bearing), math.sin(bearing), math.tan(_ELEVATION)])
    back *= math.cos(_ELEVATION)
    return np.array([right, np.cross(back, right), back])

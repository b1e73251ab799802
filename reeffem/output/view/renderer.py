"""Find out whether VTK can draw here. Without OpenGL it ends the process rather than raise."""

import subprocess
import sys
from functools import cache

from reeffem.errors import SolverError
from reeffem.text import Text, joined

_TIMEOUT_S = 120
# With no display, VTK quietly falls back on a renderer that has no window.
_TRIAL = """
import sys
import pyvista as pv

window = sys.argv[1] == "window"
plotter = pv.Plotter(off_screen=not window, window_size=(64, 64), notebook=False)
kind = plotter.render_window.GetClassName()
if window and ("EGL" in kind or "OSOpenGL" in kind):
    sys.exit(1)
plotter.add_mesh(pv.Cube(), color="red")
plotter.show(auto_close=False, interactive=False, interactive_update=window)
sys.exit(0 if window or plotter.image.std(axis=(0, 1)).any() else 1)
"""
_USE_THE_REPORT = Text(
    "The report has a 3D view and needs no OpenGL: `reeffem check MODEL --report FILE.html`."
)


def require_renderer(window: bool) -> None:
    """Raise `SolverError` unless a trial drawing works, in a window or off screen."""
    if can_render(window):
        return
    if window and can_render(False):
        remedy = joined([Text("Add `--png FILE.png` for a picture."), _USE_THE_REPORT])
        raise SolverError(Text("no window can be opened here"), remedy)
    raise SolverError(
        Text("no OpenGL renderer works here, so nothing can be drawn"), _USE_THE_REPORT
    )


@cache
def can_render(window: bool) -> bool:
    """Try it in another process."""
    command = [sys.executable, "-P", "-c", _TRIAL, "window" if window else "picture"]
    try:
        trial = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_TIMEOUT_S
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return trial.returncode == 0

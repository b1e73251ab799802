"""`reeffem view`: the reef in 3D."""

import argparse
from pathlib import Path

from reeffem.cli.common import FAILED, PASSED, Commands, say
from reeffem.errors import InputError
from reeffem.files.atomic import refuse_overwrite, replacing
from reeffem.text import translate

# Repeated from the viewer, so that `--help` need not load PyVista.
COLOURS = ("utilisation", "axial", "shear_y", "shear_z", "torsion", "moment_y", "moment_z")


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "view",
        help="see a reef in 3D",
        description="Check a reef and show it in 3D. The window lists its keys.",
    )
    add = parser.add_argument
    add("model", metavar="MODEL", type=Path, help="the model file (TOML)")
    add("--case", metavar="NAME", help="the case to show (default: the most utilised)")
    add("--png", metavar="FILE.png", type=Path, help="write a picture instead of opening a window")
    add("--colour", choices=COLOURS, default=COLOURS[0], help="what to colour the members by")
    add("--deformed", action="store_true", help="show the deformed shape, enlarged")
    add("--no-reactions", action="store_true", help="leave out the reaction arrows")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """The exit status is the verdict's, as for `check`."""
    import reeffem
    from reeffem.output.cases import choose_case
    from reeffem.output.view.renderer import require_renderer

    if args.png:
        if args.png.suffix.lower() != ".png":
            raise InputError("is written as PNG", "End its name with .png.", file=args.png)
        refuse_overwrite(args.png, args.model)
    result = reeffem.check(reeffem.load(args.model))
    case, solution = choose_case(result, args.case)
    require_renderer(window=not args.png)

    from vtkmodules.vtkCommonCore import vtkLogger

    from reeffem.output.view.captions import NO_FONT
    from reeffem.output.view.drawing import Choices
    from reeffem.output.view.mesh import Posed
    from reeffem.output.view.viewer import Viewer

    # VTK warns of each renderer that it tries before the one that works.
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
    for warning in result.warnings:
        say(f"warning: {translate(warning, args.lang)}")
    choices = Choices(args.colour, args.deformed, not args.no_reactions)
    viewer = Viewer(result, Posed(case, solution), choices, args.lang, off_screen=bool(args.png))
    if viewer.lettering.degraded:
        say(f"warning: {NO_FONT}")
    if args.png:
        with replacing(args.png) as scratch:
            viewer.plotter.screenshot(scratch)
        viewer.plotter.close()
    else:
        viewer.plotter.show()
    return PASSED if result.verdict == "pass" else FAILED

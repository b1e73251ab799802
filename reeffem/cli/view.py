"""`reeffem view`: the reef in 3D."""

import argparse
from pathlib import Path

from reeffem.cli.common import Commands, exit_status, say_warning
from reeffem.errors import InputError
from reeffem.files.atomic import refuse_overwrite
from reeffem.text import Text

# Repeated from the viewer, so that `--help` need not load PyVista.
COLOURS = ("utilisation", "axial", "shear_y", "shear_z", "torsion", "moment_y", "moment_z")


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "view",
        help=Text("see a reef in 3D"),
        description=Text("Check a reef and show it in 3D. The window lists its keys."),
    )
    add = parser.add_argument
    add("model", metavar="MODEL", type=Path, help=Text("the model file (TOML)"))
    add("--case", metavar="NAME", help=Text("the case to show (default: the most utilised)"))
    add(
        "--png",
        metavar="FILE.png",
        type=Path,
        help=Text("write a picture instead of opening a window"),
    )
    about = Text("what to colour the members by: {choices}").format(choices=", ".join(COLOURS))
    add("--colour", metavar="NAME", choices=COLOURS, default=COLOURS[0], help=about)
    add("--deformed", action="store_true", help=Text("show the deformed shape, enlarged"))
    about = Text("show the buckling mode (default: of the case with the lowest factor)")
    add("--buckling", action="store_true", help=about)
    add("--no-reactions", action="store_true", help=Text("leave out the reaction arrows"))
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """The exit status is the verdict's, as for `check`."""
    import reeffem
    from reeffem.output.cases import choose_view
    from reeffem.output.view.renderer import require_renderer

    if args.png:
        _check_picture_name(args.png, args.model)
    result = reeffem.check(reeffem.load(args.model))
    case, solution = choose_view(result, args.case, args.colour, args.deformed, args.buckling)
    require_renderer(window=not args.png)

    # Only now is it safe to load VTK.
    from reeffem.output.fonts import NO_FONT
    from reeffem.output.view.drawing import Choices
    from reeffem.output.view.mesh import PosedCase
    from reeffem.output.view.viewer import Viewer, silence_vtk_warnings

    silence_vtk_warnings()
    for warning in result.warnings:
        say_warning(warning)
    choices = Choices(args.colour, args.deformed, not args.no_reactions, args.buckling)
    posed = PosedCase(case, solution, args.buckling)
    viewer = Viewer(result, posed, choices, args.lang, off_screen=bool(args.png))
    if viewer.lettering.lacks_font:
        say_warning(NO_FONT)
    if args.png:
        viewer.write_picture(args.png)
    else:
        viewer.plotter.show()
    return exit_status(result.verdict)


def _check_picture_name(png: Path, model: Path) -> None:
    if png.suffix.lower() != ".png":
        raise InputError(Text("is written as PNG"), Text("End its name with .png."), file=png)
    refuse_overwrite(png, model)

"""`reeffem new`: a commented model to start from."""

import argparse
from pathlib import Path

from reeffem.cli.common import PASSED, Commands, say
from reeffem.errors import InputError
from reeffem.files.atomic import write_text
from reeffem.text import Text

STARTERS = {
    path.stem: path for path in sorted((Path(__file__).parents[1] / "starters").glob("*.toml"))
}


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "new",
        help=Text("write a commented model to start from"),
        description=Text("Write a commented model to start from."),
    )
    parser.add_argument("template", metavar="TEMPLATE", choices=STARTERS, help=", ".join(STARTERS))
    parser.add_argument("file", metavar="FILE", type=Path, help=Text("the model file to write"))
    parser.add_argument("--force", action="store_true", help=Text("replace the file if it exists"))
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Never replaces a file unless told to."""
    if args.file.exists() and not args.force:
        raise InputError(
            Text("already exists"),
            Text("Choose another name, or add --force to replace it."),
            file=args.file,
        )
    write_text(args.file, STARTERS[args.template].read_text("utf-8"))
    say(Text("Wrote {file}. Edit it, then run: reeffem check {file}").format(file=args.file))
    return PASSED

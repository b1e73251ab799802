"""`reeffem new`: a commented model to start from."""

import argparse
from pathlib import Path

from reeffem.cli.common import PASSED, Commands, say
from reeffem.errors import InputError
from reeffem.files.atomic import write_text

STARTERS = {
    path.stem: path for path in sorted((Path(__file__).parents[1] / "starters").glob("*.toml"))
}


def register(commands: Commands) -> None:
    """Add the subcommand."""
    summary = "write a commented model to start from"
    parser = commands.add_parser("new", help=summary, description=f"{summary.capitalize()}.")
    parser.add_argument("template", metavar="TEMPLATE", choices=STARTERS, help=", ".join(STARTERS))
    parser.add_argument("file", metavar="FILE", type=Path, help="the model file to write")
    parser.add_argument("--force", action="store_true", help="replace the file if it exists")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Never replaces a file unless told to."""
    if args.file.exists() and not args.force:
        raise InputError(
            "already exists", "Choose another name, or add --force to replace it.", file=args.file
        )
    write_text(args.file, STARTERS[args.template].read_text("utf-8"))
    say(f"Wrote {args.file}. Edit it, then run: reeffem check {args.file}")
    return PASSED

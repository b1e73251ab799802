"""`reeffem new`: a commented model to start from."""

import argparse
import re
from pathlib import Path

from reeffem.cli.common import PASSED, Commands, say
from reeffem.errors import InputError
from reeffem.files.atomic import write_text
from reeffem.text import Language, Text, translate

STARTERS = {
    path.stem: path for path in sorted((Path(__file__).parents[1] / "starters").glob("*.toml"))
}

# A line of prose starts with a capital, unlike a key or table that is commented out.
# The catalogue takes its messages from the starters by this same pattern.
COMMENT = re.compile(r"(?P<mark>^# (?=[A-Z])| # )(?P<words>.+)", re.MULTILINE)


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
    write_text(args.file, starter(args.template, args.lang))
    say(Text("Wrote {file}. Edit it, then run: reeffem check {file}").format(file=args.file))
    return PASSED


def starter(template: str, lang: Language) -> str:
    """The model file, with its comments in that language."""
    english = STARTERS[template].read_text("utf-8")
    return COMMENT.sub(lambda found: found["mark"] + translate(Text(found["words"]), lang), english)

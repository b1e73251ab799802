"""argparse in the language spoken. Help, titles and a type's errors may all be `Text`."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from reeffem.cli.language import LANGUAGES, shown_on
from reeffem.output.columns import width_of, wrapped
from reeffem.text import Text

# These are argparse's own words, letter for letter. Python ships no translation of them.
_USAGE = Text("usage: ")
_HELP_WORDS = (
    Text("positional arguments"),
    Text("options"),
    Text("show this help message and exit"),
    Text("show program's version number and exit"),
)
ARGPARSE_ERRORS = (
    Text("%(prog)s: error: %(message)s\n"),
    Text("argument %(argument_name)s: %(message)s"),
    Text("the following arguments are required: %s"),
    Text("one of the arguments %s is required"),
    Text("unrecognized arguments: %s"),
    Text("not allowed with argument %s"),
    Text("ignored explicit argument %r"),
    Text("expected one argument"),
    Text("expected at least one argument"),
    Text("ambiguous option: %(option)s could match %(matches)s"),
    Text("invalid %(type)s value: %(value)r"),
    Text("invalid choice: %(value)r (choose from %(choices)s)"),
)


class Parser(argparse.ArgumentParser):
    """A parser that takes `--lang`. Its subcommands' parsers are of this class too."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(formatter_class=_Formatter, **settings)
        self.add_argument(
            "--lang",
            choices=LANGUAGES,
            default=argparse.SUPPRESS,
            help=Text("language of everything shown (default: REEFFEM_LANG, or else en)"),
        )

    def _get_value(self, action: argparse.Action, arg_string: str) -> Any:
        try:
            return super()._get_value(action, arg_string)
        except argparse.ArgumentError as error:
            # argparse has taken `str` of the type's complaint, which leaves only the English.
            complaint = error.__context__
            if isinstance(complaint, argparse.ArgumentTypeError) and complaint.args:
                error.message = shown_on(sys.stderr, complaint.args[0])
            raise


@contextmanager
def translated_errors() -> Iterator[None]:
    """Stand in for argparse's gettext, which is its only hook, and then put it back."""
    known = {str(text): shown_on(sys.stderr, text) for text in ARGPARSE_ERRORS}
    names = vars(argparse)
    original = names["_"]
    names["_"] = lambda message: known.get(message, message)
    try:
        yield
    finally:
        names["_"] = original


class _Formatter(argparse.HelpFormatter):
    """Translates the help, and lays it out by columns, of which a full-width letter takes two."""

    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and _in_help(heading))

    def add_text(self, text: str | None) -> None:
        super().add_text(text and _in_help(text))

    def _get_help_string(self, action: argparse.Action) -> str:
        return _in_help(action.help or "")

    def _format_usage(
        self,
        usage: str | None,
        actions: Iterable[argparse.Action],
        groups: Iterable[Any],
        prefix: str | None,
    ) -> str:
        prefix = _in_help(_USAGE) if prefix is None else prefix
        # argparse indents by counting letters, so it is given as many as the prefix has columns.
        stand_in = "_" * width_of(prefix)
        return super()._format_usage(usage, actions, groups, stand_in).replace(stand_in, prefix, 1)

    def _split_lines(self, text: str, width: int) -> list[str]:
        return wrapped(text, width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in wrapped(text, width - len(indent)))


def _in_help(text: str) -> str:
    return shown_on(sys.stdout, next((word for word in _HELP_WORDS if word == text), text))

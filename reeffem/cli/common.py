"""What the subcommands share: exit statuses, argument types and the two output streams."""

import argparse
import json
import math
import sys
import unicodedata
from typing import TypeAlias

from reeffem.cli.language import shown_on
from reeffem.cli.parser import Parser
from reeffem.text import Text, printable

Commands: TypeAlias = "argparse._SubParsersAction[Parser]"

PASSED, FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def say(message: str) -> None:
    """Tell the user something, on standard error. A `Text` comes in the language spoken."""
    print(printable(shown_on(sys.stderr, message)), file=sys.stderr)


def say_warning(message: str) -> None:
    """The same, marked as a warning."""
    say(Text("warning: {message}").format(message=message))


def say_error(message: str) -> None:
    """The same, marked as an error."""
    say(Text("error: {message}").format(message=message))


def print_json(data: object) -> None:
    """Strict JSON in ASCII, which survives any console's code page."""
    print(json.dumps(data, allow_nan=False))


def exit_status(verdict: str) -> int:
    """Only a pass gives 0: `incomplete` counts as a failure."""
    return PASSED if verdict == "pass" else FAILED


def not_negative(text: str) -> float:
    """An argument that is a finite number, zero or more."""
    try:
        value = float(unicodedata.normalize("NFKC", text))
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(
            Text("{given!r} must be a finite number, not negative").format(given=text)
        )
    return value


def positive(text: str) -> float:
    """An argument that is a finite number above zero."""
    if (value := not_negative(text)) == 0:
        raise argparse.ArgumentTypeError(Text("must be above zero"))
    return value

"""What the subcommands share: exit statuses, argument types and the two output streams."""

import argparse
import json
import math
import sys
import unicodedata
from typing import TypeAlias

from reeffem.text import printable

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

PASSED, FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def say(message: str) -> None:
    """Tell the user something, on standard error."""
    print(printable(message), file=sys.stderr)


def print_json(data: object) -> None:
    """Strict JSON in ASCII, which survives any console's code page."""
    print(json.dumps(data, allow_nan=False))


def not_negative(text: str) -> float:
    """An argument that is a finite number, zero or more."""
    try:
        value = float(unicodedata.normalize("NFKC", text))
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} must be a finite number, not negative")
    return value


def positive(text: str) -> float:
    """An argument that is a finite number above zero."""
    if (value := not_negative(text)) == 0:
        raise argparse.ArgumentTypeError("must be above zero")
    return value

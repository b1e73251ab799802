"""Parse the command line, run a subcommand, and turn its outcome into an exit status.

Each module in COMMANDS offers `register(commands)`, which sets `run(args) -> int` as its parser's
default. They import heavy libraries inside `run`, so that `--help` is quick and needs no solver.
"""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from reeffem.cli.common import BAD_INPUT, INTERRUPTED, say
from reeffem.errors import ReefError
from reeffem.version import __version__

COMMANDS = ("check", "new", "impact", "view", "size", "batch", "tank")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(
        prog="reeffem",
        description="Check an artificial fish reef for lifting, landing and life on the seabed.",
        epilog="Exit status: 0 all checks pass, 1 a check fails or is incomplete, 2 wrong input.",
    )
    parser.add_argument("--version", action="version", version=f"reeffem {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f"reeffem.cli.{name}").register(commands)
    args = parser.parse_args(argv)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except ReefError as error:
        say(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        say("Interrupted.")
        return INTERRUPTED
    return status


def run() -> None:
    """The console script."""
    # The matrices are small: BLAS threads only cost start-up time and fight batch workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Imports and results make many objects that live to the end, which are not worth sweeping.
    gc.set_threshold(50_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = BAD_INPUT
    # Registered first, so it runs last. It skips a slow teardown, and OpenSees's farewell in it.
    atexit.register(lambda: os._exit(status))
    try:
        status = main()
    except SystemExit as stop:
        status = stop.code if isinstance(stop.code, int) else BAD_INPUT
    except BrokenPipeError:
        pass
    except OSError as error:
        say(f"error: no result, because the system refused: {error}")
    except Exception as error:
        # Left alone, Python would exit with 1, which scripts read as "a check fails".
        if os.environ.get("REEFFEM_DEBUG"):
            raise
        say(f"error: no result, because of a fault in reeffem ({type(error).__name__}: {error}).")
        say("Please report it with your input. Set REEFFEM_DEBUG=1 to see where it arose.")
    with suppress(OSError):
        sys.stdout.flush()
    sys.exit(status)

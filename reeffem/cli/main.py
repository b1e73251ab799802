"""Parse the command line, run a subcommand, and turn its outcome into an exit status.

Each module in COMMANDS offers `register(commands)`, which sets `run(args) -> int` as its parser's
default. They import heavy libraries inside `run`, so that `--help` is quick and needs no solver.
Their help and whatever they `say` is `Text`, and `args.lang` is the language for the rest.
"""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from reeffem.cli.common import BAD_INPUT, INTERRUPTED, say, say_error, say_warning
from reeffem.cli.language import (
    LANGUAGES,
    VARIABLE,
    language_in_arguments,
    language_in_environment,
    speaking,
)
from reeffem.cli.parser import Parser, translated_errors
from reeffem.errors import ReefError, system_message
from reeffem.text import Language, Text
from reeffem.version import __version__

COMMANDS = ("check", "new", "impact", "view", "size", "batch", "tank")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command from Python and return its exit status."""
    argv = sys.argv[1:] if argv is None else argv
    lang = _choose_language(argv)
    with speaking(lang):
        return _run_subcommand(argv, lang)


def run() -> None:
    """The console script. It owns the process, and gives every fault the status of bad input."""
    _prepare_process()
    status = BAD_INPUT
    # Registered first, so it runs last. It skips a slow teardown, and OpenSees's farewell in it.
    atexit.register(lambda: os._exit(status))
    lang = _choose_language(sys.argv[1:])
    with speaking(lang):
        try:
            status = _run_subcommand(sys.argv[1:], lang)
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else BAD_INPUT
        except BrokenPipeError:
            pass
        except OSError as error:
            refused = Text("no result, because the system refused: {reason}")
            say_error(refused.format(reason=system_message(error)))
        except Exception as error:
            # Left alone, Python would exit with 1, which scripts read as "a check fails".
            if os.environ.get("REEFFEM_DEBUG"):
                raise
            _report_fault(error)
    with suppress(OSError):
        sys.stdout.flush()
    sys.exit(status)


def build_parser() -> Parser:
    """The parser of the whole command."""
    parser = Parser(
        prog="reeffem",
        description=Text(
            "Check an artificial fish reef for lifting, landing and life on the seabed."
        ),
        epilog=Text(
            "Exit status: 0 all checks pass, 1 a check fails or is incomplete, 2 wrong input."
        ),
    )
    parser.add_argument("--version", action="version", version=f"reeffem {__version__}")
    commands = parser.add_subparsers(title=Text("commands"), metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f"reeffem.cli.{name}").register(commands)
    return parser


def _choose_language(argv: Sequence[str]) -> Language:
    lang = language_in_arguments(argv) or language_in_environment()
    if lang is None:
        unknown = Text("{variable} is '{value}', so English is used. Set it to one of: {choices}.")
        say_warning(
            unknown.format(
                variable=VARIABLE, value=os.environ[VARIABLE], choices=", ".join(LANGUAGES)
            )
        )
    return lang or "en"


def _run_subcommand(argv: Sequence[str], lang: Language) -> int:
    parser = build_parser()
    with translated_errors():
        args = parser.parse_args(argv)
    args.lang = lang
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except ReefError as error:
        say_error(error.message)
        return BAD_INPUT
    except KeyboardInterrupt:
        say(Text("Interrupted."))
        return INTERRUPTED
    return status


def _prepare_process() -> None:
    # The matrices are small: BLAS threads only cost start-up time and fight batch workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Imports and results make many objects that live to the end, which are not worth sweeping.
    gc.set_threshold(50_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _report_fault(error: Exception) -> None:
    fault = Text("no result, because of a fault in reeffem ({name}: {reason}).")
    say_error(fault.format(name=type(error).__name__, reason=error))
    say(Text("Please report it with your input. Set REEFFEM_DEBUG=1 to see where it arose."))

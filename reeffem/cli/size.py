"""`reeffem size`: the lightest sections that pass."""

import argparse
import time
from dataclasses import replace
from pathlib import Path

from reeffem.cli.common import FAILED, PASSED, Commands, print_json, say
from reeffem.text import Text

_PROGRESS_EVERY_S = 3


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "size",
        help=Text("find the lightest sections that pass"),
        description=Text(
            "Find the lightest sections that pass, and write them as a new model. "
            "The candidates are those in the model's [sizing] table, or else built-in sizes."
        ),
    )
    add = parser.add_argument
    add(
        "model",
        metavar="MODEL",
        type=Path,
        help=Text("the model file (TOML), which is never changed"),
    )
    add("--out", metavar="FILE", type=Path, help=Text("the new model (default: MODEL-sized.toml)"))
    add("--force", action="store_true", help=Text("replace the new model's file if it exists"))
    add("--json", action="store_true", help=Text("print the outcome as JSON instead"))
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Exit with 0 only once the new model is written and has passed."""
    from reeffem.model.reading import load
    from reeffem.sizing import size_with_progress
    from reeffem.sizing.rewrite import require_free_target, write_sized
    from reeffem.sizing.summary import sizing_dict, summary

    model = load(args.model)
    target = args.out or args.model.with_name(f"{args.model.stem}-sized.toml")
    require_free_target(target, args.model, args.force)
    sizing = size_with_progress(model, _Progress(args.model))
    if sizing.passes:
        # The search may have been long enough for a file to appear.
        require_free_target(target, args.model, args.force)
        sizing = replace(sizing, after=write_sized(sizing, args.model, target))
    written = target if sizing.passes else None
    if args.json:
        print_json(sizing_dict(sizing, written))
    else:
        print(*summary(sizing, written, args.lang), sep="\n")
    return PASSED if sizing.passes else FAILED


class _Progress:
    """A line on standard error as the search starts, and then one every few seconds."""

    def __init__(self, model: Path) -> None:
        self._model = model
        self._last_shown: float | None = None

    def __call__(self, analyses: int, weight_kn: float | None) -> None:
        if self._last_shown is None:
            line = Text("Sizing {model} ...")
        elif time.monotonic() - self._last_shown < _PROGRESS_EVERY_S:
            return
        elif weight_kn is None:
            line = Text("{analyses:,} analysed, none passes yet")
        else:
            line = Text("{analyses:,} analysed, lightest so far {weight:.5g} kN")
        say(line.format(model=self._model, analyses=analyses, weight=weight_kn))
        self._last_shown = time.monotonic()

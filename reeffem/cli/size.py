"""`reeffem size`: the lightest sections that pass."""

import argparse
import time
from dataclasses import replace
from pathlib import Path

from reeffem.cli.common import FAILED, PASSED, Commands, print_json, say
from reeffem.text import Language, Text, translate

_PROGRESS_EVERY_S = 3
_STARTED = Text("Sizing {} ...")
_NONE_YET = Text("{:,} analysed, none passes yet")
_SO_FAR = Text("{:,} analysed, lightest so far {:.5g} kN")


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "size",
        help="find the lightest sections that pass",
        description="Find the lightest sections that pass, and write them as a new model. "
        "The candidates are those in the model's [sizing] table, or else built-in sizes.",
    )
    add = parser.add_argument
    add("model", metavar="MODEL", type=Path, help="the model file (TOML), which is never changed")
    add("--out", metavar="FILE", type=Path, help="the new model (default: MODEL-sized.toml)")
    add("--force", action="store_true", help="replace the new model's file if it exists")
    add("--json", action="store_true", help="print the outcome as JSON instead")
    add("--lang", choices=("en", "ja"), default="en", help="language of the summary")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Exit with 0 only once the new model is written and has passed."""
    from reeffem.model.reading import load
    from reeffem.sizing import size_with_progress
    from reeffem.sizing.rewrite import require_free, write_sized
    from reeffem.sizing.summary import sizing_dict, summary

    model = load(args.model)
    target = args.out or args.model.with_name(f"{args.model.stem}-sized.toml")
    require_free(target, args.model, args.force)
    sizing = size_with_progress(model, _Progress(args.model, args.lang))
    if sizing.passes:
        # The search may have been long enough for a file to appear.
        require_free(target, args.model, args.force)
        sizing = replace(sizing, after=write_sized(sizing, args.model, target))
    written = target if sizing.passes else None
    if args.json:
        print_json(sizing_dict(sizing, written))
    else:
        print(*summary(sizing, written, args.lang), sep="\n")
    return PASSED if sizing.passes else FAILED


class _Progress:
    """A line on standard error as the search starts, and then one every few seconds."""

    def __init__(self, model: Path, lang: Language) -> None:
        self._model, self._lang, self._shown = model, lang, 0.0

    def __call__(self, analyses: int, weight_kn: float | None) -> None:
        if not self._shown:
            say(translate(_STARTED, self._lang).format(self._model))
        elif time.monotonic() - self._shown >= _PROGRESS_EVERY_S:
            text = _NONE_YET if weight_kn is None else _SO_FAR
            say(translate(text, self._lang).format(analyses, weight_kn))
        else:
            return
        self._shown = time.monotonic()

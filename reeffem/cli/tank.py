"""`reeffem tank waves` and `reeffem tank steady`."""

import argparse
import glob
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from reeffem.cli.common import PASSED, Commands, positive, print_json, say, say_warning
from reeffem.errors import InputError
from reeffem.files.atomic import refuse_overwrite, write_text
from reeffem.text import Language, Text, in_context, joined

if TYPE_CHECKING:
    from reeffem.tank.steady import SteadyResult
    from reeffem.tank.waves import WaveResult

_PLOT_SUFFIXES = (".png", ".svg", ".pdf")


def register(commands: Commands) -> None:
    """Add the subcommand, which has one of its own for each test."""
    tank = commands.add_parser(
        "tank",
        help=Text("fluid-force coefficients from tank records"),
        description=Text("Find fluid-force coefficients from tank records."),
    )
    title = in_context("in a tank", "tests")
    tests = tank.add_subparsers(title=title, dest="test", metavar="TEST", required=True)
    waves = tests.add_parser(
        "waves",
        help=Text("CFmax against KC, Morison's CD and CM, and lift"),
        description=Text(
            "Fit CFmax = a + b KC^c to regular or irregular records with the columns "
            "time_s, velocity_m_s, force_n and, for lift, lift_n."
        ),
    )
    steady = tests.add_parser(
        "steady",
        help=Text("CDS against Reynolds number"),
        description=Text(
            "Find the plateau of CDS from time records at one speed each (time_s, "
            "velocity_m_s, force_n) or from a table of mean values (velocity_m_s, force_n)."
        ),
    )
    for parser, in_waves in ((waves, True), (steady, False)):
        add = parser.add_argument
        add("records", nargs="+", type=Path, metavar="RECORD", help=Text("CSV or XLSX"))
        add("--sheet", metavar="NAME", help=Text("the sheet to read in each workbook"))
        _add_model_options(parser, in_waves)
        _add_output_options(parser)
        _add_correction_options(parser, in_waves)
        _add_limit_options(parser, in_waves)
        parser.set_defaults(run=run)


def _add_model_options(parser: argparse.ArgumentParser, in_waves: bool) -> None:
    group = parser.add_argument_group(Text("the model, at its own size"))
    number = partial(group.add_argument, type=positive)
    number("--area-m2", metavar="A", required=True, help=Text("area facing the flow"))
    number("--width-m", metavar="D", required=True, help=Text("width of the main members"))
    number("--scale", metavar="N", help=Text("25 for a 1/25 model"))
    number("--density-kg-m3", metavar="RHO", help=Text("of the water (default 1000, fresh)"))
    if in_waves:
        number("--volume-m3", metavar="V", help=Text("real volume, for CM (default A times D)"))
        number(
            "--lift-area-m2", metavar="AZ", help=Text("area seen from above, for lift (default A)")
        )
    else:
        number("--viscosity-m2-s", metavar="NU", help=Text("of the water (default 1e-6, at 20 C)"))


def _add_output_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(in_context("group of options", "output")).add_argument
    add("--json", action="store_true", help=Text("print the whole result as JSON"))
    add("--plot", type=Path, metavar="FILE", help=Text("a plot: .png, .svg or .pdf"))
    about = Text("set [hydro] in this model or new TOML file; give both tests the same one")
    add("--hydro", type=Path, metavar="FILE", help=about)


def _add_correction_options(parser: argparse.ArgumentParser, in_waves: bool) -> None:
    add = parser.add_argument_group(in_context("group of options", "corrections")).add_argument
    number = partial(add, type=positive)
    about = Text("a run without the model; repeat it for several")
    add("--tare", action="append", default=[], type=Path, metavar="FILE", help=about)
    number("--sponge-ratio", metavar="R", help=Text("sponge bed: measured force over a known load"))
    about = Text("no free surface: apply Maskell's blockage correction")
    add("--closed-channel", action="store_true", help=about)
    about = Text("Maskell's factor (default 2.5; 1 for a 2D model)")
    number("--blockage-factor", metavar="E", help=about)
    if in_waves:
        about = Text("the filter's cut-off (default: from each record)")
        number("--low-pass-hz", metavar="F", help=about)
        about = Text("mass of a model that was shaken in still water")
        number("--shaken-mass-kg", metavar="M", help=about)


def _add_limit_options(parser: argparse.ArgumentParser, in_waves: bool) -> None:
    group = parser.add_argument_group(Text("the guide's limits, checked where given"))
    number = partial(group.add_argument, type=positive)
    number("--channel-width-m", metavar="B", help=Text("between the side walls"))
    number("--water-depth-m", metavar="H", help=Text("or the height of a closed channel"))
    about = Text("sum of the upright members' widths across the flow")
    number("--solid-width-m", metavar="W", help=about)
    number("--wall-gap-m", metavar="G", help=Text("from the model to the nearer side wall"))
    if in_waves:
        number("--height-m", metavar="Z", help=Text("the model's height"))


def run(args: argparse.Namespace) -> int:
    """Reduce the records and write what was asked for."""
    from reeffem.tank.summary import as_json, summary

    result = _reduce(args)
    for warning in result.warnings:
        say_warning(warning)
    if args.plot:
        _write_plot(result, args.plot, args.lang)
    if args.hydro:
        _write_hydro(result, args.hydro, args.lang)
    if args.json:
        print_json(as_json(result))
    else:
        print(summary(result, args.lang), end="")
    return PASSED


def _reduce(args: argparse.Namespace) -> "WaveResult | SteadyResult":
    from reeffem.tank import Setup, reduce_steady, reduce_waves

    given = {field.name: getattr(args, field.name, None) for field in fields(Setup)}
    setup = Setup(**{name: value for name, value in given.items() if value is not None})
    records, tares = _expanded(args.records), _expanded(args.tare)
    _check_options(args, [*records, *tares])
    if args.test == "steady":
        return reduce_steady(records, setup, tares=tares, sheet=args.sheet)
    return reduce_waves(records, setup, tares=tares, low_pass_hz=args.low_pass_hz, sheet=args.sheet)


def _write_plot(result: "WaveResult | SteadyResult", path: Path, lang: Language) -> None:
    from reeffem.output.fonts import NO_FONT
    from reeffem.tank.plots import has_font_for, write_plot

    if not has_font_for(lang):
        say_warning(NO_FONT)
    write_plot(result, path, lang)


def _write_hydro(result: "WaveResult | SteadyResult", path: Path, lang: Language) -> None:
    from reeffem.tank.hydro_table import updated_file

    text, lacking = updated_file(path, result, lang)
    write_text(path, text)
    next_steps = [
        Text("Complete it with 'reeffem tank {test}'.").format(test=test) for test in lacking
    ]
    say(joined([Text("Wrote [hydro] in {file}.").format(file=path), *next_steps]))


def _expanded(paths: list[Path]) -> list[Path]:
    """Windows shells leave *.csv for the program to expand."""
    found: list[Path] = []
    for path in paths:
        matches = [] if glob.escape(path.name) == path.name else path.parent.glob(path.name)
        found += [path] if path.is_file() else sorted(matches) or [path]
    return found


def _check_options(args: argparse.Namespace, inputs: list[Path]) -> None:
    if args.plot and args.plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(
            Text("is not a plot's name"), Text("End it in .png, .svg or .pdf."), file=args.plot
        )
    if args.blockage_factor and not args.closed_channel:
        raise InputError(
            Text("cannot be used alone"),
            Text("Add {flag}.").format(flag="--closed-channel"),
            "--blockage-factor",
        )
    for output in filter(None, (args.plot, args.hydro)):
        refuse_overwrite(output, *inputs)

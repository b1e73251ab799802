"""`reeffem tank waves` and `reeffem tank steady`."""

import argparse
import glob
from dataclasses import fields
from pathlib import Path

from reeffem.cli.common import PASSED, Commands, positive, print_json, say
from reeffem.errors import InputError
from reeffem.files.atomic import refuse_overwrite, write_text

_PLOT_SUFFIXES = (".png", ".svg", ".pdf")


def register(commands: Commands) -> None:
    """Add the command."""
    about = "fluid-force coefficients from tank records"
    tank = commands.add_parser("tank", help=about, description=f"Find {about}.")
    tests = tank.add_subparsers(title="tests", dest="test", metavar="TEST", required=True)
    waves = tests.add_parser(
        "waves",
        help="CFmax against KC, Morison's CD and CM, and lift",
        description="Fit CFmax = a + b KC^c to regular or irregular records with the columns "
        "time_s, velocity_m_s, force_n and, for lift, lift_n.",
    )
    steady = tests.add_parser(
        "steady",
        help="CDS against Reynolds number",
        description="Find the plateau of CDS from time records at one speed each (time_s, "
        "velocity_m_s, force_n) or from a table of mean values (velocity_m_s, force_n).",
    )
    for parser in (waves, steady):
        _add_options(parser, in_waves=parser is waves)
        parser.set_defaults(run=run)


def _add_options(parser: argparse.ArgumentParser, in_waves: bool) -> None:
    def number(group: argparse._ArgumentGroup, flag: str, symbol: str, about: str) -> None:
        required = flag in ("--area-m2", "--width-m")
        group.add_argument(flag, type=positive, metavar=symbol, help=about, required=required)

    parser.add_argument("records", nargs="+", type=Path, metavar="RECORD", help="CSV or XLSX")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet to read in each workbook")

    model = parser.add_argument_group("the model, at its own size")
    number(model, "--area-m2", "A", "area facing the flow")
    number(model, "--width-m", "D", "width of the main members")
    number(model, "--scale", "N", "25 for a 1/25 model")
    number(model, "--density-kg-m3", "RHO", "of the water (default 1000, fresh)")

    output = parser.add_argument_group("output")
    output.add_argument("--json", action="store_true", help="print the whole result as JSON")
    output.add_argument("--plot", type=Path, metavar="FILE", help="a plot: .png, .svg or .pdf")
    about = "set [hydro] in this model or new TOML file; give both tests the same one"
    output.add_argument("--hydro", type=Path, metavar="FILE", help=about)

    fixes = parser.add_argument_group("corrections")
    about = "a run without the model; repeat it for several"
    fixes.add_argument("--tare", action="append", default=[], type=Path, metavar="FILE", help=about)
    number(fixes, "--sponge-ratio", "R", "sponge bed: measured force over a known load")
    about = "no free surface: apply Maskell's blockage correction"
    fixes.add_argument("--closed-channel", action="store_true", help=about)
    number(fixes, "--blockage-factor", "E", "Maskell's factor (default 2.5; 1 for a 2D model)")

    limits = parser.add_argument_group("the guide's limits, checked where given")
    number(limits, "--channel-width-m", "B", "between the side walls")
    number(limits, "--water-depth-m", "H", "or the height of a closed channel")
    number(limits, "--solid-width-m", "W", "sum of the upright members' widths across the flow")
    number(limits, "--wall-gap-m", "G", "from the model to the nearer side wall")

    if in_waves:
        number(model, "--volume-m3", "V", "real volume, for CM (default A times D)")
        number(model, "--lift-area-m2", "AZ", "area seen from above, for lift (default A)")
        number(fixes, "--low-pass-hz", "F", "the filter's cut-off (default: from each record)")
        number(fixes, "--shaken-mass-kg", "M", "mass of a model that was shaken in still water")
        number(limits, "--height-m", "Z", "the model's height")
    else:
        number(model, "--viscosity-m2-s", "NU", "of the water (default 1e-6, at 20 C)")


def run(args: argparse.Namespace) -> int:
    """Reduce the records and write what was asked for."""
    from reeffem.tank import Setup, reduce_steady, reduce_waves
    from reeffem.tank.hydro_table import updated_file
    from reeffem.tank.summary import as_json, summary

    given = {field.name: getattr(args, field.name, None) for field in fields(Setup)}
    setup = Setup(**{name: value for name, value in given.items() if value is not None})
    records, tares = _expanded(args.records), _expanded(args.tare)
    _check_outputs(args, [*records, *tares])
    result = (
        reduce_waves(records, setup, tares=tares, low_pass_hz=args.low_pass_hz, sheet=args.sheet)
        if args.test == "waves"
        else reduce_steady(records, setup, tares=tares, sheet=args.sheet)
    )
    for warning in result.warnings:
        say(f"warning: {warning}")
    if args.plot:
        from reeffem.tank.plots import write_plot

        write_plot(result, args.plot)
    if args.hydro:
        text, lacking = updated_file(args.hydro, result)
        write_text(args.hydro, text)
        next_step = f" Complete it with 'reeffem tank {lacking[0]}'." if lacking else ""
        say(f"Wrote [hydro] in {args.hydro}.{next_step}")
    if args.json:
        print_json(as_json(result))
    else:
        print(summary(result), end="")
    return PASSED


def _expanded(paths: list[Path]) -> list[Path]:
    """Windows shells leave *.csv for the program to expand."""
    found: list[Path] = []
    for path in paths:
        matches = [] if glob.escape(path.name) == path.name else path.parent.glob(path.name)
        found += [path] if path.is_file() else sorted(matches) or [path]
    return found


def _check_outputs(args: argparse.Namespace, inputs: list[Path]) -> None:
    if args.plot and args.plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError("is not a plot's name", "End it in .png, .svg or .pdf.", file=args.plot)
    if args.blockage_factor and not args.closed_channel:
        raise InputError("cannot be used alone", "Add --closed-channel.", "--blockage-factor")
    for output in filter(None, (args.plot, args.hydro)):
        refuse_overwrite(output, *inputs)

"""`reeffem check`: the main job."""

import argparse
from pathlib import Path

from reeffem.cli.common import Commands, exit_status, print_json
from reeffem.errors import InputError
from reeffem.files.atomic import refuse_overwrite
from reeffem.text import Text


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "check", help=Text("check a reef"), description=Text("Check a reef and print a summary.")
    )
    add = parser.add_argument
    add("model", metavar="MODEL", type=Path, help=Text("the model file (TOML)"))
    add("--json", action="store_true", help=Text("print the whole result as JSON instead"))
    add("--report", metavar="FILE.html", type=Path, help=Text("write the calculation report"))
    add(
        "--vtu", metavar="FILE.vtu", type=Path, help=Text("write every case's results for ParaView")
    )
    add("--script", metavar="FILE.py", type=Path, help=Text("write a case as an OpenSeesPy script"))
    add(
        "--case", metavar="NAME", help=Text("the case for --script (default: the one that governs)")
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Exit with 0 only for a pass. Files are written first, so an error prints no verdict."""
    import reeffem

    if args.case and not args.script:
        raise InputError(
            Text("chooses the case to export"), Text("Add --script FILE.py."), "--case"
        )
    for output in filter(None, (args.report, args.vtu, args.script)):
        refuse_overwrite(output, args.model)
    result = reeffem.check(reeffem.load(args.model))
    if args.report:
        reeffem.write_report(result, args.report, lang=args.lang)
    if args.vtu:
        reeffem.write_vtu(result, args.vtu)
    if args.script:
        reeffem.write_script(result, args.script, case=args.case)
    if args.json:
        print_json(reeffem.to_dict(result))
    else:
        from reeffem.output.terminal import print_summary

        print_summary(result, args.lang)
    return exit_status(result.verdict)

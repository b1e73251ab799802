"""`reeffem batch`: a whole catalogue."""

import argparse
import os
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from reeffem.cli.common import BAD_INPUT, FAILED, INTERRUPTED, PASSED, Commands, say
from reeffem.errors import InputError, ReefError, listed
from reeffem.files.atomic import refuse_overwrite
from reeffem.text import translate
from reeffem.version import __version__

if TYPE_CHECKING:
    from reeffem.batch.dispatch import Pool
    from reeffem.batch.run import Run

_MOST_JOBS = 1024
_ERRORS_SHOWN = 5


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "batch",
        help="check a catalogue of reefs",
        description="Check one reef a row. A row has a name, then either a model (a file) or a "
        "plain cube's size_m, member_mm, fck_mpa, bar and cover_mm. A plain cube has 4 bars of "
        "SD295 and no stirrups, unless bar_count, bar_grade, stirrup and stirrup_spacing_mm say "
        "otherwise. velocity_m_s, subgrade_kn_m2 and dotted keys (site.depth_m) override the "
        "model.",
        epilog="Exit status: 0 every row passes, 1 a row fails or is incomplete, "
        "2 a row is an error or the input is unusable, 130 interrupted.",
    )
    add = parser.add_argument
    add("catalogue", metavar="CATALOGUE", type=Path, help="CSV, XLSX or a folder of models")
    add("--out", metavar="FILE", required=True, help=".csv, .xlsx, or - for standard output")
    add("--sites", metavar="TABLE", type=Path, help="check each reef at each of these sites")
    add("--reports", metavar="DIR", type=Path, help="write each row's report, and index.html")
    add("--lang", choices=("en", "ja"), default="en", help="language of messages and reports")
    add("--sheet", metavar="NAME", help="the catalogue's sheet, if its workbook has several")
    add("--sites-sheet", metavar="NAME", help="the site table's sheet")
    add("--jobs", metavar="N", type=_jobs, help="rows checked at once (default: every core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("--resume", action="store_true", help="reuse the unchanged rows of a run that was stopped")
    parser.set_defaults(run=run)


def _jobs(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MOST_JOBS):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {_MOST_JOBS}")
    return int(text)


def run(args: argparse.Namespace) -> int:
    """Check the rows, and write whatever is finished however the run ends."""
    output = _output(args)
    stopped = None
    with closing(_pool(args)) as pool:
        batch, notes = _prepare(args, output)
        try:
            batch.check(pool, args.resume)
        except KeyboardInterrupt:
            say("Interrupted.")
            stopped = INTERRUPTED
        except ReefError as error:
            say(f"error: {error}")
            stopped = BAD_INPUT
    if stopped and not batch.finished:
        return stopped
    try:
        batch.write(notes)
    except InputError as error:
        remedy = error.remedy + (" Then repeat the command with --resume." if output else "")
        raise InputError(error.problem, remedy, error.field, error.file) from None
    status = _sum_up(batch, args.resume)
    if stopped and output:
        say(f"The finished rows are in {output}. Repeat the command with --resume to go on.")
    return stopped or status


def _output(args: argparse.Namespace) -> Path | None:
    """The result file, refused now and not after the work if it cannot be written."""
    if args.sites_sheet is not None and not args.sites:
        raise InputError("needs a site table", "Add --sites.", "--sites-sheet")
    if args.out == "-":
        if args.resume:
            raise InputError("needs a result file", "Give --out a file's name.", "--resume")
        return None
    output = Path(args.out)
    if output.suffix.lower() not in (".csv", ".xlsx") or os.path.isdir(output):  # noqa: PTH112
        raise InputError("is not a result file's name", "End it in .csv or .xlsx.", file=output)
    if output.parent != args.reports and not os.access(output.parent, os.W_OK):
        raise InputError("cannot be written", "Check that its folder exists.", file=output)
    refuse_overwrite(output, *filter(None, (args.catalogue, args.sites)))
    return output


def _pool(args: argparse.Namespace) -> "Pool":
    if args.scheduler is not None:
        from reeffem.batch.cluster import ClusterPool

        return ClusterPool(args.scheduler, args.jobs)
    from reeffem.batch.pool import LocalPool

    return LocalPool(args.jobs)


def _prepare(args: argparse.Namespace, output: Path | None) -> tuple["Run", list[str]]:
    """Read the tables. The notes are told now, and go into the workbook and the index too."""
    from reeffem.batch.columns import CUBE_DEFAULTS
    from reeffem.batch.listing import read_catalogue, read_sites
    from reeffem.batch.plan import Plan
    from reeffem.batch.run import Run

    reefs = read_catalogue(args.catalogue, args.sheet)
    sites = read_sites(args.sites, args.sites_sheet) if args.sites else None
    plan = Plan(reefs, sites, args.lang, with_reports=bool(args.reports))
    notes = reefs.warnings + (sites.warnings if sites else [])
    notes += [translate(CUBE_DEFAULTS, args.lang)] if plan.has_plain_cubes else []
    for note in notes:
        say(f"note: {note}")
    inputs = " × ".join(str(each.path) for each in (reefs, sites) if each)
    return Run(plan, output, args.reports, args.lang), [f"reeffem {__version__}: {inputs}", *notes]


def _sum_up(batch: "Run", resumed: bool) -> int:
    errors = [row for row, outcome in enumerate(batch.outcomes) if outcome.verdict == "error"]
    for row in errors[:_ERRORS_SHOWN]:
        say(f"error: row {row + 1} ({batch.plan.label(row)[:80]}): {batch.outcomes[row].message}")
    if batch.reports and (strangers := batch.reports.strangers()):
        say(f"warning: {batch.reports.path} also holds pages not of this run: {listed(strangers)}.")
    counts = Counter(outcome.verdict for outcome in batch.outcomes)
    verdicts = [name for name in ("pass", "fail", "incomplete", "error") if counts[name]]
    tally = ", ".join(f"{counts[name]:,} {name}" for name in verdicts)
    reused = f" ({batch.reused:,} from the earlier run)" if resumed else ""
    say(f"Checked {batch.finished:,} of {len(batch.plan):,} rows{reused}: {tally}.")
    return BAD_INPUT if errors else PASSED if counts["pass"] == len(batch.plan) else FAILED

"""`reeffem batch`: a whole catalogue."""

import argparse
import os
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from reeffem.cli.common import (
    BAD_INPUT,
    FAILED,
    INTERRUPTED,
    PASSED,
    Commands,
    say,
    say_error,
    say_warning,
)
from reeffem.errors import InputError, ReefError, listed
from reeffem.files.atomic import refuse_overwrite
from reeffem.text import Text, joined
from reeffem.version import __version__

if TYPE_CHECKING:
    from reeffem.batch.run import Run
    from reeffem.batch.workers.dispatch import Pool

_MOST_JOBS = 1024
_ERRORS_SHOWN = 5
_LONGEST_LABEL = 80
_TALLIES = {
    "pass": Text("{count:,} pass"),
    "fail": Text("{count:,} fail"),
    "incomplete": Text("{count:,} incomplete"),
    "error": Text("{count:,} error"),
}


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "batch",
        help=Text("check a catalogue of reefs"),
        description=Text(
            "Check one reef a row. A row has a name, then either a model (a file) or a "
            "plain cube's size_m, member_mm, fck_mpa, bar and cover_mm. A plain cube has 4 bars of "
            "SD295 (SR235 if round) and no stirrups, unless bar_count, bar_grade, stirrup and "
            "stirrup_spacing_mm say otherwise. velocity_m_s, subgrade_kn_m2 and dotted keys "
            "(site.depth_m) override the model."
        ),
        epilog=Text(
            "Exit status: 0 every row passes, 1 a row fails or is incomplete, "
            "2 a row is an error or the input is unusable, 130 interrupted."
        ),
    )
    add = parser.add_argument
    add("catalogue", metavar="CATALOGUE", type=Path, help=Text("CSV, XLSX or a folder of models"))
    add("--out", metavar="FILE", required=True, help=Text(".csv, .xlsx, or - for standard output"))
    add("--sites", metavar="TABLE", type=Path, help=Text("check each reef at each of these sites"))
    add("--reports", metavar="DIR", type=Path, help=Text("write each row's report, and index.html"))
    add("--sheet", metavar="NAME", help=Text("the catalogue's sheet, if its workbook has several"))
    add("--sites-sheet", metavar="NAME", help=Text("the site table's sheet"))
    add("--jobs", metavar="N", type=_jobs, help=Text("rows checked at once (default: every core)"))
    add("--scheduler", metavar="ADDRESS", help=Text("run on this Dask cluster"))
    add(
        "--resume",
        action="store_true",
        help=Text("reuse the unchanged rows of a run that was stopped"),
    )
    parser.set_defaults(run=run)


def _jobs(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= _MOST_JOBS):
        problem = Text("must be a whole number from 1 to {most}").format(most=_MOST_JOBS)
        raise argparse.ArgumentTypeError(problem)
    return int(text)


def run(args: argparse.Namespace) -> int:
    """Check the rows, and write whatever is finished however the run ends."""
    output = _result_file(args)
    stopped = None
    with closing(_pool(args)) as pool:
        batch, notes = _read_tables(args, output)
        try:
            batch.check(pool, args.resume)
        except KeyboardInterrupt:
            say(Text("Interrupted."))
            stopped = INTERRUPTED
        except ReefError as error:
            say_error(error.message)
            stopped = BAD_INPUT
    if stopped and not batch.finished:
        return stopped
    try:
        batch.write(notes)
    except InputError as error:
        then = Text("Then repeat the command with --resume.") if output else ""
        remedy = joined([error.remedy, then])
        raise InputError(error.problem, remedy, error.field, error.file) from None
    _say_problems(batch)
    _say_scope(batch)
    _say_tally(batch, args.resume)
    if stopped and output:
        advice = Text("The finished rows are in {file}. Repeat the command with --resume to go on.")
        say(advice.format(file=output))
    return stopped or _exit_status(batch)


def _result_file(args: argparse.Namespace) -> Path | None:
    """The result file, refused now and not after the work if it cannot be written."""
    if args.sites_sheet is not None and not args.sites:
        raise InputError(Text("needs a site table"), Text("Add --sites."), "--sites-sheet")
    if args.out == "-":
        if args.resume:
            remedy = Text("Give --out a file's name.")
            raise InputError(Text("needs a result file"), remedy, "--resume")
        return None
    output = Path(args.out)
    if output.suffix.lower() not in (".csv", ".xlsx") or os.path.isdir(output):  # noqa: PTH112
        remedy = Text("End it in .csv or .xlsx.")
        raise InputError(Text("is not a result file's name"), remedy, file=output)
    if output.parent != args.reports and not os.access(output.parent, os.W_OK):
        remedy = Text("Check that its folder exists.")
        raise InputError(Text("cannot be written"), remedy, file=output)
    refuse_overwrite(output, *filter(None, (args.catalogue, args.sites)))
    return output


def _pool(args: argparse.Namespace) -> "Pool":
    if args.scheduler is not None:
        from reeffem.batch.workers.cluster_pool import ClusterPool

        return ClusterPool(args.scheduler, args.jobs)
    from reeffem.batch.workers.local_pool import LocalPool

    return LocalPool(args.jobs)


def _read_tables(args: argparse.Namespace, output: Path | None) -> tuple["Run", list[str]]:
    """The run and its notes, which are told now and go into the workbook and the index too."""
    from reeffem.batch.catalogue.plain_cube import cube_defaults
    from reeffem.batch.catalogue.reading import read_catalogue, read_sites
    from reeffem.batch.catalogue.reefs_at_sites import ReefsAtSites
    from reeffem.batch.run import Run

    reefs = read_catalogue(args.catalogue, args.sheet)
    sites = read_sites(args.sites, args.sites_sheet) if args.sites else None
    rows = ReefsAtSites(reefs, sites, args.lang, with_reports=bool(args.reports))
    notes = reefs.warnings + (sites.warnings if sites else [])
    notes += [cube_defaults(bars)] if (bars := rows.cube_bars) else []
    for note in notes:
        say(Text("note: {message}").format(message=note))
    inputs = " × ".join(str(each.path) for each in (reefs, sites) if each)
    return Run(rows, output, args.reports), [f"reeffem {__version__}: {inputs}", *notes]


def _say_problems(batch: "Run") -> None:
    errors = [row for row, outcome in enumerate(batch.outcomes) if outcome.verdict == "error"]
    for row in errors[:_ERRORS_SHOWN]:
        label, message = batch.rows.label(row)[:_LONGEST_LABEL], batch.outcomes[row].message
        error = Text("row {number} ({label}): {message}")
        say_error(error.format(number=row + 1, label=label, message=message))
    if batch.reports and (pages := batch.reports.other_pages()):
        warning = Text("{folder} also holds pages not of this run: {pages}.")
        say_warning(warning.format(folder=batch.reports.path, pages=listed(pages)))


def _say_scope(batch: "Run") -> None:
    from reeffem.batch.results.scope import scope_lines

    for line in scope_lines(batch.outcomes):
        say(line)


def _say_tally(batch: "Run", resumed: bool) -> None:
    counts = Counter(outcome.verdict for outcome in batch.outcomes)
    parts = [text.format(count=counts[name]) for name, text in _TALLIES.items() if counts[name]]
    if resumed:
        summary = Text(
            "Checked {finished:,} of {total:,} rows ({reused:,} from the earlier run): {tally}."
        )
    else:
        summary = Text("Checked {finished:,} of {total:,} rows: {tally}.")
    total, tally = len(batch.rows), joined(parts, ", ")
    say(summary.format(finished=batch.finished, total=total, reused=batch.reused, tally=tally))


def _exit_status(batch: "Run") -> int:
    verdicts = {outcome.verdict for outcome in batch.outcomes}
    if "error" in verdicts:
        return BAD_INPUT
    return PASSED if verdicts == {"pass"} else FAILED

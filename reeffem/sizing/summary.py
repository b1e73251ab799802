"""A search's outcome, for the terminal and as plain data."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from reeffem.output.columns import width_of
from reeffem.output.data import to_dict
from reeffem.output.words import (
    VERDICTS,
    covers_text,
    departure_text,
    finding_text,
    not_run_text,
    ratio_text,
    rounded_down,
)
from reeffem.result import Result
from reeffem.sizing.record import Sizing
from reeffem.text import Language, Text, printable, translate

# By whether a design passes, and whether the search was exhaustive.
_HEADLINES = {
    (True, True): Text("Lightest design: no lighter candidate passes"),
    (True, False): Text(
        "Lightest design found: the search was bounded, so a lighter one may exist"
    ),
    (False, True): Text("No candidate passes"),
    (False, False): Text("No passing design found: the search was bounded, so one may exist"),
}
_COUNTS = Text(
    "designs {designs}, analyses {analyses:,}, candidates skipped as unbuildable {skipped:,}"
)
_HOW_TO_PROVE = Text("For a proof, list fewer candidates or raise `sizing.max_analyses`.")


def summary(sizing: Sizing, file: Path | None, lang: Language) -> Iterator[str]:
    """The lines to print."""
    yield printable(sizing.before.name)
    yield translate(_HEADLINES[sizing.passes, sizing.exhaustive], lang)
    yield ""
    yield from _aligned(list(_comparison(sizing)), lang)
    yield ""
    yield from _aligned(list(_facts(sizing, file, lang)), lang)


def sizing_dict(sizing: Sizing, file: Path | None) -> dict[str, Any]:
    """What `--json` prints."""
    return {
        "format": 1,
        "name": sizing.before.name,
        "passes": sizing.passes,
        "exhaustive": sizing.exhaustive,
        "file": file and str(file),
        "designs": sizing.designs,
        "analyses": sizing.analyses,
        "skipped": sizing.skipped,
        "changes": [vars(change) for change in sizing.changes],
        "removed": list(sizing.removed),
        "notes": list(map(str, sizing.notes)),
        "before": _figures(sizing.before),
        "after": _figures(sizing.after),
    }


def _figures(result: Result) -> dict[str, Any]:
    whole = to_dict(result)
    keys = ["verdict", "utilisation", "reef", "governing", "failures", "unchecked", "warnings"]
    keys += ["covers", "not_run", "departures"]
    sections = result.model.model_dump(mode="json", include={"sections"}, exclude_unset=True)
    return {key: whole[key] for key in keys} | sections


def _comparison(sizing: Sizing) -> Iterator[tuple[str, ...]]:
    before, after = results = sizing.before, sizing.after
    second = Text("After") if sizing.passes else Text("Nearest")
    yield "", Text("Before"), second
    for change in sizing.changes:
        same = before.model.sections[change.section] == after.model.sections[change.section]
        yield change.section, change.before, Text("unchanged") if same else change.after
    old, new = (each.reef.weight_kn for each in results)
    yield (
        Text("Weight"),
        f"{old:.5g} kN",
        f"{new:.5g} kN ({(new / old - 1) * 100:+.1f} %)",
    )
    ratios = (ratio_text(each.utilisation) if each.utilisation else "-" for each in results)
    yield Text("Utilisation"), *ratios
    speeds = [each.safe_velocity_m_s for each in results]
    if any(speeds):
        label = Text("Safe lowering speed")
        yield label, *(f"{rounded_down(speed)} m/s" if speed else "-" for speed in speeds)
    yield Text("Verdict"), *(VERDICTS[each.verdict] for each in results)


def _facts(sizing: Sizing, file: Path | None, lang: Language) -> Iterator[tuple[str, ...]]:
    after = sizing.after
    yield Text("Checked"), covers_text(after)
    if after.not_run:
        yield Text("Not run"), not_run_text(after)
    for departure in after.departures:
        yield Text("Departures from the standard"), departure_text(departure)
    label = Text("Governs") if sizing.passes else Text("Fails")
    for found in filter(None, [after.governing] if sizing.passes else after.failures):
        check = found.check
        buckles = check.name == "frame_buckling"
        figure = f"α = {rounded_down(check.limit, 3)}" if buckles else ratio_text(check.ratio)
        yield label, f"{finding_text(found, lang)}, {figure}"
    for reason in after.unchecked:
        yield Text("Not checked"), reason
    if after.stability and sizing.passes:
        for check in (after.stability.checks[name] for name in after.stability.required):
            yield check.rule.title, f"{rounded_down(check.limit)} >= {check.demand:g}"
    designs = f"{sizing.designs:,}" if sizing.designs < 10**12 else f"{Decimal(sizing.designs):.1e}"
    yield (
        Text("Search"),
        _COUNTS.format(designs=designs, analyses=sizing.analyses, skipped=sizing.skipped),
    )
    if not sizing.exhaustive:
        yield Text("Note"), _HOW_TO_PROVE
    for note in sizing.notes:
        yield Text("Note"), note
    for warning in (each for each in after.warnings if each not in after.unchecked):
        yield Text("Warning"), warning
    if file:
        yield Text("Written and checked"), str(file)
    else:
        yield Text("Written"), Text("nothing")


def _aligned(rows: list[tuple[str, ...]], lang: Language) -> Iterator[str]:
    """In columns, by the width that each character takes on the screen."""
    cells = [[printable(translate(cell, lang)) for cell in row] for row in rows]
    widths = [max(map(width_of, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            cell + " " * (width - width_of(cell)) for cell, width in zip(row, widths, strict=True)
        )
        yield "  ".join(padded).rstrip()

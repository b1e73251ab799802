"""CFmax against KC, Morison's coefficients and lift, from records in waves."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, median
from typing import Any

import numpy as np

from reeffem.errors import InputError
from reeffem.tank.curve import Curve, fit_curve, why_no_curve
from reeffem.tank.reading import Reader, as_paths, at_least_one
from reeffem.tank.record import clipping_warnings
from reeffem.tank.result import Reduction, rounded, unit_warnings
from reeffem.tank.setup import Setup
from reeffem.tank.tare import subtract_record
from reeffem.tank.wave_run import Point, Run, reduce_run
from reeffem.text import Text

MIN_WAVES = 3
MAX_SCATTER = 0.15


@dataclass(frozen=True)
class Lift:
    """Means over the third of the waves with the highest KC, and the greatest of any wave.

    `cl` refers to the greatest velocity Um (guide eq. 14); `cl_on_ua` to Ua, which a check knows.
    """

    cl: float
    cl_on_ua: float
    greatest_cl: float


@dataclass(frozen=True)
class WaveResult(Reduction):
    """`fit` is None where the waves cannot fix a curve. `cd` and `cm` are means over the waves."""

    points: tuple[Point, ...]
    records: tuple[Run, ...]
    fit: Curve | None
    cd: float
    cm: float
    lift: Lift | None

    @property
    def hydro(self) -> dict[str, Any]:
        """This test's keys of a model's [hydro] table, at full size if the scale is known."""
        keys, setup = super().hydro, self.setup
        if fit := self.fit:
            keys["cfmax"] = {"a": rounded(fit.a), "b": rounded(fit.b), "c": rounded(fit.c)}
            keys["kc_range"] = [rounded(kc) for kc in fit.kc_range]
        # A check multiplies cm by the reef's real volume, so one that refers to A·D is held back.
        if setup.volume_m3 is not None and self.cm > 0:
            keys["cm"] = rounded(self.cm)
        if self.lift:
            keys["lift_coefficient"] = rounded(self.lift.cl_on_ua)
            keys["lift_area_m2"] = rounded(setup.full_size(setup.lift_area_m2 or setup.area_m2, 2))
        return keys


def reduce_waves(
    records: Sequence[str | Path],
    setup: Setup,
    *,
    tares: Sequence[str | Path] = (),
    low_pass_hz: float | None = None,
    sheet: str | None = None,
) -> WaveResult:
    """Reduce regular or irregular records. Give one tare for all of them, or one for each."""
    paths, tare_paths = at_least_one(records), as_paths(tares)
    _check_tare_count(len(tare_paths), len(paths))
    warnings = setup.broken_limits(waves=True)
    reader = Reader(sheet, warnings)
    runs, points, tested_kc = [], [], []
    for index, path in enumerate(paths):
        record = reader.record(path)
        warnings += clipping_warnings(record)
        if tare_paths:
            record = subtract_record(record, reader.record(tare_paths[index % len(tare_paths)]))
        run, its_points, its_warnings = reduce_run(record, setup, low_pass_hz)
        runs.append(run)
        points += its_points
        warnings += its_warnings
        # Noise spreads a regular record's KC, but it still tests only one.
        tested_kc += [run.kc] if run.regular else [point.kc for point in its_points]
    _check_wave_count(len(points), paths[0])

    fit, fit_warnings = _fit(points, tested_kc)
    warnings += [*fit_warnings, *unit_warnings("CFmax", median(point.cfmax for point in points))]
    lift = _lift(points)
    if setup.lift_area_m2 and not lift:
        warnings.append(Text("No record has a lift_n column, so there is no lift coefficient."))
    counts = [run.waves for run in runs]
    return WaveResult(
        setup=setup,
        synthetic=reader.synthetic,
        corrections=tuple(setup.corrections(tared=bool(tare_paths))),
        unchecked_limits=tuple(setup.unchecked_limits(waves=True)),
        warnings=tuple(dict.fromkeys(warnings)),
        points=tuple(points),
        records=tuple(runs),
        fit=fit,
        cd=fmean([run.morison.cd for run in runs], counts),
        cm=fmean([run.morison.cm for run in runs], counts),
        lift=lift,
    )


def _check_tare_count(tares: int, records: int) -> None:
    if tares not in (0, 1, records):
        raise InputError(
            Text("there are {tares} tares for {records} records").format(
                tares=tares, records=records
            ),
            Text("Give one for all, or one for each in the same order."),
            "--tare",
        )


def _check_wave_count(waves: int, file: Path) -> None:
    if waves < MIN_WAVES:
        raise InputError(
            Text("has too few waves to fit ({count})").format(count=waves),
            Text("Give at least {least} whole waves, and better 10 a record.").format(
                least=MIN_WAVES
            ),
            file=file,
        )


def _fit(points: list[Point], tested_kc: list[float]) -> tuple[Curve | None, list[Text]]:
    """The curve if the waves can fix one, and warnings."""
    if reason := why_no_curve(len(points), tested_kc):
        return None, [reason]
    fit = fit_curve(*np.array([(point.kc, point.cfmax) for point in points]).T)
    if fit.scatter <= MAX_SCATTER:
        return fit, []
    warning = Text("The points scatter by {share:.0%} about the curve. Look at the plot first.")
    return fit, [warning.format(share=fit.scatter)]


def _lift(points: list[Point]) -> Lift | None:
    lifted = sorted((p.kc, p.cl, p.um_m_s / p.ua_m_s) for p in points if p.cl is not None)
    if not lifted:
        return None
    highest = lifted[-math.ceil(len(lifted) / 3) :]
    return Lift(
        cl=fmean(cl for _, cl, _ in highest),
        cl_on_ua=fmean(cl * peaking**2 for _, cl, peaking in highest),
        greatest_cl=max(cl for _, cl, _ in lifted),
    )

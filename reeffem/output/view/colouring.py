"""What the members are coloured by, and the legend that explains it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reeffem.frame import internal_forces
from reeffem.output import scene
from reeffem.output.view.mesh import PosedCase
from reeffem.text import Text, in_context

FORCE_TITLES = {
    "axial": Text("Axial force N (kN), tension +"),
    "shear_y": Text("Shear Vy (kN)"),
    "shear_z": Text("Shear Vz (kN)"),
    "torsion": Text("Torsion T (kN·m)"),
    "moment_y": Text("Moment My (kN·m)"),
    "moment_z": Text("Moment Mz (kN·m)"),
}
COLOURINGS = ("utilisation", *FORCE_TITLES)

# Purple to green, so that a force is never taken for a utilisation.
_FORCE_COLOURS = ("#5b2475", "#9970ab", "#cdb3d6", "#e4e2dd", "#b2dfac", "#5aae61", "#14622c")
_ROUND_OFF = 1e-7


@dataclass(frozen=True)
class Legend:
    """Colours with their meanings, from the top down."""

    title: str
    rows: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class ForceScale:
    """Equal bands of one of the mesh's arrays, from `-limit` to `limit`."""

    array: str
    colours: tuple[str, ...]
    limit: float
    legend: Legend


def utilisation_legend(posed: PosedCase) -> Legend:
    """Grey is listed only where some member has it."""
    bands = [f"{low:.1f} – {high:.1f}" for low, high in pairwise((0, *scene.BANDS))]
    rows = [
        (scene.FAILS, Text("over 1: fails")),
        *reversed(list(zip(scene.BAND_COLOURS, bands, strict=True))),
    ]
    if np.isnan(posed.utilisation).any():
        rows.append((scene.UNCHECKED, Text("not checked")))
    return Legend(Text("Utilisation"), tuple(rows))


def force_scale(posed: PosedCase, force: str) -> ForceScale:
    """The scale ends at the true peak, which may lie between the mesh's stations."""
    index, state = list(FORCE_TITLES).index(force), posed.state
    # The greatest of each force, over its (least, greatest) and over the elements.
    peaks = np.abs(internal_forces.extremes(state.polynomials())).max(axis=(0, 2))
    limit, title = float(peaks[index]), FORCE_TITLES[force]
    if limit <= _ROUND_OFF * peaks.max():
        neutral = _FORCE_COLOURS[len(_FORCE_COLOURS) // 2]
        return ForceScale(
            internal_forces.FORCES[index], (neutral,), 1.0, Legend(title, ((neutral, "0"),))
        )
    decimals = max(2 - int(np.floor(np.log10(limit))), 0)
    edges = [f"{edge:.{decimals}f}" for edge in np.linspace(-limit, limit, len(_FORCE_COLOURS) + 1)]
    bands = [
        in_context("band of a legend", "{low} to {high}").format(low=low, high=high)
        for low, high in pairwise(edges)
    ]
    rows = tuple(zip(_FORCE_COLOURS, bands, strict=True))[::-1]
    return ForceScale(internal_forces.FORCES[index], _FORCE_COLOURS, limit, Legend(title, rows))

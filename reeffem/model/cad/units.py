"""From a drawing's unit to metres."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, suggest
from reeffem.limits import MAX_COORDINATE_M
from reeffem.model.cad.drawing import Remarks, require_finite
from reeffem.text import Text

_METRIC = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_METRES = {**_METRIC, "in": 0.0254, "ft": 0.3048}
_FIELD = "geometry.mesh_unit"

# Outside these overall sizes the unit is more likely wrong than the reef unusual.
_SMALLEST_M = 0.1
_LARGEST_USUAL_M = 50.0


def to_metres(lines: Floats, chosen: str | None, stated: str | None) -> tuple[Floats, Remarks]:
    """Scale by the user's unit, else the file's, else none; with a remark if it looks wrong."""
    unit = _unit(chosen, stated)
    require_finite(lines)
    lines = lines * _METRES[unit]
    if np.abs(lines).max() > MAX_COORDINATE_M:
        problem = Text("has a point more than {limit:,.0f} m from the origin, read in {unit}")
        raise InputError(
            problem.format(limit=MAX_COORDINATE_M, unit=unit),
            Text("Give the drawing's unit, or move the reef to the origin."),
            _FIELD,
        )
    size = float(np.ptp(lines, axis=(0, 1)).max())
    if size < _SMALLEST_M:
        problem = Text("is only {size:.3g} m across when read in {unit}")
        raise InputError(
            problem.format(size=size, unit=unit), Text("Give the drawing's unit."), _FIELD
        )
    return lines, _remarks(unit, chosen, stated, size)


def _unit(chosen: str | None, stated: str | None) -> str:
    if chosen is not None and chosen not in _METRIC:
        problem = Text("'{unit}' is not a unit").format(unit=chosen)
        raise InputError(problem, suggest(chosen, _METRIC), _FIELD)
    unit = chosen or stated or "m"
    if unit not in _METRES:
        problem = Text("states a unit that is not read ({unit})").format(unit=unit)
        raise InputError(problem, Text("Give m, cm or mm."), _FIELD)
    return unit


def _remarks(unit: str, chosen: str | None, stated: str | None, size: float) -> Remarks:
    if chosen and stated and chosen != stated:
        note = Text(
            "The drawing states its unit as {stated} but was read in {unit}, as {field} says. "
            "The reef is {size:g} m across."
        )
    elif chosen or (size <= _LARGEST_USUAL_M and unit in _METRIC):
        return Remarks()
    elif stated:
        note = Text(
            "The drawing was read in {unit}, as it states, which makes the reef {size:g} m across. "
            "Set {field}, and scale the drawing if it is not in m, cm or mm."
        )
    else:
        note = Text(
            "The drawing was read in {unit}, by default, which makes the reef {size:g} m across. "
            "Set {field} to say which unit is meant."
        )
    note = note.format(stated=stated, unit=unit, field=_FIELD, size=size)
    return Remarks(notes=[note]) if chosen else Remarks(doubts=[note])

"""From a drawing's unit to metres."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError, suggest
from reeffem.limits import MAX_COORDINATE_M
from reeffem.text import Text

_METRIC = {"m": 1.0, "cm": 0.01, "mm": 0.001}
_METRES = {**_METRIC, "in": 0.0254, "ft": 0.3048}
_FIELD = "geometry.mesh_unit"

# Outside these overall sizes the unit is more likely wrong than the reef unusual.
_SMALLEST_M = 0.1
_LARGEST_USUAL_M = 50.0


def to_metres(lines: Floats, chosen: str | None, stated: str | None) -> tuple[Floats, list[Text]]:
    """Scale by the user's unit, else the file's, else none; with a note if that is in doubt."""
    if chosen is not None and chosen not in _METRIC:
        raise InputError(f"'{chosen}' is not a unit", suggest(chosen, _METRIC), _FIELD)
    unit = chosen or stated or "m"
    if unit not in _METRES:
        raise InputError(f"states a unit that is not read ({unit})", "Give m, cm or mm.", _FIELD)
    if not np.isfinite(lines).all():
        raise InputError("has a coordinate that is not a finite number", "Export it again.")
    lines = lines * _METRES[unit]
    if np.abs(lines).max() > MAX_COORDINATE_M:
        raise InputError(
            f"has a point more than {MAX_COORDINATE_M:,.0f} m from the origin, read in {unit}",
            "Give the drawing's unit, or move the reef to the origin.",
            _FIELD,
        )
    size = float(np.ptp(lines, axis=(0, 1)).max())
    if size < _SMALLEST_M:
        raise InputError(
            f"is only {size:.3g} m across when read in {unit}", "Give the drawing's unit.", _FIELD
        )
    if chosen and stated and chosen != stated:
        note = Text(
            "The drawing states its unit as {stated} but was read in {unit}, as {field} says. "
            "The reef is {size:g} m across."
        ).format(stated=stated, unit=unit, field=_FIELD, size=size)
    elif not chosen and (size > _LARGEST_USUAL_M or unit not in _METRIC):
        why, why_ja = ("as it states", "図面の指定") if stated else ("by default", "既定")
        note = Text(
            "The drawing was read in {unit}, {why}, which makes the reef {size:g} m across. "
            "Set {field} if that is wrong."
        ).format(unit=unit, why=why, size=size, field=_FIELD, why_ja=why_ja)
    else:
        return lines, []
    return lines, [note]

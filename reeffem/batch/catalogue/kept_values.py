"""What a row keeps from its model file or its catalogue, though its changes may have outdated it.

The engine takes every value that it is handed as the user's own, so it cannot doubt these itself.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from reeffem.batch.catalogue.columns import keys_of
from reeffem.batch.catalogue.dotted_keys import key_steps
from reeffem.errors import listed
from reeffem.text import Text

_SUBGRADE = "landing.subgrade_kn_m2"
_MAKERS_FIGURES = ("reef.volume_m3", "reef.weight_kn")
_MEASURED_ON_THE_SHAPE = (
    *_MAKERS_FIGURES,
    "landing.plan_area_m2",
    "hydro.area_m2",
    "site.lift_area_m2",
    "spacing.cell_widths_m",
)
# The keys of [site] that are surveyed. The rest are the designer's choice wherever the reef goes.
_OF_THE_PLACE = (
    *("depth_m", "low_tide_m", "wave_height_m", "wave_period_s", "offshore_wave_height_m"),
    *("approach_slope", "surf_velocity_m_s", "current_m_s", "current_height_m", "tidal_current"),
    *("crossing_angle_deg", "slope_deg", "seabed", "friction", "corrosion_mm_year"),
)
# Beds that ease no check.
_COARSE_BEDS = ("gravel", "rubble", "rock")


def notes_on_kept_values(document: dict[str, Any], values: dict[str, Any]) -> Iterator[Text]:
    """For a model's document before the row's `values` are written into it."""
    by_key = _by_key(values)
    tables = {key_steps(key)[0] for key in by_key}
    if ("site" in tables or "site" in values) and (kept := _kept_site(document, by_key)):
        yield Text("Kept from the model's [site]: {values}.").format(
            values=", ".join(f"{key} = {value}" for key, value in kept.items())
        )
    if "landing" in tables and document.get("load_cases") and "landing" not in document:
        yield Text("The row adds a landing to a model that had only load cases.")


def doubts_on_kept_values(document: dict[str, Any], values: dict[str, Any]) -> Iterator[Text]:
    """As `notes_on_kept_values`, for those that could hide a failure."""
    by_key = _by_key(values)
    if "site" in values and (borrowed := _of_another_place(document, by_key)):
        yield Text(
            "This site takes {keys} from the model's own site. Give each in the site's row."
        ).format(keys=listed(borrowed, len(borrowed)))
    if outdated := _outdated_measurements(document, by_key):
        yield Text(
            "The row changes the reef but keeps the model's {keys}. Give the new values in the "
            "row, or remove them from the model."
        ).format(keys=listed(outdated, 9))
    if _SUBGRADE not in by_key and (subgrade := _value_at(document, _SUBGRADE)):
        before = {key: _value_at(document, key) for key in ("site.seabed", "site.placement")}
        yield from subgrade_doubts(subgrade, before, by_key)


def subgrade_doubts(
    subgrade: object, before: Mapping[str, Any], after: Mapping[str, Any]
) -> Iterator[Text]:
    """For a K that was given with one seabed and placement, and is kept for harder ones."""
    old_bed, new_bed = before.get("site.seabed"), after.get("site.seabed")
    on_units = [each.get("site.placement") in ("stacked", "piled") for each in (before, after)]
    if new_bed in ("rubble", "rock") and old_bed not in (new_bed, "rock"):
        key = "site.seabed"
    elif on_units == [False, True]:
        key = "site.placement"
    else:
        return
    yield Text(
        "subgrade_kn_m2 = {subgrade} is kept, but was not given for {key} = {value}. Give "
        "subgrade_kn_m2 beside {key}."
    ).format(subgrade=subgrade, key=key, value=after[key])


def _by_key(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for column, value in values.items() for key in keys_of(column)}


def _kept_site(document: dict[str, Any], by_key: Mapping[str, Any]) -> dict[str, Any]:
    site = document.get("site")
    given = site.items() if isinstance(site, dict) else ()
    return {key: value for key, value in given if f"site.{key}" not in by_key}


def _of_another_place(document: dict[str, Any], by_key: Mapping[str, Any]) -> list[str]:
    """A row that gives nothing of its site only puts a name to the model's."""
    if not any(key in by_key for key in (_SUBGRADE, *(f"site.{each}" for each in _OF_THE_PLACE))):
        return []
    return [
        f"site.{key}"
        for key, value in _kept_site(document, by_key).items()
        if key in _OF_THE_PLACE and value not in _COARSE_BEDS
    ]


def _outdated_measurements(document: dict[str, Any], by_key: Mapping[str, Any]) -> list[str]:
    changed = [key for key, value in by_key.items() if value != _value_at(document, key)]
    touched = {measured for key in changed for measured in _measurements_touched_by(key)}
    return [
        key
        for key in _MEASURED_ON_THE_SHAPE
        if key in touched and key not in by_key and _value_at(document, key) is not None
    ]


def _measurements_touched_by(key: str) -> tuple[str, ...]:
    match key_steps(key):
        case ("sections", _, "connection"):
            return ()
        case ("materials", _, "unit_weight_kn_m3") | ("attachments", _, "weight_kn"):
            return ("reef.weight_kn",)
        case ("attachments", _, "volume_m3"):
            return _MAKERS_FIGURES
        # Bars and stirrups, one step deeper in a section, change no outline.
        case ("geometry", *_) | ("sections", _, _) | ("attachments", _, "area_m2"):
            return _MEASURED_ON_THE_SHAPE
    return ()


def _value_at(holder: Any, key: str) -> Any:
    """The document is not yet validated, so anything may stand where a table should."""
    try:
        for step in key_steps(key):
            holder = holder[step]
    except (LookupError, TypeError):
        return None
    return holder

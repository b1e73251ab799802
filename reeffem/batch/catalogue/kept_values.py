"""Notes on what a row keeps from its model file, though the row's changes may have outdated it."""

from collections.abc import Iterator
from typing import Any

from reeffem.batch.catalogue.columns import keys_of
from reeffem.batch.catalogue.dotted_keys import key_steps
from reeffem.errors import listed
from reeffem.text import Text

_MEASURED_ON_THE_SHAPE = (
    "reef.volume_m3",
    "reef.weight_kn",
    "landing.plan_area_m2",
    "hydro.area_m2",
    "spacing.cell_widths_m",
)


def notes_on_kept_values(document: dict[str, Any], values: dict[str, Any]) -> Iterator[Text]:
    """For a model's document before the row's `values` are written into it."""
    keys = [key for column in values for key in keys_of(column)]
    tables = {key_steps(key)[0] for key in keys}
    site = _table(document, "site")
    kept = [f"{key} = {value}" for key, value in site.items() if f"site.{key}" not in keys]
    if "site" in tables and kept:
        yield Text("Kept from the model's [site]: {values}.").format(values=", ".join(kept))
    if any(map(_changes_shape, keys)) and (measured := list(_kept_measurements(document, keys))):
        yield Text(
            "The row changes the shape but keeps the model's {keys}: check that they still hold."
        ).format(keys=listed(measured, 9))
    subgrade = _table(document, "landing").get("subgrade_kn_m2")
    if subgrade and values.get("site.seabed") == "rock" and "subgrade_kn_m2" not in values:
        yield Text(
            "The model's subgrade_kn_m2 = {subgrade} is kept: check that it suits rock."
        ).format(subgrade=subgrade)
    if "landing" in tables and document.get("load_cases") and "landing" not in document:
        yield Text("The row adds a landing to a model that had only load cases.")


def _changes_shape(key: str) -> bool:
    match key_steps(key):
        # Bars and stirrups, one step deeper in a section, change no outline.
        case ("geometry", *_) | ("sections", _, _):
            return True
    return False


def _kept_measurements(document: dict[str, Any], keys: list[str]) -> Iterator[str]:
    for key in _MEASURED_ON_THE_SHAPE:
        table, name = key.split(".")
        if name in _table(document, table) and key not in keys:
            yield key


def _table(document: dict[str, Any], name: str) -> dict[str, Any]:
    """The document is not yet validated, so anything may stand where a table should."""
    table = document.get(name)
    return table if isinstance(table, dict) else {}

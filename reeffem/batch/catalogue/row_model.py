"""A row's model: its file or the plain cube, with the row's values written over it."""

import pickle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from reeffem.batch.catalogue.columns import CUBE_COLUMNS, CUBE_NEEDS, keys_of
from reeffem.batch.catalogue.dotted_keys import KeySteps, key_steps
from reeffem.batch.catalogue.kept_values import doubts_on_kept_values, notes_on_kept_values
from reeffem.batch.catalogue.plain_cube import cube_document
from reeffem.batch.catalogue.unused_keys import refuse_unused_key
from reeffem.batch.task import PackedFile, Task
from reeffem.errors import InputError, listed, suggest
from reeffem.files.numerals import plain
from reeffem.model.reading import parse
from reeffem.model.schema import Model
from reeffem.text import Text

_LONGEST_NAME = 500
# The key that a row must give to define a new one, and not merely to misspell the model's.
_DEFINED_BY = {"sections": "material", "materials": "type"}
_ONLY_NAMED = Text(
    "The row names a site but has no site conditions, so life on the bed was not checked. Give "
    "them, or head the site's column 'note site'."
)


class RowModel(NamedTuple):
    """A validated model, with how the row and the file were combined. A doubt forbids a pass."""

    model: Model
    notes: list[Text]
    doubts: list[Text]


def build_model(task: Task) -> RowModel:
    """Raises InputError for a row that gives no model."""
    document = _starting_document(task)
    values, doubts = _applicable_values(document, task.values)
    task = task._replace(values=values)
    notes = list(notes_on_kept_values(document, values))
    doubts += doubts_on_kept_values(document, values)
    columns_by_key = _write_row(document, task)
    document["name"] = task.name[:_LONGEST_NAME]
    source = Path(task.model.path) if task.model else None
    model = _parse_with_mesh(document, source, task.mesh) if task.mesh else parse(document, source)
    for steps, column in columns_by_key.items():
        if column not in CUBE_COLUMNS:
            refuse_unused_key(model, steps, column)
    # A site with only its K is there for the landing, which is all that the verdict claims.
    if "site" in values and not model.site and "subgrade_kn_m2" not in values:
        doubts.append(_ONLY_NAMED)
    return RowModel(model, notes, doubts)


def _applicable_values(
    document: dict[str, Any], values: dict[str, Any]
) -> tuple[dict[str, Any], list[Text]]:
    """The values that apply, and any doubt about the rest.

    A table gives tiers and lift in every row, also in those with no stack or no site to use them.
    """
    of_the_reef = ("site.tiers", "site.lift_coefficient", "site.lift_area_m2")
    others = {column: value for column, value in values.items() if column not in of_the_reef}
    site = document.get("site")
    if site is None and not any(column.startswith("site.") for column in others):
        return others, []
    own_placement = site.get("placement") if isinstance(site, dict) else None
    placement = values.get("site.placement", own_placement)
    if placement == "stacked":
        return values, []
    unstacked = dict(values)
    tiers = unstacked.pop("site.tiers", 1)
    if own_placement == "stacked" and isinstance(site, dict):
        site.pop("tiers", None)
    if tiers in (0, 1) or placement == "piled":
        return unstacked, []
    doubt = Text(
        "site.tiers = {tiers} is not used, as the reef is not stacked. Give site.placement as "
        "stacked, or empty the cell."
    )
    return unstacked, [doubt.format(tiers=tiers)]


def _starting_document(task: Task) -> dict[str, Any]:
    if task.model:
        if given := [column for column in CUBE_COLUMNS if column in task.values]:
            problem = Text("describes a plain cube, not a `model`")
            remedy = Text("Empty the cell, or change the model with a dotted key.")
            raise InputError(problem, remedy, listed(given, 9))
        document: dict[str, Any] = pickle.loads(task.model.data)
        return document
    if missing := [column for column in CUBE_NEEDS if column not in task.values]:
        raise InputError(Text("is empty"), Text("Fill it in, or give a `model`."), listed(missing))
    return cube_document(task.values["bar"])


def _write_row(document: dict[str, Any], task: Task) -> dict[KeySteps, str]:
    """Write the row's values into the document, and return the column that set each key."""
    columns_by_key: dict[KeySteps, str] = {}
    for column, value in task.values.items():
        for key in keys_of(column):
            steps = _steps_in_model(document, key, task)
            if (other := columns_by_key.setdefault(steps, column)) != column:
                problem = Text("sets the same key as {column}").format(column=other)
                raise InputError(problem, Text("Empty one of them."), column)
            _write(document, steps, value, column)
    return columns_by_key


def _steps_in_model(document: dict[str, Any], key: str, task: Task) -> KeySteps:
    """The key's steps, with a section or material spelt as the model spells it."""
    steps = key_steps(key)
    table = str(steps[0])
    names = document.get(table) if table in _DEFINED_BY else None
    if not isinstance(names, dict):
        return steps
    _, name, *rest = steps
    if name in names:
        return steps
    alike = [each for each in names if plain(each).casefold() == str(name).casefold()]
    if len(alike) == 1:
        return (table, *alike, *rest)
    if (table, name, _DEFINED_BY[table]) not in map(key_steps, task.values):
        if table == "sections":
            problem = Text("the model has no section '{name}'")
        else:
            problem = Text("the model has no material '{name}'")
        raise InputError(problem.format(name=name), suggest(str(name), names), key)
    return steps


def _write(holder: Any, steps: KeySteps, value: object, column: str) -> None:
    step, *rest = steps
    if isinstance(step, int):
        fits = isinstance(holder, list) and step < len(holder)
    else:
        fits = isinstance(holder, dict)
    if not fits:
        remedy = Text("Add it to the model file.")
        raise InputError(Text("the model has no such item"), remedy, column)
    if not rest:
        holder[step] = list(value) if isinstance(value, list) else value
    else:
        inner = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
        _write(inner, tuple(rest), value, column)


def _parse_with_mesh(document: dict[str, Any], source: Path | None, mesh: PackedFile) -> Model:
    """CAD readers want a file, and this machine may not have the user's."""
    with TemporaryDirectory(prefix="reeffem-") as folder:
        copy = Path(folder) / Path(mesh.path.replace("\\", "/")).name
        copy.write_bytes(mesh.data)
        document["geometry"]["mesh"] = str(copy)
        try:
            return parse(document, source)
        except InputError as error:
            file = mesh.path if error.file == copy else error.file
            raise InputError(error.problem, error.remedy, error.field, file) from None

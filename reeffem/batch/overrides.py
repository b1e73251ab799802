"""A row's model: its file or the plain cube, with the row's values written over it."""

import pickle
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from reeffem.batch.columns import CUBE, CUBE_NEEDS, keys_of
from reeffem.batch.keys import steps_of
from reeffem.batch.task import Content, Task
from reeffem.errors import InputError, listed, suggest
from reeffem.files.numerals import plain
from reeffem.model.reading import parse
from reeffem.model.schema import FORMAT, Model
from reeffem.text import Text

_LONGEST_NAME = 500
_BEYOND_LOAD_CASES = ("site", "lifting", "wind", "fatigue", "hydro", "spacing")
_CORROSION_KEYS = ("site.depth_m", "site.design_life_years", "site.corrosion_mm_year")
_MEASURED = (
    "reef.volume_m3",
    "reef.weight_kn",
    "landing.plan_area_m2",
    "hydro.area_m2",
    "spacing.cell_widths_m",
)
# The key that a row must give to define a new one, and not merely to misspell the model's.
_DEFINED_BY = {"sections": "material", "materials": "type"}
_ONLY_NAMED = Text(
    "The row names a site but has no site conditions, so life on the bed was not checked."
)


def build_model(task: Task) -> tuple[Model, list[Text]]:
    """The validated model, and notes on how the row and the file were combined."""
    document = _document(task)
    notes = list(_notes(task, document)) if task.model else []
    columns: dict[tuple[str | int, ...], str] = {}
    for column, value in task.values.items():
        for key in keys_of(column):
            steps = _as_named(document, key, task)
            if (other := columns.setdefault(steps, column)) != column:
                raise InputError(f"sets the same key as {other}", "Empty one of them.", column)
            _write(document, steps, value, column)
    document["name"] = task.name[:_LONGEST_NAME]
    source = Path(task.model.path) if task.model else None
    model = _parse_with(document, source, task.mesh) if task.mesh else parse(document, source)
    for steps, column in columns.items():
        if column not in CUBE and (reason := _why_idle(model, steps)):
            raise InputError(f"has no effect, as {reason[0]}", reason[1], column)
    if "site" in task.values and not model.site:
        notes.append(_ONLY_NAMED)
    return model, notes


def _document(task: Task) -> dict[str, Any]:
    if task.model:
        if given := [column for column in CUBE if column in task.values]:
            remedy = "Empty the cell, or change the model with a dotted key."
            raise InputError("describes a plain cube, not a `model`", remedy, listed(given, 9))
        document: dict[str, Any] = pickle.loads(task.model.data)
        return document
    if missing := [column for column in CUBE_NEEDS if column not in task.values]:
        raise InputError("is empty", "Fill it in, or give a `model`.", listed(missing))
    bars = {"count": 4, "grade": "SD295"}
    return {
        "format": FORMAT,
        "materials": {"concrete": {"type": "concrete"}},
        "sections": {"frame": {"material": "concrete", "shape": "rectangle", "bars": bars}},
        "geometry": {"template": "cube", "section": "frame"},
    }


def _notes(task: Task, document: dict[str, Any]) -> Iterator[Text]:
    keys = [key for column in task.values for key in keys_of(column)]
    tables, site = {steps_of(key)[0] for key in keys}, document.get("site")
    if "site" in tables and isinstance(site, dict):
        kept = [f"{key} = {value}" for key, value in site.items() if f"site.{key}" not in keys]
        if values := ", ".join(kept):
            yield Text("Kept from the model's [site]: {values}.").format(values=values)
    if stale := listed(_measured_on_old_shape(document, keys), 9):
        yield Text(
            "The row changes the shape but keeps the model's {stale}: check that they still hold."
        ).format(stale=stale)
    landing = document.get("landing")
    subgrade = landing.get("subgrade_kn_m2") if isinstance(landing, dict) else None
    if (
        subgrade
        and task.values.get("site.seabed") == "rock"
        and "subgrade_kn_m2" not in task.values
    ):
        yield Text(
            "The model's subgrade_kn_m2 = {subgrade} is kept: check that it suits rock."
        ).format(subgrade=subgrade)
    if "landing" in tables and document.get("load_cases") and "landing" not in document:
        yield Text("The row adds a landing to a model that had only load cases.")


def _measured_on_old_shape(document: dict[str, Any], keys: list[str]) -> Iterator[str]:
    paths = list(map(steps_of, keys))
    # Bars and stirrups, one step deeper, change no outline.
    if any(each[0] == "geometry" or (each[0] == "sections" and len(each) == 3) for each in paths):
        for key in _MEASURED:
            table, name = key.split(".")
            if isinstance(own := document.get(table), dict) and name in own and key not in keys:
                yield key


def _as_named(document: dict[str, Any], key: str, task: Task) -> tuple[str | int, ...]:
    """The key's steps, with a section or material spelt as the model spells it."""
    steps = steps_of(key)
    table = str(steps[0])
    names = document.get(table) if table in _DEFINED_BY else None
    if not isinstance(names, dict) or steps[1] in names:
        return steps
    alike = [name for name in names if plain(name).casefold() == str(steps[1]).casefold()]
    if len(alike) == 1:
        return (table, alike[0], *steps[2:])
    if (*steps[:2], _DEFINED_BY[table]) not in map(steps_of, task.values):
        problem = f"the model has no {table.removesuffix('s')} '{steps[1]}'"
        raise InputError(problem, suggest(str(steps[1]), names), key)
    return steps


def _write(holder: Any, steps: tuple[str | int, ...], value: object, column: str) -> None:
    step, *rest = steps
    if isinstance(step, int):
        fits = isinstance(holder, list) and step < len(holder)
    else:
        fits = isinstance(holder, dict)
    if not fits:
        raise InputError("the model has no such item", "Add it to the model file.", column)
    if not rest:
        holder[step] = list(value) if isinstance(value, list) else value
    else:
        inner = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
        _write(inner, tuple(rest), value, column)


def _parse_with(document: dict[str, Any], source: Path | None, mesh: Content) -> Model:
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


def _why_idle(model: Model, steps: tuple[str | int, ...]) -> tuple[str, str] | None:
    """Why no check would read that key, and the remedy."""
    table = steps[0]
    if table in _DEFINED_BY and steps[1] not in _in_use(model)[str(table)]:
        return f"nothing is made of '{steps[1]}'", "Empty the cell, or name one that is used."
    if table in ("hydro", "spacing") and not model.site:
        return "the reef has no site", "Give it a site, or empty the cell."
    if model.only_load_cases and table in _BEYOND_LOAD_CASES:
        corroded = any(case.corroded for case in model.load_cases)
        if not (corroded and f"{table}.{steps[1]}" in _CORROSION_KEYS):
            return "the model runs only its load cases", "Add [landing] to it, or empty the cell."
    return None


def _in_use(model: Model) -> dict[str, set[str | None]]:
    shape = model.geometry
    sections = {shape.section, shape.post_section, shape.brace_section, shape.base_section}
    sections |= {member.section for member in shape.members}
    materials = {table.material for name, table in model.sections.items() if name in sections}
    return {"sections": sections, "materials": {shape.material, *materials}}

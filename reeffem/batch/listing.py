"""A catalogue, a folder of models or a site table, read into entries."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from reeffem.batch.cells import read_cell, unguarded
from reeffem.batch.columns import COLUMNS, CUBE, CUBE_NEEDS, Kind
from reeffem.batch.keys import read_key
from reeffem.batch.task import RESULT_COLUMNS
from reeffem.batch.unread import refuse_unread
from reeffem.errors import InputError, listed
from reeffem.files.grid import Cell
from reeffem.files.headings import Vocabulary, split
from reeffem.files.table import Row, Table
from reeffem.files.table_reader import read_table

# Stands in for the column of names where there is none, and is otherwise the user's own.
_TYPE_CODE = "型式"
_KNOWN = {name: column.aliases for name, column in COLUMNS.items()}
_KNOWN[_TYPE_CODE] = ("形式", "型番", "型名", "型式名")


class Entry(NamedTuple):
    """One row: its filled inputs by column, its cells for the result file, and its first fault."""

    values: dict[str, Any]
    cells: list[Cell]
    fault: str = ""


@dataclass(frozen=True)
class Listing:
    """Entries under `headings`, of which `inputs` are used. Paths start from `folder`."""

    path: Path
    folder: Path
    headings: list[str]
    inputs: frozenset[str]
    entries: list[Entry]
    warnings: list[str]


class _Field(NamedTuple):
    """A column that reaches the result file. The user's own has no `kind`."""

    place: int
    heading: str
    kind: Kind | None = None
    known_as: str = ""


def read_catalogue(path: Path, sheet: str | None) -> Listing:
    """The reefs of a table, or the model files of a folder."""
    if path.is_dir():
        if sheet is not None:
            raise InputError("does not apply to a folder", "Remove it.", "--sheet")
        return _read_folder(path)
    if path.suffix.lower() == ".toml":
        raise InputError("is one model", "Use `reeffem check`, or give its folder.", file=path)
    # Among a reef's dimensions, a bare depth_m need not be the water's.
    known = _KNOWN | {"site.depth_m": _KNOWN["site.depth_m"][1:]}
    table, kinds = _open(path, known, sheet, "--sheet")
    refuse_unread(table, Vocabulary(known), for_sites=False)
    given = table.columns.keys()
    if "model" not in given:
        label = "name" if _TYPE_CODE not in given else _TYPE_CODE
        if missing := [name for name in (label, *CUBE_NEEDS) if name not in given]:
            remedy = "Add them for plain cubes, or add a column `model` of model files."
            raise InputError(f"has no column {listed(missing)}", remedy, file=path)
    return _listing(table, kinds, "name", _TYPE_CODE)


def read_sites(path: Path, sheet: str | None) -> Listing:
    """The rows of a site table."""
    table, kinds = _open(path, _KNOWN, sheet, "--sites-sheet")
    refuse_unread(table, Vocabulary(_KNOWN), for_sites=True)
    for name, place in table.columns.items():
        heading = table.headings[place]
        if name in CUBE or name == "model":
            remedy = f"Move it to the catalogue, or head it 'note {heading}' to skip it."
            raise InputError(f"'{heading}' describes a reef, not a site", remedy, file=path)
        if split(heading).quantity == "velocity":
            remedy = "Head it 'current_m_s' or 'landing.velocity_m_s'."
            raise InputError(f"'{heading}' may be the current or the landing", remedy, file=path)
    if table.columns.keys() <= {"site", "name", _TYPE_CODE, *RESULT_COLUMNS}:
        remedy = "Add columns such as depth_m, wave_height_m and wave_period_s."
        raise InputError("gives no conditions", remedy, file=path)
    return _listing(table, kinds, "site", "name")


def _read_folder(folder: Path) -> Listing:
    try:
        names = [each.name for each in folder.iterdir() if each.suffix.lower() == ".toml"]
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})", file=folder) from None
    entries = [
        Entry({"model": name}, [name])
        for name in sorted(names, key=lambda name: (name.casefold(), name))
        if not name.startswith(".")
    ]
    if not entries:
        raise InputError("holds no .toml file", "Give a folder of models.", file=folder)
    return Listing(folder, folder, ["model"], frozenset({"model"}), entries, [])


def _open(
    path: Path, known: dict[str, tuple[str, ...]], sheet: str | None, option: str
) -> tuple[Table, dict[str, Kind]]:
    kinds = {name: column.kind for name, column in COLUMNS.items()}

    def name_of(heading: str) -> str | None:
        # A capital K is the subgrade's symbol, and is left to be refused for want of a unit.
        if heading != "K" and heading.lower() in RESULT_COLUMNS:
            return heading.lower()
        if found := read_key(heading):
            kinds[found[0]] = found[1]
        return found[0] if found else None

    try:
        return read_table(path, known, sheet=sheet, also_known=name_of), kinds
    except InputError as error:
        remedy = error.remedy.replace("with --sheet", f"with {option}")
        raise InputError(error.problem, remedy, error.field, path) from None


def _listing(table: Table, kinds: dict[str, Kind], label: str, stand_in: str) -> Listing:
    fields, warnings = _own_fields(table)
    for name, place in table.columns.items():
        if name == stand_in and label not in table.columns:
            fields.append(_Field(place, label, "label", name))
        elif name in (stand_in, _TYPE_CODE):
            note = "" if stand_in == _TYPE_CODE else "note "
            fields.append(_Field(place, note + table.headings[place]))
        elif name not in RESULT_COLUMNS:
            fields.append(_Field(place, name, kinds[name], name))
    fields.sort()
    headings = [field.heading for field in fields]
    inputs = frozenset(field.heading for field in fields if field.kind)
    entries = [_entry(row, fields) for row in table]
    return Listing(table.path, table.path.parent, headings, inputs, entries, warnings)


def _own_fields(table: Table) -> tuple[list[_Field], list[str]]:
    """The user's columns without those of an earlier result, and what to say about them."""
    own = [_Field(place, unguarded(table.headings[place])) for place in table.others]
    clashing = {name: place for name, place in table.columns.items() if name in RESULT_COLUMNS}
    warnings = list(table.warnings)
    if clashing.keys() <= {"k", "message"}:
        own += [_Field(place, f"note {name}") for name, place in clashing.items()]
    else:
        warnings.append(f"{table.path}: earlier results are dropped: {listed(clashing)}.")
    if unused := [each.heading or "(no heading)" for each in own]:
        warnings.append(f"{table.path}: copied, but not used in the checks: {listed(unused, 50)}.")
    return own, warnings


def _entry(row: Row, fields: list[_Field]) -> Entry:
    written = row.table.body.rows[row.index]
    values, cells, fault = {}, [], ""
    for place, heading, kind, known_as in fields:
        cell = written[place]
        try:
            if kind and (value := read_cell(row, known_as, kind)) is not None:
                values[heading] = value
                cells.append(cell if isinstance(value, list | bool) else value)
                continue
        except InputError as error:
            fault = fault or str(error)
        cells.append(unguarded(cell) if isinstance(cell, str) else cell)
    return Entry(values, cells, fault)

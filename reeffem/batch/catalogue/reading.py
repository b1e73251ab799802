"""Open a catalogue, a folder of models or a site table, and refuse one that cannot be used."""

from pathlib import Path

from reeffem.batch.catalogue.columns import (
    COLUMNS,
    CUBE_COLUMNS,
    CUBE_NEEDS,
    EXACTLY_HEADED,
    TYPE_CODE,
    CellType,
    known_headings,
)
from reeffem.batch.catalogue.dotted_keys import read_key
from reeffem.batch.catalogue.input_table import Entry, InputTable, to_input_table
from reeffem.batch.catalogue.overlooked_inputs import refuse_overlooked_inputs, suggested_inputs
from reeffem.batch.task import RESULT_COLUMNS
from reeffem.errors import InputError, listed, system_reason
from reeffem.files.headings import Vocabulary
from reeffem.files.table import Table
from reeffem.files.table_reader import read_table
from reeffem.files.units import parse_heading
from reeffem.text import Text


def read_catalogue(path: Path, sheet: str | None) -> InputTable:
    """The reefs of a table, or the model files of a folder."""
    if path.is_dir():
        if sheet is not None:
            raise InputError(Text("does not apply to a folder"), Text("Remove it."), "--sheet")
        return _read_folder(path)
    if path.suffix.lower() == ".toml":
        remedy = Text("Use `reeffem check`, or give its folder.")
        raise InputError(Text("is one model"), remedy, file=path)
    table, cell_types, suggested = _open(path, sheet, for_sites=False)
    if "model" not in table.columns:
        _require_cube_columns(table)
    return to_input_table(table, cell_types, suggested, label="name", stand_in=TYPE_CODE)


def read_sites(path: Path, sheet: str | None) -> InputTable:
    """The rows of a site table."""
    table, cell_types, suggested = _open(path, sheet, for_sites=True)
    _refuse_reef_columns(table)
    if table.columns.keys() <= {"site", "name", TYPE_CODE, *RESULT_COLUMNS}:
        remedy = Text("Add columns such as depth_m, wave_height_m and wave_period_s.")
        raise InputError(Text("gives no conditions"), remedy, file=path)
    return to_input_table(table, cell_types, suggested, label="site", stand_in="name")


def _read_folder(folder: Path) -> InputTable:
    try:
        names = [each.name for each in folder.iterdir() if each.suffix.lower() == ".toml"]
    except OSError as error:
        problem = Text("cannot be read ({reason})").format(reason=system_reason(error))
        raise InputError(problem, file=folder) from None
    entries = [
        Entry({"model": name}, [name])
        for name in sorted(names, key=lambda name: (name.casefold(), name))
        if not name.startswith(".")
    ]
    if not entries:
        raise InputError(Text("holds no .toml file"), Text("Give a folder of models."), file=folder)
    return InputTable(folder, folder, ["model"], frozenset({"model"}), entries, [])


def _open(
    path: Path, sheet: str | None, for_sites: bool
) -> tuple[Table, dict[str, CellType], dict[int, str]]:
    """The table, how to read each known column, and the inputs that the others suggest."""
    cell_types = {name: column.cell_type for name, column in COLUMNS.items()}
    known, option = known_headings(for_sites), "--sites-sheet" if for_sites else "--sheet"
    exact = Vocabulary({name: known.pop(name) for name in EXACTLY_HEADED})

    def also_known(heading: str) -> str | None:
        # A capital K is the subgrade's symbol, and is left to be refused for want of a unit.
        if heading != "K" and heading.lower() in RESULT_COLUMNS:
            return heading.lower()
        if name := exact.name(heading):
            return name
        if (found := read_key(heading)) is None:
            return None
        cell_types[found.key] = found.cell_type
        return found.key

    try:
        table = read_table(path, known, sheet=sheet, sheet_option=option, also_known=also_known)
    except InputError as error:
        raise InputError(error.problem, error.remedy, error.field, path) from None
    vocabulary = Vocabulary(known)
    refuse_overlooked_inputs(table, for_sites, vocabulary)
    return table, cell_types, suggested_inputs(table, for_sites, vocabulary)


def _require_cube_columns(table: Table) -> None:
    label = TYPE_CODE if TYPE_CODE in table.columns else "name"
    if missing := [name for name in (label, *CUBE_NEEDS) if name not in table.columns]:
        problem = Text("has no column {names}").format(names=listed(missing))
        remedy = Text("Add them for plain cubes, or add a column `model` of model files.")
        raise InputError(problem, remedy, file=table.path)


def _refuse_reef_columns(sites: Table) -> None:
    for name, position in sites.columns.items():
        heading = sites.headings[position]
        if name in CUBE_COLUMNS or name == "model":
            problem = Text("'{heading}' describes a reef, not a site").format(heading=heading)
            remedy = Text("Move it to the catalogue, or head it 'note {heading}' to skip it.")
            raise InputError(problem, remedy.format(heading=heading), file=sites.path)
        if parse_heading(heading).quantity == "velocity":
            problem = Text("'{heading}' may be the current or the landing").format(heading=heading)
            remedy = Text("Head it 'current_m_s' or 'landing.velocity_m_s'.")
            raise InputError(problem, remedy, file=sites.path)

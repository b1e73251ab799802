"""Write a test's result as a model's [hydro] table, beside what the other test left there."""

import math
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Item, Table

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.tank.result import Reduction
from reeffem.text import Language, Text, translate

# The test that gives each coefficient.
_TESTS = {"cds": "steady", "cfmax": "waves"}


def hydro_text(result: Reduction, lang: Language) -> str:
    """This test's table alone."""
    return _merged(tomlkit.document(), result, lang)


def updated_file(path: Path, result: Reduction, lang: Language) -> tuple[str, list[str]]:
    """The file's text with this test's keys set, and the tests that its table still lacks."""
    if result.setup.scale is None:
        # The model's own area in a full-size check would give almost no force, and a false pass.
        raise InputError(
            Text("needs the scale, to give the reef's area and width at full size"),
            Text("Add --scale: 25 for a 1/25 model, or 1 for a test at full size."),
            "--hydro",
        )
    if not _TESTS.keys() & result.hydro.keys():
        remedy = Text("Add records at other KC.")
        raise InputError(Text("is not written, as no curve could be fitted"), remedy, file=path)
    try:
        document = tomlkit.parse(read_text(path) if path.exists() else "")
    except TOMLKitError as error:
        raise InputError(
            Text("is not TOML ({reason})").format(reason=str(error)),
            Text("Name a model or a new file."),
            file=path,
        ) from None
    old = document.get("hydro", {})
    if not isinstance(old, Mapping):
        raise InputError(Text("is not a table"), Text("Remove it."), "hydro", path)
    _check_same_reference(old, result.hydro, path)
    lacking = [test for key, test in _TESTS.items() if key not in {*old, *result.hydro}]
    return _merged(document, result, lang), lacking


def _check_same_reference(old: Mapping[str, Any], new: Mapping[str, Any], path: Path) -> None:
    """A coefficient that stays in the file means nothing with another area or width."""
    for kept in _TESTS.keys() & old.keys() - new.keys():
        for key in ("area_m2", "width_m"):
            there = old.get(key, new[key])
            if not (isinstance(there, int | float) and math.isclose(there, new[key], rel_tol=1e-3)):
                raise InputError(
                    Text(
                        "is {old} for the {coefficient} in the file, but {new} for this test"
                    ).format(old=str(there), coefficient=kept, new=new[key]),
                    Text(
                        "Give both tests the same area, width and scale, "
                        "or remove the old {coefficient}."
                    ).format(coefficient=kept),
                    f"hydro.{key}",
                    path,
                )


def _merged(document: MutableMapping[str, Any], result: Reduction, lang: Language) -> str:
    if "hydro" not in document:
        document["hydro"] = tomlkit.table()
    table, scale = document["hydro"], result.setup.scale
    source = Text("from SYNTHETIC records") if result.synthetic else Text("tank test")
    size = (
        Text("full size, from a 1/{scale:g} model").format(scale=scale)
        if scale
        else Text("MODEL SIZE: give --scale for a reef")
    )
    for key, value in result.hydro.items():
        item = _item(value)
        # An inline table cannot hold comments.
        if isinstance(table, Table):
            item.comment(translate(size if key.endswith(("_m", "_m2")) else source, lang))
        table[key] = item
    return tomlkit.dumps(document)


def _item(value: Any) -> Item:
    if isinstance(value, dict):
        return tomlkit.value("{ " + ", ".join(f"{k} = {v!r}" for k, v in value.items()) + " }")
    return tomlkit.value(repr(value))

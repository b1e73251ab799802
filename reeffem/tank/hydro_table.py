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

_TESTS = {"cds": "steady", "cfmax": "waves"}


def hydro_text(result: Reduction) -> str:
    """This test's table alone."""
    return _merged(tomlkit.document(), result)


def updated_file(path: Path, result: Reduction) -> tuple[str, list[str]]:
    """The file's text with this test's keys set, and the tests that its table still lacks."""
    if result.setup.scale is None:
        # The model's own area in a full-size check would give almost no force, and a false pass.
        raise InputError(
            "needs the scale, to give the reef's area and width at full size",
            "Add --scale: 25 for a 1/25 model, or 1 for a test at full size.",
            "--hydro",
        )
    if not _TESTS.keys() & result.hydro.keys():
        remedy = "Add records at other KC."
        raise InputError("is not written, as no curve could be fitted", remedy, file=path)
    try:
        document = tomlkit.parse(read_text(path) if path.exists() else "")
    except TOMLKitError as error:
        raise InputError(
            f"is not TOML ({error})", "Name a model or a new file.", file=path
        ) from None
    old = document.get("hydro", {})
    if not isinstance(old, Mapping):
        raise InputError("is not a table", "Remove it.", "hydro", path)
    _check_same_reference(old, result.hydro, path)
    lacking = [test for key, test in _TESTS.items() if key not in {*old, *result.hydro}]
    return _merged(document, result), lacking


def _check_same_reference(old: Mapping[str, Any], new: Mapping[str, Any], path: Path) -> None:
    """A coefficient that stays in the file means nothing with another area or width."""
    for kept in _TESTS.keys() & old.keys() - new.keys():
        for key in ("area_m2", "width_m"):
            there = old.get(key, new[key])
            if not (isinstance(there, int | float) and math.isclose(there, new[key], rel_tol=1e-3)):
                raise InputError(
                    f"is {there} for the {kept} in the file, but {new[key]} for this test",
                    f"Give both tests the same area, width and scale, or remove the old {kept}.",
                    f"hydro.{key}",
                    path,
                )


def _merged(document: MutableMapping[str, Any], result: Reduction) -> str:
    if "hydro" not in document:
        document["hydro"] = tomlkit.table()
    table, scale = document["hydro"], result.setup.scale
    source = "from SYNTHETIC records" if result.synthetic else "tank test"
    size = (
        f"full size, from a 1/{scale:g} model" if scale else "MODEL SIZE: give --scale for a reef"
    )
    for key, value in result.hydro.items():
        item = _item(value)
        # An inline table cannot hold comments.
        if isinstance(table, Table):
            item.comment(size if key.endswith(("_m", "_m2")) else source)
        table[key] = item
    return tomlkit.dumps(document)


def _item(value: Any) -> Item:
    if isinstance(value, dict):
        return tomlkit.value("{ " + ", ".join(f"{k} = {v!r}" for k, v in value.items()) + " }")
    return tomlkit.value(repr(value))

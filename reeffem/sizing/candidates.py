"""Turn a section's lists in `[sizing]` into whole section tables."""

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, TypeAlias

from reeffem.errors import InputError
from reeffem.model.schema.sections import SectionTable
from reeffem.model.schema.sizing import BarsCandidate, CandidatesTable, StirrupsCandidate
from reeffem.sections.bars import bar_grade, bar_size
from reeffem.sections.designation import steel_shape
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.text import Text

# A table of the model file, as a plain dictionary.
Keys: TypeAlias = dict[str, Any]

MAX_CANDIDATES = 20_000

_SIZE_KEYS = {"rectangle": ("side_mm", "width_mm", "depth_mm"), "circle": ("diameter_mm",)}


def listed_candidates(lists: CandidatesTable, table: SectionTable, present: Section) -> list[Keys]:
    """Every combination. A misspelt candidate is an error, whether or not it would be needed."""
    _require_suitable(lists, table, present)
    sizes = {
        key: values
        for key in ("side_mm", "width_mm", "depth_mm", "diameter_mm")
        if (values := getattr(lists, key))
    }
    count = math.prod(map(len, filter(None, (*sizes.values(), lists.bars, lists.stirrups))))
    if count > MAX_CANDIDATES:
        raise InputError(
            Text("{count:,} combinations are over the limit of {limit:,}").format(
                count=count, limit=MAX_CANDIDATES
            ),
            Text("Shorten the lists."),
        )
    keys = table.model_dump(exclude_unset=True, exclude_none=True)
    if lists.shape:
        for index, shape in enumerate(lists.shape):
            _check_spelling(steel_shape, shape, f"shape[{index}]")
        return [with_shape(keys, present, shape) for shape in lists.shape]
    bars = [_bars(keys, each, f"bars[{index}]") for index, each in enumerate(lists.bars or ())]
    stirrups = [
        _stirrups(keys, each, f"stirrups[{index}]")
        for index, each in enumerate(lists.stirrups or ())
    ]
    return [
        _combined(with_sizes(keys, dict(zip(sizes, values, strict=True))), bar_keys, stirrup_keys)
        for values, bar_keys, stirrup_keys in product(
            product(*sizes.values()), bars or [{}], stirrups or [{}]
        )
    ]


def with_shape(keys: Keys, present: Section, designation: str) -> Keys:
    """The section in another steel shape. Radii and properties belong to the old one."""
    shape = steel_shape(designation)
    if shape.label == present.shape.label:
        return keys
    sealed = {"sealed": keys["sealed"]} if "sealed" in keys and shape.void_area else {}
    fixed = {"connection": keys["connection"]} if "connection" in keys and shape.kind == "L" else {}
    return {"material": keys["material"], "shape": designation, **sealed, **fixed}


def with_sizes(keys: Keys, sizes: dict[str, float]) -> Keys:
    """The section at another size. Bars placed one by one keep their cover."""
    if side := sizes.get("side_mm"):
        sizes = {"width_mm": side, "depth_mm": side}
    resized = keys | sizes
    if "positions" in keys.get("bars", {}) and resized != keys:
        resized["bars"] = keys["bars"] | {"positions": tuple(_moved_bars(keys, resized))}
    return resized


def _moved_bars(old: Keys, new: Keys) -> Iterator[Keys]:
    def stretch(reach: float, size: str) -> float:
        growth: float = (new[size] - old[size]) / 2
        # Never through the centre: bars squeezed together are found not to fit.
        return max(1 + growth / reach, 0) if reach else 1

    bars = old["bars"]["positions"]
    if old["shape"] == "circle":
        y = z = stretch(max(math.hypot(bar["y_mm"], bar["z_mm"]) for bar in bars), "diameter_mm")
    else:
        y = stretch(max(abs(bar["y_mm"]) for bar in bars), "width_mm")
        z = stretch(max(abs(bar["z_mm"]) for bar in bars), "depth_mm")
    for bar in bars:
        yield bar | {"y_mm": _inwards(bar["y_mm"] * y), "z_mm": _inwards(bar["z_mm"] * z)}


def _inwards(place: float) -> float:
    """To 0.1 mm, so that rounding takes no cover away."""
    return math.trunc(round(place * 10, 6)) / 10


def _combined(keys: Keys, bars: Keys, stirrups: Keys) -> Keys:
    """The section with those changes. An `allowable_mpa` holds only for its own grade."""
    whole = dict(keys)
    for name, given in (("stirrups", stirrups), ("bars", bars)):
        if not given:
            continue
        present = keys.get(name, {})
        merged = present | given
        if merged.get("grade") != present.get("grade"):
            merged.pop("allowable_mpa", None)
        if name == "bars":
            if "positions" in given:
                merged = _without(merged, "count", "cover_mm")
            elif "count" in given:
                merged = _without(merged, "positions")
        whole[name] = merged
    takes_bar_grade = whole.get("stirrups") and "grade" not in whole["stirrups"]
    if takes_bar_grade and whole["bars"]["grade"] != keys["bars"]["grade"]:
        whole["stirrups"] = _without(whole["stirrups"], "allowable_mpa")
    return whole


def _without(keys: Keys, *names: str) -> Keys:
    return {key: value for key, value in keys.items() if key not in names}


def _bars(keys: Keys, candidate: BarsCandidate, field: str) -> Keys:
    given, present = _given(candidate, field), keys["bars"]
    if "positions" in given:
        for key in ("count", "cover_mm"):
            if key in given:
                problem = Text("does not apply to bars with `positions`")
                raise InputError(problem, Text("Remove it."), f"{field}.{key}")
        for index, bar in enumerate(given["positions"]):
            place = f"{field}.positions[{index}]"
            if "area_mm2" not in bar:
                _require(present | given | bar, ("size",), place)
                _check_spelling(bar_size, bar.get("size"), f"{place}.size")
    elif "positions" in present and given.keys() - {"grade"}:
        _require(_without(present, "size") | given, ("count", "size", "cover_mm"), field)
    count = given.get("count", 4)
    if keys["shape"] == "rectangle" and (count < 4 or count % 2):
        problem = Text("a rectangle cannot take a count of {count}").format(count=count)
        raise InputError(problem, Text("Use an even count of 4 or more."), f"{field}.count")
    return given


def _stirrups(keys: Keys, candidate: StirrupsCandidate, field: str) -> Keys:
    given = _given(candidate, field)
    if given:
        _require(keys.get("stirrups", {}) | given, ("size", "spacing_mm"), field)
    return given


def _given(candidate: BarsCandidate | StirrupsCandidate, field: str) -> Keys:
    _check_spelling(bar_size, candidate.size, f"{field}.size")
    _check_spelling(bar_grade, candidate.grade, f"{field}.grade")
    return candidate.model_dump(exclude_none=True)


def _require(keys: Keys, needed: tuple[str, ...], field: str) -> None:
    for key in needed:
        if key not in keys:
            raise InputError(
                Text("is missing"), Text("Add it: the section has none to use."), f"{field}.{key}"
            )


def _check_spelling(read: Callable[[str], object], text: str | None, field: str) -> None:
    try:
        if text is not None:
            read(text)
    except InputError as error:
        raise InputError(error.problem, error.remedy, field) from None


def _require_suitable(lists: CandidatesTable, table: SectionTable, present: Section) -> None:
    usable = list(_SIZE_KEYS.get(table.shape, ()))
    usable += ["bars", "stirrups"] if table.bars else []
    usable += [] if isinstance(present.material, Concrete) else ["shape"]
    for key in sorted(lists.model_fields_set.difference(usable)):
        if not lists.given(key):
            continue
        if key in ("bars", "stirrups") and present.poured:
            remedy = Text("Give the section itself some `bars` first.")
        elif usable:
            remedy = Text("List only: {keys}.").format(keys=", ".join(usable))
        else:
            remedy = Text("Leave the section out.")
        problem = Text("does not apply to this section ({shape})").format(shape=present.shape.label)
        raise InputError(problem, remedy, key)

"""The design conditions: what the user gave, and every default with its standing."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from reeffem.checks.stability import friction
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.model.schema.handling import AttitudeTable, LandingTable, WindTable
from reeffem.model.schema.site import SiteTable
from reeffem.reef.resolve import resolve_materials, resolve_sections
from reeffem.result import Result
from reeffem.sections.materials import Concrete, Steel
from reeffem.sections.section import Section
from reeffem.standard.standing import D, R, S, Standing, T
from reeffem.text import Text

Filled: TypeAlias = dict[str, tuple[object, Standing]]

_BULK = ("nodes_m", "members", "supports", "node_loads", "member_loads", "positions")
_COMPUTED = Text("from the geometry")


@dataclass(frozen=True)
class Condition:
    """One key of the model file. `standing` is None where the user gave the value."""

    key: str
    value: object
    standing: Standing | None


def conditions(result: Result) -> list[Condition]:
    """In the order of the model file, leaving out tables that no check used."""
    model, ran = result.model, {case.situation for case in result.cases}
    rows = list(_rows("", model, {}, only=("edition",)))
    for name, material in resolve_materials(model).items():
        table, filled = model.materials[name], _material(material)
        if not result.cases:
            filled = {key: filled[key] for key in filled if key.startswith("unit_weight")}
        rows += _rows(f"materials.{name}", table, filled, only=(*table.model_fields_set, *filled))
    for name, section in resolve_sections(model).items():
        rows += _rows(f"sections.{name}", model.sections[name], _section(section))
    rows += _rows("geometry", model.geometry, {"buckling_factor": (1, D)} if result.cases else {})
    rows += _rows("reef", model.reef, {})
    for index, each in enumerate(model.attachments):
        rows += _rows(f"attachments[{index}]", each, {"drag_coefficient": (_COMPUTED, S)})
    if "landing" in ran:
        computed: Filled = {"drag_coefficient": (_COMPUTED, S), "plan_area_m2": (_COMPUTED, D)}
        rows += _rows("landing", model.landing or LandingTable(), computed)
    if model.lifting and "lifting" in ran:
        rows += _rows("lifting", model.lifting, {"fck_mpa": (Text("full strength"), D)})
    if "wind" in ran:
        rows += _rows("wind", model.wind or WindTable(), {})
    rows += _at_sea(result)
    for index, case in enumerate(model.load_cases):
        rows += _rows(f"load_cases[{index}]", case, {})
    if result.cases:
        types = {table.type for table in model.materials.values()}
        used = tuple(
            key
            for key in vars(model.factors)
            if ("steel" if "steel" in key else "concrete") in types
        )
        rows += _rows(
            "factors", model.factors, {"steel_service": (model.steel_service_factor, S)}, used
        )
    return rows + list(_rows("constants", model.constants, {}))


def _at_sea(result: Result) -> Iterator[Condition]:
    model, rust = result.model, result.corrosion
    rates = tuple(dict.fromkeys(loss.rate_mm_year for loss in rust.sections)) if rust else ()
    filled: Filled = {"corrosion_mm_year": (rates, T)} if rates else {}
    if not (model.site and result.stability):
        only = (
            ("depth_m", "design_life_years", "corrosion_mm_year")
            if model.site
            else ("design_life_years", "corrosion_mm_year")
        )
        yield from (
            _rows("site", model.site or SiteTable(depth_m=1), filled, only=only) if rust else ()
        )
        return
    filled |= {
        "friction": (friction(model.site), T),
        "current_height_m": (Text("the surface"), S),
    }
    if model.site.offshore_wave_height_m:
        filled["approach_slope"] = (Text("as slope_deg"), D)
    yield from _rows("site", model.site, filled)
    for key in ("hydro", "spacing", "fatigue"):
        if table := getattr(model, key):
            lifts = key == "hydro" and table.lift_coefficient
            yield from _rows(key, table, {"lift_area_m2": (_COMPUTED, D)} if lifts else {})


def _rows(
    place: str, table: Table | Model, filled: Filled, only: tuple[str, ...] | None = None
) -> Iterator[Condition]:
    """A table's given keys, its marked defaults, and the `filled` values that were worked out."""
    fields = type(table).model_fields
    for key in dict.fromkeys([*fields, *(key.split(".")[0] for key in filled)]):
        if key in _BULK or (only is not None and key not in only):
            continue
        path, value = f"{place}.{key}".lstrip("."), getattr(table, key, None)
        marks = (
            [mark for mark in fields[key].metadata if isinstance(mark, Standing)]
            if key in fields
            else []
        )
        if isinstance(value, Table):
            inner = {
                name.split(".")[1]: row
                for name, row in filled.items()
                if name.startswith(f"{key}.")
            }
            yield from _rows(path, value, inner)
        elif key == "sea_states" and value:
            for index, state in enumerate(value):
                yield from _rows(f"{path}[{index}]", state, {})
        elif table.given(key):
            yield Condition(path, _plain(value), None)
        elif marks or key in filled:
            yield (
                Condition(path, _plain(value), marks[0]) if marks else Condition(path, *filled[key])
            )


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return tuple(each.name if isinstance(each, AttitudeTable) else each for each in value)
    return value


def _material(material: Concrete | Steel) -> Filled:
    concrete = isinstance(material, Concrete)
    filled: Filled = {
        "unit_weight_kn_m3": (material.unit_weight_kn_m3, T),
        "e_mpa": (
            material.e_mpa,
            R if isinstance(material, Concrete) and material.fck_mpa < 21 else T,
        ),
        "g_mpa": (material.g_mpa, D if concrete else T),
    }
    if isinstance(material, Concrete):
        filled |= {"modular_ratio": (material.modular_ratio, T), "casting": ("site", D)}
        return filled | {
            f"allowable_{key}": (value, T) for key, value in vars(material.table).items()
        }
    table, by_class = material.table, R if material.grade.startswith("STK") else T
    return filled | {
        "allowable_normal_mpa": (table.normal_mpa, by_class),
        "allowable_shear_mpa": (table.shear_mpa, by_class),
        "yield_mpa": (table.yield_mpa, by_class),
        "column_curve": (table.column, by_class),
        "lateral_curve": (table.lateral, R),
        "local_limits": (table.local, R),
    }


def _section(section: Section) -> Filled:
    shape = section.shape
    filled: Filled = {"sealed": (False, D)} if shape.void_area else {}
    if shape.kind in ("H", "C", "L", "BOX"):
        filled["root_radius_mm"] = (shape.radii[0], R)
    if shape.kind in ("C", "L"):
        filled["toe_radius_mm"] = (shape.radii[1], R)
    if shape.kind == "general" and shape.sizes:
        filled |= {
            "shear_area_mm2": (shape.shear_areas[0], D),
            "zt_mm3": (shape.torsion_modulus, D),
        }
    if section.bars:
        filled["bars.allowable_mpa"] = (section.bars.allowable_mpa, T)
    if section.bars and section.bars.stirrups:
        filled["stirrups.allowable_mpa"] = (section.bars.stirrups.allowable_mpa, D)
    return filled

"""The design conditions: what the user gave, and every default with its standing."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from reeffem.checks.stability import friction
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.model.schema.handling import AttitudeTable, LandingTable, WindTable
from reeffem.model.schema.site import SiteTable
from reeffem.reef.resolve import resolve_materials, resolve_sections
from reeffem.result import Result
from reeffem.sea.water import approach_slope
from reeffem.sections.materials import Concrete, Steel
from reeffem.sections.section import Section
from reeffem.standard.standing import D, R, S, Standing, T
from reeffem.text import Text

# Defaults that are worked out from other values, by key: the value and its standing.
Derived: TypeAlias = dict[str, tuple[object, Standing]]

_TOO_LONG_TO_LIST = ("nodes_m", "members", "supports", "node_loads", "member_loads", "positions")
_CORROSION_KEYS = ("design_life_years", "corrosion_mm_year")
_LEAST_TABULATED_FCK_MPA = 21
_COMPUTED = Text("from the geometry")


@dataclass(frozen=True)
class Condition:
    """One key of the model file. `standing` is None where the user gave the value."""

    key: str
    value: object
    standing: Standing | None


def conditions(result: Result) -> list[Condition]:
    """In the order of the model file, leaving out tables that no check used."""
    model, situations = result.model, {case.situation for case in result.cases}
    # Wind only tips the reef as a whole. Strengths and factors matter where members are stressed.
    stressed = bool(situations - {"wind"})
    return [
        *_rows("", model, only=("edition",)),
        *_materials(model, stressed),
        *_structure(model, stressed),
        *_handling(model, situations),
        *_at_sea(result, stressed),
        *_rows_of_each("load_cases", model.load_cases),
        *(_factors(model) if stressed else ()),
        *(_rows("checks", model.checks) if stressed else ()),
        *_rows("constants", model.constants),
    ]


def _materials(model: Model, stressed: bool) -> Iterator[Condition]:
    for name, material in resolve_materials(model).items():
        table = model.materials[name]
        derived: Derived = {"unit_weight_kn_m3": (material.unit_weight_kn_m3, T)}
        if stressed:
            derived |= _concrete(material) if isinstance(material, Concrete) else _steel(material)
        yield from _rows(f"materials.{name}", table, derived, (*table.model_fields_set, *derived))


def _structure(model: Model, stressed: bool) -> Iterator[Condition]:
    for name, section in resolve_sections(model).items():
        yield from _rows(f"sections.{name}", model.sections[name], _section(section))
    yield from _rows("geometry", model.geometry, {"buckling_factor": (1, D)} if stressed else {})
    yield from _rows("reef", model.reef)
    yield from _rows_of_each("attachments", model.attachments, {"drag_coefficient": (_COMPUTED, S)})


def _handling(model: Model, situations: Collection[str]) -> Iterator[Condition]:
    if "landing" in situations:
        derived: Derived = {"drag_coefficient": (_COMPUTED, S), "plan_area_m2": (_COMPUTED, D)}
        yield from _rows("landing", model.landing or LandingTable(), derived)
    if model.lifting and "lifting" in situations:
        yield from _rows("lifting", model.lifting, {"fck_mpa": (Text("full strength"), D)})
    if "wind" in situations:
        yield from _rows("wind", model.wind or WindTable())


def _at_sea(result: Result, stressed: bool) -> Iterator[Condition]:
    model, corrosion = result.model, result.corrosion
    losses = corrosion.sections if corrosion else ()
    rates = tuple(dict.fromkeys(loss.rate_mm_year for loss in losses))
    derived: Derived = {"corrosion_mm_year": (rates, T)} if rates else {}
    if model.site and result.stability:
        derived |= _site(model.site) | (_site_of_a_frame(model, model.site) if stressed else {})
        yield from _rows("site", model.site, derived)
        yield from _flow_tables(model)
    elif corrosion and model.site:
        yield from _rows("site", model.site, derived, ("depth_m", *_CORROSION_KEYS))
    elif corrosion:
        # The depth only completes the table whose defaults apply, and is not shown.
        yield from _rows("site", SiteTable(depth_m=1), derived, _CORROSION_KEYS)


def _flow_tables(model: Model) -> Iterator[Condition]:
    if model.hydro:
        lifts = model.hydro.lift_coefficient
        yield from _rows("hydro", model.hydro, {"lift_area_m2": (_COMPUTED, D)} if lifts else {})
    if model.spacing:
        yield from _rows("spacing", model.spacing)
    if model.fatigue:
        yield from _rows("fatigue", model.fatigue)


def _factors(model: Model) -> Iterator[Condition]:
    types = {table.type for table in model.materials.values()}
    used = [
        key for key in vars(model.factors) if ("steel" if "steel" in key else "concrete") in types
    ]
    return _rows("factors", model.factors, {"steel_service": (model.steel_service_factor, S)}, used)


def _rows(
    place: str, table: Table, derived: Derived | None = None, only: Collection[str] | None = None
) -> Iterator[Condition]:
    """A table's given keys, the defaults that its schema marks, and the `derived` ones."""
    derived, fields = derived or {}, type(table).model_fields
    for key in dict.fromkeys([*fields, *(key.split(".")[0] for key in derived)]):
        if key in _TOO_LONG_TO_LIST or (only is not None and key not in only):
            continue
        path, value = f"{place}.{key}".lstrip("."), getattr(table, key, None)
        if isinstance(value, Table):
            yield from _rows(path, value, _within(key, derived))
        elif key == "sea_states" and value:
            yield from _rows_of_each(path, value)
        elif table.given(key):
            yield Condition(path, _plain(value), None)
        elif key in fields and (standing := table.standing(key)):
            yield Condition(path, _plain(value), standing)
        elif key in derived:
            yield Condition(path, *derived[key])


def _rows_of_each(
    place: str, tables: Iterable[Table], derived: Derived | None = None
) -> Iterator[Condition]:
    for index, table in enumerate(tables):
        yield from _rows(f"{place}[{index}]", table, derived)


def _within(key: str, derived: Derived) -> Derived:
    prefix = f"{key}."
    return {
        name.removeprefix(prefix): row for name, row in derived.items() if name.startswith(prefix)
    }


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return tuple(each.name if isinstance(each, AttitudeTable) else each for each in value)
    return value


def _site(site: SiteTable) -> Derived:
    derived: Derived = {
        "friction": (friction(site), T),
        "current_height_m": (Text("the surface"), S),
    }
    if site.offshore_wave_height_m:
        derived["approach_slope"] = (approach_slope(site), D)
    return derived


def _site_of_a_frame(model: Model, site: SiteTable) -> Derived:
    derived: Derived = {} if site.placement == "piled" else {"tiers": (1, D)}
    if site.lift_coefficient:
        derived["lift_area_m2"] = (_COMPUTED, D)
    elif not (model.hydro and model.hydro.given("lift_coefficient")):
        derived["lift_coefficient"] = (0, D)
    return derived


def _concrete(concrete: Concrete) -> Derived:
    return {
        "e_mpa": (concrete.e_mpa, R if concrete.fck_mpa < _LEAST_TABULATED_FCK_MPA else T),
        "g_mpa": (concrete.g_mpa, D),
        "modular_ratio": (concrete.modular_ratio, T),
        "casting": ("site", D),
        **{f"allowable_{key}": (value, T) for key, value in vars(concrete.table).items()},
    }


def _steel(steel: Steel) -> Derived:
    table, by_class = steel.table, R if steel.grade.startswith("STK") else T
    return {
        "e_mpa": (steel.e_mpa, T),
        "g_mpa": (steel.g_mpa, T),
        "allowable_normal_mpa": (table.normal_mpa, by_class),
        "allowable_shear_mpa": (table.shear_mpa, by_class),
        "yield_mpa": (table.yield_mpa, by_class),
        "column_curve": (table.column, by_class),
        "lateral_curve": (table.lateral, R),
        "local_limits": (table.local, R),
    }


def _section(section: Section) -> Derived:
    shape = section.shape
    derived: Derived = {"sealed": (False, D)} if shape.void_area else {}
    if shape.kind in ("H", "C", "L", "BOX"):
        derived["root_radius_mm"] = (shape.radii[0], R)
    if shape.kind in ("C", "L"):
        derived["toe_radius_mm"] = (shape.radii[1], R)
    if shape.kind == "L":
        derived["connection"] = ("one_leg", D)
    if shape.kind == "general" and shape.sizes:
        derived |= {
            "shear_area_mm2": (shape.shear_areas[0], D),
            "zt_mm3": (shape.torsion_modulus, D),
        }
    if section.bars:
        derived["bars.allowable_mpa"] = (section.bars.allowable_mpa, T)
    if section.bars and section.bars.stirrups:
        derived["stirrups.allowable_mpa"] = (section.bars.stirrups.allowable_mpa, D)
    return derived

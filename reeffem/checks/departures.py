"""Inputs that are less severe than the standard's range or table, or than our own default."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from reeffem.checks.stability import table_friction
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.model.schema.handling import LandingTable
from reeffem.model.schema.sections import MaterialTable
from reeffem.reef.corrosion import least_table_rate
from reeffem.reef.exposure import area_and_drag, widest_area
from reeffem.reef.footing import Footing
from reeffem.reef.quantities import Quantities
from reeffem.reef.reef import Reef
from reeffem.reef.resolve import resolve_material
from reeffem.result import Departure
from reeffem.sections.bars import bar_grade
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.standard.drag import drag_range
from reeffem.standard.standing import D, R, S, Standing, T
from reeffem.text import Text

LEAST_SUBGRADE_KN_M2 = 30_000
# Past these, a figure is a slip and no longer an engineer's choice.
LEAST_SAFETY_FACTOR = 1.0
GREATEST_STRESS_FACTOR = 3.0

_SAME = 1e-9
_STEEL_KN_M3 = 77.0
_DENSER = 1.05
# A sweep stands for the edges if its azimuths are this close.
_FINE_SWEEP_DEG = 15
_NAMING_KEYS = {"type", "fck_mpa", "grade"}


def departures(model: Model, materials: Iterable[str]) -> Iterator[Departure]:
    """Those that every kind of reef can have, in the materials that it uses."""
    for name in dict.fromkeys(materials):
        yield from _of_material(name, model.materials[name])
    for key, field in type(model.constants).model_fields.items():
        standing = model.constants.standing(key) or D
        yield from _unlike(
            f"constants.{key}", getattr(model.constants, key), field.default, standing
        )
    if site := model.site:
        yield from _under_defaults("site", site, "safety_factor")
        yield from _over("site.friction", site.friction, table_friction(site), T)


def frame_departures(
    reef: Reef, quantities: Quantities, footing: Footing | None
) -> Iterator[Departure]:
    """All those of a reef of members. `footing` is wanted where there is a site."""
    model = reef.model
    yield from departures(model, (section.material.name for section in reef.sections))
    for section in reef.sections:
        yield from _of_bars(model, section)
    least_factor = min(member.buckling_factor for member in reef.skeleton.members)
    yield from _under("geometry.members.buckling_factor", least_factor, 1, D)
    for index, each in enumerate(reef.attachments):
        place, least_drag = f"attachments[{index}]", drag_range(each.body)[0]
        yield from _under_defaults(place, each.table, "added_mass_coefficient")
        yield from _under(f"{place}.drag_coefficient", each.table.drag_coefficient, least_drag, S)
    yield from _of_landing(reef)
    if model.lifting:
        yield from _under_defaults("lifting", model.lifting, "dynamic_factor", "two_slings")
    if model.wind:
        yield from _under_defaults("wind", model.wind, "speed_m_s", "safety_factor")
    if model.site and footing and reef.has_steel:
        yield from _under_defaults("site", model.site, "design_life_years")
        table_rate = least_table_rate(reef, footing)
        yield from _under("site.corrosion_mm_year", model.site.corrosion_mm_year, table_rate, T)
    if model.site:
        yield from _of_buoyancy_and_area(reef, quantities)
    yield from _of_factors(model)


def excessive(found: Sequence[Departure]) -> Iterator[Text]:
    """Departures so great that no pass may rest on them."""
    for each in found:
        value, standard = each.value, each.standard
        if not (isinstance(value, int | float) and isinstance(standard, int | float)):
            continue
        if each.key.endswith("safety_factor") and value < LEAST_SAFETY_FACTOR:
            yield Text(
                "{key} = {value:g} asks for less than bare equilibrium. Give 1 or more."
            ).format(key=each.key, value=value)
        if _over_the_table(each.key, value, standard) > GREATEST_STRESS_FACTOR:
            yield Text(
                "{key} = {value:g} is over {most:g} times the table's stress. Check it and "
                "its unit."
            ).format(key=each.key, value=value, most=GREATEST_STRESS_FACTOR)


def _over_the_table(key: str, value: float, standard: float) -> float:
    """How many times the table's stress that input allows. 0 for one that is not about stress."""
    if key.startswith("factors."):
        return value
    return value / standard if key.rpartition(".")[2].startswith("allowable_") else 0.0


def _of_material(name: str, given: MaterialTable) -> Iterator[Departure]:
    if given.model_fields_set <= {*_NAMING_KEYS, "casting"}:
        return
    plain = MaterialTable(**given.model_dump(include=_NAMING_KEYS, exclude_none=True))
    table, place = resolve_material(name, plain), f"materials.{name}"
    # A lighter material eases the landing, and a heavier one stability.
    yield from _unlike(
        f"{place}.unit_weight_kn_m3", given.unit_weight_kn_m3, table.unit_weight_kn_m3, T
    )
    yield from _over(f"{place}.e_mpa", given.e_mpa, table.e_mpa, T)
    if isinstance(table, Concrete):
        yield from _unlike(f"{place}.modular_ratio", given.modular_ratio, plain.modular_ratio, T)
        allowables = vars(table.table)
    else:
        steel = table.table
        allowables = {"normal_mpa": steel.normal_mpa, "shear_mpa": steel.shear_mpa}
        yield from _unlike(f"{place}.column_curve", given.column_curve, steel.column, T)
        yield from _unlike(f"{place}.lateral_curve", given.lateral_curve, steel.lateral, R)
        yield from _unlike(f"{place}.local_limits", given.local_limits, steel.local, R)
    for key, allowable in allowables.items():
        yield from _over(
            f"{place}.allowable_{key}", getattr(given, f"allowable_{key}"), allowable, T
        )


def _of_bars(model: Model, section: Section) -> Iterator[Departure]:
    given, place = model.sections[section.name], f"sections.{section.name}"
    if given.bars and section.bars:
        allowable = bar_grade(section.bars.grade)[1]
        yield from _over(f"{place}.bars.allowable_mpa", given.bars.allowable_mpa, allowable, T)
    if given.stirrups and section.bars and section.bars.stirrups:
        allowable = bar_grade(section.bars.stirrups.grade)[1]
        yield from _over(
            f"{place}.stirrups.allowable_mpa", given.stirrups.allowable_mpa, allowable, T
        )


def _of_landing(reef: Reef) -> Iterator[Departure]:
    if (table := reef.model.landing) is None:
        return
    yield from _under("landing.subgrade_kn_m2", table.subgrade_kn_m2, LEAST_SUBGRADE_KN_M2, S)
    yield from _under_defaults("landing", table, "added_mass_coefficient")
    yield from _over("landing.drag_coefficient", table.drag_coefficient, drag_range("prism")[1], S)
    if table.plan_area_m2:
        yield from _over("landing.plan_area_m2", table.plan_area_m2, widest_area(reef), D)
    # The crew sets the speed, so only one that looks like a slip is listed.
    if table.velocity_m_s < (usual := LandingTable().velocity_m_s) / 2:
        yield Departure("landing.velocity_m_s", table.velocity_m_s, usual, S)
    kinds = {each.kind for each in table.attitudes}
    for sweep in (each for each in table.attitudes if each.kind == "sweep"):
        reaches_edges = sweep.max_tilt_deg >= 45 and sweep.azimuth_step_deg <= _FINE_SWEEP_DEG
        kinds |= {"face", "edge"} if reaches_edges else {"face"}
    if not kinds >= {"face", "edge"}:
        names = tuple(each.name for each in table.attitudes)
        yield Departure("landing.attitudes", names, ("face", "edge"), S)


def _of_buoyancy_and_area(reef: Reef, quantities: Quantities) -> Iterator[Departure]:
    """Too little volume for a weight, or too little area for the frame, steadies the reef."""
    model = reef.model
    if quantities.weight_scale > _DENSER * quantities.volume_scale:
        carried = sum(each.volume for each in reef.attachments)
        members = (quantities.volume - carried) * quantities.weight_scale / quantities.volume_scale
        yield Departure("reef.volume_m3", quantities.volume, round(members + carried, 3), D)
    for index, each in enumerate(model.attachments):
        if each.weight_kn > _DENSER * _STEEL_KN_M3 * each.volume_m3:
            of_steel = float(f"{each.weight_kn / _STEEL_KN_M3:.3g}")
            yield Departure(f"attachments[{index}].volume_m3", each.volume_m3, of_steel, D)
    if model.hydro:
        shown = float(area_and_drag(reef, np.eye(3)[:2])[0].min())
        if model.hydro.area_m2 < shown / 2:
            yield Departure("hydro.area_m2", model.hydro.area_m2, float(f"{shown:.3g}"), D)


def _of_factors(model: Model) -> Iterator[Departure]:
    if not model.given("factors"):
        return
    usual = type(model.factors)()
    for key in type(usual).model_fields:
        standard = (
            getattr(usual, key) or model.model_copy(update={"factors": usual}).steel_service_factor
        )
        standing = usual.standing(key) or S
        yield from _over(f"factors.{key}", getattr(model.factors, key), standard, standing)


def _under_defaults(place: str, table: Table, *keys: str) -> Iterator[Departure]:
    for key in keys:
        default = type(table).model_fields[key].default
        yield from _under(f"{place}.{key}", getattr(table, key), default, table.standing(key) or D)


def _under(key: str, value: float | None, least: float, standing: Standing) -> Iterator[Departure]:
    if value is not None and value < least * (1 - _SAME):
        yield Departure(key, value, least, standing)


def _over(key: str, value: float | None, most: float, standing: Standing) -> Iterator[Departure]:
    if value is not None and value > most * (1 + _SAME):
        yield Departure(key, value, most, standing)


def _unlike(
    key: str,
    value: float | tuple[float, ...] | None,
    usual: float | tuple[float, ...],
    standing: Standing,
) -> Iterator[Departure]:
    if value is not None and value != usual:
        yield Departure(key, value, usual, standing)

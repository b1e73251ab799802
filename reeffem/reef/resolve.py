"""Settle the model's materials and sections against the standard's tables."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal, TypeAlias, TypeVar

import numpy as np

from reeffem.errors import InputError, suggest
from reeffem.model.schema import Model
from reeffem.model.schema.sections import BarsTable, MaterialTable, SectionTable, StirrupsTable
from reeffem.sections import bars as rebar
from reeffem.sections.designation import steel_shape
from reeffem.sections.materials import Concrete, Steel
from reeffem.sections.section import Section
from reeffem.sections.shape import Shape, general, round_shape, solid_rectangle
from reeffem.standard.concrete import ConcreteTable, concrete_modulus, concrete_table
from reeffem.standard.steel import steel_grades
from reeffem.text import Text

Value = TypeVar("Value")
Named: TypeAlias = Literal["material", "section", "node", "member", "steel grade"]

_NOT_FOUND: dict[Named, Text] = {
    "material": Text("there is no material '{name}'"),
    "section": Text("there is no section '{name}'"),
    "node": Text("there is no node '{name}'"),
    "member": Text("there is no member '{name}'"),
    "steel grade": Text("there is no steel grade '{name}'"),
}


def look_up(known: Mapping[str, Value], name: str, what: Named, field: str) -> Value:
    """The thing with that name, or an error that suggests the nearest."""
    if name not in known:
        raise InputError(_NOT_FOUND[what].format(name=name), suggest(name, known), field)
    return known[name]


def resolve_materials(
    model: Model, fck_on_the_day: float | None = None
) -> dict[str, Concrete | Steel]:
    """Every material, with concrete no stronger than `fck_on_the_day` where that is given."""
    return {
        name: resolve_material(name, table, fck_on_the_day)
        for name, table in model.materials.items()
    }


def resolve_material(
    name: str, table: MaterialTable, fck_on_the_day: float | None = None
) -> Concrete | Steel:
    """One of them."""
    return (
        _concrete(name, table, fck_on_the_day) if table.type == "concrete" else _steel(name, table)
    )


def resolve_sections(model: Model, fck_on_the_day: float | None = None) -> dict[str, Section]:
    """Every section, as built."""
    materials = resolve_materials(model, fck_on_the_day)
    sections = {}
    for name, table in model.sections.items():
        with _within(f"sections.{name}"):
            material = look_up(materials, table.material, "material", "material")
            shape = _shape(table, material)
            bars = _bars(table.bars, table.stirrups, shape) if table.bars else None
        by_one_leg = shape.kind == "L" and table.connection != "concentric"
        sections[name] = Section(name, material, shape, bars, table.sealed, by_one_leg)
    return sections


@contextmanager
def _within(field: str) -> Iterator[None]:
    """Put that field in front of the field of any error."""
    try:
        yield
    except InputError as error:
        inner = f"{field}.{error.field}" if error.field else field
        raise InputError(error.problem, error.remedy, inner) from None


def _concrete(name: str, given: MaterialTable, fck_on_the_day: float | None) -> Concrete:
    assert given.fck_mpa is not None
    fck = min(given.fck_mpa, fck_on_the_day or math.inf)
    design, today = vars(concrete_table(given.fck_mpa)), vars(concrete_table(fck))
    # The user's own allowable stresses are for full strength, so young concrete scales them too.
    stresses = {
        key: (getattr(given, f"allowable_{key}") or design[key]) * (today[key] / design[key])
        for key in design
    }
    modulus = given.e_mpa or concrete_modulus(fck)
    return Concrete(
        name=name,
        unit_weight_kn_m3=given.unit_weight_kn_m3 or 24.0,
        e_mpa=modulus,
        g_mpa=given.g_mpa or modulus / 2.4,
        fck_mpa=fck,
        modular_ratio=given.modular_ratio,
        cast_on_site=given.casting == "site",
        table=ConcreteTable(**stresses),
    )


def _steel(name: str, given: MaterialTable) -> Steel:
    grade = rebar.plain_name(str(given.grade))
    if grade not in steel_grades():
        # The suffixes for weathering and toughness, as in SMA400AW, leave the stresses alone.
        grade = grade.rstrip("WP").rstrip("ABC")
    table = look_up(steel_grades(), grade, "steel grade", f"materials.{name}.grade")
    curves = ("column_curve", "lateral_curve", "local_limits")
    if (given.allowable_normal_mpa or 0) > table.normal_mpa and not all(map(given.given, curves)):
        raise InputError(
            Text(
                "is above the {allowable:g} of {grade}, and would lift its buckling curves too"
            ).format(allowable=table.normal_mpa, grade=grade),
            Text("Choose a stronger grade, or also give {keys}.").format(keys=", ".join(curves)),
            f"materials.{name}.allowable_normal_mpa",
        )
    table = replace(
        table,
        normal_mpa=given.allowable_normal_mpa or table.normal_mpa,
        shear_mpa=given.allowable_shear_mpa or table.shear_mpa,
        yield_mpa=(given.yield_mpa, given.yield_mpa) if given.yield_mpa else table.yield_mpa,
        column=given.column_curve or table.column,
        lateral=given.lateral_curve or table.lateral,
        local=given.local_limits or table.local,
    )
    return Steel(
        name=name,
        unit_weight_kn_m3=given.unit_weight_kn_m3 or 77.0,
        e_mpa=given.e_mpa or 200_000.0,
        g_mpa=given.g_mpa or 77_000.0,
        grade=grade,
        table=table,
        any_thickness=given.given("allowable_normal_mpa") and given.given("allowable_shear_mpa"),
    )


def _shape(table: SectionTable, material: Concrete | Steel) -> Shape:
    concrete = isinstance(material, Concrete)
    if table.bars and not concrete:
        raise InputError(
            Text("a steel section takes no bars"), Text("Remove them, or use concrete."), "bars"
        )
    if table.shape == "rectangle":
        return solid_rectangle("rectangle" if concrete else "FB", table.depth_mm, table.width_mm)
    if table.shape == "circle":
        return round_shape("circle" if concrete else "RB", table.diameter_mm)
    if table.shape == "general":
        assert table.area_mm2 and table.iy_mm4 and table.iz_mm4 and table.j_mm4
        moduli = (table.zy_mm3, table.zz_mm3) if table.zy_mm3 and table.zz_mm3 else None
        properties = (table.area_mm2, table.iy_mm4, table.iz_mm4, table.j_mm4)
        return general(*properties, moduli, table.shear_area_mm2, table.zt_mm3)
    if concrete:
        remedy = suggest(table.shape, ("rectangle", "circle"))
        raise InputError(
            Text("'{shape}' is not a shape for concrete").format(shape=table.shape), remedy, "shape"
        )
    return _designated_shape(table)


def _designated_shape(table: SectionTable) -> Shape:
    with _within("shape"):
        shape = steel_shape(table.shape, table.root_radius_mm, table.toe_radius_mm)
    usable = {"material", "shape", "sealed", "connection"}
    usable |= {"root_radius_mm"} if shape.kind in ("H", "C", "L", "BOX") else set()
    usable |= {"toe_radius_mm"} if shape.kind in ("C", "L") else set()
    for key in sorted(table.model_fields_set - usable):
        if table.given(key):
            raise InputError(
                Text("does not apply to {name}").format(name=shape.label), Text("Remove it."), key
            )
    if table.connection == "one_leg" and shape.kind != "L":
        problem = Text("does not apply to {name}").format(name=shape.label)
        raise InputError(problem, Text("Only an angle can be fixed by one leg."), "connection")
    if table.sealed and not shape.void_area:
        raise InputError(
            Text("{shape} is not a tube").format(shape=shape.label),
            Text("Only P and BOX can be sealed."),
            "sealed",
        )
    return shape


def _bars(table: BarsTable, stirrups: StirrupsTable | None, shape: Shape) -> rebar.Bars:
    with _within("bars.grade"):
        grade, allowable = rebar.grade_of(table.grade, table.sizes)
    with _within("bars"):
        if table.positions is None:
            assert table.count and table.size and table.cover_mm
            diameter, area = rebar.bar_size(table.size)
            sizes = [(diameter, area)] * table.count
            positions = rebar.layout(shape, table.count, diameter, table.cover_mm)
        else:
            sizes = [
                _diameter_and_area(bar.area_mm2, bar.size or table.size) for bar in table.positions
            ]
            positions = np.array([(bar.y_mm, bar.z_mm) for bar in table.positions])
    diameters, areas = np.array(sizes).T
    with _within("stirrups"):
        links = _stirrups(stirrups, table.grade) if stirrups else None
    bars = rebar.Bars(grade, table.allowable_mpa or allowable, positions, areas, diameters, links)
    covers = bars.covers(shape)
    if covers.min() <= 0:
        raise InputError(
            Text("the bar lies outside the section ({shape} mm)").format(shape=shape.label),
            Text("Measure y_mm and z_mm from the section's centre."),
            f"bars.positions[{covers.argmin()}]",
        )
    return bars


def _diameter_and_area(area: float | None, name: str | None) -> tuple[float, float]:
    if area:
        return math.sqrt(4 * area / math.pi), area
    if name:
        return rebar.bar_size(name)
    raise InputError(Text("a bar has no size"), Text("Give it `area_mm2` or `size`."), "positions")


def _stirrups(table: StirrupsTable, main_grade: str) -> rebar.Stirrups:
    diameter, area = rebar.bar_size(table.size)
    # Round stirrups must not inherit the main bars' grade, which may be stronger.
    fallback = rebar.WEAKEST_GRADE if rebar.is_round(table.size) else main_grade
    grade, allowable = rebar.grade_of(table.grade or fallback, [table.size])
    return rebar.Stirrups(
        grade,
        diameter,
        table.legs,
        table.legs * area,
        table.spacing_mm,
        table.allowable_mpa or allowable,
    )

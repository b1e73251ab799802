"""Steel members by allowable stress. `steel_rules` has the formulas that name these symbols."""

import math

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks import steel_rules as rules
from reeffem.checks.rules import EVERY, SWAY_SHEAR, Index, SectionRules, Terms, with_sway
from reeffem.checks.steel_buckling import (
    LEAST_STRESS_MPA,
    critical_moment,
    lateral_buckling_stress,
    local_buckling_stress,
)
from reeffem.frame.buckling.records import BOW, BucklingEffects
from reeffem.frame.internal_forces import AXIAL
from reeffem.reef.reef import Reef
from reeffem.result.check import UNBOUNDED
from reeffem.sections.materials import Steel
from reeffem.sections.section import Section
from reeffem.standard.steel import column_stress

Values = dict[str, Floats]


class SteelRules(SectionRules):
    """One steel section, on elements that each have their own buckling length."""

    def __init__(
        self,
        reef: Reef,
        section: Section,
        elements: Ints,
        factor: float,
        effects: BucklingEffects | None = None,
    ) -> None:
        super().__init__(effects=effects)
        assert isinstance(section.material, Steel)
        self._shape = shape = section.shape
        self._table, in_frame = section.material.table, effects is not None
        self._given = _section_values(section, section.material, factor)
        thick = section.original.shape.thickest > 16 or bool(shape.void_area)
        self._yield = self._table.yield_mpa[thick or shape.kind == "general"]

        length_factors = reef.bracing.length_factors[elements]
        self._by_element = {"l0": reef.bracing.unbraced_lengths[elements] * length_factors * 1000}
        if section.by_one_leg:
            slenderness = self._by_element["l0"] / self._given["rx"]
            self._by_element["ke"] = np.minimum(0.5 + slenderness / 1000, 1)
        self._past_table = np.zeros(len(elements), dtype=bool)
        if shape.is_open:
            # A factor below 1 shortens the column but not the length for lateral buckling.
            lengths = reef.lateral_lengths[elements] * np.maximum(length_factors, 1) * 1000
            lateral, self._past_table = lateral_buckling_stress(shape, section.material, lengths)
            self._by_element |= {"σbag": lateral, "σba": np.minimum(lateral, self._given["σcal"])}
            self._by_element["Mcr"] = critical_moment(shape, section.material, lengths)

        self.rules = (
            rules.normal_stress_rule(bool(shape.iyz), section.by_one_leg, shape.is_open, in_frame),
            rules.SHEAR,
            rules.COMBINED,
            rules.euler_rule(in_frame),
            rules.second_order_rule(in_frame),
            *((rules.CRITICAL_MOMENT,) if shape.is_open else ()),
            *((rules.SWAY, SWAY_SHEAR, rules.BRACING, *self.rules) if in_frame else ()),
        )
        optional = ((rules.NEAR_BUCKLING, factor > 1.7), (rules.PAST_TABLE, self._past_table.any()))
        self.advice = (rules.ABOVE_YIELD, *(advice for advice, applies in optional if applies))

    def terms(self, forces: Floats, elements: Index, states: Index = EVERY) -> Terms:
        """The stresses, and each rule's demand."""
        effects = self.effects and self.effects.at(states, elements)
        values = self._stresses(forces) | self._column(elements, effects)
        values |= self._interaction(values) | self._second_order(values)
        if effects:
            values |= self._sway(values, effects)
        if rules.PAST_TABLE in self.advice:
            values["past_table"] = values["σbs"] * self._past_table[elements]
        return {**super().terms(forces, elements, states), **self._given, **values}

    def explained(self, forces: Floats, elements: Ints, states: Ints) -> Terms:
        """Adds the outline's points of greatest bending compression and tension."""
        terms = self.terms(forces, elements, states)
        slope = np.array([terms["gy"], terms["gz"]])
        rounding = self._shape.corner_radius * slope / np.maximum(np.hypot(*slope), 1e-300)
        stresses = self._shape.corners @ slope
        terms["yc"], terms["zc"] = self._shape.corners[stresses.argmax(axis=0)].T + rounding
        terms["yt"], terms["zt"] = self._shape.corners[stresses.argmin(axis=0)].T - rounding
        return terms

    def _stresses(self, forces: Floats) -> Values:
        given, shape = self._given, self._shape
        axial, vy, vz, torque, my, mz = forces
        scale = 1e6 / (shape.iy * shape.iz - shape.iyz**2)
        slope_y, slope_z = mz * (shape.iy * scale), my * (shape.iz * scale)
        if shape.iyz:
            slope_y -= my * (shape.iyz * scale)
            slope_z -= mz * (shape.iyz * scale)
        squeezed, stretched = shape.reach(slope_y, slope_z)
        tension = np.maximum(axial, 0) * (1e3 / given["Ae"])
        compression = np.maximum(-axial, 0) * (1e3 / shape.area)
        direct, twist = tension - compression, np.abs(torque)
        normal = np.maximum(direct + stretched, squeezed - direct)
        shear = self._shear_stress(vy, vz, twist)
        return {
            "N": axial,
            "Vy": vy,
            "Vz": vz,
            "Mt": twist,
            "My": my,
            "Mz": mz,
            "gy": slope_y,
            "gz": slope_z,
            "σbc": squeezed,
            "σbt": stretched,
            "σt": tension,
            "σc": compression,
            "σ": normal,
            "τ": shear,
            "c": np.sqrt((normal / given["σa′"]) ** 2 + (shear / given["τa′"]) ** 2),
            "yield": normal / self._yield,
        }

    def _column(self, elements: Index, effects: BucklingEffects | None) -> Values:
        """The length is the member's own, unless it buckles sooner with the frame."""
        given = self._given
        values = {name: each[elements] for name, each in self._by_element.items()}
        length = values["l0"]
        if effects:
            rigidity = math.pi**2 * given["E"] * given["A"] * given["r"] ** 2 / 1e3
            values["NE"] = np.minimum(effects.critical_force, UNBOUNDED * rigidity / length**2)
            length = np.maximum(length, np.sqrt(rigidity / values["NE"]))
        slenderness = length / given["r"]
        column = np.maximum(column_stress(self._table, slenderness), LEAST_STRESS_MPA)
        return values | {
            "l": length,
            "λ": slenderness,
            "σE": math.pi**2 * given["E"] / slenderness**2,
            "σcag": column,
            "σca": column * values.get("ke", 1.0) * (given["σcal"] / given["σa"]),
        }

    def _interaction(self, values: Values) -> Values:
        """Lateral buckling lowers the allowable stress for the strong-axis moment alone."""
        given, tension, compression = self._given, values["σt"], values["σc"]
        ratio = compression / values["σca"] + (values["σbc"] - tension) / given["σcal"]
        # Buckling is in question only where it has lowered an allowable stress that is in use.
        reduced = (values["σca"] < given["σa"]) & (compression > 1e-3) | (
            given["σcal"] < given["σa"]
        )
        found = {}
        if self._shape.is_open:
            strong, _ = self._shape.bending_axes
            moment = values["Mz"] * strong.across[0] + values["My"] * strong.across[1]
            found["Ms"], found["Zs"] = np.abs(moment), np.where(moment >= 0, *strong.moduli)
            found["σbs"] = np.maximum(found["Ms"] * 1e6 / found["Zs"] - tension, 0)
            found["σcr"] = values["Mcr"] * 1e6 / found["Zs"]
            ratio += found["σbs"] * (1 / values["σba"] - 1 / given["σcal"])
            reduced |= (values["σba"] < given["σa"]) & (found["σbs"] > 1e-3)
        outer = tension - compression + values["σbt"]
        return found | {"σe": np.maximum(outer, ratio * given["σa"]), "buckling": ratio * reduced}

    def _second_order(self, values: Values) -> Values:
        given, compression = self._given, values["σc"]
        bow = compression * (given["A"] * BOW / given["Zw"] * values["l"])
        a, u = compression / given["σa′"], compression / values["σE"]
        b = (np.maximum(values["σbc"] - values["σt"], values["σbt"]) + bow) / given["σa′"]
        total = a + b + u
        t = (total + np.sqrt(np.maximum(total * total - 4 * a * u, 0))) / 2
        return {"σb0": bow, "a": a, "b": b, "u": u, "t": t}

    def _shear_stress(self, vy: Floats, vz: Floats, twist: Floats) -> Floats:
        given = self._given
        shear: Floats = np.sqrt((vy * (1e3 / given["Avy"])) ** 2 + (vz * (1e3 / given["Avz"])) ** 2)
        return shear + twist * (1e6 / given["Zt"])

    def _sway(self, values: Values, effects: BucklingEffects) -> Values:
        """What the modes add may have either sign, so it can also buckle a brace."""
        given, added, us = self._given, (effects.driven, effects.bowed), effects.sway_ratio
        found = {"us": us, "σE0": math.pi**2 * given["E"] * (given["r"] / values["l0"]) ** 2}
        found["σd"], found["σi"] = map(self._greatest_stress, added)
        found["τd"], found["τi"] = (
            self._shear_stress(vy, vz, twist) for _, vy, vz, twist, *_ in added
        )
        found["σnd"], found["σni"] = (each[AXIAL] * (1e3 / given["A"]) for each in added)
        found["p"], found["ts"] = with_sway(values["σ"], found["σd"], found["σi"], given["σa′"], us)
        found["pv"], found["tv"] = with_sway(
            values["τ"], found["τd"], found["τi"], given["τa′"], us
        )
        compression = values["σc"] - values["σt"]
        found["pb"], found["tb"] = with_sway(
            compression, found["σnd"], found["σni"], found["σE0"], us
        )
        return found

    def _greatest_stress(self, sizes: Floats) -> Floats:
        """Under forces of those sizes in the principal axes, whatever their signs."""
        (axial, *_, my, mz), (turn, iy, iz) = sizes, self._shape.principal
        cos, sin, bending = math.cos(turn), math.sin(turn), list[Floats]()
        for sign in (1, -1):
            slope_y, slope_z = sign * mz * (1e6 / iz), my * (1e6 / iy)
            bending += self._shape.reach(
                slope_y * cos - slope_z * sin, slope_y * sin + slope_z * cos
            )
        stress: Floats = axial * (1e3 / self._given["Ae"]) + np.max(bending, axis=0)
        return stress


def _section_values(section: Section, steel: Steel, factor: float) -> dict[str, float]:
    shape, table = section.shape, steel.table
    values = {
        "A": shape.area,
        "Ae": shape.area,
        "Iy": shape.iy,
        "Iz": shape.iz,
        "Iyz": shape.iyz,
        "r": shape.least_radius,
        "Zw": min(shape.bending_axes[1].moduli),
        "Avy": shape.shear_areas[0],
        "Avz": shape.shear_areas[1],
        "Zt": shape.torsion_modulus,
        "f": factor,
        "E": steel.e_mpa,
        "σcal": local_buckling_stress(shape, steel),
        "σa": table.normal_mpa,
        "σa′": factor * table.normal_mpa,
        "τa": table.shear_mpa,
        "τa′": factor * table.shear_mpa,
        "ca": 1.2**0.5,
        "ta": 1.0,
    }
    if section.by_one_leg:
        # Which leg is fixed is not known. The longer one standing out is the less favourable.
        *legs, thickness = shape.sizes
        values["Ae"] -= (max(legs) - thickness) * thickness / 2
        values["rx"] = math.sqrt(max(shape.iy, shape.iz) / shape.area)
    return values

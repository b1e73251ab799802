"""Reinforced concrete by allowable stress: bending with axial force, shear with torsion, bond."""

import math

import numpy as np

from reeffem.arrays import Floats
from reeffem.checks.rules import EVERY, MPA, Factors, Index, SectionRules, Terms
from reeffem.frame.buckling.records import BucklingEffects
from reeffem.result.check import Rule
from reeffem.sections.bars import Bars
from reeffem.sections.cracked import CrackedSection
from reeffem.sections.materials import Concrete
from reeffem.sections.shape import Shape
from reeffem.standard.concrete import LEVER_ARM_RATIO
from reeffem.standard.standing import D, T
from reeffem.text import Text

_CONCRETE_TABLE = Text("Table 3-3-2")
_BAR_TABLE = Text("Table 3-3-4")
_SHEAR_CLAUSE = Text("Table 3-3-2 for the limit")
_CRACKED = "cracked({N} kN, {My} kN m, {Mz} kN m, {n})"
_BAR_LIMIT = "{σsa′} = {fs}·{σsa}"
_SHEAR_STEPS = (
    "{τy} = {Vy}·10³/({h}·{j}·{dy})",
    "{τz} = {Vz}·10³/({b}·{j}·{dz})",
    "{τt} = {Mt}·10⁶/{Zt}",
    "{τ} = √({τy}² + {τz}²) + {τt}",
)

CONCRETE = Rule(
    "concrete",
    Text("Concrete compression"),
    "σc",
    "σca′",
    MPA,
    (f"{{σc}} = {_CRACKED}", "{σca′} = {fc}·{σca}"),
    _CONCRETE_TABLE,
    T,
)
REBAR = Rule(
    "rebar",
    Text("Bar tension"),
    "σs",
    "σsa′",
    MPA,
    (f"{{σs}} = {_CRACKED}", _BAR_LIMIT),
    _BAR_TABLE,
    T,
)
REBAR_COMPRESSION = Rule(
    "rebar_compression",
    Text("Bar compression"),
    "σsc",
    "σsa′",
    MPA,
    (f"{{σsc}} = {_CRACKED}", _BAR_LIMIT),
    Text("Table 3-3-4, as for tension"),
    D,
)
_SHEAR_TITLE = Text("Shear with torsion")
PLAIN_SHEAR = Rule(
    "shear", _SHEAR_TITLE, "τ", "τa′", MPA, (*_SHEAR_STEPS, "{τa′} = {fc}·{τa1}"), _SHEAR_CLAUSE, D
)
STIRRUP_SHEAR = Rule(
    "shear",
    _SHEAR_TITLE,
    "τ",
    "τa′",
    MPA,
    (
        *_SHEAR_STEPS,
        "{τs} = {Aw}·{fs}·{σwa}/({bw}·{s})",
        "{τa′} = max({fc}·{τa1}, min({fc}·{τa2}, {fc}·{τa1}/2 + {τs}))",
    ),
    _SHEAR_CLAUSE,
    D,
)
BOND = Rule(
    "bond",
    Text("Bond"),
    "τ0",
    "τ0a′",
    MPA,
    ("{τ0} = √(({Vy}/({Uy}·{dy}))² + ({Vz}/({Uz}·{dz}))²)·10³/{j}", "{τ0a′} = {fc}·{τ0a}"),
    _SHEAR_CLAUSE,
    D,
)


class ConcreteRules(SectionRules):
    """A rectangle or circle with bars. For shear, a circle is the square of the same area."""

    def __init__(
        self,
        shape: Shape,
        bars: Bars,
        concrete: Concrete,
        factors: Factors,
        effects: BucklingEffects | None = None,
    ) -> None:
        super().__init__(effects=effects)
        self.rules = (
            CONCRETE,
            REBAR,
            REBAR_COMPRESSION,
            STIRRUP_SHEAR if bars.stirrups else PLAIN_SHEAR,
            BOND,
            *self.rules,
        )
        self.cracked = CrackedSection(shape, bars, concrete.modular_ratio)
        self.given = _section_values(shape, bars, concrete, factors)

    def terms(self, forces: Floats, elements: Index, states: Index = EVERY) -> Terms:
        """See the rules' steps for the symbols."""
        given = self.given
        axial, *shears, my, mz = forces
        vy, vz, torque = np.abs(shears)
        concrete, tension, compression = self.cracked.stresses(axial, my, mz)
        flow_y, flow_z = self._shear_flows(vy, vz)
        across, down, twist = self.shear_stresses(vy, vz, torque)
        terms: Terms = {
            **super().terms(forces, elements, states),
            **given,
            "N": axial,
            "My": my,
            "Mz": mz,
            "Vy": vy,
            "Vz": vz,
            "Mt": torque,
            "σc": concrete,
            "σs": tension,
            "σsc": compression,
            "τy": across,
            "τz": down,
            "τt": twist,
            "τ": np.hypot(across, down) + twist,
            "τ0": np.hypot(flow_y / given["Uy"], flow_z / given["Uz"]),
        }
        if "Aw" in given:
            # The stirrups serve the width square to the shear, and the wider side in torsion.
            served = flow_y + flow_z + (twist + 1e-12) * max(given["b"], given["h"])
            width = served / (across + down + twist + 1e-12)
            stirrups = given["Aw"] * given["fs"] * given["σwa"] / given["s"] / width
            capped = np.minimum(given["τa′"] / 2 + stirrups, given["fc"] * given["τa2"])
            terms |= {"bw": width, "τs": stirrups, "τa′": np.maximum(capped, given["τa′"])}
            terms["unreinforced_shear"] = terms["τ"] / given["τa′"]
        return terms

    def shear_stresses(
        self, vy: Floats, vz: Floats, torque: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """τy, τz and τt."""
        given, (flow_y, flow_z) = self.given, self._shear_flows(vy, vz)
        return flow_y / given["h"], flow_z / given["b"], torque * (1e6 / given["Zt"])

    def _shear_flows(self, vy: Floats, vz: Floats) -> tuple[Floats, Floats]:
        """Each shear force over its lever arm, in N/mm."""
        given = self.given
        return vy * (1e3 / given["j"] / given["dy"]), vz * (1e3 / given["j"] / given["dz"])


def _section_values(
    shape: Shape, bars: Bars, concrete: Concrete, factors: Factors
) -> dict[str, float]:
    """Sizes and allowable stresses, by their symbols."""
    width, depth = shape.extents if shape.kind == "rectangle" else (math.sqrt(shape.area),) * 2
    table, bond = concrete.table, concrete.table.bond_mpa * (1 if bars.deformed else 0.5)
    (dy, uy), (dz, uz) = _tension_side(bars, 0, width), _tension_side(bars, 1, depth)
    values = {
        "b": width,
        "h": depth,
        "j": LEVER_ARM_RATIO,
        "Zt": shape.torsion_modulus,
        "dy": dy,
        "dz": dz,
        "Uy": uy,
        "Uz": uz,
        "n": concrete.modular_ratio,
        "fc": factors.concrete,
        "fs": factors.bars,
        "σca": table.compression_mpa,
        "σca′": factors.concrete * table.compression_mpa,
        "σsa": bars.allowable_mpa,
        "σsa′": factors.bars * bars.allowable_mpa,
        "τa1": table.shear_mpa,
        "τa2": table.shear_with_stirrups_mpa,
        "τa′": factors.concrete * table.shear_mpa,
        "τ0a": bond,
        "τ0a′": factors.concrete * bond,
    }
    if links := bars.stirrups:
        values |= {
            "Aw": links.area_of_legs,
            "s": links.spacing,
            "σwa": links.allowable_mpa,
        }
    return values


def _tension_side(bars: Bars, axis: int, size: float) -> tuple[float, float]:
    """Effective depth and bar perimeter along one axis: the lesser of the two faces with bars."""
    rows = list(
        zip(
            bars.positions[:, axis].tolist(),
            bars.areas.tolist(),
            bars.diameters.tolist(),
            strict=True,
        )
    )
    sides = [[row for row in rows if sign * row[0] > 1e-6] for sign in (1, -1)]
    sides = [side for side in sides if side] or [rows]
    arm = min(
        sum(abs(place) * area for place, area, _ in side) / sum(row[1] for row in side)
        for side in sides
    )
    return size / 2 + arm, math.pi * min(sum(row[2] for row in side) for side in sides)

"""Steel members by allowable stress."""

from dataclasses import replace

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.rules import MPA, Advice, SectionRules, Terms
from reeffem.checks.steel_buckling import buckling
from reeffem.reef.spans import Spans
from reeffem.result.check import Rule
from reeffem.sections.materials import Steel
from reeffem.sections.section import Section
from reeffem.standard.standing import D, R, T
from reeffem.standard.steel import column_stress
from reeffem.text import Text

_AXIAL = ("{σt} = max({N}, 0)·10³/{A}", "{σc} = max(−{N}, 0)·10³/{A}")
_INTERACTION = (
    "{σca} = {σcag}·{σcal}/{σa}",
    "{σba} = min({σbag}, {σcal})",
    "{σe} = max({σt} − {σc} + {σbt}, {σa}·({σc}/{σca} + ({σbc} − {σt})/{σba}))",
    "{σa′} = {f}·{σa}",
)
_COLUMN = ("{λ} = {l}/{r}", "{σcag} = column({λ})")
_SQUARE_BENDING = (
    "{σbc} = ({My}·{zc}/{Iy} + {Mz}·{yc}/{Iz})·10⁶",
    "{σbt} = −({My}·{zt}/{Iy} + {Mz}·{yt}/{Iz})·10⁶",
)
_SKEW_BENDING = (
    "{gy} = ({Mz}·{Iy} − {My}·{Iyz})·10⁶/({Iy}·{Iz} − {Iyz}²)",
    "{gz} = ({My}·{Iz} − {Mz}·{Iyz})·10⁶/({Iy}·{Iz} − {Iyz}²)",
    "{σbc} = {gy}·{yc} + {gz}·{zc}",
    "{σbt} = −({gy}·{yt} + {gz}·{zt})",
)
_SHEAR_STEP = "{τ} = √(({Vy}/{Avy})² + ({Vz}/{Avz})²)·10³ + {Mt}·10⁶/{Zt}"

STEEL = Rule(
    "steel",
    Text("Axial force with bending"),
    "σe",
    "σa′",
    MPA,
    (*_AXIAL, *_SQUARE_BENDING, *_COLUMN, *_INTERACTION),
    Text("Table 3-2-2; lateral and local buckling are R"),
    T,
)
SKEW_STEEL = replace(STEEL, steps=(*_AXIAL, *_SKEW_BENDING, *_COLUMN, *_INTERACTION))
SHEAR = Rule(
    "shear",
    Text("Shear with torsion"),
    "τ",
    "τa′",
    MPA,
    (_SHEAR_STEP, "{τa′} = {f}·{τa}"),
    Text("Table 3-2-2"),
    T,
)
COMBINED = Rule(
    "combined",
    Text("Normal and shear stress together"),
    "c",
    "ca",
    "",
    (
        "{σ} = max({σt} − {σc} + {σbt}, {σc} − {σt} + {σbc})",
        _SHEAR_STEP,
        "{c} = √(({σ}/{σa′})² + ({τ}/{τa′})²)",
        "{ca} = √(1.2)",
    ),
    Text("Highway-bridge practice"),
    R,
)
EULER = Rule(
    "euler",
    Text("Euler load"),
    "σc",
    "σE",
    MPA,
    (_AXIAL[1], _COLUMN[0], "{σE} = π²·{E}/{λ}²"),
    Text("Elastic buckling"),
    D,
    strict=True,
)

ABOVE_YIELD = Advice(
    "yield",
    1.0,
    Text(
        "Stress is above yield in {members}. Twice the table is above yield, so even a pass "
        "may deform."
    ),
)
NEAR_BUCKLING = Advice(
    "buckling",
    0.85 * 2,
    Text(
        "The buckling ratio is above 0.85 in {members}. At twice the table, little or no "
        "margin is left."
    ),
)
FREE_END = Advice(
    "cantilever",
    1.0,
    Text(
        "A free end, or a joint with only a stub, may not hold {members} in line, and it "
        "would then fail. Consider `buckling_factor`."
    ),
)
PAST_TABLE = Advice(
    "past_table",
    0.01,
    Text(
        "l/b is beyond the lateral-buckling table in {members}: the elastic critical moment "
        "over 1.7 is used."
    ),
)


class SteelRules(SectionRules):
    """One steel section, on elements that each have their own buckling length."""

    def __init__(
        self, section: Section, steel: Steel, factor: float, spans: Spans, elements: Ints
    ) -> None:
        super().__init__()
        self._shape = shape = section.shape
        table = steel.table
        self.rules = (SKEW_STEEL if shape.iyz else STEEL, SHEAR, COMBINED, EULER)
        thick = (section.as_built or section).shape.thickest > 16 or bool(shape.void_area)
        self._yield = table.yield_mpa[thick or shape.kind == "general"]
        limits = buckling(shape, steel, spans.unbraced[elements] * 1000, spans.factor[elements])
        self._given = {
            "A": shape.area,
            "Iy": shape.iy,
            "Iz": shape.iz,
            "Iyz": shape.iyz,
            "r": shape.least_radius,
            "Avy": shape.shear_areas[0],
            "Avz": shape.shear_areas[1],
            "Zt": shape.torsion_modulus,
            "f": factor,
            "E": steel.e_mpa,
            "σcal": limits.local,
            "ca": 1.2**0.5,
            "σa": table.normal_mpa,
            "σa′": factor * table.normal_mpa,
            "τa": table.shear_mpa,
            "τa′": factor * table.shear_mpa,
        }
        self._by_element = {
            "λ": limits.slenderness,
            "l": limits.slenderness * shape.least_radius,
            "σE": limits.euler,
            "σcag": limits.column,
            "σca": limits.column * limits.local / table.normal_mpa,
            "σbag": limits.lateral,
            "σba": np.minimum(limits.lateral, limits.local),
        }
        self._past_table = limits.past_table
        longer = spans.cautious[elements] / spans.unbraced[elements]
        self._free = (longer > 1 + 1e-9) & (spans.factor[elements] == 1)
        self._cautious = column_stress(table, longer * limits.slenderness)
        self._cautious *= limits.local / table.normal_mpa
        optional = (
            (NEAR_BUCKLING, factor > 1.7),
            (FREE_END, self._free.any()),
            (PAST_TABLE, limits.past_table.any()),
        )
        self.advice = (ABOVE_YIELD, *(advice for advice, applies in optional if applies))

    def terms(self, forces: Floats, elements: Ints | slice) -> Terms:
        """See the rules' steps for the symbols."""
        given, shape = self._given, self._shape
        own = {name: values[elements] for name, values in self._by_element.items()}
        axial, vy, vz, torque, my, mz = forces
        scale = 1e6 / (shape.iy * shape.iz - shape.iyz**2)
        slope_y, slope_z = mz * (shape.iy * scale), my * (shape.iz * scale)
        if shape.iyz:
            slope_y, slope_z = (
                slope_y - my * (shape.iyz * scale),
                slope_z - mz * (shape.iyz * scale),
            )
        squeezed, stretched = shape.reach(slope_y, slope_z)
        direct = axial * (1e3 / shape.area)
        tension = np.maximum(direct, 0)
        compression, outer = tension - direct, direct + stretched
        bending = (squeezed - tension) / own["σba"]
        interaction = compression / own["σca"] + bending
        normal, twist = np.maximum(outer, squeezed - direct), np.abs(torque)
        shear = np.sqrt((vy * (1e3 / given["Avy"])) ** 2 + (vz * (1e3 / given["Avz"])) ** 2)
        shear += twist * (1e6 / given["Zt"])
        terms: dict[str, Floats | float] = {
            **given,
            **own,
            "N": axial,
            "Vy": vy,
            "Vz": vz,
            "Mt": twist,
            "My": my,
            "Mz": mz,
            "gy": slope_y,
            "gz": slope_z,
            "σt": tension,
            "σc": compression,
            "σbt": stretched,
            "σbc": squeezed,
            "σ": normal,
            "τ": shear,
            "σe": np.maximum(outer, interaction * given["σa"]),
            "c": np.sqrt((normal / given["σa′"]) ** 2 + (shear / given["τa′"]) ** 2),
            "yield": normal / self._yield,
        }
        # Buckling is in question only where it has lowered an allowable stress that is in use.
        reduced = (own["σba"] < given["σa"]) | ((own["σca"] < given["σa"]) & (compression > 1e-3))
        terms["buckling"] = interaction * reduced
        if FREE_END in self.advice:
            cautious = (compression / self._cautious[elements] + bending) / given["f"]
            terms["cantilever"] = cautious * (self._free[elements] & (interaction <= given["f"]))
        if PAST_TABLE in self.advice:
            terms["past_table"] = squeezed * self._past_table[elements]
        return terms

    def explained(self, forces: Floats, elements: Ints) -> Terms:
        """Adds the outline's points of greatest bending compression and tension."""
        terms = dict(self.terms(forces, elements))
        slope = np.array([terms["gy"], terms["gz"]])
        rounding = self._shape.corner_radius * slope / np.maximum(np.hypot(*slope), 1e-300)
        stresses = self._shape.corners @ slope
        terms["yc"], terms["zc"] = self._shape.corners[stresses.argmax(axis=0)].T + rounding
        terms["yt"], terms["zt"] = self._shape.corners[stresses.argmin(axis=0)].T - rounding
        return terms

"""What each symbol and function of the working means, with its unit.

A letter means different things in different calculations, so symbols come in families.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from reeffem.result.check import Check
from reeffem.text import Text, in_context

_UNKNOWN = Text()


@dataclass(frozen=True, eq=False)
class Family:
    """The symbols of one calculation, in the order that the report lists them."""

    title: Text
    meanings: Mapping[str, tuple[Text, str]]

    def symbol(self, name: str) -> "Symbol":
        """Numbered symbols, such as one for each sea state, share the entry that ends in i."""
        name = name if name in self.meanings else re.sub(r"\d+$", "i", name)
        return Symbol(self, name, *self.meanings.get(name, (_UNKNOWN, "")))


@dataclass(frozen=True)
class Symbol:
    """`meaning` is empty where its family has no such symbol."""

    family: Family
    name: str
    meaning: Text
    unit: str


IMPACT = Family(
    Text("Landing impact"),
    {
        "K": (Text("Subgrade coefficient"), "kN/m²"),
        "v": (Text("Lowering speed"), "m/s"),
        "W": (Text("Weight in air"), "kN"),
        "Ws": (Text("Submerged weight"), "kN"),
        "Wf": (in_context("symbol", "Weight on the centre lines"), "kN"),
        "A": (Text("Area projected on the bed, with no shielding"), "m²"),
        "CD": (Text("Drag coefficient, mean by area"), ""),
        "ma": (Text("Added mass: ρ × CMA × reference volume, and the water in flooded tubes"), "t"),
        "ρ": (Text("Density of sea water"), "t/m³"),
        "g": (Text("Gravity"), "m/s²"),
        "root": (Text("The positive root of a·ε³ − b·ε − c = 0"), ""),
        "a": (Text("Bed term"), "kN/m²"),
        "b": (Text("Weight less drag"), "kN"),
        "c": (Text("Kinetic energy"), "kN·m"),
        "ε": (Text("Penetration"), "m"),
        "R": (Text("Bed reaction"), "kN"),
        "k": (Text("Impact factor"), ""),
        "P": (Text("Load on the frame"), "kN"),
    },
)

FLOW = Family(
    Text("Fluid force"),
    {
        "h": (Text("Depth, with the tide"), "m"),
        "H": (Text("Significant wave height"), "m"),
        "H0": (Text("Equivalent offshore wave height"), "m"),
        "T": (in_context("symbol", "Wave period"), "s"),
        "i0": (Text("Slope towards the site, as given or else the bed's own"), ""),
        "U0": (Text("Current at the site"), "m/s"),
        "UR": (Text("Reference current"), "m/s"),
        "zR": (Text("Height of the reference current"), "m"),
        "θ": (Text("Angle between wave and current"), "°"),
        "A": (Text("Area facing the flow"), "m²"),
        "D": (Text("Reference width"), "m"),
        "CDS": (Text("Drag coefficient in steady flow"), ""),
        "CD": (Text("Drag coefficient"), ""),
        "VM": (Text("Inertia coefficient CM times volume"), "m³"),
        "a": (Text("Constant of the tested curve"), ""),
        "b": (Text("Coefficient of the tested curve"), ""),
        "c": (Text("Exponent of the tested curve"), ""),
        "ρ": (Text("Density of sea water"), "t/m³"),
        "g": (Text("Gravity"), "m/s²"),
        "goda": (Text("Goda's highest wave in the surf zone"), ""),
        "morison": (
            Text("For (d, i, Um, Uc), the peak over the phase φ of d·(Um·sin φ + Uc)² − i·cos φ"),
            "",
        ),
        "peak": (Text("For drag d and inertia i, d + i²/4d while i < 2d, and i beyond"), ""),
        "L": (Text("Wavelength"), "m"),
        "i": (Text("Slope for Goda's formula"), ""),
        "Href": (Text("Reference wave height"), "m"),
        "r": (Text("Velocity ratio"), ""),
        "Tpp": (Text("Peak-to-peak period"), "s"),
        "z": (Text("Height over the bed"), "m"),
        "Ua": (in_context("amplitude", "Wave velocity"), "m/s"),
        "Um": (Text("Wave velocity"), "m/s"),
        "Uc": (in_context("symbol", "Current"), "m/s"),
        "Vm": (Text("Combined velocity"), "m/s"),
        "ru": (Text("Current's share"), ""),
        "KC": (Text("KC number"), ""),
        "CFmax": (Text("Peak force coefficient"), ""),
        "Fi": (Text("Force on the layer"), "kN"),
        "FL": (Text("Lift"), "kN"),
    },
)

# Concrete and steel have these alike.
_SECOND_ORDER_RATIO = (Text("Second-order ratio"), "")
_SWAY_RATIO = (Text("Ratio as a restraint"), "")
_SWAY_LOAD_RATIO = (
    Text("1/α or 1/αs of the mode that the member resists, less where it takes a small part"),
    "",
)
_RATIO_LIMIT = (Text("Limit of each ratio t. At 1/t of the load, the member just holds"), "")
_SWAY_SHEAR = {
    "τd": (Text("Shear from the buckling modes that the load sets off, before they grow"), "N/mm²"),
    "τi": (Text("Shear from the buckling modes that the bow sets off, before they grow"), "N/mm²"),
    "pv": (Text("Sum of the ratios"), ""),
    "tv": (Text("Shear ratio as a restraint"), ""),
}

CONCRETE = Family(
    Text("Reinforced concrete"),
    {
        "cracked": (
            Text(
                "The stress in the cracked elastic section under N, My and Mz together: plane "
                "sections, no tension in the concrete, bars counted n times. The neutral "
                "axis is found by iteration."
            ),
            "",
        ),
        "N": (Text("Axial force, tension positive"), "kN"),
        "My": (Text("Moment about y"), "kN·m"),
        "Mz": (Text("Moment about z"), "kN·m"),
        "Mt": (Text("Torque"), "kN·m"),
        "Vy": (Text("Shear force along y"), "kN"),
        "Vz": (Text("Shear force along z"), "kN"),
        "n": (Text("Modular ratio"), ""),
        "b": (Text("Width (a circle's square of equal area)"), "mm"),
        "h": (in_context("symbol", "Depth"), "mm"),
        "dy": (Text("Effective depth along y"), "mm"),
        "dz": (Text("Effective depth along z"), "mm"),
        "j": (Text("Lever arm over effective depth"), ""),
        "Zt": (Text("Torsion modulus"), "mm³"),
        "Uy": (Text("Perimeter of tension bars, along y"), "mm"),
        "Uz": (Text("Perimeter of tension bars, along z"), "mm"),
        "Aw": (Text("Area of one stirrup's legs"), "mm²"),
        "s": (Text("Stirrup spacing"), "mm"),
        "bw": (Text("Width that the stirrups serve"), "mm"),
        "fc": (Text("Factor on the concrete's table"), ""),
        "fs": (Text("Factor on the bars' table"), ""),
        "σca": (Text("Table's bending compression"), "N/mm²"),
        "σsa": (Text("Table's bar tension"), "N/mm²"),
        "σwa": (Text("Table's stirrup tension"), "N/mm²"),
        "τa1": (Text("Table's shear without stirrups"), "N/mm²"),
        "τa2": (Text("Table's shear with stirrups"), "N/mm²"),
        "τ0a": (Text("Table's bond"), "N/mm²"),
        "σc": (Text("Concrete stress"), "N/mm²"),
        "σs": (Text("Bar tension"), "N/mm²"),
        "σsc": (Text("Bar compression"), "N/mm²"),
        "σca′": (Text("Allowable stress"), "N/mm²"),
        "σsa′": (Text("Allowable stress"), "N/mm²"),
        "τy": (Text("Shear along y"), "N/mm²"),
        "τz": (Text("Shear along z"), "N/mm²"),
        "τt": (Text("Torsional stress"), "N/mm²"),
        "τ": (Text("Shear stress"), "N/mm²"),
        "τs": (Text("Stirrups' share"), "N/mm²"),
        "τa′": (Text("Allowable stress"), "N/mm²"),
        "τ0": (Text("Bond stress"), "N/mm²"),
        "τ0a′": (Text("Allowable stress"), "N/mm²"),
        "u": (Text("Compression over that at which the member buckles with the frame"), ""),
        "My2": (Text("My, with the moment of the bow, times t/(t − u)"), "kN·m"),
        "Mz2": (Text("Mz, with the moment of the bow, times t/(t − u)"), "kN·m"),
        "σc2": (Text("Concrete stress, amplified"), "N/mm²"),
        "σs2": (Text("Bar stress, amplified"), "N/mm²"),
        "t": _SECOND_ORDER_RATIO,
        "us": _SWAY_LOAD_RATIO,
        "N3": (Text("N, with what the buckling modes add at 1/ts of the load"), "kN"),
        "My3": (Text("My, with what the buckling modes add at 1/ts of the load"), "kN·m"),
        "Mz3": (Text("Mz, with what the buckling modes add at 1/ts of the load"), "kN·m"),
        "σc3": (Text("Concrete stress, amplified"), "N/mm²"),
        "σs3": (Text("Bar stress, amplified"), "N/mm²"),
        "ts": _SWAY_RATIO,
        **_SWAY_SHEAR,
        "ta": _RATIO_LIMIT,
    },
)

STEEL = Family(
    Text("Steel"),
    {
        "column": (
            Text(
                "Table 3-2-2, with the material's column curve (λ1, s, λ2, c): σa up to λ1, "
                "then σa − s·(λ − λ1) up to λ2, then 1,200,000/(c + λ²)"
            ),
            "",
        ),
        "N": (Text("Axial force, tension positive"), "kN"),
        "My": (Text("Moment about y"), "kN·m"),
        "Mz": (Text("Moment about z"), "kN·m"),
        "Mt": (Text("Torque"), "kN·m"),
        "Vy": (Text("Shear force along y"), "kN"),
        "Vz": (Text("Shear force along z"), "kN"),
        "A": (Text("Area"), "mm²"),
        "Ae": (Text("Area in tension: A less half the outstanding leg (R)"), "mm²"),
        "Avy": (Text("Shear area along y"), "mm²"),
        "Avz": (Text("Shear area along z"), "mm²"),
        "Iy": (in_context("symbol", "Second moment about y"), "mm⁴"),
        "Iz": (in_context("symbol", "Second moment about z"), "mm⁴"),
        "Iyz": (Text("Product of inertia"), "mm⁴"),
        "Zt": (Text("Torsion modulus"), "mm³"),
        "Ms": (Text("Moment about the strong axis"), "kN·m"),
        "Zs": (Text("Section modulus about the strong axis, on the compressed side"), "mm³"),
        "Zw": (Text("Least section modulus about the weak axis"), "mm³"),
        "yc": (Text("y of the most compressed point"), "mm"),
        "zc": (Text("z of the most compressed point"), "mm"),
        "yt": (Text("y of the most stretched point"), "mm"),
        "zt": (Text("z of the most stretched point"), "mm"),
        "l0": (
            Text("Length between the joints that hold it, times its effective length factor"),
            "mm",
        ),
        "NE": (Text("Compression at which the member buckles with the frame"), "kN"),
        "l": (Text("Buckling length"), "mm"),
        "rx": (Text("Greater radius of gyration about an axis along a leg"), "mm"),
        "r": (Text("Least radius of gyration"), "mm"),
        "E": (Text("Young's modulus"), "N/mm²"),
        "f": (Text("Factor on the table"), ""),
        "σa": (Text("Table's normal stress"), "N/mm²"),
        "τa": (Text("Table's shear stress"), "N/mm²"),
        "σcal": (Text("Allowable for local buckling (R)"), "N/mm²"),
        "σbag": (
            Text("Allowable for lateral buckling, on its own length. For the strong axis only (R)"),
            "N/mm²",
        ),
        "σt": (Text("Axial tension"), "N/mm²"),
        "σc": (Text("Axial compression"), "N/mm²"),
        "gy": (Text("Stress gradient, y"), "N/mm³"),
        "gz": (Text("Stress gradient, z"), "N/mm³"),
        "σbc": (Text("Bending compression"), "N/mm²"),
        "σbt": (Text("Bending tension"), "N/mm²"),
        "λ": (Text("Slenderness"), ""),
        "σcag": (Text("Column allowable"), "N/mm²"),
        "ke": (Text("Factor for one leg (R)"), ""),
        "σca": (Text("Axial allowable"), "N/mm²"),
        "σbs": (Text("Strong-axis compression"), "N/mm²"),
        "σba": (Text("Strong-axis allowable"), "N/mm²"),
        "σe": (Text("Equivalent stress"), "N/mm²"),
        "σa′": (Text("Allowable stress"), "N/mm²"),
        "σ": (Text("Normal stress"), "N/mm²"),
        "τ": (Text("Shear stress"), "N/mm²"),
        "τa′": (Text("Allowable stress"), "N/mm²"),
        "σE": (Text("Euler stress"), "N/mm²"),
        "c": (Text("Combined ratio"), ""),
        "ca": (Text("Its limit"), ""),
        "σb0": (Text("Bending from the bow"), "N/mm²"),
        "a": (Text("Axial ratio"), ""),
        "b": (Text("Bending ratio"), ""),
        "u": (Text("Euler ratio"), ""),
        "t": _SECOND_ORDER_RATIO,
        "us": _SWAY_LOAD_RATIO,
        "σd": (
            Text("Stress from the buckling modes that the load sets off, before they grow"),
            "N/mm²",
        ),
        "σi": (
            Text("Stress from the buckling modes that the bow sets off, before they grow"),
            "N/mm²",
        ),
        "p": (Text("Sum of the ratios"), ""),
        "ts": _SWAY_RATIO,
        **_SWAY_SHEAR,
        "σE0": (Text("Euler stress on its own length"), "N/mm²"),
        "σnd": (Text("Axial stress as a brace that the load sets off, before it grows"), "N/mm²"),
        "σni": (Text("Axial stress as a brace from crooked columns, before it grows"), "N/mm²"),
        "pb": (Text("Sum of the ratios"), ""),
        "tb": (Text("Buckling ratio as a brace"), ""),
        "Mcr": (
            Text(
                "Elastic critical moment under uniform bending, on the length for lateral buckling"
            ),
            "kN·m",
        ),
        "σcr": (Text("Critical bending stress"), "N/mm²"),
        "ta": _RATIO_LIMIT,
    },
)

BUCKLING = Family(
    Text("Buckling of the frame"),
    {
        "α": (Text("Factor on the load at which the frame buckles, this member with it"), ""),
        "αs": (Text("Factor on the load at which the frame snaps through"), ""),
        "α,min": (Text("What that factor must exceed"), ""),
    },
)

CORROSION = Family(
    Text("Corrosion"),
    {
        "faces": (Text("Wetted faces of a plate"), ""),
        "Δt": (Text("Loss from each face"), "mm"),
        "t": (Text("Thinnest plate"), "mm"),
        "loss": (Text("Thickness lost"), "mm"),
        "spare": (Text("Thickness to spare"), "mm"),
    },
)

DETAILING = Family(
    Text("Detailing"),
    {
        "f′ck": (Text("Design strength"), "N/mm²"),
        "f′ck,min": (Text("Least concrete strength"), "N/mm²"),
        "φ": (Text("Diameter of the main bar"), "mm"),
        "φw": (Text("Diameter of the stirrup"), "mm"),
        "φw,min": (Text("Least diameter of the stirrup"), "mm"),
        "c": (Text("Cover to the main bars"), "mm"),
        "cw": (Text("Cover to the stirrups"), "mm"),
        "c0": (Text("Least cover for the way of casting"), "mm"),
        "b": (Text("Least side of the section"), "mm"),
        "c,min": (Text("Least cover"), "mm"),
        "g": (Text("Clear gap between the closest two; negative where they overlap"), "mm"),
        "g,min": (Text("Least clear gap"), "mm"),
        "s": (Text("Stirrup spacing"), "mm"),
        "s,max": (Text("Widest spacing"), "mm"),
    },
)

FATIGUE = Family(
    Text("Fatigue"),
    {
        "ni": (Text("Cycles of sea state i in the design life"), ""),
        "Δσi": (Text("Stress range in sea state i"), "N/mm²"),
        "a": (Text("Exponent of the S-N curve"), ""),
        "K": (Text("Constant of the S-N curve"), ""),
        "Da": (Text("Damage at failure"), ""),
        "D": (Text("Damage"), ""),
    },
)

STABILITY = Family(
    Text("Stability"),
    {
        "Ws": (Text("Submerged weight"), "kN"),
        "W": (Text("Weight in air"), "kN"),
        "F": (Text("Horizontal force"), "kN"),
        "FL": (Text("Lift"), "kN"),
        "β": (in_context("symbol", "Slope of the bed"), "°"),
        "μ": (Text("Coefficient of friction"), ""),
        "s": (Text("From the centroid to the tipping edge"), "m"),
        "dF": (Text("Height of the horizontal force"), "m"),
        "dW": (Text("Height of the submerged weight"), "m"),
        "ρa": (Text("Density of air"), "kg/m³"),
        "CD": (Text("Drag coefficient"), ""),
        "A": (Text("Area facing the wind; CD·A is summed over the members"), "m²"),
        "U": (Text("Wind speed"), "m/s"),
        "SF,min": (Text("Safety factor required"), ""),
        "R": (Text("Force normal to the bed"), "kN"),
        "P": (Text("Force along the bed"), "kN"),
        "Mo": (Text("Overturning moment"), "kN·m"),
        "SF": (Text("Safety factor"), ""),
    },
)

FAMILIES = (IMPACT, FLOW, CONCRETE, STEEL, BUCKLING, CORROSION, DETAILING, FATIGUE, STABILITY)

# A symbol that every check of that family has, and no other check.
_MARKERS = {"fc": CONCRETE, "σa": STEEL, "SF": STABILITY, "Da": FATIGUE, "faces": CORROSION}


def family_of(check: Check) -> Family:
    """The family that explains its symbols."""
    # It is made beside the rules of either material, or alone.
    if check.rule.demand == "α,min":
        return BUCKLING
    return next((family for name, family in _MARKERS.items() if name in check.values), DETAILING)

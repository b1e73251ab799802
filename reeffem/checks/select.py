"""Choose the rules for a section, or the reason that it cannot be checked."""

from dataclasses import replace

from reeffem.arrays import Ints
from reeffem.checks.concrete import ConcreteRules
from reeffem.checks.concrete_buckling import SlenderConcreteRules
from reeffem.checks.rules import Factors, SectionRules
from reeffem.checks.steel import SteelRules
from reeffem.frame.buckling.records import BucklingEffects
from reeffem.reef.reef import Reef
from reeffem.result.check import Check, Rule
from reeffem.sections.materials import Concrete, Steel
from reeffem.sections.section import SLIVER_MM, Section
from reeffem.standard.standing import D
from reeffem.standard.steel import MAX_PIPE_RATIO, MAX_THICKNESS_MM
from reeffem.text import Text

CORROSION = Rule(
    "corrosion",
    Text("Rusts through"),
    "loss",
    "spare",
    "mm",
    ("{loss} = {faces}·{Δt}", f"{{spare}} = {{t}} − {SLIVER_MM}"),
    Text("Table 3-2-12"),
    D,
)

_NO_BARS = Text("it has no bars, and plain concrete has no rule")
_NO_MODULI = Text("a general section needs steel, `zy_mm3` and `zz_mm3`")
_NO_OUTLINE = Text("a general section has no outline to corrode")
_NO_PLATES = Text(
    "a general section has no outline, so lateral and local buckling are not checked; give its "
    "designation"
)
_TOO_THICK = Text(
    "the table ends at {max_thickness_mm} mm thick; give the material's "
    "`allowable_normal_mpa` and `allowable_shear_mpa`"
).format(max_thickness_mm=MAX_THICKNESS_MM)
_TOO_THIN = Text("R/t is beyond the local-buckling table's {max_pipe_ratio}").format(
    max_pipe_ratio=MAX_PIPE_RATIO
)


def rules_for(
    reef: Reef,
    section: Section,
    elements: Ints,
    factors: Factors,
    effects: BucklingEffects | None = None,
) -> SectionRules:
    """Rules that come with an `unchecked` reason can still fail a member, but never pass it."""
    shape, material = section.shape, section.material
    if shape.kind == "general" and (isinstance(material, Concrete) or not shape.sizes):
        return SectionRules(_NO_MODULI, effects=effects)
    if isinstance(material, Concrete):
        if section.bars is None:
            return SectionRules(_NO_BARS, effects=effects)
        if effects:
            return SlenderConcreteRules(shape, section.bars, material, factors, effects)
        return ConcreteRules(shape, section.bars, material, factors)
    if section.rusted_through:
        return SectionRules(failure=_rusted_through(section))
    rules = SteelRules(reef, section, elements, factors.steel, effects)
    rules.unchecked = _beyond_the_tables(section, material)
    return rules


def _rusted_through(section: Section) -> Check:
    faces, built = section.wetted_faces, section.original.shape
    values = {"faces": faces, "Δt": section.loss_mm, "t": built.thinnest}
    values |= {"loss": faces * section.loss_mm, "spare": faces * section.greatest_loss_mm}
    return replace(CORROSION.apply(values), at_m=0.0)


def _beyond_the_tables(section: Section, steel: Steel) -> Text | None:
    shape, built = section.shape, section.original.shape
    if shape.kind == "general":
        return _NO_OUTLINE if section.loss_mm else _NO_PLATES
    if built.thickest > MAX_THICKNESS_MM and not steel.any_thickness:
        return _TOO_THICK
    return _TOO_THIN if shape.kind == "P" and shape.plates[0][1] > MAX_PIPE_RATIO else None

"""Choose the rules for a section, or the reason that it cannot be checked."""

from dataclasses import replace

from reeffem.arrays import Ints
from reeffem.checks.concrete import ConcreteRules
from reeffem.checks.rules import Factors, SectionRules
from reeffem.checks.steel import SteelRules
from reeffem.reef.spans import Spans
from reeffem.result.check import Rule
from reeffem.sections.materials import Concrete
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
_TOO_THICK = Text(
    "the table ends at {max_thickness_mm} mm thick; give the material's "
    "`allowable_normal_mpa` and `allowable_shear_mpa`"
).format(max_thickness_mm=MAX_THICKNESS_MM)
_TOO_THIN = Text("R/t is beyond the local-buckling table's {max_pipe_ratio}").format(
    max_pipe_ratio=MAX_PIPE_RATIO
)


def rules_for(section: Section, factors: Factors, spans: Spans, elements: Ints) -> SectionRules:
    """Rules that come with an `unchecked` reason can still fail a member, but never pass it."""
    shape, material = section.shape, section.material
    if shape.kind == "general" and (isinstance(material, Concrete) or not shape.sizes):
        return SectionRules(_NO_MODULI)
    if isinstance(material, Concrete):
        if section.bars is None:
            return SectionRules(_NO_BARS)
        return ConcreteRules(shape, section.bars, material, factors)
    built = (section.as_built or section).shape
    if section.rusted_through:
        faces = section.wetted_faces
        values = {"faces": faces, "Δt": section.loss_mm, "t": built.thinnest}
        values |= {"loss": faces * section.loss_mm, "spare": faces * section.greatest_loss_mm}
        return SectionRules(failure=replace(CORROSION.apply(values), at_m=0.0))
    rules = SteelRules(section, material, factors.steel, spans, elements)
    if shape.kind == "general" and section.loss_mm:
        rules.unchecked = _NO_OUTLINE
    elif built.thickest > MAX_THICKNESS_MM and not material.any_thickness:
        rules.unchecked = _TOO_THICK
    elif shape.kind == "P" and shape.plates[0][1] > MAX_PIPE_RATIO:
        rules.unchecked = _TOO_THIN
    return rules

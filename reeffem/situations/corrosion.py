"""What corrosion takes from each section."""

from reeffem.reef.corrosion import corrosion_rates, design_life
from reeffem.result.sea import Corrosion, SectionLoss
from reeffem.sections.materials import Steel
from reeffem.sections.section import Section
from reeffem.situations.calculation import Calculation

# A slower loss would take more years than can be counted in tenths.
_NO_RATE_MM_YEAR = 1e-6


def corrosion(calculation: Calculation) -> Corrosion | None:
    """The losses at the end of life. None for a reef with no steel."""
    rates = corrosion_rates(calculation.reef, calculation.footing)
    losses = tuple(
        _loss(section, float(rates[elements[0]]))
        for section, elements in calculation.corroded_reef.groups
        if isinstance(section.material, Steel)
    )
    return Corrosion(design_life(calculation.model), losses, None) if losses else None


def _loss(section: Section, rate: float) -> SectionLoss:
    built = section.original.shape
    wears = built.kind != "general" and rate >= _NO_RATE_MM_YEAR
    whole = not (section.rusted_through or (built.kind == "general" and rate))
    return SectionLoss(
        section=section.name,
        as_built=built.label,
        left=section.shape.label if whole else None,
        rate_mm_year=rate,
        loss_mm=section.loss_mm,
        area_left=section.shape.area / built.area if whole else None,
        years_to_rust_through=section.greatest_loss_mm / rate if wears else None,
    )

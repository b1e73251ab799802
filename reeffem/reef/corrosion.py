"""How fast each element rusts, and the reef that is left."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef
from reeffem.sections.materials import Steel
from reeffem.standard.steel import corrosion_rate


def design_life(model: Model) -> float:
    """In years, with or without a site."""
    return (
        model.site.design_life_years
        if model.site
        else SiteTable.model_fields["design_life_years"].default
    )


def corrosion_rates(reef: Reef, footing: Footing) -> Floats:
    """In mm a year from each wetted face, by the depth of each span's top at low tide.

    Without a site, the rate is that of shallow water.
    """
    site = reef.model.site
    steel = reef.per_element(lambda section: isinstance(section.material, Steel))
    if site and site.corrosion_mm_year is not None:
        return steel * site.corrosion_mm_year
    height = reef.spans.tips[:, :, 2].max(axis=1) - footing.bed_level
    return steel * corrosion_rate(
        site.depth_m + site.low_tide_m - height if site else np.zeros_like(height)
    )


def aged(reef: Reef, footing: Footing, years: float) -> Reef:
    """The reef after that long in the sea."""
    return reef.corroded(corrosion_rates(reef, footing) * years)

"""How fast each element rusts, and the reef that is left."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef
from reeffem.sections.materials import Steel
from reeffem.standard.steel import corrosion_rate, least_shallow_rate


def design_life(model: Model) -> float:
    """In years, with or without a site."""
    return (
        model.site.design_life_years
        if model.site
        else SiteTable.model_fields["design_life_years"].default
    )


def corrosion_rates(reef: Reef, footing: Footing) -> Floats:
    """In mm a year from each wetted face: the user's rate, or else the table's."""
    given = reef.model.site.corrosion_mm_year if reef.model.site else None
    return _steel(reef) * (_table_rates(reef, footing) if given is None else given)


def least_table_rate(reef: Reef, footing: Footing) -> float:
    """The lowest rate that the table allows for the reef's shallowest steel."""
    return min(float((_steel(reef) * _table_rates(reef, footing)).max()), least_shallow_rate())


def _table_rates(reef: Reef, footing: Footing) -> Floats:
    """By the depth of each span's top at low tide, in the top tier. With no site, shallow water."""
    height = reef.spans.tips[:, :, 2].max(axis=1) - footing.bed_level
    if (site := reef.model.site) is None:
        return corrosion_rate(np.zeros_like(height))
    below = ((site.tiers or 1) - 1) * footing.height
    return corrosion_rate(site.depth_m + site.low_tide_m - below - height)


def _steel(reef: Reef) -> Floats:
    return reef.per_element(lambda section: isinstance(section.material, Steel))


def aged(reef: Reef, footing: Footing, years: float) -> Reef:
    """The reef after that long in the sea."""
    return reef.corroded(corrosion_rates(reef, footing) * years)

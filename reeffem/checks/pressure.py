"""Water pressure on sealed tubes. The standard has no rule for it, so this only screens."""

from collections.abc import Iterator

from reeffem.model.schema.site import SiteTable
from reeffem.reef.footing import Footing
from reeffem.reef.reef import Reef
from reeffem.sections.materials import Steel
from reeffem.sections.section import Section
from reeffem.standard.steel import ELASTIC_SAFETY
from reeffem.text import Text

_POISSON = 0.3


def overpressed(reef: Reef, footing: Footing, site: SiteTable) -> Iterator[tuple[Section, Text]]:
    """The sealed sections whose wall the pressure alone would overstress or collapse."""
    for section, elements in reef.groups:
        steel = section.material
        if not section.sealed or section.rusted_through or not isinstance(steel, Steel):
            continue
        height = reef.spans.tips[elements, :, 2].min() - footing.bed_level
        pressure = reef.water_unit_weight * (site.depth_m + site.high_tide_m - height) / 1000
        allowable = reef.model.steel_service_factor * steel.table.normal_mpa
        *sides, wall = section.shape.sizes
        thinness = wall / (max(sides) - wall)
        # A flat wall bends as a strip with fixed edges. A round one yields or buckles as a ring.
        limit = 2 * allowable * thinness**2
        if section.shape.kind == "P":
            collapse = 2 * steel.e_mpa / (1 - _POISSON**2) * thinness**3
            limit = min(2 * allowable * thinness, collapse / ELASTIC_SAFETY)
        if pressure > limit:
            reason = Text(
                "water pressure of {pressure:.2f} N/mm2 is over the {limit:.2f} that its "
                "sealed wall is estimated to take; flood it or thicken it"
            ).format(pressure=pressure, limit=limit)
            yield section, reason

"""The moving water at a site, at one tide."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.standard import fluid, waves
from reeffem.text import Text

# Any period will do for a current alone.
_NO_WAVE_PERIOD_S = 10.0


@dataclass(frozen=True)
class Water:
    """A wave of `reference_height`, its linear velocity times `velocity_ratio`, over a current."""

    depth: float
    density: float
    period: float
    wavelength: float
    significant_height: float
    reference_height: float
    velocity_ratio: float
    tpp: float
    current: float = 0.0
    current_height: float = 1.0
    crossing_deg: float = 0.0
    tidal: bool = False
    surf_velocity: float | None = None
    offshore_height: float | None = None

    def velocities(self, z: Floats) -> tuple[Floats, Floats]:
        """The wave's amplitude and the current at heights over the bed."""
        z = np.clip(z, 0, self.depth)
        current = waves.current_at(z, self.current, self.current_height)
        if self.surf_velocity is not None:
            return np.full_like(z, self.surf_velocity), current
        wave = self.velocity_ratio * waves.orbital_velocity(
            self.reference_height, self.period, self.wavelength, self.depth, z
        )
        alone = self.tidal & (current > fluid.TIDAL_DOMINANCE * wave)
        return np.where(alone, 0, wave), np.where(alone, fluid.TIDAL_FACTOR * current, current)

    @property
    def in_surf(self) -> bool:
        """Whether the highest waves have broken."""
        height = self.offshore_height or self.significant_height
        return self.depth < waves.SURF_ZONE_RATIO * height


def design_waters(model: Model, site: SiteTable, reef_height: float) -> list[Water]:
    """The design sea at low tide and, where it differs, at high tide."""
    if site.wave_height_m is None:
        remedy = Text("Give the site's significant wave height, or 0 for a current alone.")
        raise InputError(Text("is missing"), remedy, "site.wave_height_m")
    lowest = site.depth_m + site.low_tide_m
    if reef_height >= lowest:
        raise InputError(
            Text(
                "the reef stands out of the water: it is {reef_height:.4g} m tall in {lowest:.4g} m"
            ).format(reef_height=reef_height, lowest=lowest),
            Text("The method covers only submerged reefs. Check the depth and the tide."),
            "site.depth_m",
        )
    tides = dict.fromkeys((site.low_tide_m, site.high_tide_m))
    waters = [scaled_sea(model, site, site.depth_m + tide, 1.0) for tide in tides]
    for water in waters:
        if water.reference_height < water.significant_height:
            problem = Text("gives a highest wave of {height:.3g} m, below the significant one")
            remedy, field = Text("Check both heights."), "site.offshore_wave_height_m"
            raise InputError(problem.format(height=water.reference_height), remedy, field)
    return waters


def regular_wave(model: Model, depth: float, height: float, period: float, field: str) -> Water:
    """One linear wave, refused if it would have broken."""
    length = waves.wavelength(depth, period, model.constants.gravity_m_s2)
    if height > (highest := waves.highest_wave(depth, length)):
        raise InputError(
            Text(
                "a wave of {height:g} m and {period:g} s cannot exist at a depth of {depth:g} m: "
                "it breaks at {highest:.3g} m"
            ).format(height=height, period=period, depth=depth, highest=highest),
            Text("Give the height at the site, after breaking."),
            field,
        )
    density = model.constants.water_density_t_m3
    return Water(depth, density, period, length, height, height, velocity_ratio=1.0, tpp=period / 2)


def scaled_sea(model: Model, site: SiteTable, depth: float, scale: float) -> Water:
    """The site's current, with its waves at that share of their height."""
    significant, offshore = scale * (site.wave_height_m or 0), site.offshore_wave_height_m
    period = site.wave_period_s or _NO_WAVE_PERIOD_S
    water = replace(
        regular_wave(model, depth, significant, period, "site.wave_height_m"),
        current=site.current_m_s,
        current_height=site.current_height_m or depth,
        crossing_deg=site.crossing_angle_deg,
        tidal=site.tidal_current and model.edition == 2023,
        surf_velocity=site.surf_velocity_m_s,
        offshore_height=offshore and scale * offshore,
    )
    if model.edition == 2015:
        crossing = math.sqrt(math.cos(math.radians(site.crossing_angle_deg)) + 1.5)
        return replace(water, current=water.current * crossing)
    return _with_highest_wave(model, site, water) if significant else water


def approach_slope(site: SiteTable) -> float:
    """The gradient for Goda's formulas. A flatter bed than they cover would lower the wave."""
    given = site.approach_slope
    slope = math.tan(math.radians(site.slope_deg)) if given is None else given
    return max(slope, waves.GODA_SLOPES[0])


def surf_warnings(model: Model, site: SiteTable, water: Water) -> Iterator[Text]:
    """Where the 2023 wave is on the safe side of its formula's range."""
    if model.edition != 2023 or not (water.in_surf and water.reference_height):
        return
    if not water.offshore_height:
        yield Text(
            "The site may be in the surf zone. Without site.offshore_wave_height_m (H0′), Href "
            "stays at 1.8·H."
        )
    elif approach_slope(site) > waves.GODA_SLOPES[1]:
        yield Text(
            "Goda's formula is used outside its range of bed slopes, 1/100 to 1/10. See "
            "site.approach_slope."
        )


def surf_doubts(model: Model, water: Water) -> Iterator[Text]:
    """The 2015 edition has no wave for the surf zone but the user's, which holds only there."""
    if water.surf_velocity is not None and not water.in_surf:
        yield Text(
            "site.surf_velocity_m_s replaces the wave, but the depth is four times the wave height "
            "or more. Remove it, or give site.offshore_wave_height_m to show that the waves break."
        )
    if model.edition == 2015 and water.in_surf and water.surf_velocity is None:
        yield Text(
            "The site may be in the surf zone, where the 2015 edition needs "
            "site.surf_velocity_m_s. The unbroken wave is used."
        )


def _with_highest_wave(model: Model, site: SiteTable, water: Water) -> Water:
    depth, height = water.depth, 1.8 * water.significant_height
    if water.in_surf and water.offshore_height:
        slope, gravity = approach_slope(site), model.constants.gravity_m_s2
        height = waves.goda_max_height(water.offshore_height, depth, water.period, slope, gravity)
    return replace(
        water,
        reference_height=height,
        velocity_ratio=waves.velocity_ratio(
            height, water.significant_height, water.wavelength, depth
        ),
        tpp=waves.peak_to_peak_period(height, water.period, water.wavelength, depth),
    )

"""The moving water at a site, at one tide."""

import math
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.standard import fluid, waves
from reeffem.text import Text


@dataclass(frozen=True)
class Water:
    """A wave of `height` whose linear velocity is scaled by `ratio`, over a current."""

    depth: float
    density: float
    period: float
    length: float
    height: float
    ratio: float
    tpp: float
    current: float = 0.0
    current_height: float = 1.0
    crossing_deg: float = 0.0
    tidal: bool = False
    surf_velocity: float | None = None
    warnings: tuple[Text, ...] = ()

    def velocities(self, z: Floats) -> tuple[Floats, Floats]:
        """The wave's amplitude and the current at heights over the bed."""
        z = np.clip(z, 0, self.depth)
        current = waves.current_at(z, self.current, self.current_height)
        if self.surf_velocity is not None:
            return np.full_like(z, self.surf_velocity), current
        wave = self.ratio * waves.orbital_velocity(
            self.height, self.period, self.length, self.depth, z
        )
        alone = self.tidal & (current > fluid.TIDAL_DOMINANCE * wave)
        return np.where(alone, 0, wave), np.where(alone, fluid.TIDAL_FACTOR * current, current)


def design_waters(model: Model, site: SiteTable, reef_height: float) -> list[Water]:
    """The design storm at low tide and, where it differs, at high tide."""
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
    return [_storm(model, site, site.wave_height_m, site.depth_m + tide) for tide in tides]


def regular_wave(model: Model, depth: float, height: float, period: float, field: str) -> Water:
    """One linear wave, refused if it would have broken."""
    length = waves.wavelength(depth, period, model.constants.gravity_m_s2)
    if height > (highest := waves.highest_wave(depth, length)):
        raise InputError(
            Text(
                "a wave of {height:g} m and {period:g} s cannot exist at a depth of "
                "{depth:g} m: it breaks at {highest:.3g} m"
            ).format(height=height, period=period, depth=depth, highest=highest),
            Text("Give the height at the site, after breaking."),
            field,
        )
    return Water(depth, model.constants.water_density_t_m3, period, length, height, 1.0, period / 2)


def _storm(model: Model, site: SiteTable, significant: float, depth: float) -> Water:
    wave = regular_wave(model, depth, significant, site.wave_period_s or 10.0, "site.wave_height_m")
    height, ratio, tpp, current = significant, 1.0, wave.tpp, site.current_m_s
    offshore, warnings = site.offshore_wave_height_m, []
    in_surf = depth < waves.SURF_ZONE_RATIO * (offshore or significant)
    if model.edition == 2015:
        current *= math.sqrt(math.cos(math.radians(site.crossing_angle_deg)) + 1.5)
        warnings += [_NO_SURF_VELOCITY] if in_surf and site.surf_velocity_m_s is None else []
    elif significant:
        height = 1.8 * significant
        if in_surf and offshore:
            slope = (
                math.tan(math.radians(site.slope_deg))
                if site.approach_slope is None
                else site.approach_slope
            )
            height = waves.goda_max_height(
                offshore, depth, wave.period, slope, model.constants.gravity_m_s2
            )
            warnings += [_OUTSIDE_GODA] if not 0.01 <= slope <= 0.1 else []
            if height < significant:
                problem = Text(
                    "gives a highest wave of {height:.3g} m, below the significant one"
                ).format(height=height)
                raise InputError(
                    problem, Text("Check both heights."), "site.offshore_wave_height_m"
                )
        elif in_surf:
            warnings.append(_NO_OFFSHORE_HEIGHT)
        ratio = waves.velocity_ratio(height, significant, wave.length, depth)
        tpp = waves.peak_to_peak_period(height, wave.period, wave.length, depth)
    return Water(
        *(depth, wave.density, wave.period, wave.length, height, ratio, tpp, current),
        current_height=site.current_height_m or depth,
        crossing_deg=site.crossing_angle_deg,
        tidal=site.tidal_current and model.edition == 2023,
        surf_velocity=site.surf_velocity_m_s,
        warnings=tuple(warnings),
    )


_NO_OFFSHORE_HEIGHT = Text(
    "The site may be in the surf zone. Without site.offshore_wave_height_m (H0′), Href stays "
    "at 1.8·H."
)
_OUTSIDE_GODA = Text(
    "Goda's formula is used outside its range of bed slopes, 1/100 to 1/10. See "
    "site.approach_slope."
)
_NO_SURF_VELOCITY = Text(
    "The site may be in the surf zone, where the 2015 edition needs site.surf_velocity_m_s. "
    "The unbroken wave is used."
)

"""The model and the rig, the guide's corrections, and its limits on a test."""

import math
from dataclasses import asdict, dataclass

from reeffem.errors import InputError, flag_for
from reeffem.text import Text, in_context

MAX_BLOCKAGE = 0.05
MAX_WIDTH_SHARE = 0.2
MIN_WALL_GAP_WIDTHS = 2.0
MAX_HEIGHT_SHARE = 0.3

# Options that mean nothing without these others.
_COMPANIONS = {
    "closed_channel": ("channel_width_m", "water_depth_m"),
    "shaken_mass_kg": ("volume_m3",),
    "solid_width_m": ("channel_width_m",),
    "height_m": ("water_depth_m",),
}


@dataclass(frozen=True, kw_only=True)
class Setup:
    """A test at the model's size. Each field is the command's option of the same name."""

    area_m2: float
    width_m: float
    scale: float | None = None
    volume_m3: float | None = None
    lift_area_m2: float | None = None
    density_kg_m3: float = 1000.0
    viscosity_m2_s: float = 1.0e-6
    channel_width_m: float | None = None
    water_depth_m: float | None = None
    height_m: float | None = None
    solid_width_m: float | None = None
    wall_gap_m: float | None = None
    closed_channel: bool = False
    blockage_factor: float = 2.5
    sponge_ratio: float = 1.0
    shaken_mass_kg: float | None = None

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            if value is not None and value is not False:
                _require_in_range(name, value)
                self._require_companions(name)
        if self.scale is not None and self.scale < 1:
            raise InputError(Text("is below 1"), Text("Give 25 for a 1/25 model."), "--scale")
        if self.sponge_ratio > 1:
            remedy = Text("Give the measured force over the known load.")
            raise InputError(Text("is above 1"), remedy, "--sponge-ratio")
        if self.blockage is not None and self.blockage >= 1:
            remedy = Text("Give the model's own area.")
            raise InputError(Text("fills the whole channel"), remedy, "--area-m2")

    @property
    def blockage(self) -> float | None:
        """A/S, where the channel's section is known."""
        if self.channel_width_m is None or self.water_depth_m is None:
            return None
        return self.area_m2 / (self.channel_width_m * self.water_depth_m)

    def coefficient(self, force_n: float, velocity_m_s: float) -> float:
        """2F/(ρU²A): guide eq. 1 and 2."""
        return 2 * force_n / (self.density_kg_m3 * velocity_m_s**2 * self.area_m2)

    def speed_up(self, coefficient: float) -> float:
        """Maskell's fc (guide eq. 12). A free surface relieves the blockage, and there it is 1."""
        if not self.closed_channel or self.blockage is None:
            return 1.0
        return math.sqrt(1 + self.blockage_factor * coefficient * self.blockage)

    def full_size(self, value: float, power: float) -> float:
        """Froude scaling (guide eq. 6 and 7): power 1 for a length, ½ for a time or a speed."""
        return value * math.pow(self.scale or 1.0, power)

    def corrections(self, tared: bool = False) -> list[Text]:
        """The corrections that are applied, in words."""
        asked = {
            in_context("correction", "tare"): tared,
            Text("sponge bed, force / {ratio:g}").format(ratio=self.sponge_ratio): self.sponge_ratio
            < 1,
            Text("model shaken in still water"): self.shaken_mass_kg is not None,
            Text("Maskell's blockage, factor {factor:g}").format(
                factor=self.blockage_factor
            ): self.closed_channel,
        }
        return [words for words, applied in asked.items() if applied]

    def broken_limits(self, waves: bool) -> list[str]:
        """A warning for each of the guide's limits that the test breaks."""
        found: list[str] = []
        if self.blockage is not None and self.blockage > MAX_BLOCKAGE:
            warning = (
                Text("Blockage is {share:.1%}, over the guide's 5%, and is corrected for.")
                if self.closed_channel
                else Text("Blockage is {share:.1%}, over the guide's 5%, and is not corrected for.")
            )
            found.append(warning.format(share=self.blockage))
        if (share := _ratio(self.solid_width_m, self.channel_width_m)) > MAX_WIDTH_SHARE:
            warning = Text(
                "The model takes {share:.2f} of the channel's width, over the guide's 0.2: "
                "the side walls raise the force."
            )
            found.append(warning.format(share=share))
        if 0 < (gap := _ratio(self.wall_gap_m, self.width_m)) < MIN_WALL_GAP_WIDTHS:
            warning = Text("A side wall is {gap:.2f} member widths away, under the guide's 2.")
            found.append(warning.format(gap=gap))
        if waves and (share := _ratio(self.height_m, self.water_depth_m)) >= MAX_HEIGHT_SHARE:
            warning = Text(
                "The model's height is {share:.2f} of the depth, not under the guide's 0.3: "
                "the flow over it is not uniform."
            )
            found.append(warning.format(share=share))
        if not 950 <= self.density_kg_m3 <= 1100:
            warning = Text("A density of {density:g} kg/m3 is not that of water.")
            found.append(warning.format(density=self.density_kg_m3))
        return found

    def unchecked_limits(self, waves: bool) -> list[Text]:
        """The guide's limits for which a dimension is missing."""
        given = {
            in_context("limit on a test", "blockage"): self.blockage,
            in_context("limit on a test", "share of the channel's width"): self.solid_width_m,
            in_context("limit on a test", "gap to the side walls"): self.wall_gap_m,
        }
        if waves:
            given[in_context("limit on a test", "height")] = self.height_m
        return [limit for limit, value in given.items() if value is None]

    def _require_companions(self, name: str) -> None:
        needed = _COMPANIONS.get(name, ())
        match [flag_for(each) for each in needed if getattr(self, each) is None]:
            case []:
                return
            case [flag]:
                remedy = Text("Add {flag}.").format(flag=flag)
            case [*others, flag]:
                remedy = Text("Add {others} and {flag}.").format(
                    others=", ".join(others), flag=flag
                )
        raise InputError(Text("cannot be used alone"), remedy, flag_for(name))


def _require_in_range(name: str, value: float) -> None:
    if not 1e-12 <= value <= 1e9:
        problem = Text("{value} is out of range").format(value=value)
        raise InputError(problem, Text("Give 1e-12 to 1e9."), flag_for(name))


def _ratio(part: float | None, whole: float | None) -> float:
    # Rounded, so that a test set up exactly on a limit is not pushed across it.
    return round(part / whole, 12) if part and whole else 0.0

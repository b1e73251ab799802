"""The model and the rig, the guide's corrections, and its limits on a test."""

import math
from dataclasses import asdict, dataclass

from reeffem.errors import InputError

MAX_BLOCKAGE = 0.05
MAX_WIDTH_SHARE = 0.2
MIN_WALL_GAP_WIDTHS = 2.0
MAX_HEIGHT_SHARE = 0.3

_NEEDS = {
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
            if value is None or value is False:
                continue
            if not 1e-12 <= value <= 1e9:
                raise InputError(f"{value} is out of range", "Give 1e-12 to 1e9.", _option(name))
            if lacking := [each for each in _NEEDS.get(name, ()) if getattr(self, each) is None]:
                wanted = " and ".join(map(_option, lacking))
                raise InputError("cannot be used alone", f"Add {wanted}.", _option(name))
        if self.scale is not None and self.scale < 1:
            raise InputError("is below 1", "Give 25 for a 1/25 model.", "--scale")
        if self.sponge_ratio > 1:
            remedy = "Give the measured force over the known load."
            raise InputError("is above 1", remedy, "--sponge-ratio")
        if self.blockage is not None and self.blockage >= 1:
            raise InputError("fills the whole channel", "Give the model's own area.", "--area-m2")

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

    def corrections(self) -> list[str]:
        """The corrections that this setup asks for, in words."""
        asked = {
            f"sponge bed, force / {self.sponge_ratio:g}": self.sponge_ratio < 1,
            "model shaken in still water": self.shaken_mass_kg is not None,
            f"Maskell's blockage, factor {self.blockage_factor:g}": self.closed_channel,
        }
        return [words for words, applied in asked.items() if applied]

    def broken_limits(self, waves: bool) -> list[str]:
        """A warning for each of the guide's limits that the test breaks."""
        found = []
        if self.blockage is not None and self.blockage > MAX_BLOCKAGE:
            then = "corrected for" if self.closed_channel else "not corrected for"
            found.append(f"Blockage is {self.blockage:.1%}, over the guide's 5%, and is {then}.")
        if (share := _ratio(self.solid_width_m, self.channel_width_m)) > MAX_WIDTH_SHARE:
            found.append(
                f"The model takes {share:.2f} of the channel's width, over the guide's 0.2: "
                "the side walls raise the force."
            )
        if 0 < (gap := _ratio(self.wall_gap_m, self.width_m)) < MIN_WALL_GAP_WIDTHS:
            found.append(f"A side wall is {gap:.2f} member widths away, under the guide's 2.")
        if waves and (share := _ratio(self.height_m, self.water_depth_m)) >= MAX_HEIGHT_SHARE:
            found.append(
                f"The model's height is {share:.2f} of the depth, not under the guide's 0.3: "
                "the flow over it is not uniform."
            )
        if not 950 <= self.density_kg_m3 <= 1100:
            found.append(f"A density of {self.density_kg_m3:g} kg/m3 is not that of water.")
        return found

    def unchecked_limits(self, waves: bool) -> list[str]:
        """The guide's limits for which a dimension is missing."""
        given = {
            "blockage": self.blockage,
            "share of the channel's width": self.solid_width_m,
            "gap to the side walls": self.wall_gap_m,
        } | ({"height": self.height_m} if waves else {})
        return [limit for limit, value in given.items() if value is None]


def _ratio(part: float | None, whole: float | None) -> float:
    # Rounded, so that a test set up exactly on a limit is not pushed across it.
    return round(part / whole, 12) if part and whole else 0.0


def _option(name: str) -> str:
    return "--" + name.replace("_", "-")

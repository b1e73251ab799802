"""`reeffem impact`: the factor k alone, with no frame and no solver."""

import argparse
from typing import Any

from reeffem.cli.common import PASSED, Commands, not_negative, positive, print_json
from reeffem.errors import InputError
from reeffem.impact import Fall
from reeffem.limits import MAX_SPEED_M_S

_LARGEST = 1e12
# Each option's type, default, the default's standing, and meaning.
_OPTIONS = {
    "volume_m3": (positive, None, "", "real volume"),
    "area_m2": (not_negative, None, "", "the members' projections on the bed, summed"),
    "unit_weight_kn_m3": (positive, 24.0, "T", "unit weight in air"),
    "velocity_m_s": (not_negative, 0.8, "S", "lowering speed"),
    "subgrade_kn_m2": (
        positive,
        50_000.0,
        "S",
        "the bed's K: 30,000 to 50,000 for sandy mud to gravel",
    ),
    "drag_coefficient": (
        not_negative,
        1.05,
        "D",
        "CD; the default is the table's least for prisms",
    ),
    "added_mass_coefficient": (not_negative, 1.0, "S", "CMA"),
    "water_density_t_m3": (positive, 1.03, "S", "of sea water"),
    "gravity_m_s2": (positive, 9.8, "S", "g"),
}


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "impact",
        help="the landing-impact factor k alone",
        description="Solve the landing-impact equation for k.",
    )
    for key, (kind, default, standing, meaning) in _OPTIONS.items():
        text = meaning if default is None else f"{meaning} (default {default:g}, {standing})"
        parser.add_argument(
            f"--{key.replace('_', '-')}",
            type=kind,
            required=default is None,
            metavar="X",
            help=text,
        )
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Print k, and the defaults that it rests on."""
    defaults = {key: option for key, option in _OPTIONS.items() if getattr(args, key) is None}
    given: dict[str, Any] = {key: getattr(args, key) for key in _OPTIONS} | {
        key: option[1] for key, option in defaults.items()
    }
    for key, value in given.items():
        limit = MAX_SPEED_M_S if key == "velocity_m_s" else _LARGEST
        if value > limit or 0 < value < 1 / _LARGEST:
            raise InputError(
                f"{value:g} is out of range (at most {limit:g})",
                "Check its unit.",
                f"--{key.replace('_', '-')}",
            )
    volume, density, speed = given["volume_m3"], given["water_density_t_m3"], given["velocity_m_s"]
    weight = volume * given["unit_weight_kn_m3"]
    fall = Fall(
        weight,
        weight - density * given["gravity_m_s2"] * volume,
        weight / given["gravity_m_s2"] + density * given["added_mass_coefficient"] * volume,
        density * given["drag_coefficient"] * given["area_m2"],
        given["subgrade_kn_m2"],
    )
    k, depth = fall.factor(speed), fall.penetration(speed)
    if args.json:
        found = {"k": k, "penetration_m": depth, "reaction_kn": k * weight, "weight_kn": weight}
        print_json(
            found | given | {"defaults": {key: option[2] for key, option in defaults.items()}}
        )
        return PASSED
    print(
        f"k = {k:.5f}\nPenetration {depth:.6f} m, reaction {k * weight:.3f} kN, "
        f"weight {weight:.3f} kN"
    )
    for key, (_, default, standing, _) in defaults.items():
        print(f"Default: {key} = {default:g} ({standing})")
    return PASSED

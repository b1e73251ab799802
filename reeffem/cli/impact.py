"""`reeffem impact`: the factor k alone, with no frame and no solver."""

import argparse
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from reeffem.cli.common import PASSED, Commands, not_negative, positive, print_json
from reeffem.errors import InputError, flag_for
from reeffem.impact import Fall
from reeffem.limits import MAX_SPEED_M_S
from reeffem.standard.standing import D, S, Standing, T
from reeffem.text import Text, translate

_LARGEST = 1e12


class _Option(NamedTuple):
    """One input. It is required unless it has a default, whose source is its `standing`."""

    meaning: Text
    parse: Callable[[str], float]
    default: float | None = None
    standing: Standing | None = None
    greatest: float = _LARGEST

    @property
    def help(self) -> Text:
        if self.default is None:
            return self.meaning
        return Text("{meaning} (default {default:g}, {standing})").format(
            meaning=self.meaning, default=self.default, standing=self.standing
        )


_OPTIONS = {
    "volume_m3": _Option(Text("real volume"), positive),
    "area_m2": _Option(Text("the members' projections on the bed, summed"), not_negative),
    "unit_weight_kn_m3": _Option(Text("unit weight in air"), positive, 24.0, T),
    "velocity_m_s": _Option(Text("lowering speed"), not_negative, 0.8, S, MAX_SPEED_M_S),
    "subgrade_kn_m2": _Option(
        Text("the bed's K: 30,000 to 50,000 for sandy mud to gravel"), positive, 50_000.0, S
    ),
    "drag_coefficient": _Option(
        Text("CD; the default is the table's least for prisms"), not_negative, 1.05, D
    ),
    "added_mass_coefficient": _Option(Text("added-mass coefficient CMA"), not_negative, 1.0, S),
    "water_density_t_m3": _Option(Text("density of sea water"), positive, 1.03, S),
    "gravity_m_s2": _Option(Text("acceleration of gravity g"), positive, 9.8, S),
}


def register(commands: Commands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "impact",
        help=Text("the landing-impact factor k alone"),
        description=Text("Solve the landing-impact equation for k."),
    )
    for key, option in _OPTIONS.items():
        required = option.default is None
        parser.add_argument(
            flag_for(key), type=option.parse, required=required, metavar="X", help=option.help
        )
    parser.add_argument("--json", action="store_true", help=Text("print JSON"))
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    """Print k, and the defaults that it rests on."""
    defaults = {key: option for key, option in _OPTIONS.items() if getattr(args, key) is None}
    given: dict[str, Any] = vars(args) | {key: option.default for key, option in defaults.items()}
    inputs = {key: given[key] for key in _OPTIONS}
    for key, value in inputs.items():
        _require_in_range(key, value)
    found = _solve(inputs)
    if args.json:
        standings = {key: option.standing for key, option in defaults.items()}
        print_json({**found, **inputs, "defaults": standings})
    else:
        print(*(translate(line, args.lang) for line in _summary(found, defaults)), sep="\n")
    return PASSED


def _require_in_range(key: str, value: float) -> None:
    limit = _OPTIONS[key].greatest
    if value > limit or 0 < value < 1 / _LARGEST:
        problem = Text("{value:g} is out of range (at most {limit:g})")
        raise InputError(
            problem.format(value=value, limit=limit), Text("Check its unit."), flag_for(key)
        )


def _solve(inputs: Mapping[str, float]) -> dict[str, float]:
    volume, speed = inputs["volume_m3"], inputs["velocity_m_s"]
    density, gravity = inputs["water_density_t_m3"], inputs["gravity_m_s2"]
    weight = volume * inputs["unit_weight_kn_m3"]
    submerged_weight = weight - density * gravity * volume
    virtual_mass = weight / gravity + density * inputs["added_mass_coefficient"] * volume
    drag = density * inputs["drag_coefficient"] * inputs["area_m2"]
    fall = Fall(weight, submerged_weight, virtual_mass, drag, inputs["subgrade_kn_m2"])
    k = fall.factor(speed)
    return {
        "k": k,
        "penetration_m": fall.penetration(speed),
        "reaction_kn": k * weight,
        "weight_kn": weight,
    }


def _summary(found: Mapping[str, float], defaults: Mapping[str, _Option]) -> Iterator[str]:
    yield f"k = {found['k']:.5f}"
    yield Text(
        "Penetration {penetration_m:.6f} m, reaction {reaction_kn:.3f} kN, "
        "weight {weight_kn:.3f} kN"
    ).format(**found)
    for key, option in defaults.items():
        yield Text("Default: {key} = {value:g} ({standing})").format(
            key=key, value=option.default, standing=option.standing
        )

"""Sliding and overturning on the bed (eq. 15-2-2 and 15-2-3), and overturning in the yard."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from reeffem.model.schema import Model
from reeffem.model.schema.handling import WindTable
from reeffem.model.schema.site import SiteTable
from reeffem.result.check import UNBOUNDED, Check, Rule
from reeffem.result.sea import Flow, Stability
from reeffem.standard.standing import D, S
from reeffem.text import Text

_PRESSING = "{R} = ({Ws} − {FL})·cos({β}°) − {F}·sin({β}°)"

SLIDING = Rule(
    "sliding",
    Text("Sliding"),
    "SF,min",
    "SF",
    "",
    (_PRESSING, "{P} = {F}·cos({β}°) + {Ws}·sin({β}°)", "{SF} = {μ}·{R}/{P}"),
    Text("Eq. 15-2-2"),
    S,
)
OVERTURNING = Rule(
    "overturning",
    Text("Overturning"),
    "SF,min",
    "SF",
    "",
    (_PRESSING, "{Mo} = {F}·{dF}·cos({β}°) + {Ws}·{dW}·sin({β}°)", "{SF} = {R}·{s}/{Mo}"),
    Text("Eq. 15-2-3"),
    S,
)
# The standard checks the design sea alone.
_IN_A_MILDER_SEA = {
    "sliding": replace(SLIDING, title=Text("Sliding in a milder sea"), standing=D),
    "overturning": replace(OVERTURNING, title=Text("Overturning in a milder sea"), standing=D),
}
WIND = Rule(
    "overturning",
    Text("Overturning by wind"),
    "SF,min",
    "SF",
    "",
    ("{F} = {ρa}·{CD·A}·{U}²/2000", "{SF} = {W}·{s}/({F}·{dF})"),
    Text("Part 15, 2.3.3"),
    D,
)


@dataclass(frozen=True)
class Trial:
    """Sliding and overturning in one state. Its flow's record is made only if it governs."""

    checks: tuple[Check, Check]
    flow: Callable[[], Flow]


def table_friction(site: SiteTable) -> float:
    """μ for the bed, or for one unit on another."""
    return 0.5 if site.seabed == "rock" or site.placement != "single" else 0.6


def friction(site: SiteTable) -> float:
    """μ, or a pile's apparent friction."""
    return site.apparent_friction or site.friction or table_friction(site)


def slope_under(site: SiteTable) -> float:
    """β in degrees. The standard takes none under a pile."""
    return 0.0 if site.placement == "piled" else site.slope_deg


def required_checks(model: Model, site: SiteTable) -> tuple[str, ...]:
    """What figure 15-2-4 asks of this placement. An unnamed bed earns no relief."""
    if model.edition == 2023 and site.apparent_friction:
        return ("sliding",)
    fine_bed = site.seabed in ("sand", "fine_gravel")
    if model.edition == 2023 and site.placement == "single" and fine_bed:
        return ("overturning",)
    return ("sliding", "overturning")


def sliding_and_overturning(
    site: SiteTable,
    *,
    weight: float,
    weight_height: float,
    force: float,
    force_height: float,
    lift: float,
    arm: float,
) -> tuple[Check, Check]:
    """Sliding and overturning with the flow downhill. Lift eases neither the slope nor the load."""
    slope = slope_under(site)
    cos, sin = math.cos(math.radians(slope)), math.sin(math.radians(slope))
    pressing = (weight - lift) * cos - force * sin
    pushing, turning = (
        force * cos + weight * sin,
        force * force_height * cos + weight * weight_height * sin,
    )
    values = {
        "SF,min": site.safety_factor,
        "Ws": weight,
        "FL": lift,
        "F": force,
        "β": slope,
        "R": pressing,
    }
    sliding = {
        "μ": friction(site),
        "P": pushing,
        "SF": safety_factor(friction(site) * pressing, pushing),
    }
    overturning = {"dF": force_height, "dW": weight_height, "s": arm, "Mo": turning}
    overturning["SF"] = safety_factor(max(pressing, 0) * arm, turning)
    return SLIDING.apply(values | sliding), OVERTURNING.apply(values | overturning)


def least_stable(
    trials: Sequence[Trial], needed: tuple[str, ...], milder: bool = False
) -> Stability:
    """The worst for sliding and the worst for overturning: of equals, that with the most force."""
    checks, flows = {}, {}
    for column in zip(*(trial.checks for trial in trials), strict=True):
        ranks = [(round(check.limit, 9), -round(check.values["F"], 9)) for check in column]
        worst = ranks.index(min(ranks))
        check = column[worst]
        checks[check.name] = replace(check, rule=_IN_A_MILDER_SEA[check.name]) if milder else check
        flows[check.name] = trials[worst].flow()
    return Stability(checks, flows, needed)


def tipping_warnings(found: Stability) -> Iterator[Text]:
    """Said in words, as overturning is not always a required check."""
    if found.overturning < 1:
        yield Text("The reef tips over: its overturning factor is below 1.")


def wind_overturning(
    wind: WindTable, density: float, weight: float, drag_area: float, height: float, arm: float
) -> Check:
    """Overturning by wind. `drag_area` is CD·A, centred at that height."""
    force = density * drag_area * wind.speed_m_s**2 / 2000
    values = {"ρa": density, "CD·A": drag_area, "U": wind.speed_m_s, "F": force, "dF": height}
    values |= {"W": weight, "s": arm, "SF,min": wind.safety_factor}
    return WIND.apply(values | {"SF": safety_factor(weight * arm, force * height)})


def safety_factor(resisting: float, driving: float) -> float:
    """A safety factor held between 0 and `UNBOUNDED`. A NaN gives 0."""
    if not (resisting > 0 and math.isfinite(driving)):
        return 0.0
    return UNBOUNDED if driving * UNBOUNDED <= resisting else resisting / driving

"""A solid hemisphere: force, lift and stability. It has no frame to check."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reeffem.checks.departures import departures, excessive
from reeffem.checks.site import site_doubts, site_warnings
from reeffem.checks.slips import unit_slips
from reeffem.checks.stability import (
    Trial,
    least_stable,
    required_checks,
    sliding_and_overturning,
    tipping_warnings,
)
from reeffem.errors import InputError
from reeffem.impact import require_sinking
from reeffem.model.schema import Model
from reeffem.model.schema.site import SiteTable
from reeffem.reef.resolve import look_up, resolve_materials
from reeffem.result import ReefQuantities, Result
from reeffem.result.detail import Detail
from reeffem.result.sea import Flow, Layer, Stability
from reeffem.sea.loading import flow_record
from reeffem.sea.steps import seas_at_steps
from reeffem.sea.water import Water, design_waters, surf_doubts, surf_warnings
from reeffem.standard import hemisphere as tested
from reeffem.standard.fluid import morison_peak
from reeffem.text import Text

NO_FRAME = Text(
    "Member strength was not checked: a solid hemisphere has no frame. Only its stability was."
)
_INSIDE_ROW = Text(
    "The row's lower CM holds for inner units with waves along the row. Check the end units alone."
)


@dataclass(frozen=True)
class _Dome:
    """`spacing` is that of its row, in diameters."""

    radius: float
    spacing: float | None
    quantities: ReefQuantities


def check(model: Model, detail: Detail) -> Result:
    """The whole result, whose verdict is at best `incomplete`."""
    site = model.site
    assert site and model.geometry.material
    _refuse_frame_keys(site)
    dome = _dome(model)
    waters = design_waters(model, site, dome.radius)
    flows = [_flow(water, dome) for water in waters]
    stability = replace(
        _stability(model, site, dome, flows), milder_sea=_in_milder_seas(model, site, dome, waters)
    )

    departed = tuple(departures(model, [model.geometry.material]))
    doubts = [NO_FRAME, *excessive(departed), *site_doubts(site)]
    warnings = [slip.text for slip in unit_slips(model)]
    warnings += [*site_warnings(site), *tipping_warnings(stability)]
    for water in waters:
        doubts += surf_doubts(model, water)
        warnings += surf_warnings(model, site, water)
    return Result(
        model=model,
        kind="hemisphere",
        reef=dome.quantities,
        cases=(),
        warnings=tuple(dict.fromkeys([*doubts, *warnings, *_beyond_the_tests(dome, flows)])),
        unchecked=tuple(dict.fromkeys(doubts)),
        standard_asks=("landing", "lifting", "service", "stability"),
        departures=departed,
        stability=stability,
    )


def _refuse_frame_keys(site: SiteTable) -> None:
    for key in ("towing_force_kn", "tiers", "lift_coefficient"):
        if getattr(site, key):
            problem = Text("does not apply to a hemisphere")
            raise InputError(problem, Text("Remove it."), f"site.{key}")


def _dome(model: Model) -> _Dome:
    geometry, constants = model.geometry, model.constants
    assert geometry.diameter_m and geometry.material
    material = look_up(resolve_materials(model), geometry.material, "material", "geometry.material")
    spacing = geometry.row_spacing_m / geometry.diameter_m if geometry.row_spacing_m else None
    if spacing and spacing < 1:
        raise InputError(
            Text("is less than the diameter"),
            Text("Give the distance between centres."),
            "geometry.row_spacing_m",
        )
    radius = geometry.diameter_m / 2
    volume = 2 / 3 * math.pi * radius**3
    weight = volume * material.unit_weight_kn_m3
    submerged = weight - volume * constants.water_density_t_m3 * constants.gravity_m_s2
    require_sinking(submerged)
    centroid = (0.0, 0.0, 3 * radius / 8)
    return _Dome(radius, spacing, ReefQuantities(volume, weight, submerged, 0.0, centroid, radius))


def _stability(
    model: Model, site: SiteTable, dome: _Dome, flows: Sequence[Flow], milder: bool = False
) -> Stability:
    weight, (*_, weight_height) = dome.quantities.submerged_weight_kn, dome.quantities.centroid_m
    force_height = 4 * dome.radius / (3 * math.pi)

    def trial(flow: Flow) -> Trial:
        checks = sliding_and_overturning(
            site,
            weight=weight,
            weight_height=weight_height,
            force=flow.force_kn,
            force_height=force_height,
            lift=flow.lift_kn,
            arm=dome.radius,
        )
        return Trial(checks, lambda: flow)

    return least_stable([trial(flow) for flow in flows], required_checks(model, site), milder)


def _in_milder_seas(
    model: Model, site: SiteTable, dome: _Dome, waters: Sequence[Water]
) -> Stability | None:
    flows = [
        flow
        for design in waters
        for water in seas_at_steps(model, site, design, dome.radius)
        if (flow := _flow(water, dome)).force_kn > _flow(design, dome).force_kn
    ]
    return _stability(model, site, dome, flows, milder=True) if flows else None


def _flow(water: Water, dome: _Dome) -> Flow:
    """Morison's peak for the wave at the crown. A current adds to it with the steady CD."""
    radius, inertia_volume = (
        dome.radius,
        dome.quantities.volume_m3 * tested.inertia_coefficient(dome.spacing),
    )
    wave, current = map(float, water.velocities(np.array(radius)))
    area, kc = math.pi * radius**2 / 2, max(wave * water.period / (2 * radius), 1e-6)
    head, from_current = water.density * area / 2, current * (current + 2 * wave)
    cd = tested.drag_coefficient(kc)
    inertia = water.density * inertia_volume * wave * math.pi / water.tpp
    force = float(morison_peak(np.array(head * cd * wave**2), np.array(inertia)))
    force += head * tested.STEADY_CD * from_current
    lift = tested.lift_coefficient(kc) * wave**2 + tested.lift_coefficient(math.inf) * from_current
    layer = Layer(
        z_m=radius,
        area_m2=area,
        ua_m_s=wave,
        uc_m_s=current,
        cds=cd if wave else tested.STEADY_CD,
        force_kn=force,
        kc=kc,
        inertia_volume_m3=inertia_volume,
    )
    return flow_record("hemisphere", water, 0.0, [layer], head * lift)


def _beyond_the_tests(dome: _Dome, flows: Sequence[Flow]) -> Iterator[Text]:
    if dome.spacing and dome.spacing <= 2:
        yield _INSIDE_ROW
    if (kc := max(flow.layers[0].kc or 0 for flow in flows)) > tested.TESTED_KC:
        yield Text(
            "KC = {kc:.3g} is beyond the tests, which reached about 4. CD is kept at 0.48 or more, "
            "and CL at its value for 4."
        ).format(kc=kc)

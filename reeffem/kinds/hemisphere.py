"""A solid hemisphere: force, lift and stability. It has no frame to check."""

import math

import numpy as np

from reeffem.checks.stability import on_the_bed, required
from reeffem.errors import InputError
from reeffem.impact import require_sinking
from reeffem.model.schema import Model
from reeffem.reef.resolve import look_up, resolve_materials
from reeffem.reef.warnings import unit_warnings
from reeffem.result import ReefQuantities, Result
from reeffem.result.sea import Flow, Layer
from reeffem.sea.water import Water, design_waters
from reeffem.situations.service.stability import least_stable, site_warnings
from reeffem.standard import hemisphere as tested
from reeffem.standard.fluid import morison_peak
from reeffem.text import Text

NO_FRAME = Text(
    "Member strength was not checked: a solid hemisphere has no frame. Only its stability was."
)
_INSIDE_ROW = Text(
    "The row's lower CM holds for inner units with waves along the row. Check the end units alone."
)


def check(model: Model, in_full: bool) -> Result:
    """The whole result, whose verdict is at best `incomplete`."""
    geometry, site = model.geometry, model.site
    assert site and geometry.diameter_m and geometry.material
    if site.towing_force_kn:
        raise InputError(
            Text("does not apply to a hemisphere"), Text("Remove it."), "site.towing_force_kn"
        )
    material = look_up(resolve_materials(model), geometry.material, "material", "geometry.material")
    radius = geometry.diameter_m / 2
    spacing = geometry.row_spacing_m / geometry.diameter_m if geometry.row_spacing_m else None
    if spacing and spacing < 1:
        raise InputError(
            Text("is less than the diameter"),
            Text("Give the distance between centres."),
            "geometry.row_spacing_m",
        )
    volume, constants = 2 / 3 * math.pi * radius**3, model.constants
    weight = volume * material.unit_weight_kn_m3
    submerged = weight - volume * constants.water_density_t_m3 * constants.gravity_m_s2
    require_sinking(submerged)

    waters = design_waters(model, site, radius)
    flows = [_flow(water, radius, volume * tested.inertia_coefficient(spacing)) for water in waters]
    arms = (3 * radius / 8, 4 * radius / (3 * math.pi))
    pairs = [
        on_the_bed(site, submerged, arms[0], flow.force_kn, arms[1], flow.lift_kn, radius)
        for flow in flows
    ]
    found = least_stable(pairs, flows.__getitem__, required(model, site))
    warnings = [NO_FRAME, *unit_warnings(model), *site_warnings(site, found)]
    warnings += [warning for water in waters for warning in water.warnings]
    warnings += [_INSIDE_ROW] if spacing and spacing <= 2 else []
    if (kc := max(flow.layers[0].kc or 0 for flow in flows)) > tested.TESTED_KC:
        warnings.append(
            Text(
                "KC = {kc:.3g} is beyond the tests, which reached about 4. CD is kept at 0.48 "
                "or more, and CL at its value for 4."
            ).format(kc=kc)
        )
    reef = ReefQuantities(volume, weight, submerged, 0.0, (0.0, 0.0, arms[0]), radius)
    return Result(
        model, "hemisphere", reef, (), tuple(dict.fromkeys(warnings)), (NO_FRAME,), stability=found
    )


def _flow(water: Water, radius: float, inertia_volume: float) -> Flow:
    """Morison's peak for the wave at the crown. A current adds to it with the steady CD."""
    wave, current = map(float, water.velocities(np.array(radius)))
    area, kc = math.pi * radius**2 / 2, max(wave * water.period / (2 * radius), 1e-6)
    head, extra = water.density * area / 2, current * (current + 2 * wave)
    cd, inertia = (
        tested.drag_coefficient(kc),
        water.density * inertia_volume * wave * math.pi / water.tpp,
    )
    force = (
        float(morison_peak(np.array(head * cd * wave**2), np.array(inertia)))
        + head * tested.STEADY_CD * extra
    )
    lift = head * (
        tested.lift_coefficient(kc) * wave**2 + tested.lift_coefficient(math.inf) * extra
    )
    layer = Layer(
        radius,
        area,
        wave,
        current,
        cd if wave else tested.STEADY_CD,
        force,
        kc=kc,
        inertia_volume_m3=inertia_volume,
    )
    return Flow(
        "hemisphere",
        water.depth,
        0.0,
        water.length,
        water.height,
        water.ratio,
        water.tpp,
        (layer,),
        force,
        lift,
        0.0,
    )

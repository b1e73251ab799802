"""The peak force on each part of one layer, by the three methods."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.model.schema.site import HydroTable
from reeffem.sea.projected_areas import ProjectedAreas
from reeffem.sea.water import Water
from reeffem.standard import fluid
from reeffem.text import Text

# Keeps KC^c finite where a part meets no wave, and so no wave force either.
_LEAST_KC = 1e-6


@dataclass(frozen=True, eq=False)
class LayerForce:
    """`forces` (heading, part, 3) in kN, and by heading the values of a `Layer` record."""

    forces: Floats
    record: dict[str, Floats]

    @property
    def horizontal(self) -> Floats:
        """The size of their sum in plan, at each heading."""
        sizes: Floats = np.linalg.norm(self.forces.sum(axis=1)[:, :2], axis=1)
        return sizes


def tested(
    areas: ProjectedAreas, water: Water, directions: Floats, hydro: HydroTable, area_scale: Floats
) -> LayerForce:
    """The 2023 method with the whole reef's coefficients, shared out by projected area."""
    assert hydro.cfmax and hydro.width_m
    record = _flow_2023(areas, water)
    kc = np.maximum(2 * record["vm_m_s"] * water.tpp / hydro.width_m, _LEAST_KC)
    cfmax = fluid.fitted_cfmax(kc, (hydro.cfmax.a, hydro.cfmax.b, hydro.cfmax.c))
    if ((cfmax <= 0) & (record["ru"] < fluid.CURRENT_ALONE)).any():
        problem = Text("gives CFmax = {cfmax:.3g} at KC = {kc:.3g}").format(
            cfmax=cfmax.min(), kc=kc[cfmax.argmin()]
        )
        raise InputError(
            problem, Text("Fit a curve that stays positive at the site's KC."), "hydro.cfmax"
        )
    pressure = fluid.peak_pressure(
        water.density, record["ua_m_s"], record["uc_m_s"], record["vm_m_s"], cfmax, hydro.cds
    )
    area = areas.area * area_scale[:, None]
    record |= {
        "area_m2": area.sum(axis=1),
        "kc": kc,
        "cfmax": cfmax,
        "cds": np.full_like(kc, hydro.cds),
    }
    return LayerForce((area * pressure[:, None])[:, :, None] * directions[:, None], record)


def estimate(
    areas: ProjectedAreas, water: Water, crowding: Callable[[ProjectedAreas, Floats], Floats] | None
) -> LayerForce:
    """The 2023 method part by part, on the velocity square to each member."""
    record = _flow_2023(areas, water)
    wave, current, combined = (
        record[key][:, None] * areas.sine for key in ("ua_m_s", "uc_m_s", "vm_m_s")
    )
    kc = np.maximum(2 * combined * water.tpp / areas.width, _LEAST_KC)
    # The area square to the member's own flow, whose velocity already holds the sine.
    facing = areas.area / np.maximum(areas.sine, 1e-9)
    inertia = 4 * np.pi * areas.inertia_met / np.maximum(facing * areas.width * kc, 1e-30)
    morison = fluid.morison_peak(np.broadcast_to(areas.long_cd, kc.shape), inertia)
    cfmax = np.maximum(fluid.fitted_cfmax(kc, fluid.CUBE_CFMAX), morison)
    if crowding:
        cfmax = cfmax * crowding(areas, kc)
    pressure = fluid.peak_pressure(water.density, wave, current, combined, cfmax, areas.long_cd)
    record |= {
        "area_m2": areas.area.sum(axis=1),
        "cds": areas.mean(areas.long_cd),
        "kc": areas.mean(kc),
    }
    record["cfmax"] = areas.mean(np.where(areas.area > 1e-9, cfmax, 0))
    return LayerForce((pressure * facing)[:, :, None] * areas.across, record)


def morison(
    areas: ProjectedAreas,
    water: Water,
    directions: Floats,
    hydro: HydroTable | None,
    area_scale: Floats,
    inertia_scale: float,
) -> LayerForce:
    """The 2015 method: the layer's peak over the phase, at the velocity of its top."""
    z = np.full(len(directions), areas.parts.top)
    wave, current = water.velocities(z)
    area, volume = areas.area * area_scale[:, None], areas.inertia * inertia_scale
    cd = np.full_like(area, hydro.cds) if hydro else areas.table_cd
    drag = 0.5 * water.density * cd * area
    if water.surf_velocity is not None:
        forces = drag * (wave**2 + current**2)[:, None]
    else:
        inertia = water.density * volume * (2 * np.pi / water.period) * wave[:, None]
        phase = fluid.morison_phase(drag.sum(axis=1), inertia.sum(axis=1), wave, current)
        forces = (
            drag * ((wave * np.sin(phase) + current) ** 2)[:, None]
            - inertia * np.cos(phase)[:, None]
        )
    record = {
        "z_m": z,
        "area_m2": area.sum(axis=1),
        "ua_m_s": wave,
        "uc_m_s": current,
        "cds": areas.mean(cd),
    }
    record["inertia_volume_m3"] = np.full_like(z, volume.sum())
    return LayerForce(forces[:, :, None] * directions[:, None], record)


def _flow_2023(areas: ProjectedAreas, water: Water) -> dict[str, Floats]:
    z = areas.mean(areas.z)
    wave, current = water.velocities(z)
    combined = fluid.combined_velocity(wave, current, water.crossing_deg)
    return {
        "z_m": z,
        "ua_m_s": wave,
        "uc_m_s": current,
        "vm_m_s": combined,
        "ru": fluid.current_share(wave, current),
    }

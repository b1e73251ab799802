"""The reef's real volume and weight, and their centroids."""

from dataclasses import dataclass

import numpy as np

from reeffem.arrays import Floats
from reeffem.errors import InputError
from reeffem.reef.reef import Reef
from reeffem.reef.volume import concrete_volume
from reeffem.text import Text

# Totals are (3, 4): volume, weight and displaced volume, each followed by its three first moments.
_VOLUME, _WEIGHT = (0, 0), (1, 0)


@dataclass(frozen=True, eq=False)
class Quantities:
    """Real volume in m³ and weights in kN. The scales are a maker's figures over the computed."""

    volume: float
    weight: float
    submerged_weight: float
    centroid: Floats
    submerged_centroid: Floats
    poured: Floats
    volume_scale: float
    weight_scale: float

    @property
    def concrete_volume(self) -> float:
        """Before any maker's scale. `poured` holds it with the concrete's other totals."""
        return float(self.poured[_VOLUME])


def find_quantities(reef: Reef, as_built: Quantities | None = None) -> Quantities:
    """Concrete by its real volume, and steel on its centre lines.

    A corroded reef passes `as_built`, whose concrete and share of a maker's figures it keeps.
    """
    poured = as_built.poured if as_built else _poured(reef)
    members = poured + _on_centre_lines(reef)
    carried = np.zeros((3, 4))
    for each in reef.attachments:
        carried += np.outer((each.volume, each.weight, each.volume), (1, *each.centre))
    if as_built:
        volume_scale, weight_scale = as_built.volume_scale, as_built.weight_scale
    else:
        stated = reef.model.reef
        by_volume = _scale(stated.volume_m3, members[_VOLUME], carried[_VOLUME], "volume_m3")
        by_weight = _scale(stated.weight_kn, members[_WEIGHT], carried[_WEIGHT], "weight_kn")
        # One figure alone keeps the materials' density.
        volume_scale, weight_scale = by_volume or by_weight or 1.0, by_weight or by_volume or 1.0
    volume, weight, displaced = members * [[volume_scale], [weight_scale], [volume_scale]] + carried
    submerged = weight - reef.water_unit_weight * displaced
    return Quantities(
        float(volume[0]),
        float(weight[0]),
        float(submerged[0]),
        weight[1:] / weight[0],
        submerged[1:] / submerged[0] if submerged[0] > 0 else weight[1:] / weight[0],
        poured,
        volume_scale,
        weight_scale,
    )


def _on_centre_lines(reef: Reef) -> Floats:
    """The totals of all but the concrete."""
    skeleton, totals = reef.skeleton, np.zeros((3, 4))
    for section, elements in reef.groups:
        if not section.poured:
            area, lengths = section.shape.area, skeleton.length[elements]
            moments = lengths @ skeleton.xyz[skeleton.ends[elements]].mean(axis=1)
            amounts = (area, area * section.material.unit_weight_kn_m3, section.displaced_area)
            totals += np.outer(np.array(amounts) / 1e6, (lengths.sum(), *moments))
    return totals


def _poured(reef: Reef) -> Floats:
    """The totals of the concrete. Where concretes share a joint, the heaviest takes it."""
    by_weight: dict[float, list[int]] = {}
    for section, elements in reef.groups:
        if section.poured:
            by_weight.setdefault(section.material.unit_weight_kn_m3, []).extend(elements.tolist())
    totals = np.zeros((3, 4))
    so_far: list[int] = []
    for unit_weight in sorted(by_weight, reverse=True):
        so_far += by_weight[unit_weight]
        volume, moments = concrete_volume(reef, np.array(so_far))
        totals += np.outer((1, unit_weight, 1), np.array([volume, *moments]) - totals[0])
    return totals


def _scale(stated: float | None, members: float, attachments: float, key: str) -> float | None:
    if stated is None:
        return None
    if stated <= attachments:
        problem = Text(
            "{stated:g} is no more than the attachments alone ({attachments:.4g})"
        ).format(stated=stated, attachments=attachments)
        raise InputError(problem, Text("Give the figure for the whole reef."), f"reef.{key}")
    return float((stated - attachments) / members)

"""Parallel members that stand within three widths of each other."""

from collections.abc import Iterator

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.reef.neighbours import unjoined_spans
from reeffem.reef.reef import Reef
from reeffem.sea.projected_areas import ProjectedAreas
from reeffem.standard import spacing
from reeffem.text import Text

_PARALLEL = np.cos(np.radians(10))
_IN_WAKE = np.cos(np.radians(15))


class Crowding:
    """Each span's close neighbours, and with `[spacing]` their effect on CFmax."""

    def __init__(self, reef: Reef) -> None:
        self._reef = reef
        width = reef.per_element(lambda section: max(section.shape.extents)) / 1000
        self._own, other, self._gap, self._towards = _close_pairs(reef, width)
        self._round = reef.per_element(lambda section: section.shape.body == "cylinder") > 0
        self._shelters = self._round[other] & (width[other] >= width[self._own])
        self._speed_up = None
        if (table := reef.model.spacing) and table.cell_gaps_m and table.cell_widths_m:
            self._speed_up = spacing.speed_up(table.cell_gaps_m, table.cell_widths_m)

    def factor(self, areas: ProjectedAreas, kc: Floats) -> Floats:
        """On CFmax (heading, part). Of a cylinder's neighbours, the least favourable counts."""
        elements = areas.parts.elements
        factor, round_here = np.ones_like(kc), self._round[elements]
        if self._speed_up:
            edged = np.flatnonzero(~round_here)
            factor[:, edged] = spacing.cell_factor(self._speed_up, kc[:, edged])
        spans = self._reef.spans.span[elements]
        for part in np.flatnonzero(round_here & np.isin(spans, self._own)).tolist():
            pairs = self._own == spans[part]
            gap, own_kc = self._gap[pairs], kc[:, part, None]
            ahead = areas.across[:, part] @ self._towards[pairs].T
            beside = np.where(np.abs(ahead) < _IN_WAKE, spacing.side_by_side(gap, own_kc), 0).max(
                axis=1
            )
            sheltered = np.where(self._shelters[pairs], spacing.in_line(gap, own_kc), 1)
            behind = np.where(ahead <= -_IN_WAKE, sheltered, 0).max(axis=1)
            least_favourable = np.maximum(beside, behind)
            factor[:, part] = np.where(least_favourable > 0, least_favourable, 1)
        return factor

    def doubts(self) -> Iterator[Text]:
        """Crowding that the estimate leaves out, and a cell denser than any that was tested."""
        covered = np.zeros(len(self._own), dtype=bool)
        if self._reef.model.spacing:
            covered = np.where(
                self._round[self._own], self._gap >= spacing.LEAST_GAP, bool(self._speed_up)
            )
        if not covered.all():
            names = self._reef.skeleton.listed([self._own[~covered]])
            yield Text(
                "Members stand within three widths of each other, where spacing can raise the "
                "force beyond the estimate: {names}. See [spacing], or test a model."
            ).format(names=names)
        low, high = spacing.TESTED_SPEED_UP
        if self._speed_up and round(self._speed_up, 2) > high:
            yield Text(
                "The cell's rA = {speed_up:.2f} is outside the tested range of eq. 2.46, "
                "{low:.2f} to {high:.2f}. Test a model, and give [hydro]."
            ).format(speed_up=self._speed_up, low=low, high=high)


def _close_pairs(reef: Reef, width: Floats) -> tuple[Ints, Ints, Floats, Floats]:
    """Each span, its neighbour, the gap between them in widths, and the direction to it."""
    first, second, _ = unjoined_spans(reef, (spacing.INDEPENDENT_GAP + 0.5) * width)
    own, other = np.append(first, second), np.append(second, first)
    axes, middles = reef.skeleton.axes[:, 0], reef.spans.tips.mean(axis=1)
    offset = middles[other] - middles[own]
    along = (offset * axes[own]).sum(axis=1)
    offset -= along[:, None] * axes[own]
    distance = np.linalg.norm(offset, axis=1)
    gap = (distance - (width[own] + width[other]) / 2) / np.maximum(width[own], width[other])
    abreast = np.abs(along) < (reef.spans.length[own] + reef.spans.length[other]) / 2 - width[own]
    parallel = np.abs((axes[own] * axes[other]).sum(axis=1)) > _PARALLEL
    close = parallel & abreast & (gap < spacing.INDEPENDENT_GAP) & (distance > 0)
    towards = offset[close] / distance[close, None]
    return own[close], other[close], np.maximum(gap[close], 0.05), towards

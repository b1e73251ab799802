"""What one state's buckling modes mean for each element."""

import numpy as np

from reeffem.arrays import Floats
from reeffem.frame import internal_forces
from reeffem.frame.buckling import shapes
from reeffem.frame.buckling.clusters import FULL_DRIVE, fading, find_clusters, greatest_by
from reeffem.frame.buckling.modes import Modes
from reeffem.frame.buckling.records import BucklingEffects
from reeffem.frame.buckling.sway import Sway
from reeffem.frame.elements import EIY, Frame
from reeffem.frame.internal_forces import AXIAL
from reeffem.reef.reef import Reef


def buckling_effects(
    reef: Reef, frame: Frame, forces: Floats, modes: Modes, bound_the_rest: bool
) -> BucklingEffects:
    """`forces` are the state's polynomials (force, power, element), and `frame` is cracked."""
    if not len(modes.load_ratios):
        return BucklingEffects.none(len(reef.section_of))
    # Each section of a stepped column counts on its own.
    labels = reef.bracing.column * len(reef.sections) + reef.section_of
    _, column = np.unique(labels, return_inverse=True)
    at_points = internal_forces.on_grid(forces, shapes.GAUSS_POINTS).transpose(0, 2, 1)
    clusters = find_clusters(frame, column, np.maximum(-at_points[AXIAL], 0), modes)
    sway = Sway(frame, at_points, modes)

    involvement = np.array([each.involvement for each in clusters])
    ratios = np.array([[each.load_ratio] for each in clusters])
    limits = [sway.limit_ratio(each) for each in clusters]
    snapping = np.where(np.array(limits)[:, None] > ratios, np.array(limits)[:, None], 0)
    least, _ = internal_forces.extremes(forces[: AXIAL + 1])
    compression = greatest_by(column, np.maximum(-least[AXIAL], 0))
    share_of_critical = (involvement * ratios).max(axis=0)
    if bound_the_rest:
        # The modes that were not sought all lie above the last, which is on the safe side.
        own = compression * reef.bracing.unbraced_lengths**2 / frame.rigidity[:, EIY:].min(axis=1)
        share_of_critical = np.maximum(share_of_critical, ratios[-1] * fading(own, FULL_DRIVE))
    takes_part = share_of_critical * compression > 0
    sway_ratio, driven, bowed = sway.forces(reef.spans.span, clusters, limits)
    return BucklingEffects(
        load_ratio=((involvement == 1) * ratios).max(axis=0),
        snap_ratio=((involvement == 1) * snapping).max(axis=0),
        critical_force=np.where(
            takes_part, compression / np.maximum(share_of_critical, 1e-300), np.inf
        ),
        sway_ratio=sway_ratio,
        driven=driven,
        bowed=bowed,
    )

"""Euler-Bernoulli elements as matrices, for turning OpenSees's displacements into forces.

An element has six deformations and six matching forces, in its principal axes: stretch, twist,
the end rotations about y (i, j) and the end rotations about z (i, j).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reeffem.arrays import Bools, Floats, Ints
from reeffem.reef.reef import Reef
from reeffem.reef.skeleton import Skeleton
from reeffem.sections.section import Section

STRETCH, TWIST, BENDING = 0, 1, slice(2, 6)
# The columns of `Frame.rigidity`.
EA, GJ, EIY, EIZ = range(4)

# End moments per EI/L, by whether end i and end j are released.
_BENDING = np.array([[[[4, 2], [2, 4]], [[3, 0], [0, 0]]], [[[0, 0], [0, 3]], [[0, 0], [0, 0]]]])
# A simple beam under a load that runs from q_i to q_j: end rotations per L³/EI, reactions per L.
_ROTATIONS = np.array([[8, 7], [-7, -8]]) / 360
_REACTIONS = np.array([[2, 1], [1, 2]]) / 6
# A plate rusted to a sliver keeps this share of its rigidity, or the frame could not be solved.
_LEAST_LEFT = 1e-3


@dataclass(frozen=True, eq=False)
class Frame:
    """Matrices by element. End values run (i force, i moment, j force, j moment) in model axes.

    `deformation` takes end displacements to deformations, `stiffness` those to forces, and
    `fixed_end` a line load (q_i, q_j) to the forces on the element with its ends held.
    `rigidity` holds EA, GJ, EIy and EIz about `principal_axes`.
    """

    skeleton: Skeleton
    principal_axes: Floats
    rigidity: Floats
    carries: Bools
    deformation: Floats
    stiffness: Floats
    fixed_end: Floats

    @cached_property
    def freedoms(self) -> Ints:
        """Where each element's 12 end values stand among all the nodes' freedoms."""
        return (6 * self.skeleton.ends[:, :, None] + np.arange(6)).reshape(-1, 12)

    @cached_property
    def chord_rotation(self) -> Floats:
        """From end displacements to the chord's turn about each principal axis (element, 2, 12)."""
        shifts_only = np.tile([1, 1, 1, 0, 0, 0], 2)
        turns: Floats = -self.deformation[:, 2::2] * shifts_only
        return turns


def build_frame(reef: Reef) -> Frame:
    """The frame of the reef's gross sections."""
    skeleton, count = reef.skeleton, len(reef.skeleton.length)
    length, released = skeleton.length[:, None, None], skeleton.released
    properties = reef.per_element(_properties)
    turn, rigidity = properties[:, :1], properties[:, 1:]
    rigidity[released[:, :, 0].any(axis=1), GJ] = 0
    axes = skeleton.axes.copy()
    if turn.any():
        y, z = skeleton.axes[:, 1], skeleton.axes[:, 2]
        axes[:, 1], axes[:, 2] = (
            y * np.cos(turn) + z * np.sin(turn),
            z * np.cos(turn) - y * np.sin(turn),
        )
    x, y, z = axes[:, :1], axes[:, 1:2], axes[:, 2:]

    deformation: Floats = np.zeros((count, 6, 4, 3))
    deformation[:, 0, 2:3] = deformation[:, 1, 3:] = x
    deformation[:, 2:4, 2], deformation[:, 4:, 2] = z / length, -y / length
    deformation[:, :, :2] = -deformation[:, :, 2:]
    deformation[:, 2, 1:2] = deformation[:, 3, 3:] = y
    deformation[:, 4, 1:2] = deformation[:, 5, 3:] = z
    deformation = deformation.reshape(count, 6, 12)

    stiffness, sag = np.zeros((2, count, 6, 6))
    per_length, hinges = rigidity[:, :, None, None] / length[:, None], released.astype(int)
    stiffness[:, :1, :1], stiffness[:, 1:2, 1:2] = per_length[:, 0], per_length[:, 1]
    for axis, rows, across in ((1, slice(2, 4), -z), (2, slice(4, 6), y)):
        stiffness[:, rows, rows] = (
            _BENDING[hinges[:, 0, axis], hinges[:, 1, axis]] * per_length[:, axis + 1]
        )
        flexible = across * length**2 / per_length[:, axis + 1]
        sag[:, rows] = (_ROTATIONS[:, :, None] * flexible[:, None]).reshape(count, 2, 6)
    simple = np.zeros((2, 6, 2, 3))
    simple[:, :3] = _REACTIONS[:, None, :, None] * np.eye(3)[:, None]
    fixed_end = -deformation.mT @ stiffness @ sag - length * simple.reshape(12, 6)
    carries = np.diagonal(stiffness, axis1=1, axis2=2) > 0
    return Frame(skeleton, axes, rigidity, carries, deformation, stiffness, fixed_end)


def _properties(section: Section) -> tuple[float, ...]:
    """The principal axes' turn, and the four rigidities."""
    left, built = (_rigidities(each) for each in (section, section.as_built or section))
    return section.shape.principal[0], *np.maximum(left, _LEAST_LEFT * built).tolist()


def _rigidities(section: Section) -> Floats:
    shape, e, g = section.shape, section.material.e_mpa, section.material.g_mpa
    _, iy, iz = shape.principal
    return np.array([e * shape.area / 1e3, g * shape.j / 1e9, e * iy / 1e9, e * iz / 1e9])

"""Euler-Bernoulli elements as matrices, for turning the solver's displacements into forces.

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
_ABOUT_Y, _ABOUT_Z = slice(2, 4), slice(4, 6)
# The columns of `Frame.rigidity`.
EA, GJ, EIY, EIZ = range(4)

# End moments per EI/L, by whether end i and end j are released.
_BENDING = np.array([[[[4, 2], [2, 4]], [[3, 0], [0, 0]]], [[[0, 0], [0, 3]], [[0, 0], [0, 0]]]])
# A simple beam under a load that runs from q_i to q_j: end rotations per L³/EI, reactions per L.
_ROTATIONS = np.array([[8, 7], [-7, -8]]) / 360
_SIMPLE_SUPPORT = np.kron(np.array([[2, 1], [0, 0], [1, 2], [0, 0]]) / 6, np.eye(3))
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
    skeleton, properties = reef.skeleton, reef.per_element(_properties)
    axes, rigidity = _turned(skeleton.axes, properties[:, :1]), properties[:, 1:]
    rigidity[skeleton.released[:, :, 0].any(axis=1), GJ] = 0
    deformation, stiffness = _deformation(axes, skeleton.length), _stiffness(skeleton, rigidity)
    fixed_end = -deformation.mT @ stiffness @ _sag(axes, skeleton.length, rigidity)
    fixed_end -= skeleton.length[:, None, None] * _SIMPLE_SUPPORT
    carries = np.diagonal(stiffness, axis1=1, axis2=2) > 0
    return Frame(skeleton, axes, rigidity, carries, deformation, stiffness, fixed_end)


def _turned(axes: Floats, turn: Floats) -> Floats:
    """The axes (element, 3, 3), with y and z turned about x."""
    x, y, z = axes.transpose(1, 0, 2)
    cos, sin = np.cos(turn), np.sin(turn)
    return np.stack([x, y * cos + z * sin, z * cos - y * sin], axis=1)


def _deformation(axes: Floats, length: Floats) -> Floats:
    """(element, 6, 12). An end's rotation is measured from the chord."""
    x, y, z = axes.transpose(1, 0, 2)
    shift_i, turn_i, shift_j, turn_j = range(4)
    matrix = np.zeros((len(length), 6, 4, 3))
    matrix[:, STRETCH, shift_i], matrix[:, STRETCH, shift_j] = -x, x
    matrix[:, TWIST, turn_i], matrix[:, TWIST, turn_j] = -x, x
    for rows, about, across in ((_ABOUT_Y, y, z), (_ABOUT_Z, z, -y)):
        chord = (across / length[:, None])[:, None]
        matrix[:, rows, shift_i], matrix[:, rows, shift_j] = -chord, chord
        matrix[:, rows.start, turn_i] = matrix[:, rows.start + 1, turn_j] = about
    return matrix.reshape(-1, 6, 12)


def _stiffness(skeleton: Skeleton, rigidity: Floats) -> Floats:
    """(element, 6, 6), with the hinges."""
    matrix, per_length = np.zeros((len(rigidity), 6, 6)), rigidity / skeleton.length[:, None]
    matrix[:, STRETCH, STRETCH], matrix[:, TWIST, TWIST] = per_length[:, EA], per_length[:, GJ]
    for rows, axis, column in ((_ABOUT_Y, 1, EIY), (_ABOUT_Z, 2, EIZ)):
        hinge_i, hinge_j = skeleton.released[:, :, axis].astype(int).T
        matrix[:, rows, rows] = _BENDING[hinge_i, hinge_j] * per_length[:, column, None, None]
    return matrix


def _sag(axes: Floats, length: Floats, rigidity: Floats) -> Floats:
    """From a line load (q_i, q_j) to the deformations of a simple beam (element, 6, 6)."""
    _, y, z = axes.transpose(1, 0, 2)
    matrix = np.zeros((len(length), 6, 6))
    for rows, across, column in ((_ABOUT_Y, -z, EIY), (_ABOUT_Z, y, EIZ)):
        flexible = across * (length**3 / rigidity[:, column])[:, None]
        matrix[:, rows] = (_ROTATIONS[:, :, None] * flexible[:, None, None]).reshape(-1, 2, 6)
    return matrix


def _properties(section: Section) -> tuple[float, ...]:
    """The principal axes' turn, and the four rigidities."""
    left, built = (_rigidities(each) for each in (section, section.original))
    return section.shape.principal[0], *np.maximum(left, _LEAST_LEFT * built).tolist()


def _rigidities(section: Section) -> Floats:
    shape, e, g = section.shape, section.material.e_mpa, section.material.g_mpa
    _, iy, iz = shape.principal
    return np.array([e * shape.area / 1e3, g * shape.j / 1e9, e * iy / 1e9, e * iz / 1e9])

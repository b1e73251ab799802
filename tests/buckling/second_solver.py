"""A second opinion on a case's governing state, which shares no buckling code with reeffem.

It takes the frame's geometry, rigidities and loads from the result, cuts each element into pieces,
and offers the textbook eigenvalue analysis and OpenSees's corotational one. Units are kN and m.
"""

import ctypes
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module, util
from pathlib import Path

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigs, splu

from tests.builders import FIXED

# Shift and turn at both ends of a piece, and the turn's sign, for bending about y and about z.
PLANES = (([2, 4, 8, 10], -1), ([1, 5, 7, 11], 1))
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
BAR = np.array([[1, -1], [-1, 1]])
SLING_KN_M, SPREADER_SLING_M = 1e5, 2.0


@cache
def opensees():
    if wheel := util.find_spec("openseespylinux"):
        for blas in Path(wheel.origin).parent.glob("lib/libblas.so.3"):
            ctypes.CDLL(str(blas))
    return import_module("openseespy.opensees")


@dataclass
class Piece:
    element: int
    nodes: tuple[int, int]
    length: float
    axes: np.ndarray
    released: np.ndarray
    line_load: np.ndarray

    def matrix(self, stretch, twist, bending, pattern):
        local = np.zeros((12, 12))
        local[np.ix_([0, 6], [0, 6])] = stretch * BAR
        local[np.ix_([3, 9], [3, 9])] = twist * BAR
        for (places, sign), size in zip(PLANES, bending, strict=True):
            arms = np.array([1, sign * self.length] * 2)
            local[np.ix_(places, places)] = size * pattern * np.outer(arms, arms)
        return local

    def elastic(self, rigidity):
        ea, gj, *ei = rigidity / self.length
        return self.matrix(ea, gj, np.array(ei) / self.length**2, BENDING)

    def geometric(self, tension):
        return self.matrix(0, 0, [tension / self.length] * 2, GEOMETRIC)


class SecondSolver:
    """Contacts that bear are pinned where the linear analysis leaves them, and slings swing."""

    def __init__(self, case, pieces=6):
        self.case, self.reef, self.state = case, case._solution.reef, case._solution.state
        frame = self.state.basis.frame
        self.skeleton, self.gross = frame.skeleton, frame.rigidity
        self.sections = [self.reef.sections[index] for index in self.reef.section_of]
        self.rigidity = self.gross.copy()
        self.rigidity[[section.bars is not None for section in self.sections], 2:] /= 2
        self._cut(frame.principal_axes, pieces)
        self._number_freedoms()
        bears = np.abs(self.state.reactions).max(axis=1) > 1e-6 * np.abs(self.state.reactions).max()
        self.reactions = dict(
            zip(self.state.nodes[bears].tolist(), self.state.reactions[bears, :3], strict=True)
        )
        self.loads = np.zeros((len(self.xyz), 6))
        self.loads[: len(self.skeleton.xyz)] = self.state.node_loads()
        for piece in self.pieces:
            couple = np.cross(piece.axes[0], piece.line_load) * piece.length**2 / 12
            for node, hinges, sign in zip(piece.nodes, piece.released, (1, -1), strict=True):
                self.loads[node, :3] += piece.line_load * piece.length / 2
                self.loads[node, 3:] += sign * couple * (not hinges.any())

    def _cut(self, axes, count):
        points, self.pieces = list(self.skeleton.xyz), []
        for element, line in enumerate(self.state.line_loads()):
            first, last = self.skeleton.ends[element].tolist()
            chain = [first, *range(len(points), len(points) + count - 1), last]
            points += list(np.linspace(points[first], points[last], count + 1)[1:-1])
            for step in range(count):
                released = self.skeleton.released[element] & [[step == 0], [step == count - 1]]
                load = line[0] + (line[1] - line[0]) * (step + 0.5) / count
                length = self.skeleton.length[element] / count
                nodes = (chain[step], chain[step + 1])
                self.pieces.append(Piece(element, nodes, length, axes[element], released, load))
        self.xyz = np.array(points)

    def _number_freedoms(self):
        """`to_local` takes the freedoms to the pieces' ends. A hinge is a freedom of its own."""
        self.size, entries = 6 * len(self.xyz), []
        for index, piece in enumerate(self.pieces):
            for end, part, axis in np.ndindex(2, 2, 3):
                row = 12 * index + 6 * end + 3 * part + axis
                if part and axis and piece.released[end, axis]:
                    entries.append((row, self.size, 1.0))
                    self.size += 1
                else:
                    first = 6 * piece.nodes[end] + 3 * part
                    entries += [(row, first + k, piece.axes[axis, k]) for k in range(3)]
        rows, columns, values = zip(*entries, strict=True)
        self.to_local = sparse.csr_array((values, (rows, columns)))

    def _assemble(self, blocks):
        places = np.arange(len(blocks) + 1)
        diagonal = sparse.bsr_array((np.array(blocks), places[:-1], places))
        return self.to_local.T @ diagonal.tocsr() @ self.to_local

    def _stiffness(self, rigidity):
        """With a trace of a spring on every turn, for members and joints that are free to spin."""
        turns = np.arange(self.size) % 6 >= 3
        blocks = [piece.elastic(rigidity[piece.element]) for piece in self.pieces]
        return self._assemble(blocks) + sparse.diags_array(1e-7 * turns)

    def _vector(self, by_node):
        return np.pad(np.ravel(by_node), (0, self.size - np.size(by_node)))

    @cached_property
    def held(self):
        """Each (node, freedom) that a support or the bed holds."""
        if self.case.situation == "custom":
            (table,) = (each for each in self.reef.model.load_cases if each.name == self.case.name)
            return [
                (self.skeleton.node_index[name], FIXED.index(freedom))
                for name, freedoms in table.supports.items()
                for freedom in freedoms
            ]
        if self.case.situation == "lifting":
            return []
        return [(node, axis) for node in self.reactions for axis in range(3)]

    @cached_property
    def _support_rows(self):
        rows = np.zeros((len(self.held), self.size))
        for row, (node, freedom) in zip(rows, self.held, strict=True):
            row[6 * node + freedom] = 1
        return rows

    @cached_property
    def _rigid_motions(self):
        """The six motions, and the same weighted by the masses."""
        motions = np.zeros((6, len(self.xyz), 6))
        for axis, unit in enumerate(np.eye(3)):
            motions[axis, :, :3] = motions[3 + axis, :, 3:] = unit
            motions[3 + axis, :, :3] = np.cross(unit, self.xyz - self.xyz.mean(axis=0))
        weights = np.zeros(len(self.xyz))
        weights[: len(self.skeleton.xyz)] = self.reef.weights.at_nodes
        for piece in self.pieces:
            weights[list(piece.nodes)] += (
                self.reef.weights.per_metre[piece.element] * piece.length / 2
            )
        weighted = motions * np.outer(weights, [1, 1, 1, 0, 0, 0])
        return [np.array([self._vector(each) for each in both]) for both in (motions, weighted)]

    def _solver(self, stiffness, rows):
        rows = sparse.csr_array(rows)
        factor = splu(sparse.block_array([[stiffness, rows.T], [rows, None]], format="csc"))
        return lambda load: factor.solve(np.pad(load, (0, rows.shape[0])))[: self.size]

    @cached_property
    def linear(self):
        """First-order displacements. A free reef's loads include its reactions."""
        rows = self._support_rows if self.case.situation == "custom" else self._rigid_motions[1]
        return self._solver(self._stiffness(self.gross), rows)(self._vector(self.loads))

    @cached_property
    def geometric(self):
        ends = (self.to_local @ self.linear).reshape(-1, 12)
        return self._assemble(
            [
                piece.geometric(self.gross[piece.element, 0] * (end[6] - end[0]) / piece.length)
                for piece, end in zip(self.pieces, ends, strict=True)
            ]
        )

    @cached_property
    def buckling(self):
        """The least critical factor and its mode, with the lifting points pinned too."""
        rows = self._support_rows
        if self.case.situation == "lifting":
            rows = np.eye(self.size)[[6 * node + k for node in self.reactions for k in range(3)]]
        motions, weighted = self._rigid_motions
        rows = np.vstack([rows, linalg.null_space(rows @ motions.T, 1e-6).T @ weighted])
        solve = self._solver(self._stiffness(self.rigidity), rows)
        growth = LinearOperator(
            self.geometric.shape, lambda shape: solve(-self.geometric @ shape), dtype=float
        )
        start = np.random.default_rng(0).normal(size=self.size)
        (value,), modes = eigs(growth, 1, which="LR", v0=start, tol=1e-6)
        return 1 / value.real, modes[:, 0].real

    @property
    def critical_factor(self):
        return self.buckling[0]

    def imperfection(self, sign):
        """The first mode, with no piece steeper than a bow of l/1000 is at its ends."""
        shape = self.buckling[1][: 6 * len(self.xyz)].reshape(-1, 6)[:, :3]
        steepest = max(
            np.linalg.norm(shape[piece.nodes[1]] - shape[piece.nodes[0]]) / piece.length
            for piece in self.pieces
        )
        return sign * shape * np.pi / 1000 / steepest

    def corotational(self, imperfection, steps=8):
        """Each piece's (end, force) under the full load, or None if it is unstable before that."""
        ops = opensees()
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        self._add_frame(ops, self.xyz + imperfection)
        loads, moved = self.loads.copy(), self.linear[: self.loads.size].reshape(-1, 6)
        for node, freedom in self.held:
            ops.sp(node + 1, freedom + 1, moved[node, freedom])
        if self.case.situation == "lifting":
            self._add_slings(ops, moved)
            for node, force in self.reactions.items():
                loads[node, :3] -= force
        for tag, load in enumerate(loads.tolist(), 1):
            ops.load(tag, *load)
        ops.constraints("Penalty", 1e12, 1e12)
        ops.numberer("RCM")
        # Cholesky's method stops at a tangent that is not positive definite: an unstable state.
        ops.system("BandSPD")
        ops.test("NormDispIncr", 1e-6, 15)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1 / steps)
        ops.analysis("Static")
        if not self._follows_the_load(ops, steps):
            return None
        forces = [ops.eleResponse(tag, "localForce") for tag in range(1, len(self.pieces) + 1)]
        return np.reshape(forces, (-1, 2, 6))

    def _follows_the_load(self, ops, steps):
        """A step that moves far more than the one before it has jumped over a snap-through."""
        before, stride = 0.0, np.inf
        for _ in range(steps):
            if ops.analyze(1):
                return False
            now = np.array([ops.nodeDisp(node + 1)[:3] for node in range(len(self.xyz))])
            if np.abs(now - before).max() > 5 * stride:
                return False
            before, stride = now, np.abs(now - before).max()
        return True

    def _add_frame(self, ops, xyz):
        for tag, point in enumerate(xyz.tolist(), 1):
            ops.node(tag, *point)
        for tag, piece in enumerate(self.pieces, 1):
            ea, gj, eiy, eiz = self.rigidity[piece.element]
            _, about_y, about_z = ([1, 2] @ piece.released).tolist()
            ops.geomTransf("Corotational", tag, *piece.axes[2])
            ops.element(
                "elasticBeamColumn", tag, piece.nodes[0] + 1, piece.nodes[1] + 1,
                ea, 1.0, 1.0, gj or eiy, eiy, eiz, tag, "-releasey", about_y, "-releasez", about_z,
            )  # fmt: skip
        ops.uniaxialMaterial("Elastic", 1, 1e-2)
        pinned = {node for piece in self.pieces if piece.released.any() for node in piece.nodes}
        for node in pinned:
            self._add_spring(ops, node, xyz[node], [4, 5, 6])

    def _add_spring(self, ops, node, point, freedoms, material=1):
        tag = 100_000 * material + node
        ops.node(tag, *point)
        ops.fix(tag, *[1] * 6)
        materials = [material] * len(freedoms)
        ops.element("zeroLength", tag, tag, node + 1, "-mat", *materials, "-dir", *freedoms)

    def _add_slings(self, ops, moved):
        """Each is hoisted just enough to take its force. Weak tag lines stop the reef spinning."""
        pull = sum(self.reactions.values())
        below_hook = sum(self.xyz[node] * force[2] for node, force in self.reactions.items())
        ops.uniaxialMaterial("Elastic", 2, 0.02 * pull[2] / len(self.skeleton.xyz))
        for node in range(len(self.skeleton.xyz)):
            self._add_spring(ops, node, ops.nodeCoord(node + 1), [1, 2, 3], material=2)
        ops.uniaxialMaterial("Elastic", 3, SLING_KN_M)
        for node, force in self.reactions.items():
            tag, point = 300_000 + node, np.array(ops.nodeCoord(node + 1))
            along = force / np.linalg.norm(force)
            reach = np.linalg.norm((below_hook / pull[2] - point)[:2])
            lean = np.linalg.norm(along[:2])
            length = reach / lean if lean > 1e-3 else SPREADER_SLING_M
            ops.node(tag, *(point + length * along))
            ops.fix(tag, 0, 0, 0, 1, 1, 1)
            for axis, shift in enumerate(moved[node, :3] + force / SLING_KN_M, 1):
                ops.sp(tag, axis, shift)
            ops.element("corotTruss", tag, tag, node + 1, length, 3)

    def tube_stresses(self, forces):
        """The greatest normal stress in each member, in N/mm², if all are round and of steel."""
        stresses = dict.fromkeys(self.skeleton.member_ids, 0.0)
        for piece, ends in zip(self.pieces, forces, strict=True):
            ea, _, ei, _ = self.gross[piece.element]
            outer_radius = np.sqrt(2 * ei / ea + ea / 2e8 / (2 * np.pi))
            strain = np.abs(ends[:, 0]) / ea + np.hypot(*ends[:, 4:].T) * outer_radius / ei
            name = self.skeleton.member_ids[self.skeleton.member[piece.element]]
            stresses[name] = max(stresses[name], 200_000 * strain.max())
        return stresses

    def worst_stresses(self):
        """Those with the imperfection either way, or None if the frame is unstable."""
        both = []
        for shape in (self.imperfection(1), self.imperfection(-1)):
            forces = self.corotational(shape)
            both.append(self.corotational(shape, steps=50) if forces is None else forces)
        if any(forces is None for forces in both):
            return None
        one, other = map(self.tube_stresses, both)
        return {name: max(one[name], other[name]) for name in one}

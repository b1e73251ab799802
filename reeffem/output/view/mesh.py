"""One case as a PyVista mesh, in its attitude. Making it needs no renderer."""

import numpy as np
import pyvista as pv

from reeffem.arrays import Floats, Ints, cross
from reeffem.frame.internal_forces import FORCES
from reeffem.output.cases import choose_case
from reeffem.output.scene import upright
from reeffem.output.view.deflection import buckled, deflection
from reeffem.output.view.solids import sweep
from reeffem.result import Result
from reeffem.result.case import CaseResult, Solution


def to_mesh(result: Result, case: str | None = None) -> pv.PolyData:
    """The members as solids, in the attitude of that case or of the most utilised one.

    Cells hold `member`, counted from 1, and `utilisation`, which is NaN where unchecked. Points
    hold the governing state's six forces and `displacement_m`.
    """
    return PosedCase(*choose_case(result, case)).mesh()


def surface(points: Floats, triangles: Ints) -> pv.PolyData:
    """A mesh that shares no memory with its arguments."""
    cells = np.insert(triangles, 0, 3, axis=1).ravel()
    return pv.PolyData(points, cells, deep=True)


class PosedCase:
    """A case's solids, with gravity along -Z. Any seabed is at Z = 0.

    Vectors in rows go from model axes to these by `@ to_upright`. `size` is the reef's diagonal.
    With `buckling`, a case that has a `mode` takes the attitude and the displacement of that.
    """

    def __init__(self, case: CaseResult, solution: Solution, buckling: bool = False) -> None:
        self.case, self.state, self.skeleton = case, solution.state, solution.reef.skeleton
        self.on_seabed = case.on_bed
        self.mode = solution.buckling if buckling else None
        self.up = self.mode.up if self.mode else self.state.up
        self.to_upright = upright(self.up).T
        self.solids = solids = sweep(solution.reef)
        self.member_of_point: Ints = self.skeleton.member[solids.element]
        self.utilisation = np.array([each.utilisation for each in case.members.values()], float)

        points = (solids.centre + solids.offset) @ self.to_upright
        lift = np.array([0, 0, -points[:, 2].min() if self.on_seabed else 0])
        self.points: Floats = points + lift
        self.nodes: Floats = self.skeleton.xyz @ self.to_upright + lift
        # How far the thickest member at each node reaches from it.
        self.joint_radius = np.zeros(len(self.nodes))
        halves = solution.reef.per_element(lambda section: max(section.shape.extents)) / 2000
        np.maximum.at(self.joint_radius, self.skeleton.ends, halves[:, None])
        self.size = float(np.linalg.norm(np.ptp(points, axis=0)))

        moved = buckled(self.mode, solids.xi) if self.mode else deflection(solution, solids.xi)
        shift, turn = (part[solids.element, solids.station] for part in moved)
        self.displacement: Floats = (shift + cross(turn, solids.offset)) @ self.to_upright
        self.node_shifts: Floats = solution.displacements()[:, :3] @ self.to_upright
        self.greatest_shift = float(np.linalg.norm(shift, axis=1).max())

    def mesh(self) -> pv.PolyData:
        """A new mesh, which the caller is free to change."""
        solids = self.solids
        mesh = surface(self.points, solids.triangles)
        forces = self.state.forces(solids.xi)[:, solids.station, solids.element]
        for name, values in zip(FORCES, forces, strict=True):
            mesh.point_data[name] = values
        mesh.point_data["displacement_m"] = self.displacement.copy()
        member = self.member_of_point[solids.triangles[:, 0]]
        mesh.cell_data["member"] = member + 1
        mesh.cell_data["utilisation"] = self.utilisation[member]
        mesh.set_active_scalars("utilisation")
        return mesh

"""Centre lines from CAD drawings and mesh files, as the nodes and members of a model."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reeffem.errors import InputError
from reeffem.model.cad.abaqus import read_abaqus
from reeffem.model.cad.drawing import Drawing
from reeffem.model.cad.dxf import read_dxf
from reeffem.model.cad.gmsh import read_gmsh
from reeffem.model.cad.grouping import Grouping
from reeffem.model.cad.nastran import read_nastran
from reeffem.model.cad.tidy import to_frame
from reeffem.model.cad.units import to_metres
from reeffem.model.cad.vtk import read_vtk, read_vtu
from reeffem.text import Text

_READERS = {
    ".dxf": read_dxf,
    ".msh": read_gmsh,
    ".inp": read_abaqus,
    ".vtk": read_vtk,
    ".vtu": read_vtu,
    ".bdf": read_nastran,
    ".nas": read_nastran,
    ".fem": read_nastran,
    ".dat": read_nastran,
}


@dataclass(frozen=True)
class Imported:
    """Nodes and members as a model file would list them, and what the user should know.

    `doubts` say that the frame may not be the reef that was meant, so that it cannot pass.
    """

    nodes_m: dict[str, list[float]]
    members: list[dict[str, Any]]
    warnings: tuple[Text, ...]
    doubts: tuple[Text, ...]


def import_geometry(
    path: Path,
    *,
    sections: Collection[str],
    groups: Mapping[str, str],
    default_section: str | None,
    unit: str | None,
    ignore_groups: Collection[str],
) -> Imported:
    """The frame drawn in a file, the same however its lines are ordered, cut or doubled."""
    grouping = Grouping(sections, groups, default_section, ignore_groups)
    try:
        drawing = _read(path)
        lines, line_sections, on_groups = grouping.assign(drawing)
        lines_m, on_unit = to_metres(lines, unit, drawing.unit)
        points, members = to_frame(lines_m, line_sections)
    except InputError as error:
        raise InputError(error.problem, error.remedy, error.field, path) from error.__cause__
    return Imported(
        nodes_m={f"N{number}": point for number, point in enumerate(points.tolist(), 1)},
        members=[
            {"id": f"M{number}", "nodes": [f"N{start + 1}", f"N{end + 1}"], "section": section}
            for number, ((start, end), section) in enumerate(sorted(members.items()), 1)
        ],
        warnings=(*on_groups.notes, *on_unit.notes),
        doubts=(*drawing.doubts, *grouping.left_out(drawing), *on_groups.doubts, *on_unit.doubts),
    )


def _read(path: Path) -> Drawing:
    reader = _READERS.get(path.suffix.lower())
    if reader is None:
        raise InputError(
            Text("is not a kind of file that centre lines are read from"),
            Text("Export it as one of: {extensions}.").format(extensions=", ".join(_READERS)),
        )
    return reader(path)

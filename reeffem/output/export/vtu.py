"""Every case's results on the centre lines, as a VTK file for ParaView."""

import math
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from reeffem.arrays import Floats, Ints
from reeffem.errors import InputError
from reeffem.files.atomic import replacing
from reeffem.frame.buckling.records import BucklingMode
from reeffem.frame.internal_forces import FORCES
from reeffem.output.cases import frame_cases
from reeffem.result import Result
from reeffem.result.case import CaseResult, Solution
from reeffem.text import Text, printable

_MEMBER_VALUES = ("utilisation", "axial_min_kn", "axial_max_kn", *FORCES[1:])
# XML has no way to write these two.
_NOT_XML = {0xFFFE: r"\ufffe", 0xFFFF: r"\uffff"}


def write_vtu(result: Result, path: str | Path) -> None:
    """Write line cells in model axes, each with its member's envelope in every case.

    An unchecked member's utilisation is NaN. The field data gives the number that the cell
    arrays `member` and `section` use for each name. A case with a buckling mode has that too.
    """
    path, solved = Path(path), frame_cases(result)
    if path.suffix.lower() != ".vtu":
        raise InputError(
            Text("would not open in ParaView"), Text("End its name with .vtu."), file=path
        )
    skeleton = next(iter(solved.values())).reef.skeleton
    members = _numbered(skeleton.member_ids)
    sections = _numbered(member.section for member in skeleton.members)

    by_member: dict[str, NDArray[Any]] = {
        "member": np.array(list(members.values())),
        "section": np.array([sections[member.section] for member in skeleton.members]),
        "utilisation": _worst(np.array([_envelopes(case)["utilisation"] for case in solved])),
    }
    by_node: dict[str, Floats] = {}
    for case, solution in solved.items():
        by_member |= _prefixed(case, _envelopes(case).items())
        by_node |= _prefixed(case, _node_values(solution))

    key = {f"member: {name}": number for name, number in members.items()}
    key |= {f"section: {name}": number for name, number in sections.items()}
    by_element = {name: values[skeleton.member] for name, values in by_member.items()}
    factors: dict[str, float] = {}
    for case, solution in solved.items():
        if mode := solution.buckling:
            at_nodes, at_middles = _mode_values(mode)
            by_node[f"{case.name}: buckling_mode"] = at_nodes
            by_element[f"{case.name}: buckling_mode_midspan"] = at_middles
            factors[f"{case.name}: buckling_factor"] = mode.factor
    with replacing(path) as scratch:
        _write_lines(scratch, skeleton.xyz, skeleton.ends, by_node, by_element)
        _add_names(scratch, [*by_element, *by_node], {**key, **factors})


def _write_lines(
    path: Path,
    xyz: Floats,
    ends: Ints,
    by_node: Mapping[str, Floats],
    by_element: Mapping[str, NDArray[Any]],
) -> None:
    """meshio neither escapes nor encodes names, so the arrays are numbered, elements' first."""
    import meshio

    numbers = {name: str(index) for index, name in enumerate((*by_element, *by_node))}
    mesh = meshio.Mesh(
        xyz,
        [("line", ends)],
        point_data={numbers[name]: values for name, values in by_node.items()},
        cell_data={numbers[name]: [values] for name, values in by_element.items()},
    )
    mesh.write(path, file_format="vtu")


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names), 1)}


def _prefixed(case: CaseResult, arrays: Iterable[tuple[str, Floats]]) -> dict[str, Floats]:
    return {f"{case.name}: {name}": values for name, values in arrays}


def _envelopes(case: CaseResult) -> dict[str, Floats]:
    """Each of `_MEMBER_VALUES`, by member."""
    rows = [
        (
            math.nan if member.utilisation is None else member.utilisation,
            *member.axial_kn,
            *(getattr(member, force) for force in FORCES[1:]),
        )
        for member in case.members.values()
    ]
    return dict(zip(_MEMBER_VALUES, np.array(rows).T, strict=True))


def _worst(utilisations: Floats) -> Floats:
    """Over the cases. A failure in one case stands even if another could not be checked."""
    known = np.fmax.reduce(utilisations)
    worst: Floats = np.where(known > 1, known, utilisations.max(axis=0))
    return worst


def _node_values(solution: Solution) -> Iterator[tuple[str, Floats]]:
    moved = solution.displacements()
    reactions = np.zeros_like(moved)
    reactions[solution.state.nodes] = solution.state.reactions
    yield "displacement_m", moved[:, :3]
    yield "rotation_rad", moved[:, 3:]
    yield "reaction_kn", reactions[:, :3]
    yield "reaction_knm", reactions[:, 3:]


def _mode_values(mode: BucklingMode) -> tuple[Floats, Floats]:
    """At the nodes, and at each element's middle: a brace may buckle between nodes that stay."""
    skeleton = mode.frame.skeleton
    start, _, middle, _, end = mode.displacements(np.linspace(0, 1, 5))
    at_nodes = np.zeros_like(skeleton.xyz)
    at_nodes[skeleton.ends] = np.stack([start, end], axis=1)
    return at_nodes, middle


def _add_names(path: Path, names: list[str], key: Mapping[str, float]) -> None:
    """Name the arrays, and add the field data, which meshio reads but does not write."""
    tree = ElementTree.parse(path)
    for group in ("PointData", "CellData"):
        for array in tree.iterfind(f".//{group}/DataArray"):
            array.set("Name", _fit_for_xml(names[int(array.attrib["Name"])]))
    for cells in tree.iter("CellData"):
        cells.set("Scalars", "utilisation")
    fields = ElementTree.Element("FieldData")
    for name, number in key.items():
        kind = "Int32" if isinstance(number, int) else "Float64"
        layout = {"type": kind, "NumberOfTuples": "1", "format": "ascii"}
        array = ElementTree.SubElement(fields, "DataArray", layout, Name=_fit_for_xml(name))
        array.text, array.tail = str(number), "\n"
    next(tree.iter("UnstructuredGrid")).insert(0, fields)
    tree.write(path, encoding="utf-8", xml_declaration=True)


def _fit_for_xml(name: str) -> str:
    return printable(name).translate(_NOT_XML)

"""A small frame, and ways to save lines in each format."""

import ezdxf
import meshio
import numpy as np

from reeffem.model.cad import import_geometry

NODES = {
    "N1": [0, 0, 0],
    "N2": [2, 0, 0],
    "N3": [0, 1.5, 0],
    "N4": [2, 1.5, 0],
    "N5": [0, 0, 3],
    "N6": [0.8, 0, 3],
    "N7": [2, 0, 3],
    "N8": [0.8, 1.5, 3],
}
# A ring on the ground, a portal whose beam carries a stub, and a raking post.
LINKS = [
    (1, 2, "beam"),
    (1, 3, "beam"),
    (1, 5, "post"),
    (2, 4, "beam"),
    (2, 7, "post"),
    (3, 4, "beam"),
    (4, 8, "post"),
    (5, 6, "beam"),
    (6, 7, "beam"),
    (6, 8, "beam"),
]
MEMBERS = [
    {"id": f"M{number}", "nodes": [f"N{a}", f"N{b}"], "section": section}
    for number, (a, b, section) in enumerate(LINKS, 1)
]
CLEAN = [(np.array(NODES[f"N{a}"], float), np.array(NODES[f"N{b}"], float), s) for a, b, s in LINKS]
NUMBERS = {"beam": 1, "post": 12}
BY_NUMBER = {str(number): name for name, number in NUMBERS.items()}


def load(path, **options):
    defaults = {
        "sections": ["beam", "post"],
        "groups": {},
        "default_section": None,
        "unit": None,
        "ignore_groups": [],
    }
    return import_geometry(path, **{**defaults, **options})


def remarks(imported):
    return (*imported.warnings, *imported.doubts)


def is_the_frame(imported):
    return imported.nodes_m == NODES and imported.members == MEMBERS


def messy(seed, noise=0.0):
    """The frame cut, doubled, overlapped, reversed and shuffled, with lines of no length."""
    random = np.random.default_rng(seed)
    whole_beam = (CLEAN[7][0], CLEAN[8][1], "beam")
    lines = [(np.full(3, 9.0), np.full(3, 9.0), "post")]
    for start, end, section in [*CLEAN[:7], whole_beam, CLEAN[9]]:
        cuts = np.sort(random.choice(np.arange(1, 20), random.integers(4), replace=False)) / 20
        spans = list(zip([0, *cuts], [*cuts, 1], strict=True))
        spans += [(0, 1), (0.125, 0.675), (0.325, 0.325)][: random.integers(4)]
        for span in spans:
            ends = [start + (end - start) * t + random.uniform(-noise, noise, 3) for t in span]
            lines.append((*ends[:: random.choice([1, -1])], section))
    return [lines[index] for index in random.permutation(len(lines))]


def new_dxf(lines=(), units=6, version="R2010"):
    document = ezdxf.new(version, units=units)
    for start, end, layer in lines:
        document.modelspace().add_line(start, end, dxfattribs={"layer": layer})
    return document


def save_dxf(folder, document, **options):
    document.saveas(folder / "reef.dxf", **options)
    return folder / "reef.dxf"


def as_mesh(lines, array):
    """Lines with no ends shared, and one stray point."""
    points = [point for line in lines for point in line[:2]] + [[7.0, 7.0, 7.0]]
    cells = [("line", np.arange(2 * len(lines)).reshape(-1, 2))]
    numbers = np.array([NUMBERS[section] for *_, section in lines], dtype=np.int32)
    return meshio.Mesh(points, cells, cell_data={array: [numbers]})


def _gmsh(binary):
    def write(path, lines):
        meshio.gmsh.write(path, as_mesh(lines, "gmsh:physical"), "2.2", binary=binary)

    return write


def _abaqus(path, lines):
    mesh = as_mesh(lines, "group")
    numbers = mesh.cell_data["group"][0]
    mesh.cell_sets = {name: [np.flatnonzero(numbers == n)] for name, n in NUMBERS.items()}
    mesh.write(path)


def _vtk(**options):
    return lambda path, lines: meshio.vtk.write(path, as_mesh(lines, "section"), **options)


def _vtu(**options):
    return lambda path, lines: meshio.vtu.write(path, as_mesh(lines, "section"), **options)


_WRITERS = {
    "ascii.msh": _gmsh(binary=False),
    "binary.msh": _gmsh(binary=True),
    "reef.inp": _abaqus,
    "reef.bdf": lambda path, lines: as_mesh(lines, "nastran:ref").write(path),
    "ascii42.vtk": _vtk(fmt_version="4.2", binary=False),
    "binary42.vtk": _vtk(fmt_version="4.2", binary=True),
    "ascii51.vtk": _vtk(fmt_version="5.1", binary=False),
    "binary51.vtk": _vtk(fmt_version="5.1", binary=True),
    "ascii.vtu": _vtu(binary=False),
    "binary.vtu": _vtu(binary=True),
    "ascii.dxf": lambda path, lines: new_dxf(lines).saveas(path),
    "binary.dxf": lambda path, lines: new_dxf(lines).saveas(path, fmt="bin"),
    "r12.dxf": lambda path, lines: new_dxf(lines, 0, "R12").saveas(path),
}
FORMATS = list(_WRITERS)


def save(folder, name, lines):
    _WRITERS[name](folder / name, lines)
    return folder / name

"""One load state as a stand-alone OpenSeesPy script, for a reviewer to rerun."""

import math
from collections.abc import Iterable, Iterator, Mapping
from importlib import resources
from pathlib import Path
from string import Template
from typing import TypeAlias

import numpy as np

from reeffem.arrays import Bools, Floats
from reeffem.files.atomic import write_text
from reeffem.frame import internal_forces
from reeffem.frame.kinematics import FREEDOMS
from reeffem.frame.state import State
from reeffem.output.cases import choose_case
from reeffem.output.provenance import provenance
from reeffem.reef.reef import Reef
from reeffem.result import Result
from reeffem.sections.section import Section

# The rows of each table in the template, by its placeholder.
Tables: TypeAlias = dict[str, Iterable[tuple[object, object]]]

_MOMENTS = ("mx", "my", "mz")
_ROUND_OFF = 1e-13


def write_script(result: Result, path: str | Path, *, case: str | None = None) -> None:
    """Write the governing state of that case, or of the most utilised one.

    The script needs only OpenSeesPy. It solves the frame and prints each member's forces beside
    reeffem's.
    """
    chosen, solution = choose_case(result, case)
    about = {"reef": result.name, "case": chosen.name, "state": chosen.state}
    about |= {"k": f"{chosen.impact.k:.4f}"} if chosen.impact else {}
    tables: Tables = {
        "about": (about | provenance(result.model)).items(),
        **_frame_tables(solution.reef, solution.state),
        **_load_tables(solution.reef.skeleton.node_names, solution.state),
    }
    template = resources.files("reeffem.output.export").joinpath("script.py.template")
    filled = Template(template.read_text("utf-8")).substitute(
        {name: _table(dict(rows)) for name, rows in tables.items()}
    )
    write_text(Path(path), filled)


def _frame_tables(reef: Reef, state: State) -> Tables:
    skeleton, basis = reef.skeleton, state.basis
    nodes, sections = skeleton.node_names, _section_names(reef)
    return {
        "nodes": zip(nodes, skeleton.xyz.tolist(), strict=True),
        "sections": zip(sections, map(_properties, reef.sections), strict=True),
        "elements": enumerate(_elements(reef, sections), 1),
        "releases": _releases(skeleton.released),
        "supports": _held(nodes, basis.fixed & ~basis.idle),
        "steadying": _held(nodes, basis.idle),
        "reeffem": zip(skeleton.member_ids, _member_forces(state).tolist(), strict=True),
    }


def _load_tables(nodes: tuple[str, ...], state: State) -> Tables:
    # A supported reef's reactions are for the script to find.
    contact = np.zeros((len(nodes), len(FREEDOMS)))
    if state.resting is not None:
        contact[state.nodes] = state.reactions
    at_nodes, on_elements = state.node_loads(), state.line_loads()
    noise = _ROUND_OFF * max(np.abs(at_nodes).max(), np.abs(on_elements).max())
    return {
        "contact_forces": _loaded(nodes, contact, noise),
        "node_loads": _loaded(nodes, at_nodes - contact, noise),
        "line_loads": _loaded(range(1, len(on_elements) + 1), on_elements, noise),
    }


def _section_names(reef: Reef) -> list[str]:
    """A section that rusts at two rates appears twice, so the loss joins its name."""
    names: list[str] = []
    for section in reef.sections:
        name = section.name + (f", corroded {section.loss_mm:g} mm" if section.loss_mm else "")
        while name in names:
            name += "+"
        names.append(name)
    return names


def _properties(section: Section) -> tuple[float, ...]:
    shape, material = section.shape, section.material
    turn, iy, iz = shape.principal
    return material.e_mpa, material.g_mpa, shape.area, shape.j, iy, iz, math.degrees(turn)


def _elements(reef: Reef, sections: list[str]) -> Iterator[tuple[object, ...]]:
    skeleton = reef.skeleton
    for element, ends in enumerate(skeleton.ends.tolist()):
        yield (
            skeleton.member_ids[skeleton.member[element]],
            *(skeleton.node_names[node] for node in ends),
            sections[reef.section_of[element]],
            skeleton.axes[element, 2].round(13).tolist(),
        )


def _releases(released: Bools) -> Iterator[tuple[int, list[str]]]:
    for element in np.flatnonzero(released.any(axis=(1, 2))).tolist():
        yield element + 1, [_flagged(_MOMENTS, end) for end in released[element]]


def _held(nodes: tuple[str, ...], fixed: Bools) -> Iterator[tuple[str, str]]:
    for node in np.flatnonzero(fixed.any(axis=1)).tolist():
        yield nodes[node], _flagged(FREEDOMS, fixed[node])


def _flagged(words: tuple[str, ...], flags: Bools) -> str:
    return " ".join(word for word, flag in zip(words, flags.tolist(), strict=True) if flag)


def _loaded(keys: Iterable[object], loads: Floats, noise: float) -> Iterator[tuple[object, object]]:
    for key, load in zip(keys, np.where(np.abs(loads) > noise, loads, 0.0), strict=True):
        if load.any():
            yield key, _rounded(load, 11).tolist()


def _member_forces(state: State) -> Floats:
    """This state's least and greatest axial force, then the other five magnitudes, by member."""
    skeleton = state.basis.frame.skeleton
    least, greatest = internal_forces.extremes(state.polynomials())
    peaks = np.vstack([-least[0], greatest[0], np.maximum(-least, greatest)[1:]])
    first = np.searchsorted(skeleton.member, np.arange(len(skeleton.member_ids)))
    forces: Floats = np.maximum.reduceat(peaks, first, axis=1).T * [-1, 1, 1, 1, 1, 1, 1]
    return _rounded(forces.round(12), 8)


def _rounded(values: Floats, digits: int) -> Floats:
    return np.reshape([float(f"{value:.{digits}g}") for value in values.flat], values.shape)


def _table(rows: Mapping[object, object]) -> str:
    lines = "".join(f"    {_literal(key)}: {_literal(value)},\n" for key, value in rows.items())
    return f"{{\n{lines}}}" if lines else "{}"


def _literal(value: object) -> str:
    """Python source. Users' names reach the script only through here, as quoted strings."""
    if isinstance(value, list | tuple):
        return f"({', '.join(map(_literal, value))})"
    return f"{value + 0.0:.15g}" if isinstance(value, float) else repr(value)

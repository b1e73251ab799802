"""Nastran bulk data. Property numbers are the groups.

meshio passes over cards it does not know and takes springs for members, so the cards are sorted
here first and it is given only the grid points and the straight members.
"""

import re
from collections import Counter
from pathlib import Path

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.model.cad.cells import numbered, read_mesh, to_drawing
from reeffem.model.cad.drawing import Drawing, Group, Groups, check_count, cut_short, parsing

_MEMBERS = ("CBAR", "CBEAM", "CROD", "CTUBE")
_CURVES = ("CBEND", "CBEAM3")
_UNFOLLOWED = ("INCLUDE", "GRDSET", "BAROR", "BEAMOR", "CONROD", "EGRID", "=")
_OTHER_ELEMENTS = ("CTRI", "CQUAD", "CSHEAR", "CTETRA", "CPENTA", "CPYRA", "CHEXA")
_CONNECTORS = ("CBUSH", "CGAP", "CELAS", "CWELD", "CONM", "RBAR", "RBE", "RROD")


def read_nastran(path: Path) -> Drawing:
    text = re.sub(r"\$.*", "", read_text(path)).upper()
    bulk, end, _ = re.split(r"BEGIN +BULK.*", text, maxsplit=1)[-1].partition("ENDDATA")
    if not end:
        raise cut_short("it has no ENDDATA line, which ends Nastran bulk data")
    grids, members = [], []
    curves: Counter[tuple[str, Groups]] = Counter()
    others: Counter[tuple[str, Groups]] = Counter()
    with parsing("Nastran bulk data"):
        for name, fields in _cards(bulk):
            number, reference, *rest = [*fields, "", "", "", "", ""][:5]
            groups = (Group(reference),) if reference else ()
            if name.startswith(_UNFOLLOWED) or (name == "GRID" and int(reference or 0)):
                what = "a local coordinate system" if name == "GRID" else f"the card {name}"
                raise InputError(
                    f"uses {what}, which is not followed",
                    "Write one file of GRID cards in global coordinates, "
                    f"with members as {', '.join(_MEMBERS)}.",
                )
            if name == "GRID":
                grids.append([number, "", *(value.replace("D", "E") or "0" for value in rest)])
            elif name in _MEMBERS:
                # A blank property number means the element's own.
                members.append([number, reference or number, *rest[:2]])
            elif name in _CURVES:
                curves[name, groups] += 1
            elif name.startswith(_OTHER_ELEMENTS + _CONNECTORS):
                others[name, groups] += 1
        check_count(len(members))
        if len({int(grid[0]) for grid in grids}) < len({tuple(grid) for grid in grids}):
            raise InputError("gives two grid points the same number", "Renumber them.")
        cards = [["GRID", *grid] for grid in grids] + [["CROD", *member] for member in members]
        deck = "\n".join(["BEGIN BULK", *map(",".join, cards), "ENDDATA\n"])
        mesh = read_mesh(deck.encode(), "nastran")
        drawing = to_drawing(mesh, numbered(mesh, "nastran:ref"))
    drawing.curves, drawing.others = curves, others
    return drawing


def _cards(bulk: str) -> list[tuple[str, list[str]]]:
    """Each card's name and fields, from small, large or free format."""
    cards: list[tuple[str, list[str]]] = []
    for line in bulk.expandtabs(8).split("\n"):
        if not line.strip():
            continue
        name = line.split(",")[0][:8].strip()
        width = 16 if "*" in name else 8
        if "," in line:
            name, *fields = [word.strip() for word in line.split(",")]
            fields = fields[: 64 // width]
        else:
            fields = [line[start : start + width].strip() for start in range(8, 72, width)]
        if name.partition(" ")[0].rstrip("*") in ("GRID", *_MEMBERS) and " " in name:
            raise cut_short(f"the fields of '{line.strip()[:40]}' are out of their columns")
        if name and name[0] not in "+*":
            cards.append((name.rstrip("* "), fields))
        elif cards:
            cards[-1][1].extend(fields)
    return cards

"""Nastran bulk data. Property numbers are the groups.

meshio passes over cards it does not know and takes springs for members, so the cards are sorted
here first and it is given only the grid points and the straight members.
"""

import re
from pathlib import Path
from typing import NamedTuple

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.model.cad.cells import groups_by_number, read_mesh, to_drawing
from reeffem.model.cad.drawing import Drawing, Group, check_shape_count, cut_short, parsing
from reeffem.text import Text

_MEMBERS = ("CBAR", "CBEAM", "CROD", "CTUBE")
_CURVES = ("CBEND", "CBEAM3")
_UNFOLLOWED = ("INCLUDE", "GRDSET", "BAROR", "BEAMOR", "CONROD", "EGRID", "=")
_OTHER_ELEMENTS = ("CTRI", "CQUAD", "CSHEAR", "CTETRA", "CPENTA", "CPYRA", "CHEXA")
_CONNECTORS = ("CBUSH", "CGAP", "CELAS", "CWELD", "CONM", "RBAR", "RBE", "RROD")


class _Card(NamedTuple):
    """A card's name and first five fields.

    `reference` is a grid point's coordinate system or an element's property. `values` are the
    point's coordinates, or start with the element's two grid points.
    """

    name: str
    number: str
    reference: str
    values: list[str]


def read_nastran(path: Path) -> Drawing:
    """The bars, beams, rods and tubes."""
    text = re.sub(r"\$.*", "", read_text(path)).upper()
    bulk, end, _ = re.split(r"BEGIN +BULK.*", text, maxsplit=1)[-1].partition("ENDDATA")
    if not end:
        raise cut_short(Text("it has no ENDDATA line, which ends Nastran bulk data"))
    with parsing(Text("Nastran bulk data")):
        cards = _cards(bulk)
        for card in cards:
            _refuse_unfollowed(card)
        mesh = read_mesh(_plain_deck(cards).encode(), "nastran")
        drawing = to_drawing(mesh, groups_by_number(mesh, "nastran:ref"))
    for card in cards:
        groups = (Group(card.reference),) if card.reference else ()
        if card.name in _CURVES:
            drawing.curves[card.name, groups] += 1
        elif card.name.startswith(_OTHER_ELEMENTS + _CONNECTORS):
            drawing.others[card.name, groups] += 1
    return drawing


def _refuse_unfollowed(card: _Card) -> None:
    if card.name.startswith(_UNFOLLOWED):
        problem = Text("uses the card {name}, which is not followed").format(name=card.name)
    elif card.name == "GRID" and int(card.reference or 0):
        problem = Text("uses a local coordinate system, which is not followed")
    else:
        return
    remedy = Text("Write one file of GRID cards in global coordinates, with members as {cards}.")
    raise InputError(problem, remedy.format(cards=", ".join(_MEMBERS)))


def _plain_deck(cards: list[_Card]) -> str:
    """The grid points, and every straight member as a CROD, in free format."""
    grids = [
        ("GRID", card.number, "", *(value.replace("D", "E") or "0" for value in card.values))
        for card in cards
        if card.name == "GRID"
    ]
    # A blank property number means the element's own.
    rods = [
        ("CROD", card.number, card.reference or card.number, *card.values[:2])
        for card in cards
        if card.name in _MEMBERS
    ]
    check_shape_count(len(rods))
    if len({int(number) for _, number, *_ in grids}) < len(set(grids)):
        raise InputError(Text("gives two grid points the same number"), Text("Renumber them."))
    return "\n".join(["BEGIN BULK", *map(",".join, grids + rods), "ENDDATA\n"])


def _cards(bulk: str) -> list[_Card]:
    """The cards, from small, large or free format."""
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
            evidence = Text("the fields of '{line}' are out of their columns")
            raise cut_short(evidence.format(line=line.strip()[:40]))
        if name and name[0] not in "+*":
            cards.append((name.rstrip("* "), fields))
        elif cards:
            cards[-1][1].extend(fields)
    return [_card(name, fields) for name, fields in cards]


def _card(name: str, fields: list[str]) -> _Card:
    number, reference, *values = [*fields, "", "", "", "", ""][:5]
    return _Card(name, number, reference, values)

"""Abaqus input files. Element sets are the groups.

meshio reads only the plainest deck rightly: it stops a list at a comment, keeps the last *NODE
block alone and mixes up sets. So it is given a plain copy, and the sets are gathered here.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.model.cad.cells import read_mesh, to_drawing
from reeffem.model.cad.drawing import (
    Drawing,
    Group,
    Groups,
    check_shape_count,
    could_be_cut_from,
    cut_short,
    last_line_cut,
    parsing,
)
from reeffem.text import Text

_TWO_NODES = ("B21", "B23", "B31", "B33", "T2D2", "T3D2", "PIPE21", "PIPE31", "FRAME")
_THREE_NODES = ("B22", "B32", "T2D3", "T3D3", "PIPE22", "PIPE32")
_GENERATORS = {"INCLUDE", "SYSTEM", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY"}
_ADD_END_MARK = Text("If it is whole, add a last line '** end'.")


@dataclass
class _Block:
    """A keyword line, with the data lines under it."""

    keyword: str
    options: dict[str, str]
    rows: list[list[str]] = field(default_factory=list)


def read_abaqus(path: Path) -> Drawing:
    """The beam, truss, pipe and frame elements of one flat input file."""
    text = read_text(path)
    blocks = _blocks(text)
    _check_flat(blocks)
    _check_whole(text, blocks)
    with parsing(Text("an Abaqus input file")):
        drawing = _drawing(blocks)
        used = {int(node) for _, *nodes in _rows(blocks, "ELEMENT") for node in nodes if node}
    if any(block.keyword == "ELEMENT" for block in blocks) and not _has_end_mark(text):
        drawing.doubts += _without_end_mark(blocks, len(used), _ends_mid_row(text))
    return drawing


def _drawing(blocks: list[_Block]) -> Drawing:
    nodes = _rows(blocks, "NODE")
    check_shape_count(len(_rows(blocks, "ELEMENT")))
    if len({int(row[0]) for row in nodes}) < len(nodes):
        raise InputError(Text("gives two nodes the same number"), Text("Renumber the nodes."))
    elements = [block for block in blocks if block.keyword == "ELEMENT"]
    beams = [block for block in elements if _node_count(block)]
    sets = _sets_of_elements(blocks)
    mesh = read_mesh(_plain_deck(nodes, beams).encode(), "abaqus")
    drawing = to_drawing(mesh, [[sets[int(row[0])] for row in block.rows] for block in beams])
    for block in elements:
        if not _node_count(block):
            drawing.others.update((block.options["TYPE"], sets[int(row[0])]) for row in block.rows)
    return drawing


def _rows(blocks: list[_Block], keyword: str) -> list[list[str]]:
    """The data lines under that keyword. Those of nodes and elements start with their number."""
    return [row for block in blocks if block.keyword == keyword for row in block.rows]


def _without_end_mark(blocks: list[_Block], used_nodes: int, ends_mid_row: bool) -> list[Text]:
    """A cut between two lines leaves a valid file, so the user is given the counts to check."""
    nodes = len(_rows(blocks, "NODE"))
    ends_in, unused_nodes = blocks[-1].keyword, nodes - used_nodes
    if ends_in == "ELEMENT" and unused_nodes > used_nodes:
        raise cut_short(
            Text("it ends in the list of elements with most nodes still unused"), _ADD_END_MARK
        )
    if not (ends_in == "ELEMENT" or unused_nodes or (ends_mid_row and ends_in == "ELSET")):
        return []
    return [
        Text(
            "The Abaqus file gave {count} elements, on {used} of its {nodes} nodes. It has no "
            "end mark: check that these are all the members, then add a last line '** end'."
        ).format(count=len(_rows(blocks, "ELEMENT")), used=used_nodes, nodes=nodes)
    ]


def _blocks(text: str) -> list[_Block]:
    blocks: list[_Block] = []
    continued = ""
    for line in map(str.strip, text.split("\n")):
        if not line or line.startswith("**"):
            continue
        if continued and "=" in line and not line.startswith("*"):
            line = continued + line
            blocks.pop()
        continued = line if line.startswith("*") and line.endswith(",") else ""
        words = [word.strip() for word in line.rstrip(",").split(",")]
        if line.startswith("*"):
            pairs = (word.partition("=") for word in words[1:])
            options = {key.strip().upper(): value.strip(' "') for key, _, value in pairs}
            blocks.append(_Block(words[0][1:].replace(" ", "").upper(), options))
        elif blocks:
            blocks[-1].rows.append(words)
    return blocks


def _has_end_mark(text: str) -> bool:
    last_line = text.rstrip().rpartition("\n")[2]
    return last_line.replace(" ", "").upper().startswith(("*END", "**END"))


def _check_flat(blocks: list[_Block]) -> None:
    """Refuse what makes or moves geometry in ways that are not followed here."""
    keywords = [block.keyword for block in blocks]
    for block in blocks:
        keyword, options = block.keyword, block.options
        indirect = "INPUT" in options or options.get("SYSTEM", "R").upper() != "R"
        if (
            (keyword in _GENERATORS and (block.rows or keyword != "SYSTEM"))
            or (keyword in ("NODE", "ELEMENT") and indirect)
            or (keyword in ("PART", "INSTANCE") and keywords.count(keyword) > 1)
            or (keyword == "INSTANCE" and block.rows)
        ):
            raise InputError(
                Text("builds or places its geometry with *{keyword}, which is not followed").format(
                    keyword=keyword
                ),
                Text("Write one flat file, without parts and assemblies, in global coordinates."),
            )


def _check_whole(text: str, blocks: list[_Block]) -> None:
    keywords = [block.keyword for block in blocks]
    for keyword in ("PART", "ASSEMBLY", "INSTANCE"):
        if keywords.count(keyword) > keywords.count(f"END{keyword}"):
            raise cut_short(Text("{opening} is never closed").format(opening=f"*{keyword}"))
    if blocks and blocks[-1].keyword in ("NODE", "ELEMENT", "ELSET") and not blocks[-1].rows:
        raise cut_short(Text("nothing follows its last *{keyword}").format(keyword=keywords[-1]))
    if blocks and _ends_mid_row(text) and not _has_end_mark(text) and _last_word_may_be_cut(blocks):
        raise last_line_cut(_ADD_END_MARK)


def _ends_mid_row(text: str) -> bool:
    last_line = text.rpartition("\n")[2].strip()
    return bool(last_line) and not last_line.startswith("**")


def _last_word_may_be_cut(blocks: list[_Block]) -> bool:
    """Whether the last word could be the start of a keyword, a coordinate or another number."""
    last = blocks[-1]
    if not last.rows or last.keyword == "NODE":
        return True
    refers_to = {"ELEMENT": "NODE", "ELSET": "ELEMENT"}.get(last.keyword)
    numbers = (row[0] for block in blocks if block.keyword == refers_to for row in block.rows)
    return could_be_cut_from(last.rows[-1][-1], numbers)


def _node_count(block: _Block) -> int:
    """The nodes along a beam or truss element; 0 for any other kind."""
    kind = block.options["TYPE"].upper()
    return 2 if kind.startswith(_TWO_NODES) else 3 if kind.startswith(_THREE_NODES) else 0


def _plain_deck(nodes: list[list[str]], beams: list[_Block]) -> str:
    lines = ["*NODE"]
    lines += [",".join(word or "0" for word in [*row, "", ""][:4]) for row in nodes]
    for block in beams:
        count = _node_count(block)
        if any(len(row) <= count for row in block.rows):
            raise cut_short(Text("an element has too few nodes"))
        lines.append(f"*ELEMENT,TYPE=T3D{count}")
        # A further node only turns the section.
        lines += [",".join(row[: count + 1]) for row in block.rows]
    return "\n".join(lines) + "\n"


def _sets_of_elements(blocks: list[_Block]) -> defaultdict[int, Groups]:
    """The sets that each element is in. Abaqus ignores the case of their names."""
    members: defaultdict[str, set[int]] = defaultdict(set)
    spelling: dict[str, str] = {}
    for block in blocks:
        if block.keyword not in ("ELEMENT", "ELSET") or "ELSET" not in block.options:
            continue
        name = block.options["ELSET"]
        spelling.setdefault(name.upper(), name)
        found = members[name.upper()]
        for row in block.rows:
            found.update(_elements_in(row, block, members))
    sets: defaultdict[int, Groups] = defaultdict(tuple)
    for key, name in spelling.items():
        for element in members[key]:
            sets[element] += (Group(name),)
    return sets


def _elements_in(row: list[str], block: _Block, sets: defaultdict[str, set[int]]) -> set[int]:
    """The elements that a data line puts in its block's set. It may name earlier sets."""
    if block.keyword == "ELEMENT":
        return {int(row[0])}
    if "GENERATE" in block.options:
        first, last, step = map(int, [*row, "1"][:3])
        numbers = range(first, last + 1, step)
        check_shape_count(len(numbers))
        return set(numbers)
    found: set[int] = set()
    for word in filter(None, row):
        found.update([int(word)] if word.isdigit() else sets[word.strip('"').upper()])
    return found

"""A messy export gives the result of the model typed by hand, buckling lengths included."""

from itertools import combinations

import pytest

import reeffem
from tests.builders import STEEL, check
from tests.cad.drawings import BY_NUMBER, MEMBERS, NODES, messy, save

SECTIONS = {
    "beam": {"material": "steel", "shape": "L-75x75x6"},
    "post": {"material": "steel", "shape": "P-60.5x3.2"},
}


@pytest.mark.parametrize("kind", ["ascii.dxf", "binary.msh", "reef.inp", "reef.bdf", "ascii.vtu"])
def test_a_messy_export_checks_like_the_typed_model(tmp_path, kind):
    data = {"materials": {"steel": STEEL}, "sections": SECTIONS}
    typed = check(data | {"geometry": {"nodes_m": NODES, "members": MEMBERS}})
    drawn = check(
        data | {"geometry": {"mesh": str(save(tmp_path, kind, messy(3))), "groups": BY_NUMBER}}
    )
    assert reeffem.to_dict(drawn)["cases"] == reeffem.to_dict(typed)["cases"]


def test_a_file_that_may_lack_members_passes_only_once_it_is_marked_whole(tmp_path):
    corners = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    nodes = [f"{number},{x},{y},{z}" for number, (x, y, z) in enumerate(corners, 1)]
    edges = [f"{number},{a},{b}" for number, (a, b) in enumerate(combinations("1234", 2), 1)]
    lines = ["*NODE", *nodes, "*ELEMENT,TYPE=B31,ELSET=post", *edges]
    path = tmp_path / "reef.inp"
    data = {"materials": {"steel": STEEL}, "sections": SECTIONS, "geometry": {"mesh": str(path)}}
    for end, verdict in (("", "incomplete"), ("** end", "pass")):
        path.write_text("\n".join([*lines, end]))
        assert check(data).verdict == verdict

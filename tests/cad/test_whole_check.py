"""A messy export gives the result of the model typed by hand, buckling lengths included."""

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

"""Notes and errors whose parts are texts too leave no English in their Japanese."""

from collections import Counter

import numpy as np
import pytest

from reeffem.errors import InputError
from reeffem.model.cad.drawing import Drawing, Group, Line
from reeffem.model.cad.grouping import Grouping
from reeffem.model.cad.units import to_metres
from tests.cad.drawings import CLEAN, load, new_dxf, save_dxf


@pytest.mark.parametrize(
    ("stated", "english", "japanese"),
    [("m", "as it states", "（図面の指定）"), (None, "by default", "（既定）")],
)
def test_a_doubtful_unit_says_where_it_came_from(stated, english, japanese):
    [note] = to_metres(np.array([[[0.0, 0, 0], [2000, 0, 0]]]), None, stated)[1].doubts
    assert english in note and japanese in note.ja


def test_lines_in_no_group():
    lines = [Line((0, 0, 0), (1, 0, 0), ()), Line((0, 0, 0), (0, 1, 0), (Group("beam"),))]
    [note] = Grouping(["beam", "post"], {}, "post", []).assign(Drawing(lines))[2].notes
    assert note == "The lines in no group take the default section 'post'."
    assert note.ja == "グループなし の線は既定の断面「post」です。"


def test_a_long_list_of_shapes_is_cut_short():
    faces = Counter({("3DFACE", (Group(f"face{number}"),)): 2 for number in range(8)})
    with pytest.raises(InputError, match=r"only 3DFACE × 2 \('face0'\), .*'face5'\) \(\+2\)\."):
        Grouping([], {}, None, []).assign(Drawing(others=faces))


def test_the_kind_of_a_refused_curve(tmp_path):
    document = new_dxf(CLEAN)
    document.modelspace().add_lwpolyline([(0, 0, 1), (1, 0, 0)], format="xyb")
    with pytest.raises(InputError, match="curved LWPOLYLINE") as caught:
        load(save_dxf(tmp_path, document))
    assert "曲線を含む LWPOLYLINE × 1" in caught.value.message.ja

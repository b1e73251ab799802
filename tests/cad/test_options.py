"""Groups, the default section and units."""

import pytest

from reeffem.errors import InputError
from tests.cad.drawings import CLEAN, is_the_frame, load, new_dxf, save_dxf


def renamed(**layers):
    return new_dxf([(start, end, layers.get(layer, layer)) for start, end, layer in CLEAN])


def scaled(factor, units):
    return new_dxf([(start * factor, end * factor, layer) for start, end, layer in CLEAN], units)


def test_names_match_whatever_their_case_or_width(tmp_path):
    assert is_the_frame(load(save_dxf(tmp_path, renamed(beam="BEAM", post="ｐｏｓｔ"))))


def test_the_mapping_goes_before_a_groups_own_name(tmp_path):
    path = save_dxf(tmp_path, renamed(beam="post", post="beam"))
    assert is_the_frame(load(path, groups={"beam": "post", "post": "beam"}))


def test_a_group_without_a_section_is_named(tmp_path):
    with pytest.raises(InputError, match="no section is given for the lines in '柱'"):
        load(save_dxf(tmp_path, renamed(post="柱")))


def test_the_default_section_says_which_groups_took_it(tmp_path):
    imported = load(save_dxf(tmp_path, renamed(post="柱")), default_section="post")
    assert is_the_frame(imported)
    (warning,) = imported.warnings
    assert "'柱'" in warning
    assert "'柱'" in warning.ja


@pytest.mark.parametrize("layers", [{"post": "補助線"}, {"post": "柱", "beam": "梁"}])
def test_a_layer_that_may_not_be_of_the_default_section_is_doubted(tmp_path, layers):
    path = save_dxf(tmp_path, renamed(**layers))
    [doubt] = load(path, default_section="beam").doubts
    assert f"'{layers['post']}'" in doubt and "geometry.ignore_groups" in doubt
    named = load(path, default_section="beam", groups=dict.fromkeys(layers.values(), "beam"))
    assert named.doubts == ()


def test_one_layer_with_a_default_section_needs_no_note(tmp_path):
    imported = load(save_dxf(tmp_path, renamed(post="0", beam="0")), default_section="post")
    assert {member["section"] for member in imported.members} == {"post"}
    assert imported.warnings == imported.doubts == ()


def test_a_misspelt_group_does_not_fall_to_the_default(tmp_path):
    path = save_dxf(tmp_path, renamed(post="column"))
    with pytest.raises(InputError, match="Did you mean 'column'"):
        load(path, groups={"colum": "post"}, default_section="beam")


@pytest.mark.parametrize("options", [{"groups": {"a": "bean"}}, {"default_section": "bean"}])
def test_an_unknown_section(tmp_path, options):
    with pytest.raises(InputError, match=r"geometry\..*Did you mean 'beam'"):
        load(save_dxf(tmp_path, renamed()), **options)


def test_ignored_groups_lose_their_lines_and_curves(tmp_path):
    document = new_dxf([*CLEAN, ((0, 0, 0), (-5, 0, 0), "寸法")])
    document.modelspace().add_circle((0, 0), 1, dxfattribs={"layer": "寸法"})
    path = save_dxf(tmp_path, document)
    assert is_the_frame(load(path, ignore_groups=["寸法"], default_section="beam"))
    with pytest.raises(InputError, match=r"no lines outside geometry\.ignore_groups"):
        load(path, ignore_groups=["寸法", "beam", "post"])


@pytest.mark.parametrize(
    ("factor", "stated", "chosen", "note"),
    [
        (1000, 4, None, None),
        (100, 5, None, None),
        (1, 0, None, None),
        (1000, 0, "mm", None),
        (1000, 6, "mm", "states its unit as m but was read in mm"),
        (1 / 0.0254, 1, None, "read in in, as it states"),
    ],
)
def test_units(tmp_path, factor, stated, chosen, note):
    imported = load(save_dxf(tmp_path, scaled(factor, stated)), unit=chosen)
    assert is_the_frame(imported)
    assert [note in each for each in imported.warnings + imported.doubts] == (
        [True] if note else []
    )
    assert bool(imported.doubts) == bool(note and not chosen)


def test_millimetres_read_as_metres_are_doubted(tmp_path):
    (warning,) = load(save_dxf(tmp_path, scaled(1000, 0))).doubts
    assert "by default, which makes the reef 3000 m across" in warning


@pytest.mark.parametrize(
    ("factor", "stated", "chosen", "message"),
    [
        (1, 4, None, "only 0.003 m across"),
        (1e7, 6, None, "from the origin"),
        (1, 3, None, "unit that is not read"),
        (1, 6, "km", "not a unit"),
    ],
)
def test_units_that_cannot_be_right(tmp_path, factor, stated, chosen, message):
    with pytest.raises(InputError, match=f"mesh_unit: .*{message}"):
        load(save_dxf(tmp_path, scaled(factor, stated)), unit=chosen)

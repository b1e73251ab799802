"""What the picture shows, and what the keys and the mouse do to it."""

import os

import numpy as np
import pytest
import pyvista as pv

import reeffem
from reeffem.output.view import lettering
from tests.export.reefs import cantilever, handled, swaying, unchecked_cantilever

pytestmark = pytest.mark.usefixtures("renderer")


@pytest.fixture
def show(monkeypatch):
    """Plotters that listen as a window does, but draw off screen."""
    monkeypatch.setattr(pv, "OFF_SCREEN", True)

    def shown(result, *case, **options):
        plotter = reeffem.to_plotter(result, *case, **options)
        plotter.show(auto_close=False)
        return plotter

    yield shown
    pv.close_all()


def words(plotter):
    props = (
        each for layer in plotter.render_window.GetRenderers() for each in layer.GetViewProps()
    )
    return "\n".join(each.GetInput() for each in props if each.IsA("vtkTextActor"))


def reef_pixels(plotter):
    """Red, green and blue to the right of the captions and the legend."""
    return plotter.screenshot()[:, 480:].astype(int).transpose(2, 0, 1)


def orange(plotter):
    red, green, blue = reef_pixels(plotter)
    return np.count_nonzero((red > 150) & (red > 2 * green) & (blue < 30))


def blue(plotter):
    red, _, blue = reef_pixels(plotter)
    return np.count_nonzero(blue > red + 60)


def press(plotter, key):
    plotter.iren.interactor.SetKeySym(key)
    plotter.iren.interactor.KeyPressEvent()


def click(plotter, start, end=None):
    interactor = plotter.iren.interactor
    interactor.SetEventPosition(*start)
    interactor.LeftButtonPressEvent()
    interactor.SetEventPosition(*(end or start))
    interactor.LeftButtonReleaseEvent()


def test_passing_failing_and_unchecked_members_look_different(show):
    passing, failing = show(cantilever("H-200x200x8x12")), show(cantilever("RB-20"))
    unchecked = show(unchecked_cantilever())
    assert blue(passing) > 2000 > orange(passing) == 0
    assert orange(failing) > 2000 > blue(failing) == 0
    assert orange(unchecked) == blue(unchecked) == 0
    assert "PASS for the given load cases" in words(passing)
    assert "Not run: landing, lifting" in words(passing)
    assert "FAIL" in words(failing)
    assert "INCOMPLETE" in words(unchecked)
    assert "Unchecked: Section 'beam'" in words(unchecked)
    assert "Case beam: not checked" in words(unchecked)


def test_forces_deformation_and_reactions_are_given_in_figures(show):
    text = words(show(unchecked_cantilever(), colour="moment_y", deformed=True))
    assert "-24.0 to -17.1" in text
    assert "at most 12 mm" in text
    assert "12 kN, 24 kN·m" in text


def test_keys_change_the_case_and_what_is_shown(show):
    plotter = show(handled(), "face")
    first, actors = plotter.screenshot(), len(plotter.actors)
    for key, expected in [
        ("Left", "Case on blocks"),
        ("Left", "Case service"),
        ("Right", "Case on blocks"),
        ("Right", "Case face"),
    ]:
        press(plotter, key)
        assert expected in words(plotter)
    assert len(plotter.actors) == actors
    assert np.array_equal(plotter.screenshot(), first)
    for key, mark in [
        ("c", "Axial force N"),
        ("C", "Shear Vy"),
        ("d", "Deformation"),
        ("a", " kN "),
    ]:
        before, picture = mark in words(plotter), reef_pixels(plotter)
        press(plotter, key)
        assert (mark in words(plotter)) != before
        assert not np.array_equal(reef_pixels(plotter), picture)


def test_the_buckling_mode_has_a_keyword_and_a_key(show):
    plotter = show(swaying(), buckling=True)
    mode = reef_pixels(plotter)
    assert "Case face" in words(plotter)
    assert "Lowest buckling mode" in words(plotter)
    assert " kN " not in words(plotter)
    for key, shown in [("b", False), ("B", True), ("d", False), ("b", True)]:
        press(plotter, key)
        assert ("Lowest buckling mode" in words(plotter)) == shown
        assert np.array_equal(reef_pixels(plotter), mode) == shown
    press(plotter, "Right")
    assert "No buckling factor below 10" in words(plotter)


def test_a_click_picks_the_member_under_it_and_a_drag_does_not(show):
    plotter = show(handled(), "on blocks")
    plotter.renderer.SetWorldPoint(3, 1, 0, 1)
    plotter.renderer.WorldToDisplay()
    on_bc = [round(each) for each in plotter.renderer.GetDisplayPoint()[:2]]
    click(plotter, on_bc)
    assert f"BC  {handled().case('on blocks').members['BC'].utilisation:.3f}" in words(plotter)
    click(plotter, (5, 5), (50, 5))
    assert "Section channel" in words(plotter)
    click(plotter, (5, 5))
    assert "Section" not in words(plotter)


def test_japanese_names_are_drawn(show):
    if not (lettering.japanese_font() or os.environ.get("CI")):
        pytest.skip("no Japanese font is installed")
    one, other = (show(cantilever("RB-90", name), lang="ja") for name in ("魚礁", "漁場"))
    assert "ケース 魚礁" in words(one)
    assert not np.array_equal(one.screenshot()[:45], other.screenshot()[:45])


def test_without_a_font_japanese_is_spelt_out_and_the_picture_says_so(show, monkeypatch):
    monkeypatch.setattr(lettering, "japanese_font", lambda: None)
    text = words(show(cantilever("RB-90", "魚礁1"), lang="ja"))
    assert "Case [U+9B5A][U+7901]1" in text
    assert "install Noto Sans CJK JP" in text


def test_a_long_name_does_not_push_out_the_utilisation(show):
    result = cantilever("RB-20", "long " * 60)
    assert f"long   {result.utilisation:.3f}" in words(show(result))


def test_names_are_not_typeset_as_mathematics():
    from vtkmodules.vtkRenderingCore import vtkTextRenderer

    engine = vtkTextRenderer()
    for name in ("$x^2$", "a | b", r"\$a$ \\| $"):
        assert engine.DetectBackend(lettering.legible(name)[0]) == engine.FreeType

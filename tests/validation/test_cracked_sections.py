"""Cracked-section stresses against published answers, and added back up to their loads."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reeffem.sections.bars import Bars
from reeffem.sections.cracked import CrackedSection
from reeffem.sections.shape import round_shape, solid_rectangle
from tests.builders import cantilever, cube, only_member


def stresses(section, axial, my, mz, **concrete):
    material = {"type": "concrete", "fck_mpa": 24} | concrete
    checks = only_member(
        cantilever(section | {"material": "m"}, material, 1, (axial, 0, 0), (0, -my, mz))
    ).checks
    return checks["concrete"].demand, checks["rebar"].demand


def rectangle(width, depth, *bars):
    positions = [{"y_mm": y, "z_mm": z, "area_mm2": area} for y, z, area in bars]
    return {
        "shape": "rectangle",
        "width_mm": width,
        "depth_mm": depth,
        "bars": {"grade": "SD295", "positions": positions},
    }


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ((0, 10, 0), (5.642, 207.3)),
        ((-100, 10, 0), (5.569, 45.85)),
        ((20, 8, 5), (8.809, 269.0)),
        ((50, 0, 0), (0, 98.66)),
        ((-300, 0, 0), (4.279, 0)),
    ],
)
def test_the_cubes_section(load, expected):
    assert stresses(cube()["sections"]["frame"], *load) == pytest.approx(
        expected, rel=3e-4, abs=1e-6
    )


def test_warner_foster_kilpatrick_reinforced_concrete_basics_example_3_1():
    section = rectangle(300, 450, *((y, -165, 450) for y in (-90, 0, 90)))
    assert stresses(section, 0, 100, 0, modular_ratio=200_000 / 30_100) == pytest.approx(
        (15.3, 213), rel=5e-3
    )


def test_pycivil_spreadsheet_compression_with_bending():
    section = rectangle(1000, 1300, (0, 600, 1571), (0, -600, 3142))
    assert stresses(section, -964, 1081, 0) == pytest.approx((6.17, 168.7), rel=2e-3)


def cracked(shape, positions):
    count = len(positions)
    return CrackedSection(
        shape,
        Bars("SD295", 176, np.array(positions), np.full(count, 200.0), np.full(count, 16.0), None),
        15,
    )


places, moments = st.floats(-95, 95), st.floats(-20, 20)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(
    st.booleans(),
    st.lists(st.tuples(places, places), min_size=1, max_size=6),
    st.floats(-400, 150),
    moments,
    moments,
)
def test_stresses_add_back_up_to_the_load(is_round, positions, axial, my, mz):
    shape = round_shape("circle", 300) if is_round else solid_rectangle("rectangle", 400, 300)
    half = np.array(shape.extents) / 2
    plane = cracked(shape, positions).plane(*np.array([[axial], [my], [mz]]))[:, 0]
    y, z = np.meshgrid(*[(np.arange(500) + 0.5) / 250 - 1] * 2)
    inside = y**2 + z**2 <= 1 if is_round else np.ones_like(y, dtype=bool)
    fibres = np.array([np.ones(inside.sum()), y[inside], z[inside]])
    bars = np.array([np.ones(len(positions)), *(np.array(positions) / half).T])
    concrete, steel = np.maximum(plane @ fibres, 0) * half.prod() / 250**2, 15 * 200 * plane @ bars
    expected = np.array([-axial * 1e3, mz * 1e6 / half[0], my * 1e6 / half[1]])
    assert fibres @ concrete + bars @ steel == pytest.approx(
        expected, abs=5e-3 * (concrete.sum() + np.abs(steel).sum()) + 1e-6
    )


def test_turning_a_round_section_with_its_load_changes_nothing():
    positions, found = np.array([(100.0, 0), (-40, 80), (-60, -70)]), []
    for angle in np.radians([0, 37, 200]):
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        mz, my = turn @ (6, 9)
        found.append(
            np.ravel(
                cracked(round_shape("circle", 300), positions @ turn.T).stresses(
                    *np.array([[-30], [my], [mz]])
                )
            )
        )
    assert np.array(found[1:]) == pytest.approx(np.array([found[0]] * 2))


def test_every_load_finds_its_neutral_axis_even_with_bars_in_one_row():
    rng = np.random.default_rng(1)
    loads = (
        rng.normal(size=(3, 5000))
        * [[100], [5], [5]]
        * 10 ** rng.uniform(-3, 1, (3, 5000))
        * (rng.random((3, 5000)) > 0.2)
    )
    section = cracked(solid_rectangle("rectangle", 250, 250), [(-50.0, -90), (0, -90), (50, -90)])
    assert np.isfinite(section.stresses(*loads)).all()

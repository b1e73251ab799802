"""Seeded slender frames, held to analyses that share no buckling code with reeffem."""

import pytest

from tests.buckling.frames import SHAPES, seeded
from tests.buckling.second_solver import SecondSolver
from tests.builders import check

CLEARLY_OVERSTRESSED_MPA = 1.05 * 280
# Weights in kN on the frames of seed 0: one just inside the limit, and one past buckling.
WEIGHTS = {
    "landing": {"box": (180, 330), "a-frame": (42, 58), "tripod": (26, 95)},
    "lifting": {"box": (630, 2400), "a-frame": (100, 320)},
    "service": {"mast": (17, 27)},
}


def case_of(shape, situation, seed, weight_kn):
    cases = check(seeded(shape, situation, seed, weight_kn)).cases
    return next(case for case in cases if case.situation == situation)


def assert_both_sides_of_the_limit(light, heavy):
    assert light.passes
    assert light.buckling_factor < 4
    stresses = SecondSolver(light, pieces=3).worst_stresses()
    assert stresses, "it passes, yet is unstable"
    assert max(stresses.values()) < CLEARLY_OVERSTRESSED_MPA

    assert not heavy.passes
    solver = SecondSolver(heavy, pieces=3)
    forces = solver.corotational(solver.imperfection(1))
    # A frame that finds a new balance past buckling is bent far beyond what it may carry.
    assert forces is None or max(solver.tube_stresses(forces).values()) > CLEARLY_OVERSTRESSED_MPA


@pytest.mark.parametrize("shape", SHAPES)
def test_the_greatest_load_that_passes_is_safe_in_opensees(shape):
    trial = case_of(shape, "custom", 0, 1000)
    light = case_of(shape, "custom", 0, 999 / trial.utilisation)
    heavy = case_of(shape, "custom", 0, 1200 * SecondSolver(trial, pieces=3).critical_factor)
    assert_both_sides_of_the_limit(light, heavy)


@pytest.mark.parametrize(
    ("situation", "shape"), [(name, shape) for name, shapes in WEIGHTS.items() for shape in shapes]
)
def test_a_free_reef_that_passes_is_safe_in_opensees(situation, shape):
    light, heavy = (case_of(shape, situation, 0, kn) for kn in WEIGHTS[situation][shape])
    assert_both_sides_of_the_limit(light, heavy)


@pytest.mark.parametrize(("seed", "shape"), list(enumerate(SHAPES, 100)))
def test_the_screen_never_clears_a_factor_just_below_ten(seed, shape):
    critical_kn = 100 * SecondSolver(case_of(shape, "custom", seed, 100)).critical_factor
    below, above = (case_of(shape, "custom", seed, critical_kn / each) for each in (9.95, 10.05))
    assert below.buckling_factor == pytest.approx(9.95, rel=2e-3)
    assert above.buckling_factor is None


@pytest.mark.parametrize(
    ("situation", "shape", "weight_kn"),
    [
        ("landing", "box", 21),
        ("landing", "table", 5),
        ("landing", "tripod", 4),
        ("lifting", "box", 215),
        ("lifting", "a-frame", 27),
        ("service", "tripod", 21),
    ],
)
def test_the_screen_never_clears_a_free_reef_below_ten(situation, shape, weight_kn):
    case = case_of(shape, situation, 0, weight_kn)
    factor = SecondSolver(case).critical_factor
    assert 7 < factor < 10
    assert 0.9 * factor < case.buckling_factor < 1.01 * factor


@pytest.mark.parametrize("shape", ["box", "table", "tripod", "mast"])
def test_a_tilted_frames_factor_is_the_textbook_eigenvalue(shape):
    data = seeded(shape, "landing", 7, 100)
    data["landing"]["attitudes"] = [{"name": "tilted", "tilt_deg": 30, "azimuth_deg": 20}]
    (case,) = check(data).cases
    # The case's factor is the least of its states, and the second solver sees only one.
    factor = SecondSolver(case).critical_factor
    assert 0.9 * factor < case.buckling_factor < 1.01 * factor

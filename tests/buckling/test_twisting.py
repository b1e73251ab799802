"""Bent frames of open shapes, which buckle sideways by twisting, against corotational OpenSees."""

import math
import re

import numpy as np
import pytest

from tests.buckling.frames import divided, frame, loaded, member
from tests.buckling.second_solver import SecondSolver
from tests.builders import FIXED, check

# A flat bar hardly warps, and OpenSees's elements do not warp at all.
BAR = "FB-100x9"
FORK = ["ux", "uy", "uz", "rx"]


def rafters(load_kn, pieces=1):
    nodes = {"A": (0, 0, 0), "T": (2, 0, 2 * math.tan(math.radians(11))), "B": (4, 0, 0)}
    members = [member("A", "T", BAR), member("T", "B", BAR)]
    tables = loaded({"A": FORK, "B": FORK[1:]}, {"T": (0, 0, -load_kn)})
    return frame(divided(nodes, members, pieces), members, **tables)


def overhang(load_kn):
    """The inner support holds the beam sideways, but lets it twist."""
    nodes = {"A": (0, 0, 0), "M": (3, 0, 0), "B": (5, 0, 0)}
    tables = loaded({"A": FORK, "M": ["uy", "uz"]}, {"B": (0, 0, -load_kn)})
    return frame(nodes, [member("A", "B", BAR)], **tables)


def gallows(load_kn, pieces=1):
    nodes = {"A": (0, 0, 0), "T": (0, 0, 1.5), "B": (1.5, 0, 1.5)}
    members = [member("A", "T", BAR), member("T", "B", BAR)]
    tables = loaded({"A": FIXED}, {"B": (0, 0, -load_kn)})
    return frame(divided(nodes, members, pieces), members, **tables)


def loaded_stub(load_kn, pieces=1):
    """A straight beam, whose load stands 1.6 m above it."""
    nodes = {"A": (0, 0, 0), "M": (2, 0, 0), "T": (2, 0, 1.6), "B": (4, 0, 0)}
    members = [member("A", "M", BAR), member("M", "B", BAR), member("M", "T", "P-60.5x3.2")]
    tables = loaded({"A": FORK, "B": FORK[1:]}, {"T": (0, 0, -load_kn)})
    return frame(divided(nodes, members, pieces), members, **tables)


def critical_load(shape, **keys):
    """From the doubt, at a load that the members' own checks just allow."""
    load = 0.95 / check(shape(1, **keys)).utilisation
    result = check(shape(load, **keys))
    assert result.verdict == "incomplete"
    (doubt,) = result.unchecked
    return load * float(re.search(r"twisting at ([\d.]+) times", doubt)[1])


def is_stable(data):
    solver = SecondSolver(check(data).cases[0], pieces=8)
    return solver.corotational(np.zeros_like(solver.xyz), steps=20) is not None


@pytest.mark.parametrize("shape", [rafters, overhang, gallows, loaded_stub])
def test_the_frame_twists_at_the_load_that_opensees_finds(shape):
    critical = critical_load(shape)
    assert is_stable(shape(0.95 * critical))
    assert not is_stable(shape(1.08 * critical))
    assert check(shape(0.97 * critical)).verdict == "pass"
    assert check(shape(1.03 * critical)).verdict == "incomplete"


@pytest.mark.parametrize("shape", [rafters, gallows])
def test_dividing_the_members_changes_nothing(shape):
    assert critical_load(shape, pieces=4) == pytest.approx(critical_load(shape), rel=0.02)


def test_an_eigenvalue_that_is_no_number_is_no_pass(monkeypatch):
    def no_number(operator, *_, **__):
        return [math.nan], np.ones((operator.shape[0], 1))

    assert check(gallows(0.1)).verdict == "pass"
    monkeypatch.setattr("reeffem.frame.buckling.twisting.eigsh", no_number)
    assert check(gallows(0.1)).verdict == "incomplete"

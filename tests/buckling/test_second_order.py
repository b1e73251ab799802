"""`second_order` and `sway`: at 1/ratio of the load, the true stress should just be allowable."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.buckling.frames import E_KN_M2, HINGES, PINNED, frame, loaded, member, pipe
from tests.buckling.second_solver import SecondSolver
from tests.builders import FIXED, cantilever, check, cube, only_member

PIPE, ALLOWABLE_KN_M2 = "P-89.1x4.2", 280e3
AREA, INERTIA, MODULUS = pipe(PIPE)
CONCRETE = {"type": "concrete", "fck_mpa": 24}


@pytest.mark.parametrize("length", [0.5, 1.5, 3.0])
@pytest.mark.parametrize(("share", "offset"), [(0.15, 0.0), (0.15, 0.2), (0.6, 0.02), (1.2, 0.02)])
def test_steel_follows_the_written_formula(length, share, offset):
    critical = np.pi**2 * E_KN_M2 * INERTIA / (2 * length) ** 2
    load = share * critical
    found = only_member(
        cantilever(PIPE, length=length, force=(-load, 0, 0), moment=(0, load * offset, 0))
    )
    a, b = np.array([1 / AREA, (offset + 2 * length / 1000) / MODULUS]) * load / ALLOWABLE_KN_M2
    ratio = brentq(lambda t: a / t + b / (t - share) - 1, share * (1 + 1e-9), 100)
    assert found.checks["second_order"].ratio == pytest.approx(ratio, rel=1e-3)


@pytest.mark.parametrize(
    ("length", "offset"), [(1.5, 0.01), (1.5, 0.05), (3, 0.01), (3, 0.05), (3, 0.3)]
)
def test_steel_is_near_the_secant_formula(length, offset):
    critical = np.pi**2 * E_KN_M2 * INERTIA / (2 * length) ** 2

    def excess(load):
        u = load / critical
        arm = offset / np.cos(np.pi / 2 * np.sqrt(u)) + 2 * length / 1000 / (1 - u)
        return load / AREA + load * arm / MODULUS - ALLOWABLE_KN_M2

    limit = brentq(excess, 0, 0.999 * critical)
    data = cantilever(PIPE, length=length, force=(-limit, 0, 0), moment=(0, limit * offset, 0))
    checks = only_member(data).checks
    # 1/(1 − u) falls short of the secant under a uniform moment, which `sway` makes up.
    assert 0.93 < checks["second_order"].ratio <= 1
    assert checks["sway"].ratio == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(("load", "offset"), [(100, 0.1), (200, 0.03), (280, 0.01)])
def test_concrete_is_checked_under_the_amplified_moment(load, offset):
    section = {
        key: value for key, value in cube()["sections"]["frame"].items() if key != "material"
    }
    critical = np.pi**2 * 0.5 * 25e6 * 0.25**4 / 12 / 8**2
    forces = {"force": (-load, 0, 0), "moment": (0, load * offset, 0)}
    checks = only_member(cantilever(section, CONCRETE, **forces)).checks

    def in_a_stub(axial, my, mz):
        """The cracked section alone, which has its own tests."""
        stub = only_member(cantilever(section, CONCRETE, 0.3, (-axial, 0, 0), (0, my, mz)))
        return max(stub.checks[name].ratio for name in ("concrete", "rebar", "rebar_compression"))

    axial = load / checks["second_order"].ratio
    growth = axial / (1 - axial / critical)
    # The bow of 8 mm is taken about both axes at once.
    assert in_a_stub(axial, growth * (offset + 0.008), growth * 0.008) == pytest.approx(1, rel=1e-3)

    axial = load / max(checks["second_order"].ratio, checks["sway"].ratio)
    u = axial / critical
    secant = axial * (offset / np.cos(np.pi / 2 * np.sqrt(u)) + 0.008 / (1 - u))
    assert 0.7 < in_a_stub(axial, secant, 0) < 1.01


def portal(scale):
    """Stiff posts on pins, held upright by a light beam."""
    nodes = {"A": (0, 0, 0), "B": (0, 0, 3), "C": (2, 0, 3), "D": (2, 0, 0)}
    members = [
        member("A", "B", "P-165.2x7.1"),
        member("D", "C", "P-165.2x7.1"),
        member("B", "C", PIPE),
    ]
    supports = dict.fromkeys("AD", (*PINNED, "rz")) | dict.fromkeys("BC", ("uy",))
    forces = dict.fromkeys("BC", scale * np.array([1, 0, -100]))
    supports = {node: list(held) for node, held in supports.items()}
    return frame(nodes, members, **loaded(supports, forces))


def guyed_post(scale):
    """A stiff post on a pin, held upright by a long thin tie."""
    nodes = {"A": (0, 0, 0), "B": (0, 0, 1), "C": (-12, 0, 1)}
    members = [member("A", "B", "P-165.2x7.1"), member("C", "B", "RB-6", **HINGES)]
    supports = {"A": [*PINNED, "rz"], "B": ["uy"], "C": FIXED}
    return frame(nodes, members, **loaded(supports, {"B": scale * np.array([3, 0, -250])}))


def stresses_out_of_plumb(case):
    """By corotational analysis, with the frame leaning 1 in 500."""
    solver = SecondSolver(case)
    return solver.tube_stresses(solver.corotational(np.outer(solver.xyz[:, 2], [1 / 500, 0, 0])))


def test_sway_gives_a_portals_beam_the_stress_that_opensees_finds():
    beam = check(portal(1)).cases[0].members["BC"].checks
    assert beam["sway"].ratio > 1.5 * beam["second_order"].ratio
    at_limit = check(portal(1 / beam["sway"].ratio)).cases[0]
    assert stresses_out_of_plumb(at_limit)["BC"] == pytest.approx(280, rel=0.03)


def test_sway_gives_a_thin_tie_the_force_that_opensees_finds():
    tie = check(guyed_post(1)).cases[0].members["CB"].checks
    assert tie["sway"].ratio > 1.5 * tie["steel"].ratio
    at_limit = check(guyed_post(1 / tie["sway"].ratio)).cases[0]
    assert stresses_out_of_plumb(at_limit)["CB"] == pytest.approx(280, rel=0.03)

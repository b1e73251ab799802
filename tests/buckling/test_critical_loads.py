"""Critical loads and lengths from Timoshenko and Gere's closed forms."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.buckling.frames import (
    E_KN_M2,
    HINGES,
    PINNED,
    divided,
    frame,
    loaded,
    member,
    pipe,
)
from tests.builders import FIXED, ROOT, cantilever, check, cube

PIPE, HEIGHT = "P-89.1x4.2", 4.0
AREA, INERTIA, _ = pipe(PIPE)
RIGIDITY = E_KN_M2 * INERTIA
EULER = np.pi**2 * RIGIDITY / HEIGHT**2
COLUMN = {"A": (0, 0, 0), "B": (0, 0, HEIGHT)}
FOOT, HEAD = [*PINNED, "rz"], ["ux", "uy"]
PROPPED = np.pi / brentq(lambda x: np.tan(x) - x, 4.2, 4.6)
# With 60 elements, the modes are found by Lanczos's method and not from a dense matrix.
DIVISIONS = (1, 3, 60)


def only_case(nodes, members, supports, forces, divisions=1, **more):
    nodes = divided(nodes, members, divisions)
    return check(frame(nodes, members, **loaded(supports, forces, **more))).cases[0]


def length_m(case, name):
    return case.members[name].checks["euler"].values["l"] / 1000


@pytest.mark.parametrize("divisions", DIVISIONS)
@pytest.mark.parametrize(
    ("supports", "ends", "length_factor"),
    [
        ({"A": FOOT, "B": HEAD}, {}, 1),
        ({"A": FIXED, "B": [*HEAD, "rx", "ry"]}, {}, 0.5),
        ({"A": FIXED, "B": HEAD}, {}, PROPPED),
        ({"A": FIXED}, {}, 2),
        ({"A": FIXED, "B": ["rx", "ry"]}, {}, 1),
        ({"A": FIXED, "B": [*HEAD, "rx", "ry", "rz"]}, HINGES, 1),
        ({"A": FIXED, "B": [*HEAD, "rx", "ry"]}, {"release_j": ["my", "mz"]}, PROPPED),
        ({"A": FIXED, "B": [*HEAD, "rx", "ry"]}, {"release_i": ["mz"]}, PROPPED),
    ],
    ids=["pinned", "fixed", "propped", "cantilever", "guided", "hinges", "hinge", "one-axis hinge"],
)
def test_column(supports, ends, length_factor, divisions):
    column = [member("A", "B", PIPE, **ends)]
    case = only_case(COLUMN, column, supports, {"B": (0, 0, -EULER / 2)}, divisions)
    assert case.buckling_factor == pytest.approx(2 / length_factor**2, rel=1e-3)
    assert length_m(case, "AB") == pytest.approx(max(length_factor, 1) * HEIGHT, rel=1e-3)


@pytest.mark.parametrize(("share", "verdict"), [(0.5, "pass"), (1.001, "fail")])
def test_a_small_length_factor_cannot_hide_the_critical_load(share, verdict):
    tables = loaded({"A": FOOT, "B": HEAD}, {"B": (0, 0, -share * EULER)})
    result = check(frame(COLUMN, [member("A", "B", PIPE, buckling_factor=0.3)], **tables))
    assert result.verdict == verdict
    assert length_m(result.cases[0], "AB") == pytest.approx(HEIGHT, rel=1e-3)


@pytest.mark.parametrize("divisions", DIVISIONS)
@pytest.mark.parametrize(
    ("supports", "coefficient"), [({"A": FIXED}, 7.837), ({"A": FOOT, "B": HEAD}, 18.57)]
)
def test_column_under_its_own_weight(supports, coefficient, divisions):
    case = only_case(COLUMN, [member("A", "B", PIPE)], supports, {}, divisions, self_weight=100)
    weight = 100 * 77 * AREA * HEIGHT
    assert case.buckling_factor * weight == pytest.approx(
        coefficient * RIGIDITY / HEIGHT**2, rel=1e-3
    )


@pytest.mark.parametrize("divisions", [1, 3, 100])
def test_pinned_base_portal(divisions):
    nodes = COLUMN | {"C": (HEIGHT, 0, HEIGHT), "D": (HEIGHT, 0, 0)}
    members = [member(*pair, PIPE) for pair in ("AB", "BC", "DC")]
    supports = {"A": FOOT, "D": FOOT, "B": ["uy"], "C": ["uy"]}
    case = only_case(nodes, members, supports, dict.fromkeys("BC", (0, 0, -10)), divisions)
    length_factor = np.pi / brentq(lambda x: x * np.tan(x) - 6, 1, 1.5)
    assert length_factor == pytest.approx(2.33, abs=0.005)
    assert case.buckling_factor == pytest.approx(EULER / length_factor**2 / 10, rel=1e-3)
    assert length_m(case, "AB") == pytest.approx(length_factor * HEIGHT, rel=1e-3)


@pytest.mark.parametrize("leaning", [1, 4])
def test_a_cantilever_holds_up_a_leaning_column(leaning):
    nodes = COLUMN | {"C": (2, 0, HEIGHT), "D": (2, 0, 0)}
    members = [member("A", "B", PIPE), member("B", "C", PIPE, **HINGES), member("D", "C", PIPE)]
    supports = {"A": FIXED, "D": FOOT, "C": ["uy"]}
    case = only_case(nodes, members, supports, {"B": (0, 0, -5), "C": (0, 0, -5 * leaning)})
    x = brentq(lambda x: np.tan(x) / x - 1 - 1 / leaning, 0.1, 1.5)
    assert case.buckling_factor * 5 == pytest.approx(x**2 * RIGIDITY / HEIGHT**2, rel=1e-3)


@pytest.mark.parametrize("divisions", DIVISIONS)
def test_stepped_cantilever(divisions):
    lower, upper = E_KN_M2 * pipe("P-114.3x4.5")[1], E_KN_M2 * pipe("P-60.5x3.2")[1]
    members = [member("A", "M", "P-114.3x4.5"), member("M", "B", "P-60.5x3.2")]
    nodes = COLUMN | {"M": (0, 0, 2.5)}
    case = only_case(nodes, members, {"A": FIXED}, {"B": (0, 0, -10)}, divisions)

    def mismatch(load):
        below, above = np.sqrt(load / lower), np.sqrt(load / upper)
        return np.tan(2.5 * below) * np.tan(1.5 * above) - above / below

    assert case.buckling_factor * 10 == pytest.approx(brentq(mismatch, 1, 48), rel=1e-3)


def test_concrete_has_half_its_gross_rigidity():
    section = {
        key: value for key, value in cube()["sections"]["frame"].items() if key != "material"
    }
    data = cantilever(section, {"type": "concrete", "fck_mpa": 24}, force=(-200, 0, 0))
    critical = np.pi**2 * 0.5 * 25e6 * 0.25**4 / 12 / 8**2
    assert check(data).cases[0].buckling_factor == pytest.approx(critical / 200, rel=1e-3)


@pytest.mark.parametrize(("ties", "length"), [("X", HEIGHT), ("XY", HEIGHT / 2)])
def test_a_tie_holds_only_in_its_own_direction(ties, length):
    anchors = {name: {"X": (1, 0, 2), "Y": (0, 1, 2)}[name] for name in ties}
    members = [member("A", "B", PIPE), *(member(name, "M", PIPE, **HINGES) for name in ties)]
    supports = {"A": FOOT, "B": HEAD} | dict.fromkeys(ties, FIXED)
    case = only_case(COLUMN | anchors | {"M": (0, 0, 2)}, members, supports, {"B": (0, 0, -100)})
    assert case.buckling_factor * 100 == pytest.approx(EULER * (HEIGHT / length) ** 2, rel=1e-3)
    assert length_m(case, "AB") == pytest.approx(length, rel=1e-3)


@pytest.mark.parametrize("roll_deg", [0, 30, 45])
def test_an_angle_buckles_about_its_inclined_axis(roll_deg):
    angle = [member("A", "B", "L-75x75x6", roll_deg=roll_deg)]
    case = only_case(COLUMN, angle, {"A": FIXED}, {"B": (0, 0, -2)})
    published_least_inertia = 19.0e-8
    critical = np.pi**2 * E_KN_M2 * published_least_inertia / (2 * HEIGHT) ** 2
    assert case.buckling_factor * 2 == pytest.approx(critical, rel=6e-3)


def test_every_one_of_many_equal_cantilevers_takes_the_long_length():
    """There are 240 equal modes, more than are sought."""
    count = 120
    nodes = {f"{end}{i}": (i, 0, z) for i in range(count) for end, z in (("A", 0), ("B", HEIGHT))}
    members = [member(f"A{i}", f"B{i}", PIPE) for i in range(count)]
    supports = {f"A{i}": FIXED for i in range(count)}
    case = only_case(nodes, members, supports, {f"B{i}": (0, 0, -EULER / 8) for i in range(count)})
    assert case.buckling_factor == pytest.approx(2, rel=1e-3)
    assert [length_m(case, name) for name in case.members] == pytest.approx([8] * count, rel=1e-3)


def test_a_member_that_rides_along_keeps_its_own_length():
    nodes = COLUMN | {"C": (0.5, 0, HEIGHT)}
    members = [member("A", "B", PIPE), member("B", "C", PIPE)]
    case = only_case(nodes, members, {"A": FIXED}, {"B": (0.01, 0, -15), "C": (-0.01, 0, 0)})
    assert case.members["BC"].axial_kn[0] == pytest.approx(-0.01)
    assert length_m(case, "AB") == pytest.approx(2 * HEIGHT, rel=0.01)
    assert length_m(case, "BC") == pytest.approx(0.5)


def test_a_neighbour_outside_the_mode_keeps_its_own_length():
    nodes = COLUMN | {"C": (2, 0, 0), "D": (2, 0, HEIGHT)}
    members = [member("A", "B", PIPE), member("C", "D", PIPE)]
    supports = {"A": FIXED, "C": FOOT, "D": HEAD}
    case = only_case(nodes, members, supports, dict.fromkeys("BD", (0, 0, -15)))
    assert [length_m(case, "AB"), length_m(case, "CD")] == pytest.approx([8, 4], rel=1e-3)


def test_a_stocky_reef_has_no_factor_and_never_imports_scipy():
    script = """
import sys, reeffem
result = reeffem.check(reeffem.load("models/cube-2m.toml"))
print({case.buckling_factor for case in result.cases}, "scipy" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.splitlines()[0] == "{None} False"

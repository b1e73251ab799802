"""Frames that give way although their critical factor is well above 1."""

import math

import pytest

from tests.buckling.frames import E_KN_M2, HINGES, PINNED, frame, loaded, member, pipe
from tests.builders import FIXED, check, steel_cube, strut

BEAM = "H-200x100x5.5x8"
FORKS = (["ux", "uy", "uz", "rx"], ["uy", "uz", "rx"])


def braced_column(rod):
    """6 m long under 250 kN, and held at mid-height by a 3 m rod each way."""
    nodes = {"A": (0, 0, 0), "M": (0, 0, 3), "T": (0, 0, 6), "X": (3, 0, 3), "Y": (0, 3, 3)}
    members = [member("A", "T", "P-114.3x4.5"), *(member(end, "M", rod, **HINGES) for end in "XY")]
    supports = {"A": [*PINNED, "rz"], "T": ["ux", "uy"], "X": PINNED, "Y": PINNED}
    return check(frame(nodes, members, **loaded(supports, {"T": (0, 0, -250)})))


@pytest.mark.parametrize("diameter", [9, 16])
def test_a_brace_must_carry_the_force_that_holds_its_column_in_line(diameter):
    result = braced_column(f"RB-{diameter}")
    euler = math.pi**2 * E_KN_M2 * (math.pi * (diameter / 1000) ** 4 / 64) / 3**2
    # Each half leans by 6 mm in 3 m.
    force = result.cases[0].members["XM"].checks["bracing"].ratio * euler
    assert 0.97 <= force / (2 * 250 / 500) <= 1.15
    assert result.verdict == "fail"


def test_a_stout_brace_passes():
    assert braced_column("RB-25").verdict == "pass"


@pytest.mark.parametrize(("share", "verdict"), [(0.6, "pass"), (1.02, "fail")])
def test_two_shallow_bars_snap_through(share, verdict):
    rise, shape = 0.04, "P-114.3x4.5"
    snap = 2 / math.sqrt(27) * E_KN_M2 * pipe(shape)[0] * rise**3
    nodes = {"A": (-1, 0, 0), "T": (0, 0, rise), "B": (1, 0, 0)}
    members = [member(end, "T", shape, **HINGES) for end in "AB"]
    supports = {"A": PINNED, "B": PINNED, "T": ["uy"]}
    result = check(frame(nodes, members, **loaded(supports, {"T": (0, 0, -share * snap)})))
    [case] = result.cases
    assert case.buckling_factor > 5 and result.verdict == verdict
    assert share <= case.members["AT"].checks["snap_through"].ratio <= 1.15 * share


def test_a_beam_that_holds_a_post_by_torsion_takes_the_amplified_torque():
    nodes = {"A": (-0.5, 0, 0), "O": (0, 0, 0), "B": (0.5, 0, 0), "T": (0, 0, 2)}
    members = [member("A", "B", "P-48.6x3.2"), member("O", "T", "P-165.2x7.1")]
    supports = {"A": FIXED, "B": FIXED, "O": ["uz"]}
    result = check(frame(nodes, members, **loaded(supports, {"T": (0, 0.8, -25)})))
    [case] = result.cases
    checks = case.members["AB"].checks
    # At 1/t of the load, the torque amplified by 1/(1 − 1/(α·t)) just reaches the limit.
    assert checks["sway_shear"].ratio == pytest.approx(
        checks["shear"].ratio + 1 / case.buckling_factor, rel=0.05
    )
    assert checks["shear"].passes and result.verdict == "fail"


@pytest.mark.parametrize(("share", "verdict"), [(0.97, "pass"), (1.03, "fail")])
def test_a_beam_fails_at_its_critical_moment_although_the_table_passes_it(share, verdict):
    weak, torsion = 100 * 9**3 / 12, 100 * 9**3 / 3 * (1 - 0.63 * 9 / 100)
    critical = math.pi / 3000 * math.sqrt(200_000 * weak * 77_000 * torsion) / 1e6
    result = check(strut("FB-100x9", length=3, moment=(0, share * critical, 0)))
    checks = result.cases[0].members["m"].checks
    assert checks["critical_moment"].ratio == pytest.approx(share, rel=1e-3)
    assert checks["steel"].passes and result.verdict == verdict


def lateral_allowable(nodes=(), members=(), **supports):
    """Of a 6 m beam between forks, with other parts."""
    nodes = {"A": (0, 0, 0), "B": (6, 0, 0), "M": (3, 0, 0)} | dict(nodes)
    supports |= dict(zip("AB", FORKS, strict=True))
    tables = loaded(supports, {"M": (0, 0, -5)})
    data = frame(nodes, [member("A", "B", BEAM), *members], **tables)
    return check(data).cases[0].members["AB"].checks["steel"].values["σbag"]


def beside(shape, *more):
    """Linked at mid-span to a beam of that shape."""
    nodes = {"C": (0, 1, 0), "N": (3, 1, 0), "D": (6, 1, 0)}
    members = [member("C", "D", shape), member("M", "N", "P-48.6x3.2", **HINGES), *more]
    return lateral_allowable(nodes, members, C=FORKS[0], D=FORKS[1])


def test_a_link_holds_a_beam_only_if_it_leads_to_something_firm():
    at_half_the_length = 140 - 2.4 * (30 - 4.5)
    assert beside(BEAM) == lateral_allowable() < at_half_the_length
    assert beside("BOX-200x200x9") == pytest.approx(at_half_the_length)
    # A diagonal makes a truss of the pair in plan.
    nodes = {"C": (0, 1, 0), "N": (3, 1, 0), "D": (6, 1, 0), "P": (4, 1, 0)}
    members = [member("C", "D", BEAM), *(member("M", end, "P-48.6x3.2", **HINGES) for end in "NP")]
    assert lateral_allowable(nodes, members, C=FORKS[0], D=FORKS[1]) == pytest.approx(
        at_half_the_length
    )


def test_a_bracket_that_hangs_from_two_points_holds_nothing():
    nodes = {"N": (3.4, 0, 0), "K": (3.2, 0, -0.3)}
    bracket = [member(end, "K", "P-60.5x3.2") for end in "MN"]
    assert lateral_allowable(nodes, bracket) == pytest.approx(lateral_allowable())


@pytest.mark.parametrize(("level", "verdict"), [(0, "incomplete"), (4, "pass")])
def test_a_tall_reef_under_a_spreader_must_be_lifted_from_high_up(level, verdict):
    points = [f"N{x}_{y}_{level}" for x in (0, 1) for y in (0, 1)]
    data = steel_cube(
        lifting={"points": points, "sling_angle_deg": 90}, landing={"attitudes": ["face"]}
    )
    data["geometry"]["cells"] = [1, 1, 4]
    assert check(data).verdict == verdict

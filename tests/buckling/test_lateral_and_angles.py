"""Lateral buckling of open shapes, and single angles, by the highway-bridge formulas."""

import pytest

from tests.buckling.frames import HINGES, PINNED, frame, loaded, member
from tests.builders import FIXED, cantilever, check, only_member

BEAM = "H-200x100x5.5x8"
# Published, in cm³.
STRONG_MODULUS, WEAK_MODULUS = 181, 26.8


def allowable(length):
    return 140 - 2.4 * (length / 0.1 - 4.5)


def beam_ratio(moment, nodes=None, members=(), anchors=()):
    """Of a 2.8 m beam on forks, under a uniform moment. What is added meets it at M."""
    supports = {"A": [*PINNED, "rx"], "B": ["uy", "uz", "rx"]} | dict(anchors)
    ends = [
        {"node": "A", "moment_knm": list(moment)},
        {"node": "B", "moment_knm": [-part for part in moment]},
    ]
    data = frame(
        {"A": (0, 0, 0), "M": (1.4, 0, 0), "B": (2.8, 0, 0)} | (nodes or {}),
        [member("A", "B", BEAM), *members],
        **loaded(supports, {}, node_loads=ends, term="long"),
    )
    return check(data).cases[0].members["AB"].checks["steel"].ratio


def test_only_the_strong_axis_is_reduced():
    strong, weak = 1e3 / STRONG_MODULUS / allowable(2.8), 1e3 / WEAK_MODULUS / 140
    assert beam_ratio((0, 10, 0)) == pytest.approx(10 * strong, rel=6e-3)
    assert beam_ratio((0, 0, 2)) == pytest.approx(2 * weak, rel=6e-3)
    assert beam_ratio((0, 10, 2)) == pytest.approx(10 * strong + 2 * weak, rel=6e-3)


@pytest.mark.parametrize(
    ("nodes", "members", "anchors"),
    [
        ({"S": (1.4, 0.3, 0)}, [member("M", "S", BEAM)], {}),
        (
            {"S": (1.4, 0, -0.3), "T": (1.4, 0.3, -0.6), "U": (1.4, -0.3, -0.6)},
            [member(*pair, BEAM) for pair in ("MS", "ST", "TU", "US")],
            {},
        ),
        ({"S": (1.4, 0, 2)}, [member("S", "M", "RB-16", **HINGES)], {"S": FIXED}),
    ],
    ids=["stub", "hanging bracket", "pinned tie in the plane of bending"],
)
def test_what_cannot_hold_the_beam_leaves_its_length_alone(nodes, members, anchors):
    ratio = beam_ratio((0, 10, 0), nodes, members, anchors)
    assert ratio == pytest.approx(1e4 / STRONG_MODULUS / allowable(2.8), rel=6e-3)


def test_a_strut_to_a_support_at_the_side_halves_the_length():
    strut = [member("S", "M", "P-60.5x3.2", **HINGES)]
    ratio = beam_ratio((0, 10, 0), {"S": (1.4, 1, 0)}, strut, {"S": FIXED})
    assert ratio == pytest.approx(1e4 / STRONG_MODULUS / allowable(1.4), rel=6e-3)


@pytest.mark.parametrize(
    ("section", "capacity_kn"),
    [
        ({}, -34.75),
        ({}, 93.2),
        ({"connection": "concentric"}, -70.44 * 0.8727),
        ({"connection": "concentric"}, 140 * 0.8727),
    ],
)
def test_a_single_angle_is_fixed_by_one_leg_unless_it_is_concentric(section, capacity_kn):
    """L-75x75x6 of SS400, 1.5 m long: σca is 70.44 N/mm², and the factor on it 0.5653."""
    supports = {"A": [*PINNED, "rx"], "B": ["uy", "uz"]}
    data = cantilever(
        {"shape": "L-75x75x6"} | section,
        length=1.5,
        force=(capacity_kn, 0, 0),
        supports=supports,
        term="long",
    )
    assert only_member(data).checks["steel"].ratio == pytest.approx(1, rel=5e-3)


@pytest.mark.parametrize(("held", "length"), [(["uy", "uz"], 4), (["uz"], 8)])
def test_a_support_ends_a_length_if_it_holds_both_ways(held, length):
    nodes = {"A": (0, 0, 0), "M": (4, 0, 0), "B": (8, 0, 0)}
    supports = {"A": ["ux", "uy", "uz", "rx"], "M": held, "B": ["uy", "uz", "rx"]}
    beam = [member("A", "B", "H-200x100x5.5x8")]
    case = check(frame(nodes, beam, **loaded(supports, {"B": (-1, 0, 0)}))).cases[0]
    assert case.members["AB"].checks["steel"].values["l"] == pytest.approx(1000 * length)

"""Untidy lines give the frame that was meant, and nothing more is tidied away."""

from itertools import pairwise

import numpy as np
import pytest

from reeffem.errors import InputError
from reeffem.model.cad import tidy as tidying
from tests.cad.drawings import LINKS, NODES, messy

FRAME = {(a - 1, b - 1): section for a, b, section in LINKS}


def tidy(lines):
    return tidying.to_frame(
        np.array([line[:2] for line in lines], float), [line[2] for line in lines]
    )


def path(*points, section="beam"):
    return [(start, end, section) for start, end in pairwise(points)]


@pytest.mark.parametrize("noise", [0.0, 0.00025])
def test_any_mess_gives_the_same_frame(noise):
    for seed in range(100):
        points, members = tidy(messy(seed, noise))
        assert members == FRAME, seed
        assert np.abs(points - list(NODES.values())).max() <= noise


def test_one_end_that_misses_leaves_the_joint_where_the_others_put_it():
    lines = path((0, 0, 1), (0, 0, 0), (0, 1, 0)) + path((0.0007, 0, 0), (1, 0, 0))
    assert tidy(lines)[0][0].tolist() == [0, 0, 0]


def test_ends_beyond_the_tolerance_stay_apart():
    points, _ = tidy(path((0, 0, 0), (1, 0, 0)) + path((1.002, 0, 0), (1.002, 1, 0)))
    assert len(points) == 4


def test_lines_that_only_cross_are_not_joined():
    _, members = tidy(path((0, 0, 0), (1, 1, 0)) + path((1, 0, 0), (0, 1, 0)))
    assert set(members) == {(0, 3), (1, 2)}


def test_a_change_of_section_keeps_its_node():
    _, members = tidy(path((0, 0, 0), (1, 0, 0)) + path((1, 0, 0), (2, 0, 0), section="post"))
    assert members == {(0, 1): "beam", (1, 2): "post"}


@pytest.mark.parametrize("closed", [True, False])
def test_a_finely_cut_outline_keeps_just_its_corners(closed):
    square = np.array([(0, 0, 0), (0, 1, 0), (1, 1, 0), (1, 0, 0), (0, 0, 0)])[: 4 + closed]
    for seed in range(20):
        cut = np.vstack([square[0], *(np.linspace(a, b, 11)[1:] for a, b in pairwise(square))])
        cut += np.random.default_rng(seed).uniform(-2e-4, 2e-4, cut.shape)
        points, members = tidy(path(*cut))
        assert points.round(3).tolist() == [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]]
        assert len(members) == 3 + closed


def test_a_finely_cut_arch_is_not_straightened():
    angles = np.linspace(0, np.pi, 400)
    points, members = tidy(path(*np.column_stack([np.cos(angles), 0 * angles, np.sin(angles)])))
    length = sum(np.linalg.norm(points[a] - points[b]) for a, b in members)
    assert length == pytest.approx(np.pi, rel=1e-3)


def test_overlapping_lines_of_two_sections_are_refused():
    lines = path((0, 0, 0), (2, 0, 0)) + path((3, 0, 0), (1, 0, 0), section="post")
    with pytest.raises(InputError, match=r"'beam' and 'post'.*\([12], 0, 0\) m"):
        tidy(lines)


def test_a_member_in_slivers_does_not_shrink_to_a_node():
    with pytest.raises(InputError, match="shrink to one node"):
        tidy(path(*np.linspace((0, 0, 0), (0.5, 0, 0), 1000)))


def test_the_member_limit_counts_members_not_pieces(monkeypatch):
    monkeypatch.setattr(tidying, "MAX_MEMBERS", len(LINKS))
    assert tidy(messy(0))[1] == FRAME
    monkeypatch.setattr(tidying, "MAX_MEMBERS", len(LINKS) - 1)
    with pytest.raises(InputError, match="10 members, over the limit of 9"):
        tidy(messy(0))

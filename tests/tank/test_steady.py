"""Synthetic steady runs give their known drag coefficient back."""

import numpy as np
import pytest
from pytest import approx

from reeffem.errors import InputError
from reeffem.tank import Setup, reduce_steady
from tests.tank.synthetic import AREA, MODEL, RHO, noisy, regular, save

SPEEDS = np.linspace(0.1, 1.0, 10)
TIME = np.arange(0, 30, 0.02)


def means(cds, speeds=SPEEDS):
    return {"velocity_m_s": speeds, "force_n": RHO / 2 * AREA * np.asarray(cds) * speeds**2}


def reduce(folder, *tables, tares=(), **setup):
    paths = [save(folder / f"{n}.csv", table) for n, table in enumerate((*tables, *tares))]
    return reduce_steady(paths[: len(tables)], Setup(**MODEL, **setup), tares=paths[len(tables) :])


def test_noisy_time_records_give_the_plateau(tmp_path):
    runs = [
        noisy({"time_s": TIME} | means(0.75 + 0.005 / speed**2, np.full_like(TIME, speed)), 0.05, n)
        for n, speed in enumerate(SPEEDS)
    ]
    result = reduce(tmp_path, *runs)
    assert [point.reynolds for point in result.points] == approx(1e4 * SPEEDS, rel=0.01)
    assert (result.cds, result.warnings) == (approx(0.75, rel=0.02), ())
    assert result.plateau.reynolds_range[0] > 2500


def test_a_carriage_start_and_stop_are_left_out(tmp_path):
    speed = np.interp(TIME, [3, 8, 24, 26], [0, 0.6, 0.6, 0])
    run = {"time_s": TIME} | means(0.75, speed)
    run["force_n"] += 5 * np.gradient(speed, TIME)
    result = reduce(tmp_path, run)
    assert (result.cds, result.plateau) == (approx(0.75, rel=0.002), None)
    assert "speed is steady" in result.warnings[0]


@pytest.mark.parametrize(
    ("cds", "expected", "warning"),
    [
        ([1.2, 1.0, 0.8, 0.76, 0.73, 0.75, 0.77, 0.74, 0.75, 0.75], 0.75, ""),
        ([1.5, 1.2, 1.2, 1.2, 0.9, 0.5, 0.5, 0.5, 0.5, 0.5], 1.2, "drops beyond"),
        ([0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.8, 0.9], 0.9, "rises"),
        (0.6 / SPEEDS, 1.0, "does not level off"),
        ([-0.75] * 10, 0.75, "sign was reversed"),
    ],
)
def test_a_table_of_means_gives_a_value_on_the_safe_side(tmp_path, cds, expected, warning):
    result = reduce(tmp_path, means(cds))
    assert result.cds == approx(expected, rel=0.005)
    assert [warning in each for each in result.warnings] == [True] * bool(warning)


def test_tare_sponge_and_maskell(tmp_path):
    rig = means(0.2, np.array([0.0, 0.5, 1.0]))
    channel = {"channel_width_m": 0.4, "water_depth_m": 0.4, "closed_channel": True}
    result = reduce(tmp_path, means(0.2 + 0.9 * 0.8), tares=[rig], sponge_ratio=0.9, **channel)
    # fc² = 1 + 2.5 × 0.8 × 0.035
    assert (result.cds, result.points[-1].reynolds) == approx((0.8 / 1.07, 1e4 * 1.07**0.5))
    with pytest.raises(InputError, match="whole range of speeds"):
        reduce(tmp_path, means(1), tares=[means(0.2, SPEEDS[:5])])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (regular(0.2)[0], "one steady speed"),
        (regular(0.2, period=0.75, waves=40)[0], "one steady speed"),
        ({"time_s": TIME} | means(1, np.repeat(SPEEDS[1::2], 300)), "one steady speed"),
        (means(1, np.zeros(3)), "no flow"),
        (means([1] * 9 + [-1]), "against the flow"),
        (means(1, np.ones(1001)), "limit of 1,000 rows"),
    ],
)
def test_faulty_runs_name_the_cause(tmp_path, table, cause):
    with pytest.raises(InputError, match=cause):
        reduce(tmp_path, table)

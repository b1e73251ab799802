"""Synthetic wave records give their known coefficients back."""

import numpy as np
import pytest
from pytest import approx
from scipy.signal import lfilter

from reeffem.errors import InputError
from reeffem.tank import Setup, reduce_waves
from tests.tank import synthetic as made
from tests.tank.synthetic import AREA, CD, CM, CURVE, MODEL, RHO, VOLUME, noisy, regular, save

SHAPES = [{}, {"second": 0.2}, {"second": 0.3, "lean": 1.0}]


@pytest.fixture
def reduce(tmp_path):
    def reduce(columns, tare=None, low_pass_hz=None, **setup):
        tares = [save(tmp_path / "tare.csv", tare)] if tare else []
        record = save(tmp_path / "run.csv", columns)
        return reduce_waves([record], Setup(**MODEL, **setup), tares=tares, low_pass_hz=low_pass_hz)

    return reduce


def assert_on_curve(fit):
    kc = np.geomspace(*fit.kc_range, 30)
    assert fit.at(kc) == approx(made.known_cfmax(kc), rel=0.02)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
@pytest.mark.parametrize("noise", [0, 0.02, 0.1])
def test_regular_records_give_the_curve(tmp_path, shape, noise):
    result = reduce_waves(made.series(tmp_path, noise, **shape), Setup(**MODEL))
    assert_on_curve(result.fit)
    assert (len(result.points), result.warnings, result.synthetic) == (8 * 19, (), True)
    if noise <= 0.02:
        assert (result.fit.a, result.fit.b, result.fit.c) == approx(CURVE, rel=0.02)


@pytest.mark.parametrize("noise", [0, 0.05])
def test_an_irregular_record_gives_the_curve_and_morison(reduce, noise):
    assert_on_curve(reduce(noisy(made.irregular(1, on_curve=True), noise)).fit)
    result = reduce(noisy(made.irregular(2, seconds=200), noise), volume_m3=VOLUME)
    assert (result.cd, result.cm, result.hydro["cm"]) == approx((CD, CM, CM), rel=0.02)


def test_one_record_of_rising_waves_keeps_its_small_short_ones(reduce):
    steps = [
        regular(speed, period, waves=4, on_curve=True)[0]
        for speed, period in ((0.05, 1), (0.1, 1.6), (0.2, 2), (0.4, 3))
    ]
    # Each step starts at a crest: turn it to start at a down-crossing, so that the steps join.
    columns = {
        name: np.concatenate([np.roll(step[name], -len(step[name]) // 16) for step in steps])
        for name in ("velocity_m_s", "force_n")
    }
    fit = reduce({"time_s": 0.01 * np.arange(len(columns["force_n"]))} | columns).fit
    assert fit.kc_range == approx((5, 120), rel=0.05)
    assert_on_curve(fit)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_one_regular_record_gives_points_but_no_curve(reduce, shape):
    columns, kc, cfmax = regular(0.2, **shape)
    columns["force_n"] += 0.05 * np.sin(2 * np.pi * 17 * columns["time_s"])
    result = reduce(noisy(columns, 0.05))
    assert (result.records[0].kc, result.records[0].cfmax) == approx((kc, cfmax), rel=0.02)
    assert (len(result.points), result.fit) == (19, None)
    assert "no curve can be fitted" in result.warnings[0]
    assert "cm" not in result.hydro


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_slow_noise_such_as_turbulence_does_not_bias_the_peaks(reduce, shape):
    columns, kc, cfmax = regular(0.2, waves=60, **shape)
    random = np.random.default_rng(0)
    for name in ("velocity_m_s", "force_n"):
        noise = lfilter([1], [1, -0.8], random.normal(size=12_000))
        columns[name] += 0.05 * columns[name].max() * noise / noise.std()
    run = reduce(columns).records[0]
    assert (run.waves, run.cfmax) == (59, approx(cfmax, rel=0.02))
    # The lowest point of a flat trough is hard to time.
    assert run.kc == approx(kc, rel=0.03)


def test_two_levels_of_kc_cannot_fix_three_constants(tmp_path):
    assert reduce_waves(made.series(tmp_path, 0.05)[::7], Setup(**MODEL)).fit is None


def test_a_double_trough_is_timed_from_the_dip_next_to_the_rise(reduce):
    # cos x + 0.4 cos 2x is least where cos x = -1/1.6.
    points = reduce(regular(0.2, second=0.4)[0]).points
    assert [point.tpp_s for point in points] == approx([np.arccos(-1 / 1.6) / np.pi] * 19, rel=0.01)


def test_lift_and_froude_scaling(reduce):
    columns = regular(0.2, second=0.2)[0]
    columns["lift_n"] = RHO / 2 * 0.3 * 0.004 * columns["velocity_m_s"] ** 2
    result = reduce(noisy(columns, 0.02), lift_area_m2=0.004, scale=25)
    assert result.lift.cl == approx(0.3, rel=0.02)
    # The crest is 1.2 Ua.
    expected = {"area_m2": 3.5, "width_m": 0.25, "lift_area_m2": 2.5, "lift_coefficient": 0.432}
    assert result.hydro == approx(expected, rel=0.02)


def test_a_tare_is_lined_up_and_subtracted_before_the_sponge_correction(reduce):
    columns, _, cfmax = regular(0.2)
    rig = 0.1 + columns["velocity_m_s"]
    tare = {name: values[37:] for name, values in (columns | {"force_n": rig}).items()}
    tare["time_s"] = tare["time_s"] + 100
    measured = columns | {"force_n": 0.8 * columns["force_n"] + rig}
    result = reduce(noisy(measured, 0.01), noisy(tare, 0.01, seed=1), sponge_ratio=0.8)
    assert result.records[0].cfmax == approx(cfmax, rel=0.02)
    with pytest.raises(InputError, match="velocity differs"):
        reduce(measured, regular(0.3)[0])


def test_an_offset_warns_and_a_still_tare_removes_it(reduce):
    columns, _, cfmax = regular(0.2)
    columns["force_n"] -= 0.05
    assert "offset of -0.05 N" in reduce(columns).warnings[0]
    still = columns | {"velocity_m_s": np.zeros(4000), "force_n": np.full(4000, -0.05)}
    assert reduce(columns, still).records[0].cfmax == approx(cfmax, rel=0.005)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_shaken_model_gives_the_force_on_a_fixed_one(reduce, sign):
    columns, _, cfmax = regular(0.1, second=0.3, lean=1.0)
    speed, mass = -columns["velocity_m_s"], 0.2
    # Agency report eq. 2.4.
    force = -(mass + RHO * (CM - 1) * VOLUME) * np.gradient(speed, 0.01)
    force -= RHO / 2 * CD * AREA * abs(speed) * speed
    shaken = columns | {"velocity_m_s": speed, "force_n": sign * force}
    result = reduce(noisy(shaken, 0.01), shaken_mass_kg=mass, volume_m3=VOLUME)
    assert (result.records[0].cfmax, result.cd, result.cm) == approx((cfmax, CD, CM), rel=0.02)


@pytest.mark.parametrize("closed", [True, False])
def test_maskell_applies_to_closed_channels_only(reduce, closed):
    columns, kc, cfmax = regular(0.2)
    result = reduce(columns, channel_width_m=0.28, water_depth_m=0.2, closed_channel=closed)
    squared = 1 + 2.5 * cfmax * 0.1 * closed
    run = result.records[0]
    assert (run.kc, run.cfmax) == approx((kc * squared**0.5, cfmax / squared), rel=0.002)
    assert "Blockage is 10.0%" in result.warnings[0]


def changed(name, change):
    columns = regular(0.2)[0]
    return columns | {name: change(columns[name])}


@pytest.mark.parametrize(
    ("columns", "doubt"),
    [
        (changed("force_n", np.negative), "sign was reversed"),
        (changed("force_n", lambda force: force.clip(max=0.15)), "clipped at 0.15"),
        (changed("force_n", lambda force: force * 1000), "implausible"),
        (changed("velocity_m_s", lambda speed: speed + 0.05), "waves alone"),
        (regular(0.3, second=0.2, lean=np.pi)[0], "backward force"),
    ],
)
def test_doubtful_records_warn(reduce, columns, doubt):
    assert any(doubt in warning for warning in reduce(columns).warnings)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (changed("time_s", lambda time: time + (time > 5)), "line 504: there is a gap from 5 "),
        (changed("time_s", lambda time: time + 0.002 * np.sin(1e3 * time)), "uneven"),
        (changed("time_s", lambda time: time + time**2 / 2000), "uneven"),
        (changed("time_s", lambda time: time % 20), "does not increase"),
        (changed("force_n", lambda force: np.r_[np.nan, force[1:]]), "line 3.*not a finite"),
        (changed("force_n", lambda force: np.r_[9.9e37, force[1:]]), "cannot be a measurement"),
        (changed("force_n", np.zeros_like), "force never changes"),
        (changed("velocity_m_s", lambda speed: speed + 1), "too few waves"),
        (changed("force_n", np.random.default_rng(0).permutation), "noise"),
        (changed("velocity_m_s", np.random.default_rng(0).permutation), "noise"),
        (regular(0.2, waves=2)[0], "too few waves"),
        (regular(0.2, rate=3)[0], "too slowly"),
        ({"time_s": [0], "velocity_m_s": [0], "force_kn": [0]}, "another unit than 'force_n'"),
    ],
)
def test_faulty_records_name_the_cause(reduce, columns, cause):
    with pytest.raises(InputError, match=cause):
        reduce(columns)


def test_times_printed_with_few_decimals_are_still_even(reduce):
    columns, kc, _ = regular(0.2, rate=30)
    result = reduce(columns | {"time_s": columns["time_s"].round(2)})
    assert result.records[0].kc == approx(kc, rel=0.005)


def test_a_chosen_cut_off_is_used_unless_it_would_lower_the_peaks(reduce):
    assert reduce(regular(0.2)[0], low_pass_hz=4).records[0].force_cutoff_hz == 4
    with pytest.raises(InputError, match="lower their peaks"):
        reduce(regular(0.2)[0], low_pass_hz=0.6)


@pytest.mark.parametrize("waves", [3, 10])
def test_a_clean_sawtooth_keeps_its_peaks_and_their_times(reduce, waves):
    # Half a cosine up in 0.6 s and half a cosine down in 1.4 s: KC = 2 × 0.1 × 0.6 / 0.01.
    time = np.arange(0, 2 * waves + 1, 0.01)
    phase = np.interp((time - 0.8) % 2, [0, 0.6, 2], [0, np.pi, 2 * np.pi])
    velocity = -0.1 * np.cos(phase)
    force = made.morison(velocity, 0.1 * np.sin(phase) * np.pi / np.where(phase < np.pi, 0.6, 1.4))
    columns = {"time_s": time, "velocity_m_s": velocity, "force_n": force}
    [run] = reduce(columns).records
    assert (run.kc, run.cfmax) == approx((12, force.max() / (RHO / 2 * AREA * 0.01)), rel=0.015)


def test_a_flat_trough_is_timed_at_its_middle_and_is_not_clipping(reduce):
    columns, kc, _ = regular(0.1, second=0.25)
    assert np.mean([p.kc for p in reduce(noisy(columns, 0.02)).points]) == approx(kc, rel=0.03)
    printed = columns | {"velocity_m_s": (0.8 * columns["velocity_m_s"]).round(6)}
    assert not any("clipped" in each for each in reduce(printed).warnings)


def test_coarse_sampling_is_a_warning(reduce):
    assert "12 samples a wave" in reduce(regular(0.1, rate=6)[0]).warnings[0]


def test_noise_on_the_force_alone_does_not_lower_a_sharp_wave(reduce):
    time = np.arange(0, 21, 0.02)
    velocity = np.interp(time % 2, [0, 0.7, 2], [-0.1, 0.1, -0.1])
    force = noisy({"force_n": made.morison(velocity, 0)}, 0.03)
    [run] = reduce({"time_s": time, "velocity_m_s": velocity} | force).records
    assert run.cfmax == approx(CD, rel=0.03)

"""What comes back: the attributes of Python's records, and the keys of the JSON.

A layout maps the path to a record onto the names that it must have. `*` is each item of a list or
mapping. A path must lead to at least one record, so that nothing passes by being absent.
"""

import csv
import io
import json
import pickle
from collections.abc import Mapping

import numpy as np
import pytest

import reeffem
from reeffem.cli.main import main
from reeffem.tank import Setup, reduce_steady, reduce_waves
from tests.builders import MODELS, check, cube
from tests.tank import synthetic

CUBE = MODELS / "cube-2m.toml"

REEF = "volume_m3 weight_kn submerged_weight_kn frame_weight_kn centroid_m height_m"
CHECK = "demand limit unit ratio passes at_m state"
WORKING = f"{CHECK} working values"
FLOW = (
    "method depth_m heading_deg wavelength_m reference_height_m velocity_ratio tpp_s layers "
    "force_kn lift_kn towing_kn"
)
RESULT = {
    "": "format name verdict utilisation safe_velocity_m_s warnings unchecked governing failures "
    "detailing reef cases stability corrosion fatigue",
    "reef": REEF,
    "cases.*": "name situation utilisation governing state states reactions displacements members",
    "cases.*.states.*": "name utilisation",
    "cases.*.impact": "k penetration_m reaction_kn safe_velocity_m_s frame_load_kn velocity_m_s "
    "subgrade_kn_m2 area_m2 drag_coefficient added_mass_t tilt_deg azimuth_deg",
    "cases.*.slings_kn": "",
    "cases.*.flow": FLOW,
    "cases.*.flow.layers.*": "z_m area_m2 ua_m_s uc_m_s cds force_kn vm_m_s ru kc cfmax "
    "inertia_volume_m3",
    "cases.*.members.*": "section axial_kn shear_y_kn shear_z_kn torsion_knm moment_y_knm "
    "moment_z_knm utilisation checks",
    "cases.*.members.*.checks.*": CHECK,
    "stability": "force_kn sliding overturning required passes checks flows",
    "stability.checks.*": WORKING,
    "stability.flows.*": FLOW,
    "corrosion": "life_years sections years_to_first_failure",
    "corrosion.sections.*": "section as_built left rate_mm_year loss_mm area_left "
    "years_to_rust_through",
    "fatigue": "damage member stress_ranges_mpa passes",
}
RESULT_IN_PYTHON = {
    "governing": "case subject check",
    "governing.check": f"name {WORKING}",
    "detailing.*": "case subject check",
    "model": "format name edition materials sections geometry attachments reef landing lifting "
    "wind site hydro spacing fatigue load_cases factors constants sizing",
}
RESULT_IN_JSON = {
    "governing": f"case check title clause standing {WORKING}",
    "detailing.*": f"case section check title clause standing {WORKING}",
    "stability.checks.*": "title clause standing",
    "conditions.*": "key value default standing",
    "provenance": "reeffem openseespy input_sha256",
}

SIZED = "verdict utilisation reef governing failures unchecked warnings"
SIZING = {
    "": "passes exhaustive before after changes removed designs analyses skipped notes",
    "before": SIZED,
    "after": SIZED,
    "after.reef": REEF,
    "changes.*": "section before after built_in",
}

TANK = "setup synthetic corrections unchecked_limits warnings hydro points"
WAVES = {
    "": f"{TANK} records fit cd cm lift",
    "setup": "area_m2 width_m scale",
    "points.*": "record time_s ua_m_s um_m_s tpp_s fmax_n kc cfmax cl",
    "records.*": "file regular waves left_out kc cfmax morison velocity_cutoff_hz force_cutoff_hz",
    "records.*.morison": "cd cm offset_n r_squared",
    "fit": "a b c kc_range scatter",
    "lift": "cl cl_on_ua greatest_cl",
    "hydro": "area_m2 width_m cfmax kc_range cm lift_coefficient lift_area_m2",
}
STEADY = {
    "": f"{TANK} cds plateau",
    "points.*": "record velocity_m_s force_n reynolds cds",
    "plateau": "cds reynolds_range points scatter",
    "hydro": "area_m2 width_m cds",
}


def has(record, name):
    return name in record if isinstance(record, Mapping) else hasattr(record, name)


def inside(record, step):
    if step == "*":
        return record.values() if isinstance(record, Mapping) else record
    return [record.get(step) if isinstance(record, Mapping) else getattr(record, step, None)]


def assert_laid_out(root, *layouts):
    for path, names in (row for layout in layouts for row in layout.items()):
        records = [root]
        for step in filter(None, path.split(".")):
            records = [
                each for record in records for each in inside(record, step) if each is not None
            ]
        assert records, f"nothing at {path}"
        lost = {name for record in records for name in names.split() if not has(record, name)}
        assert not lost, f"{path} has lost {lost}"


@pytest.fixture
def printed(capsys):
    def run(*arguments):
        assert main(list(map(str, arguments))) == 0
        return capsys.readouterr().out

    return run


@pytest.fixture(scope="module")
def with_every_part():
    return reeffem.check(reeffem.load(MODELS / "hybrid-tower.toml"))


def test_a_results_attributes(with_every_part):
    assert isinstance(with_every_part, reeffem.Result)
    assert isinstance(with_every_part.model, reeffem.Model)
    assert_laid_out(with_every_part, RESULT, RESULT_IN_PYTHON)


def test_a_results_keys(with_every_part):
    data = json.loads(json.dumps(reeffem.to_dict(with_every_part), allow_nan=False))
    assert_laid_out(data, RESULT, RESULT_IN_JSON)
    assert {"landing", "lifting", "wind", "service"} <= {
        case["situation"] for case in data["cases"]
    }


def test_the_cubes_json(printed):
    data = json.loads(printed("check", CUBE, "--json"))
    edge = next(case for case in data["cases"] if case["name"] == "edge")
    assert (data["format"], data["verdict"], edge["situation"]) == (1, "pass", "landing")
    assert data["stability"] is data["corrosion"] is data["fatigue"] is None
    assert edge["members"]["E-F"]["checks"].keys() >= {"concrete", "rebar", "shear", "bond"}
    assert edge["states"][0].keys() >= {"tilt_deg", "azimuth_deg", "k"}
    assert len(edge["displacements"]["A"]) == len(next(iter(edge["reactions"].values()))) == 6


def test_a_failure_names_its_case_member_and_working():
    result = check(cube(landing={"velocity_m_s": 1.2}))
    assert result.verdict == "fail" and result.case("edge").impact.k > 1
    assert_laid_out(result, {"failures.*": "case subject check"})
    assert_laid_out(reeffem.to_dict(result), {"failures.*": f"case member check {WORKING}"})
    for symbols, numbers in result.governing.check.working:
        assert isinstance(symbols, str) and isinstance(numbers, str)


@pytest.mark.parametrize("part", ["warnings", "unchecked"])
def test_a_text_is_an_english_string_with_its_japanese_after_pickling_too(part, tmp_path):
    main(["new", "hemisphere", str(tmp_path / "dome.toml")])
    texts = getattr(reeffem.check(reeffem.load(tmp_path / "dome.toml")), part)
    assert texts
    for text, copy in zip(texts, pickle.loads(pickle.dumps(texts)), strict=True):
        assert isinstance(text, str) and isinstance(text.ja, str)
        assert text.ja != text and not text.ja.isascii()
        assert (copy, copy.ja) == (text, text.ja)


def test_a_meshs_arrays():
    mesh = reeffem.to_mesh(check(cube()), "edge")
    assert set(mesh.cell_data) >= {"member", "utilisation"}
    assert set(mesh.point_data) >= {
        *("axial_kn", "shear_y_kn", "shear_z_kn", "torsion_knm", "moment_y_knm", "moment_z_knm"),
        "displacement_m",
    }


def test_a_sizing(printed, tmp_path):
    sizing = reeffem.size(reeffem.load(CUBE))
    assert_laid_out(sizing, SIZING, {"model": "sections", "notes.*": "ja"})
    assert isinstance(sizing.after, reeffem.Result) and isinstance(sizing.model, reeffem.Model)
    data = json.loads(printed("size", CUBE, "--json", "--out", tmp_path / "sized.toml"))
    assert_laid_out(
        data, SIZING, {"": "format name file", "before": "sections", "after": "sections"}
    )


def test_the_impact_commands_keys(printed):
    data = json.loads(printed("impact", "--volume-m3", 1, "--area-m2", 2, "--json"))
    defaults = (
        "unit_weight_kn_m3 velocity_m_s subgrade_kn_m2 drag_coefficient added_mass_coefficient "
        "water_density_t_m3 gravity_m_s2"
    )
    found = "k penetration_m reaction_kn weight_kn volume_m3 area_m2"
    assert_laid_out(data, {"": f"{found} {defaults}", "defaults": defaults})


def test_a_batchs_columns(printed, tmp_path):
    (tmp_path / "reefs.csv").write_text(f"name,model\ncube,{CUBE}\n", "utf-8")
    table = printed("batch", tmp_path / "reefs.csv", "--out", "-", "--jobs", 1)
    columns = "name model verdict utilisation k governing safe_velocity_m_s message"
    assert_laid_out(list(csv.DictReader(io.StringIO(table))), {"*": columns})


def wave_records(folder):
    for number, speed in enumerate((0.05, 0.15, 0.4)):
        columns = synthetic.regular(speed, waves=5, on_curve=True)[0]
        lift = {"lift_n": columns["velocity_m_s"] ** 2}
        yield synthetic.save(folder / f"run{number}.csv", columns | lift)


def steady_records(folder):
    speeds = np.linspace(0.3, 0.9, 4)
    yield synthetic.save(folder / "drag.csv", {"velocity_m_s": speeds, "force_n": 2 * speeds**2})


@pytest.mark.parametrize(
    ("test", "reduce", "make_records", "layout"),
    [
        ("waves", reduce_waves, wave_records, WAVES),
        ("steady", reduce_steady, steady_records, STEADY),
    ],
)
def test_a_tank_tests_result(test, reduce, make_records, layout, printed, tmp_path):
    records, volume = list(make_records(tmp_path)), synthetic.VOLUME
    assert_laid_out(reduce(records, Setup(**synthetic.MODEL, volume_m3=volume)), layout)
    options = ["--area-m2", synthetic.AREA, "--width-m", synthetic.WIDTH, "--json"]
    options += ["--volume-m3", volume] if test == "waves" else []
    data = json.loads(printed("tank", test, *records, *options))
    assert_laid_out(data, layout, {"": "format full_size"})

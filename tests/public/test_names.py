"""What can be imported, and how it is called."""

import inspect
import pickle

import pytest

import reeffem
import reeffem.tank
from tests.builders import MODELS

REQUIRED = inspect.Parameter.empty
# Each function's parameters with their defaults: those that may be given by place, then the rest.
CALLS = {
    "load": ({"path": REQUIRED}, {}),
    "from_dict": ({"data": REQUIRED}, {}),
    "check": ({"model": REQUIRED}, {}),
    "size": ({"model": REQUIRED}, {}),
    "to_dict": ({"result": REQUIRED}, {}),
    "to_mesh": ({"result": REQUIRED, "case": None}, {}),
    "to_plotter": (
        {"result": REQUIRED, "case": None},
        {
            "colour": "utilisation",
            "deformed": False,
            "reactions": True,
            "lang": "en",
            "off_screen": False,
        },
    ),
    "write_report": ({"result": REQUIRED, "path": REQUIRED}, {"lang": "en"}),
    "write_script": ({"result": REQUIRED, "path": REQUIRED}, {"case": None}),
    "write_vtu": ({"result": REQUIRED, "path": REQUIRED}, {}),
}
ERRORS = ("ReefError", "InputError", "SolverError")
TANK_CALLS = {
    "reduce_steady": ({"records": REQUIRED, "setup": REQUIRED}, {"tares": (), "sheet": None}),
    "reduce_waves": (
        {"records": REQUIRED, "setup": REQUIRED},
        {"tares": (), "low_pass_hz": None, "sheet": None},
    ),
    "Setup": (
        {},
        {
            "area_m2": REQUIRED,
            "width_m": REQUIRED,
            "scale": None,
            "volume_m3": None,
            "lift_area_m2": None,
            "density_kg_m3": 1000.0,
            "viscosity_m2_s": 1.0e-6,
            "channel_width_m": None,
            "water_depth_m": None,
            "height_m": None,
            "solid_width_m": None,
            "wall_gap_m": None,
            "closed_channel": False,
            "blockage_factor": 2.5,
            "sponge_ratio": 1.0,
            "shaken_mass_kg": None,
        },
    ),
}


def assert_callable_as(function, by_place, by_name):
    signature, expected = inspect.signature(function), by_place | by_name
    assert {name: signature.parameters[name].default for name in expected} == expected
    assert list(signature.parameters)[: len(by_place)] == list(by_place)
    signature.bind(*by_place, **by_name)
    # Fails if a parameter without a default has been added.
    signature.bind(**{name: None for name, default in expected.items() if default is REQUIRED})


@pytest.mark.parametrize("name", [*CALLS, *ERRORS, "Model", "Result", "__version__"])
def test_the_package_offers(name):
    assert name in reeffem.__all__ and name in dir(reeffem)
    assert getattr(reeffem, name)


@pytest.mark.parametrize("name", CALLS)
def test_parameters_keep_their_names_places_and_defaults(name):
    assert_callable_as(getattr(reeffem, name), *CALLS[name])


@pytest.mark.parametrize("name", TANK_CALLS)
def test_the_tank_offers(name):
    assert name in reeffem.tank.__all__
    assert_callable_as(getattr(reeffem.tank, name), *TANK_CALLS[name])


@pytest.mark.parametrize("name", ERRORS)
def test_an_error_can_be_made_from_plain_strings_and_pickled(name):
    kind = getattr(reeffem, name)
    assert_callable_as(kind, {"problem": REQUIRED, "remedy": "", "field": "", "file": None}, {})
    error = pickle.loads(pickle.dumps(kind("is {odd}", "Mend it.", "site.depth_m", "reef.toml")))
    assert type(error) is kind and isinstance(error, reeffem.ReefError)
    assert str(error) == "reef.toml: site.depth_m: is {odd}. Mend it."


def test_a_raised_error_has_its_four_parts_in_english_after_pickling_too(tmp_path):
    path = tmp_path / "reef.toml"
    path.write_text((MODELS / "cube-2m.toml").read_text("utf-8").replace("fck_mpa", "fck"), "utf-8")
    with pytest.raises(reeffem.InputError) as raised:
        reeffem.load(path)
    for error in (raised.value, pickle.loads(pickle.dumps(raised.value))):
        assert (error.problem, error.remedy) == ("unknown key", "Did you mean 'fck_mpa'?")
        assert (error.field, str(error.file)) == ("materials.concrete.fck", str(path))

"""Bad input is refused with its place and a remedy, and never gives a result."""

import copy
import json
import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import reeffem
from tests.builders import (
    FIXED,
    HYDRO,
    MODELS,
    SITE,
    cantilever,
    check,
    cube,
    lopsided,
    steel_cube,
    warned,
)


def changed(data, path, value):
    data = table = copy.deepcopy(data)
    *parents, last = [int(key) if key.isdigit() else key for key in path.split(".")]
    for key in parents:
        table = table[key]
    table[last] = value
    return data


def pinned_box():
    data = lopsided(0)
    for member in data["geometry"]["members"]:
        member |= {"release_i": ["my", "mz"], "release_j": ["my", "mz"]}
    return data


def with_member(*points):
    data = lopsided(0)
    data["geometry"]["nodes_m"] |= dict(zip("XY", points, strict=True))
    data["geometry"]["members"].append({"id": "extra", "nodes": ["X", "Y"], "section": "s0"})
    return data


def star(points):
    nodes = {"O": [0, 0, -1]} | {f"n{index}": point for index, point in enumerate(points)}
    members = [{"nodes": ["O", name], "section": "s"} for name in nodes if name != "O"]
    return steel_cube(geometry={"nodes_m": nodes, "members": members})


BEAM, WET = cantilever("P-114.3x4.5"), cube(site=SITE)
HINGED_TIP = changed(
    cantilever("P-114.3x4.5", moment=(0, 1, 0)), "geometry.members.0.release_j", ["my"]
)
BAD = [
    (
        changed(cube(), "landing.velocty_m_s", 1),
        r"landing\.velocty_m_s: unknown key.*'velocity_m_s'",
    ),
    (changed(cube(), "lifting ", {}), "Did you mean 'lifting'"),
    (changed(cube(), "landing.velocity_m_s", math.nan), "velocity_m_s.*finite"),
    (changed(cube(), "landing.velocity_m_s", True), "velocity_m_s.*number"),
    (changed(cube(), "landing.attitudes", ["egde"]), r"attitudes\[0\].*'edge'"),
    (changed(cube(), "landing.attitudes", []), "attitudes.*at least"),
    (changed(cube(), "landing.attitudes", ["face", "face"]), "two cases are named 'face'"),
    (
        changed(cube(), "landing.attitudes", [{"name": "s", "tilt_step_deg": 1e-6}]),
        "over the limit",
    ),
    (
        changed(cube(), "landing.attitudes", [{"name": "u", "contacts": ["Z9"]}]),
        "contacts.*no node 'Z9'",
    ),
    (changed(cube(), "landing.sling_share", 0.5), "lifting: is missing"),
    (changed(cube(), "sections.frame.width_mm", -250), r"sections\.frame\.width_mm.*positive"),
    (changed(cube(), "sections.frame.width_mm", 0.25), "do not fit inside"),
    (changed(cube(), "sections.frame.bars.cover_mm", 130), r"sections\.frame\.bars.*do not fit"),
    (
        changed(
            cube(),
            "sections.frame.bars",
            {"grade": "SD295", "positions": [{"y_mm": 0, "z_mm": 130, "size": "D13"}]},
        ),
        r"positions\[0\].*outside",
    ),
    (changed(cube(), "sections.frame.bars.size", "D14"), "not a known bar size"),
    (changed(cube(), "sections.frame.material", "concret"), r"frame\.material.*'concrete'"),
    (changed(cube(), "sections.frame.diameter_mm", 300), "does not apply"),
    (changed(cube(), "materials.concrete.unit_weight_kn_m3", 2.4), "floats"),
    (changed(cube(), "geometry.size_m", 0.4), "size_m.*no opening"),
    (changed(cube(), "format", 2), "format.*newer.*Upgrade"),
    (changed(steel_cube("P-400x4"), "sections.s.sealed", True), "floats"),
    (changed(steel_cube(), "geometry.cells", [100, 100, 100]), "over the limit of 50,000"),
    (
        changed(steel_cube(), "geometry", {"nodes_m": {}, "members": [{}] * 50_001}),
        "over the limit of 50,000",
    ),
    (changed(BEAM, "materials.m.allowable_normal_mpa", 210), "would lift its buckling curves"),
    (cube(lifting={"points": ["A", "C"]}), "cannot balance"),
    (star([[x, 0, 0] for x in range(101)]), r"nodes_m\.O: 101 members meet here"),
    (star([[0, 0, 0]] * 5000), "pairs of nodes or members lie together"),
    (steel_cube("P-100x60"), r"sections\.s\.shape.*no such shape"),
    (steel_cube("C-100x50x20x2.3"), "lipped channel"),
    (steel_cube("I-beam"), "not a known shape"),
    (with_member([9, 9, 9], [9, 9, 9.0005]), "extra.*zero length"),
    (with_member([9, 9, 9], [9, 9, 10]), "detached.*extra"),
    (changed(lopsided(0), "geometry.members.1.nodes", ["B", "A"]), "on top of member 'AB'"),
    (changed(lopsided(0), "geometry.members.1.id", "AB"), "duplicate"),
    (changed(BEAM, "geometry.members.0.z_axis", [2, 0, 0]), "z_axis.*along the member"),
    (changed(BEAM, "geometry.members.0.z_axis", [0, 0, 0]), "z_axis"),
    (changed(BEAM, "geometry.nodes_m.B", [1, 0]), r"nodes_m\.B.*too few"),
    (changed(BEAM, "geometry.members.0.release_i", ["my"]), "mechanism: nodes B"),
    (
        changed(BEAM, "load_cases.0.supports", {"A": FIXED[:3], "B": FIXED[:3]}),
        "supports.*mechanism.*rx",
    ),
    (HINGED_TIP, "mechanism under this load.*B"),
    (pinned_box(), "mechanism"),
    (changed(WET, "site.depth_m", 1.9), "out of the water"),
    (changed(WET, "site.depth_m", 6), "wave_height_m.*cannot exist"),
    (changed(WET, "site.wave_period_s", 3), "cannot exist"),
    (changed(WET, "site", {"depth_m": 40}), "wave_height_m: is missing"),
    (
        changed(changed(WET, "site.seabed", "rock"), "landing", {}),
        "subgrade_kn_m2: has no default on rock",
    ),
    (changed(WET, "hydro", HYDRO | {"cfmax": {"a": -1, "b": 1, "c": -1}}), "hydro.cfmax"),
]


@pytest.mark.parametrize(("data", "message"), BAD, ids=[message for _, message in BAD])
def test_refused(data, message):
    with pytest.raises(reeffem.InputError, match=message) as caught:
        check(data)
    assert caught.value.remedy


@pytest.mark.parametrize(
    "data",
    [
        changed(cube(), "geometry.size_m", 2000),
        changed(cube(), "materials.concrete.fck_mpa", 240),
        changed(cube(), "materials.concrete.unit_weight_kn_m3", 2400),
        changed(cube(), "landing.subgrade_kn_m2", 50),
        changed(cube(), "reef", {"volume_m3": 1250}),
        changed(BEAM, "materials.m.e_mpa", 200),
    ],
)
def test_sizes_in_the_wrong_unit_draw_a_warning(data):
    assert warned(check(data), "unit")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp932"])
def test_a_model_reads_the_same_however_it_was_saved(tmp_path, encoding):
    text = (MODELS / "cube-2m.toml").read_text("utf-8").replace("Cube reef", "角型魚礁①表")
    (tmp_path / "a.toml").write_text(text, "utf-8")
    (tmp_path / "b.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert (
        reeffem.load(tmp_path / "b.toml").model_dump()
        == reeffem.load(tmp_path / "a.toml").model_dump()
    )


def test_utf8_with_a_stray_byte_is_not_read_as_something_else(tmp_path):
    (tmp_path / "a.toml").write_bytes('name = "Récif côtier à Nouméa" # '.encode() + b"\xe9")
    with pytest.raises(reeffem.InputError, match="Save it as UTF-8"):
        reeffem.load(tmp_path / "a.toml")


def test_full_width_digits_are_named_as_the_cause(tmp_path):
    (tmp_path / "a.toml").write_text("format = １", "utf-8")
    with pytest.raises(reeffem.InputError, match=r"a\.toml.*line 1.*full-width"):
        reeffem.load(tmp_path / "a.toml")


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, str(key)))
    if path:
        yield ".".join(path)


FULL = [
    cube(
        site=SITE,
        hydro=HYDRO,
        lifting={"points": list("EFGH"), "fck_mpa": 12},
        wind={"speed_m_s": 40},
    ),
    steel_cube(
        site=SITE | {"corrosion_mm_year": 0.01},
        attachments=[{"nodes": ["N0_0_0"], "weight_kn": 1, "volume_m3": 0.01, "area_m2": 1}],
    ),
    cantilever("H-200x100x5.5x8", force=(1, 2, 3)),
]
ODD = [
    0,
    -1,
    1e-300,
    1e-8,
    0.002,
    7,
    9e5,
    1e17,
    1e300,
    math.inf,
    10**400,
    "",
    "x",
    True,
    [],
    {},
    [0, 0, 0],
]


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(
    st.sampled_from([(data, path) for data in FULL for path in leaves(data)]), st.sampled_from(ODD)
)
@example((FULL[1], "site.corrosion_mm_year"), 1e-300)
def test_any_value_anywhere_gives_a_clear_error_or_strict_json(place, value):
    try:
        result = check(changed(*place, value))
    except reeffem.ReefError as error:
        assert error.remedy
    else:
        assert json.dumps(reeffem.to_dict(result), allow_nan=False)

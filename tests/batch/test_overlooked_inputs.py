"""An input is read or refused, wherever and however a spreadsheet gives it."""

import pytest

from reeffem.batch.catalogue.reading import read_catalogue, read_sites
from reeffem.errors import InputError
from tests.batch.running import HEADER, SOUND, write

SITE_HEADER, SITE = "site,depth_m,wave_height_m,wave_period_s", "x,40,6,12"


@pytest.fixture
def reefs(tmp_path):
    return lambda *lines: read_catalogue(write(tmp_path / "reefs.csv", *lines), None)


@pytest.fixture
def sites(tmp_path):
    return lambda *lines: read_sites(write(tmp_path / "sites.csv", *lines), None)


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("V (m/s)", "velocity_m_s"),
        ("クレーンの巻下げ速度", "velocity_m_s"),
        ("Kv", "subgrade_kn_m2"),
        ("姿勢", "landing.attitudes"),
        ("dynamic_factor", "lifting.dynamic_factor"),
        ("lifting_sling_angle_deg", "lifting.sling_angle_deg"),
        ("wind_speed_m_s", "wind.speed_m_s"),
    ],
)
def test_a_heading_that_suggests_an_input_needs_that_input_or_a_note(reefs, heading, meant):
    with pytest.raises(InputError, match=f"line 1: the heading .* may mean '{meant}'"):
        reefs(f"{HEADER},{heading}", f"a,{SOUND},2")
    assert meant in reefs(f"{HEADER},{heading},{meant}", f"a,{SOUND},2,2").inputs
    assert meant not in reefs(f"{HEADER},note {heading}", f"a,{SOUND},2").inputs


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("最大流速", "current_m_s"),
        ("U (m/s)", "current_m_s"),
        ("bed slope (deg)", "slope_deg"),
        ("海底地質", "seabed"),
        ("L.W.L.", "low_tide_m"),
    ],
)
def test_so_does_a_site_tables(sites, heading, meant):
    with pytest.raises(InputError, match=f"may mean 'site.{meant}'"):
        sites(f"{SITE_HEADER},{heading}", f"{SITE},2")


def test_usual_wordings_are_read_and_a_makers_own_are_kept(reefs, sites):
    own = "重量(t),高さ(m),適用底質,許容着底速度,price"
    found = reefs(
        "Catalogue 2024,sand and gravel beds",
        "",
        f",{HEADER},着底速度 V (m/s),地盤反力係数K(kN/m2),着底姿勢,{own},",
        f"1,a,{SOUND},1.2,30000,点着,3,2,砂,1,9,new",
    )
    extras = {"velocity_m_s": 1.2, "subgrade_kn_m2": 30000, "landing.attitudes": ["corner"]}
    assert found.entries[0].values == reefs(HEADER, f"a,{SOUND}").entries[0].values | extras
    japanese = sites("地点,水深 h (m),波高 H1/3 (m),周期 T (s),設計流速,底質区分", f"{SITE},1,砂")
    english = sites(f"{SITE_HEADER},current_m_s,seabed", f"{SITE},1,sand")
    assert japanese.entries == english.entries


def test_a_header_of_two_rows_keeps_the_inputs_of_both(reefs):
    tiers = ("名称,形状,,材料,,,着底速度", ",外寸,部材幅,設計基準強度,主筋,かぶり,")
    plain = reefs(f"{HEADER},velocity_m_s", f"a,{SOUND},2")
    assert reefs("魚礁一覧", *tiers, f"a,{SOUND},2").entries == plain.entries


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (("着底速度,2", f",{HEADER}", f"1,a,{SOUND}"), "line 1: seems to give velocity_m_s"),
        (("条件：着底速度 １．２ｍ／ｓ", HEADER, f"a,{SOUND}"), "seems to give velocity_m_s"),
        ((f"{HEADER},velocity_m_s,", f"a,{SOUND},0,8"), "column 8 holds numbers"),
        (
            (HEADER, f"lost,{SOUND}", f"{HEADER},velocity_m_s", f"b,{SOUND},1"),
            "line 1: is a second header, besides line 3",
        ),
        (
            (HEADER, f"a,{SOUND}", "name,size_m,member_mm,cover_mm,bar,fck_mpa", f"b,{SOUND}"),
            "line 3: is a second header, besides line 1",
        ),
        (
            ("名称,寸法,,部材幅,強度,主筋,かぶり", ",幅,高さ,,,,", "a,2,4,250,24,D13,30"),
            "column 3 holds numbers",
        ),
    ],
    ids=["cells above", "title", "spilt", "table above", "table below", "sub-headings"],
)
def test_a_layout_that_would_lose_an_input_is_refused(reefs, lines, words):
    with pytest.raises(InputError, match=words):
        reefs(*lines)

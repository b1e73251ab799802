"""What a row means: its headings, its overrides and its outcome. No processes are started."""

import tomllib

import pytest

import reeffem
from reeffem.batch.catalogue.columns import COLUMNS
from reeffem.batch.catalogue.dotted_keys import read_key
from reeffem.batch.catalogue.plain_cube import cube_defaults
from reeffem.batch.catalogue.reading import read_catalogue, read_sites
from reeffem.batch.catalogue.reefs_at_sites import ReefsAtSites
from reeffem.batch.catalogue.row_model import build_model
from reeffem.batch.task import Outcome
from reeffem.batch.workers.row_check import check_row, margin_text
from reeffem.checks.rules import FRAME_BUCKLING
from reeffem.errors import InputError
from reeffem.model.schema.site import SiteTable
from reeffem.result.check import Finding
from tests.batch.running import CUBE_FILE, HEADER, MODELS, SLENDER, SOUND, write

ON_BLOCKS = CUBE_FILE.partition("[landing]")[0] + (
    '[[load_cases]]\nname = "stored"\nsupports = { A = ["ux", "uy", "uz", "rx", "ry", "rz"] }\n'
)
SPARE = '\n[sections.spare]\nmaterial = "concrete"\nshape = "circle"\ndiameter_mm = 200\n'
HEMISPHERE = (MODELS.parent / "reeffem/starters/hemisphere.toml").read_text(encoding="utf-8")


@pytest.fixture
def read_rows(tmp_path):
    def read_rows(*lines, sites=(), model=CUBE_FILE, lang="en"):
        write(tmp_path / "m.toml", model)
        reefs = read_catalogue(write(tmp_path / "reefs.csv", *lines), None)
        table = read_sites(write(tmp_path / "sites.csv", *sites), None) if sites else None
        return ReefsAtSites(reefs, table, lang, with_reports=False)

    return read_rows


def outcome(rows, row=0):
    try:
        return check_row(rows.task(row))
    except InputError as error:
        return Outcome.error(error.message, rows.lang)


def tables(rows, row=0):
    return build_model(rows.task(row))[0].model_dump(exclude={"name"})


def test_a_plain_cube_is_the_sample_cube_without_stirrups(read_rows):
    sample = reeffem.load(MODELS / "cube-2m.toml").model_dump(exclude={"name"})
    extras = "stirrup,stirrup_spacing_mm,velocity_m_s"
    rows = read_rows(f"{HEADER},{extras}", f"a,{SOUND},D6,200,0.8", f"b,{SOUND},,,")
    assert tables(rows, 0) == sample
    sample["sections"]["frame"]["stirrups"] = sample["landing"] = None
    assert tables(rows, 1) == sample


@pytest.mark.parametrize(
    ("heading", "cell", "old", "new"),
    [
        ("velocity_m_s", "0.5", "velocity_m_s = 0.8", "velocity_m_s = 0.5"),
        ("地盤反力係数(kN/m²)", "３００００", "50000", "30000"),
        ("sections.frame.bars.count", "8.0", "count = 4", "count = 8"),
        ("SECTIONS.FRAME.BARS.SIZE", "D16", "D13", "D16"),
        ("landing.attitudes", "面着 corner", '"edge"', '"corner"'),
        ("geometry.size_m", '"[2, 2, 1.5]"', "size_m = 2.0", "size_m = [2, 2, 1.5]"),
        ("geometry.size_m", "2.5", "size_m = 2.0", "size_m = 2.5"),
        ("materials.concrete.casting", "工場", "= 24", '= 24\ncasting = "factory"'),
        ("edition", "2015", "format = 1", "format = 1\nedition = 2015"),
        ("水深", "40", "[landing]", "[site]\ndepth_m = 40\n[landing]"),
    ],
)
def test_an_override_equals_editing_the_file_and_touches_no_other_row(
    read_rows, heading, cell, old, new
):
    rows = read_rows(f"model,{heading}", f"m.toml,{cell}", "m.toml,")
    for row, text in enumerate((CUBE_FILE.replace(old, new), CUBE_FILE)):
        expected = reeffem.from_dict(tomllib.loads(text))
        assert tables(rows, row) == expected.model_dump(exclude={"name"})
    assert tables(rows, 0) != tables(rows, 1)


def test_list_items_and_flags_can_be_set(read_rows):
    headings = "model,load_cases[0].self_weight,load_cases[0].corroded"
    [case] = tables(read_rows(headings, "m.toml,1.5,FALSE", model=ON_BLOCKS))["load_cases"]
    assert (case["self_weight"], case["corroded"]) == (1.5, False)


@pytest.mark.parametrize(
    ("heading", "cell", "model", "words"),
    [
        ("fck_mpa", "30", CUBE_FILE, "fck_mpa: describes a plain cube"),
        ("sections.frme.width_mm", "300", CUBE_FILE, "Did you mean 'frame'"),
        ("sections.spare.diameter_mm", "300", CUBE_FILE + SPARE, "has no effect"),
        ("attachments[0].weight_kn", "1", CUBE_FILE, "no such item"),
        ("geometry.levels", "3", CUBE_FILE, "does not apply to a cube"),
        ("velocity_m_s", "0.5", HEMISPHERE, "does not apply to a hemisphere"),
        ("velocity_m_s", "-1", CUBE_FILE, "velocity_m_s: -1 is not allowed"),
        ("velocity_m_s", "nan", CUBE_FILE, "line 2, column 'velocity_m_s'"),
        ("lifting.two_slings", "maybe", CUBE_FILE, "neither true nor false"),
        ("geometry.size_m", "2 by 2", CUBE_FILE, "is not a list"),
        ("velocity_m_s", "0.5", "format = 1\nlanding = 3", "no such item"),
        ("velocity_m_s", "0.5", "[oops", "not valid TOML"),
    ],
    ids=lambda value: value[:28],
)
def test_an_input_that_cannot_apply_is_the_rows_error(read_rows, heading, cell, model, words):
    found = outcome(read_rows(f"model,{heading}", f"m.toml,{cell}", model=model))
    assert found[:5] == ("error", None, None, "", None)
    assert words in found.message


def test_a_cube_needs_every_size_and_one_value_for_each(read_rows):
    rows = read_rows(f"{HEADER},geometry.size_m", "a,2,250,,D13,30,", f"b,{SOUND},3", f",{SOUND},")
    messages = [outcome(rows, row).message.partition(".")[0] for row in (0, 2)]
    assert messages == ["fck_mpa: is empty", "name: is empty"]
    assert "sets the same key as size_m" in outcome(rows, 1).message


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("site.dept_m", "Did you mean 'depth_m'"),
        ("stie.depth_m", "Did you mean 'site'"),
        ("lift.dynamic_factor", "Did you mean 'lifting'"),
        ("sections.frame.bars", "whole table"),
        ("attachments.weight_kn", "is a list"),
        ("velocty_m_s", "misspelling of 'velocity_m_s'"),
        ("depth_m", "looks like 'site.depth_m'"),
        ("波高(cm)", "another unit"),
        ("K", "does not give the unit of 'subgrade_kn_m2'"),
    ],
)
def test_a_misspelt_heading_stops_the_run(read_rows, heading, words):
    with pytest.raises(InputError, match=words):
        read_rows(f"{HEADER},{heading}", f"a,{SOUND},1")


def test_the_users_own_columns_are_kept_and_named(tmp_path):
    path = write(tmp_path / "c.csv", f"No.,{HEADER},Dwg.No,型式,k", f"007,a,{SOUND},x,FP-2,5")
    reefs = read_catalogue(path, None)
    assert reefs.headings == ["No.", *HEADER.split(","), "Dwg.No", "型式", "note k"]
    assert reefs.entries[0].cells == ["007", "a", 2, 250, 24, "D13", 30, "x", "FP-2", "5"]
    assert "not used in the checks: No., Dwg.No, note k" in reefs.warnings[0]


def test_named_columns_agree_with_the_schema():
    assert {name[5:] for name in COLUMNS if name[:5] == "site."} == set(SiteTable.model_fields)
    for name in SiteTable.model_fields:
        assert read_key(f"site.{name}") == (f"site.{name}", COLUMNS[f"site.{name}"].cell_type)


def test_japanese_tables_read_like_english_ones(read_rows):
    english = read_rows(
        HEADER,
        f"a,{SOUND}",
        sites=("site,site.depth_m,wave_height_m,wave_period_s,seabed", "x,40,6,12,sand"),
    )
    japanese = read_rows(
        "型式,寸法(m),部材寸法(mm),設計基準強度(N/mm2),鉄筋,かぶり",
        "a,２.０,250,24,Ｄ１３,30",
        sites=("名称,水深（ｍ）,波高,周期(秒),底質", "x,40,6,12,砂"),
    )
    assert japanese.task(0) == english.task(0)
    assert (japanese.headings, japanese.cells(0)) == (english.headings, english.cells(0))


@pytest.mark.parametrize(
    ("sites", "words"),
    [
        (("site,depth_m,velocity_m_s", "x,40,1"), "current or the landing"),
        (("site,depth_m,cover_mm", "x,40,50"), "describes a reef"),
        (("site,remark", "x,calm"), "gives no conditions"),
    ],
)
def test_a_doubtful_site_table_is_refused(read_rows, sites, words):
    with pytest.raises(InputError, match=words):
        read_rows(HEADER, f"a,{SOUND}", sites=sites)


def test_sites_cross_in_order_and_say_what_they_replace_or_keep(read_rows):
    sites = ("site,depth_m,subgrade_kn_m2,seabed", "x,40,30000,", "y,deep,,", "z,,,", "r,40,,岩盤")
    model = CUBE_FILE + "[site]\ndepth_m = 9\nwave_height_m = 3\nwave_period_s = 9"
    rows = read_rows(
        "name,model,subgrade_kn_m2", "a,m.toml,45000", "b,m.toml,", sites=sites, model=model
    )
    assert list(map(rows.label, range(8))) == [f"{r} @ {s}" for r in "ab" for s in "xyzr"]
    assert rows.cells(0) == ["a", "m.toml", 30000, "x", 40, ""]
    assert tables(rows)["landing"]["subgrade_kn_m2"] == 30000
    messages = [outcome(rows, row).message for row in range(8)]
    assert "subgrade_kn_m2 = 30000 replaces the catalogue's 45000" in messages[0]
    assert "Kept from the model's [site]: wave_height_m = 3, wave_period_s = 9." in messages[0]
    assert "sites.csv: line 3, column 'depth_m'" in messages[1]
    assert "gives no conditions" in messages[2]
    assert "50000 is kept, but was not given for site.seabed = rock" in messages[7]


def test_a_site_that_is_only_named_is_not_taken_for_checked(read_rows):
    found = outcome(read_rows(f"{HEADER},site", f"a,{SOUND},Open shelf"))
    assert found.verdict == "incomplete" and "no site conditions" in found.message
    for_landing = read_rows(HEADER, f"a,{SOUND}", sites=("site,subgrade_kn_m2", "x,40000"))
    assert outcome(for_landing).verdict_words == "PASS for landing"


def test_the_message_says_why_and_governing_names_what_fails(read_rows):
    rows = read_rows(
        f"{HEADER},site.depth_m,wave_height_m,wave_period_s",
        f"weak,{SLENDER},,,",
        "thin cover,2,250,24,D13,15,,,",
        f"swept away,{SOUND},20,7,12",
    )
    weak, thin, swept = (outcome(rows, row) for row in range(3))
    assert {weak.verdict, thin.verdict, swept.verdict} == {"fail"}
    assert weak.utilisation > 1 > max(thin.utilisation, swept.utilisation)
    assert f"Fails {weak.governing} (ratio {weak.utilisation:.3f})" in weak.message
    assert thin.governing.startswith("detailing") and "Fails detailing" in thin.message
    assert swept.governing == "stability: Sliding" and "needs 1.2" in swept.message
    assert "taken as 0: site.current_m_s" in swept.message


def test_an_incomplete_row_says_what_was_not_checked_and_shows_no_ratio(read_rows):
    found = outcome(read_rows("model", "m.toml", model=HEMISPHERE, lang="ja"))
    assert found[:3] == ("incomplete", None, None)
    assert "部材の強度は照査していません" in found.message


def test_a_new_shape_under_the_old_makers_figures_is_incomplete(read_rows):
    rows = read_rows(
        "model,geometry.size_m,sections.frame.width_mm,sections.frame.bars.size,reef.volume_m3",
        *(f"m.toml,{cells}" for cells in ("2.2,,,", ",260,,", ",,D16,", "2.2,,,1.5", "2,,,")),
        model=CUBE_FILE + "[reef]\nvolume_m3 = 1.39",
    )
    found = [outcome(rows, row) for row in range(5)]
    told = ["keeps the model's reef.volume_m3" in each.why_incomplete for each in found]
    assert told == [True, True, False, False, False]


def test_a_site_or_wind_beside_load_cases_is_checked(read_rows):
    rows = read_rows(
        "model,site.depth_m,wave_height_m,wind.speed_m_s", "m.toml,30,0,30", model=ON_BLOCKS
    )
    assert set(outcome(rows).covers.split(", ")) == {"wind", "service", "custom", "stability"}


def test_a_round_bar_takes_a_round_bars_grade(read_rows):
    cells = ("φ13,30,", "R13,30,", "φ13,30,SR235", "φ13,30,SR295")
    rows = read_rows(f"{HEADER},bar_grade", *(f"a,2.2,250,24,{each}" for each in cells))
    *weak, strong = (outcome(rows, row) for row in range(4))
    for each in weak:
        assert (each.verdict, each.utilisation) == ("fail", pytest.approx(1.126, abs=5e-4))
        assert "SD295" not in each.message
    assert strong.utilisation < weak[0].utilisation
    assert "SD295" not in cube_defaults(rows.cube_bars)
    assert "SD295 (SR235 if round)" in cube_defaults(["D13", "R13"])


def test_a_row_says_what_it_covers_and_what_departs(read_rows):
    found = outcome(read_rows(f"{HEADER},subgrade_kn_m2", f"a,{SOUND},5000"))
    assert (found.verdict, found.covers) == ("pass", "landing")
    assert found.not_run == "lifting, service, stability"
    assert found.departures.startswith("landing.subgrade_kn_m2 = 5000, against")


def test_a_frame_that_buckles_is_shown_by_its_factor():
    check = FRAME_BUCKLING.apply({"α,min": 1.0, "α": 0.8487})
    assert margin_text(Finding("edge", "A-B", check)) == "buckling factor 0.848, needs over 1"


def test_stacks_lift_fine_gravel_and_faces_are_read_in_japanese(read_rows):
    sites = (
        "地点,水深,底質,配置,段数,揚力係数,揚力作用面積(m2)",
        "x,40,細礫,段積み,2,0.5,3",
        "y,40,砂礫,単体,1,,",
        "z,40,礫,乱積み,3,,",
    )
    rows = read_rows(f"{HEADER},照査位置", f"a,{SOUND},部材前面", sites=sites)
    keys = ("seabed", "tiers", "lift_coefficient", "lift_area_m2")
    assert [[tables(rows, row)["site"][key] for key in keys] for row in range(3)] == [
        ["fine_gravel", 2, 0.5, 3],
        ["gravel", None, None, None],
        ["gravel", None, None, None],
    ]
    assert tables(rows)["checks"] == {"at": "faces"}


def test_headings_near_to_those_and_tiers_without_a_site_cost_no_result(read_rows):
    assert outcome(read_rows(f"{HEADER},ties,at,段数", f"a,{SOUND},4,x,2")).verdict == "pass"


CALM = "depth_m,wave_height_m,wave_period_s,current_m_s,slope_deg", "60,2,8,0.3,0"
AT_HOME = CUBE_FILE + "[site]\ndepth_m = 60\nwave_height_m = 0\ncurrent_m_s = 0.3\nslope_deg = 0\n"


@pytest.mark.parametrize(
    ("reef", "site", "remedy", "words"),
    [
        (("model", "m.toml"), {"seabed": "rock"}, {"subgrade_kn_m2": 6e4}, "is kept"),
        (("model", "m.toml"), {"seabed": "rubble"}, {"subgrade_kn_m2": 6e4}, "is kept"),
        (
            (f"{HEADER},subgrade_kn_m2", f"a,{SOUND},30000"),
            {"placement": "stacked", "tiers": 1},
            {"subgrade_kn_m2": 6e4},
            "30000 is kept",
        ),
        ((HEADER, f"a,{SOUND}"), {"seabed": "rubble"}, {"subgrade_kn_m2": 6e4}, "default K"),
        (("model", "m.toml"), {"current_m_s": ""}, {"current_m_s": 0}, "takes site.current_m_s"),
        ((HEADER, f"a,{SOUND}"), {"slope_deg": ""}, {"slope_deg": 0}, "taken as 0"),
        ((HEADER, f"a,{SOUND}"), {"tiers": 2}, {"tiers": ""}, "is not stacked"),
        *(
            ((HEADER, f"a,{SOUND}"), {key: "", heading: 2}, {key: 1}, f"'{heading}' is not read")
            for key, heading in (
                ("current_m_s", "適用流速"),
                ("current_m_s", "allowable_current"),
                ("current_m_s", "最大流速"),
            )
        ),
    ],
)
def test_no_pass_rests_on_a_value_that_was_not_given_for_the_site(
    read_rows, reef, site, remedy, words
):
    doubtful = dict(zip(*(each.split(",") for each in CALM), strict=True)) | site
    headings = list(doubtful | remedy)
    lines = (
        ",".join(str(cells.get(each, "")) for each in headings)
        for cells in (doubtful, doubtful | remedy)
    )
    rows = read_rows(*reef, sites=(",".join(headings), *lines), model=AT_HOME)
    before, after = outcome(rows, 0), outcome(rows, 1)
    assert (before.verdict, after.verdict) == ("incomplete", "pass")
    assert words in before.why_incomplete and words in before.message


def test_a_wave_that_is_not_read_does_not_pass_on_the_models_own(read_rows):
    found = outcome(read_rows("model,Hs", "m.toml,9", model=AT_HOME))
    assert "'Hs' is not read, and may mean site.wave_height_m" in found.why_incomplete


def test_a_rating_is_doubted_only_beyond_what_was_checked(read_rows):
    rows = read_rows(
        f"{HEADER},許容着底速度,適用流速,note speed",
        *(f"a,{SOUND},{speed},2,9" for speed in ("", 1, 1.5, "fast")),
    )
    verdicts = [outcome(rows, row).verdict for row in range(4)]
    assert verdicts == ["pass", "pass", "incomplete", "incomplete"]

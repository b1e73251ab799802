"""What the page says, read as a parser would."""

import re
from html.parser import HTMLParser
from typing import get_args

import pytest

import reeffem
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.output.conditions import conditions
from reeffem.output.report import labels, render_report
from reeffem.output.report.frame import cases
from reeffem.output.report.kinds import contents_of
from reeffem.output.scene import FAILS, UNCHECKED
from reeffem.output.words import factor_text
from tests.report.reefs import HOSTILE, MODELS, checked, lattice


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(re.sub(r"<(style|script)\b.*?</\1>", "", html, flags=re.S))
        self.text = " ".join("".join(self.texts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)

    def of_class(self, name):
        return [each for _, each in self.tags if name in (each.get("class") or "").split()]


def part(name, anchor, lang="en"):
    html = render_report(checked(name), lang)
    return Page(re.search(rf'<section id="{anchor}".*?</section>', html, re.S)[0])


@pytest.mark.parametrize("name", MODELS)
def test_every_kind_of_reef_reports_its_verdict_with_sound_links_and_numbers(name):
    result = checked(name)
    for lang in ("en", "ja"):
        html = render_report(result, lang)
        page = Page(html)
        assert [each["class"] for each in page.of_class("verdict")] == [f"verdict {result.verdict}"]
        assert name == "hostile" or not re.search(r"[<{^]\w|\de[-+]\d", page.text)
        assert not re.search(r"\b(nan|inf|None)\b", html)
        ids = [each["id"] for _, each in page.tags if "id" in each]
        links = {each["href"] for tag, each in page.tags if tag == "a"}
        assert len(ids) == len(set(ids))
        assert links <= {f"#{each}" for each in ids}


def test_the_first_page_of_the_cube():
    text = part("cube", "cover").text
    # The reference speed is 1.075 m/s, and 1.65 times SD295's 176 N/mm² is 290.4.
    for fact in ("PASS for landing", "1.07 m/s", "290.4", "Bar tension", "1.25 m³", "30 kN"):
        assert fact in text


def test_a_failure_is_named_and_coloured():
    cover = part("failing", "cover")
    assert re.search("FAIL.*These checks are not met: corner", cover.text)
    assert cover.of_class("heavy")[1:]
    assert FAILS not in str(part("cube", "cover").of_class("face"))


def test_a_case_with_an_unchecked_member_is_never_marked_ok():
    html = render_report(checked("incomplete"), "en")
    row = Page(re.search(r'<table id="summary">.*?</thead>(.*?)</tr>', html, re.S)[1])
    assert row.text.endswith("Incomplete")
    assert [each["stroke"] for each in part("incomplete", "cover").of_class("rod")] == [
        UNCHECKED
    ] * 4


def test_a_section_too_thick_for_the_table_is_never_marked_ok():
    model = MODELS["load_cases"]()
    model["sections"]["arm"]["shape"] = "RB-200"
    page = Page(render_report(reeffem.check(reeffem.from_dict(model)), "en"))
    assert {each["class"] for each in page.of_class("mark")} == {
        "mark incomplete",
        "mark unchecked",
    }


def test_a_check_that_is_not_required_is_shown_but_not_failed():
    # The reference cube slides at 1.108 and overturns at 1.846. Sand asks only for the second.
    stability = part("tested", "stability")
    assert re.search(r"1\.10[78] < SFmin = 1.2 .* Not required.*1\.84[56] ≥", stability.text)
    assert not stability.of_class("fail")


def test_every_default_is_marked_with_its_standing():
    defaults = [row for row in conditions(checked("tower")) if row.standing]
    page = part("tower", "conditions")
    assert {each["title"] for each in page.of_class("default")} == {row.key for row in defaults}
    assert len(page.of_class("standing")) == len(defaults)


def test_the_impact_equation_is_owned_up_to_as_derived():
    assert "not copied from the standard's figure 15-2-2" in part("cube", "impact").text
    assert "同図の転記ではない" in part("cube", "impact", "ja").text


def test_only_a_sweep_is_plotted_over_tilt_and_azimuth():
    assert not part("failing", "impact").of_class("sweep")
    cells = part("sweep", "impact").of_class("cell")
    assert sum(each["d"].count("Z") for each in cells) == 3 * 24 + 1
    failing = sum(state.utilisation > 1 for state in checked("sweep").case("sweep").states)
    assert [each["d"].count("Z") for each in cells if each["fill"] == FAILS] == [failing]


def test_the_japanese_uses_the_standards_terms_and_leaves_no_english():
    text = Page(render_report(checked("tower"), "ja")).text
    for term in ("面着", "稜着", "着底衝撃力", "許容応力度", "腐食代", "地盤反力係数", "参照波高"):
        assert term in text
    assert not re.findall(r"\b(?:the|of|in|and|with|from|tilt|heading|slings)\b", text, re.A | re.I)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_names_stay_text(lang):
    html = render_report(checked("hostile"), lang)
    page = Page(html)
    assert "<img" not in html
    assert html.count("</script>") == 2
    assert not any("onerror" in attributes for _, attributes in page.tags)
    assert page.text.count(HOSTILE) > 20


def test_control_characters_cannot_reorder_the_page():
    model = MODELS["load_cases"]() | {"name": "a\u202eb\x00"}
    html = render_report(reeffem.check(reeffem.from_dict(model)), "en")
    assert "<h1>a\\u202eb\\x00</h1>" in html


def test_a_reef_of_2000_members_shows_what_governs_in_a_small_file():
    result = reeffem.check(reeffem.from_dict(lattice([6, 6, 15])))
    html = render_report(result, "en")
    page = Page(html)
    assert len(html.encode()) < 4e6
    assert "worst 12 of 2079" in page.text
    assert sum(tag == "tr" for tag, _ in page.tags) < 600


def test_past_the_drawing_budget_the_worst_case_is_drawn_and_all_are_tabulated(monkeypatch):
    monkeypatch.setattr(cases, "MOST_DRAWN", 12)
    face, corner = (part("failing", f"case-{number}") for number in (1, 2))
    assert [bool(page.of_class("triple")) for page in (face, corner)] == [False, True]
    assert face.of_class("members")


def test_every_key_of_the_model_file_has_a_label():
    def tables(annotation):
        if isinstance(annotation, type) and issubclass(annotation, Table):
            return [annotation]
        return [table for each in get_args(annotation) for table in tables(each)]

    def keys(table):
        for key, field in table.model_fields.items():
            inner = tables(field.annotation) if key != "attitudes" else []
            yield from [f"{key}.{each}" for each in keys(inner[0])] if inner else [key]

    drawn_or_listed = re.compile(r"name|nodes_m|members\.|supports|\w+_loads|bars\.positions")
    for name in Model.model_fields.keys() - {"sizing"}:
        for table in tables(Model.model_fields[name].annotation):
            missing = set(keys(table)) - set(labels.KEYS[name])
            assert name in labels.TABLES
            assert not {key for key in missing if not drawn_or_listed.match(key)}


def test_writing_takes_a_string_path_and_repeats_exactly(tmp_path):
    path = tmp_path / "計算書.html"
    reeffem.write_report(checked("cube"), str(path), lang="ja")
    again = reeffem.check(reeffem.from_dict(MODELS["cube"]()))
    assert path.read_bytes().decode() == render_report(again, "ja")


def test_a_wrong_language_or_folder_is_an_input_error_that_leaves_no_file(tmp_path):
    with pytest.raises(reeffem.InputError, match="no report in 'jp'"):
        reeffem.write_report(checked("cube"), tmp_path / "r.html", lang="jp")
    with pytest.raises(reeffem.InputError, match="cannot be written"):
        reeffem.write_report(checked("cube"), tmp_path / "missing" / "r.html")
    assert not list(tmp_path.iterdir())


def test_feet_that_carry_a_moment_show_it():
    # 5 kN at the top of the 4 m reef.
    case = part("on_one_foot", "case-2")
    assert "their width carries a moment" in case.text
    assert "MY (kN·m)" in case.text
    assert "−20.00" in case.texts
    assert "MY (kN·m)" not in part("tested", "case-3").text


def test_every_situation_says_when_it_carries_a_heavier_makers_weight():
    # 37 kN over the 31.5 kN on the centre lines.
    for case in ("case-1", "case-3"):
        assert "weight is scaled up by 1.175" in part("heavier", case).text
    assert "Added for the maker's figure 5.50" in part("heavier", "quantities").text
    assert "scaled up" not in part("slung", "case-3").text


def test_the_first_page_says_what_the_verdict_covers_and_what_limits_it():
    text = part("departing", "cover").text
    assert "PASS for landing and lifting" in text
    assert "Not run service and stability" in text
    assert "landing.subgrade_kn_m2 = 5000, against the standard's 30000 (S)" in text
    assert "lifting.dynamic_factor = 1.1, against reeffem's own default of 1.3 (D)" in text
    assert "適合（照査範囲：着底、吊り上げ）" in part("departing", "cover", "ja").text


def test_what_is_unchecked_is_on_the_first_page_once():
    [reason] = checked("incomplete").unchecked
    assert part("incomplete", "cover").text.count(reason) == 1


def test_a_failure_of_our_own_is_told_from_one_of_the_standards():
    assert "Bar tension T" in part("failing", "cover").text
    text = part("swaying", "cover").text
    assert "Second-order bending D with each part's own inertia (D)" in text
    assert "Axial force with bending (T) fails too" in text


def test_a_buckling_mode_is_drawn_beside_its_factor():
    case, factor = part("swaying", "case-1"), checked("swaying").cases[0].buckling_factor
    assert case.of_class("buckled")
    assert f"Buckling factor α = {factor_text(factor)} The frame buckles" in case.text
    assert "its mass and added mass times the deceleration" in case.text
    assert not part("cube", "case-1").of_class("buckled")


def test_a_section_with_no_other_rule_fails_by_the_frames_buckling():
    assert re.search(r"Buckling of the frame 0\.\d{3} ≤ 1", part("plain_column", "cover").text)


def test_snap_through_reads_as_a_buckling_factor_does():
    assert re.search(r"αs = 0\.\d{3} ≤ αmin = 1", part("shallow_roof", "members").text)


def test_an_attitude_that_turns_is_called_an_upper_bound():
    for anchor in ("cover", "impact", "case-2"):
        assert "An upper bound" in part("frame", anchor).text
        assert "An upper bound" not in part("cube", anchor).text


def test_only_a_curve_that_is_not_exact_is_called_interpolated():
    assert "interpolated" in part("frame", "impact").text
    assert "interpolated" not in part("cube", "impact").text


def test_a_milder_sea_is_shown_beside_the_design_sea_with_its_own_wave():
    stability = checked("milder_sea").stability
    design, milder = map(factor_text, (stability.sliding, stability.milder_sea.sliding))
    rows = rf"Sliding {design} ≥.*Sliding in a milder sea {milder} <"
    assert re.search(rows, part("milder_sea", "cover").text)
    wave = stability.milder_sea.flows["sliding"].wave_height_m
    assert f"= 1.8 × {wave:.4g}" in part("milder_sea", "flow").text


def test_a_stack_on_a_slope_with_lift_is_explained():
    text = part("stack", "case-3").text
    for words in ("slopes at 8°", "Of the 3 tiers", "with and without the lift"):
        assert words in text
    assert "with z from the bed" in part("stack", "flow").text


def test_defaults_that_follow_from_other_keys_have_their_standing():
    found = {row.key: (row.value, row.standing) for row in conditions(checked("frame"))}
    assert found["checks.at"] == ("centres", "D")
    assert found["sections.brace.connection"] == ("one_leg", "D")
    assert found["site.tiers"] == (1, "D")
    assert found["site.lift_coefficient"] == (0, "D")


def test_service_is_not_marked_ok_while_water_pressure_is_unchecked():
    rows = part("sealed_deep", "cover").of_class("mark")
    assert [each["class"] for each in rows[:2]] == ["mark pass", "mark incomplete"]


@pytest.mark.parametrize("name", ["rusted", "rusted_and_overstressed"])
def test_the_summary_lists_every_failure_once(name):
    result = checked(name)
    rows = contents_of(result, "en").cover.summary
    listed = [(row.case, row.finding.check.name) for row in rows if row.status == "fail"]
    assert sorted(listed) == sorted((each.case, each.check.name) for each in result.failures)


@pytest.mark.parametrize("name", ["cube", "tower", "frame", "slung"])
def test_the_first_picture_names_the_member_in_the_table(name):
    worst = max(checked(name).cases, key=lambda case: case.utilisation if case.members else 0)
    assert f"{worst.governing.subject}: {worst.utilisation:.3f}" in part(name, "cover").text

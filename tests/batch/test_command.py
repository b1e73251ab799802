"""The whole command, from tables to files."""

import re
import tomllib
from urllib.parse import unquote

import openpyxl
import pytest

import reeffem
from reeffem.batch.results.reports import file_names
from reeffem.output.words import finding_text
from tests.batch.running import (
    CUBE_FILE,
    HEADER,
    MODELS,
    SLENDER,
    SOUND,
    batch,
    column,
    cubes,
    read,
    with_mishaps,
    write,
)


def assert_same(row, result):
    assert row["verdict"] == result.verdict
    assert row["governing"] == finding_text(result.governing, "en")
    hardest = max((case for case in result.cases if case.impact), key=lambda case: case.utilisation)
    for name, value in {
        "utilisation": result.utilisation,
        "k": hardest.impact.k,
        "safe_velocity_m_s": result.safe_velocity_m_s,
    }.items():
        assert (float(row[name]) if row[name] else None) == pytest.approx(value, rel=1e-8)
    assert all(warning in row["message"] for warning in result.warnings)


def test_cube_rows_equal_single_checks(tmp_path):
    sizes = [
        (1.5 + i / 20, 200 + 25 * (i % 5), (18, 24, 30)[i % 3], f"D{13 + 3 * (i % 4)}", 22 + i % 7)
        for i in range(40)
    ]
    write(
        tmp_path / "c.csv", HEADER, *(f"c{i},{','.join(map(str, s))}" for i, s in enumerate(sizes))
    )
    status, rows, err = batch(tmp_path, "c.csv", "--out", "-", "--jobs", 2)
    assert (status, column(rows, "name")) == (1, [f"c{i}" for i in range(40)])
    assert "4 bars of SD295 and no stirrups" in err and "Terminating" not in err
    for row, (size, member, fck, bar, cover) in zip(rows, sizes, strict=True):
        data = tomllib.loads(CUBE_FILE)
        frame = data["sections"]["frame"]
        del frame["stirrups"]
        frame |= {"width_mm": member, "depth_mm": member}
        frame["bars"] |= {"size": bar, "cover_mm": cover}
        data["materials"]["concrete"]["fck_mpa"], data["geometry"]["size_m"] = fck, size
        assert_same(row, reeffem.check(reeffem.from_dict(data)))


def test_a_folder_of_models_equals_single_checks(tmp_path):
    status, rows, _ = batch(tmp_path, MODELS, "--out", "-", "--jobs", 2)
    assert (status, column(rows, "model")) == (0, sorted(p.name for p in MODELS.glob("*.toml")))
    for row in rows:
        result = reeffem.check(reeffem.load(MODELS / row["model"]))
        assert row["name"] == result.name
        assert_same(row, result)


def test_the_sample_catalogue_crosses_the_sample_sites(tmp_path):
    arguments = (MODELS / "catalogue.csv", "--sites", MODELS / "sites.csv", "--out", "-")
    status, rows, _ = batch(tmp_path, *arguments, "--jobs", 2)
    assert (status, len(rows), set(column(rows, "verdict"))) == (1, 18, {"pass", "fail"})
    data = tomllib.loads((MODELS / "steel-frame.toml").read_text())
    data["site"] |= {"depth_m": 35, "current_m_s": 0.8, "slope_deg": 2, "seabed": "rock"}
    data["landing"]["subgrade_kn_m2"] = 100_000
    assert (rows[-1]["name"], rows[-1]["site"]) == ("Steel frame", "Rocky shoal")
    assert_same(rows[-1], reeffem.check(reeffem.from_dict(data)))


def test_results_read_back_are_checked_afresh_in_either_format(tmp_path):
    lines = (
        f"{HEADER},備考",
        f"=1+1,{SOUND},@x",
        f"魚礁,{SLENDER},-5",
        "007,big,1,1,D13,1,<r>&</r>",
    )
    write(tmp_path / "c.csv", *lines, encoding="cp932")
    assert batch(tmp_path, "c.csv", "--out", "r.csv", "--jobs", 1)[0] == 2
    first = read(tmp_path / "r.csv")
    assert (tmp_path / "r.csv").read_bytes().startswith(b"\xef\xbb\xbfname,")
    assert [(row["name"], row["備考"], row["verdict"]) for row in first] == [
        ("'=1+1", "'@x", "pass"),
        ("魚礁", "-5", "fail"),
        ("007", "<r>&</r>", "error"),
    ]

    edited = (tmp_path / "r.csv").read_text(encoding="utf-8").replace(SOUND, SLENDER)
    write(tmp_path / "r.csv", edited)
    assert "earlier results are dropped" in batch(tmp_path, "r.csv", "--out", "r.xlsx")[2]
    sheet = openpyxl.load_workbook(tmp_path / "r.xlsx").active
    assert [cell.value for cell in sheet[1]] == list(first[0])
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1::2]] == [
        ("=1+1", "s"),
        ("007", "s"),
    ]
    assert [cell.value for cell in sheet["H"]] == ["verdict", "fail", "fail", "error"]
    assert sheet["I2"].value == float(first[1]["utilisation"])
    assert sheet["L2"].value <= float(first[1]["safe_velocity_m_s"])
    assert sheet["G4"].value.strip() == "<r>&</r>"

    _, again, _ = batch(tmp_path, "r.xlsx", "--out", "-", "--jobs", 1)
    assert again[1] == first[1]
    assert not list(tmp_path.glob("*.resume"))


def test_the_scope_follows_the_old_columns_and_is_in_the_index_and_the_summary(tmp_path):
    lines = (f"a,{SOUND},,", f"b,{SOUND},5000,", f"c,{SOUND},,Open shelf")
    write(tmp_path / "c.csv", f"{HEADER},subgrade_kn_m2,site", *lines)
    status, rows, err = batch(tmp_path, "c.csv", "--out", "-", "--reports", "pages", "--jobs", 1)
    assert (status, column(rows, "verdict")) == (1, ["pass", "pass", "incomplete"])
    assert ",".join(list(rows[0])[8:]) == (
        "verdict,utilisation,k,governing,safe_velocity_m_s,message,covers,not_run,departures"
    )
    index = (tmp_path / "pages/index.html").read_text(encoding="utf-8")
    for words in (
        "PASS for landing",
        "lifting, service and stability",
        "= 5000",
        "no site conditions",
    ):
        assert words in index and words in err
    assert "rows 1, 2: PASS for landing." in err
    assert "INCOMPLETE" in (tmp_path / "pages/c@Open_shelf.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("old_results", ["", ",verdict,utilisation"], ids=["new", "old results"])
def test_a_users_column_named_like_the_scope_keeps_its_name_and_cells(tmp_path, old_results):
    stale = old_results and ",fail,2"
    write(tmp_path / "c.csv", f"{HEADER}{old_results},covers,departures", f"a,{SOUND}{stale},2,May")
    batch(tmp_path, "c.csv", "--out", "r.csv", "--jobs", 1)
    [row] = read(tmp_path / "r.csv")
    assert (row["covers"], row["departures"], row["result_covers"]) == ("2", "May", "landing")
    assert batch(tmp_path, "r.csv", "--out", "-", "--jobs", 1)[1] == [row]


def test_a_workbook_with_several_tables_needs_its_sheets_named(tmp_path):
    book = openpyxl.Workbook()
    for title, lines in {
        "reefs": (HEADER, f"a,{SOUND}"),
        "sea": ("site,水深,波高,周期,流速,傾斜角", "x,40,3,9,0.3,0"),
    }.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line.split(","))
    book.save(tmp_path / "b.xlsx")
    arguments = ("b.xlsx", "--out", "-", "--sheet", "reefs", "--sites", "b.xlsx")
    assert "Choose one with --sites-sheet" in batch(tmp_path, *arguments)[2]
    status, [row], _ = batch(tmp_path, *arguments, "--sites-sheet", "sea")
    assert (status, row["site"], row["site.depth_m"]) == (0, "x", "40")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("c.csv", "--out", "c.csv"), "is also an input"),
        (("c.csv", "--out", "r.txt"), "End it in .csv or .xlsx"),
        (("c.csv", "--out", "nowhere/r.csv"), "cannot be written"),
        (("c.csv", "--out", "-", "--resume"), "needs a result file"),
        (("c.csv", "--out", "-", "--jobs", "0"), "whole number"),
        (("c.csv", "--out", "r.csv", "--reports", "c.csv"), "cannot be used for reports"),
        (("absent.csv", "--out", "r.csv"), "cannot be read"),
        ((".", "--out", "r.csv"), "holds no .toml"),
    ],
)
def test_unusable_input_is_refused_and_nothing_is_written(tmp_path, arguments, words):
    before = cubes(tmp_path / "c.csv", "a").read_bytes()
    status, rows, err = batch(tmp_path, *arguments)
    assert (status, rows) == (2, []) and words in err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_reports_stay_in_their_folder_and_the_index_links_each(tmp_path):
    names = ["../../<script>", "index", "same", "Same"]
    write(tmp_path / "c.csv", HEADER, *(f"{name},{SOUND}" for name in names), "bad,0,1,1,D13,1")
    (folder := tmp_path / "pages").mkdir()
    write(folder / "bad.html", "an earlier pass")
    write(folder / "gone.html", "an earlier row")
    arguments = ("c.csv", "--out", "-", "--reports", "pages", "--lang", "ja", "--jobs", 1)
    status, rows, err = batch(tmp_path, *arguments)
    assert (status, column(rows, "verdict")) == (2, ["pass"] * 4 + ["error"])
    assert "稜着" in rows[0]["governing"] and "ではないページもあります: gone.html" in err
    index = (folder / "index.html").read_text(encoding="utf-8")
    links = [unquote(link) for link in re.findall(r'href="\./(.*?)"', index)]
    assert len(set(links)) == 4 and "<script>" not in index
    assert set(tmp_path.rglob("*.html")) == {
        folder / n for n in (*links, "index.html", "gone.html")
    }
    page = (folder / links[3]).read_text(encoding="utf-8")
    assert "Same" in page and "主鉄筋 SD295 を 4 本" in page


def test_a_japanese_run_words_its_errors_and_notes_in_japanese(tmp_path):
    lines = (f"cell,{SOUND},x", "key,2,250,,D13,30,", f"poison,{SOUND},")
    write(tmp_path / "c.csv", f"{HEADER},velocity_m_s,price", *lines)
    arguments = ("c.csv", "--out", "-", "--reports", "pages", "--lang", "ja", "--jobs", 1)
    status, rows, err = batch(tmp_path, *arguments, env=with_mishaps(tmp_path / "mishaps"))
    assert (status, column(rows, "verdict")) == (2, ["error"] * 3)
    index = (tmp_path / "pages/index.html").read_text(encoding="utf-8")
    for row, words in zip(rows, ("数値ではありません", "fck_mpa: 空です", "異常終了"), strict=True):
        assert words in row["message"] and words in err and words in index
    assert "照査には使用しません: price" in err and "照査には使用しません: price" in index
    assert "3 行中 3 行を照査しました: エラー 3" in err and "<h1>照査結果一覧</h1>" in index


def test_report_names_suit_windows_and_never_collide():
    labels = ["CON", "nul.txt", "com¹", "a/b", "a\\b", "A:B", "a_b~2", "..", "", "x. ", "INDEX"]
    names = file_names([*labels, "礁" * 300, "礁" * 301, "é", "e\u0301", "\x00\u202e*?"])
    assert len({name.upper() for name in (*names, "index.html")}) == len(names) + 1
    for name in names:
        assert not re.search(r'[<>:"/\\|?*\x00-\x1f\u202e]|^\.|\.\.', name)
        assert name.partition(".")[0].upper() not in ("CON", "NUL", "COM1")
        assert len(name.encode()) < 255
    assert file_names(["魚礁 A @ 沖"]) == ["魚礁_A@沖.html"]


def test_a_k_kept_for_another_bed_does_not_read_back_as_given(tmp_path):
    write(tmp_path / "c.csv", f"{HEADER},subgrade_kn_m2", f"A,{SOUND},40000")
    sites = "site,depth_m,wave_height_m,wave_period_s,current_m_s,slope_deg,seabed"
    write(tmp_path / "s.csv", sites, "bank,40,2,10,0.2,0,rubble")
    batch(tmp_path, "c.csv", "--sites", "s.csv", "--out", "r.csv", "--jobs", 1)
    batch(tmp_path, "r.csv", "--out", "again.csv", "--jobs", 1)
    [first], [again] = read(tmp_path / "r.csv"), read(tmp_path / "again.csv")
    assert "subgrade_kn_m2 = 40000" in first["message"]
    assert first["verdict"] == again["verdict"] == "incomplete"

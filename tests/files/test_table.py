"""Text tables as people save them."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reeffem.errors import InputError
from reeffem.files.decode import read_text
from reeffem.files.numerals import Notation
from reeffem.files.table_reader import read_table

KNOWN = {
    "name": ("名称",),
    "size_m": ("寸法",),
    "subgrade_kn_m2": ("地盤反力係数",),
    "velocity_m_s": ("流速_m_s",),
    "model": (),
    "bar": (),
    "site.depth_m": (),
}
CLEAN = "name,size_m,subgrade_kn_m2\n魚礁A,2.5,50000\nB,1.25,30000\n"


@pytest.fixture
def read(tmp_path):
    def read(content, encoding="utf-8", **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return read_table(path, KNOWN, ["name"], **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(each) for each in ("utf-8-sig", "cp932", "utf-16", "utf-16-be", "utf-32")),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        CLEAN.replace(",", "   ").replace("\n", "\r"),
        CLEAN.replace(",", ";").replace(".", ",").replace("0000", "0.000"),
        CLEAN.replace("\n", "\n,m,\n", 1),
        "name,Figures,\n,size_m,subgrade_kn_m2\n" + CLEAN.partition("\n")[2],
        "Catalogue,,,Spring edition\n," + CLEAN.replace("\n", "\n,"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Catalogue; spring, 2024\nname,Our reefs\n\n" + CLEAN + ",,\n\x1a",
        ',NAME , Size (m),,"Subgrade [kN/m²]" \n,魚礁A,2.5,,"50,000"\n,,,,\n,B,1.25,,30 000,,\n',
        "名称,寸法（ｍ）,地盤反力係数\n魚礁A,２．５,５０，０００\nB,　1.25,3e4\n",
        "name,size,subgrade\n,m,(kN/m2)\n魚礁A,2.5,50000\nname,size,subgrade\nB,1.25,30000",
    ],
)
def test_reads_like_the_clean_file(read, content):
    table = read(content)
    assert [row.text("name") for row in table] == ["魚礁A", "B"]
    assert [row.number("size_m") for row in table] == table.numbers("size_m") == [2.5, 1.25]
    assert table.numbers("subgrade_kn_m2") == [50000, 30000]
    assert not table.own_columns


def test_keeps_other_columns_titles_and_line_numbers(read):
    table = read('Title\n備考,name,price,price,\n"two\nlines",A,"1,200",=1+1,x\n\n,B\n')
    first, second = table
    cells = table.body.rows[0]
    assert tuple((table.headings[place], cells[place]) for place in table.own_columns) == (
        ("備考", "two\nlines"),
        ("price", "1,200"),
        ("price", "=1+1"),
        ("", "x"),
    )
    assert (first.line, second.line, table.titles) == (3, 6, ("Title",))
    assert second.number("size_m") is None


@pytest.mark.parametrize(
    "heading",
    [
        *("size_mm", "Size (cm)", "size", "szie_m", "寸法(mm)", "流速", "velocty", "vel_m_s"),
        *("velocity_ms", "modle", "bars", "depth_m", "site.dept_m", "subgrade_reaction_kn_m2"),
    ],
)
def test_a_near_miss_is_refused(read, heading):
    with pytest.raises(InputError, match=r"line 1: the heading .* Head it"):
        read(f"name,{heading}\nA,1\n")


@pytest.mark.parametrize(
    "heading", ["notes", "price", "備考", "site", "date", "model no", "weight_t", "note size_mm"]
)
def test_an_ordinary_column_passes(read, heading):
    table = read(f"name,{heading}\nA,1\n")
    assert (table.own_columns, table.warnings) == ((1,), ())


def test_a_near_miss_beside_the_real_column_warns(read):
    assert "another unit" in read("name,size_m,size_mm\nA,2,2000\n").warnings[0]


def test_the_caller_can_name_further_headings(read):
    table = read("name,Ｘ.y\nA,2\n", also_known=lambda text: text if "." in text else None)
    assert table.numbers("X.y") == [2]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('"1,234"', "ambiguous"),
        ("nan", "not a finite"),
        ("1e999", "not a finite"),
        ("#DIV/0!", "spreadsheet error #DIV/0!"),
        ("2 m", "not a number"),
        ("1_0", "not a number"),
        ("10³", "not a number"),
        ("2,5", "3 cells but the header has 2"),
    ],
)
def test_a_bad_cell_costs_only_its_row(read, cell, cause):
    table = read(f"name,size_m\nA,{cell}\nB,3\n")
    bad, good = table
    assert (table.body.rows[0][0], good.number("size_m")) == ("A", 3)
    for ask in (bad.number, table.numbers):
        with pytest.raises(InputError, match=f"line 2.*{cause}"):
            ask("size_m")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("a,b\n1,2\n", "no header"),
        ("size_m,bar\n1,2\n", "no column name"),
        ("name,size_m\n", "no rows"),
        ("name,size_m,寸法\nA,1,2\n", "both the column size_m"),
        ('name,size_m\n"A,1\nB,2\n', "line 2: a quotation mark"),
        ("name;size_m\nA;1.250\n", "ambiguous"),
        ('name,size_m\nA,"50,00"\nB,1.5\nC,2.5\n', "decimal comma"),
        ("name,size_m,velocity_m_s\n,mm,m/s\nA,1,1\n", "another unit"),
        ("name" + "," * 1001 + "\nA\n", "1,000 columns"),
        (b"name\n" + b"\n" * 1_000_002, "1,000,000 rows"),
        (b"\xd0\xcf\x11\xe0....", "old Excel"),
        ("name,size_m\n魚礁A,1\n".encode("gbk"), "encoding"),
        (b"PK\x03\x04....", "damaged"),
        ("name,size_m\n魚礁ブロック,1\n".encode("euc_jp"), "encoding"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_names_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content).numbers("size_m")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Récif 20 °C", "cp1252"), ("Größe", "cp1252"), ("礁", "cp932"), ("ｷﾞｮｼｮｳ", "cp932")],
)
def test_legacy_code_pages_keep_their_letters(tmp_path, text, encoding):
    (tmp_path / "a").write_bytes(text.encode(encoding))
    assert read_text(tmp_path / "a") == text


@settings(derandomize=True, database=None)
@given(st.floats(-1e9, 1e9), st.integers(0, 5))
def test_grouped_numbers_come_back_in_either_notation(value, places):
    text, expected = f"{value:,.{places}f}", round(value, places)
    assert Notation(points=1).parse(text) == expected
    swapped = text.translate(str.maketrans(",.", ".,"))
    assert Notation(commas=1, semicolons=True).parse(swapped) == expected


def test_the_reader_loads_no_heavy_library():
    code = "import sys, reeffem.files.table_reader; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "python_calamine"} & set(loaded)

"""XLSX tables, written by other libraries than the one that reads them."""

import datetime

import openpyxl
import pytest
import xlsxwriter

from reeffem.errors import InputError
from reeffem.files.table_reader import read_table

KNOWN = {"name": (), "size_m": ()}
HEADER = ["name", "size_m"]


def workbook(path, change=lambda book: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def test_finds_the_sheet_and_keeps_row_numbers(tmp_path):
    rows = [[], ["Title"], [None, *HEADER], [None, 101, 1.234], [], [None, "B", "２．５"]]
    table = read_table(workbook(tmp_path, notes=[["name", "x"]], blank=[], reefs=rows), KNOWN)
    found = [(row.line, row.text("name"), row.number("size_m")) for row in table]
    assert found == [(4, "101", 1.234), (6, "B", 2.5)]
    assert table.numbers("size_m") == [1.234, 2.5]


def test_rival_sheets_must_be_chosen_between(tmp_path):
    path = workbook(tmp_path, old=[HEADER, ["A", 1]], new=[HEADER, ["A", 2]])
    with pytest.raises(InputError, match=r"several sheets.*old, new"):
        read_table(path, KNOWN)
    with pytest.raises(InputError, match="Did you mean 'new'"):
        read_table(path, KNOWN, sheet="neww")
    assert read_table(path, KNOWN, sheet="new").numbers("size_m") == [2]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("#N/A", "spreadsheet error #N/A"),
        ("=1+1", "no saved result"),
        (True, "'TRUE' is not a number"),
        (datetime.date(2024, 1, 2), "'2024-01-02.* is not a number"),
    ],
)
def test_a_cell_without_a_number_is_never_taken_as_empty(tmp_path, value, cause):
    good, bad = read_table(workbook(tmp_path, reefs=[HEADER, ["A", 2], [None, value]]), KNOWN)
    assert good.number("size_m") == 2
    with pytest.raises(InputError, match=f"sheet 'reefs', row 3, column 'size_m': .*{cause}"):
        bad.number("size_m")


def test_a_formula_counts_only_with_its_result(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_formula(1, 1, "=1+1", None, 2)
        sheet.write_formula(2, 1, "=1+2")
    saved, unsaved = read_table(tmp_path / "book.xlsx", KNOWN)
    assert saved.number("size_m") == 2
    with pytest.raises(InputError, match="no saved result"):
        unsaved.number("size_m")


def test_a_merged_cell_serves_each_of_its_rows(tmp_path):
    rows = [HEADER, ["A", 2], ["B"]]
    path = workbook(tmp_path, lambda book: book["reefs"].merge_cells("B2:B3"), reefs=rows)
    assert read_table(path, KNOWN).numbers("size_m") == [2, 2]


def test_a_far_stray_cell_is_refused_before_it_fills_the_memory(tmp_path):
    path = workbook(tmp_path, lambda book: book["reefs"].cell(900_000, 900, 1), reefs=[HEADER])
    with pytest.raises(InputError, match="10,000,000 cells"):
        read_table(path, KNOWN)

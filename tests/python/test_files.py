"""Files as other programs write them."""

import datetime
import struct
import sys
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import xlsxwriter

import snapsweep


def workbook_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    return book


def lengths_in(column, cases):
    return snapsweep.run(column, cases=cases)["column.length"].values.ravel().tolist()


def test_a_roof_has_one_answer_however_it_is_drawn(root, command, monkeypatch):
    monkeypatch.chdir(root)
    done = command(sys.executable, "-m", "benchmarks.surveys.drawing_survey", "--count", 3)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("3 roofs") == 18


def test_a_workbook_gives_its_first_sheet_that_is_shown_or_one_by_name(column):
    tables = {name: [["column.length"], [length]] for name, length in (("hidden", 1), ("first", 2), ("Träger", 1 / 3))}
    book = workbook_of(**tables)
    book.active = 1
    book.save("cases.xlsx")
    assert lengths_in(column, "cases.xlsx") == [2]
    assert lengths_in(column, "cases.xlsx#TRÄGER") == [1 / 3]
    with pytest.raises(snapsweep.InputError, match='has no sheet "second". It must be "hidden", "first" or "Träger"'):
        lengths_in(column, "cases.xlsx#second")


def test_a_refusal_names_the_sheet_that_was_taken(column):
    workbook_of(Cover=[["Roof", "2026"]], cases=[["column.length"], [1]]).save("cases.xlsx")
    with pytest.raises(snapsweep.InputError, match="cases.xlsx#Cover:1: "):
        lengths_in(column, "cases.xlsx")


def test_a_record_in_a_workbook_may_show_its_strains_in_per_cent(arch):
    book = workbook_of(test=[["Strain (%)", "Stress"], [0.002, 420], [0.1, 500]])
    for cell in book["test"]["A"][1:]:
        cell.number_format = "0.0%"
    book.save("test.xlsx")
    loads = [
        snapsweep.run(arch | {"material": {"law": "table", "curve": curve}}).ultimate_load.item()
        for curve in ("test.xlsx", [[0.002, 420], [0.1, 500]])
    ]
    np.testing.assert_allclose(*loads, rtol=1e-6)


def test_a_formula_gives_the_value_that_was_saved_with_it(column):
    with xlsxwriter.Workbook("cases.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "column.length")
        sheet.write_formula("A2", "=5/2", value=2.5)
    assert lengths_in(column, "cases.xlsx") == [2.5]


@pytest.mark.parametrize(
    ("cell", "message"),
    [("=1+1", 'formula in cell "A3" has never been calculated'), (datetime.date(2024, 5, 1), "2024-05-01")],
)
def test_a_cell_that_is_no_number_is_refused_by_its_row(column, cell, message):
    workbook_of(cases=[["column.length"], [1], [cell]]).save("cases.xlsx")
    with pytest.raises(snapsweep.InputError, match=f"cases.xlsx:3: .*{message}"):
        lengths_in(column, "cases.xlsx")


def test_a_workbook_that_would_unpack_past_the_limit_is_refused_unread(column):
    """Its directory states the size. Had the part been unpacked, it would be refused as damaged."""
    workbook_of(cases=[["column.length"], [1]]).save("cases.xlsx")
    data = bytearray(Path("cases.xlsx").read_bytes())
    struct.pack_into("<I", data, data.rindex(b"xl/worksheets/sheet1.xml") - 22, 2**30 + 1)
    Path("cases.xlsx").write_bytes(data)
    with pytest.raises(snapsweep.InputError, match="limit of 1024 MiB"):
        lengths_in(column, "cases.xlsx")


def test_a_file_of_another_kind_is_refused_by_its_name(column):
    with zipfile.ZipFile("cases.ods", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    Path("cases.xls").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
    for name, message in (("cases.ods", "no .xlsx workbook"), ("cases.xls", "old .xls workbook")):
        with pytest.raises(snapsweep.InputError, match=message):
            lengths_in(column, name)

from datetime import date

import pytest

from app.formats.spreadsheets import cell_values
from app.formats.spreadsheets.cell_values import DoubtError
from app.formats.spreadsheets.cell_words import level_in
from app.formats.spreadsheets.delimited import read_sheet
from app.formats.spreadsheets.grid import Number


@pytest.mark.parametrize("text", ["2004", "2004.0", "2,004", "2.004", "2003/2004", "17/08/2004"])
def test_a_year(text):
    assert cell_values.read_year(text, []) == "2004"


@pytest.mark.parametrize(
    "text",
    ["3/8/2021", "03-08-21", "2021-08-03 10:37:56", "3 Ogos 2021", "3 Agustus 2021", "44411"],
)
def test_a_date_has_the_day_first(text):
    assert cell_values.read_date(text) == date(2021, 8, 3)


def test_a_column_has_the_month_first_only_if_it_must():
    assert cell_values.is_month_first(["8/3/2021", "12/25/2021"])
    assert not cell_values.is_month_first(["8/3/2021"])
    assert not cell_values.is_month_first(["25/12/2021", "12/25/2021"])


@pytest.mark.parametrize(
    ("text", "sen"),
    [
        ("Rp 60.000,00", 6_000_000),
        ("RM 12.50", 1250),
        ("60.000", 6_000_000),
        (Number("1.125"), 112),
    ],
)
def test_a_price(text, sen):
    assert cell_values.read_price(text) == sen


@pytest.mark.parametrize(
    ("read", "text", "repaired"),
    [
        (cell_values.read_class, "5.1", "005.1"),
        (cell_values.read_class, "70", "070"),
        (cell_values.read_isbn, "306406152", "0306406152"),
    ],
)
def test_lost_zeros_are_put_back_with_a_remark(read, text, repaired):
    remarks = []
    assert read(text, remarks) == repaired
    assert repaired in remarks[0]


def test_a_number_that_kept_all_its_digits_is_spelt_out():
    assert cell_values.read_isbn("9.789793062792E+12", []) == "9789793062792"


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (lambda text: cell_values.read_isbn(text, []), "9.79E+12"),
        (lambda text: cell_values.read_isbn(text, []), "9790000000000"),
        (lambda text: cell_values.read_class(text, []), "05-Jan"),
        (lambda text: cell_values.read_year(text, []), "04"),
        (cell_values.read_date, "31/02/2021"),
        (cell_values.read_count, "1.5"),
        (cell_values.read_count, "99999"),
        (cell_values.read_code, "2,01E+11"),
    ],
)
def test_what_is_uncertain_is_named(read, text):
    with pytest.raises(DoubtError) as doubt:
        read(text)
    assert text in str(doubt.value)


@pytest.mark.parametrize(
    ("level", "texts"),
    [
        ("Bachelor", ["S1", "s-1", "Skripsi", "SARJANA MUDA SAINS", "Sarjana (S1)"]),
        ("Master", ["S2", "Sarjana", "Magister", "M.Sc.", "Master's"]),
        ("Doctorate", ["S3", "Ph", "Ph.D.", "Doktor Falsafah", "Disertasi"]),
    ],
)
def test_levels(level, texts):
    assert {level_in(text) for text in texts} == {level}


def test_a_stray_quotation_mark_spoils_no_other_row():
    rows = read_sheet(
        'Judul,Pengarang\n"Hujan,Ali\n"Ribut" di laut,"Abu, B."\n"Kata "ini"",Siti\n'
    ).rows
    assert [row.cells for row in rows[1:]] == [
        ['"Hujan', "Ali"],
        ['"Ribut" di laut', "Abu, B."],
        ['Kata "ini"', "Siti"],
    ]


def test_a_single_column_keeps_its_commas():
    rows = read_sheet("Judul\nAir, api\nBumi, langit\n").rows
    assert [row.cells for row in rows] == [["Judul"], ["Air, api"], ["Bumi, langit"]]

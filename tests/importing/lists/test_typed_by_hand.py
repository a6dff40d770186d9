"""Totals, sections, ditto marks, ranges and other habits. All the names are invented."""

from datetime import date

import pytest

from app.catalogue.lists import entries
from app.catalogue.profile import Profile, save_profile
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record
from app.catalogue.serials.issue_grid import issues_of
from tests.support.undoing import undo_import

THESES = "Bil,Nama,Tajuk,Jabatan,Peringkat\n"


def column(rows, heading):
    return [row[heading] for row in rows]


@pytest.mark.parametrize("total", [",JUMLAH,7,,", "Jumlah tesis,,7 judul,,", ",,Total: 7,,"])
def test_a_total_is_left_out_and_named(bring, catalogue, total):
    result = bring(f"{THESES}1,Ali Abu,1984,Kimia,S2\n{total}\n")
    assert column(catalogue(), "Title") == ["1984"]
    assert "left out: 3." in result.notes[0]


def test_sections_give_their_year_and_a_title_may_run_on(bring, catalogue):
    result = bring(
        f"{THESES}TAHUN 2019\n1,Ali Abu,Kajian satu,Kimia,S2\nTAHUN 2020\n"
        "1,Abu Ali,Kajian dua,Kimia,S2\n,,di negeri Perak\n2,Tan Mei,Kajian tiga,Kimia,S2\n,,AIR\n"
    )
    rows = catalogue()
    assert column(rows, "Title") == [
        "Kajian satu",
        "Kajian dua di negeri Perak",
        "Kajian tiga",
        "AIR",
    ]
    assert (column(rows, "Year")[:3], rows[0]["Notes"]) == (["2019", "2020", "2020"], "")
    told = {problem.place: problem.message for problem in result.problems}
    assert "Row 6 continues it" in told["Row 5"] and "end of row 7" in told["Row 8"]


@pytest.mark.parametrize("mark", ["s.d.a", "SDA", '""""', "idem", '"-""-"', "〃"])
def test_ditto_marks_repeat_the_row_above(bring, catalogue, mark):
    result = bring(f"Judul,Penerbit,Kota\nSatu,Pena,{mark}\nDua,{mark},Solo\nTiga,{mark},{mark}\n")
    assert column(catalogue(), "Publisher") == ["Pena"] * 3
    assert column(catalogue(), "Place") == ["", "Solo", "Solo"]
    assert [problem.place for problem in result.problems] == ["Row 2"]


@pytest.mark.parametrize(
    ("cell", "count", "barcodes", "is_doubted"),
    [
        ("B003-B005", "3", "B003 | B004 | B005", False),
        ("B003-B005", "", "B003 | B004 | B005", False),
        ("098-100/PB", "3", "098/PB | 099/PB | 100/PB", False),
        ("B1-B2; B7-8", "4", "B1 | B2 | B7 | B8", False),
        ("2019-2021", "1", "2019-2021", False),
        ("0101-0103", "", "0101-0103", True),
        ("B003-B005", "2", "B003-B005 | 000001", True),
    ],
)
def test_a_range_is_spelt_out_if_certain(bring, catalogue, cell, count, barcodes, is_doubted):
    result = bring(f"Judul,No. Induk,Jumlah\nLaut,{cell},{count}\n")
    assert (catalogue()[0]["Barcode"], bool(result.problems)) == (barcodes, is_doubted)


def test_a_price_in_another_currency_is_only_a_note(bring, catalogue, library):
    save_profile(library, Profile(name="Pusat Sumber", country="MY"))
    result = bring("Judul;Harga;Kota\nLaut;Rp 60.000,00;Jakarta\nDarat;RM 12.50;\n")
    assert column(catalogue(), "Price") == ["", "12.50"]
    assert catalogue()[0]["Notes"] == "Harga: Rp 60.000,00"
    assert [(p.place, "counts in RM" in p.message) for p in result.problems] == [("Row 2", True)]
    assert load_record(library, 1).record.control("008")[15:17] == "io"


def test_books_that_differ_in_an_unmapped_cell_stay_apart(bring, catalogue):
    heading, row = "Judul,Pengarang,Tahun,Kelas,Jumlah\n", "Bahasa,Tim Guru,2020,{},2\n".format
    result = bring(heading + row(7) + row(8))
    assert "Row 2 has the same title but another “Kelas”" in result.problems[0].message
    assert bring(heading + row(9) + row(8)).counts == {"added": 1, "skipped": 1}
    assert column(catalogue(), "Notes") == ["Kelas: 7", "Kelas: 8", "Kelas: 9"]


def test_departments_that_are_nearly_alike(bring, catalogue, library):
    named = ("T. Informatika", "Teknik Informatka", "Teknik Informatika", "Teknik Informatika")
    rows = "".join(f"{n},Ali,Sistem {n},{name},D3\n" for n, name in enumerate(named, 1))
    result = bring(f"{THESES}{rows}5,Abu,,Hukum,S1\n", values={"year": "2020"})
    assert [entry.name for entry in entries(library, "department")] == ["Teknik Informatika"]
    assert [number[:9] for number in column(catalogue(), "Call number")][:2] == ["T.D20.TI.", ""]
    assert "may be the department Teknik Informatika" in result.problems[0].message


def test_issues_gather_under_one_serial_and_are_undone(bring, catalogue, library):
    heading, row = "Judul,Edisi,Tahun,Jenis\n", "Tempo,{},{},Majalah\n".format
    first = bring(heading + row("No. 1", 2020) + row("Vol. 3 No. 2", 2021))
    second = bring(heading + row("No. 1", 2020) + row("Mei 2021", ""))
    assert column(catalogue(), "Copies") == ["3"]
    issues = [tuple(issue.numbering) for issue in issues_of(library, 1, date(2026, 1, 1))]
    assert sorted(issues) == [(2020, "", "1", ""), (2021, "", "", "Mei"), (2021, "3", "2", "")]
    undo_import(library, second.import_id)
    assert len(issues_of(library, 1, date(2026, 1, 1))) == 2
    assert undo_import(library, first.import_id).titles_removed == 1
    assert record_ids(library, trashed=True) == [1]


def test_a_copy_with_no_call_number_is_not_counted_as_labelled(bring, panggil):
    bring("Judul,Kod bar,No. Panggil\nLaut,B1,551 ALI l\nDarat,B2,\n")
    assert "50" in panggil("report", "labelled").out

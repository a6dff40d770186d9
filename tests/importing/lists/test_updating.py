"""Correcting the catalogue from a spreadsheet. All the names are invented."""

import csv
from contextlib import closing
from datetime import date

import pytest

from app.catalogue.lists import entries
from app.catalogue.numbering.unnumbered import Filling, fill_in
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record
from app.exporting.catalogue_export import export_records
from app.importing.pipeline import import_file
from app.importing.step3_decide.title_outcome import Duplicates
from app.models.library import Library
from tests.support.undoing import undo_import

UPDATE = Duplicates.UPDATE
THESES = """\
Nama,Tajuk,Peringkat,Jabatan,Tahun,Penyelia,No. Perolehan,Lokasi
Siti Aminah,Wakaf tunai di Johor,PhD,Syariah,2020,Dr. Ali,000102,Rak 1
Muthu Raman,Kajian agama,Sarjana,Syariah,,,000104,Rak 1
"""
RICH = """\
=LDR  00000nam a2200000 a 4500
=001  77
=020  \\\\$a9789793062792
=082  04$a959.5
=100  1\\$aHassan, Aminah,$d1950-$eauthor.
=245  10$aSejarah Melaka :$bsuatu kajian.$nJilid 2 /$cAminah Hassan.
=246  30$aMelaka
=260  \\\\$aKuala Lumpur :$bDewan Bahasa,$c1999.
=300  \\\\$a200 p. :$bill. ;$c21 cm.
=490  0\\$aSiri sejarah ;$v4
=504  \\\\$aIncludes bibliography.
=651  \\0$aMelaka$xHistory.
=700  1\\$aTan, Mei,$etranslator.
=856  40$uhttp://example.org/melaka
"""


def records(library):
    return [load_record(library, key).record for key in sorted(record_ids(library))]


@pytest.fixture
def edited(catalogue, tmp_path):
    """Our export, with these cells of its first row retyped."""

    def save(cells, *, as_a_new_row=False):
        rows = catalogue()
        rows[: 0 if as_a_new_row else 1] = [rows[0] | cells]
        with (tmp_path / "edited.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        return tmp_path / "edited.csv"

    return save


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_our_export_imported_back_changes_nothing(bring, library, data, tmp_path, kind):
    for name in ("twins/nist-reports-utf8", "utf8/gpo-serials", "utf8/arabic-french-880"):
        import_file(library, data / f"marc/{name}.mrc")
    bring(THESES)
    before, path = (records(library), entries(library, "department")), tmp_path / f"e.{kind}"
    export_records(library, path, kind)
    for choice in (Duplicates.SKIP, UPDATE):
        assert bring(path, duplicates=choice).counts == {"skipped": len(before[0])}
    assert (records(library), entries(library, "department")) == before


@pytest.mark.parametrize(
    ("column", "text", "tag", "content"),
    [
        ("Publisher", "Utusan", "260", "$aKuala Lumpur :$bUtusan,$c1999."),
        ("Series", "Siri lama", "490", "$aSiri lama ;$v4"),
        ("Subjects", "Melaka -- Histories", "651", "$aMelaka$xHistories."),
        ("Other authors", "Tan, Meilin", "700", "$aTan, Meilin,$etranslator."),
        ("Author", "Hasan, Aminah, 1950-", "100", "$aHasan, Aminah,$d1950-$eauthor."),
        ("Pages", "210 p. : ill.", "300", "$a210 p. :$bill. ;$c21 cm."),
        ("Notes", "Includes bibliography. | Signed", "500", "$aSigned"),
        ("Keywords", "pelabuhan", "653", "$apelabuhan"),
    ],
)
def test_one_cell_changes_one_field(bring, library, edited, column, text, tag, content):
    bring(RICH, name="rich.mrk")
    (old,) = records(library)
    result = bring(edited({column: text}), duplicates=UPDATE)
    (new,) = records(library)
    gained = [f for f in new.fields if f not in old.fields and f.tag != "084"]
    assert [(f.tag, f.content[2:].replace("\x1f", "$")) for f in gained] == [(tag, content)]
    assert {field.tag for field in old.fields if field not in new.fields} <= {tag}
    undo_import(library, result.import_id)
    assert records(library) == [old]


def test_a_column_that_was_deleted_erases_nothing(bring, library, catalogue):
    bring(RICH, name="rich.mrk")
    (old,), number = records(library), catalogue()[0]["Panggil record number"]
    rows = f'Author,Panggil record number,Checked\n"Hasan, Aminah, 1950-",{number},yes\n'
    assert bring(rows, duplicates=UPDATE).counts == {"updated": 1}
    assert [f.tag for f in old.fields if f not in records(library)[0].fields] == ["100"]


def test_a_corrected_title_keeps_its_parts(bring, library, catalogue, edited):
    bring(RICH, name="rich.mrk")
    bring(edited({"Title": catalogue()[0]["Title"].replace("suatu", "satu")}), duplicates=UPDATE)
    title = records(library)[0].first("245")
    assert title.values("abn") == ["Sejarah Melaka :", "satu kajian.", "Jilid 2 /"]


def test_numbers_that_excel_rewrote_are_no_corrections(bring, edited):
    bring("Judul,ISBN,DDC,Harga,Kod bar\nLaut,9789793062792,005.1,12.50,000007\n")
    cells = {"ISBN": "9.79E+12", "Class number": "5.1", "Price": "12.5", "Barcode": "7"}
    assert bring(edited(cells), duplicates=UPDATE).counts == {"skipped": 1}


def test_a_thesis_and_its_copy_are_corrected_and_undone(bring, library, catalogue, edited):
    bring(THESES)
    before = catalogue()
    cells = {"Title": "Zakat", "Location": "Rak 2", "Supervisors": "", "Other authors": "Abu"}
    result = bring(edited(cells), duplicates=UPDATE)
    assert catalogue() == [before[0] | cells | {"Names as printed": "Siti Aminah"}, before[1]]
    undo_import(library, result.import_id)
    assert catalogue() == before


def test_a_copied_row_does_not_overwrite_its_model(bring, catalogue, edited):
    bring(THESES)
    before = catalogue()
    cells = {"Title": "Zakat", "Barcode": "", "Call number": ""}
    result = bring(edited(cells, as_a_new_row=True), duplicates=UPDATE)
    assert (result.counts, catalogue()[:2]) == ({"added": 1, "skipped": 2}, before)


def test_her_own_list_finds_its_record_by_barcode_and_erases_nothing(bring, library, catalogue):
    bring(THESES)
    fill_in(library, record_ids(library), Filling(year="2018"), date(2026, 1, 1))
    first, second = catalogue()
    result = bring(THESES.replace("di Johor", "di negeri Johor"), duplicates=UPDATE)
    assert result.counts == {"updated": 1, "skipped": 1}
    assert catalogue() == [first | {"Title": "Wakaf tunai di negeri Johor"}, second]
    result = bring(THESES.replace("2020", "2021"), duplicates=UPDATE)
    assert "call number is still T.Ph20" in result.problems[0].message


def test_a_thin_list_keeps_the_rest_of_a_rich_record(bring, library):
    bring(RICH, name="rich.mrk")
    (old,) = records(library)
    rows = "Judul,Pengarang,ISBN,Penerbit\n"
    rows += "Sejarah Melaka : suatu kajian. Jilid 2,Aminah Hassan,9789793062792,Utusan\n"
    assert bring(rows, duplicates=UPDATE).counts == {"updated": 1}
    assert [f.tag for f in old.fields if f not in records(library)[0].fields] == ["260"]


def test_a_list_imported_again_rewords_nothing(bring):
    rows = 'Judul,Pengarang,Kod bar\nAli bin Abi Thalib R.A.,"Abbas Samih; Abbas, Samih",B1\n'
    bring(rows)
    assert bring(rows, duplicates=UPDATE).counts == {"skipped": 1}


def test_another_book_on_the_same_barcode_is_not_taken_for_a_correction(bring):
    rows = "Judul,Pengarang,No. Induk\nFiqih jilid {},Sayyid Sabiq,001\n"
    bring(rows.format(1))
    assert bring(rows.format(2), duplicates=UPDATE).counts == {"added": 1}


def test_theses_as_marc_bring_their_departments(bring, library, tmp_path):
    bring(THESES)
    export_records(library, tmp_path / "out.mrc", "marc")
    with closing(Library.open(tmp_path / "other.panggil", create=True)) as other:
        import_file(other, tmp_path / "out.mrc")
        assert [(e.code, e.name) for e in entries(other, "department")] == [("SYA", "Syariah")]

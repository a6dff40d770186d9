"""Members in and out, and our own files in every language. All the names are invented."""

from contextlib import closing

import openpyxl
import pytest

from app.circulation.members.categories import categories
from app.circulation.members.membership import member_with_card
from app.common.i18n import set_language
from app.exporting.blank_workbook import save_template
from app.exporting.catalogue_export import export_records
from app.exporting.member_export import export_members
from app.importing.pipeline import import_file
from app.importing.step3_decide.title_outcome import Duplicates
from app.models.library import Library

MEMBERS = """\
No. Matrik,Nama,No. K/P,Kategori,Program,Angkatan,Telefon,Alamat,Catatan,Tarikh Tamat
007,Aisyah Omar,010203-04-5566,Master,Syariah,2024,+60 19 222 3333,Jalan 1,Kad lama,31/8/2028
A2,=Lim Wei,,Bachelor,,,,,,
"""
TITLES = """\
Tajuk,Pengarang,Jenis,Peringkat,Jabatan,Tahun,Halaman,DDC,Kondisi
Kajian air,Ali Hassan,Tesis,S2,Biologi,2004,120,,
Kajian api,Siti Sari,Tesis,S1,Biologi,2004,,,Rusak
Laut,Andrea Hirata,Buku,,,2005,300,899.221,
"""


def test_other_columns_are_kept_out_of_the_note_that_the_desk_shows(bring, library):
    bring(MEMBERS)
    bring("No. Matrik,Nama,Jantina\n007,Aisyah Omar,P\n", duplicates=Duplicates.UPDATE)
    details = member_with_card(library, "007").details
    assert details.note == "Kad lama"
    assert details.particulars == "No. k/p: 010203-04-5566; Jantina: P"


def test_a_row_that_fails_or_is_skipped_leaves_no_category(bring, library):
    bring("Judul,Kod bar\nLaut,B008\n")
    bring(MEMBERS)
    before = categories(library)
    result = bring("NIM,Nama,Kategori\nB008,Abu,Staf\n007,Orang Lain,Tamu\nA2,=Lim Wei,Alumni\n")
    assert (result.counts, categories(library)) == ({"failed": 2, "skipped": 1}, before)
    assert result.problems[1].title == "Orang Lain" and "007" in result.problems[1].message


def test_the_command_exports_members(panggil, tmp_path):
    panggil("member", "add", "M1", "Siti Sari")
    path = tmp_path / "members.csv"
    assert panggil("export", "--members", "--format", "csv", path, "--json").json["written"] == 1
    assert "M1,Siti Sari,Other" in path.read_text(encoding="utf-8")
    assert panggil("export", "--members", "--format", "marc", path).code == 1


@pytest.mark.parametrize(("language", "kind"), [("en", "csv"), ("ms", "xlsx"), ("id", "csv")])
def test_exports_import_back_in_each_language(bring, catalogue, library, tmp_path, language, kind):
    set_language(language)
    bring(MEMBERS)
    bring(TITLES)
    members, titles = tmp_path / f"members.{kind}", tmp_path / f"titles.{kind}"
    export_members(library, members, kind)
    export_records(library, titles, kind)
    with closing(Library.open(tmp_path / "other.panggil", create=True)) as other:
        assert [import_file(other, path).problems for path in (members, titles)] == [[], []]
        assert catalogue(other) == catalogue()
        assert [row["Notes"] for row in catalogue()] == ["", "", ""]
        for card in ("007", "A2"):
            assert member_with_card(other, card).details == member_with_card(library, card).details
    for reader in ("en", "ms", "id"):
        set_language(reader)
        assert bring(members, duplicates=Duplicates.UPDATE).counts == {"skipped": 2}
        assert bring(titles, duplicates=Duplicates.UPDATE).counts == {"skipped": 3}


@pytest.mark.parametrize("language", ["ms", "id"])
def test_every_column_of_a_translated_blank_is_understood(
    bring, catalogue, library, tmp_path, language
):
    set_language(language)
    save_template(tmp_path / "blank.xlsx")
    book = openpyxl.load_workbook(tmp_path / "blank.xlsx")
    theses, books, members = book.worksheets
    theses.append(
        ["Air", "Ali", "S3", "TS", "2004", "Abu", "air", "Isi.", "1", "T.Ph04.TS.A4", "T1"]
    )
    books.append(["Laut", "Ani", "Pena", "Solo", "2005", "9789793062792", "899", "Laut", "2"])
    members.append(["0042", "Siti Sari", "Lecturer", "Biologi", "0123456789", "a@b.my", "1/2/2030"])
    book.save(tmp_path / "blank.xlsx")
    result = bring(tmp_path / "blank.xlsx")
    assert (result.counts, result.copies, result.problems) == ({"added": 3}, 3, [])
    thesis, novel = catalogue()
    assert (thesis["Barcode"], thesis["Notes"], novel["Notes"]) == ("T1", "", "")
    details = member_with_card(library, "0042").details
    assert (details.programme, details.particulars, details.note) == ("Biologi", "", "")

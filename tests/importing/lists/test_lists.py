"""Lists as people make them. All the names are invented."""

import csv
import io
from datetime import date

import openpyxl
import pytest

from app.catalogue.list_editing import save_entry
from app.circulation.members.membership import member_with_card
from app.common.errors import RefusedError
from app.exporting.blank_workbook import save_template
from app.importing.past_imports import account_of
from app.importing.step3_decide.title_outcome import Duplicates
from app.models.counts import count_unlabelled
from tests.support.office_files import ods, ods_row
from tests.support.undoing import undo_import

HEADINGS = ["Bil", "Tajuk", "Pengarang", "Peringkat", "Jabatan", "Tahun", "Kod Bar"]
ROWS = [
    ["1", "Kajian café, di bandar", "Aminah binti Osman", "PhD", "Sains Komputer", "2004", "00123"],
    ["2", "Sistem untuk\npetani", "Ravi a/l Muthu", "S2", "Sains Maklumat", "2005", "00124"],
]
EXPECTED = [
    ("Kajian café, di bandar", "Aminah binti Osman", "T.Ph04.SK.A45", "00123"),
    ("Sistem untuk petani", "Ravi a/l Muthu", "T.S05.SM.R38", "00124"),
]
MEMBERS = (
    "NIM;Nama;Jenis Anggota;No HP;Berlaku Hingga\n0012;Siti Sari;Dosen;81234567890;3 Mei 2030\n"
)


def text(rows, **style):
    out = io.StringIO()
    csv.writer(out, **style).writerows(rows)
    return out.getvalue()


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(cells)
    book.save(out)
    return out.getvalue()


def open_document(rows):
    return ods(io.BytesIO(), "".join(map(ods_row, rows))).getvalue()


def web_page(rows):
    return "<table>" + "".join("<tr><td>" + "<td>".join(cells) for cells in rows) + "</table>"


CLEAN = [HEADINGS, *ROWS]
SAVED_AS = {
    "bom": text(CLEAN).encode("utf-8-sig"),
    "utf-16 with tabs": text(CLEAN, delimiter="\t").encode("utf-16"),
    "windows with semicolons": text(CLEAN, delimiter=";").encode("cp1252"),
    "bare returns": text(CLEAN, lineterminator="\r", quoting=csv.QUOTE_ALL),
    "title and gaps": text([["SENARAI TESIS"], [], HEADINGS, ROWS[0], [""] * 7, ROWS[1]]),
    "total and signature": text([*CLEAN, ["", "Jumlah", "2"], [], ["", "", "Ketua Jabatan"]]),
    "two heading rows": text([["Bil", "Tesis", "", "Pengajian"], ["", *HEADINGS[1:]], *ROWS]),
    "numbered columns": text([HEADINGS, list("1234567"), *ROWS]),
    "repeated headings": text([HEADINGS, ROWS[0], HEADINGS, ROWS[1]]),
    "no headings": text(ROWS),
    "capitals": text([[heading.upper() for heading in HEADINGS], *ROWS]),
    "sheets": workbook(Nota=[["Sila isi"]], A=CLEAN[:2], B=[HEADINGS[::-1], ROWS[1][::-1]]),
    "ods": open_document(CLEAN),
    "web page": web_page(CLEAN),
}


def essentials(rows):
    return [(row["Title"], row["Author"], row["Call number"], row["Barcode"]) for row in rows]


@pytest.mark.parametrize("way", SAVED_AS)
def test_however_it_is_saved_the_result_is_the_same(bring, catalogue, way):
    result = bring(SAVED_AS[way])
    assert (result.read, result.counts["added"]) == (2, 2)
    assert essentials(catalogue()) == EXPECTED


def test_a_workbook_keeps_the_zeros_it_shows_and_fills_merged_cells(bring, catalogue, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Judul", "Tahun", "Barcode", "DDC", "Tanggal Masuk", "Harga"])
    book.active.append(["Basis data", 2004.0, 17, 5.74, date(2021, 8, 3), 12.5])
    book.active.append(["Jaringan", None, 18, 4.6])
    book.active["C2"].number_format = "000000"
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "list.xlsx")
    bring(tmp_path / "list.xlsx")
    first, second = catalogue()
    assert (first["Barcode"], first["Class number"]) == ("000017", "005.74")
    assert (first["Date received"], first["Price"], second["Year"]) == (
        "2021-08-03",
        "12.50",
        "2004",
    )


def test_a_damaged_workbook_is_refused(bring):
    with pytest.raises(RefusedError, match="damaged"):
        bring(workbook(A=CLEAN)[:900], name="list.xlsx")


def test_a_letter_is_not_taken_for_a_list(bring):
    with pytest.raises(RefusedError, match="not a kind of file"):
        bring("Dear Siti,\nThe books, at last, are here.\nAli\n", name="letter.txt")


def test_what_cannot_be_read_names_its_row_and_is_kept(bring, catalogue):
    result = bring("Judul,ISBN,Warna\nLaut,9.79E+12,biru\n,9789793062792,merah\n")
    doubt, failure = result.problems
    assert doubt.place == "Row 2" and "9.79E+12" in doubt.message
    assert (failure.place, failure.message) == ("Row 3", "It has no title.")
    assert catalogue()[0]["Notes"] == "Warna: biru | ISBN: 9.79E+12"
    assert "merah" in result.rejects_file.read_text(encoding="utf-8-sig")


def test_rows_of_an_accession_book_share_their_title(bring, catalogue, library):
    rows = "Judul,Pengarang,No. Induk,No. Panggil,Ket\nLaut,Ali,007,551 ALI l,\n"
    rows += "Laut,Ali,008 s.d. 009,551 ALI l,sobek\n"
    assert bring(rows).copies == 3
    (title,) = catalogue()
    assert (title["Barcode"], title["Call number"]) == ("007 | 008 | 009", "551 ALI l")
    assert title["Note on the copy"] == "| sobek | sobek"
    assert count_unlabelled(library) == 0
    assert bring(rows).counts == {"skipped": 2}


def test_departments_are_found_by_name_or_code_or_else_made(bring, catalogue, library):
    save_entry(library, "department", "TS", "Teknologi Sistem")
    named = ("ts", "Jabatan TEKNOLOGI SISTEM", "Teknik Sipil", "Biologi", "KI")
    rows = [["Judul", "Penulis", "Jurusan"], *([f"Kajian {name}", "Ali", name] for name in named)]
    result = bring(text(rows), values={"level": "S1", "year": "2024"})
    assert [row["Department code"] for row in catalogue()] == ["TS", "TS", "TSI", "BIO", "KI"]
    assert result.numbered == count_unlabelled(library) == 5


def test_books_by_lc_class_get_shelves_of_their_own(bring, catalogue):
    bring('Title,Author,Place,Year,Class\nRobots,Ali Hassan,"Cambridge, Mass.",2001,QA76.9\n')
    (row,) = catalogue()
    assert (row["Call number"], row["Place"]) == ("QA76.9 .A45", "Cambridge, Mass.")


@pytest.mark.parametrize(("title", "encoding"), [("图书馆管理", "gbk"), ("سجاره ملايو", "cp1256")])
def test_other_windows_code_pages_are_recognised(bring, catalogue, title, encoding):
    assert "was read as" in bring(f"Tajuk,Tahun\n{title},2001\n".encode(encoding)).notes[0]
    assert catalogue()[0]["Title"] == title


def test_a_corrected_column_is_remembered_but_a_given_value_is_not(bring, catalogue):
    rows = "Judul,Orang,Prodi\n{},Budi Santoso,Hukum\n"
    bring(rows.format("Satu"), meanings={"orang": "author"}, values={"year": "2024"})
    bring(rows.format("Dua"))
    assert [(row["Author"], row["Year"]) for row in catalogue()] == [
        ("Budi Santoso", "2024"),
        ("Budi Santoso", ""),
    ]


def test_the_command_takes_corrections(panggil, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Judul,X\nKajian air,Ali Hassan\n", encoding="utf-8")
    wrong = panggil("import", path, "--column", "Y9=author")
    assert wrong.code == 1 and "Judul, X" in wrong.err
    given = ("--set", "level=Master", "--set", "year=2024", "--set", "department=TS")
    assert panggil("import", path, "--column", "B=author", *given, "--json").json["numbered"] == 1
    assert panggil("shelflist", "--json").json[0]["call_number"] == "T.S24.TS.A45"


def test_members_come_in_are_updated_and_undone(bring, library):
    first = bring(MEMBERS + ";Budi Putra;Tamu;;\n0012;Orang Lain;;;\n")
    assert first.counts == {"added": 2, "failed": 1}
    siti = member_with_card(library, "0012")
    assert (siti.category, siti.details.phone) == ("Lecturer", "081234567890")
    assert account_of(library, first.import_id)[0].title == "Siti Sari"
    second = bring(MEMBERS.replace("2030", "2031"), duplicates=Duplicates.UPDATE)
    assert member_with_card(library, "0012").details.expires_on == date(2031, 5, 3)
    undo_import(library, second.import_id)
    assert member_with_card(library, "0012").details == siti.details
    assert undo_import(library, first.import_id).members_removed == 2
    assert account_of(library, first.import_id)[0].title == ""


def test_the_blank_workbook_imports_once_filled_in(bring, catalogue, library, tmp_path):
    path = tmp_path / "blank.xlsx"
    save_template(path)
    with pytest.raises(RefusedError, match="no titles yet"):
        bring(path)
    book = openpyxl.load_workbook(path)
    book["Theses"].append(["Kajian air", "Ali Hassan", "S3", "TS", "2004"])
    book["Books"].append(["Laut", "Andrea Hirata", "Bentang", "", "2005", "", "899.221"])
    book["Members"].append(["0042", "Siti Sari"])
    book.save(path)
    result = bring(path)
    assert (result.counts, result.numbered, result.problems) == ({"added": 3}, 2, [])
    assert [row["Type"] for row in catalogue()] == ["Thesis", "Book"]
    assert member_with_card(library, "0042").name == "Siti Sari"

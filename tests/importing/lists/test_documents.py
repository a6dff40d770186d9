"""References, Word tables and SQL dumps."""

import gzip
import io
import tarfile
import zipfile

import pytest

from app.common.errors import RefusedError
from tests.support.office_files import docx

RIS = """Provider: Repositori Contoh

TY  - BOOK
AU  - Wulandari, Ratna
AU  - Hartono, Budi
TI  - Dasar ilmu tanah
  untuk pemula
PY  - 2015/03/01/
PB  - Pustaka Nusa
CY  - Yogyakarta
SN  - 978-0-306-40615-7
SP  - 212
KW  - tanah
pupuk
L1  - C:/Users/a/tanah.pdf
UR  - https://example.org/1
ER  -

TY - THES
T1 - Mutu air sungai
A1 - Lestari, Rina
Y1 - 2021
M3 - masters
AB - Kajian mutu air.
"""

BIBTEX = r"""% Encoding: UTF-8
@string{nusa = "Pustaka Nusa"}
@book{tanah,
  author = {Wulandari, Ratna and M{\"u}ller, Budi and others},
  title = {Tanah \& air di {Jawa}: 50% lebih
           subur},
  publisher = nusa, year = 2015, file = {:C\:/a.pdf:PDF},
}
@book{tanah, author = {{Dewan Bahasa and Pustaka}}, title = "Kamus", date = {2005-06}}
@book{rusak, title = {Tiada penutup, year = 2001,
@phdthesis{air, author = {Rina Lestari}, title = {Mutu air sungai}, year = {2021},
  school = {Universiti Contoh}}
"""


def pick(rows, *headings):
    return [tuple(row[heading] for heading in headings) for row in rows]


def test_theses_in_ris(bring, catalogue, data):
    bring(data.parent / "cases/lists/12b-theses.ris")
    assert sorted(pick(catalogue(), "Title", "Author", "Year", "Collection")) == [
        ("Analisis Mutu Air Sungai", "Lestari, Rina", "2021", "Theses"),
        ("Pupuk dan Hasil Padi", "Anggraini, Dewi", "2023", "Theses"),
        ("Sistem Absensi Sekolah", "Prabowo, Joko", "2022", "Theses"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_ris_with_books_wrapped_lines_and_no_last_line(bring, catalogue, encoding):
    bring(RIS.replace("\n", "\r\n").encode(encoding), name="export.txt")
    book, thesis = sorted(catalogue(), key=lambda row: row["Title"])
    assert pick([book], "Title", "Author", "Other authors", "Year", "Place", "Collection") == [
        (
            "Dasar ilmu tanah untuk pemula",
            "Wulandari, Ratna",
            "Hartono, Budi",
            "2015",
            "Yogyakarta",
            "Books",
        )
    ]
    assert pick([book], "ISBN", "Keywords") == [("978-0-306-40615-7", "tanah | pupuk")]
    assert ("212" in book["Pages"], "example.org" in book["Notes"]) == (True, True)
    assert "tanah.pdf" not in str(book)
    assert pick([thesis], "Title", "Year", "Level", "Abstract", "Collection") == [
        ("Mutu air sungai", "2021", "Master", "Kajian mutu air.", "Theses")
    ]


def test_references_copied_from_a_web_page(bring, catalogue):
    bring("TY\xa0\xa0- BOOK\nTI  \u2013 Kimia air\nAU\xa0 - Rahayu, Sri\nER  -\n", name="a.ris")
    assert pick(catalogue(), "Title", "Author") == [("Kimia air", "Rahayu, Sri")]


def test_bibtex_with_latex_a_repeated_key_and_a_broken_entry(bring, catalogue):
    result = bring(BIBTEX, name="library.bib")
    assert (result.counts["added"], result.counts["failed"]) == (3, 1)
    assert "Tiada penutup" in result.rejects_file.read_text(encoding="utf-8")
    dictionary, thesis, book = sorted(catalogue(), key=lambda row: row["Title"])
    assert pick([book], "Title", "Other authors", "Publisher", "Year") == [
        ("Tanah & air di Jawa: 50% lebih subur", "Müller, Budi", "Pustaka Nusa", "2015")
    ]
    assert pick([dictionary], "Author", "Year") == [("Dewan Bahasa and Pustaka", "2005")]
    assert pick([thesis], "Author", "Level", "Collection") == [
        ("Rina Lestari", "Doctorate", "Theses")
    ]


def test_a_word_table_with_merged_cells_changes_and_a_signature(bring, catalogue, tmp_path):
    year = '<w:tcPr><w:vMerge w:val="restart"/></w:tcPr><w:p><w:r><w:t>2015</w:t></w:r></w:p>'
    title = (
        "<w:p><w:r><w:t>Kimia</w:t></w:r><w:del><w:r><w:delText>X</w:delText></w:r></w:del>"
        '<w:ins><w:r><w:t xml:space="preserve"> </w:t><w:t>Air</w:t></w:r></w:ins></w:p>'
    )
    path = docx(
        tmp_path / "senarai.docx",
        [
            ["Bil.", "Judul", "Pengarang", "Tahun", "Penerbit"],
            ["", "Ilmu Tanah", "Ratna Wulandari", year, "Pustaka Nusa"],
            ["", title, "Sri Rahayu", "<w:tcPr><w:vMerge/></w:tcPr><w:p/>", "Pustaka Nusa"],
        ],
        [["", "Statistika", "Budi Hartono", "2020", "Pustaka Nusa"]],
        [["Disediakan oleh", "Disahkan oleh"], ["Pustakawan", "Guru Besar"]],
    )
    bring(path)
    assert sorted(pick(catalogue(), "Title", "Author", "Year")) == [
        ("Ilmu Tanah", "Ratna Wulandari", "2015"),
        ("Kimia Air", "Sri Rahayu", "2015"),
        ("Statistika", "Budi Hartono", "2020"),
    ]


def test_documents_that_cannot_be_read_say_why(bring, tmp_path):
    with pytest.raises(RefusedError, match="has no table"):
        bring(docx(tmp_path / "letter.docx"))
    for stream, reason in (("WordDocument", "save it as .docx"), ("EncryptedPackage", "password")):
        with pytest.raises(RefusedError, match=reason):
            bring(b"\xd0\xcf\x11\xe0" + bytes(508) + stream.encode("utf-16-le").ljust(128, b"\0"))


@pytest.mark.parametrize(
    "file",
    [
        "cases/lists/12a-slims-backup.sql",
        "cases/lists/12c-short-sql-read-as-csv.sql",
        "data/indonesia/slims-backups/school.sql.gz",
        "data/indonesia/slims-backups/college.sql.gz",
    ],
)
def test_a_backup_of_slims_is_refused_with_what_to_do(bring, catalogue, data, file):
    with pytest.raises(RefusedError, match="In SLiMS, use Data Export"):
        bring(data.parent / file)
    assert catalogue() == []


def test_a_dump_is_known_under_any_name_and_however_packed(bring):
    dump = b"INSERT INTO buku (judul, pengarang, tahun) VALUES\n('Air', 'Ali', 2001),\n" * 9
    tarred, zipped = io.BytesIO(), io.BytesIO()
    with tarfile.open(fileobj=tarred, mode="w", format=tarfile.USTAR_FORMAT) as tar:
        part = tarfile.TarInfo("backup.sql")
        part.size = len(dump)
        tar.addfile(part, io.BytesIO(dump))
    with zipfile.ZipFile(zipped, "w") as archive:
        archive.writestr("backup.sql", dump)
    for content in (dump, gzip.compress(tarred.getvalue()), zipped.getvalue()):
        with pytest.raises(RefusedError, match=r"backup \(SQL\)"):
            bring(content, name="list.csv")


def test_a_list_of_books_about_sql_is_a_list(bring):
    text = "Create table dengan mudah,Ali,2001\nINSERT INTO t VALUES (1),Abu,2002\n"
    assert bring("Judul,Pengarang,Tahun\n" + text).counts["added"] == 2

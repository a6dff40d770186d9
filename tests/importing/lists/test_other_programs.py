"""SLiMS, INLISLite and our own export."""

import csv
from contextlib import closing
from datetime import date

import openpyxl
import pytest

from app.catalogue.record_rows import listed, record_ids
from app.catalogue.search.ranked_search import search
from app.circulation.members.membership import member_with_card
from app.exporting.catalogue_export import export_records
from app.formats.slims import csv_files
from app.importing.past_imports import account_of
from app.importing.pipeline import import_file
from app.models.library import Library
from tests.support.undoing import undo_import

LARGE = "indonesia/slims/biblio-no-header-5799.csv"
TITLE = [
    *('Kajian "Sejarah Melayu", jilid 1', "Text", "", "", "Al-Ma\\'arif", "1993", "", ""),
    *("959 NUR k", "Indonesia", "", "959", "", "", "", "<Pustaka><NUR\\'AINI, Siti>", "<Sejarah>"),
    "<B001><0002>",
]
ITEM = [
    *("0002", "959 NUR k c.2", "Textbook", "", "2011-11-14", "", "", "Pusat", "2011-11-14"),
    *("Missing", "Rak 9", "2", "", "60000", "Rupiah", "", "2011-11-14 10:37:56", "", TITLE[0]),
]
MEMBER = [
    *("007", "Siti Nur\\'aini", "0", "Standard", "", "Jl. Mawar 1\\r\\nSolo", "", "", "1", "", ""),
    *("", "", "2020-01-01", "2020-01-01", "2030-06-30", "0000-00-00", ""),
]


def line(cells, separator=",", quote='"', end="\n"):
    return quote + f"{quote}{separator}{quote}".join(cells) + quote + end


def title_heading(separator):
    return line(csv_files.TITLES.columns, separator, end=f"{separator}\n")


@pytest.mark.parametrize(
    "text",
    [
        line(TITLE),
        line(TITLE, end="\r"),
        title_heading(";") + line(TITLE, ";"),
        line(TITLE, "|", "~"),
        line([cell.replace('"', '""') for cell in TITLE]),
    ],
    ids=["7 and 8", "bare return", "9.2", "own marks", "9.6.1"],
)
def test_titles_from_every_version_of_slims(bring, catalogue, text):
    assert bring(text).problems == []
    (row,) = catalogue()
    assert (row["Title"], row["Publisher"]) == (TITLE[0], "Al-Ma'arif")
    assert (row["Author"], row["Other authors"]) == ("NUR'AINI, Siti", "Pustaka")
    assert (row["Call number"], row["Barcode"]) == ("959 NUR k", "B001 | 0002")


def test_items_join_their_titles_by_code_and_can_be_undone(bring, catalogue, library):
    bring(line(TITLE))
    before = catalogue()
    result = bring(line(ITEM))
    assert result.counts == {"updated": 1}
    (row,) = catalogue()
    assert (row["Location"], row["Condition"]) == ("| Pusat, Rak 9", "| lost")
    assert (row["Price"], row["Call number of the copy"]) == ("| 60000.00", "| 959 NUR k c.2")
    assert bring(line(ITEM)).counts == {"skipped": 1}
    undo_import(library, result.import_id)
    assert catalogue() == before


def test_titles_complete_the_items_that_came_first(bring, catalogue):
    bring(line(ITEM))
    bring(line(TITLE))
    (row,) = catalogue()
    assert (row["Author"], row["Barcode"]) == ("NUR'AINI, Siti", "0002 | B001")


def test_slims_members_are_told_from_titles(bring, library):
    assert bring(line(MEMBER)).counts == {"added": 1}
    details = member_with_card(library, "007").details
    assert (details.name, details.address) == ("Siti Nur'aini", "Jl. Mawar 1 Solo")
    assert details.expires_on == date(2030, 6, 30)


def test_every_real_list_has_its_count_and_first_title(data, tmp_path, empty_library_file):
    with (data / "MANIFEST.tsv").open(encoding="utf-8", newline="") as file:
        every = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    lists = [row for row in every if row["format"].startswith(("CSV", "TSV", "XLS"))]
    assert len(lists) >= 10
    for number, row in enumerate(row for row in lists if row["file"] != LARGE):
        path = tmp_path / f"{number}.panggil"
        path.write_bytes(empty_library_file.read_bytes())
        with closing(Library.open(path)) as library:
            result = import_file(library, data / row["file"])
            titles = [entry.title for entry in account_of(library, result.import_id)] or [""]
        assert (result.read, result.counts["failed"]) == (int(row["expected_records"]), 0)
        assert titles[0] == row["first_title"]


def test_a_real_slims_library_is_searchable_in_order_and_lendable(data, library, panggil):
    assert import_file(library, data / LARGE).counts == {"added": 5799}
    (found,) = listed(library, search(library, "bocah muslim james bond"))
    assert (found.call_number, found.barcodes) == ("920 AHM b", ["20091232"])
    numbers = [row.call_number for row in listed(library, record_ids(library))]
    assert numbers.index("150 sch") < numbers.index("530 KMI") < numbers.index("920 AHM b")
    panggil("member", "add", "M1", "Siti Sari")
    assert panggil("lend", "M1", "20091232").code == 0


AWKWARD = """\
Tajuk,Pengarang,Jenis,Peringkat,Jabatan,Tahun,Penyelia,Abstrak,Kata kunci,Kod bar,DDC,Catatan
=1+1,@Ali,Buku,,,2001,,,,007; 008,5.1,-a | b
سجاره ملايو,+Abu Bakar,Buku,,,[199-],,,,,,
Kajian air : sungai,"Sari, Dewi",Tesis,S3,Biologi,2004,"Dr. Ali, M.Si.; Tan Mei","Satu.
Dua.","air, sungai",,,Terhad
"""


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_our_export_imports_back_whole(bring, catalogue, library, tmp_path, data, kind):
    bring(AWKWARD)
    for name in ("inlislite/collection-import-template.xlsx", "slims/biblio-school-semicolon.csv"):
        bring(data / "indonesia" / name)
    path = tmp_path / f"export.{kind}"
    export_records(library, path, kind)
    with closing(Library.open(tmp_path / "other.panggil", create=True)) as other:
        assert import_file(other, path).counts == {"added": 105}
        assert catalogue(other) == catalogue()
    assert bring(path).counts["added"] == 0


def test_no_exported_cell_is_a_formula(bring, catalogue, library, tmp_path):
    bring(AWKWARD)
    assert [row["Title"] for row in catalogue()][:2] == ["'=1+1", "سجاره ملايو"]
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    export_records(library, tmp_path / "out.xlsx", "xlsx")
    cells = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active)[1]
    assert (cells[0].value, cells[3].value) == ("=1+1", "007 | 008")
    assert {cell.data_type for cell in cells if cell.value} == {"s"}


def test_our_slims_export_has_its_eighteen_columns(bring, library, tmp_path):
    bring(line(TITLE))
    export_records(library, tmp_path / "out.csv", "slims")
    with (tmp_path / "out.csv").open(encoding="utf-8", newline="") as file:
        (cells,) = csv.reader(file)
    assert cells[15] == "<NUR'AINI, Siti><Pustaka>"
    assert cells[:15] + cells[16:] == [c.replace("\\", "") for c in TITLE[:15] + TITLE[16:]]

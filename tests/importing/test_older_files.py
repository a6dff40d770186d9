"""A file changes only what was edited in it. All the names are invented."""

import csv
from contextlib import closing
from dataclasses import replace
from datetime import date

import openpyxl
import pytest

from app.catalogue.copies import NewCopy, add_copies, trash_copy
from app.catalogue.label_queue import Which, set_labelled, waiting
from app.circulation.members.erasure import erase_member
from app.circulation.members.member_lists import find_members
from app.circulation.members.membership import find_card, member, member_with_card
from app.circulation.shelving import shelve
from app.common.clashes import ClashError
from app.exporting.catalogue_export import export_records
from app.exporting.member_export import export_members
from app.formats.spreadsheets.export_stamp import HEADING
from app.importing.pipeline import import_file
from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions
from app.marc.book import Name
from app.models.library import Library
from tests.support import books
from tests.support.damage import sql
from tests.support.desk import enrol
from tests.support.records import TODAY, add
from tests.support.undoing import (
    book_with,
    copy_with,
    edit_book,
    edit_copy,
    edit_member,
    undo_latest,
)

UPDATE = ImportOptions(duplicates=Duplicates.UPDATE)
LAUT = "Judul,Pengarang,Penerbit,Tahun,DDC,Kod bar,Lokasi\nLaut,Andrea,{},{},813,B1; B2,{}\n"
PUPILS = "NIS,Nama,Kelas,Telepon\n001,{},{},{}\n"


def retype(path, cells, row=0):
    """As she would in a spreadsheet program."""
    if path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        headings = [cell.value for cell in book.active[1]]
        for heading, text in cells.items():
            book.active.cell(row + 2, headings.index(heading) + 1).value = text
        book.save(path)
        return path
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    rows[row] |= cells
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


@pytest.fixture
def export(library, tmp_path):
    def write(kind="csv", *, members=False):
        path = tmp_path / f"{'members' if members else 'titles'}.{kind}"
        (export_members if members else export_records)(library, path, kind)
        return path

    return write


@pytest.fixture
def elsewhere(tmp_path):
    with closing(Library.open(tmp_path / "other.panggil", create=True)) as other:
        yield other


@pytest.fixture
def laut(bring):
    bring(LAUT.format("Bentang", 2005, "Rak 1"))


@pytest.mark.parametrize("kind", ["csv", "xlsx", "marc", "marcxml", "mrk", "koha"])
def test_an_untouched_export_reverts_nothing(library, laut, export, catalogue, kind):
    add(library)
    path = export(kind)
    edit_book(library, "B1", title="Laut biru", publisher="Mizan", subjects=("Laut",))
    edit_book(library, "000001", edition="Ed. 2")
    edit_copy(library, "B1", location="Rak 2", price=900, barcode="B9")
    trash_copy(library, copy_with(library, "B2").id)
    before = catalogue()
    result = import_file(library, path, UPDATE)
    assert (result.counts, result.clashes, catalogue()) == ({"skipped": 2}, [], before)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_both_sides_edits_are_kept(library, laut, export, kind):
    path = retype(export(kind), {"Year": "2006", "Author": "Hirata", "Location": "Rak 1 | Rak 7"})
    names = (*book_with(library, "B1").names, Name("Tan", "translator"))
    edit_book(library, "B1", publisher="Mizan", names=names)
    edit_copy(library, "B1", location="Rak 2")
    result = import_file(library, path, UPDATE)
    book = book_with(library, "B1")
    assert (book.publisher, book.year, result.clashes) == ("Mizan", "2006", [])
    assert book.names == (Name("Hirata"), Name("Tan", "translator"))
    assert [copy_with(library, b).details.location for b in ("B1", "B2")] == ["Rak 2", "Rak 7"]


def test_an_earlier_value_can_be_typed_again(library, laut, export):
    edit_book(library, "B1", publisher="Mizan")
    assert import_file(library, retype(export(), {"Publisher": "Bentang"}), UPDATE).clashes == []
    assert book_with(library, "B1").publisher == "Bentang"


def test_where_both_changed_one_thing_she_chooses(library, laut, export, catalogue):
    path = retype(export(), {"Publisher": "Erlangga", "Location": "Rak 7", "Year": "2006"})
    edit_book(library, "B1", publisher="Mizan")
    edit_copy(library, "B1", location="Rak 2")
    before, asking = catalogue(), replace(UPDATE, must_ask=True)
    with pytest.raises(ClashError) as asked:
        import_file(library, path, asking)
    publisher, location = asked.value.clashes
    assert publisher[:4] == ("Laut", "Publisher", "Mizan", "Erlangga") and catalogue() == before
    import_file(library, path, replace(asking, answers={publisher: True, location: False}))
    (row,) = catalogue()
    assert (row["Publisher"], row["Location"], row["Year"]) == ("Erlangga", "Rak 2 | Rak 7", "2006")


def test_the_command_line_keeps_the_librarys_value_and_says_so(library, laut, export, panggil):
    path = retype(export(), {"Publisher": "Erlangga"})
    edit_book(library, "B1", publisher="Mizan")
    done = panggil("import", path, "--duplicates", "update", "--json")
    assert "stays “Mizan”. The file has “Erlangga”" in done.err
    assert [(c["library"], c["file"]) for c in done.json["clashes"]] == [("Mizan", "Erlangga")]
    assert book_with(library, "B1").publisher == "Mizan" and len(done.json["problems"]) == 1
    panggil("import", path, "--duplicates", "update", "--prefer", "file")
    assert book_with(library, "B1").publisher == "Erlangga"


def test_a_spoilt_check_cell_only_makes_it_more_careful(library, laut, export):
    path = retype(
        export(), {"Year": "2006", HEADING: export().read_text("utf-8").split(",")[-1].strip()[:-1]}
    )
    edit_book(library, "B1", publisher="Mizan")
    result = import_file(library, path, UPDATE)
    assert (book_with(library, "B1").publisher, book_with(library, "B1").year) == ("Mizan", "2006")
    assert "is kept: Publisher or year" in result.problems[0].message


def test_dates_that_excel_turned_round_are_no_edits(library, laut, export):
    for code in ("B1", "B2"):
        edit_copy(library, code, received_on=date(2025, 3, 4))
    path = retype(export(), {"Date received": "3/4/2025"})
    assert import_file(library, path, UPDATE).counts == {"skipped": 1}


def test_her_own_list_replaces_what_lists_said_but_not_what_she_typed(library, laut, bring):
    edit_book(library, "B1", publisher="Mizan")
    edit_copy(library, "B1", location="Rak 2")
    for year, place in ((2006, "Rak 3"), (2007, "Rak 4")):
        result = bring(LAUT.format("Bentang", year, place), duplicates=Duplicates.UPDATE)
        book = book_with(library, "B1")
        assert (book.publisher, book.year) == ("Mizan", str(year))
        assert [copy_with(library, b).details.location for b in ("B1", "B2")] == ["Rak 2", place]
        assert [clash.what for clash in result.clashes] == ["Location"]


def test_an_undone_update_can_be_made_again_without_questions(library, laut, bring):
    for _time in range(2):
        result = bring(LAUT.format("Mizan", 2005, "Rak 2"), duplicates=Duplicates.UPDATE)
        assert (result.problems, book_with(library, "B1").publisher) == ([], "Mizan")
        undo_latest(library)


def test_a_marc_record_is_replaced_around_her_edits(library, make, marc_file):
    same = ("001 77", "100 1#$aAli", "245 10$aFisika", "852 ##$pB1")
    import_file(library, marc_file(make(*same, "250 ##$aEd. 1", "260 ##$bMizan,$c2010")))
    edit_book(library, "B1", publisher="Erlangga", subjects=("Fisika",))
    newer = make(*same, "250 ##$aEd. 2", "260 ##$bGramedia,$c2010", "500 ##$aIndeks")
    result = import_file(library, marc_file(newer), UPDATE)
    book = book_with(library, "B1")
    assert (book.edition, book.notes, book.subjects) == ("Ed. 2", ("Indeks",), ("Fisika",))
    assert (book.publisher, [clash.what for clash in result.clashes]) == (
        "Erlangga",
        ["Publisher or year"],
    )


def test_an_update_gives_no_title_a_number_that_is_taken(library, laut, bring, catalogue):
    taken = books.add(library).call_number
    bring("Judul,Kod bar\nGunung,B5\n")
    result = bring(f"Judul,Kod bar,No. Panggil\nGunung,B5,{taken}\n", duplicates=Duplicates.UPDATE)
    assert "already belongs" in result.problems[0].message
    assert [row["Call number"] for row in catalogue()].count(taken) == 1


@pytest.mark.parametrize("choice", [Duplicates.SKIP, Duplicates.UPDATE])
def test_the_same_slims_items_do_not_lose_a_found_book_again(library, bring, choice):
    cells = ["B1", "813 AND l", "Reference", "", "", "", "", "Rak 1", "", "Missing", "", "1"]
    row = ",".join(
        f'"{cell}"'
        for cell in [*cells, "", "0", "", "", "2020-01-01 08:00:00", "2020-01-01 08:00:00", "Laut"]
    )
    bring(row)
    assert copy_with(library, "B1").status == "lost"
    shelve(library, "B1", TODAY)
    edit_copy(library, "B1", location="")
    assert bring(row, duplicates=choice).counts == {"skipped": 1}
    found = copy_with(library, "B1")
    assert (found.status, found.details.location) == ("available", "")


def test_keeping_what_i_have_does_not_fill_in_a_thin_record(bring, catalogue):
    bring("Judul,Kod bar\nLaut,B1\n")
    before = catalogue()
    assert bring("Judul,Pengarang,Kod bar\nLaut,Andrea,B1\n").counts == {"skipped": 1}
    assert catalogue() == before


@pytest.mark.parametrize("other", ["Budi Santoso", "Siti Aisyah", "Siti Aminoh"])
def test_a_number_alone_does_not_turn_one_member_into_another(
    library, bring, panggil, tmp_path, other
):
    siti = enrol(library, "001", "Siti Aminah", phone="0811", programme="7A")
    before, path = member(library, siti), tmp_path / "new.csv"
    path.write_text(PUPILS.format(other, "7A", ""))
    done = panggil("import", path, "--duplicates", "update", "--prefer", "file")
    assert done.code == 1 and "belongs to someone with another name" in done.err
    assert member(library, siti) == before
    with pytest.raises(ClashError) as asked:
        import_file(library, path, replace(UPDATE, must_ask=True))
    import_file(library, path, replace(UPDATE, answers={asked.value.clashes[0]: True}))
    assert member(library, siti).name == other


def test_a_name_is_corrected_when_the_phone_bears_it_out(library, bring):
    bring(PUPILS.format("Siti Aminh", "7A", "081234567"))
    bring(PUPILS.format("Siti Aminah", "8A", "081234567"), duplicates=Duplicates.UPDATE)
    assert member_with_card(library, "001").name == "Siti Aminah"


def test_an_older_list_of_members_changes_only_what_was_retyped(library, export):
    enrol(library, "001", "Ani", phone="0811", address="Jl. Mawar", note="Prefect")
    enrol(library, "002", "Budi", phone="0812")
    erased = enrol(library, "003", "Citra")
    path = retype(export(members=True), {"Member number": "1", "Programme": "8A", "Notes": ""})
    retype(path, {"Phone": "0899"}, row=1)
    edit_member(library, "001", name="Ani Lestari", card="A1", phone="0877")
    edit_member(library, "002", phone="0888")
    erase_member(library, erased, TODAY)
    result = import_file(library, path, UPDATE)
    ani = member_with_card(library, "A1").details
    assert (ani.name, ani.phone, ani.programme, ani.note) == ("Ani Lestari", "0877", "8A", "")
    assert [clash[:4] for clash in result.clashes] == [("Budi", "Phone", "0888", "0899")]
    assert len(find_members(library, "", TODAY)) == 2


def test_an_older_list_is_still_older_when_its_member_has_been_added_again(library, bring, export):
    bring(PUPILS.format("Ani", "7A", "0811"))
    path = retype(export(members=True), {"Programme": "8A"})
    undo_latest(library)
    enrol(library, "001", "Ani", programme="7A", phone="0877")
    import_file(library, path, UPDATE)
    ani = member_with_card(library, "001").details
    assert (ani.programme, ani.phone) == ("8A", "0877")


def test_a_row_of_our_list_typed_over_with_another_person_is_not_taken(library, export):
    enrol(library, "001", "Siti Aminah")
    result = import_file(library, retype(export(members=True), {"Name": "Budi Santoso"}), UPDATE)
    assert (result.counts, member_with_card(library, "001").name) == ({"failed": 1}, "Siti Aminah")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_our_members_are_read_back_exactly(library, export, elsewhere, kind):
    names = ("Jumlah", "Total", "Nama", "-", "=Ani", "'=Ani")
    for number, name in enumerate(names):
        enrol(library, f"{number}.0", name, address="sda", phone="81234567890", programme="7.0")
    path = export(kind, members=True)
    assert import_file(library, path, UPDATE).counts == {"skipped": len(names)}
    assert import_file(elsewhere, path).problems == []
    for card in (f"{number}.0" for number in range(len(names))):
        ours, theirs = (member(one, find_card(one, card)) for one in (library, elsewhere))
        assert theirs.details == ours.details


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_our_titles_are_read_back_exactly(library, export, elsewhere, catalogue, kind):
    for title in ("'1945", "Jumlah", "sda", "1984.0", "'+1", '="007"'):
        books.add(library, title=title, edition="2.0", publisher="idem", extent="200")
    codes = ("12.0", "1,000", "0101 s.d. 0105", "A|B", "1E+5")
    add_copies(library, 1, [NewCopy(code, volume="1.0", location="-") for code in codes])
    add(library, "Siti dan Ali", "Kajian; satu", supervisors=("Dr. A, M.Pd", "B & C"))
    before, path = catalogue(), export(kind)
    result = import_file(library, path, UPDATE)
    assert (result.counts, result.problems, catalogue()) == ({"skipped": 7}, [], before)
    import_file(elsewhere, path)
    assert catalogue(elsewhere) == before


@pytest.mark.parametrize("kind", ["csv", "xlsx", "marc", "marcxml", "mrk", "koha", "isis"])
def test_the_order_date_and_the_wait_for_labels_survive(library, export, elsewhere, kind):
    def state(of):
        queue = {i.content.barcode: len(i.labels(Which.NEEDED)) for i in waiting(of)}
        copies = [copy_with(of, code) for code in ("000001", "000002", "B1")]
        return queue, [(copy.status, copy.details) for copy in copies]

    record_id = books.add(library).record_id
    add_copies(
        library, record_id, [NewCopy(ordered_on=date(2025, 1, 2), note="Gift"), NewCopy("B1")]
    )
    set_labelled(library, [1])
    shelve(library, "000001", TODAY)
    import_file(elsewhere, export(kind))
    assert state(elsewhere) == state(library) and state(library)[0] == {"000002": 2, "B1": 1}


def test_the_command_lines_corrections_reach_our_own_export(library, laut, export, panggil):
    path = retype(export(), {"Year": "2006", "Publisher": "Mizan"})
    corrections = ("--column", "Year=ignore", "--set", "place=Bandung")
    assert panggil("import", path, "--duplicates", "update", *corrections).code == 0
    book = book_with(library, "B1")
    assert (book.year, book.publisher, book.place, book.notes) == ("2005", "Mizan", "Bandung", ())


def test_letters_that_excel_lost_and_a_total_beneath_change_nothing(library, export, catalogue):
    books.add(library, title="Kitab جاوي é", publisher="Dār 中文")
    before, path = catalogue(), export()
    path.write_bytes(path.read_text("utf-8-sig").encode("cp1252", "replace") + b"Jumlah,,,,1\n")
    result = import_file(library, path, UPDATE)
    assert (result.counts, len(result.problems), catalogue()) == ({"skipped": 2}, 1, before)


def test_a_list_spares_the_edits_of_a_book_that_was_catalogued_here(library, bring):
    books.add(library, "Andrea", "Laut", year="2005")
    # As if in a later second than the cataloguing.
    sql(
        library.path,
        "UPDATE records SET marc = replace(marc, char(30) || '0052', char(30) || '0051')",
    )
    edit_book(library, "000001", year="2006")
    rows = "Judul,Pengarang,Tahun,Kod bar\nLaut,Andrea,2010,000001\n"
    assert len(bring(rows, duplicates=Duplicates.UPDATE).clashes) == 1
    assert book_with(library, "000001").year == "2006"

"""Undo takes back only what is still as it was left. All the names are invented."""

from dataclasses import replace

import pytest

from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.label_queue import set_labelled, waiting
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, restore_records, save_record
from app.circulation.holds import place_hold
from app.circulation.loans import lend
from app.circulation.members.erasure import erase_member
from app.circulation.members.membership import (
    block_member,
    find_card,
    member_with_card,
    note_cards_printed,
)
from app.circulation.members.photos import set_photo
from app.circulation.shelving import shelve
from app.circulation.visits import sign_visitors_book
from app.importing.step3_decide.title_outcome import Duplicates
from app.marc.call_number import with_call_number
from app.models.change_recorder import MOST_KEPT, recorded
from app.models.records import RecordRow
from app.reports.soundness import check_library
from app.undo.operations import standing
from tests.support import books
from tests.support.damage import sql
from tests.support.desk import enrol
from tests.support.records import TODAY
from tests.support.undoing import (
    book_with,
    copy_with,
    edit_book,
    edit_copy,
    edit_member,
    title_of,
    undo_import,
    undo_latest,
)

UPDATE = Duplicates.UPDATE
BOOKS = "Judul,Pengarang,DDC,Jumlah\nSatu,Ani,813,2\nDua,Budi,813,1\n"
STICKERED = "Judul,Pengarang,Penerbit,Tahun,DDC,Kod bar,Lokasi\nLaut,Andrea,{},{},{},B1,{}\n"
PUPILS = "NIS,Nama,Kelas\n001,Siti Aminah,{0}\n002,Budi Santoso,{0}\n"


def numbers(library, **which):
    found = listed(library, sorted(record_ids(library, **which)))
    return {title.title: title.call_number for title in found}


def renumber(library, record_id, mark):
    draft = load_record(library, record_id)
    save_record(library, replace(draft, record=with_call_number(draft.record, "899", mark)))


def label(library, barcode):
    set_labelled(library, [copy_with(library, barcode).id])


def lend_it(library, barcode):
    shelve(library, barcode, TODAY)
    lend(library, enrol(library), barcode, TODAY)


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        (label, "Copy 000002 has been labelled."),
        (lambda library, code: shelve(library, code, TODAY), "Copy 000002 has been shelved."),
        (lend_it, "Copy 000002 has been lent"),
        (lambda library, code: edit_copy(library, code, price=500), "000002 has been changed"),
        (lambda library, code: edit_book(library, code, year="1999"), "has been edited"),
        (lambda library, code: add_copies(library, title_of(library, code), [NewCopy()]), "added"),
        (lambda library, code: place_hold(library, enrol(library), 1, TODAY), "asked for"),
    ],
)
def test_a_title_with_work_on_it_stays_and_the_rest_go_to_the_trash(bring, library, work, reason):
    bring(BOOKS)
    work(library, "000002")
    before = numbers(library)
    ((name, _number, why),) = undo_latest(library).kept
    assert name == "Satu" and reason in why
    assert numbers(library) == {"Satu": before["Satu"]}
    assert numbers(library, trashed=True) == {"Dua": before["Dua"]}
    assert not copy_with(library, "000001").trashed
    assert check_library(library.path).faults == []


def test_what_went_to_the_trash_can_be_restored_and_is_then_hers(bring, library):
    bring(BOOKS)
    before = numbers(library)
    undo_latest(library)
    restore_records(library, [1])
    assert bring(BOOKS).counts == {"skipped": 1, "added": 1}
    assert (numbers(library), numbers(library, trashed=True)) == (before, {})


def test_an_import_undone_for_a_wrong_column_can_be_made_again(bring, library):
    rows = "Judul,Pengarang,DDC,Kod bar\nLaut,Andrea,813,001\n"
    bring(rows, meanings={"A": "author", "B": "title"})
    undo_latest(library)
    bring("Judul,DDC\nLain,500\n")
    assert list(numbers(library, trashed=True)) == ["Andrea"]
    assert bring(rows, meanings={"A": "title", "B": "author"}).problems == []
    assert book_with(library, "001").title == "Laut"
    undo_latest(library)
    assert bring(PUPILS.format("7A")).counts == {"added": 2}
    assert check_library(library.path).faults == []


def test_a_copy_added_to_an_older_title_leaves_alone_and_can_come_again(bring, library):
    first = bring(STICKERED.format("Bentang", 2005, 813, ""))
    more = STICKERED.format("Bentang", 2005, 813, "").replace("B1", "B1; B2; B3")
    bring(more)
    edit_copy(library, "B3", note="Torn")
    undone = undo_latest(library)
    assert (undone.copies_removed, [kept.code for kept in undone.kept]) == (1, ["B3"])
    assert [copy_with(library, code).trashed for code in ("B1", "B2", "B3")] == [0, 1, 0]
    assert bring(more).copies == 1 and not copy_with(library, "B2").trashed
    assert undo_import(library, first.import_id).titles_removed == 0


def test_an_update_is_taken_back_around_later_edits(bring, library):
    bring(STICKERED.format("Bentang", 2005, 813, "Rak 1"))
    bring(STICKERED.format("Mizan", 2006, 813, "Rak 2"), duplicates=UPDATE)
    edit_book(library, "B1", publisher="Gramedia", edition="Cet. 2")
    edit_copy(library, "B1", note="Torn")
    assert [kept.reason for kept in undo_latest(library).kept] == [
        "Edited since: Publisher or year."
    ]
    book, copy = book_with(library, "B1"), copy_with(library, "B1").details
    assert (book.publisher, book.edition) == ("Gramedia", "Cet. 2")
    assert (copy.location, copy.note) == ("Rak 1", "Torn")
    assert book.year == "2005" == load_record(library, 1).record.control("008")[7:11]


def test_a_book_renumbered_after_an_update_keeps_its_number_and_its_label(bring, library):
    bring(STICKERED.format("Bentang", 2005, 899, ""))
    old = numbers(library)["Laut"]
    update = bring(STICKERED.format("Mizan", 2005, 899, ""), duplicates=UPDATE)
    renumber(library, 1, "Z9")
    label(library, "B1")
    renumber(library, books.add(library).record_id, old.removeprefix("899 "))
    undo_import(library, update.import_id)
    assert numbers(library) == {"Laut": "899 Z9", "Sastra Sunda": old}
    assert copy_with(library, "B1").labelled and book_with(library, "B1").publisher == "Bentang"


@pytest.mark.parametrize("is_printed", [True, False])
def test_a_number_that_an_import_gave_stays_once_it_is_printed(bring, library, is_printed):
    bring(STICKERED.format("Bentang", 2005, "", ""))
    bring(STICKERED.format("Bentang", 2005, 813, ""), duplicates=UPDATE)
    given = numbers(library)["Laut"]
    assert given and not copy_with(library, "B1").labelled
    if is_printed:
        label(library, "B1")
    assert len(undo_latest(library).kept) == is_printed
    assert numbers(library)["Laut"] == (given if is_printed else "")
    assert waiting(library) == []


@pytest.fixture
def three(library):
    """Labelled books at 899 A1, A2 and A3."""
    for number in (1, 2, 3):
        renumber(library, books.add(library, title=f"T{number}").record_id, f"A{number}")
        label(library, f"00000{number}")
    return numbers(library)


def renumber_all(library, *marks):
    with recorded(library, "renumber"), library.writing() as session:
        for record_id in (1, 2, 3):
            session.get_one(RecordRow, record_id).shelf_key = ""
        for record_id, mark in enumerate(marks, 1):
            renumber(library, record_id, mark)


@pytest.mark.parametrize("marks", [("A2", "A3", "A1"), ("A0", "A1", "A2"), ("A2", "A3", "A4")])
def test_numbers_that_changed_hands_go_back_and_need_no_new_labels(library, three, marks):
    renumber_all(library, *marks)
    assert len(waiting(library)) == 3
    assert undo_latest(library).kept == []
    assert (numbers(library), waiting(library)) == (three, [])


def test_a_number_does_not_go_back_to_one_that_is_taken(library, three):
    renumber_all(library, "A2", "A3", "A4")
    renumber(library, books.add(library).record_id, "A1")
    reasons = [kept.reason for kept in undo_latest(library).kept]
    assert "899 A1 now belongs to “Sastra Sunda”" in reasons[0] and len(reasons) == 3
    assert len(set(numbers(library).values())) == len(waiting(library)) == 4


@pytest.mark.parametrize(
    "work",
    [
        lambda library, key: edit_member(library, "001", phone="012"),
        lambda library, key: set_photo(library, key, b"jpeg"),
        lambda library, key: block_member(library, key, "Lost card"),
        lambda library, key: sign_visitors_book(library, key, TODAY),
        lambda library, key: note_cards_printed(library, [key]),
    ],
)
def test_a_member_with_work_on_her_stays(bring, library, work):
    bring(PUPILS.format("7A"))
    work(library, find_card(library, "001"))
    undone = undo_latest(library)
    assert [kept.name for kept in undone.kept] == ["Siti Aminah"] and undone.members_removed == 1
    assert find_card(library, "001") and not find_card(library, "002")


def test_updated_members_go_back_around_later_edits_and_erasure(bring, library):
    bring(PUPILS.format("7A") + "003,Citra,7A\n")
    bring(PUPILS.format("8A") + "003,Citra,8A\n", duplicates=UPDATE)
    edit_member(library, "002", programme="8B")
    erase_member(library, find_card(library, "003"), TODAY)
    assert sql(library.path, "SELECT * FROM operation_changes WHERE row_id = 3") == []
    assert undo_latest(library).members_restored == 1
    classes = [member_with_card(library, card).details.programme for card in ("001", "002")]
    assert classes == ["7A", "8B"]


def test_a_failed_operation_leaves_nothing_and_old_ones_are_forgotten(library):
    with pytest.raises(ZeroDivisionError), recorded(library, "renumber"):
        books.add(library, year=1 / 0)
    assert standing(library) == []
    for _time in range(MOST_KEPT + 1):
        with recorded(library, "renumber"), recorded(library, "renumber"):
            pass
    assert len(standing(library)) == MOST_KEPT


def test_the_command_line_says_beforehand_what_stays(bring, library, panggil):
    bring(BOOKS)
    label(library, "000001")
    told = panggil("imports", "--undo", 1, "--dry-run").out
    assert "Titles to the trash: 1." in told and "Copy 000001 has been labelled." in told
    assert len(numbers(library)) == 2
    ((key, name),) = [(one["id"], one["name"]) for one in panggil("undo", "--json").json]
    done = panggil("undo", key, "--json").json
    assert (name, done["removed"], done["kept"][0]["name"]) == ("Importing list.csv", 1, "Satu")
    assert panggil("imports", "--json").json[0]["undone"]


@pytest.mark.parametrize("command", [["imports", "--undo"], ["undo"]])
def test_a_huge_number_is_refused_in_a_sentence(library, panggil, command):
    done = panggil(*command, 10**20)
    assert done.code == 1 and "no such" in done.err
    assert panggil("imports", "--account", 10**20).code == 0

"""A library that format 0010 stored, with invented imports and later work on them.

It imported five books (import 1), two with stickers (2) and four pupils (3), updated the last two
lists (4, 5), and wrote the two exports beside it. Then the first four books were labelled,
shelved, priced and edited; B1 got another publisher and place, and pupil 902 another class; the
subject Novel was renamed, and `biru` replaced.
"""

import gzip
from contextlib import closing
from pathlib import Path

import pytest

from app.catalogue.authorities.references import references
from app.catalogue.record_rows import listed, record_ids
from app.circulation.members.membership import find_card, member_with_card
from app.importing.step3_decide.title_outcome import Duplicates
from app.models.library import Library
from app.reports.soundness import check_library
from tests.support.undoing import book_with, copy_with, undo_import, undo_latest

FOLDER = Path(__file__).parents[1] / "fixtures" / "worked_on"


@pytest.fixture
def library(tmp_path):
    path = tmp_path / "library.panggil"
    path.write_bytes(gzip.decompress((FOLDER / "library.panggil.gz").read_bytes()))
    with closing(Library.open(path)) as opened:
        yield opened
    assert check_library(path).faults == []


def classes(library):
    return [member_with_card(library, card).details.programme for card in ("901", "902")]


def test_its_import_spares_what_was_labelled_shelved_or_edited(library):
    kept = undo_import(library, 1).kept
    assert [one.name for one in kept] == ["Satu", "Dua", "Tiga", "Empat"]
    assert [one.title for one in listed(library, record_ids(library, trashed=True))] == ["Lima"]


def test_its_updates_are_taken_back_around_later_edits(library):
    undo_import(library, 4)
    assert [book_with(library, code).publisher for code in ("B1", "B2")] == ["Gramedia", "Bentang"]
    places = [copy_with(library, code).details.location for code in ("B1", "B2")]
    assert (places, book_with(library, "B2").subjects) == (["Rak 3", "Rak 1"], ("Fiksi",))
    undo_import(library, 5)
    assert classes(library) == ["7A", "8B"]
    undo_import(library, 3)
    assert find_card(library, "902") and not find_card(library, "904")


def test_its_replacement_and_renaming_can_still_be_undone(library):
    assert [undo_latest(library).kept for _time in range(2)] == [[], []]
    book = book_with(library, "B1")
    assert (book.title, book.subjects, book.publisher) == ("Laut biru", ("Novel",), "Gramedia")
    assert references(library, "subject") == []


def test_its_exports_bring_in_what_was_retyped_and_nothing_that_lags_behind(library, bring):
    text = (FOLDER / "titles.csv").read_text(encoding="utf-8-sig")
    result = bring(
        text.replace("Mizan", "Erlangga", 1).replace(",2005,", ",2006,"),
        duplicates=Duplicates.UPDATE,
    )
    book = book_with(library, "B1")
    assert (book.title, book.publisher, book.year) == ("Laut hijau", "Gramedia", "2006")
    assert (book.subjects, book_with(library, "000004").year) == (("Fiksi",), "1999")
    assert copy_with(library, "000003").details.price == 500
    assert {clash.what for clash in result.clashes} == {"Publisher or year", "Location", "Price"}
    text = (FOLDER / "members.csv").read_text(encoding="utf-8-sig")
    result = bring(text.replace("7A", "7C"), duplicates=Duplicates.UPDATE)
    assert classes(library) == ["8A", "8B"] and len(result.clashes) == 1
    assert member_with_card(library, "904").details.programme == "7C"


def test_next_years_list_updates_the_pupils_whom_only_lists_have_changed(library, bring):
    bring("NIS,Nama,Kelas\n901,Siti Aminah,9A\n902,Budi Santoso,9A\n", duplicates=Duplicates.UPDATE)
    assert classes(library) == ["9A", "8B"]

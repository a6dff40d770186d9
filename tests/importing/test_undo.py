import csv
from dataclasses import replace

import pytest

from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.listing import listed, record_ids
from app.catalogue.records import load_record, save_record, versions_of
from app.catalogue.search.ranked_search import search
from app.common.errors import RefusedError
from app.importing.past_imports import past_imports, save_account
from app.importing.pipeline import import_file
from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions
from app.importing.undo import Undone, undo_import
from app.models.copies import CopyRow

UPDATE = ImportOptions(duplicates=Duplicates.UPDATE)
BOOK = ("100 1#$aAli", "245 10$aMatematika", "260 ##$c2010", "852 ##$pB1")


def everything(library):
    with library.reading() as session:
        run = session.connection().exec_driver_sql
        tables = ("copies", "record_terms", "record_search", "record_versions")
        rows = [run(f"SELECT * FROM {table}").all() for table in tables]
        return [*rows, run("SELECT id, marc, title, call_number, trashed_at FROM records").all()]


def test_undo_takes_out_what_was_added_and_puts_back_what_was_changed(library, make, marc_file):
    first = import_file(library, marc_file(make(*BOOK)))
    before = everything(library)
    file = marc_file(make(*BOOK, "852 ##$pB2", "650 #4$aAljabar"), make("245 00$aX", "852 ##$pB3"))
    second = import_file(library, file, UPDATE)
    with pytest.raises(RefusedError, match="Undo it first"):
        undo_import(library, first.import_id)
    assert undo_import(library, second.import_id) == Undone(removed=1, trashed=0, restored=1)
    assert everything(library) == before
    assert [past.undone for past in past_imports(library)] == [True, False]
    with pytest.raises(RefusedError, match="undone already"):
        undo_import(library, second.import_id)
    again = import_file(library, file, UPDATE)
    assert (again.counts, again.problems) == (second.counts, [])


def test_work_done_since_is_not_destroyed(library, make, marc_file):
    result = import_file(library, marc_file(*(make(f"245 00$a{title}") for title in "ABC")))
    edited, with_copy, _untouched = sorted(record_ids(library))
    save_record(library, replace(load_record(library, edited), record=make("245 00$aMine")))
    add_copies(library, with_copy, [NewCopy("B9")])
    assert undo_import(library, result.import_id) == Undone(removed=1, trashed=2, restored=0)
    trash = listed(library, sorted(record_ids(library, trashed=True)))
    assert [(title.title, title.barcodes) for title in trash] == [("Mine", []), ("B", ["B9"])]
    assert search(library, "C") == record_ids(library) == []


def test_an_edit_after_an_update_stays_among_the_versions(library, make, marc_file):
    import_file(library, marc_file(make(*BOOK)))
    result = import_file(library, marc_file(make(*BOOK, "500 ##$aNew")), UPDATE)
    (record_id,) = record_ids(library)
    save_record(library, replace(load_record(library, record_id), record=make("245 00$aMine")))
    undo_import(library, result.import_id)
    assert load_record(library, record_id).record == make(*BOOK)
    assert versions_of(library, record_id)[0].title == "Mine"


def test_undo_is_refused_while_a_copy_is_out(library, make, marc_file):
    result = import_file(library, marc_file(make(*BOOK)))
    with library.writing() as session:
        session.get_one(CopyRow, 1).status = "on_loan"
    with pytest.raises(RefusedError, match=r"not undone, because 1 .*: B1"):
        undo_import(library, result.import_id)
    assert len(record_ids(library)) == 1


def test_the_account_opens_in_a_spreadsheet_as_text(library, make, marc_file, tmp_path):
    result = import_file(library, marc_file(make("245 00$a=1+1"), make("245 00$a=1+1")))
    save_account(library, result.import_id, tmp_path / "account.csv")
    with (tmp_path / "account.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file))[1:] == [
            ["Record 1", "New", "'=1+1", ""],
            ["Record 2", "Skipped", "'=1+1", "It is in this file twice."],
        ]

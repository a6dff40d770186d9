import csv

import pytest

from app.catalogue.copies import copies_of
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record
from app.catalogue.search.ranked_search import search
from app.common.errors import RefusedError
from app.importing.past_imports import past_imports, save_account
from app.importing.pipeline import import_file
from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions
from app.importing.undo import operation_of_import
from app.undo.taking_back import preview_undo
from tests.support.undoing import undo_import

UPDATE = ImportOptions(duplicates=Duplicates.UPDATE)
BOOK = ("100 1#$aAli", "245 10$aMatematika", "260 ##$c2010", "852 ##$pB1")


def everything(library):
    records = [load_record(library, key) for key in record_ids(library)]
    return (
        records,
        [copies_of(library, one.record_id) for one in records],
        search(library, "Aljabar"),
    )


def test_undo_takes_out_what_was_added_and_puts_back_what_was_changed(library, make, marc_file):
    first = import_file(library, marc_file(make(*BOOK)))
    before = everything(library)
    file = marc_file(make(*BOOK, "852 ##$pB2", "650 #4$aAljabar"), make("245 00$aX", "852 ##$pB3"))
    second = import_file(library, file, UPDATE)
    (kept,) = preview_undo(library, operation_of_import(library, first.import_id)).kept
    assert kept.reason == "A later import has changed it."
    undone = undo_import(library, second.import_id)
    assert (undone.titles_removed, undone.copies_removed, undone.kept) == (1, 1, [])
    assert everything(library) == before
    assert [past.undone for past in past_imports(library)] == [True, False]
    with pytest.raises(RefusedError, match="undone already"):
        undo_import(library, second.import_id)
    again = import_file(library, file, UPDATE)
    assert (again.counts, again.problems) == (second.counts, [])
    undo_import(library, again.import_id)
    assert undo_import(library, first.import_id).titles_removed == 1


def test_the_account_opens_in_a_spreadsheet_as_text(library, make, marc_file, tmp_path):
    result = import_file(library, marc_file(make("245 00$a=1+1"), make("245 00$a=1+1")))
    save_account(library, result.import_id, tmp_path / "account.csv")
    with (tmp_path / "account.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file))[1:] == [
            ["Record 1", "New", "'=1+1", ""],
            ["Record 2", "Skipped", "'=1+1", "It is in this file twice."],
        ]

from dataclasses import replace

import pytest

from app.catalogue.find_replace import apply_replacement, preview_replacement
from app.catalogue.list_editing import save_entry
from app.catalogue.records import load_record, save_record
from app.catalogue.search.ranked_search import search
from app.common.errors import CancelledError, RefusedError
from app.marc.find_replace import Replacement
from app.undo.operations import latest
from app.undo.taking_back import undo
from tests.support.notation import field
from tests.support.records import add
from tests.support.undoing import undo_latest

RIVER = Replacement("sungai", "tasik")


@pytest.fixture
def ids(library):
    books = [("Ahmad", "Air sungai"), ("Chong", "Ikan sungai"), ("Devi", "Tanah bukit")]
    return [add(library, author, title).record_id for author, title in books]


def contents(library, ids):
    records = [load_record(library, record_id).record for record_id in ids]
    return [[one for one in record.fields if one.tag != "005"] for record in records]


def edit(library, record_id, line):
    draft = load_record(library, record_id)
    save_record(library, replace(draft, record=draft.record.replace([], [field(line)])))


def test_preview_changes_nothing_and_undo_puts_all_back(library, ids):
    before = contents(library, ids)
    changes = preview_replacement(library, ids, RIVER)
    assert [change.title for change in changes] == ["Air sungai", "Ikan sungai"]
    assert contents(library, ids) == before
    operation_id = apply_replacement(library, changes, RIVER)
    assert sorted(search(library, "tasik")) == ids[:2]
    assert latest(library, "replace").name == "Replacing “sungai” with “tasik”"
    assert undo_latest(library).restored_titles == set(ids[:2])
    assert contents(library, ids) == before
    with pytest.raises(RefusedError, match="undone already"):
        undo(library, operation_id)


def test_undo_spares_later_work(library, ids):
    apply_replacement(library, preview_replacement(library, ids, RIVER), RIVER)
    edit(library, ids[0], "500 ## $a Kemudian")
    draft = load_record(library, ids[1])
    retyped = draft.record.replace(draft.record.all("245"), [field("245 10 $a Udang tasik")])
    save_record(library, replace(draft, record=retyped))
    assert [kept.reason for kept in undo_latest(library).kept] == ["Edited since: Title."]
    assert list(search(library, "sungai kemudian")) == ids[:1]
    assert list(search(library, "udang tasik")) == ids[1:2]


@pytest.mark.parametrize(("old", "kind"), [("Sains", "department"), ("Doctorate", "level")])
def test_a_thesis_is_not_taken_out_of_its_department_or_level(library, old, kind):
    save_entry(library, "department", "SK", "Sains Komputer")
    ids, replacement = [add(library, department="SK").record_id], Replacement(old, "Lain")
    before = contents(library, ids)
    with pytest.raises(RefusedError, match=f"is a {kind}"):
        apply_replacement(library, preview_replacement(library, ids, replacement), replacement)
    assert contents(library, ids) == before


def test_a_stale_preview_changes_no_record(library, ids):
    changes = preview_replacement(library, ids, RIVER)
    edit(library, ids[1], "500 ## $a Tepi sungai")
    before = contents(library, ids)
    with pytest.raises(RefusedError, match=r"Ikan sungai.*Preview again"):
        apply_replacement(library, changes, RIVER)
    assert contents(library, ids) == before


def test_cancelling_changes_no_record(library, ids):
    def stop_at_second(done, total):
        if done:
            raise CancelledError

    before = contents(library, ids)
    with pytest.raises(CancelledError):
        apply_replacement(library, preview_replacement(library, ids, RIVER), RIVER, stop_at_second)
    assert (contents(library, ids), latest(library, "replace")) == (before, None)


def test_a_title_cannot_be_replaced_away(library, ids):
    wipe = Replacement("Tanah bukit", "")
    with pytest.raises(RefusedError, match="Nothing was changed"):
        apply_replacement(library, preview_replacement(library, ids, wipe), wipe)

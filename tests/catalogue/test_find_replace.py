from dataclasses import replace

import pytest

from app.catalogue.find_replace import (
    PastReplacement,
    Undone,
    apply_replacement,
    last_replacement,
    preview_replacement,
    undo_replacement,
)
from app.catalogue.records import load_record, save_record
from app.catalogue.search.ranked_search import search
from app.common.errors import CancelledError, RefusedError
from app.marc.find_replace import Replacement
from tests.support.notation import field
from tests.support.records import add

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
    assert apply_replacement(library, changes, RIVER) == 2
    assert sorted(search(library, "tasik")) == ids[:2]
    assert last_replacement(library) == PastReplacement("sungai", "tasik", 2)
    assert undo_replacement(library) == Undone(2, 0)
    assert contents(library, ids) == before
    with pytest.raises(RefusedError, match="no replacement"):
        undo_replacement(library)


def test_undo_spares_later_work(library, ids):
    apply_replacement(library, preview_replacement(library, ids, RIVER), RIVER)
    edit(library, ids[0], "500 ## $a Kemudian")
    assert undo_replacement(library) == Undone(1, 1)
    assert list(search(library, "tasik kemudian")) == ids[:1]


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
    assert (contents(library, ids), last_replacement(library)) == (before, None)


def test_a_title_cannot_be_replaced_away(library, ids):
    wipe = Replacement("Tanah bukit", "")
    with pytest.raises(RefusedError, match="Nothing was changed"):
        apply_replacement(library, preview_replacement(library, ids, wipe), wipe)

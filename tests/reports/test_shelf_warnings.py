"""`check` names what an earlier format let happen, without calling the library damaged."""

import pytest

from app.catalogue.records import trash_records
from app.circulation.desk_undo import undo_last
from app.circulation.holds import cancel_hold, place_hold
from app.common.errors import RefusedError
from tests.support.damage import sql
from tests.support.desk import enrol
from tests.support.records import TODAY, add


def test_they_stop_neither_a_check_nor_a_backup(library, panggil, tmp_path):
    first, _second, third = (add(library, name, name) for name in ("Ani", "Budi", "Citra"))
    place_hold(library, enrol(library), third.record_id, TODAY)
    assert panggil("check", "--json").json["warnings"] == []
    sql(
        library.path,
        "UPDATE records SET shelf_key = (SELECT min(shelf_key) FROM records) WHERE id = 2",
    )
    sql(library.path, "UPDATE records SET trashed_at = '2026-03-02 09:00:00.000000' WHERE id = 3")
    verdict = panggil("check", "--json").json
    shared, waiting = verdict["warnings"]
    assert verdict["sound"] and first.call_number in shared and "Citra" in waiting
    assert panggil("backup", tmp_path / "copy.panggil").code == 0


def test_the_desks_undo_revives_no_hold_on_a_title_in_the_trash(library):
    title = add(library).record_id
    cancel_hold(library, place_hold(library, enrol(library), title, TODAY).id, TODAY)
    trash_records(library, [title])
    with pytest.raises(RefusedError, match="in the trash"):
        undo_last(library, TODAY)

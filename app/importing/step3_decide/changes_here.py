"""What has been changed in the library itself, for a file that does not say how old it is.

What earlier imports wrote is a file's to replace, except by our own export, which may predate them.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import Any

from sqlalchemy.orm import Session

from app.catalogue.copies import COPY_DETAIL_NAMES
from app.circulation.members.membership import MEMBER_DETAIL_NAMES
from app.formats.incoming_item import RowSays
from app.marc.merging import TIME_OF_CHANGE, TakesEdited, merged, slots_of, with_slot
from app.marc.own_record import is_made_here
from app.marc.record import Record
from app.models.change_recorder import IMPORT
from app.models.copies import code_key
from app.models.log import OPERATION
from app.models.quick_reads import quick_rows
from app.models.records import RecordRow

_Entry = tuple[str, dict[str, Any]]
_AT_THE_DESK = ("shelve", "lend", "return", "lost", "damaged")
_UPDATES_UNDER_0010 = """
    SELECT version_id, member_id, undone_at IS NOT NULL FROM import_entries
    JOIN imports ON id = import_id WHERE version_id IS NOT NULL OR before != ''
"""
_OF_MEMBERS = "SELECT action, detail FROM log WHERE action IN ('edit_member', 'set_expiries')"


class ChangesHere:
    def __init__(self, session: Session) -> None:
        self._session = session
        operations = quick_rows(session, "SELECT id, kind, undone_at FROM operations")
        self._imports = {key for key, kind, _undone in operations if kind == IMPORT}
        self._undone = {key for key, _kind, undone_at in operations if undone_at}

    def of_copy(self, record_id: int, barcode: str, *, is_ours: bool) -> set[str]:
        """Named as in `NewCopy`, and `status`."""
        names, entries = self.names_of_copy(record_id, barcode), []
        for action, detail in self._of_record(record_id):
            if code_key(detail.get("barcode", "")) in names:
                if action in _AT_THE_DESK:
                    entries.append({**detail, "fields": ["status"]})
                elif action == "edit_copy":
                    entries.append({"fields": COPY_DETAIL_NAMES, **detail})
        return self._changed(entries, is_ours=is_ours)

    def names_of_copy(self, record_id: int, barcode: str) -> set[str]:
        renamed = self.former_barcodes(record_id)
        return {code_key(barcode), *(old for old in renamed if renamed[old] == code_key(barcode))}

    def former_barcodes(self, record_id: int) -> dict[str, str]:
        """The present barcode of a copy that was given another sticker, by its old one. As keys."""
        present: dict[str, str] = {}
        for action, detail in self._of_record(record_id):
            if action == "edit_copy" and detail.get("was", detail["barcode"]) != detail["barcode"]:
                old, new = code_key(detail["was"]), code_key(detail["barcode"])
                present = {key: new if now == old else now for key, now in present.items()}
                present[old] = new
        return present

    def has_touched_copy(self, record_id: int, barcode: str) -> bool:
        return any(
            detail.get("barcode") == barcode and detail.get(OPERATION) not in self._undone
            for _action, detail in self._of_record(record_id)
        )

    def of_member(self, member_id: int, *, is_ours: bool) -> set[str]:
        entries = self._of_members.get(member_id, [])
        # Format 0010 logged an import's edit and her own alike, and without the fields.
        unnamed = sum("fields" not in entry for entry in entries)
        by_hand = unnamed > (0 if is_ours else self._imported_under_0010[1][member_id])
        earlier = [{"fields": MEMBER_DETAIL_NAMES}] if by_hand else []
        return self._changed([*earlier, *(e for e in entries if "fields" in e)], is_ours=is_ours)

    def spared(
        self, row: RecordRow, theirs: Record, takes_edited: TakesEdited, says: RowSays | None
    ) -> Record:
        """The file's record, with what has been changed here."""
        query = "SELECT id, marc FROM record_versions WHERE record_id = ? ORDER BY id"
        versions = quick_rows(self._session, query, row.id)
        if not versions:
            return theirs
        forms = [Record.from_stored(marc) for _id, marc in [*versions, (0, row.marc)]]
        present, time = forms[-1], theirs.control(TIME_OF_CHANGE)
        times = [form.control(TIME_OF_CHANGE) for form in forms]
        start, is_ours = 0, bool(says and says.own)
        # A whole record of ours says which form it was exported from. A row's is made from ours.
        if says is None and is_made_here(theirs) and time in times:
            start, is_ours = times.index(time), True
        logged = {d.get("version"): d.get(OPERATION) for _a, d in self._of_record(row.id)}
        base, outdated = forms[start], []
        for (version_id, _marc), (old, new) in list(zip(versions, pairwise(forms), strict=True))[
            start:
        ]:
            operation = logged.get(version_id)
            is_imported = operation in self._imports or version_id in self._imported_under_0010[0]
            if is_imported and not is_ours and operation not in self._undone:
                base = merged(old, new, base, lambda *_clash: True)
            elif is_ours or operation not in self._undone:
                outdated.append((slots_of(old), slots_of(new)))
        ours, given = slots_of(present), slots_of(theirs)
        for slot in ours.keys() | given.keys():
            if any(old.get(slot) == given.get(slot) != new.get(slot) for old, new in outdated):
                theirs = with_slot(theirs, slot, ours.get(slot, []))
        return merged(base, theirs, present, takes_edited)

    def _changed(self, entries: Iterable[dict[str, Any]], *, is_ours: bool) -> set[str]:
        changed: set[str] = set()
        for entry in entries:
            operation = entry.get(OPERATION)
            if is_ours or operation not in self._imports | self._undone:
                changed.update(entry["fields"])
            elif operation not in self._undone:
                changed.difference_update(entry["fields"])
        return changed

    def _of_record(self, record_id: int) -> list[_Entry]:
        query = "SELECT action, detail FROM log WHERE record_id = ? ORDER BY id"
        return [(a, json.loads(text)) for a, text in quick_rows(self._session, query, record_id)]

    @cached_property
    def _of_members(self) -> dict[int, list[dict[str, Any]]]:
        found = defaultdict(list)
        for action, text in quick_rows(self._session, _OF_MEMBERS):
            detail = json.loads(text)
            if action == "edit_member":
                found[detail["member"]].append(detail)
            for member_id in detail.get("members", ()):
                found[member_id].append(
                    {"fields": ["expires_on"], OPERATION: detail.get(OPERATION)}
                )
        return found

    @cached_property
    def _imported_under_0010(self) -> tuple[set[int], Counter[int]]:
        """The versions that imports made, and how often they and their undoing edited a member."""
        versions, members = set(), Counter[int]()
        for version_id, member_id, is_undone in quick_rows(self._session, _UPDATES_UNDER_0010):
            members[member_id] += 1 + is_undone
            if not is_undone:
                versions.add(version_id)
        return versions, members

"""Putting back the records that an operation changed, field by field, as a form saves them."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from app.catalogue.copies import copies_of
from app.catalogue.derived import Deriver, number_of
from app.catalogue.draft import Draft
from app.catalogue.numbering.shelf_list import NumberTakenError
from app.catalogue.records import load_record, restore_records, save_record, trash_records
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.marc.call_number import with_number_of
from app.marc.merging import is_unchanged, merged, slot_name
from app.marc.record import Field, Record
from app.models.change_recorder import HOW_NUMBERED
from app.models.library import Library
from app.models.operations import Images
from app.models.records import RecordRow
from app.undo.outcome import Kept, Undone
from app.undo.since import Since


def restore_titles(library: Library, since: Since, undone: Undone, progress: Progress) -> None:
    restorer, changes = _Restorer(library, since, undone), dict(since.changed("records"))
    for done, (record_id, images) in enumerate(changes.items()):
        progress(done, len(changes))
        if since.session.get(RecordRow, record_id):
            restorer.restore(record_id, images)
    restorer.finish()
    for record_id, images in changes.items():
        row = since.session.get(RecordRow, record_id)
        is_back = row and row.call_number == images.before.get("call_number")
        # Saving took the old number for one typed by hand.
        if is_back and "mark_origin" in images.before and images.differ_in("call_number"):
            for name in HOW_NUMBERED:
                setattr(row, name, images.before[name])


class _Restorer:
    def __init__(self, library: Library, since: Since, undone: Undone) -> None:
        self._library, self._since, self._undone = library, since, undone
        self._collections = Deriver(library).collections
        self._blocked: dict[int, tuple[Draft, NumberTakenError]] = {}
        """Those whose old number another title has, which may yet give it up."""
        self._waiting_for: dict[int, list[int]] = defaultdict(list)

    def restore(self, record_id: int, images: Images) -> None:
        present = load_record(self._library, record_id)
        is_as_left = is_unchanged(present.record, Record.from_stored(images.after["marc"]))
        draft = self._as_before(present, images)
        if self._number(draft) != self._number(present) and self._has_new_label(record_id):
            self._keep(record_id, _("It keeps its call number, which is on a printed label."))
            draft = self._with_number_of(draft, present)
        if images.differ_in("trashed_at"):
            self._move_back(record_id, images, is_as_left=is_as_left)
        self._save_in_turn(draft)

    def finish(self) -> None:
        """Titles that took each other's numbers go back together. The others keep theirs."""
        seen: set[int] = set()
        for record_id in list(self._blocked):
            path = []
            while record_id in self._blocked and record_id not in seen:
                seen.add(record_id)
                path.append(record_id)
                record_id = self._blocked[record_id][1].holder.record_id
            if record_id in path:
                self._save_together(path[path.index(record_id) :])
        for record_id, (draft, error) in list(self._blocked.items()):
            reason = _("It keeps its call number, because {number} now belongs to “{title}”.")
            holder = error.holder
            self._keep(record_id, reason.format(number=holder.call_number, title=holder.title))
            self._save(self._with_number_of(draft, load_record(self._library, record_id)))

    def _as_before(self, present: Draft, images: Images) -> Draft:
        edited: list[str] = []

        def keep_hers(slot: str, hers: Sequence[Field], old: Sequence[Field]) -> bool:
            edited.append(slot_name(slot))
            return False

        before, after = (Record.from_stored(image["marc"]) for image in images)
        draft = replace(present, record=merged(after, before, present.record, keep_hers))
        if edited:
            reason = _("Edited since: {what}.").format(what=", ".join(dict.fromkeys(edited)))
            self._keep(present.record_id or 0, reason)
        for name in ("collection_id", "material_type_id"):
            is_as_left = images.differ_in(name) and getattr(present, name) == images.after[name]
            if is_as_left and images.before["collection_id"] in self._collections:
                draft = replace(draft, **{name: images.before[name]})
        return draft

    def _move_back(self, record_id: int, images: Images, *, is_as_left: bool) -> None:
        """Into the trash or out of it."""
        row = self._since.session.get_one(RecordRow, record_id)
        if bool(row.trashed_at) != bool(images.after["trashed_at"]):
            return
        try:
            if row.trashed_at:
                restore_records(self._library, [record_id])
            elif is_as_left and not self._was_handled(record_id):
                trash_records(self._library, [record_id])
            else:
                raise RefusedError(_("It has been edited since."))
            self._undone.restored_titles.add(record_id)
        except RefusedError as error:
            self._keep(record_id, str(error))

    def _was_handled(self, record_id: int) -> bool:
        return any(
            self._since.was_labelled(copy.id, copy.barcode)
            or self._since.was_at_the_desk(copy.barcode)
            for copy in copies_of(self._library, record_id)
        )

    def _has_new_label(self, record_id: int) -> bool:
        return any(
            self._since.was_labelled(copy.id, copy.barcode)
            for copy in copies_of(self._library, record_id, with_trashed=True)
            if not copy.details.call_number
        )

    def _order(self, draft: Draft) -> str:
        return self._collections[draft.collection_id].shelf_order

    def _number(self, draft: Draft) -> str:
        return number_of(draft.record, self._order(draft)).whole

    def _with_number_of(self, draft: Draft, present: Draft) -> Draft:
        return replace(present, record=with_number_of(draft.record, present.record))

    def _save_in_turn(self, first: Draft) -> None:
        """Then those that were waiting for the number that it gives up."""
        drafts = [first]
        while drafts:
            draft = drafts.pop()
            record_id = draft.record_id or 0
            try:
                self._save(draft)
            except NumberTakenError as error:
                self._blocked[record_id] = (draft, error)
                self._waiting_for[error.holder.record_id].append(record_id)
            else:
                drafts += self._freed_by(record_id)

    def _freed_by(self, record_id: int) -> list[Draft]:
        waiting = self._waiting_for.pop(record_id, [])
        return [self._blocked.pop(key)[0] for key in waiting if key in self._blocked]

    def _save_together(self, ring: list[int]) -> None:
        with suppress(RefusedError):
            with self._library.writing() as session:
                for record_id in ring:
                    session.get_one(RecordRow, record_id).shelf_key = ""
                for record_id in ring:
                    save_record(self._library, self._blocked[record_id][0])
            self._undone.restored_titles.update(ring)
            for record_id in ring:
                del self._blocked[record_id]
            for draft in [draft for record_id in ring for draft in self._freed_by(record_id)]:
                self._save_in_turn(draft)

    def _save(self, draft: Draft) -> None:
        record_id = draft.record_id or 0
        present = load_record(self._library, record_id)
        is_same = replace(draft, record=present.record) == present
        if is_same and is_unchanged(draft.record, present.record):
            return
        try:
            save_record(self._library, draft)
        except NumberTakenError:
            raise
        except RefusedError as error:
            self._keep(record_id, str(error))
        else:
            self._undone.restored_titles.add(record_id)

    def _keep(self, record_id: int, reason: str) -> None:
        row = self._since.session.get_one(RecordRow, record_id)
        self._undone.kept.append(Kept(row.title, row.call_number, reason))

"""Putting back the details of copies and members, and the references between headings."""

from dataclasses import fields, replace
from datetime import date, datetime
from typing import TYPE_CHECKING, Any, TypeVar

from sqlalchemy import delete

from app.catalogue.copies import COPY_DETAIL_NAMES, copy_of, set_condition, update_copy
from app.circulation.members.membership import MEMBER_DETAIL_NAMES, member, update_member
from app.common.clashes import merged_values
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress
from app.models.authorities import CorrectionRow, ReferenceRow
from app.models.change_recorder import KEYS
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.members import MemberRow
from app.models.operations import Image, Images
from app.models.records import RecordRow
from app.undo.outcome import Kept, Undone
from app.undo.since import Since

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

T = TypeVar("T", bound="DataclassInstance")


def restore_copies(library: Library, since: Since, undone: Undone, progress: Progress) -> None:
    changes = dict(since.changed("copies"))
    for done, (copy_id, images) in enumerate(changes.items()):
        progress(done, len(changes))
        if row := since.session.get(CopyRow, copy_id):
            was = copy_of(row)
            title = since.session.get_one(RecordRow, row.record_id).title
            reasons = _restore_copy(library, since, row, images)
            undone.kept += [Kept(title, row.barcode, reason) for reason in reasons]
            if copy_of(row) != was:
                undone.restored_titles.add(row.record_id)


def _restore_copy(library: Library, since: Since, row: CopyRow, images: Images) -> list[str]:
    present = copy_of(row).details
    details, reasons = _as_before(present, images, COPY_DETAIL_NAMES)
    on_label = {name: getattr(present, name) for name in ("barcode", "call_number", "volume")}
    if since.was_labelled(row.id, row.barcode) and details != replace(details, **on_label):
        details = replace(details, **on_label)
        reasons.append(_("It keeps its call number, which is on a printed label."))
    try:
        if details != present:
            update_copy(library, row.id, details)
        if images.differ_in("status") and row.status != images.before["status"]:
            if row.status != images.after["status"] or since.was_at_the_desk(row.barcode):
                raise RefusedError(_("It has been at the desk since."))
            set_condition(library, row.id, images.before["status"])
    except RefusedError as error:
        reasons.append(str(error))
    return reasons


def restore_label_queue(since: Since) -> None:
    """A label that was never printed anew is right again once its number is back."""
    for copy_id, images in since.changed("copies"):
        row, before = since.session.get(CopyRow, copy_id), images.before
        if not row or "title_number" not in before or since.was_labelled(row.id, row.barcode):
            continue
        number = row.call_number or since.session.get_one(RecordRow, row.record_id).call_number
        on_label = (before["call_number"] or before["title_number"], before["volume"])
        was_touched = any(map(images.differ_in, ("labelled_at", "call_number", "volume")))
        if was_touched and (number, row.volume) == on_label:
            row.labelled_at = _typed("labelled_at", before["labelled_at"])


def restore_members(library: Library, since: Since, undone: Undone, progress: Progress) -> None:
    changes = dict(since.changed("members"))
    for done, (member_id, images) in enumerate(changes.items()):
        progress(done, len(changes))
        row = since.session.get(MemberRow, member_id)
        if row is None or row.erased_on:
            continue
        present = member(library, member_id).details
        details, reasons = _as_before(present, images, MEMBER_DETAIL_NAMES)
        try:
            if details != present:
                update_member(library, member_id, details)
                undone.members_restored += 1
        except RefusedError as error:
            reasons.append(str(error))
        undone.kept += [Kept(present.name, present.card, reason) for reason in reasons]


def _as_before(present: T, images: Images, names: dict[str, str]) -> tuple[T, list[str]]:
    """With the reason, if some detail stays."""
    edited: list[str] = []

    def keep_hers(name: str, hers: object, old: object) -> bool:
        edited.append(_(names[name]))
        return False

    def details_in(image: Image) -> T:
        known = [field.name for field in fields(present) if field.name in image]
        return replace(present, **{name: _typed(name, image[name]) for name in known})

    details = merged_values(details_in(images.after), details_in(images.before), present, keep_hers)
    return details, [_("Edited since: {what}.").format(what=", ".join(edited))] if edited else []


def _typed(name: str, value: Any) -> Any:
    if value and name.endswith("_on"):
        return date.fromisoformat(value)
    return datetime.fromisoformat(value) if value and name.endswith("_at") else value


def restore_headings(since: Since) -> None:
    session = since.session
    for table in (ReferenceRow, CorrectionRow):
        for _count, (before, after) in since.changed(table.__tablename__):
            key = {name: (before or after)[name] for name in KEYS[table.__tablename__]}
            row = session.get(table, key)
            if ({name: getattr(row, name) for name in after or key} if row else {}) != after:
                continue
            if before:
                session.merge(table(**before))
            else:
                session.execute(delete(table).filter_by(**key))

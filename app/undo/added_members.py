"""Removing the members that an operation added, if the library knows no more of them than that."""

from app.common.i18n import _
from app.models.library import driver_of
from app.models.log import log
from app.models.operations import FINGERPRINTED, fingerprint_of
from app.models.quick_reads import quick_rows
from app.undo.outcome import Kept, Undone
from app.undo.since import Since

_MEMBERS = (
    f"SELECT id, {', '.join(FINGERPRINTED['members'])} FROM members"
    " WHERE id BETWEEN ? AND ? AND erased_on IS NULL"
)


def remove_added_members(since: Since, undone: Undone) -> None:
    session, added = since.session, since.added("members")
    if not added:
        return
    known, unused = since.referred_to("members"), []
    with_photo = {key for (key,) in quick_rows(session, "SELECT member_id FROM member_photos")}
    for member_id, *values in quick_rows(session, _MEMBERS, min(added), max(added)):
        if member_id not in added:
            continue
        if fingerprint_of(values) != added[member_id] or member_id in with_photo:
            reason = since.why_changed("members", member_id)
        elif member_id in known:
            reason = _("This member has used the library.")
        elif member_id in since.cards_printed:
            reason = _("This member's card has been printed.")
        else:
            unused.append((member_id,))
            continue
        undone.kept.append(Kept(values[1], values[0], reason))
        undone.members_kept += 1
    if unused:
        driver_of(session).executemany("DELETE FROM members WHERE id = ?", unused)
        log(session, "remove_members", count=len(unused))
    undone.members_removed = len(unused)

"""Moving the titles and copies that an operation added to the trash, unless work was done on them.

A title that stays keeps all its copies.
"""

from collections.abc import Iterator
from typing import Any

from app.catalogue.copies import trash_copy
from app.catalogue.records import trash_records
from app.catalogue.undo_leftovers import leftover_copies
from app.common.i18n import _
from app.common.progress import Progress
from app.models.copies import CopyStatus
from app.models.library import Library, driver_of
from app.models.operations import FINGERPRINTED, fingerprint_of
from app.models.quick_reads import quick_rows
from app.models.serials import IssueRow
from app.undo.outcome import Kept, Undone
from app.undo.since import Since

_TITLE = "SELECT title, call_number, trashed_at FROM records WHERE id = ?"


def trash_added(
    library: Library, since: Since, undone: Undone, progress: Progress
) -> dict[str, list[int]]:
    """Gives the ids that went to the trash, by table."""
    titles, copies = since.added("records"), since.added("copies")
    if not titles and not copies:
        return {}
    work = _Work(since, titles, copies)
    for record_id, reason in sorted(work.on_titles.items()):
        ((title, number, _trashed_at),) = quick_rows(since.session, _TITLE, record_id)
        undone.kept.append(Kept(title, number, reason))
    leaving = sorted(work.live_titles - work.on_titles.keys())
    trash_records(library, leaving, progress)
    undone.titles_removed = len(leaving)
    gone: list[int] = []
    for copy_id, (record_id, barcode, reason) in work.on_other_copies.items():
        progress(len(gone), len(work.on_other_copies))
        if reason:
            title = quick_rows(since.session, _TITLE, record_id)[0][0]
            undone.kept.append(Kept(title, barcode, reason))
            continue
        trash_copy(library, copy_id)
        if copy_id in work.issue_of:
            since.session.get_one(IssueRow, work.issue_of[copy_id]).removed = True
        gone.append(copy_id)
        undone.restored_titles.add(record_id)
    undone.copies_removed = len(gone)
    return {"records": leaving, "copies": gone}


class _Work:
    """What has been done since to the added titles and copies, as reasons to keep them."""

    def __init__(self, since: Since, titles: dict[int, int], copies: dict[int, int]) -> None:
        self._since, self._titles, self._copies = since, titles, copies
        self._used = since.referred_to("copies")
        self._issues_worked_on: set[int] = set()
        self.live_titles: set[int] = set()
        self.on_titles: dict[int, str] = {}
        self.on_other_copies: dict[int, tuple[int, str, str]] = {}
        """For a copy of an older title: that title, the barcode, and the reason if any."""
        self.issue_of: dict[int, int] = {}
        self._look_at_titles()
        self._look_at_issues()
        self._look_at_copies()
        for record_id in self.live_titles & since.referred_to("records"):
            self._keep(record_id, _("A reader has asked for it."))

    def _keep(self, record_id: int, reason: str) -> None:
        if record_id in self.live_titles:
            self.on_titles.setdefault(record_id, reason)

    def _rows(self, table: str, columns: str, first: int) -> Iterator[Any]:
        query = f"SELECT id, {columns}, {', '.join(FINGERPRINTED[table])} FROM {table}"
        return driver_of(self._since.session).execute(f"{query} WHERE id >= ?", (first,))

    def _look_at_titles(self) -> None:
        rows = self._rows("records", "trashed_at", min(self._titles)) if self._titles else ()
        for record_id, trashed_at, *values in rows:
            if record_id in self._titles and not trashed_at:
                self.live_titles.add(record_id)
                if fingerprint_of(values) != self._titles[record_id]:
                    self._keep(record_id, self._since.why_changed("records", record_id))

    def _look_at_issues(self) -> None:
        added, indexed = (
            self._since.added("serial_issues"),
            self._since.referred_to("serial_issues"),
        )
        leftovers = leftover_copies(self._since.session)
        for issue_id, record_id, copy_id, *values in self._rows(
            "serial_issues", "record_id, copy_id", 0
        ):
            self.issue_of[copy_id] = issue_id
            is_as_added = fingerprint_of(values) == added.get(issue_id) and issue_id not in indexed
            if not is_as_added and copy_id not in leftovers:
                self._issues_worked_on.add(copy_id)
                self._keep(record_id, _("Its issues have been worked on."))

    def _look_at_copies(self) -> None:
        leftovers = leftover_copies(self._since.session)
        columns = "record_id, barcode, trashed_at"
        for copy_id, record_id, barcode, trashed_at, *values in self._rows(
            "copies", columns, min(self._copies, default=0)
        ):
            if copy_id not in self._copies:
                if copy_id not in leftovers:
                    added = _("Copy {barcode} has been added since.")
                    self._keep(record_id, added.format(barcode=barcode))
            elif record_id in self._titles:
                if reason := self._why_it_stays(copy_id, barcode, values):
                    self._keep(record_id, reason)
            elif not trashed_at:
                reason = self._why_it_stays(copy_id, barcode, values)
                self.on_other_copies[copy_id] = (record_id, barcode, reason)

    def _why_it_stays(self, copy_id: int, barcode: str, values: list[Any]) -> str:
        as_added = self._copies[copy_id]
        if copy_id in self._used:
            reason = _("Copy {barcode} has been lent, kept for a reader or counted.")
        elif self._since.was_labelled(copy_id, barcode):
            reason = _("Copy {barcode} has been labelled.")
        elif fingerprint_of(values) == as_added and copy_id not in self._issues_worked_on:
            return ""
        elif fingerprint_of([CopyStatus.PROCESSING, *values[1:]]) == as_added:
            reason = _("Copy {barcode} has been shelved.")
        else:
            reason = _("Copy {barcode} has been changed since.")
        return reason.format(barcode=barcode)

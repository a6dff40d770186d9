"""Deciding what becomes of one incoming item, and doing it."""

from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum
from functools import cached_property, partial

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue.derived import Columns, Deriver, text_key
from app.catalogue.draft import Draft
from app.common.clashes import Answers, Referee
from app.common.errors import RefusedError
from app.common.i18n import N_, _, ngettext
from app.formats.incoming_item import Incoming, IncomingCopy, ReadOptions
from app.formats.spreadsheets.catalogue_sheet import COPY_MEANINGS
from app.importing.row_outcomes import Entry, Outcome
from app.importing.step2_match.record_matcher import Matcher
from app.importing.step2_match.row_matcher import RowMatcher
from app.importing.step2_match.same_book import fingerprint
from app.importing.step3_decide.collection_choice import Placer
from app.importing.step3_decide.copy_outcome import book_key, complete_copy, has_no_details, is_bare
from app.importing.step3_decide.member_outcome import MemberTaker
from app.importing.step4_store.new_records import Store
from app.importing.step4_store.record_updates import Updater
from app.importing.step4_store.serial_issues import file_issues
from app.marc.record import Record
from app.marc.serial.holdings import Numbering
from app.models.copies import CopyRow, code_key
from app.models.imports import ImportEntryRow, ImportRow
from app.models.library import Library
from app.models.records import RecordRow

_FOR_A_NUMBER = frozenset({"author", "level", "department", "year", "class"})


class Duplicates(StrEnum):
    SKIP = "skip"
    UPDATE = "update"
    ADD = "add"


DUPLICATE_CHOICES = {
    Duplicates.SKIP: N_("Keep what I have"),
    Duplicates.UPDATE: N_("Update it from the file"),
    Duplicates.ADD: N_("Add it again"),
}


@dataclass(frozen=True)
class ImportOptions:
    reading: ReadOptions = ReadOptions()  # noqa: RUF009 (it is frozen)
    duplicates: Duplicates = Duplicates.SKIP
    collection_id: int | None = None
    """None puts each record where it seems to belong."""
    one_copy_each: bool = False
    """Give a copy to each new title that the file lists none for."""
    answers: Answers = field(default_factory=dict)
    """For what was changed both in the library and in the file."""
    prefer_file: bool = False
    """Where there is no answer."""
    must_ask: bool = False
    """Change nothing while an answer is lacking, and raise `ClashError`."""


class Taker:
    def __init__(
        self,
        library: Library,
        session: Session,
        options: ImportOptions,
        today: date,
        *,
        indexed: bool,
    ) -> None:
        self._library, self._session, self._options, self._today = library, session, options, today
        self.catalogued_elsewhere: set[int] = set()
        """Records to leave unnumbered: another catalogue's, or with no new cell for a number."""
        self._by_book: dict[tuple[str, str], int] = {}
        self._titles_in_by_book: set[str] = set()
        self._placer = Placer(library, options.collection_id)
        self.store = Store(library, session, indexed=indexed)
        self._matcher = Matcher(session, self.store.leftovers.titles)
        self._rows = RowMatcher(session, self.store, self._matcher)
        self.referee = Referee(options.answers, prefer_edited=options.prefer_file)
        self._is_updating = options.duplicates == Duplicates.UPDATE
        self._issues: list[tuple[int, Numbering]] = []

    def take(self, item: Incoming) -> Entry:
        """Doubts that arise are added to the item's notes."""
        if item.failure:
            return Entry(item.place, Outcome.FAILED, message=item.failure)
        if item.left_out:
            return Entry(item.place, Outcome.SKIPPED, message=item.left_out)
        if item.member:
            self.store.leftovers.give_way_to_code(code_key(item.member.details.card))
            self.store.leftovers.clear_away()
            return self._members.take(item, item.member)
        if item.record is None:
            return self._take_copies(item)
        if item.describes_a_copy:
            return self._take_described_copy(item, item.record)
        return self._take_record(item, item.record)

    def finish(self) -> None:
        if self._options.must_ask:
            self.referee.require_answers()
        self.store.finish()
        file_issues(self._session, self._issues, self.store.first_copy_id, self._today)

    @cached_property
    def _updater(self) -> Updater:
        return Updater(self._library, self._session, self.store, self.referee)

    @cached_property
    def _times_of_undoing(self) -> set[datetime | None]:
        """Under format 0010 an undo put titles with later work on them in the trash."""
        return set(self._session.scalars(select(ImportRow.undone_at).filter_by(operation_id=None)))

    @cached_property
    def _members(self) -> MemberTaker:
        referee = self.referee if self._is_updating else None
        return MemberTaker(self._library, self._session, self._today, referee)

    @cached_property
    def _made_for_copies(self) -> set[int | None]:
        """The titles that earlier imports made from rows that only describe a copy."""
        made = select(ImportEntryRow.record_id).filter_by(outcome=Outcome.ADDED, fingerprint=None)
        return set(self._session.scalars(made))

    def _take_record(self, item: Incoming, record: Record) -> Entry:
        draft = self._placer.draft(record, item.home)
        columns = self.store.deriver.columns(draft)
        stored = record.to_stored()
        mark = fingerprint(stored + item.told_apart_by)
        is_sought = self._options.duplicates != Duplicates.ADD
        record_id = self._find(item, record, mark, columns) if is_sought else None
        if record_id is None:
            if is_sought and self._matcher.has_lookalike(record, columns.title_key):
                item.notes.append(
                    _("It may be a duplicate: another has the same title, publisher and year.")
                )
            if item.says is None and columns.department_id is None and columns.call_number:
                columns = self._with_its_department(item, draft, columns)
            record_id = self._add(item, draft, columns, stored)
            entry = Entry(item.place, Outcome.ADDED, columns.title, "", record_id, mark)
        else:
            entry = self._merge(item, self.store.row(record_id), record)._replace(fingerprint=mark)
        self._matcher.remember(record_id, mark, record.control("001").strip())
        if item.says and item.says.issue:
            self._issues.append((record_id, item.says.issue))
        return entry

    def _find(self, item: Incoming, record: Record, mark: int, columns: Columns) -> int | None:
        owners = {self.store.owner_of(copy.barcode) or 0 for copy in item.copies}
        key, rows = columns.title_key, self._rows
        if item.says is None:
            found = self._matcher.find(record, mark, key, owners)
            return found or self._matcher.find_as_it_was(record, owners)
        return (
            rows.by_number(item.says, key)
            or self._matcher.find(record, mark, key, owners, partial(rows.is_another_book, item))
            or (rows.serial_of(record, key) if item.says.is_an_issue else None)
            or rows.by_barcode(item, columns)
        )

    def _with_its_department(self, item: Incoming, draft: Draft, columns: Columns) -> Columns:
        is_thesis = self.store.deriver.collections[draft.collection_id].form == "thesis"
        added = self._placer.add_department(draft.record, columns.call_number) if is_thesis else ""
        if not added:
            return columns
        item.notes.append(
            ngettext("New department: {names}.", "New departments: {names}.", 1).format(names=added)
        )
        self.store.deriver = Deriver(self._library)
        return self.store.deriver.columns(draft)

    def _add(self, item: Incoming, draft: Draft, columns: Columns, stored: str) -> int:
        copies = item.copies or [IncomingCopy()] * self._options.one_copy_each
        record_id, notes = self.store.add_record(draft, columns, stored, copies)
        if item.home and draft.record.first("001"):
            self.catalogued_elsewhere.add(record_id)
        item.notes += notes if columns.title else [_("It has no title."), *notes]
        return record_id

    def _take_described_copy(self, item: Incoming, record: Record) -> Entry:
        """It joins its title by its barcode; failing that, by the title and the call number."""
        draft = self._placer.draft(record, item.home)
        columns = self.store.deriver.columns(draft)
        if owner := self.store.owner_of(item.copies[0].barcode):
            entry = self._describe_copy(item, self.store.row(owner))
            if text_key(entry.title) != columns.title_key:
                item.notes.append(_("The file calls it “{title}”.").format(title=columns.title))
            return entry
        key = book_key(columns.title_key, columns.call_number)
        if columns.title_key not in self._titles_in_by_book:
            self._titles_in_by_book.add(columns.title_key)
            for row in map(self.store.row, self._matcher.titled(columns.title_key)):
                self._by_book.setdefault(book_key(row.title_key, row.call_number), row.id)
        if record_id := self._by_book.get(key):
            item.adds_copies = True
            return self._merge(item, self.store.row(record_id), None)
        record_id = self._by_book[key] = self._add(item, draft, columns, record.to_stored())
        return Entry(item.place, Outcome.ADDED, columns.title, "", record_id)

    def _describe_copy(self, item: Incoming, row: RecordRow) -> Entry:
        """The second of a program's two files finishes the first, whatever the choice."""
        theirs, updater = item.copies[0], self._updater
        copy = updater.copy_known_as(row, theirs.barcode)
        if copy is None:
            is_changed = False
        elif has_no_details(copy) and not updater.changes_here.has_touched_copy(
            row.id, copy.barcode
        ):
            is_changed = complete_copy(self.store, theirs, copy, row)
        else:
            is_changed = self._is_updating and updater.revise_copy(
                item, row, copy, theirs, COPY_MEANINGS
            )
        if is_changed:
            message = _("The details of its copy were filled in.")
            return Entry(item.place, Outcome.UPDATED, row.title, message, row.id)
        return Entry(
            item.place, Outcome.SKIPPED, row.title, _("It is already in the library."), row.id
        )

    def _take_copies(self, item: Incoming) -> Entry:
        found = self._matcher.numbered(item.belongs_to)
        if not found:
            message = _("It lists copies of record {number}, which is not in the library.")
            return Entry(item.place, Outcome.FAILED, "", message.format(number=item.belongs_to))
        return self._merge(item, self.store.row(found), None)

    def _merge(self, item: Incoming, row: RecordRow, record: Record | None) -> Entry:
        """Whatever the choice for duplicates, a copy that is new to the library comes in."""
        repeated = row.id in self._matcher.seen
        was_trashed, done = row.trashed_at is not None, []
        if was_trashed and row.trashed_at not in self._times_of_undoing:
            item.notes.append(_("It is in the trash, and stays there. Restore it if you want it."))
            return Entry(item.place, Outcome.SKIPPED, row.title, "", row.id)
        if was_trashed:
            row.trashed_at = None
            done.append(_("It was in the trash, and is back."))
        if record:
            self._update(item, row, record, done)
        if new := self._new_copies(item, row, repeated):
            item.notes += self.store.add_copies(row, new)
            added = ngettext("{count} copy was added.", "{count} copies were added.", len(new))
            done.append(added.format(count=len(new)))
        same = _("It is in this file twice.") if repeated else _("It is already in the library.")
        outcome = Outcome.UPDATED if done else Outcome.SKIPPED
        message = " ".join(done) or same
        return Entry(item.place, outcome, row.title, message, row.id)

    def _update(self, item: Incoming, row: RecordRow, record: Record, done: list[str]) -> None:
        """A whole record replaces ours; a row only corrects it."""
        if row.id >= self.store.first_record_id:
            return
        completes = item.says and not item.says.own and self._lacks_its_description(row, record)
        if not (self._is_updating or completes):
            return
        told = _("Its description was replaced.")
        if item.says and not completes:
            record, changed = self._updater.revision(item, row, record)
            told = _("Its description was corrected.")
            if self._updater.revise_copies(item, row):
                done.append(_("The details of its copies were corrected."))
            if not changed & _FOR_A_NUMBER:
                self.catalogued_elsewhere.add(row.id)
        else:
            record = self._updater.replacement(item, row, record)
        if fingerprint(record.to_stored()) == fingerprint(row.marc) or row.id in self._matcher.seen:
            return
        try:
            self.store.replace_record(row, record)
        except RefusedError as error:
            item.notes.append(_("Its description was left as it is. {reason}").format(reason=error))
        else:
            done.insert(0, told)

    def _lacks_its_description(self, row: RecordRow, record: Record) -> bool:
        is_named_only = not is_bare(record) and is_bare(Record.from_stored(row.marc))
        return is_named_only and (self._is_updating or row.id in self._made_for_copies)

    def _new_copies(self, item: Incoming, row: RecordRow, repeated: bool) -> list[IncomingCopy]:
        if not item.copies:
            return []
        if (item.record is None or item.adds_copies) and row.id >= self.store.first_record_id:
            return [c for c in item.copies if self.store.owner_of(c.barcode) != row.id]
        fresh = [c for c in item.copies if c.barcode and self.store.can_keep(c.barcode)]
        fresh = [c for c in fresh if not self._updater.copy_known_as(row, c.barcode)]
        if item.says and item.says.is_an_issue and item.adds_copies:
            named = select(CopyRow.id).filter_by(record_id=row.id, volume=item.copies[0].volume)
            is_held = self._session.scalar(named.limit(1))
            return fresh if is_held else fresh + [c for c in item.copies if not c.barcode]
        if repeated or not self._is_updating:
            return fresh
        # Copies without barcodes can only be counted.
        lacking = len(item.copies) - len(fresh) - self.store.copy_count(row)
        return fresh + [copy for copy in item.copies if not copy.barcode][: max(lacking, 0)]

"""Helpers for tests of undo and of older copies."""

from dataclasses import replace

from app.catalogue.copies import copies_of, update_copy
from app.catalogue.records import load_record, save_record
from app.catalogue.scans import identify
from app.circulation.members.membership import member_with_card, update_member
from app.importing.undo import operation_of_import
from app.marc.book import read_book, with_book
from app.undo.operations import standing
from app.undo.taking_back import preview_undo, undo


def undo_import(library, import_id, *progress):
    return undo(library, operation_of_import(library, import_id), *progress)


def undo_latest(library):
    """Every undo in the tests also shows that its preview told the truth."""
    operation = standing(library)[0]
    stamp, preview = library.stamp(), preview_undo(library, operation.id)
    assert library.stamp() == stamp
    assert undo(library, operation.id) == preview
    return preview


def title_of(library, barcode):
    return identify(library, barcode).record_id


def copy_with(library, barcode):
    copies = copies_of(library, title_of(library, barcode), with_trashed=True)
    return next(copy for copy in copies if copy.barcode == barcode)


def book_with(library, barcode):
    return read_book(load_record(library, title_of(library, barcode)).record)


def edit_book(library, barcode, **parts):
    draft = load_record(library, title_of(library, barcode))
    record = with_book(draft.record, replace(read_book(draft.record), **parts))
    save_record(library, replace(draft, record=record))


def edit_copy(library, barcode, /, **details):
    copy = copy_with(library, barcode)
    update_copy(library, copy.id, replace(copy.details, **details))


def edit_member(library, card, /, **details):
    known = member_with_card(library, card)
    update_member(library, known.id, replace(known.details, **details))

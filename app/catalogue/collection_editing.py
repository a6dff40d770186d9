"""Adding, changing and removing collections."""

import re
from dataclasses import replace

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from app.catalogue.collections import Collection, collection, collections
from app.catalogue.default_names import shown_name
from app.catalogue.derived import number_of, place_key, reindex
from app.catalogue.house_style.following import follow_shelf, set_following
from app.catalogue.house_style.sentence import mark_in_style
from app.catalogue.old_labels import outdate_labels
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.common.text import clean_line
from app.cutter import call_numbers
from app.cutter.fitting import POLICIES, SHARED
from app.cutter.schemes import SCHEMES
from app.marc.record import Record
from app.models.copies import CopyRow
from app.models.library import Library
from app.models.lists import CollectionRow
from app.models.log import log
from app.models.records import RecordRow

NEW = 0
"""The id of a collection that has not been saved."""
LONGEST_NAME = 80
_EXAMPLE_CLASSES = {"thesis": "T.Ph04.TS", "dewey": "370", "lc": "LB1025"}


def shelf_orders(form: str) -> tuple[str, ...]:
    return ("thesis",) if form == "thesis" else ("dewey", "lc")


def policy_name(scheme: str, policy: str) -> str:
    """With three letters, both ways of keeping numbers apart come to the same."""
    if scheme == "letters" and policy != SHARED:
        return _("Add a letter of the title")
    return _(POLICIES[policy])


def example_number(home: Collection) -> str:
    """In words, what a book would get on an empty shelf."""
    author, title = "Salim Ahmad", "Teori pendidikan"
    mark = mark_in_style(home, author, title)
    class_number = f"{home.prefix.strip().upper()} {_EXAMPLE_CLASSES[home.shelf_order]}"
    number = call_numbers.join(class_number, mark, home.shelf_order)
    text = _("“{title}” by {author} would be {number}")
    return text.format(title=title, author=author, number=number)


def record_counts(library: Library) -> dict[int, int]:
    """Those in the trash included."""
    counting = select(RecordRow.collection_id, func.count()).group_by(RecordRow.collection_id)
    with library.reading() as session:
        return dict(session.execute(counting).all())


def save_collection(
    library: Library,
    wanted: Collection,
    progress: Progress = no_progress,
    *,
    follows_shelf: bool = False,
) -> Collection:
    """Numbers already given stay as they are. A new shelf order files the records again.

    The style is her choice from now on, unless it `follows_shelf`.
    """
    wanted = replace(wanted, name=clean_line(wanted.name), prefix=clean_line(wanted.prefix).upper())
    with library.writing() as session:
        _check(wanted, [other for other in collections(library) if other.id != wanted.id])
        is_new = wanted.id == NEW
        row = (
            CollectionRow(form=wanted.form) if is_new else session.get_one(CollectionRow, wanted.id)
        )
        is_reordered = not is_new and row.shelf_order != wanted.shelf_order
        # A built-in name that is left alone goes on following the language.
        if is_new or wanted.name != shown_name(row.name):
            row.name = wanted.name
        row.scheme, row.policy, row.prefix = wanted.scheme, wanted.policy, wanted.prefix
        row.shelf_order, row.options = wanted.shelf_order, dict(wanted.options)
        session.add(row)
        session.flush()
        if is_reordered:
            _file_again(session, row, progress)
        set_following(library, collection(library, row.id), follows=follows_shelf)
        if follows_shelf:
            follow_shelf(library, afresh=True)
        log(session, "save_collection", collection=row.id, scheme=row.scheme, policy=row.policy)
        return collection(library, row.id)


def remove_collection(library: Library, collection_id: int) -> None:
    with library.writing() as session:
        home = collection(library, collection_id)
        if session.scalar(select(exists().where(RecordRow.collection_id == home.id))):
            message = _("“{name}” still has records, on the shelf or in the trash.")
            raise RefusedError(message.format(name=home.name))
        if collections(library, form=home.form)[0] == home:
            message = _("New records start in “{name}”, so it must stay. You can rename it.")
            raise RefusedError(message.format(name=home.name))
        session.delete(session.get_one(CollectionRow, home.id))
        log(session, "remove_collection", name=home.name)


def _check(wanted: Collection, others: list[Collection]) -> None:
    if not 0 < len(wanted.name) <= LONGEST_NAME:
        message = _("Type a name of up to {count} characters.")
        raise RefusedError(message.format(count=LONGEST_NAME), field="name")
    if any(other.name.casefold() == wanted.name.casefold() for other in others):
        message = _("There is already a collection called “{name}”.")
        raise RefusedError(message.format(name=wanted.name), field="name")
    if not re.fullmatch("[A-Z]{0,6}", wanted.prefix):
        raise RefusedError(_("A prefix is up to six letters, such as R or REF."), field="prefix")
    if wanted.scheme not in SCHEMES:
        raise RefusedError(_("Choose how the Cutter number is made."), field="scheme")
    if wanted.policy not in POLICIES:
        raise RefusedError(_("Choose what happens when a number is taken."), field="policy")
    if wanted.shelf_order not in shelf_orders(wanted.form):
        raise RefusedError(
            _("That shelf order does not suit this collection."), field="shelf_order"
        )


def _file_again(session: Session, home: CollectionRow, progress: Progress) -> None:
    order, own = home.shelf_order, RecordRow.collection_id == home.id
    taken = dict(session.execute(select(RecordRow.shelf_key, RecordRow.title).where(~own)).all())
    ids = session.scalars(select(RecordRow.id).where(own)).all()
    for done, record_id in enumerate(ids):
        progress(done, len(ids))
        row = session.get_one(RecordRow, record_id)
        number = number_of(Record.from_stored(row.marc), order)
        row.shelf_key = place_key(number.whole, order)
        if row.shelf_key and row.shelf_key in taken and home.policy != SHARED:
            message = _("In that order, “{title}” and “{other}” would share the number {number}.")
            raise RefusedError(
                message.format(title=row.title, other=taken[row.shelf_key], number=number.whole),
                field="shelf_order",
            )
        row.class_key, row.mark = place_key(number.class_number, order), number.mark
        if number.whole != row.call_number:
            # LC order writes a full stop before the mark, so the label now reads differently.
            outdate_labels(session, row.id, row.call_number)
            row.call_number = number.whole
            reindex(session, row.id)
    for copy in session.scalars(
        select(CopyRow).join(RecordRow).where(own, CopyRow.call_number != "")
    ):
        copy.shelf_key = place_key(copy.call_number, order)

"""Describing and numbering a book."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from sqlalchemy import select

from app.catalogue.authorities.references import preferred
from app.catalogue.collection_editing import NEW, save_collection
from app.catalogue.collections import Collection, collection, collections
from app.catalogue.copies import NewCopy
from app.catalogue.derived import number_of, text_key
from app.catalogue.draft import Draft
from app.catalogue.duplicates import likely_duplicates
from app.catalogue.headings import editors_lead, remember_names
from app.catalogue.house_style.following import follow_shelf, follows_shelf
from app.catalogue.lists import entries
from app.catalogue.numbering.shelf_list import with_free_number
from app.catalogue.profile import profile
from app.catalogue.record_rows import Listed, listed
from app.catalogue.records import save_record
from app.catalogue.theses import Added
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import words
from app.cutter import call_numbers
from app.cutter.schemes import SCHEMES
from app.marc.book import Book, classes, read_book, with_book
from app.marc.book.checks import check_values
from app.marc.book.typed_text import responsibility_for, tidied
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import COUNTRY, new_book_record, with_008
from app.marc.own_record import is_ours_to_code
from app.marc.terms import standard_number
from app.marc.validation.agreement import country_of
from app.models.library import Library
from app.models.records import RecordRow, TermRow

_MOST_HOLDERS = 8
_NO_PLACE = {"sl", "tanpatempat", "ttp", "placeofpublicationnotidentified"}


def new_book(library: Library, today: date, like: Draft | None = None) -> Draft:
    """An empty book. Collection, type and language carry over from `like`."""
    home, homes = profile(library), collections(library, form="book")
    language = read_book(like.record).language if like else ""
    record = new_book_record(today, home.marc_country, language or home.marc_language)
    types = [entry.id for entry in entries(library, "type", form="book")]
    return Draft(
        record,
        next((one.id for one in homes if like and one.id == like.collection_id), homes[0].id),
        next((one for one in types if like and one == like.material_type_id), types[0]),
    )


def book_in(library: Library, draft: Draft) -> Book:
    """What the form shows. The class is the call number's, if there is one, less its prefix."""
    home = collection(library, draft.collection_id)
    shelved = number_of(draft.record, home.shelf_order).class_number
    class_number = classes.without_prefix(shelved, home.prefix)
    class_number = class_number or classes.read_class(draft.record, home.shelf_order)
    return replace(read_book(draft.record), class_number=class_number)


def describe_book(library: Library, draft: Draft, book: Book) -> Draft:
    """Put the values into the record. It never refuses, so a half-typed form can be kept."""
    was, record = book_in(library, draft), draft.record
    book = tidied(book, was)
    subjects = (s if s in was.subjects else preferred(library, "subject", s) for s in book.subjects)
    stored_class = classes.read_class(record)
    stored = replace(book, subjects=tuple(subjects), class_number=stored_class)
    record = with_book(record, stored, editors_lead=editors_lead(library))
    if book.class_number != was.class_number:
        prefix = collection(library, draft.collection_id).prefix
        class_number = classes.without_prefix(classes.tidy_class(book.class_number), prefix)
        record = classes.with_class(record, class_number, was.class_number)
    is_ours = is_ours_to_code(record)
    if book.place != was.place and is_ours and (country := _country_code(book.place)):
        record = with_008(record, COUNTRY, country)
    return replace(draft, record=record)


def _country_code(place: str) -> str:
    """Empty for a town that is not listed."""
    if "".join(words(place)) in _NO_PLACE:
        return "xx"
    country = country_of(place)
    return country[0] if country else ""


def date_of_entry(library: Library, record_id: int) -> date:
    with library.reading() as session:
        return session.get_one(RecordRow, record_id).created_at.date()


def book_class(home: Collection, typed: str) -> str:
    """The part of the call number before the mark, such as `R 423`."""
    bare = classes.without_prefix(classes.tidy_class(typed), home.prefix)
    return f"{home.prefix} {classes.checked_class(bare, home.shelf_order)}".strip()


def check_book(draft: Draft, was: Book, today: date) -> None:
    """Refuse, naming the field, what has been made wrong since `was`. A new book needs a title."""
    book = read_book(draft.record)
    if not words(book.title) and (draft.record_id is None or book.title != was.title):
        raise RefusedError(_("Type the title."), field="title")
    check_values(draft.record, was if draft.record_id else Book(), today)


def holders_of_isbn(library: Library, isbn: str, own_id: int | None = None) -> list[Listed]:
    """The other records that have it, in its 10-digit or its 13-digit form."""
    having = select(TermRow.record_id).join(RecordRow).limit(_MOST_HOLDERS)
    having = having.where(TermRow.kind == "isbn", TermRow.key == text_key(standard_number(isbn)))
    with library.reading() as session:
        ids = session.scalars(
            having.where(RecordRow.trashed_at.is_(None), RecordRow.id != (own_id or 0))
        )
        return list(listed(library, ids.all()))


def add_book(
    library: Library,
    book: Book,
    copies: Sequence[NewCopy],
    today: date,
    *,
    scheme: str = "",
    collection_name: str = "",
    mark: str = "",
) -> Added:
    """Describe, number and save in one step. `headings.name_for` makes the book's names.

    Without a collection's name, the first that suits the class and the scheme is used, or made.
    `scheme` is a key of `SCHEMES`.
    """
    with library.writing():
        follow_shelf(library)
        home = _home(library, classes.tidy_class(book.class_number), scheme, collection_name)
        class_number = book_class(home, book.class_number)
        draft = replace(new_book(library, today), collection_id=home.id)
        book = replace(
            book,
            language=book.language or read_book(draft.record).language,
            responsibility=book.responsibility or responsibility_for(book.names),
        )
        draft = describe_book(library, draft, book)
        check_book(draft, Book(), today)
        if mark:
            mark = call_numbers.clean_mark(mark, home.shelf_order, small=home.has_small_marks)
            draft = replace(draft, record=with_call_number(draft.record, class_number, mark))
        else:
            draft = with_free_number(library, draft, class_number)
        duplicates = likely_duplicates(library, draft)
        saved = save_record(library, draft, copies)
        remember_names(library, book.names)
        return Added(saved, duplicates)


def _home(library: Library, class_number: str, scheme: str, name: str) -> Collection:
    homes = collections(library, form="book")
    if name:
        return _named([home for home in homes if scheme in ("", home.scheme)], name)
    # `R 423` could be either. It is Dewey with a prefix unless the scheme says otherwise.
    is_lc = classes.order_of_class(class_number) == "lc"
    order = "lc" if is_lc and (scheme == "lc" or not classes.is_dewey(class_number)) else "dewey"
    suiting = [home for home in homes if home.shelf_order == order and scheme in ("", home.scheme)]
    prefixed = [
        h for h in suiting if classes.without_prefix(class_number, h.prefix) != class_number
    ]
    # A prefix that the shelf has taught belongs to every book, so she need not type it.
    plain = [home for home in suiting if not home.prefix or follows_shelf(library, home.id)]
    if found := prefixed + plain:
        return found[0]
    chosen = SCHEMES[scheme or ("lc" if is_lc else homes[0].scheme)]
    wording = _("Books by LC class: {scheme}") if order == "lc" else _("Books: {scheme}")
    name = base = wording.format(scheme=_(chosen.label))
    taken = {home.name.casefold() for home in collections(library)}
    for number in range(2, len(taken) + 2):
        name = f"{base} {number}" if name.casefold() in taken else name
    new = Collection(NEW, name, "book", chosen.name, chosen.default_policy, order)
    return save_collection(library, new)


def _named(homes: list[Collection], name: str) -> Collection:
    for home in homes:
        if name.strip().casefold() in (home.name.casefold(), home.prefix.casefold()):
            return home
    message = _("“{text}” is not in the list. Use one of these: {choices}.")
    known = ", ".join(home.name for home in homes) or "–"
    raise RefusedError(message.format(text=name, choices=known), field="collection")

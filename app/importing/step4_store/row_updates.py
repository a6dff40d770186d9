"""Updating a record from a row: the cells that differ are written as the forms write them."""

from collections.abc import Sequence
from dataclasses import replace

from app.common.text import words
from app.formats.incoming_item import RowSays
from app.formats.outgoing_item import Outgoing
from app.importing.step1_read.lists.row_record import with_keywords
from app.marc.book import Book, Name, read_book, with_book
from app.marc.book.names import name_fields
from app.marc.record import Record
from app.marc.summary import is_supervisor, title_of
from app.marc.thesis import Issuer, read_thesis, with_thesis
from app.marc.thesis_people import filed_as_in

_OF_BOTH = {
    **{name: (name,) for name in ("responsibility", "edition", "place", "publisher")},
    **{name: (name,) for name in ("size", "series", "subjects")},
    "isbn": ("isbns", "issn"),
    "class": ("class_number",),
}
_OF_BOOKS = {
    "year": ("year",),
    "language": ("language",),
    "pages": ("extent", "illustrations", "size"),
    "abstract": ("summary",),
}
"""By a column's meaning: the parts of a `Book` that it gives."""
_OF_THESES = ("title", "abstract", "level", "department", "year", "supervisors", "language")
_TITLE_PARTS = ("title", "subtitle", "parallel_title", "part_number", "part_name")
_NAMES = frozenset({"author", "organisation", "other_authors"})


def revised(
    ours: Outgoing, record: Record, theirs: Record, changed: set[str], issuer: Issuer, says: RowSays
) -> Record:
    """`record` is ours as stored, `theirs` is made from the row. Only our export empties a cell."""
    is_thesis = ours.filed.form == "thesis"
    if is_thesis:
        record = _with_thesis_cells(record, theirs, changed, issuer, says)
    was, new = read_book(record), read_book(theirs)
    parts = _OF_BOTH if is_thesis else _OF_BOTH | _OF_BOOKS
    given = {
        part: value
        for meaning in changed & parts.keys()
        for part in parts[meaning]
        if (value := getattr(new, part)) or (says.own and (meaning, part) != ("pages", "size"))
    }
    if "title" in changed and not is_thesis and title_of(theirs) not in ("", ours.title):
        given |= _title_parts(was, ours.title, title_of(theirs))
    if changed & (_NAMES - {"author"} if is_thesis else _NAMES):
        whole = says.own is not None and {"author", "other_authors"} <= says.cells.keys()
        given["names"] = _names(record, theirs, is_thesis=is_thesis, whole=whole)
        if not says.own and _only_repeats_the_names(was) and given["names"] != was.names:
            given.setdefault("responsibility", new.responsibility)
    if changed & {"notes", "note"} or not says.own:
        own = record.value("502", "a").strip() if is_thesis else ""
        made = theirs.value("502", "a").strip()
        given["notes"] = _notes(was.notes, [n for n in new.notes if n != made], own, says)
    record = with_book(record, replace(was, **given))
    return with_keywords(record, read_thesis(theirs).keywords) if "keywords" in changed else record


def _with_thesis_cells(
    record: Record, theirs: Record, changed: set[str], issuer: Issuer, says: RowSays
) -> Record:
    new = read_thesis(theirs)
    given = {
        name: value
        for name in changed & {*_OF_THESES, "author", "pages"}
        if (value := getattr(new, name)) or (says.own and name != "title")
    }
    return with_thesis(record, replace(read_thesis(record), **given), issuer, filed_as_in(theirs))


def _title_parts(was: Book, old: str, new: str) -> dict[str, str]:
    """One cell holds all the parts of a title. A correction inside one leaves the others be."""
    for name in _TITLE_PARTS:
        if (text := getattr(was, name)) and text in old:
            before, _text, after = old.partition(text)
            part = new[len(before) : len(new) - len(after)]
            if part and before + part + after == new and " : " not in part:
                return {name: part}
    title, _colon, subtitle = new.partition(" : ")
    return dict.fromkeys(_TITLE_PARTS, "") | {"title": title, "subtitle": subtitle}


def _name_words(text: str) -> frozenset[str]:
    """The same for `Andrea Hirata` and `Hirata, Andrea, 1967-`."""
    return frozenset(word for word in words(text) if not word.isdigit())


def _only_repeats_the_names(book: Book) -> bool:
    return _name_words(book.responsibility) <= _name_words(" ".join(n.heading for n in book.names))


def _names(record: Record, theirs: Record, *, is_thesis: bool, whole: bool) -> tuple[Name, ...]:
    """A name keeps its role. Unless the row has them `whole`, one goes only for a new author."""
    was, new = read_book(record).names, read_book(theirs).names
    apart = _of_the_thesis_form(record) if is_thesis else []
    new = tuple(n for n in new if not is_thesis or n not in _of_the_thesis_form(theirs))
    key = str if whole else _name_words
    known = {key(name.heading): name for name in was}
    listed = [name if name in was else known.get(key(name.heading), name) for name in new]
    gone = [name for name in was if name not in listed and name not in apart]
    added = [at for at, name in enumerate(listed) if name not in was]
    if not whole:
        replaced = [name for name in gone if name.role == "author"][: len(added)]
        apart += [name for name in gone if name not in replaced]
        gone = replaced
    if len(added) == len(gone):
        for at, old in zip(added, gone, strict=True):
            listed[at] = replace(listed[at], role=old.role)
    names = [*apart, *listed] if is_thesis else [*listed, *apart]
    return was if set(names) == set(was) and not whole else tuple(dict.fromkeys(names))


def _of_the_thesis_form(record: Record) -> list[Name]:
    """Its author, supervisors and department, which have columns of their own."""
    pairs = zip(name_fields(record), read_book(record).names, strict=True)
    own = (record.first("100"), record.first("710"))
    return [name for field, name in pairs if field in own or is_supervisor(field)]


def _notes(was: Sequence[str], new: Sequence[str], own: str, says: RowSays) -> tuple[str, ...]:
    """Another list adds its notes to ours, and replaces only those under its own headings."""
    spaced = {" ".join(note.split()): note for note in was}
    new = [spaced.get(note, note) for note in new]
    if says.own:
        return (*([own] if own else []), *new)
    headings = tuple(note.partition(": ")[0] + ": " for note in says.unmapped)
    kept = [note for note in was if note in new or not note.startswith(headings)]
    return (*kept, *(note for note in new if note not in kept))

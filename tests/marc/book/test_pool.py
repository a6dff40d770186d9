"""The form is a view, on every real record that we have."""

from dataclasses import replace
from itertools import cycle

from app.marc.book import Book, read_book, with_book
from tests.support.pool import (
    EDITS,
    NAME_TAGS,
    SUBJECT_TAGS,
    assert_only_changed,
    edited,
    pool_records,
)


def test_every_value_of_a_book_is_tried():
    assert set(EDITS) == set(vars(Book()))


def test_every_record_is_kept_but_for_the_edit(data):
    count = 0
    for record, name in zip(pool_records(data), cycle(EDITS)):
        book = read_book(record)
        assert with_book(record, book) == record
        assert_only_changed(record, with_book(record, edited(book, name)), name)
        count += 1
    assert count == 20703


def test_an_edit_reads_back_and_nothing_else_reads_differently(data):
    for record, name in zip(pool_records(data, step=11), cycle(EDITS)):
        wanted = edited(read_book(record), name)
        found = read_book(with_book(record, wanted))
        if name == "original_title":
            assert "Original title: The original" in found.notes
            found = replace(found, notes=wanted.notes)
        # Before a part, the full stop of `Me.` is also the punctuation that leads to it.
        if name.startswith("part") and found.title + "." == wanted.title:
            found = replace(found, title=wanted.title)
        # A person's added entry files before those of bodies.
        assert set(found.names) == set(wanted.names)
        assert replace(found, names=wanted.names) == wanted, (name, record.control("001"))


def test_a_corrected_heading_keeps_its_other_subfields(data):
    def rest(field):
        return [part for part in field.subfields if part.code not in "abcdnt"]

    for record in pool_records(data, step=23):
        book = read_book(record)
        names = [replace(name, heading="X" + name.heading) for name in book.names[:1]]
        subjects = ["X" + subject for subject in book.subjects[:1]]
        wanted = replace(
            book, names=(*names, *book.names[1:]), subjects=(*subjects, *book.subjects[1:])
        )
        after = with_book(record, wanted)
        pairs = zip(record.fields, after.fields, strict=True)
        changed = [(was, now) for was, now in pairs if was != now]
        assert len(changed) == len(names) + len(subjects)
        for was, now in changed:
            assert was.tag == now.tag in NAME_TAGS + SUBJECT_TAGS
            assert rest(now) == rest(was) or "--" in was.value("a"), was

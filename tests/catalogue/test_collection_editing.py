from dataclasses import replace

import pytest

from app.catalogue.collection_editing import NEW, remove_collection, save_collection
from app.catalogue.collections import collection, collections
from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.draft import Draft
from app.catalogue.numbering.shelf_list import NumberTakenError
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, save_record
from app.catalogue.search.ranked_search import search
from app.common.errors import CancelledError, RefusedError
from tests.support.books import add
from tests.support.notation import record


def shelve(library, home, number):
    """As an import would: the number in one piece, whatever the collection's order."""
    draft = Draft(record(f"084 ## $a {number}", f"245 00 $a {number}"), home.id, 4)
    return save_record(library, draft).record_id


def shelf(library):
    return [row.call_number for row in listed(library, record_ids(library))]


@pytest.fixture
def books(library):
    return collections(library, form="book")[0]


def test_a_new_shelf_order_files_records_and_copies_again(library, books):
    first = shelve(library, books, "QA100 .B2")
    shelve(library, books, "QA9 .C3")
    add_copies(library, first, [NewCopy(call_number="QA200 .B2")])
    before = load_record(library, first)
    books = save_collection(library, replace(books, shelf_order="lc"))
    assert shelf(library) == ["QA9 .C3", "QA100 .B2"]
    assert load_record(library, first) == before
    for taken in ("QA100 B2", "QA200 B2"):
        with pytest.raises(NumberTakenError):
            shelve(library, books, taken)


def test_a_number_that_reads_differently_is_found_as_it_now_reads(library, books):
    saved = add(library, "Campbell", class_number="QA76", scheme="lc")
    home = collections(library)[-1]
    save_collection(library, replace(home, shelf_order="dewey"))
    assert shelf(library) == ["QA76 C36"]
    assert search(library, "QA76 C36") == [saved.record_id]


def test_an_order_that_makes_two_numbers_one_is_refused(library, books):
    other = save_collection(library, replace(books, id=NEW, name="LC", shelf_order="lc"))
    shelve(library, books, "QA9 .C3")
    shelve(library, other, "QA9 .C3")
    with pytest.raises(RefusedError, match="would share"):
        save_collection(library, replace(books, shelf_order="lc"))
    assert collection(library, books.id) == books


def test_cancelling_changes_nothing(library, books):
    def cancel(done, total):
        raise CancelledError

    add(library)
    with pytest.raises(CancelledError):
        save_collection(library, replace(books, shelf_order="lc"), cancel)
    assert collection(library, books.id) == books


def test_a_new_scheme_leaves_given_numbers_alone(library, books):
    add(library, "Lewis, Sinclair")
    save_collection(library, replace(books, scheme="letters", options={"style": "muhammadiyah"}))
    add(library, "Thalib, M.", "Tuntunan puasa")
    assert shelf(library) == ["899 L676", "899 Tha t"]


@pytest.mark.parametrize(
    "wrong",
    [
        {"name": " "},
        {"name": "theses"},
        {"prefix": "R2"},
        {"shelf_order": "thesis"},
        {"policy": ""},
    ],
)
def test_a_wrong_value_names_its_field(library, books, wrong):
    with pytest.raises(RefusedError) as refused:
        save_collection(library, replace(books, **wrong))
    assert refused.value.field in wrong


def test_only_a_spare_and_empty_collection_can_be_removed(library, books):
    spare = save_collection(library, replace(books, id=NEW, name="Spare"))
    with pytest.raises(RefusedError, match="must stay"):
        remove_collection(library, books.id)
    add(library)
    with pytest.raises(RefusedError, match="still has records"):
        remove_collection(library, books.id)
    remove_collection(library, spare.id)
    assert len(collections(library)) == 3

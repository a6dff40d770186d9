from dataclasses import replace

import pytest
from sqlalchemy import select, update

from app.catalogue.collection_editing import save_collection
from app.catalogue.collections import collections
from app.catalogue.copies import copies_of
from app.catalogue.numbering.renumbering import plan_renumbering, renumber
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, save_record, versions_of
from app.catalogue.search.ranked_search import search
from app.catalogue.theses import describe_thesis
from app.common.errors import RefusedError
from app.marc.call_number import with_call_number
from app.marc.thesis import read_thesis
from app.models.base import now
from app.models.copies import CopyRow
from app.undo.taking_back import undo
from tests.support import books, records
from tests.support.records import TODAY
from tests.support.renumbering import as_an_earlier_version_marked, misfiled, numbers
from tests.support.shelves import bring_in, by_last_name, numbered


def print_labels(library, record_id):
    with library.writing() as session:
        session.execute(update(CopyRow).filter_by(record_id=record_id).values(labelled_at=now()))


def is_labelled(library, record_id):
    with library.reading() as session:
        return bool(session.scalar(select(CopyRow.labelled_at).filter_by(record_id=record_id)))


def plan(library, **choices):
    return plan_renumbering(library, record_ids(library), TODAY, **choices)


def mark(library, record_id, class_number, text):
    draft = load_record(library, record_id)
    save_record(library, replace(draft, record=with_call_number(draft.record, class_number, text)))


@pytest.fixture
def shelf(library):
    """Five titles marked by their cataloguer, and two by an earlier version's import."""
    bring_in(library, numbered(by_last_name))
    as_an_earlier_version_marked(library, "Defoe, Daniel", "Robinson Crusoe", "DAY55")
    as_an_earlier_version_marked(library, "Siregar, Merari", "Azab dan sengsara", "S619")
    return library


def test_the_report_finds_borrowed_marks_and_renumbering_mends_them(shelf):
    before = numbers(shelf)
    assert misfiled(shelf) == {
        "Robinson Crusoe": "The mark fits neither the author nor the title.",
        "Azab dan sengsara": "The mark is not in the style of its collection.",
    }
    preview = plan(shelf)
    assert [(one.old, one.new) for one in preview.changes] == [
        ("813 DAY55", "813 DEF r"),
        ("813 S619", "813 SIR a"),
    ]
    assert numbers(shelf) == before
    operation_id = renumber(shelf, preview, TODAY)
    defoe = preview.changes[0].record_id
    assert numbers(shelf)["Robinson Crusoe"] == "813 DEF r"
    assert (list(search(shelf, "813 DEF r")), list(search(shelf, "DAY55"))) == ([defoe], [])
    assert versions_of(shelf, defoe)[0].record.value("084", "b") == "DAY55"
    assert (misfiled(shelf), plan(shelf).changes) == ({}, [])
    undo(shelf, operation_id)
    assert (numbers(shelf), len(misfiled(shelf))) == (before, 2)


def test_a_borrowed_title_letter_is_found_but_not_a_cataloguers_unrecorded_author(library):
    bring_in(library, [*numbered(by_last_name), ("", "Tafsir ilmi", "297 KAM t")])
    as_an_earlier_version_marked(library, "Liye, Tere", "Moga bunda", "LIY k5")
    as_an_earlier_version_marked(library, "Liye, Tere", "The moon", "LIY m2")
    assert list(misfiled(library)) == ["Moga bunda"]


def test_titles_may_share_a_number_where_the_policy_says_so(library):
    twins = [("Budi Santoso", "Air", "551 SAN a"), ("Budi Santoso", "Api", "551 SAN a")]
    bring_in(library, numbered(by_last_name) + twins)
    assert misfiled(library) == {}
    home = collections(library, form="book")[0]
    save_collection(library, replace(home, policy="table"))
    assert set(misfiled(library)) == {"Air", "Api"}
    renumber(library, plan(library, with_labelled=True), TODAY)
    assert (numbers(library)["Air"], misfiled(library)) == ("551 SAN a", {})


def test_a_printed_label_is_left_alone_unless_she_says_so(shelf):
    (defoe,) = search(shelf, "Crusoe")
    print_labels(shelf, defoe)
    preview = plan(shelf)
    assert ([one.title for one in preview.changes], preview.labelled) == (["Azab dan sengsara"], 1)
    preview = plan(shelf, with_labelled=True)
    assert (len(preview.changes), preview.labels) == (2, 1)
    operation_id = renumber(shelf, preview, TODAY)
    assert not is_labelled(shelf, defoe)
    undo(shelf, operation_id)
    assert is_labelled(shelf, defoe)


def test_a_number_that_came_with_the_record_is_taken_to_be_on_the_book(library):
    bring_in(library, [*numbered(by_last_name), ("Budi Santoso", "Air", "551 XYZ q")])
    assert (plan(library).changes, plan(library).labelled) == ([], 1)


def test_the_date_in_an_issues_number_is_never_replaced(library):
    bring_in(library, [*numbered(by_last_name), ("Tempo", "Tempo", "050 3/5/2015")])
    assert plan(library, with_labelled=True).changes == []


def test_two_titles_can_exchange_their_numbers_and_get_them_back(library):
    first, second = (books.add(library, name, name) for name in ("Ali", "Zubair"))
    wanted = numbers(library)
    marks = [saved.call_number.split()[1] for saved in (first, second)]
    for record_id, text in ((first.record_id, "X1"), (second.record_id, marks[0])):
        mark(library, record_id, "899", text)
    mark(library, first.record_id, "899", marks[1])
    swapped = numbers(library)
    operation_id = renumber(library, plan(library), TODAY)
    assert numbers(library) == wanted
    undo(library, operation_id)
    assert numbers(library) == swapped


def test_a_thesis_takes_the_class_of_its_corrected_year_and_others_keep_theirs(library):
    for title in ("Satu", "Dua"):
        records.add(library, "Rosli", title, year="2003")
    draft = load_record(library, 1)
    later = replace(read_thesis(draft.record), year="2005")
    save_record(library, describe_thesis(library, draft, later, draft.material_type_id))
    (change,) = plan(library).changes
    assert (change.record_id, change.new) == (1, change.old.replace("03", "05"))


def test_a_preview_that_is_out_of_date_is_refused(shelf):
    preview = plan(shelf)
    print_labels(shelf, preview.changes[0].record_id)
    with pytest.raises(RefusedError, match="since the preview"):
        renumber(shelf, preview, TODAY)
    assert [one.call_number for one in listed(shelf, [preview.changes[1].record_id])] == [
        "813 S619"
    ]


def test_the_command(shelf, panggil):
    rehearsed = panggil("renumber", "--misfiled", "--dry-run")
    assert rehearsed.out.splitlines()[0] == "813 DAY55\t813 DEF r\tRobinson Crusoe"
    assert len(misfiled(shelf)) == 2
    (defoe,) = search(shelf, "Crusoe")
    done = panggil("renumber", copies_of(shelf, defoe)[0].barcode, "--json").json
    assert [change["new"] for change in done["changes"]] == ["813 DEF r"]
    assert len(panggil("renumber", "--collection", "books", "--json").json["changes"]) == 1
    assert panggil("undo", done["undo_id"]).code == 0
    assert list(misfiled(shelf)) == ["Robinson Crusoe"]
    assert panggil("renumber", "no-such").code == panggil("renumber", "--collection", "x").code == 1
    assert panggil("renumber").code == 2

from dataclasses import replace

import pytest

from app.catalogue.authorities.heading_lists import authorities, matching
from app.catalogue.authorities.references import (
    Reference,
    add_reference,
    references,
    remove_reference,
)
from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.books import book_in, describe_book
from app.catalogue.draft import Draft
from app.catalogue.headings import HeadingSettings, propose, save_heading_settings
from app.catalogue.profile import Profile, save_profile
from app.catalogue.record_rows import listed
from app.catalogue.records import load_record, save_record, trash_records
from app.catalogue.search.ranked_search import search
from app.common.errors import CancelledError, RefusedError
from app.marc.book import Name
from app.marc.validation import validate
from app.sample.books import fill_books
from app.undo.operations import latest
from tests.support.books import add, stored, use_rules
from tests.support.notation import record
from tests.support.pool import pool_records
from tests.support.records import TODAY
from tests.support.records import add as add_thesis
from tests.support.undoing import undo_latest


def imported(library, *lines):
    return save_record(library, Draft(record("001 x", *lines), 2, 4)).record_id


def marc(library, record_id):
    return load_record(library, record_id).record


def edit(library, record_id, **values):
    draft = load_record(library, record_id)
    save_record(library, describe_book(library, draft, replace(book_in(library, draft), **values)))


def test_the_rules_follow_the_country_until_they_are_chosen(library):
    assert propose(library, "Bismar Siregar").heading == "Bismar Siregar"
    save_profile(library, Profile("Perpustakaan", country="ID"))
    assert propose(library, "Bismar Siregar").heading == "Siregar, Bismar"
    save_heading_settings(library, HeadingSettings("perpusnas", (" Rosidi, Lewis", "")))
    assert propose(library, "Bismar Siregar").heading == "Bismar Siregar"
    assert propose(library, "Sinclair Lewis").heading == "Lewis, Sinclair"


def test_a_correction_is_remembered_for_the_person_whatever_her_titles(library):
    use_rules(library, "muhammadiyah")
    add(library, names=(Name("Go, Giek Pek", written="Dr. Giek Pek Go, M.A."),))
    add(library, names=(Name("Ajip Rosidi", written="Drs. Ajip Rosidi"),))
    again = propose(library, "Prof. AJIP ROSIDI, S.S.")
    assert (again.heading, again.alternatives[0]) == ("Ajip Rosidi", "Rosidi, Ajip")
    assert "You chose" in again.rule
    assert propose(library, "Rosidi Amir").heading == "Amir, Rosidi"


def test_the_rules_make_references_that_go_when_she_uses_that_form(library):
    add(library, "Ajip Rosidi")
    assert references(library) == [Reference("name", "see", "Rosidi, Ajip", "Ajip Rosidi")]
    proposed = propose(library, "Rosidi, Ajip")
    assert (proposed.heading, proposed.alternatives[0]) == ("Ajip Rosidi", "Rosidi, Ajip")
    add(library, title="Anak tanah air", names=(Name("Rosidi, Ajip", written="Rosidi, Ajip"),))
    assert references(library) == []


def test_a_name_in_the_catalogue_keeps_its_form_and_kind(library):
    use_rules(library, "muhammadiyah")
    imported(library, "110 2# $a Gunung Agung", "245 10 $a Katalog")
    proposed = propose(library, "gunung agung")
    assert (proposed.heading, proposed.kind) == ("Gunung Agung", "body")


def test_a_see_reference_leads_searches_and_new_books_to_the_heading(library):
    tafsir = add(library, "Hamka", "Tafsir al-Azhar", subjects=("Salat -- Sejarah",)).record_id
    novel = add(library, "Hamka", "Merantau ke Deli", subjects=("Salat jumat -- X",)).record_id
    add_reference(library, Reference("name", "see", "Amrullah, Abdul Malik Karim", "Hamka"))
    add_reference(library, Reference("subject", "see", "Sembahyang", "Salat"))
    assert search(library, "abdul malik amrul") == [tafsir, novel]
    assert search(library, "Amrullah, Abdul Malik Karim deli") == [novel]
    assert search(library, "sembahyang") == search(library, "tafsir sembahyang") == [tafsir]
    assert propose(library, "Amrullah, Abdul Malik Karim").heading == "Hamka"
    third = add(library, title="Panduan", subjects=("sembahyang--Panduan",)).record_id
    assert stored(library, third).subjects == ("Salat -- Panduan",)
    assert [one.heading for one in matching(authorities(library, "name"), "amr")] == ["Hamka"]
    trash_records(library, [tafsir, third])
    assert (search(library, "sembahyang"), references(library, "subject")) == ([], [])


def test_see_also_goes_both_ways_and_a_wrong_reference_is_refused(library):
    add(library, subjects=("Itik", "Unggas"))
    related = Reference("subject", "also", "Itik", "Unggas")
    add_reference(library, related)
    add_reference(library, Reference("subject", "see", "Bebek", "Itik"))
    assert [one.see_also for one in authorities(library, "subject")] == [("Unggas",), ("Itik",)]
    for source, relation, said in (
        ("itik", "see", "Merge"),
        ("unggas", "see", "itself"),
        (" - ", "see", "Type"),
        ("Bebek", "also", "not used"),
    ):
        with pytest.raises(RefusedError, match=said):
            add_reference(library, Reference("subject", relation, source, "Unggas"))
    remove_reference(library, related)
    assert [one.relation for one in references(library, "subject")] == ["see"]


def test_renaming_a_name_changes_the_name_alone_wherever_it_stands(library):
    lines = (
        "100 1# $a {0}, $e author. $0 x",
        "245 10 $a Buku / $c Sukarno",
        "600 10 $a {0} $x Pidato.",
    )
    one = imported(library, *(line.format("Soekarno, Ahmad") for line in lines))
    other = imported(library, "100 1# $a Soekarno, Ahmad Budi", "245 10 $a Lain")
    untouched = marc(library, other)
    trash_records(library, [one])
    assert rename_headings(library, "name", ["Soekarno, Ahmad"], "Sukarno, Ahmad") == 1
    assert marc(library, one) == record("001 x", *(line.format("Sukarno, Ahmad") for line in lines))
    assert marc(library, other) == untouched
    assert search(library, "soekarno ahmad", trashed=True) == [one]


def test_a_subject_takes_its_subdivisions_and_references_along(library):
    book = add(library, subjects=("Shalat -- Sejarah", "Shalat", "Shalat jumat", "Puasa"))
    add_reference(library, Reference("subject", "see", "Sembahyang", "Shalat"))
    add_reference(library, Reference("subject", "also", "Puasa", "Shalat"))
    before = references(library)
    rename_headings(library, "subject", ["Shalat"], "Salat", keep_reference=False)
    wanted = ("Salat -- Sejarah", "Salat", "Shalat jumat", "Puasa")
    assert stored(library, book.record_id).subjects == wanted
    assert {(one.source, one.target) for one in references(library, "subject")} == {
        ("Sembahyang", "Salat"),
        ("Puasa", "Salat"),
        ("Salat", "Puasa"),
    }
    undo_latest(library)
    assert references(library) == before


def test_merging_drops_the_double_and_undo_brings_it_back(library):
    both = add(
        library, names=(Name("Soekarno", written="Bung Karno"), Name("Sukarno"), Name("Hatta"))
    )
    record_id, before = both.record_id, stored(library, both.record_id)
    rename_headings(library, "name", ["Soekarno", "Sukarno"], "Sukarno")
    assert stored(library, record_id).names == (Name("Sukarno"), Name("Hatta"))
    assert next(listed(library, [record_id])).call_number == both.call_number
    assert (
        propose(library, "Bung Karno").heading == propose(library, "Soekarno").heading == "Sukarno"
    )
    edit(library, record_id, year="1965")
    assert undo_latest(library).kept == []
    assert stored(library, record_id) == replace(before, year="1965")
    assert propose(library, "Bung Karno").heading == "Soekarno"
    assert latest(library, "rename") is None


def test_undo_leaves_a_heading_that_was_changed_again(library):
    record_id = add(library, subjects=("Shalat",)).record_id
    rename_headings(library, "subject", ["Shalat"], "Salat")
    edit(library, record_id, subjects=("Puasa",))
    assert len(undo_latest(library).kept) == 1
    assert stored(library, record_id).subjects == ("Puasa",)


def test_a_cancelled_renaming_changes_nothing(library):
    def cancel(done, total):
        if done:
            raise CancelledError

    ids = [add(library, title=title).record_id for title in ("Satu", "Dua")]
    with pytest.raises(CancelledError):
        rename_headings(library, "name", ["Ajip Rosidi"], "Rosidi, Ajip", cancel)
    assert {stored(library, one).names[0].heading for one in ids} == {"Ajip Rosidi"}


def test_real_records_come_back_exactly_after_merges_are_undone(library, data):
    records = list(pool_records(data, step=400))
    with library.writing():
        ids = [save_record(library, Draft(one, 2, 4)).record_id for one in records]
    for kind in ("name", "subject"):
        common = sorted(authorities(library, kind), key=lambda one: -one.records)[:6]
        renamed = rename_headings(library, kind, [one.heading for one in common], common[0].heading)
        assert renamed > 1
        left = {one.heading for one in authorities(library, kind)}
        assert left & {one.heading for one in common} == {common[0].heading}
    undo_latest(library)
    undo_latest(library)
    assert [marc(library, one) for one in ids] == records


def test_the_sample_books_are_sound(library):
    fill_books(library, TODAY)
    assert [validate(marc(library, one)) for one in range(1, 6)] == [[]] * 5
    assert len(search(library, "sembahyang")) == 1


def test_a_department_is_not_renamed_away_from_its_theses(library):
    add_thesis(library, department="Kimia")
    with pytest.raises(RefusedError, match="Kimia is a department"):
        rename_headings(library, "name", ["Kimia"], "Fizik")

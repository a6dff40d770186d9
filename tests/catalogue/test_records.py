from dataclasses import replace

import pytest
from sqlalchemy import select, update

from app.catalogue import copies, records
from app.catalogue.copies import NewCopy
from app.catalogue.duplicates import likely_duplicates
from app.catalogue.list_editing import remove_entry, save_entry
from app.catalogue.lists import coded, entries
from app.catalogue.numbering.shelf_list import NumberTakenError, place_of
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.search.ranked_search import search
from app.catalogue.theses import describe_thesis, new_thesis
from app.catalogue.word_lists import as_lines, save_vocabulary, vocabulary
from app.common.errors import RefusedError
from app.common.i18n import set_language
from app.marc.call_number import with_call_number
from app.marc.thesis import Thesis, read_thesis
from app.models.base import now
from app.models.copies import CopyRow
from app.models.log import LogRow
from app.models.records import RecordRow
from tests.support.records import TODAY, add


def edit(library, record_id, **changes):
    draft = records.load_record(library, record_id)
    thesis = replace(read_thesis(draft.record), **changes)
    return records.save_record(
        library, describe_thesis(library, draft, thesis, draft.material_type_id)
    )


def set_copies(library, **values):
    with library.writing() as session:
        session.execute(update(CopyRow).values(**values))


def test_a_thesis_fills_the_promised_fields(library):
    saved = add(library, abstract="Ringkas", keywords=("air",), supervisors=("Dr Lim",))
    tags = {field.tag for field in records.load_record(library, saved.record_id).record.fields}
    assert tags >= {"008", "084", "100", "245", "260", "502", "520", "653", "700", "710"}
    assert (saved.call_number, saved.barcodes) == ("T.Ph04.TS.A46", ["000001"])


def test_a_report_needs_no_level_and_proceedings_no_author(library):
    assert add(library, level="", type_code="LT").call_number == "LT.04.TS.A46"
    assert add(library, "", "Seminar air", level="", type_code="p").call_number == "P.04.TS.S46"


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("author", {"author": " "}),
        ("author", {"author": "أحمد"}),
        ("author", {"author": "A" * 300}),
        ("title", {"title": "\t"}),
        ("abstract", {"abstract": "kata " * 3000}),
        ("year", {"year": "04"}),
        ("year", {"year": "2904"}),
        ("level", {"level": "X"}),
        ("department", {"department": ""}),
        ("code", {"department": "T.S"}),
        ("barcode", {"stickers": ["B1", "b1"]}),
        ("copies", {"copies": 0}),
    ],
)
def test_bad_input_names_its_field_and_saves_nothing(library, field, values):
    with pytest.raises(RefusedError) as refusal:
        add(library, **values)
    assert refusal.value.field == field
    assert (record_ids(library), entries(library, "department")) == ([], [])


def test_the_papers_conflict_and_how_each_mark_came_about(library):
    add(library, "Sca", "Satu")
    add(library, "Lain", "Dua", mark="s24")
    assert add(library, "Saad Abdullah", "Tiga").call_number == "T.Ph04.TS.S23A2"
    with pytest.raises(NumberTakenError, match="Dua"):
        add(library, "Lagi", "Empat", mark="S24")
    with library.reading() as session:
        origins = list(session.scalars(select(RecordRow.mark_origin).order_by(RecordRow.id)))
    assert origins == ["table", "typed", "extended"]
    place = place_of(library, "T.Ph04.TS.S23B", "thesis", None)
    assert [[book.title for book in side] for side in (place.before, place.after)] == [
        ["Satu", "Tiga"],
        ["Dua"],
    ]


def test_editing_never_moves_the_number_and_can_be_undone(library):
    saved = add(library)
    assert (
        edit(library, saved.record_id, author="Zul", year="2010").call_number == saved.call_number
    )
    edit(library, saved.record_id)
    (version,) = records.versions_of(library, saved.record_id)
    records.restore_version(library, saved.record_id, version.id)
    (row,) = listed(library, search(library, "ahmad"))
    assert (row.author, row.year) == ("Ahmad bin Ali", 2004)
    assert len(records.versions_of(library, saved.record_id)) == 2


def test_a_new_number_sends_the_copies_back_to_the_label_queue(library):
    saved = add(library)
    set_copies(library, labelled_at=now())
    edit(library, saved.record_id, title="Tajuk lain")
    assert copies.copies_of(library, saved.record_id)[0].labelled
    draft = records.load_record(library, saved.record_id)
    records.save_record(
        library, replace(draft, record=with_call_number(draft.record, "T.S05.TS", "A5"))
    )
    assert not copies.copies_of(library, saved.record_id)[0].labelled


def test_the_trash_keeps_a_records_number_until_it_is_restored(library):
    first = add(library)
    records.trash_records(library, [first.record_id])
    assert (record_ids(library), search(library, "sungai")) == ([], [])
    assert search(library, "sungai", trashed=True) == [first.record_id]
    assert add(library).call_number != first.call_number
    records.restore_records(library, [first.record_id])
    assert record_ids(library)[0] == first.record_id
    with library.reading() as session:
        actions = list(
            session.scalars(select(LogRow.action).where(LogRow.record_id == first.record_id))
        )
    assert actions == ["add_record", "add_copy", "trash_record", "restore_record"]


def test_a_copy_on_loan_cannot_be_trashed(library):
    saved = add(library)
    set_copies(library, status="on_loan")
    with pytest.raises(RefusedError, match="000001 is on loan"):
        records.trash_records(library, [saved.record_id])


def test_stickers_are_kept_exactly_and_never_issued_again(library):
    saved = add(library, copies=4, stickers=["000002", "0b-07"])
    assert saved.barcodes == ["000002", "0b-07", "000001", "000003"]
    with pytest.raises(RefusedError, match="already on “Kajian air sungai”"):
        copies.add_copies(library, saved.record_id, [NewCopy("0B-07")])
    copies.trash_copy(library, copies.copies_of(library, saved.record_id)[-1].id)
    (added,) = copies.add_copies(library, saved.record_id, [NewCopy()])
    assert (added.barcode, added.copy_number) == ("000004", 5)


def test_a_copy_can_have_its_own_call_number(library):
    saved = add(library, copies=2)
    second = copies.copies_of(library, saved.record_id)[1]
    copies.update_copy(library, second.id, replace(second.details, call_number="T.Ph04.TS.B35"))
    assert search(library, "TS.B35") == [saved.record_id]
    assert add(library, "Bakar Hamid", "Lain").call_number == "T.Ph04.TS.B35H3"


@pytest.mark.parametrize(
    ("author", "title", "is_likely"),
    [
        ("Dr. Muhammad Ali", "KAJIAN AIR SUNGAI LANGAT.", True),
        ("Ali, Mohd", "Kajian air Sungai Langgat", True),
        ("Mohd bin Ali", "Kjian air Sungai Langat", True),
        ("Tan Ah Kow", "Kajian air Sungai Langat", False),
        ("Mohd bin Ali", "Kajian udara bandar", False),
    ],
)
def test_likely_duplicates(library, author, title, is_likely):
    add(library, "Mohd bin Ali", "Kajian air Sungai Langat")
    draft = new_thesis(library, TODAY)
    draft = describe_thesis(library, draft, Thesis(author, title), draft.material_type_id)
    assert bool(likely_duplicates(library, draft)) == is_likely


def test_renaming_a_department_reaches_its_records_but_not_their_numbers(library):
    saved = add(library)
    department = coded(entries(library, "department"), "ts")
    save_entry(library, "department", "SS", "Sains Sistem", department.id)
    assert (
        read_thesis(records.load_record(library, saved.record_id).record).department
        == "Sains Sistem"
    )
    assert next(listed(library, search(library, "sains sistem"))).call_number == saved.call_number
    assert add(library, department="Sains Sistem").call_number == "T.Ph04.SS.A46"
    with pytest.raises(RefusedError, match="2 records use it"):
        remove_entry(library, "department", department.id)
    with pytest.raises(RefusedError, match="already stands for Sains Sistem"):
        save_entry(library, "department", "ss", "Seni Suara")


def test_a_level_is_still_recognised_after_a_change_of_language(library):
    set_language("ms")
    saved = add(library)
    set_language("id")
    edit(library, saved.record_id, title="Tajuk lain")
    with library.reading() as session:
        assert (
            session.scalar(select(RecordRow.level_id)) == coded(entries(library, "level"), "Ph").id
        )


def test_edited_word_lists_change_marks_and_search(library):
    stop_words, spellings = as_lines(vocabulary(library))
    save_vocabulary(library, stop_words + "\nKapten", spellings + "\nZeno = Xeno")
    saved = add(library, "Kapten Xeno")
    assert saved.call_number == "T.Ph04.TS.Z46"
    assert search(library, "zeno") == [saved.record_id]
    for bad in ("Zeno Xeno", "Zeno = Xeno\nKeno = Xeno"):
        with pytest.raises(RefusedError, match="Xeno"):
            save_vocabulary(library, "", bad)

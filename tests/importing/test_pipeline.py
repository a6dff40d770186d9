from dataclasses import replace

import pytest

from app.catalogue.copies import copies_of
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import load_record, save_record, trash_records
from app.catalogue.search.ranked_search import search
from app.common.errors import CancelledError
from app.formats.marc import iso2709
from app.importing.past_imports import account_of, past_imports
from app.importing.pipeline import import_file, preview_file
from app.importing.step3_decide.title_outcome import Duplicates, ImportOptions
from app.marc.call_number import with_call_number

UPDATE, ADD = ImportOptions(duplicates=Duplicates.UPDATE), ImportOptions(duplicates=Duplicates.ADD)
BOOK = ("100 1#$aAli, Abu", "245 10$aMatematika", "260 ##$bErlangga$c2010")


def shelf(library):
    return list(listed(library, sorted(record_ids(library))))


def test_imported_titles_and_copies_are_found_at_once(library, make, marc_file):
    held = ("952 ##$aX$o510 ALI$p00123$yBK", "952 ##$11$aX$o510 ALI c.2$pb/7$yBK")
    result = import_file(library, marc_file(make(*BOOK, *held)))
    (title,) = shelf(library)
    assert (result.read, result.copies, title.call_number) == (1, 2, "510 ALI")
    assert (title.barcodes, title.statuses) == (["00123", "b/7"], ["available", "lost"])
    copies = copies_of(library, title.id)
    assert [(c.details.call_number, c.labelled) for c in copies] == [
        ("", True),
        ("510 ALI c.2", True),
    ]
    assert search(library, "matematika ali") == search(library, "00123") == [title.id]


@pytest.mark.parametrize("options", [ImportOptions(), UPDATE])
def test_importing_twice_doubles_nothing(library, make, marc_file, options):
    file = marc_file(
        make("245 00$aOnly a title"),
        make(*BOOK, "852 ##$h510 ALI", "852 ##$h510 ALI"),
        make("245 00$aOne", "852 ##$pB1"),
        make("245 00$aTwo with the same barcode", "852 ##$pb1"),
    )
    import_file(library, file, options)
    before = shelf(library)
    assert import_file(library, file, options).counts == {"skipped": 4}
    assert shelf(library) == before
    assert import_file(library, file, ADD).counts == {"added": 4}


def test_a_record_edited_since_is_still_known(library, make, marc_file):
    file = marc_file(make("245 00$aTpyo"))
    import_file(library, file)
    draft = load_record(library, shelf(library)[0].id)
    save_record(library, replace(draft, record=make("245 00$aTypo")))
    assert import_file(library, file).counts == {"skipped": 1}


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (BOOK, ("100 1#$aBudi", *BOOK[1:])),
        (BOOK, (*BOOK[:2], "260 ##$bErlangga$c2015")),
        (BOOK, (*BOOK[:2], "260 ##$bYudhistira$c2010")),
        (BOOK, ("245 10$aMatematika",)),
        ((*BOOK, "250 ##$aEd. 1"), (*BOOK, "250 ##$aEd. 2")),
        ((*BOOK, "490 0#$aSeri$v1"), (*BOOK, "490 0#$aSeri$v2")),
        ((*BOOK, "020 ##$a9780306406157"), (*BOOK, "020 ##$a9781861972712")),
        (("001 1", *BOOK), ("001 1", "100 1#$aBudi", *BOOK[1:])),
        (("001 1", *BOOK), ("001 1", "245 00$aBiologi", BOOK[2])),
        (("020 ##$a9780306406157", "245 00$aSet$n1"), ("020 ##$a9780306406157", "245 00$aSet$n2")),
    ],
)
def test_different_books_are_never_merged(library, make, marc_file, ours, theirs):
    import_file(library, marc_file(make(*ours)))
    assert import_file(library, marc_file(make(*theirs)), UPDATE).counts == {"added": 1}


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (BOOK, ("100 0#$aABU ALI.", "245 10$aMATEMATIKA /$cAbu Ali", "260 ##$c[2010]")),
        (("020 ##$a0-306-40615-2", BOOK[1]), ("020 ##$a9780306406157 (pbk.)", *BOOK)),
        (("001 7", *BOOK), ("001 7", BOOK[0], "245 10$aMatematika dasar", BOOK[2])),
    ],
)
def test_the_same_book_is_skipped_or_updated(library, make, marc_file, ours, theirs):
    import_file(library, marc_file(make(*ours)))
    file = marc_file(make(*theirs))
    assert import_file(library, file).counts == {"skipped": 1}
    assert import_file(library, file, UPDATE).counts == {"updated": 1}
    assert load_record(library, shelf(library)[0].id).record == make(*theirs)


def test_an_update_keeps_the_number_on_the_spine(library, make, marc_file):
    import_file(library, marc_file(with_call_number(make(*BOOK), "510", "ALI m")))
    file = marc_file(make(*BOOK, "084 ##$a511 X", "650 #4$aAljabar"))
    assert "keeps its call number" in import_file(library, file, UPDATE).problems[0].message
    assert shelf(library)[0].call_number == "510 ALI m"
    assert search(library, "aljabar")
    assert import_file(library, file, UPDATE).counts == {"skipped": 1}


def test_a_new_copy_of_a_known_title_comes_in(library, make, marc_file):
    import_file(library, marc_file(make(*BOOK, "852 ##$pB1")))
    result = import_file(library, marc_file(make(*BOOK, "852 ##$pB1", "852 ##$pB2")))
    assert (result.counts, shelf(library)[0].barcodes) == ({"updated": 1}, ["B1", "B2"])


def test_issued_barcodes_avoid_those_further_on_in_the_file(library, make, marc_file):
    file = marc_file(make("245 00$aA"), make("245 00$aB", "852 ##$p000001"))
    import_file(library, file, ImportOptions(one_copy_each=True))
    assert [(t.barcodes, t.statuses) for t in shelf(library)] == [
        (["000002"], ["processing"]),
        (["000001"], ["available"]),
    ]


def test_a_barcode_in_use_is_replaced_and_reported(library, make, marc_file):
    file = marc_file(make("245 00$aA", "852 ##$pB1"), make("245 00$aB", "852 ##$pb1"))
    (problem,) = import_file(library, file).problems
    assert (problem.place, "b1 is already in use" in problem.message) == ("Record 2", True)
    assert copies_of(library, shelf(library)[1].id)[0].details.note == "Old barcode: b1"


def test_holdings_apart_from_their_title_and_authorities(library, make, marc_file):
    holdings, authority = "00000nx  a2200000   4500", "00000nz  a2200000   4500"
    file = marc_file(
        make("001 7", *BOOK),
        make("100 1#$aAli", leader=authority),
        make("004 7", "852 ##$pB1", leader=holdings),
        make("004 8", "852 ##$pB2", leader=holdings),
    )
    result = import_file(library, file)
    outcomes = [entry.outcome for entry in account_of(library, result.import_id)]
    assert outcomes == ["added", "skipped", "updated", "failed"]
    assert [title.barcodes for title in shelf(library)] == [["B1"]]


def test_a_title_in_the_trash_stays_there(library, make, marc_file):
    file = marc_file(make(*BOOK, "852 ##$pB1"))
    import_file(library, file)
    trash_records(library, record_ids(library))
    result = import_file(library, file)
    assert (result.counts, shelf(library)) == ({"skipped": 1}, [])
    assert "in the trash" in result.problems[0].message


def test_each_kind_goes_to_its_collection(library, make, marc_file):
    file = marc_file(
        make("245 00$aA", "502 ##$aTesis"),
        make("245 00$aB", "084 ##$aLT.04.TS$bA46"),
        make("245 00$aC", "502 ##$aTesis", "084 ##$a510 ALI"),
        make("245 00$aD", leader="00000nas a2200000   4500"),
    )
    import_file(library, file)
    kinds = [title.material_type for title in shelf(library)]
    assert kinds == ["Thesis", "Technical report", "Book", "Serial"]


def test_rejects_are_saved_byte_for_byte(library, make, tmp_path):
    good, bad = iso2709.write(make(*BOOK)), iso2709.write(make("001 2", *BOOK))
    bad = bad[:30] + b"xx" + bad[32:]
    (tmp_path / "in.mrc").write_bytes(bad + good)
    result = import_file(library, tmp_path / "in.mrc")
    assert result.counts == {"failed": 1, "added": 1}
    assert result.rejects_file.read_bytes() == bad


def test_cancel_a_preview_and_a_dry_run_change_nothing(library, make, marc_file):
    file = marc_file(*(make(f"245 00$aTitle {n}", "852 ##$bShelf") for n in range(1100)))
    reports = iter(range(15))

    def cancel_late(done, total):
        if next(reports, None) is None:
            raise CancelledError

    with pytest.raises(CancelledError):
        import_file(library, file, progress=cancel_late)
    preview = preview_file(library, file)
    assert (preview.counts, preview.totals.titles) == ({"added": 1000}, 1100)
    assert import_file(library, file, dry_run=True).counts == {"added": 1100}
    assert record_ids(library) == search(library, "title") == past_imports(library) == []

"""Faults that users of other library programs have reported."""

import codecs
import csv
import io
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from sqlalchemy import select

from app.catalogue.copies import copies_of, update_copy
from app.catalogue.label_queue import waiting
from app.catalogue.record_rows import record_ids, shelf_list
from app.catalogue.records import load_record, restore_records, trash_records
from app.catalogue.search.ranked_search import search
from app.circulation.desk_copy import item_with_barcode
from app.circulation.stock_take.shelf_scans import count_scan
from app.circulation.stock_take.under_way import begin_stock_take
from app.exporting.catalogue_export import export_records
from app.importing.pipeline import import_file
from app.models.backups.listing import list_backups
from app.models.library import Library
from app.models.log import LogRow
from app.printing.languages import LANGUAGES
from app.printing.profile import Profile, Roll
from app.printing.profile_store import save_profile
from tests.support.label_decoding import decode_labels, read_barcodes
from tests.support.records import TODAY, add

REPORTS = {
    "zotero/zotero/issues/2194": ["class_and_cutter_digits_sort_as_decimals"],
    "libraryhackers/library-callnumber-lc/issues/8": ["class_and_cutter_digits_sort_as_decimals"],
    "Librarika/Issues/issues/455": ["two_copies_have_call_numbers_of_their_own"],
    "Librarika/Issues/issues/650": [
        "six_labels_are_six_pages_on_a_remembered_brother",
        "brother_ql_reads_six_labels_as_six_pages",
    ],
    "Librarika/Issues/issues/754": ["each_page_is_one_label_of_the_size_set"],
    "ExLibrisGroup/SpineOMatic/issues/57": [
        "a_call_number_that_overflows_is_refused_and_not_cut",
        "no_line_is_lost_on_a_one_inch_label",
        "status_replies",
        "the_system_printer_gets_the_same_sheet_or_is_told_its_paper_is_wrong",
    ],
    "slims/slims9_bulian/issues/27": ["ticked_copies_print_as_previewed_and_leave_the_queue"],
    "Librarika/Issues/issues/103": [
        "stickers_stay_text_in_lists_labels_stock_takes_and_exports",
        "stickers_with_leading_zeros_or_letters_stay_as_they_are",
    ],
    "Librarika/Issues/issues/114": [
        "fast_scans_lend_and_each_shows_name_title_and_due_date",
        "a_scan_on_top_of_half_typed_words_still_counts",
    ],
    "textbrowser/biblioteq/issues/240": ["fast_scans_lend_and_each_shows_name_title_and_due_date"],
    "slims/slims9_bulian/issues/274": [
        "a_round_trip_keeps_notes_scripts_and_isbns",
        "our_export_imports_back_whole",
    ],
    "slims/slims9_bulian/issues/379": ["imported_titles_and_copies_are_found_at_once"],
    "slims/slims8_akasia/issues/129": [
        "a_second_import_is_named_as_a_duplicate_and_roles_are_kept"
    ],
    "textbrowser/biblioteq/issues/106": ["a_round_trip_keeps_notes_scripts_and_isbns"],
    "eleybourn/Book-Catalogue/issues/879": [
        "a_round_trip_keeps_notes_scripts_and_isbns",
        "what_cannot_be_read_names_its_row_and_is_kept",
    ],
    "slims/slims8_akasia/issues/168": ["with_sunday_closed_the_desk_the_list_and_the_notice_agree"],
    "rero/rero-ils/issues/3159": ["editing_the_calendar_keeps_past_closures_and_fines"],
    "slims/slims9_bulian/issues/230": [
        "each_charge_part_payment_and_waiver_has_its_own_date",
        "a_payment_is_reported_on_its_own_day_not_on_the_fines",
    ],
    "slims/slims8_akasia/issues/79": [
        "a_changed_rule_reaches_new_loans_at_once_and_old_loans_never",
        "fast_scans_lend_and_each_shows_name_title_and_due_date",
    ],
    "Librarika/Issues/issues/555": ["a_bulk_delete_is_backed_up_logged_and_undone"],
    "slims/slims9_bulian/issues/296": [
        "each_failure_gets_a_plain_message",
        "servers_are_added_ordered_and_removed_in_settings",
        "an_isbn_is_looked_up_only_when_asked_and_typing_goes_on",
    ],
}
"""Each public report on GitHub, and a part of the name of each test that covers it.

Only a Brother's status and the system's print dialog reveal the size of label that is loaded.
"""
ISBN = "0306406152"
SHELVES = {
    "dewey": "641/Bet, 641.5/Cor, 641.5/Wol, 641.555/Ray, 641.594/Mun, 641.5945/Foo, 641.596/Mon",
    "lc": "PS3561.I4 A3, PS3561.I48 O5, PS3561.I5 A2",
}


@pytest.fixture
def bring(library, tmp_path):
    def run(text, name="list.csv"):
        (tmp_path / name).write_bytes(text.encode())
        return import_file(library, tmp_path / name)

    return run


@pytest.fixture
def trip(library, tmp_path):
    """Export, import into a new library, and return the first export and the records that came."""

    def run(kind):
        path = tmp_path / f"out.{kind}"
        export_records(library, path, kind)
        with closing(Library.open(tmp_path / "other.panggil", create=True)) as other:
            assert set(import_file(other, path).counts) == {"added"}
            return path, records_of(other)

    return run


def records_of(library):
    """Each record's descriptive fields and barcodes, in the order of entry."""
    return [
        (
            [field for field in load_record(library, key).record.fields if field.tag >= "010"],
            [copy.barcode for copy in copies_of(library, key)],
        )
        for key in sorted(record_ids(library))
    ]


def cells_of(path):
    if path.suffix == ".xlsx":
        return [cell for row in openpyxl.load_workbook(path).active.values for cell in row]
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    rows = csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""))
    return [cell for row in rows for cell in row]


@pytest.mark.parametrize("order", SHELVES)
def test_class_and_cutter_digits_sort_as_decimals(panggil, library, bring, order):
    shelf = SHELVES[order].split(", ")
    assert (
        panggil("sort", "--scheme", order, stdin="\n".join(shelf[::-1])).out.splitlines() == shelf
    )
    bring("Title,Call number\n" + "".join(f"Title {one},{one}\n" for one in shelf[::-1]))
    assert [row.title for row in shelf_list(library)] == [f"Title {one}" for one in shelf]


def test_two_copies_have_call_numbers_of_their_own(library, bring):
    bring("Title,Call number,Copies\nChurch history,274.06 Lin 1,2\n")
    (record_id,), numbers = record_ids(library), ["274.06 Lin 1 (1)", "274.06 Lin 1 (2)"]
    copies = copies_of(library, record_id)
    for copy, number in zip(copies, numbers, strict=True):
        update_copy(library, copy.id, replace(copy.details, call_number=number))
    assert [item_with_barcode(library, copy.barcode).call_number for copy in copies] == numbers
    assert [" ".join(item.content.spine_lines) for item in waiting(library)] == numbers
    assert search(library, numbers[1]) == [record_id]


def test_six_labels_are_six_pages_on_a_remembered_brother(panggil, library, tmp_path):
    barcodes, job = add(library, copies=6).barcodes, tmp_path / "job"
    save_profile(Profile("QL-700", "brother700", 300, "file", str(job), Roll(62, 29)))
    assert panggil("labels", "--only", "barcode", *barcodes).code == 0
    pages = decode_labels(job.read_bytes(), "brother700")
    assert [read_barcodes(page) for page in pages] == [[barcode] for barcode in barcodes]


@pytest.mark.parametrize("language", [key for key in LANGUAGES if "brother" not in key])
def test_each_page_is_one_label_of_the_size_set(panggil, library, tmp_path, language):
    barcodes, job = add(library, copies=3).barcodes, tmp_path / "job"
    dpi = 300 if "dymo" in language else 203
    options = ["--language", language, "--dpi", dpi, "--size", "48x30", "--only", "barcode"]
    assert panggil("labels", *options, "--output", job, *barcodes).code == 0
    pages = decode_labels(job.read_bytes(), language)
    assert [read_barcodes(page) for page in pages] == [[barcode] for barcode in barcodes]
    for page in pages:
        assert [dots * 25.4 / dpi for dots in page.size] == pytest.approx([48, 30], abs=1)


def test_a_call_number_that_overflows_is_refused_and_not_cut(panggil, bring, tmp_path):
    bring("Title,Call number,Barcode\nHorses,PZ7.7.H64 W388 Ho 2022,B1\n")
    spine = ["labels", "--only", "spine", "--output", tmp_path / "job.zpl", "B1", "--size"]
    refused = panggil(*spine, "9x9")
    assert refused.code == 1 and "does not fit" in refused.err
    assert not (tmp_path / "job.zpl").exists()
    assert panggil(*spine, "25x38").code == 0


@pytest.mark.parametrize("kind", ["csv", "xlsx", "marc"])
def test_stickers_stay_text_in_lists_labels_stock_takes_and_exports(library, trip, kind):
    stickers = ["0012", "12", "00b7", "1E5"]
    add(library, copies=4, stickers=stickers)
    assert shelf_list(library)[0].barcodes == stickers
    assert [item.content.barcode for item in waiting(library)] == stickers
    begin_stock_take(library, None, TODAY)
    assert [count_scan(library, code).book.code for code in stickers] == stickers
    assert trip(kind)[1][0][1] == stickers


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_round_trip_keeps_notes_scripts_and_isbns(library, bring, trip, kind):
    titles, note = ["تاريخ العلوم", "Война и мир", "سجاره ملايو ڠ ڤ ڽ"], 'A gift, "signed"'
    bring(
        "Title,Author,Publisher,Place,Year,Edition,Subject,Notes,ISBN\n"
        f'{titles[0]},Ali bin Abu,DBP,Ipoh,2001,2nd ed.,Sains,"A gift, ""signed""",{ISBN}\n'
        f"{titles[1]},Лев Толстой,,,1978,,,,9789793062792\n{titles[2]},,,,,,,,\n"
    )
    path, arrived = trip(kind)
    assert {*titles, note, ISBN, "9789793062792"} <= set(cells_of(path))
    assert arrived == records_of(library)


def test_a_second_import_is_named_as_a_duplicate_and_roles_are_kept(library, bring):
    kept = ["=700  0\\$aTan Mei,$eeditor.", "=650  \\4$aSungai$zJohor", "=651  \\4$aJohor"]
    lines = [
        "=LDR  00000nam a2200000 a 4500",
        f"=020  \\\\$a{ISBN}",
        "=100  0\\$aAli bin Abu,$eauthor.",
        "=245  10$aSungai",
        "=260  \\\\$bPustaka,$c2001.",
        *kept,
    ]
    bring("\n".join(lines) + "\n", "first.mrk")
    before = records_of(library)
    assert [field.value("e") for field in before[0][0] if field.value("e")] == [
        "author.",
        "editor.",
    ]
    assert bring(f"Title,ISBN\nSungai,{ISBN}\n").counts == {"skipped": 1}
    assert bring("Title,Author,Year\nSUNGAI,Ali bin Abu,2001\n").counts == {"skipped": 1}
    assert not bring("Title,Publisher,Year\nSungai,Pustaka,2009\n").problems
    (warning,) = bring("Title,Publisher,Year\nSUNGAI,Pustaka,2001\n").problems
    assert "same title, publisher and year" in warning.message
    assert records_of(library)[:1] == before
    assert [field.content for field in before[0][0] if field.tag.startswith("65")] == [
        " 4\x1faSungai\x1fzJohor",
        " 4\x1faJohor",
    ]


def test_a_bulk_delete_is_backed_up_logged_and_undone(library, bring):
    bring("Title\n" + "".join(f"Buku {number}\n" for number in range(500)))
    every = record_ids(library)
    trash_records(library, every[35:])
    assert len(record_ids(library)) == 35
    assert list_backups(library.path)[0].counts.records == 500
    with library.reading() as session:
        logged = session.scalars(select(LogRow.record_id).filter_by(action="trash_record"))
        assert set(logged) == set(every[35:])
    restore_records(library, every[35:])
    assert record_ids(library) == every


def test_every_report_still_has_its_tests():
    sources = [
        path.read_text(encoding="utf-8") for path in Path(__file__).parent.rglob("test_*.py")
    ]
    names = [line for source in sources for line in source.splitlines() if line.startswith("def ")]
    wanted = {name for tests in REPORTS.values() for name in tests}
    assert {name for name in wanted if not any(name in line for line in names)} == set()

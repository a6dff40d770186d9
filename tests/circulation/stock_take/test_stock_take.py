import random

import pytest
from PIL import Image

from app.catalogue.collections import collections
from app.catalogue.copies import NewCopy, add_copies
from app.catalogue.records import trash_records
from app.circulation.desk_copy import item_with_barcode
from app.circulation.holds import place_hold
from app.circulation.loans import lend, return_copy
from app.circulation.shelving import mark_lost, shelve
from app.circulation.stock_take.remarks import describe
from app.circulation.stock_take.result import (
    finish_stock_take,
    mark_missing_as_lost,
    reopen_stock_take,
    result_of,
)
from app.circulation.stock_take.scanner_file import (
    Loaded,
    last_loaded_file,
    load_scanner_file,
    take_back_file,
)
from app.circulation.stock_take.shelf_scans import (
    MemberCardError,
    count_scan,
    count_scanned,
    latest_scans,
    next_shelf,
    take_back_last_scan,
)
from app.circulation.stock_take.under_way import begin_stock_take, count_to_scan, current_stock_take
from app.common.errors import RefusedError
from app.models.library import Library
from tests.support.desk import book, day, enrol, status
from tests.support.records import TODAY
from tests.support.reports import report, shelf_of
from tests.support.shelves import bring_in, numbered


@pytest.fixture
def codes(library):
    return shelf_of(library, 7)


def begin(library, collection_id=None):
    return begin_stock_take(library, collection_id, TODAY).id


def scan_all(library, codes):
    return [count_scan(library, code) for code in codes]


def found(library, take):
    return [(one.problem, one.code) for one in describe(library, result_of(library, take).findings)]


def test_a_book_from_further_on_is_named_when_the_next_is_scanned(library, codes):
    take = begin(library)
    answers = scan_all(library, [codes[n] for n in (0, 1, 5, 2, 3, 4, 6)])
    assert [len(answer.strays) for answer in answers] == [0, 0, 0, 1, 0, 0, 0]
    assert not any(answer.book.problem for answer in answers)
    (stray,) = answers[3].strays
    assert stray.remark == "It belongs in Theses, between T.Ph04.TS.A15 and T.Ph04.TS.A17."
    assert found(library, take) == [("misplaced", codes[5])]
    assert report(library, "stock-take")[0]["remark"].endswith("It stood next to T.Ph04.TS.A12.")
    assert count_scan(library, codes[5]).is_put_right
    assert found(library, take) == []


def test_titles_that_share_a_number_may_stand_in_either_order(library):
    bring_in(library, numbered(lambda author, title: "SHI t", [("Shidiq", t) for t in "ABC"]))
    for record_id in (1, 2):
        add_copies(library, record_id, [NewCopy(f"S{record_id}V{n}", volume=n) for n in "123"])
    sets = [f"S{record_id}V{n}" for record_id in (2, 1) for n in "123"]
    for code in sets:
        shelve(library, code, TODAY)
    take = begin(library)
    answers = scan_all(library, ["0B0002", *sets, "0B0001", "0B0000"])
    assert not any(answer.strays for answer in answers)
    assert found(library, take) == []


def test_where_it_belongs_names_no_book_that_is_out(library, codes):
    lend(library, enrol(library), codes[2], TODAY)
    begin(library)
    last = scan_all(library, [codes[n] for n in (3, 4, 1)])[-1]
    assert last.book.remark.endswith("between T.Ph04.TS.A11 and T.Ph04.TS.A14.")


def test_the_first_two_books_wait_for_a_third(library, codes):
    begin(library)
    _first, second, third = scan_all(library, [codes[n] for n in (6, 0, 1)])
    assert second.is_undecided and not second.book.problem and not second.strays
    assert [stray.code for stray in third.strays] == [codes[6]]


def test_a_copys_own_number_and_its_volume_decide_its_place(library, codes):
    record = item_with_barcode(library, codes[0]).record_id
    new = [NewCopy("V2", "Jil. 2"), NewCopy("V10", "Jil. 10"), NewCopy("OWN", "", "T.Ph04.TS.A125")]
    add_copies(library, record, new)
    take = begin(library)
    scan_all(library, [codes[0], "v2", "V10", codes[1], "OWN", *codes[2:]])
    assert found(library, take) == []


def test_shelves_may_be_done_in_any_order_and_a_repeat_changes_nothing(library, codes):
    take = begin(library)
    scan_all(library, codes[4:])
    next_shelf(library)
    answers = scan_all(library, [*codes[:4], codes[1], codes[5]])
    assert [answer.is_repeat for answer in answers] == [False] * 4 + [True] * 2
    assert (found(library, take), count_scanned(library)[0]) == ([], 7)
    assert take_back_last_scan(library) == codes[3]
    assert found(library, take) == [("missing", codes[3])]


def test_the_result_lists_each_kind(library, codes):
    lend(library, enrol(library), codes[1], TODAY)
    mark_lost(library, codes[2], TODAY)
    trash_records(library, [item_with_barcode(library, codes[4]).record_id])
    take = begin(library)
    scan_all(library, [*codes[:3], "X99", codes[4], *codes[5:]])
    assert found(library, take) == [
        ("missing", codes[3]),
        ("unknown", "X99"),
        ("unknown", codes[4]),
        ("on_loan", codes[1]),
        ("lost", codes[2]),
    ]
    return_copy(library, codes[1], TODAY)
    book(library, "Baharu", stickers=["x99"], mark="A135")
    assert [problem for problem, _code in found(library, take)] == ["missing", "unknown", "lost"]


def test_it_lasts_across_days_while_lending_goes_on(library, codes):
    reader = enrol(library)
    lend(library, reader, codes[6], TODAY)
    return_copy(library, codes[6], TODAY)
    lend(library, reader, codes[0], TODAY)
    take = begin(library)
    scan_all(library, codes[1:3])
    lend(library, reader, codes[1], day(1))
    return_copy(library, codes[0], day(1))
    lend(library, reader, codes[3], day(1))
    lend(library, reader, codes[4], day(1))
    return_copy(library, codes[4], day(2))
    place_hold(library, reader, item_with_barcode(library, codes[5]).record_id, day(2))
    shelve(library, codes[5], day(2))
    book(library, "Baharu")
    reopened = Library.open(library.path)
    assert latest_scans(reopened)[0].code == codes[2]
    assert found(reopened, take) == [("missing", codes[6])]
    result = result_of(reopened, take)
    assert (result.expected, result.seen, result.at_the_desk) == (7, 2, 4)
    reopened.close()


def test_one_collection_expects_only_its_own(library, codes):
    take = begin(library, collections(library, form="book")[0].id)
    assert count_to_scan(library) == 0
    assert count_scan(library, codes[0]).book.remark.startswith("It belongs in Theses")
    assert found(library, take) == [("misplaced", codes[0])]


def test_a_finished_result_stays_and_only_what_is_still_missing_is_marked_lost(library, codes):
    take = begin(library)
    scan_all(library, codes[:5])
    finish_stock_take(library, TODAY)
    lend(library, enrol(library), codes[5], day(1))
    return_copy(library, codes[5], day(2))
    missing = [finding.copy_id for finding in result_of(library, take).findings]
    assert mark_missing_as_lost(library, take, missing, day(3)) == 1
    assert [status(library, code) for code in codes[5:]] == ["available", "lost"]
    assert found(library, take) == [("missing", code) for code in codes[5:]]
    reopen_stock_take(library, take)
    assert (current_stock_take(library).id, found(library, take)) == (take, [])


def test_refusals(library):
    with pytest.raises(RefusedError, match="No stock-take"):
        count_scan(library, "1")
    begin(library)
    enrol(library, "A1001")
    with pytest.raises(RefusedError, match="already under way"):
        begin(library)
    with pytest.raises(MemberCardError):
        count_scan(library, "a1001")
    for code in ("**", "9" * 500):
        with pytest.raises(RefusedError, match="not a barcode"):
            count_scan(library, code)
    assert count_scanned(library).scans == 0


def each_line(pattern, heading=""):
    return lambda codes: heading + "".join(pattern.format(c, n) for n, c in enumerate(codes, 1))


FILES = {
    "plain": (each_line("{}\n"), "utf-8"),
    "old mac": (each_line("{}\r"), "utf-8"),
    "notepad": (each_line(" {} \r\n\r\n"), "utf-16"),
    "with a time": (each_line("{},10:0{}:00,02/03/2026\r\n"), "utf-8-sig"),
    "excel": (each_line('{1};"{0}";1\n', "Inventori 2026\n\nNo;Kod;Bil\n"), "cp1252"),
    "spaces": (each_line("2026-03-02 10:00 ]A0{}\n", "Date Time Code\n"), "utf-8"),
    "a total": (lambda codes: each_line("{},1\n")(codes) + "Jumlah,8", "utf-8"),
    "one line": (",".join, "utf-8"),
    "zeros dropped": (lambda codes: "\n".join(code.lstrip("0") for code in codes), "utf-8"),
}


def test_a_scanners_file_gives_one_result_however_it_is_written(library, codes, tmp_path):
    path, order = tmp_path / "scans.txt", [codes[n] for n in (0, 5, 1, 1, 2, 3, 4)]
    for name, (write, encoding) in FILES.items():
        take = begin(library)
        path.write_bytes(write([*order, "X99"]).encode(encoding))
        for _twice in range(2):
            assert load_scanner_file(library, path) == Loaded(
                6, {"misplaced": 1, "unknown": 1}, 0
            ), name
        expected = [("missing", codes[6]), ("misplaced", codes[5]), ("unknown", "X99")]
        assert found(library, take) == expected, name
        finish_stock_take(library, TODAY)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b" \n", "empty"), (b"PK\x03\x04", "as text"), (b"Ali\n\xff", "No barcode"), (None, "read")],
)
def test_a_wrong_file_is_refused_whole(library, tmp_path, content, cause):
    begin(library)
    if content:
        (tmp_path / "a.txt").write_bytes(content)
    with pytest.raises(RefusedError, match=cause):
        load_scanner_file(library, tmp_path / "a.txt")
    assert count_scanned(library).scans == 0


@pytest.mark.parametrize("kind", ["png", "jpeg", "gif", "bmp", "tiff"])
def test_a_picture_is_no_scanners_file(library, codes, tmp_path, kind):
    begin(library)
    Image.frombytes("L", (200, 200), random.Random(1).randbytes(40_000)).save(tmp_path / "a", kind)
    with pytest.raises(RefusedError, match="not a plain list"):
        load_scanner_file(library, tmp_path / "a")


def test_a_list_of_other_numbers_is_refused_though_one_is_ours(library, codes, tmp_path):
    begin(library)
    path = tmp_path / "marks.txt"
    path.write_text("\n".join([codes[0], *map(str, range(500, 530))]), encoding="utf-8")
    with pytest.raises(RefusedError, match="only 1 of the 31 codes"):
        load_scanner_file(library, path)
    assert count_scanned(library).scans == 0


def test_undo_takes_back_each_file_whole_and_restores_what_it_replaced(library, codes, tmp_path):
    take, states = begin(library), []
    scan_all(library, [codes[n] for n in (0, 1, 5, 2, 3)])
    for name, content in (("a.txt", codes[2:6]), ("b.txt", codes[1:])):
        states.append((latest_scans(library), found(library, take)))
        (tmp_path / name).write_text("\n".join(content) + "\0" * 500, encoding="utf-8")
        load_scanner_file(library, tmp_path / name)
    count_scan(library, "X99")
    assert not last_loaded_file(library)
    take_back_last_scan(library)
    for name in ("b.txt", "a.txt"):
        assert take_back_file(library) == name
        assert (latest_scans(library), found(library, take)) == states.pop()
    with pytest.raises(RefusedError, match="did not come from a file"):
        take_back_file(library)


def test_a_copy_that_was_found_at_the_desk_is_not_marked_as_lost_again(library, codes):
    take = begin(library)
    finish_stock_take(library, TODAY)
    missing = [finding.copy_id for finding in result_of(library, take).of("missing")]
    assert mark_missing_as_lost(library, take, missing[:2], TODAY) == 2
    shelve(library, codes[0], day(1))
    assert mark_missing_as_lost(library, take, missing, day(2)) == 5
    assert status(library, codes[0]) == "available"


def test_the_tally_leaves_out_copies_that_were_not_expected(library, codes):
    mark_lost(library, codes[1], TODAY)
    begin(library)
    tally = None
    for code in (*codes, book(library, "Baharu"), "999999"):
        count_scan(library, code)
        tally = count_scanned(library, tally)
    assert tally == count_scanned(library)
    assert (tally.scans, tally.found, count_to_scan(library)) == (9, 6, 6)

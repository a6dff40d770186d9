from dataclasses import replace
from datetime import date

import pytest

from app.catalogue.authorities.references import references
from app.catalogue.cards.documents import Order, book_catalogue, catalogue_cards, new_accessions
from app.catalogue.copies import NewCopy, add_copies, copies_of
from app.catalogue.headings import name_for
from app.catalogue.record_rows import record_ids
from app.catalogue.records import load_record, restore_records, trash_records, versions_of
from app.catalogue.search.ranked_search import search
from app.catalogue.serials import check_in
from app.catalogue.serials.articles import add_article, articles_of, refresh_articles
from app.catalogue.serials.issue_grid import holdings_of, issues_of
from app.catalogue.serials.serial_record import add_serial, describe_serial, serial_in
from app.catalogue.serials.volumes import add_volume, planned_issues, propose_volume
from app.common.errors import RefusedError
from app.importing.pipeline import import_file
from app.marc.book import Book, Name
from app.marc.isbd.filing_order import Filing
from app.marc.isbd.paragraphs import describe
from app.marc.serial.article import Article
from app.marc.serial.holdings import Numbering
from app.marc.serial.view import Serial
from app.marc.validation import validate
from app.models.copies import CopyRow, CopyStatus
from app.printing.paper.page import Text
from app.sample.serials import fill_serials
from tests.support.records import TODAY

BASIS = Serial(
    Book(title="Basis", place="Bangi", publisher="Yayasan BP Basis", issn="0005-6138"),
    first_issue="Vol. 1, no. 1 (1951)",
    frequency="Monthly",
)


@pytest.fixture
def serial(library):
    record_id = add_serial(library, BASIS, TODAY).record_id
    add_volume(library, record_id, propose_volume(library, record_id, TODAY))
    return record_id


def grid(library, serial, today=TODAY):
    return issues_of(library, serial, today)


def states(library, serial, today=TODAY):
    return "".join(issue.state[0] for issue in grid(library, serial, today))


def edited(library, record_id, **changes):
    draft = load_record(library, record_id)
    was = serial_in(library, draft)
    book = replace(was.book, **changes.pop("book", {}))
    return describe_serial(library, draft, replace(was, book=book, **changes)).record


def test_a_new_serials_editor_gets_a_see_reference(library):
    editor = Name("Rosidi, Ajip", "editor", "person", "Ajip Rosidi")
    add_serial(library, replace(BASIS, book=replace(BASIS.book, names=(editor,))), TODAY)
    assert [(one.source, one.target) for one in references(library)] == [
        ("Ajip Rosidi", "Rosidi, Ajip")
    ]


def test_a_new_serial_is_a_valid_continuing_resource(library):
    full = replace(BASIS, key_title="The Basis", earlier_titles=("Asas",), price="Rp 60.000/tahun")
    saved = add_serial(library, full, TODAY)
    record = load_record(library, saved.record_id).record
    assert (saved.call_number, saved.barcodes) == ("050 BAS", [])
    assert (record.leader[6:8], record.control("008")[6:15]) == ("as", "c19519999")
    assert record.control("008")[18:22] == "mr p"
    assert record.first("222").indicators == " 4"
    assert describe(record).notes == (
        "Monthly",
        "Continues: Asas",
        "ISSN 0005-6138 = The Basis : Rp 60.000/tahun",
    )
    assert validate(record) == []


def test_a_last_issue_closes_the_years(library, serial):
    record = edited(library, serial, last_issue="Vol. 44, no. 12 (Dec. 1995)")
    assert record.value("362", "a") == "Vol. 1, no. 1 (1951)-Vol. 44, no. 12 (Dec. 1995)"
    assert (record.value("260", "c"), record.control("008")[6:15]) == ("1951-1995", "d19511995")


def test_the_years_follow_a_corrected_or_renumbered_run(library, serial):
    record = edited(library, serial, first_issue="Vol. 1, no. 1 (1949)")
    assert record.value("260", "c") == "1949-"
    record = edited(library, serial, last_issue="Vol. 10, no. 12 (1965) ; No. 1 (Juli 1973)-")
    assert (record.value("260", "c"), record.control("008")[6:15]) == ("1951-", "c19519999")


@pytest.mark.parametrize(("role", "tag"), [("issuer", "710"), ("author", "110")])
def test_it_goes_under_its_title_unless_a_body_is_its_author(library, serial, role, tag):
    names = (Name("Harvard University. Library", role, "body"),)
    record = edited(library, serial, book={"names": names})
    assert [field.tag for field in record.all("110", "710")] == [tag]
    assert record.first("245").indicators[0] == str(int(tag == "110"))


def test_real_serials_change_only_where_they_are_edited(library, data):
    import_file(library, data / "marc/utf8/gpo-serials.mrc")
    for record_id in record_ids(library)[:40]:
        record = load_record(library, record_id).record
        assert edited(library, record_id) == record
        changed = set(edited(library, record_id, frequency="Daily").fields) ^ set(record.fields)
        assert {field.tag for field in changed} == {"008", "310"}
        assert propose_volume(library, record_id, TODAY).count >= 1


def test_an_issue_is_missing_when_late_or_overtaken(library, serial):
    assert grid(library, serial)[0].numbering.name == "Vol. 76, no. 1 (Jan 2026)"
    assert states(library, serial, date(2026, 2, 8)) == "e" * 12
    assert states(library, serial, date(2026, 2, 9)) == "m" + "e" * 11
    check_in.receive_issue(library, grid(library, serial)[3].id, TODAY)
    assert states(library, serial) == "mmmr" + "e" * 8
    assert versions_of(library, serial) == []
    check_in.receive_issue(library, grid(library, serial)[6].id, TODAY)
    assert states(library, serial) == "mmmreer" + "e" * 5, "May and June are not out yet"


@pytest.mark.parametrize(
    ("first", "year", "expected"),
    [
        ({}, None, "Vol. 77, no. 1 (Jan 2027)"),
        ({}, 2020, "Vol. 70, no. 1 (Jan 2020)"),
        ({"first_number": 241}, None, "Vol. 77, no. 253 (Jan 2027)"),
        ({"first_number": 241}, 2025, "Vol. 75, no. 229 (Jan 2025)"),
        ({"first_date": date(2026, 7, 1)}, None, "Vol. 77, no. 1 (Jul 2027)"),
        (
            {"first_date": date(2026, 5, 1), "first_number": 5, "count": 8},
            None,
            "Vol. 77, no. 1 (Jan 2027)",
        ),
    ],
)
def test_the_next_year_follows_the_pattern(library, first, year, expected):
    serial = add_serial(library, BASIS, TODAY).record_id
    add_volume(library, serial, replace(propose_volume(library, serial, TODAY), **first))
    assert planned_issues(propose_volume(library, serial, TODAY, year))[0].name == expected


def test_a_weekly_keeps_its_day(library):
    serial = add_serial(library, replace(BASIS, frequency="Weekly"), TODAY).record_id
    fridays = replace(propose_volume(library, serial, TODAY), first_date=date(2026, 1, 2), count=52)
    add_volume(library, serial, fridays)
    following = propose_volume(library, serial, TODAY)
    assert (following.first_date, following.count) == (date(2027, 1, 1), 53)


def test_a_year_is_not_added_twice(library, serial):
    with pytest.raises(RefusedError, match="already in the grid"):
        add_volume(library, serial, propose_volume(library, serial, TODAY, 2026))


def test_an_issue_with_a_barcode_is_an_ordinary_copy(library, panggil, serial):
    issue = grid(library, serial)[1]
    check_in.set_gives_barcodes(library, True)
    barcode = check_in.receive_issue(library, issue.id, TODAY)
    (copy,) = copies_of(library, serial)
    assert (copy.barcode, copy.details.volume, copy.labelled) == (barcode, "76(2) 2026", False)
    for command in (("shelve", barcode), ("member", "add", "A1", "Ali"), ("lend", "A1", barcode)):
        assert panggil(*command).code == 0
    with pytest.raises(RefusedError, match="must be returned first"):
        check_in.unreceive_issue(library, issue.id)
    assert panggil("return", barcode).code == 0
    check_in.unreceive_issue(library, issue.id)
    assert copies_of(library, serial) == []
    assert check_in.receive_issue(library, issue.id, TODAY) == barcode


def test_a_lost_issue_is_a_gap_until_it_is_replaced(library, serial):
    issue = grid(library, serial)[0]
    lost = check_in.give_barcode(library, issue.id, TODAY, "OLD-1")
    with library.writing() as session:
        session.get_one(CopyRow, copies_of(library, serial)[0].id).status = CopyStatus.LOST
    assert states(library, serial)[0] == "m"
    check_in.receive_issue(library, issue.id, TODAY)
    assert check_in.give_barcode(library, issue.id, TODAY) != lost
    assert states(library, serial)[0] == "r"


def test_a_double_issue_takes_the_next_ones_place(library, serial):
    first, _second, third, *_rest = grid(library, serial)
    check_in.give_barcode(library, first.id, TODAY)
    check_in.receive_issue(library, third.id, TODAY)
    for number in ("1-3", "2", "2-1"):
        with pytest.raises(RefusedError):
            check_in.renumber_issue(library, first.id, first.numbering._replace(number=number))
    assert len(grid(library, serial)) == 12
    check_in.renumber_issue(library, first.id, first.numbering._replace(number="1-2"))
    assert holdings_of(library, [serial], TODAY)[serial] == [(2026, "76", "1-3", "")]
    assert copies_of(library, serial)[0].details.volume == "76(1-2) 2026"


def test_removing_is_undone_and_never_takes_a_copy(library, serial):
    first, second, *_rest = grid(library, serial)
    check_in.give_barcode(library, second.id, TODAY)
    with pytest.raises(RefusedError, match="has a barcode"):
        check_in.remove_issues(library, [first.id, second.id])
    check_in.remove_issues(library, [first.id])
    assert len(grid(library, serial)) == 11
    check_in.restore_issues(library, [first.id])
    assert len(grid(library, serial)) == 12


def test_the_card_states_the_holdings(library, serial, qapp):
    add_volume(library, serial, propose_volume(library, serial, TODAY, 1990), held_on=TODAY)
    for issue in grid(library, serial):
        if issue.numbering.year == 1990 and issue.numbering.number in ("1", "2", "3", "4", "7"):
            check_in.unreceive_issue(library, issue.id)
    check_in.add_issue(library, serial, Numbering(2026, "76", "Khas"), TODAY)
    order = Order([serial], TODAY, Filing(["main"]), one_to_a_page=True)

    def texts(document):
        return [mark.text for mark in document.pages[0] if isinstance(mark, Text)]

    card = texts(catalogue_cards(library, order))
    assert card[card.index("Library has:") + 1 : -1] == [
        *("Year", "Vol.", "Numbers", "Lacking"),
        *("1990", "40", "5-6, 8-12", "1-4, 7"),
        *("2026", "76", "Khas", "1"),
    ]
    assert "Khas (2026)" in " ".join(texts(new_accessions(library, order)))


def test_an_export_carries_the_holdings(library, panggil, serial, tmp_path):
    check_in.receive_issue(library, grid(library, serial)[1].id, TODAY)
    assert panggil("export", "--format", "mrk", tmp_path / "a.mrk").code == 0
    assert "=866  40$80$aVol. 76, no. 2 (2026)" in (tmp_path / "a.mrk").read_text("utf-8")


@pytest.fixture
def article(library, serial):
    issue = grid(library, serial)[1]
    check_in.receive_issue(library, issue.id, TODAY)
    book = Book("Wayang dan pendidikan", names=(name_for(library, "Sindhunata"),))
    return add_article(library, issue.id, Article(book, "4-9"), TODAY)


def test_an_article_is_found_and_says_where_it_is(library, panggil, serial, article):
    (found,) = panggil("search", "sindhunata", "--json").json
    assert found["in"] == "Basis, Vol. 76, no. 2 (Feb 2026), p. 4-9"
    assert "Vol. 76, no. 2" in panggil("search", "wayang").out
    assert [row["title"] for row in panggil("shelflist", "--json").json] == ["Basis"]
    assert validate(load_record(library, article).record) == []
    assert found["call_number"] == panggil("shelflist", "--json").json[0]["call_number"]
    with pytest.raises(RefusedError, match="no copies"):
        add_copies(library, article, [NewCopy()])


def test_an_article_has_cards_but_none_in_the_shelf_list(library, article, qapp):
    pages = catalogue_cards(library, Order([article], TODAY, one_to_a_page=True)).pages
    cards = [" ".join(mark.text for mark in page if isinstance(mark, Text)) for page in pages]
    assert len(cards) == 2 and all("In: Basis, Vol. 76, no. 2" in card for card in cards)
    (page,) = book_catalogue(library, Order([article], TODAY)).pages
    assert sum(isinstance(m, Text) and m.text.startswith("In: Basis") for m in page) == 2


def test_an_article_follows_its_issue_and_its_serial(library, serial, article):
    issue = grid(library, serial)[1]
    refresh_articles(library, serial)
    assert versions_of(library, article) == []
    check_in.renumber_issue(library, issue.id, issue.numbering._replace(number="2-3"))
    assert articles_of(library, issue.id)[0].host == "Basis, Vol. 76, no. 2-3 (Feb 2026), p. 4-9"
    with pytest.raises(RefusedError, match="indexed articles"):
        check_in.remove_issues(library, [issue.id])
    trash_records(library, [serial])
    assert search(library, "wayang") == []
    with pytest.raises(RefusedError, match="Restore “Basis” first"):
        restore_records(library, [article])
    restore_records(library, [serial])
    assert search(library, "wayang") == [article]


@pytest.mark.parametrize("today", [date(2026, 1, 1), date(2026, 12, 31)])
def test_the_sample_has_issues_in_every_state(library, today):
    fill_serials(library, today)
    (serial,) = search(library, "majalah contoh")
    assert set(states(library, serial, today)) == set("rme")
    assert len(search(library, "merawat buku")) == 1

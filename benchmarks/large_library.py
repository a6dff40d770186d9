"""A library of any size: real text from the pool, with invented numbers, members and loans."""

import csv
import random
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta
from itertools import cycle, islice
from pathlib import Path

from sqlalchemy.orm import Session

from app.catalogue.draft import Draft
from app.catalogue.list_editing import save_entry
from app.catalogue.lists import entries
from app.catalogue.profile import Profile, save_profile
from app.circulation.calendar import set_closed_weekdays
from app.circulation.members.membership import add_member
from app.common.member_details import MemberDetails
from app.cutter.call_numbers import thesis_class
from app.cutter.fitting import lengthened_marks
from app.cutter.proposal import Request
from app.cutter.schemes import propose
from app.formats.incoming_item import IncomingCopy, ReadOptions
from app.formats.marc import iso2709
from app.formats.source import Source
from app.importing.step4_store.new_records import Store, insert_rows, tuned_for_bulk
from app.marc.call_number import with_call_number
from app.marc.fixed_fields import new_book_record
from app.marc.record import Field, Record
from app.marc.summary import summarise
from app.marc.thesis import Issuer, Thesis, with_thesis
from app.models.library import Library
from app.models.settings import put_setting

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
POOL = DATA / "marc" / "pool" / "us-gpo-catalogue.mrc.gz"
LARGE, TENTH = 100_000, 10_000
CROWDED_CLASS = "899.233"
"""Malay fiction: one book in twenty, so 3,000 in the large library."""
DEPARTMENTS = ("TS", "TM", "TE", "KM", "BI", "FZ", "MT", "EK")
_DAYS = 6600
_THESES, _BOOKS, _THESIS, _BOOK = 1, 2, 1, 4


def library_of(records: int, folder: Path) -> Path:
    """Built once. It has a fifth as many members as records, and ten times the transactions."""
    path = folder / f"{records}.panggil"
    if not path.exists():
        print(f"Building {path}", flush=True)
        unfinished = path.with_suffix(".unfinished")
        unfinished.unlink(missing_ok=True)
        with closing(Library.open(unfinished, create=True)) as library:
            _fill(library, records)
        unfinished.rename(path)
    Library.open(path).close()
    return path


def names() -> list[str]:
    with (DATA / "numbering" / "names-malaysia.tsv").open(encoding="utf-8", newline="") as file:
        return [row["name"] for row in csv.DictReader(file, delimiter="\t")]


def barcode(copy_id: int) -> str:
    return f"{copy_id:06}"


def card(member_id: int) -> str:
    return f"M{member_id:06}"


def _fill(library: Library, records: int) -> None:
    chance, today = random.Random(1), date.today()
    with library.writing() as session, tuned_for_bulk(session):
        save_profile(library, Profile("Invented library"))
        set_closed_weekdays(library, [6], today - timedelta(days=_DAYS))
        for code in DEPARTMENTS:
            save_entry(library, "department", code, f"Department {code}")
        store = Store(library, session, indexed=True)
        for number, draft in enumerate(islice(_drafts(library, chance, today), records), 1):
            received = today - timedelta(days=_DAYS - number * _DAYS // records)
            copies = [IncomingCopy(barcode(number), received_on=received)]
            store.add_record(draft, store.deriver.columns(draft), draft.record.to_stored(), copies)
        store.finish()
        put_setting(session, "last_barcode", records)
        for number, name in zip(range(1, records // 5 + 1), cycle(names())):
            add_member(library, MemberDetails(card(number), name, number % 5 + 1), today)
        _fill_desk(session, records, chance, today)


def _drafts(library: Library, chance: random.Random, today: date) -> Iterator[Draft]:
    """Three books, which are whole records of the pool, to two theses, which take its text."""
    pool = [item.record for item in iso2709.read(Source(POOL), ReadOptions()).items]
    chance.shuffle(pool)
    people, levels = names(), entries(library, "level")
    taken: set[tuple[str, str]] = set()
    for number, source in enumerate(cycle(pool)):
        if number % 5 < 3:
            record = source.replace(source.all("001"), [Field("001", f"pool-{number}")])
            is_crowded = chance.random() < 0.05
            shelf = CROWDED_CLASS if is_crowded else f"{chance.randrange(1000):03}.{number % 9 + 1}"
            scheme, home = "sanborn", (_BOOKS, _BOOK)
        else:
            level, code = chance.choice(levels), chance.choice(DEPARTMENTS)
            year = today.year - chance.randrange(25)
            author, supervisor = chance.sample(people, 2)
            thesis = Thesis(
                author,
                summarise(source).title,
                abstract=source.value("520", "a") or source.value("500", "a"),
                keywords=tuple(field.value("a") for field in source.all("650")[:4]),
                level=level.name,
                department=f"Department {code}",
                year=str(year),
                supervisors=(supervisor,),
                language="eng",
            )
            record = with_thesis(new_book_record(today, "my", "eng"), thesis, Issuer("Invented"))
            shelf = thesis_class("T", level.code, year, code)
            scheme, home = "malay", (_THESES, _THESIS)
        yield Draft(_numbered(record, scheme, shelf, taken), *home)


def _numbered(record: Record, scheme: str, shelf: str, taken: set[tuple[str, str]]) -> Record:
    summary = summarise(record)
    marks = lengthened_marks(propose(scheme, Request(summary.heading, summary.title)))
    mark = next(mark for mark in marks if (shelf, mark.casefold()) not in taken)
    taken.add((shelf, mark.casefold()))
    return with_call_number(record, shelf, mark)


def _fill_desk(session: Session, records: int, chance: random.Random, today: date) -> None:
    """A fiftieth of the copies are out, half of them overdue. One return in ten was fined."""
    run = session.connection().exec_driver_sql
    members, out = records // 5, records // 50
    held, past = out // 10, (records * 10 - out - out // 10) // 2
    kinds = {row[0]: row[1:] for row in run("SELECT id, material_type_id, level_id FROM records")}
    lendable = chance.sample(range(out + 1, records + 1), records * 4 // 5)
    days = [str(today + timedelta(days=day - _DAYS)) for day in range(_DAYS + 15)]
    loans, transactions, ledger, holds = [], [], [], []

    def counted(item: int, reader: int) -> tuple[object, ...]:
        return item, reader, reader % 5 + 1, *kinds[item]

    for number, item in zip(range(past), cycle(lendable)):
        lent, reader = number * (_DAYS - 20) // past, chance.randint(1, members)
        fine, who = 0 if number % 10 else 60, counted(item, reader)
        back = days[lent + (17 if fine else 7)]
        loans.append((*who, item, days[lent], days[lent + 14], back, fine))
        transactions += [(*who, days[lent], "loan", ""), (*who, back, "return", "")]
        if fine:
            ledger.append((reader, back, "charge", fine, "late", number + 1, ""))
        if fine and number % 100:
            ledger.append((reader, back, "payment", fine, "", None, ""))
    for item in range(1, out + 1):
        lent, who = _DAYS - chance.randrange(30), counted(item, item // 2 + 1)
        loans.append((*who, item, days[lent], days[lent + 14], None, 0))
        transactions.append((*who, days[lent], "loan", ""))
    for item in chance.sample(range(1, out + 1), held):
        holds.append((item, members - item, "waiting", days[_DAYS], 0))
        transactions.append((*counted(item, members - item), days[_DAYS], "hold", ""))

    shared = "record_id member_id category_id material_type_id level_id"
    terms = "renewals lost rule fine_per_day grace_days fines_closed_days"
    loans = [(*loan, 0, 0, "All members · All materials", 20, 0, 0) for loan in loans]
    for table, columns, rows in (
        ("loans", f"{shared} copy_id lent_on due_on ended_on fined {terms}", loans),
        ("transactions", f"{shared} day kind override_reason", transactions),
        ("ledger", "member_id day kind amount cause loan_id note", ledger),
        ("holds", "record_id member_id status placed_on left_behind", holds),
    ):
        insert_rows(session, table, columns.split(), rows)
    run("UPDATE copies SET status = 'on_loan' WHERE id <= ?", (out,))
    run(
        "UPDATE copies SET status = 'processing', labelled_at = NULL, keeps_sticker = 0"
        " WHERE id > ?",
        (records - records // 100,),
    )

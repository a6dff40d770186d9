"""Every report at 100,000 records, 20,000 members and 1,000,000 transactions, all invented.

The baseline is one bare pass over the transactions table in the same run.
Run from the checkout: python -m benchmarks.reports [LIBRARY]   (a named library is kept and reused)
"""

import random
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from sqlite3 import Connection

from app.catalogue.derived import place_key
from app.circulation.stock_take.scanner_file import load_scanner_file
from app.circulation.stock_take.shelf_scans import count_scan, latest_scans, take_back_last_scan
from app.circulation.stock_take.under_way import begin_stock_take, current_stock_take
from app.models.connection import connect
from app.models.library import Library
from app.reports.all_reports import REPORTS
from app.reports.made_report import run_report
from app.reports.table import Period
from app.reports.today import agenda

RECORDS, MEMBERS, LOANS, STILL_OUT, DAYS = 100_000, 20_000, 500_000, 2_000, 6_600
TODAY = date(2026, 3, 2)


def day(number: int) -> str:
    return str(TODAY - timedelta(days=DAYS - number))


def insert(file: Connection, table: str, rows: list[dict[str, object]]) -> None:
    """A column that is required and not given is empty."""
    columns = file.execute(f"PRAGMA table_info({table})").fetchall()
    blank = {c[1]: "" if c[2] == "TEXT" else 0 for c in columns if c[3] and not c[5]}
    names = list(blank | rows[0])
    statement = f"INSERT INTO {table} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))})"
    file.executemany(statement, (tuple((blank | row).values()) for row in rows))


def catalogue(file: Connection, chance: random.Random) -> None:
    insert(file, "departments", [{"id": n, "code": f"D{n}", "name": f"D{n}"} for n in range(1, 9)])
    codes = dict(file.execute("SELECT id, code FROM levels"))
    records, copies = [], []
    for n in range(1, RECORDS + 1):
        level, unit, year = n % 3 + 1, chance.randint(1, 8), chance.randint(1995, 2025)
        group, mark = f"T.{codes[level]}{year % 100:02}.D{unit}", f"A{chance.randrange(10**6):06}"
        made = f"{day(n * DAYS // RECORDS)} 10:00:00.000000"
        records.append(
            {"id": n, "collection_id": 1, "material_type_id": 1, "level_id": level, "year": year}
            | {"department_id": unit, "created_at": made, "updated_at": made, "mark": mark}
            | {"call_number": f"{group}.{mark}", "class_key": place_key(group, "thesis")}
            | {"shelf_key": place_key(f"{group}.{mark}", "thesis"), "filing_key": mark.lower()}
            | {"mark_origin": chance.choices(("table", "extended", "typed"), (80, 19, 1))[0]}
            | {"author": f"Ahmad {n}", "title": f"Kajian {n} " * 6, "marc": "m" * 1500}
        )
        copies.append(
            {"id": n, "record_id": n, "barcode": f"{n:06}", "barcode_key": f"{n:06}"}
            | {"status": "available", "created_at": made, "labelled_at": made}
        )
    insert(file, "records", records)
    insert(file, "copies", copies)


def desk(file: Connection, chance: random.Random) -> None:
    people = [{"id": n, "card_key": f"m{n}", "name": f"Ahli {n}"} for n in range(1, MEMBERS + 1)]
    insert(file, "members", [row | {"category_id": n % 5 + 1} for n, row in enumerate(people)])
    loans, transactions, ledger = [], [], []
    for n in range(LOANS):
        is_out, reader = n >= LOANS - STILL_OUT, chance.randint(1, MEMBERS)
        item = LOANS - n if is_out else chance.randint(1, RECORDS * 4 // 5)
        lent = DAYS - chance.randrange(200) if is_out else n * (DAYS - 10) // LOANS
        counted = {"record_id": item, "member_id": reader, "category_id": reader % 5 + 1}
        counted |= {"material_type_id": 1, "level_id": item % 3 + 1}
        ended = None if is_out else day(lent + 7)
        dates = {"lent_on": day(lent), "due_on": day(lent + 14), "ended_on": ended}
        loans.append(counted | dates | {"copy_id": item, "fine_per_day": 20})
        transactions += [counted | {"day": day(lent), "kind": k} for k in ("loan", "return")]
        if n % 10 == 0:
            kind = "payment" if n % 30 == 0 else "charge"
            ledger.append({"member_id": reader, "day": day(lent), "kind": kind, "amount": 60})
    for table, rows in (("loans", loans), ("transactions", transactions), ("ledger", ledger)):
        insert(file, table, rows)
    file.execute("UPDATE copies SET status = 'on_loan' WHERE id <= ?", (STILL_OUT,))


def build(path: Path) -> None:
    Library.open(path, create=True).close()
    with closing(connect(path, foreign_keys=False)) as file:
        file.execute("PRAGMA cache_size = -200000")
        file.execute("BEGIN")
        catalogue(file, random.Random(1))
        desk(file, random.Random(2))
        file.execute("COMMIT")


def seconds(work: Callable[[], object]) -> float:
    """Processor time, so that a busy machine gives the same figure."""
    start = time.process_time()
    work()
    return time.process_time() - start


def measure(path: Path) -> None:
    library = Library.open(path)
    with closing(connect(path)) as file:
        bare = "SELECT sum(member_id + record_id) FROM transactions"
        baseline = min(seconds(lambda: file.execute(bare).fetchall()) for _run in range(3))
        in_order = "SELECT printf('%06d', id) FROM records WHERE id % 25 ORDER BY shelf_key"
        shelves = "\n".join(code for (code,) in file.execute(in_order))
    print(f"baseline {baseline:.2f} s")

    def show(name: str, *works: Callable[[], object]) -> None:
        times = [seconds(work) for work in works]
        print(f"{name:24}", *(f"{took:5.2f} s {took / baseline:5.1f}x " for took in times))

    if not current_stock_take(library):
        begin_stock_take(library, None, TODAY)
        path.with_suffix(".txt").write_text(shelves, encoding="utf-8")
        show("scanner's file", lambda: load_scanner_file(library, path.with_suffix(".txt")))
    show("today", lambda: agenda(library, TODAY))
    show("one scan", lambda: (count_scan(library, "000025"), latest_scans(library)))
    take_back_last_scan(library)
    print("report and its first page: all dates, ten years, one month")
    firsts = (None, TODAY - timedelta(days=3650), TODAY - timedelta(days=30))
    periods = [Period(TODAY, first, first and TODAY) for first in firsts]
    for name, report in REPORTS.items():
        runs = [
            lambda r=report, p=p: run_report(library, r, p).table.rows.fetch(0, 100)
            for p in periods
        ]
        show(name, *runs)
    library.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        chosen = Path(sys.argv[1]) if sys.argv[1:] else Path(folder, "large.panggil")
        if not chosen.exists():
            build(chosen)
        measure(chosen)

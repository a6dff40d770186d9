"""The figures of Salim et al., sections 5.7 to 5.7.3, rebuilt from invented theses and readers.

The paper gives no split between loans, returns and holds, and no count of days for its averages.
"""

from collections import Counter
from datetime import date, timedelta
from decimal import Decimal
from itertools import count, cycle, islice, product

import pytest
from sqlalchemy import select

from app.catalogue.label_queue import set_labelled
from app.circulation.holds import place_hold
from app.circulation.loans import lend, return_copy
from app.circulation.members.categories import category_named
from app.circulation.members.membership import add_member
from app.common.member_details import MemberDetails
from app.models.copies import CopyRow
from app.models.members import CategoryRow, MemberRow
from app.models.records import RecordRow
from tests.support.reports import column, report

THESES = {"Bachelor": 2085, "Master": 451, "Doctorate": 18}
BORROWED = {"Bachelor": 1970, "Master": 336, "Doctorate": 16}
TRANSACTIONS = {"Bachelor": 18902, "Master": 3543, "Doctorate": 198}
TRANSACTIONS_IN = {2001: 6790, 2002: 8000, 2003: 7853}
THESES_OF = dict(zip(range(1995, 2004), (99, 180, 220, 250, 280, 310, 350, 390, 475), strict=True))
"""The first and the last are the paper's; the others are invented."""
NEVER_LABELLED = {"Bachelor": 89, "Master": 29}
MEMBERS = {"Bachelor": 1604, "Master": 367, "Doctoral": 18, "Lecturer": 24, "Other": 27}
FIRST_DAY, LAST_DAY = date(2001, 10, 1), date(2003, 12, 31)


def catalogue(panggil, path, by_level, years):
    names = ("".join(letters) for letters in product("BDKLMNRT", "aeiou", "dlmnrs", "aiu", "hnrt"))
    lines = [
        f"{name} bin Ali,Kajian {path.stem} {name},{level},{year},D{place % 6}"
        for place, (level, year, name) in enumerate(
            zip(Counter(by_level).elements(), years, names, strict=False)
        )
    ]
    path.write_text("\n".join(["Author,Title,Level,Year,Department", *lines]), encoding="utf-8")
    assert panggil("import", path, "--json").json["added"] == sum(by_level.values())


def days():
    for year, total in TRANSACTIONS_IN.items():
        first = max(date(year, 1, 1), FIRST_DAY)
        length = (date(year, 12, 31) - first).days + 1
        yield from (first + timedelta(days=step * length // total) for step in range(total))


def work_the_desk(library, copies, readers):
    """Each borrowed thesis goes out once or twice, and the rest of its transactions are holds."""
    day, reader, shelves = days(), cycle(readers), iter(copies)
    for level, held in THESES.items():
        share, extra = divmod(TRANSACTIONS[level], BORROWED[level])
        for place, copy in enumerate(list(islice(shelves, held))[: BORROWED[level]]):
            loans = 1 + (place % 50 == 0)
            for _loan in range(loans):
                lend(library, next(reader), copy.barcode, next(day))
                return_copy(library, copy.barcode, next(day))
            for _hold in range(share + (place < extra) - 2 * loans):
                place_hold(library, next(reader), copy.record_id, next(day))


@pytest.mark.timeout(900)
def test_the_reports_return_the_papers_tables(library, panggil, tmp_path):
    catalogue(panggil, tmp_path / "air.csv", THESES, Counter(THESES_OF).elements())
    with library.writing() as session:
        cards = count(1)
        kinds = Counter({category_named(library, name).id: n for name, n in MEMBERS.items()})
        readers = [
            add_member(library, MemberDetails(f"M{next(cards)}", "Ahli", kind), FIRST_DAY).id
            for kind in kinds.elements()
        ]
        # While these are held, the session need not read them again for each operation.
        held = {
            table: session.scalars(select(table).order_by(table.id)).all()
            for table in (CopyRow, RecordRow, MemberRow, CategoryRow)
        }
        work_the_desk(library, held[CopyRow], readers)
        set_labelled(library, [copy.id for copy in held[CopyRow]])

    def counted(name, key):
        return column(report(library, name, today=LAST_DAY), key)

    assert counted("holdings-by-level", "titles") == {**THESES, "Total": 2554}
    assert counted("holdings-by-year", "titles") == {**THESES_OF, "Total": 2554}
    assert counted("members", "members") == {**MEMBERS, "Total": 2040}
    assert counted("borrowed-by-level", "items") == {**BORROWED, "Total": 2322}
    assert counted("borrowed-by-year", "items")["Total"] == 2322
    assert counted("transactions-by-level", "transactions") == {**TRANSACTIONS, "Total": 22643}
    assert counted("transactions-by-year", "transactions") == {**TRANSACTIONS_IN, "Total": 22643}
    assert counted("transactions-by-year", "per_day")[2002] == Decimal("21.92")
    assert len(report(library, "never-borrowed")) == 2554 - 2322

    catalogue(panggil, tmp_path / "tanah.csv", NEVER_LABELLED, cycle([2000]))
    assert counted("labelled", "waiting") == {**NEVER_LABELLED, "Doctorate": 0, "Total": 118}
    shares = {level: round(share) for level, share in counted("labelled", "share_of_all").items()}
    assert shares == {"Bachelor": 78, "Master": 17, "Doctorate": 1, "Total": 96}

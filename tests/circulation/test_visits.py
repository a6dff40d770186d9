import pytest
from sqlalchemy import select

from app.circulation.members.erasure import erase_member
from app.circulation.reader_lock import is_locked, lock, set_password, unlock
from app.circulation.visits import sign_visitors_book
from app.common.errors import RefusedError
from app.models.visits import VisitRow
from app.reports.all_reports import REPORTS
from app.reports.table import Period
from tests.support.desk import day, enrol
from tests.support.records import TODAY


def table(library, name, first=None):
    return REPORTS[name].build(library, Period(day(5), first))


def test_a_member_counts_once_a_day_and_still_counts_when_erased(library):
    siti, ali = enrol(library), enrol(library, "A2", "Ali")
    visits = [(siti, 0), (siti, 0), (ali, 0), (siti, 1)]
    signed = [sign_visitors_book(library, who, day(when)) for who, when in visits]
    assert signed == [True, False, True, True]
    assert table(library, "visitors").total[1:] == [3, 100, 2, 1.5]
    assert table(library, "visitors", day(1)).total[1] == 1
    erase_member(library, siti, day(2))
    with library.reading() as session:
        assert set(session.scalars(select(VisitRow.member_id))) == {None, ali}
    names = [row.cells[1] for row in table(library, "visitors-book").rows]
    assert names == ["Former member", "Ali", "Former member"]
    assert table(library, "visitors").total[1] == 3
    with pytest.raises(RefusedError):
        sign_visitors_book(library, siti, TODAY)


def test_the_password_is_stored_hashed_and_can_be_reset(library, panggil):
    for refused in (lambda: lock(library), lambda: set_password(library, "abc", "abc")):
        with pytest.raises(RefusedError):
            refused()
    set_password(library, "kuncí rahsia", "kuncí rahsia")
    lock(library)
    assert not any(b"rahsia" in file.read_bytes() for file in library.path.parent.glob("*.pang*"))
    with pytest.raises(RefusedError, match="not the password"):
        unlock(library, "")
    assert is_locked(library)
    assert panggil("reset-password").code == 0
    assert not is_locked(library)

import pytest

from app.printing.paper.page import Text
from app.reports.all_reports import REPORTS
from app.reports.made_report import run_report
from app.reports.paper import document_of
from app.reports.table import Period
from tests.support.records import TODAY, add

pytestmark = pytest.mark.usefixtures("qapp")


def texts(library, name):
    page = document_of(run_report(library, REPORTS[name], Period(TODAY))).pages[0]
    return {mark.text: mark for mark in page if isinstance(mark, Text)}


def test_empty_columns_leave_their_room_to_the_title(library):
    title = "Penjadualan bas kampus menggunakan algoritma"
    add(library, title=title)
    assert title in texts(library, "accessions")


def test_only_the_total_is_bold(library):
    add(library)
    shown = texts(library, "holdings-by-level")
    assert shown["Total"].style.bold and not shown["Doctorate"].style.bold

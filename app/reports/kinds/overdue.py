"""Loans that are late today."""

from app.circulation.ledger import money
from app.circulation.loan_lists import Loan, loans_overdue
from app.common.i18n import N_, _
from app.models.library import Library
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table
from app.reports.title_lists import barcode_column, number_column


def _build(library: Library, period: Period) -> Table:
    loans = [loan for loan in loans_overdue(library, period.today) if loan.due_on in period]
    columns = [
        Column("name", _("Name"), width=18),
        Column("title", _("Title")),
        Column("due", _("Due"), "date"),
        Column("days_late", _("Days late"), "count"),
        Column("fine", _("Fine"), "money"),
        Column("member", _("Card"), width=9),
        barcode_column(),
        number_column(),
    ]
    summary = _("Overdue: {count}. Members: {members}. Fines if returned today: {fines}.").format(
        count=show_number(len(loans)),
        members=show_number(len({loan.member_id for loan in loans})),
        fines=money(library, sum(loan.late.fine for loan in loans)),
    )
    return Table(columns, Rows.of(list(map(_row, loans))), summary)


def _row(loan: Loan) -> Row:
    item, late = loan.item, (loan.due_on, loan.late.days, loan.late.fine)
    cells = (loan.name, item.title, *late, loan.card, item.barcode, item.call_number)
    return Row(cells, member_id=loan.member_id)


REPORT = Report(
    "overdue",
    N_("Overdue"),
    N_("Loans that fell due in the period and are still out, the longest overdue first."),
    _build,
)

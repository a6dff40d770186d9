"""The visitors' book: counted by category, and line by line."""

from collections.abc import Sequence

from sqlalchemy import func, select

from app.circulation.members.categories import categories
from app.common.i18n import N_, _, ngettext
from app.models.library import Library
from app.models.members import MemberRow
from app.models.visits import VisitRow
from app.reports.counting import chart_of
from app.reports.figures import show_number
from app.reports.table import Column, Period, Report, Row, Rows, Table, percent, ratio


def _by_category(library: Library, period: Period) -> Table:
    within = period.covers(VisitRow.day)
    visitors = func.count(VisitRow.member_id.distinct())
    grouped = select(VisitRow.category_id, func.count(), visitors).group_by(VisitRow.category_id)
    whole = select(func.count(), visitors, func.count(VisitRow.day.distinct()))
    with library.reading() as session:
        found = {key: counts for key, *counts in session.execute(grouped.where(*within))}
        all_visits, all_visitors, days = session.execute(whole.where(*within)).one()

    def cells(name: str, visits: int, people: int) -> Row:
        return Row([name, visits, percent(visits, all_visits), people, ratio(visits, days)])

    columns = [
        Column("category", _("Category")),
        Column("visits", _("Visits"), "count"),
        Column("share", _("Share (%)"), "decimal"),
        Column("visitors", _("Different visitors"), "count"),
        Column("daily", _("Daily average"), "decimal"),
    ]
    every = categories(library, with_retired=True)
    rows = [cells(one.name, *found[one.id]) for one in every if one.id in found]
    summary = ngettext(
        "The book was signed on {count} day.", "The book was signed on {count} days.", days
    ).format(count=show_number(days))
    total = cells(_("Total"), all_visits, all_visitors).cells
    return Table(columns, Rows.of(rows), summary, total, chart_of(_("Visits"), rows, 1))


def _book(library: Library, period: Period) -> Table:
    names = {one.id: one.name for one in categories(library, with_retired=True)}
    latest_first = (VisitRow.day.desc(), VisitRow.id.desc())

    def read(ids: Sequence[int]) -> list[Row]:
        query = select(
            VisitRow.day, VisitRow.category_id, MemberRow.id, MemberRow.name, MemberRow.card
        ).outerjoin_from(VisitRow, MemberRow)
        with library.reading() as session:
            found = session.execute(query.where(VisitRow.id.in_(ids)).order_by(*latest_first))
            return [
                Row([day, name or _("Former member"), card or "", names[category]], member_id=key)
                for day, category, key, name, card in found
            ]

    with library.reading() as session:
        within = select(VisitRow.id).where(*period.covers(VisitRow.day))
        every = session.scalars(within.order_by(*latest_first)).all()
    columns = [
        Column("date", _("Date"), "date"),
        Column("name", _("Name")),
        Column("card", _("Card"), width=14),
        Column("category", _("Category"), width=20),
    ]
    summary = ngettext("{count} visit", "{count} visits", len(every))
    return Table(columns, Rows.by_key(every, read), summary.format(count=show_number(len(every))))


REPORTS = (
    Report(
        "visitors",
        N_("Visitors by category"),
        N_("Cards scanned in reader mode in the period. A member counts once a day."),
        _by_category,
    ),
    Report("visitors-book", N_("Visitors' book"), N_("Who signed in during the period."), _book),
)

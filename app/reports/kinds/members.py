"""Members by category."""

from sqlalchemy import func, select

from app.circulation.members.categories import categories
from app.common.i18n import N_, _
from app.models.library import Library
from app.models.members import MemberRow
from app.reports.counting import chart_of
from app.reports.table import Column, Period, Report, Row, Rows, Table, percent


def _build(library: Library, period: Period) -> Table:
    is_erased = MemberRow.erased_on.is_not(None)
    query = (
        select(
            MemberRow.category_id,
            func.count().filter(~is_erased),
            func.count().filter(~is_erased, MemberRow.expires_on < period.today),
            func.count().filter(is_erased),
        )
        .where(*period.covers(MemberRow.joined_on))
        .group_by(MemberRow.category_id)
    )
    with library.reading() as session:
        found = {category: counts for category, *counts in session.execute(query)}
    totals = [sum(counts[place] for counts in found.values()) for place in range(3)]

    def cells(name: str, members: int, expired: int, erased: int) -> Row:
        return Row([name, members, percent(members, totals[0]), expired, erased])

    columns = [
        Column("category", _("Category")),
        Column("members", _("Members"), "count"),
        Column("share", _("Share (%)"), "decimal"),
        Column("expired", _("Of those, expired"), "count"),
        Column("erased", _("Former, erased"), "count"),
    ]
    every = categories(library, with_retired=True)
    rows = [cells(one.name, *found[one.id]) for one in every if one.id in found]
    total = cells(_("Total"), *totals).cells
    return Table(columns, Rows.of(rows), total=total, chart=chart_of(_("Members"), rows, 1))


REPORT = Report(
    "members", N_("Members by category"), N_("Members who joined in the period."), _build
)

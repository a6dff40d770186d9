"""`renumber`: give titles the call numbers that they would get if they were catalogued today."""

from datetime import date
from typing import TYPE_CHECKING

from app.cli.context import Commands, Context
from app.common.errors import RefusedError
from app.common.i18n import _

if TYPE_CHECKING:
    from app.models.library import Library


def register(commands: Commands) -> None:
    parser = commands.add("renumber", _("give titles new call numbers"), _run)
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument("barcodes", metavar="BARCODE", nargs="*", default=[])
    which.add_argument("--collection", metavar="NAME", help=_("every title of this collection"))
    which.add_argument(
        "--misfiled", action="store_true", help=_("the titles in the call-numbers report")
    )
    parser.add_argument("--labelled", action="store_true", help=_("also titles that have labels"))
    parser.add_argument("--dry-run", action="store_true", help=_("show the changes, and make none"))


def _run(context: Context) -> None:
    from app.catalogue.numbering.renumbering import plan_renumbering, renumber

    args, library, today = context.args, context.library(), date.today()
    ids = _record_ids(context, library, today)
    plan = plan_renumbering(library, ids, today, with_labelled=args.labelled)
    undo_id = renumber(library, plan, today) if plan.changes and not args.dry_run else None
    changes = [
        {"title": c.title, "author": c.author, "old": c.old, "new": c.new, "labels": c.labels}
        for c in plan.changes
    ]
    counts = {"labelled": plan.labelled, "unchanged": plan.unchanged}
    context.result(
        {"changes": changes, **counts, "undo_id": undo_id},
        (f"{change.old}\t{change.new}\t{change.title}" for change in plan.changes),
    )
    context.warn(" ".join(plan.lines()))
    if args.dry_run:
        context.warn(_("This was a dry run. Nothing was changed."))
    if plan.labelled:
        context.warn(_("Add --labelled to renumber those too."))
    if undo_id is not None:
        context.warn(_("To take it back: panggil undo {id}").format(id=undo_id))


def _record_ids(context: Context, library: "Library", today: date) -> list[int]:
    from app.catalogue.collections import collections
    from app.catalogue.numbering.renumbering import record_with, records_in
    from app.reports.kinds.call_numbers import REPORT
    from app.reports.table import Period

    if context.args.misfiled:
        return list(REPORT.build(library, Period(today)).to_renumber)
    if (name := context.args.collection) is None:
        return [record_with(library, code) for code in context.args.barcodes]
    homes = collections(library)
    for home in homes:
        if home.name.casefold() == name.strip().casefold():
            return records_in(library, home.id)
    message = _("“{text}” is not in the list. Use one of these: {choices}.")
    raise RefusedError(message.format(text=name, choices=", ".join(home.name for home in homes)))

"""`report`."""

import argparse
import io
import sys
from datetime import date
from decimal import Decimal
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from app.cli.choices import one_of
from app.cli.context import Commands, Context, iso_date
from app.common.errors import RefusedError
from app.common.i18n import _

if TYPE_CHECKING:
    from app.reports.made_report import Made
    from app.reports.table import Report


def register(commands: Commands) -> None:
    parser = commands.add("report", _("show or save a report"), run)
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument("report", metavar="NAME", nargs="?", type=_named, help=_("such as overdue"))
    which.add_argument("--list", action="store_true", help=_("list the reports' names"))
    add = parser.add_argument
    add(
        "--format",
        **one_of(
            "app.reports.output", "WRITERS", "FORMAT", _("without it, the file's ending decides")
        ),
    )
    add("--output", metavar="FILE", type=Path, help=_("without it, standard output"))
    add("--from", dest="first", metavar="DATE", type=iso_date, help=_("the period's first day"))
    add("--to", dest="last", metavar="DATE", type=iso_date, help=_("the period's last day"))


def _named(name: str) -> "Report":
    from app.reports.all_reports import REPORTS

    if name.lower() not in REPORTS:
        message = _("there is no report “{name}”; choose from {names}")
        raise argparse.ArgumentTypeError(message.format(name=name, names=", ".join(REPORTS)))
    return REPORTS[name.lower()]


def run(context: Context) -> None:
    from app.reports.made_report import run_report
    from app.reports.table import Period

    args = context.args
    if args.list:
        _list(context)
        return
    period, library = Period(date.today(), args.first, args.last), context.library()
    with library.reading():
        made = run_report(library, args.report, period)
        if args.output:
            _save(context, made, args.output.expanduser())
        elif args.format and not getattr(args, "json", False):
            _stream(made, args.format)
        else:
            _show(context, made)


def _list(context: Context) -> None:
    from app.reports.all_reports import REPORTS

    rows = [{"name": r.name, "title": _(r.title), "about": _(r.about)} for r in REPORTS.values()]
    context.result(rows, ("\t".join(row.values()) for row in rows))


def _save(context: Context, made: "Made", path: Path) -> None:
    from app.reports.output import WRITERS, save_report

    ending = path.suffix.lower().removeprefix(".")
    kind = context.args.format or (ending if ending in WRITERS else "csv")
    save_report(context.library(), made, path, kind)
    data = {"report": made.report.name, "rows": made.table.rows.count, "file": path}
    context.result(data, [_("Saved as {file}.").format(file=path)])


def _stream(made: "Made", kind: str) -> None:
    from app.common.progress import no_progress
    from app.reports.output import WRITERS, write_csv

    if kind == "csv":
        write_csv(made, sys.stdout.buffer, for_excel=False)
        return
    if sys.stdout.isatty():
        raise RefusedError(_("This format cannot be shown here. Add --output and a file's name."))
    content = io.BytesIO()
    WRITERS[kind](made, content, no_progress)
    sys.stdout.buffer.write(content.getvalue())


def _show(context: Context, made: "Made") -> None:
    columns = made.table.columns
    data = [
        {
            column.key: float(cell) if isinstance(cell, Decimal) else cell
            for column, cell in zip(columns, row.cells, strict=True)
        }
        for row in (made.table.rows if getattr(context.args, "json", False) else ())
    ]
    lines = chain([[column.title for column in columns]], map(made.shown, made.cells()))
    context.result(data, map("\t".join, lines))

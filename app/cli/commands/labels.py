"""`labels`: print copies' labels, or write them to a file."""

import argparse
from dataclasses import replace
from pathlib import Path

from app.cli.choices import one_of
from app.cli.context import Commands, Context
from app.common.errors import RefusedError
from app.common.i18n import _, ngettext
from app.printing.stock import SHEET_PRESETS, parse_size


def register(commands: Commands) -> None:
    parser = commands.add("labels", _("print the spine and barcode labels of copies"), run)
    add = parser.add_argument
    add("barcodes", nargs="+", metavar="BARCODE")
    add(
        "--language",
        type=str.lower,
        **one_of("app.printing.one_off", "OUTPUTS", "LANGUAGE", _("the printer's language")),
    )
    add("--size", type=_size, metavar="50x30", help=_("one label's width and height, in mm"))
    add("--only", choices=("spine", "barcode"), help=_("print just one of the two labels"))
    add("--output", type=Path, metavar="FILE", help=_("write to this file instead of printing"))
    add("--printer", metavar="NAME", help=_("use this saved printer"))
    add("--dpi", type=int, choices=(203, 300), help=_("the printer's resolution"))
    add("--across", type=_positive, metavar="N", help=_("labels side by side on the roll"))
    add("--cover", action="store_true", help=_("a cover label in place of the spine label"))
    add("--sheet", choices=SHEET_PRESETS, help=_("the kind of sheet, for pdf"))
    add("--position", type=_positive, default=1, metavar="N", help=_("a sheet's first free place"))
    add("--resume", type=_positive, default=1, metavar="N", help=_("start from this label"))


def run(context: Context) -> None:
    from app.catalogue.label_queue import Which, items_with_barcodes, print_labels
    from app.printing.job import plan, remaining, send
    from app.printing.one_off import Request, printers_for
    from app.printing.profile import PICTURE
    from app.printing.transports.file import keeping_earlier_jobs

    args, library = context.args, context.library()
    items = items_with_barcodes(library, args.barcodes)
    which = Which(args.only or Which.BOTH)
    labels = [label for item in items for label in item.labels(which, cover=args.cover)]
    if args.resume > len(labels):
        message = _("There is no label {number}; this job has {count}.")
        raise RefusedError(message.format(number=args.resume, count=len(labels)))
    request = Request(
        args.printer, args.language, args.size, args.dpi, args.across, args.sheet, args.output
    )
    batches = [
        replace(b, first_position=args.position) for b in plan(labels, printers_for(request))
    ]
    if not args.output:
        batches = [replace(b, profile=keeping_earlier_jobs(b.profile)) for b in batches]
    start = args.resume - 1
    if args.output and batches[0].profile.language == PICTURE:
        # A picture is for looking at, so its copies stay in the queue.
        outcome = send(remaining(batches, start))
    else:
        outcome = print_labels(library, items, batches, start=start)
    if outcome.problem and outcome.sent > start and not args.output:
        message = _("{problem} {sent} of {total} labels were sent; carry on with --resume.")
        raise RefusedError(message.format(**vars(outcome)))
    if outcome.problem:
        raise RefusedError(outcome.problem)
    count, where = len(labels) - start, ", ".join(batch.profile.name for batch in batches)
    message = ngettext(
        "{count} label was sent to {place}.", "{count} labels were sent to {place}.", count
    )
    context.result({"labels": count, "to": where}, [message.format(count=count, place=where)])


def _size(text: str) -> tuple[float, float]:
    try:
        return parse_size(text)
    except RefusedError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _positive(text: str) -> int:
    if not (text.isdecimal() and int(text)):
        raise argparse.ArgumentTypeError(_("give a whole number, 1 or more"))
    return int(text)

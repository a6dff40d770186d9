"""How the command line prints records."""

from typing import TYPE_CHECKING

from app.cli.context import Context
from app.common.i18n import _

if TYPE_CHECKING:
    from app.catalogue.record_rows import Listed
    from app.catalogue.records import Saved


def print_records(context: Context, records: "list[Listed]") -> None:
    rows = [
        {
            "title": record.title,
            "author": record.author,
            "call_number": record.shelved_at,
            "barcodes": record.barcodes,
            "year": record.year,
            "on_shelf": record.on_shelf,
            **({"in": record.host} if record.host else {}),
        }
        for record in records
    ]
    lines = (
        "\t".join([r.shelved_at, r.author, r.title, " ".join(r.barcodes), r.availability])
        for r in records
    )
    context.result(rows, lines)


def print_added(context: Context, saved: "Saved", likely_duplicates: "list[Listed]") -> None:
    for other in likely_duplicates:
        message = _("Added, but the library may have it already: {number} “{title}”.")
        context.warn(message.format(number=other.call_number, title=other.title))
    context.result(
        {
            "barcode": saved.barcodes[0],
            "call_number": saved.call_number,
            "barcodes": saved.barcodes,
        },
        [f"{barcode}\t{saved.call_number}" for barcode in saved.barcodes],
    )

"""The export formats that carry whole MARC records."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import BinaryIO

from app.common.i18n import N_, _
from app.formats.isis import iso_file
from app.formats.isis.mapping import preset
from app.formats.marc import iso2709, marcxml, mrk
from app.formats.marc.envelope import LONGEST_FIELD, TooLongError
from app.formats.marc.holdings import with_koha_holdings, with_standard_holdings
from app.formats.outgoing_item import ExportFormat, ExportOptions, Outgoing, Report
from app.marc.record import SUBFIELD_MARK, Field, Record
from app.marc.summary import title_of

# The first leaves room for the indicators; the others for ISIS, where a letter may take 8 bytes.
_PIECE_SIZES = (LONGEST_FIELD - 10, LONGEST_FIELD // 4, LONGEST_FIELD // 9)


def _with_copies(items: Iterable[Outgoing]) -> Iterator[Record]:
    return (with_standard_holdings(item.record, item.copies) for item in items)


def _write_bounded(
    file: BinaryIO, records: Iterable[Record], encode: Callable[[Record], bytes], report: Report
) -> None:
    """For ISO 2709, whose lengths have four digits for a field and five for a record."""
    for record in records:
        try:
            file.write(encode(record))
        except TooLongError:
            file.write(_in_shorter_fields(record, encode, report))


def _in_shorter_fields(record: Record, encode: Callable[[Record], bytes], report: Report) -> bytes:
    for size in _PIECE_SIZES:
        fields = tuple(piece for field in record.fields for piece in _pieces(field, size))
        try:
            raw = encode(Record(record.leader, fields))
        except TooLongError:
            continue
        message = _("“{title}” has a text too long for this format. It was written in parts.")
        report.notes.append(message.format(title=title_of(record)))
        return raw
    report.too_long.append(record)
    return b""


def _pieces(field: Field, size: int) -> Iterator[Field]:
    """The field as several with the same tag, cut between subfields or else between words."""
    content = field.content
    while not field.is_control and len(content.encode()) > size:
        start = content.encode()[:size].decode(errors="ignore")
        cut = start.rfind(SUBFIELD_MARK)
        if cut > 2:
            rest = content[cut:]
        else:
            cut = start.rfind(" ", len(start) // 2) + 1 or len(start)
            rest = content[2:4] + content[cut:]
        yield Field(field.tag, content[:cut])
        content = content[:2] + rest
    yield Field(field.tag, content)


def _marc(file: BinaryIO, items: Iterable[Outgoing], _how: ExportOptions, report: Report) -> None:
    _write_bounded(file, _with_copies(items), iso2709.write, report)


def _koha(file: BinaryIO, items: Iterable[Outgoing], how: ExportOptions, report: Report) -> None:
    records = (with_koha_holdings(item.record, item.copies, how.koha_branch) for item in items)
    _write_bounded(file, records, iso2709.write, report)


def _isis(file: BinaryIO, items: Iterable[Outgoing], how: ExportOptions, report: Report) -> None:
    encode = partial(iso_file.write, mapping=preset(how.isis_layout), encoding=how.isis_encoding)
    _write_bounded(file, _with_copies(items), encode, report)


def _xml(file: BinaryIO, items: Iterable[Outgoing], _how: ExportOptions, _report: Report) -> None:
    write_collection(file, _with_copies(items))


def _mrk(file: BinaryIO, items: Iterable[Outgoing], _how: ExportOptions, _report: Report) -> None:
    file.writelines(map(mrk.write, _with_copies(items)))


def write_collection(file: BinaryIO, records: Iterable[Record]) -> None:
    file.write(marcxml.HEADER)
    file.writelines(map(marcxml.write, records))
    file.write(marcxml.FOOTER)


MARC = ExportFormat(N_("MARC"), N_("Nearly every library program reads this."), ".mrc", _marc)
KOHA = ExportFormat(N_("Koha"), N_("MARC with the copies as Koha expects them."), ".mrc", _koha)
XML = ExportFormat(N_("MARCXML"), N_("MARC with no limit on a record's length."), ".xml", _xml)
MRK = ExportFormat(N_("MarcEdit text"), N_("For changing records in bulk."), ".mrk", _mrk)
ISIS = ExportFormat(N_("CDS/ISIS"), N_("For WinISIS, ABCD and J-ISIS."), ".iso", _isis)

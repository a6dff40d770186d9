"""The ISIS exchange file (.iso): ISO 2709 with `#` for terminators, in lines of 80 bytes."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from app.common.i18n import _
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.isis.database_records import RawRecord, read_database
from app.formats.isis.mapping import IsisMapping
from app.formats.isis.marc_conversion import from_marc, reference
from app.formats.marc import envelope
from app.formats.record_repair import DamagedError, tidy_leader
from app.formats.source import Source, split_records
from app.marc.record import Record

_LINE = 80
_LEADER = rb"\d{5}[ -~]{7}\d{5}[ -~]{3}45[ -~]{2}\d{12}"
# A line of the directory can look like a leader, but it follows a digit.
_BOUNDARY = re.compile(rb"(?:[#\x1d]|[^\d\r\n][\r\n])[\r\n]{0,9}(?P<cut>)(?=" + _LEADER + rb")")
_FIRST_RECORD = re.compile(_LEADER + rb"[\d\s]*+([#\x1e])")
_PADDED_LINE = re.compile(rb"(?m)^(.{80})[ \t]++(?=[\r\n])")
_PADDING = b" \t\r\n\0\x1a"


def recognises(source: Source) -> bool:
    head = source.text_head
    first = _FIRST_RECORD.search(head[:50_000])
    if first is None:
        return False
    return first[1] == b"#" or b"\x1f" not in head or bool(re.search(rb"[\r\n]", first[0]))


def read(source: Source, options: ReadOptions) -> Reading:
    return read_database(source, options, _split)


def _split(source: Source) -> Iterator[RawRecord]:
    records = (raw for raw in split_records(source.text_chunks(), _BOUNDARY) if raw.strip(_PADDING))
    for number, raw in enumerate(records, 1):
        try:
            leader, tags, contents, repaired = _unpack(raw.strip(_PADDING))
            if not all(tag.isascii() and tag.isdigit() for tag in tags):
                raise DamagedError(_("The record's list of its fields is damaged."))
        except DamagedError as error:
            yield RawRecord(number, raw, failure=str(error))
        else:
            fields = tuple(zip(map(int, tags), contents, strict=True))
            yield RawRecord(number, raw, leader, fields, envelope.repair_note() * repaired)


def _unpack(raw: bytes) -> envelope.Envelope:
    joined = _PADDED_LINE.sub(rb"\1", raw).translate(None, b"\r\n")
    # The text may have line breaks of its own, which the stated lengths then count.
    for exact in (re.sub(rb"(?s)(.{80})\r?\n", rb"\1", raw), raw):
        if exact != joined and exact[:5] == b"%05d" % len(exact):
            with suppress(DamagedError):
                if not (unpacked := _unpack_joined(exact)).repaired:
                    return unpacked
    return _unpack_joined(joined)


def _unpack_joined(joined: bytes) -> envelope.Envelope:
    terminator = re.search(rb"[#\x1e]", joined[24:])
    if terminator and terminator[0] == b"\x1e":
        return envelope.unpack(joined.removesuffix(b"\x1d"), b"\x1e")
    return envelope.unpack(joined[:-1] if joined.endswith((b"##", b"\x1d")) else joined, b"#")


def _as_references(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(reference, error.object[error.start : error.end])), error.end


codecs.register_error("marc-references", _as_references)


def write(record: Record, mapping: IsisMapping, encoding: str) -> bytes:
    fields = [
        (f"{tag:03}", text.encode(encoding, errors="marc-references"))
        for tag, text in from_marc(record, mapping)
    ]
    marc = tidy_leader(record.leader)
    # ISIS passes over the leader's codes, so the kind of material can travel in its usual place.
    raw = envelope.pack(f"{marc[:9]}000{marc[12:]}".replace("#", " "), fields, b"#", b"#")
    return b"".join(raw[at : at + _LINE] + b"\r\n" for at in range(0, len(raw), _LINE))

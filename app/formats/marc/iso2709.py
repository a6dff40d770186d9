"""MARC as ISO 2709: the .mrc file."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from app.formats import marc8
from app.formats.encodings import Decoder, undo_double_encoding
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.marc import envelope
from app.formats.marc.record_stream import read_records
from app.formats.record_repair import make_record, tidy_leader
from app.formats.source import Source, split_records
from app.marc.record import FIELD_END, Field, Record

_FIELD_END, _RECORD_END = b"\x1e", b"\x1d"
_BOUNDARY = re.compile(rb"\x1d(?P<cut>)")
_LEADER = re.compile(rb"\d{5}[a-z ]{3}..22\d{5}...45..\d{12}", re.DOTALL)
_DIRECTORY_END = re.compile(rb"\d{9}\x1e")
# Twice as fast as calling `Field`, which tells over a million fields.
_new_field = partial(tuple.__new__, Field)
_PADDING = b" \t\r\n\0\x1a\x1d\xef\xbb\xbf"


def recognises(source: Source) -> bool:
    return bool(_DIRECTORY_END.search(source.head)) and b"\x1f" in source.head


def read(source: Source, options: ReadOptions) -> Reading:
    return read_records(source, options, _raw_records, _parse)


def _raw_records(source: Source) -> Iterator[bytes]:
    for piece in split_records(source.chunks(), _BOUNDARY):
        raw = piece.lstrip(_PADDING)
        if raw[:5] == b"%05d" % len(raw):
            yield raw
        elif raw:
            # A record that lost its end has swallowed the next.
            starts = [0, *(match.start() for match in _LEADER.finditer(raw, 1)), len(raw)]
            for start, end in pairwise(starts):
                yield raw[start:end].rstrip(b"\r\n\0\x1a\x1d") + _RECORD_END


def _parse(decoder: Decoder, raw: bytes, notes: list[str]) -> Record:
    leader, tags, contents, repaired = envelope.unpack(raw.removesuffix(_RECORD_END), _FIELD_END)
    joined = _FIELD_END.join(contents)
    if joined.count(_FIELD_END) >= len(tags):
        # Alma runs several fields together under one directory entry.
        tags = [t for t, c in zip(tags, contents, strict=True) for _part in c.split(_FIELD_END)]
    said_to_be_utf8 = leader[9:10] == "a"
    text = decoder.decode(joined, notes, said_to_be_utf8=said_to_be_utf8)
    if not said_to_be_utf8:
        text = marc8.expand_references(text)
    texts = text.split(FIELD_END)
    if len(texts) != len(tags):  # A spoilt two-byte letter swallowed a terminator.
        texts = [decoder.decode(part, []) for part in joined.split(_FIELD_END)]
    if repaired:
        notes.append(envelope.repair_note())
        texts = [undo_double_encoding(text) for text in texts]
    return make_record(leader, map(_new_field, zip(tags, texts, strict=True)), notes)


def write(record: Record) -> bytes:
    fields = [(tag, content.encode()) for tag, content in record.fields]
    return envelope.pack(tidy_leader(record.leader), fields, _FIELD_END, _RECORD_END)

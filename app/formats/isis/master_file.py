"""An ISIS database itself: the master file (.mst), reached through its cross-reference (.xrf).

The master file also holds old versions and deleted records; only the .xrf tells which are live.
"""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.isis.database_records import RawRecord, read_database
from app.formats.source import LARGEST_RECORD, Source

_BLOCK = 512
_POINTERS_IN_BLOCK = 127
_CONTROL = struct.Struct("<iiiHBB")  # 0, next record number, next block, its offset, type, shift


class _Shape(NamedTuple):
    leader: struct.Struct
    """Record number, length, start of the text, number of fields, deleted."""
    entry: struct.Struct
    """Tag, position, length."""


# Packed as DOS and Windows write it, or aligned as Unix does; then the same for large records.
_SHAPES = (
    _Shape(struct.Struct("<ih6xHHH"), struct.Struct("<HHH")),
    _Shape(struct.Struct("<ih8xHHH"), struct.Struct("<HHH")),
    _Shape(struct.Struct("<ii6xIHH"), struct.Struct("<HII")),
    _Shape(struct.Struct("<ii8xIHH"), struct.Struct("<H2xII")),
)


def recognises(source: Source) -> bool:
    if source.path.suffix.lower() in (".xrf", ".fdt"):
        return True
    if len(source.head) < 64:
        return False
    zero, next_number, next_block, offset, _type, shift = _CONTROL.unpack_from(source.head)
    return bool(zero == 0 and next_number > 0 and next_block > 0 and offset <= 513 and shift < 10)


def read(source: Source, options: ReadOptions) -> Reading:
    master = source
    if source.path.suffix.lower() in (".xrf", ".fdt"):
        master = Source(_companion(source, ".mst"))
        if not recognises(master):
            message = _("{file} is not a CDS/ISIS master file.")
            raise RefusedError(message.format(file=master.path.name))
    reading = read_database(master, options, _split)
    reading.rejects_suffix = ".bin"
    return reading


def _companion(source: Source, suffix: str) -> Path:
    path = source.beside(suffix)
    if path is None:
        message = _("{file} cannot be read without {other}. Put both in the same folder.")
        raise RefusedError(message.format(file=source.path.name, other=source.path.stem + suffix))
    return path


def _split(source: Source) -> Iterator[RawRecord]:
    _zero, next_number, _block, _offset, _type, shift = _CONTROL.unpack_from(source.head)
    index = Source(_companion(source, ".xrf"))
    if index.size // _BLOCK * _POINTERS_IN_BLOCK < next_number - 1:
        message = _("{file} is cut off, or belongs to another database.")
        raise RefusedError(message.format(file=index.path.name))
    with source.path.open("rb") as file:
        for number, pointer in enumerate(_pointers(index), 1):
            if pointer <= 0:  # Deleted, or never used.
                continue
            block, offset = pointer >> (11 - shift), (pointer << shift) & (_BLOCK - 1)
            source.done = source.size * number // max(next_number, number)
            if record := _record_at(file, max(0, (block - 1) * _BLOCK + offset), number):
                yield record


def _pointers(index: Source) -> Iterator[int]:
    for chunk in index.chunks():
        for block in struct.iter_unpack("<128i", chunk[: len(chunk) // _BLOCK * _BLOCK]):
            yield from block[1:]


def _record_at(file: BinaryIO, position: int, number: int) -> RawRecord | None:
    file.seek(position)
    head = file.read(_BLOCK)
    for shape in _SHAPES:
        if len(head) < shape.leader.size:
            continue
        found, length, base, count, deleted = shape.leader.unpack_from(head)
        length = abs(length)  # Negative while someone has the record locked.
        fits = base == shape.leader.size + count * shape.entry.size <= length <= LARGEST_RECORD
        if found != number or not fits:
            continue
        if deleted == 1:
            return None
        file.seek(position)
        raw = file.read(length)
        entries = list(shape.entry.iter_unpack(raw[shape.leader.size : base])) if raw[base:] else []
        if len(entries) == count and all(base + at + n <= len(raw) for _tag, at, n in entries):
            fields = tuple((tag, raw[base + at : base + at + n]) for tag, at, n in entries if n)
            return RawRecord(number, raw, fields=fields)
    return RawRecord(number, head, failure=_("The record is not where the .xrf file says it is."))

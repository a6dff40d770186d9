"""The ISO 2709 envelope of leader, directory and fields, which MARC and CDS/ISIS both use."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from app.common.i18n import _
from app.formats.record_repair import DamagedError

LONGEST_FIELD = 9_999
LONGEST_RECORD = 99_999
_TAG = re.compile(r"(...).{9}", re.DOTALL)
_ENTRY = re.compile(r"(...)([ \d]{3}\d)([ \d]{4}\d)", re.ASCII | re.DOTALL)


class TooLongError(Exception):
    """The record needs more digits for a length than ISO 2709 has."""


class Envelope(NamedTuple):
    leader: str
    tags: Sequence[str]
    contents: list[bytes]
    repaired: bool


def unpack(raw: bytes, field_end: bytes) -> Envelope:
    """Split a record, given without its own terminator. Stated lengths are checked, not trusted."""
    head, found, body = raw.partition(field_end)
    if not found:
        raise DamagedError(_("The record is cut off, or is not a record at all."))
    count = (len(head) - 18) // 12  # Counted from the end, as a leader may be a byte out.
    split = len(head) - 12 * count
    leader, listing = head[:split].decode("latin-1"), head[split:].decode("latin-1")
    pieces = body.split(field_end)
    if _describes(listing, pieces):
        return Envelope(leader, _TAG.findall(listing), pieces[:-1], False)
    entries = _ENTRY.findall(listing)
    try:
        tags, length_digits, starts = zip(*entries, strict=True)
        lengths = list(map(int, length_digits))
        offsets = list(map(int, starts))
    except ValueError:
        entries = []
    if not entries or len(entries) != count:
        raise DamagedError(_("The record's list of its fields is damaged."))
    if (contents := _by_position(body, lengths, offsets, field_end)) is not None:
        return Envelope(leader, tags, contents, False)
    if offsets != sorted(offsets) and len(raw) <= LONGEST_RECORD:
        order = sorted(range(count), key=offsets.__getitem__)
        if all(offsets[a] + lengths[a] == offsets[b] for a, b in pairwise(order)):
            tags, lengths = tuple(tags[i] for i in order), [lengths[i] for i in order]
    return Envelope(leader, tags, _by_terminator(pieces, lengths, field_end), True)


def _describes(listing: str, pieces: list[bytes]) -> bool:
    """Whether the directory is the very one that these fields would be given, as is usual."""
    count = len(pieces) - 1
    if not count or pieces[-1] or len(listing) != 12 * count:
        return False
    lengths = [len(piece) + 1 for piece in pieces]
    entries = [n * 100_000 + at for n, at in zip(lengths, accumulate([0, *lengths]), strict=False)]
    expected = "   %09d" * count % tuple(entries[:-1])
    return all(listing[column::12] == expected[column::12] for column in range(3, 12))


def _by_position(
    body: bytes, lengths: list[int], offsets: list[int], field_end: bytes
) -> list[bytes] | None:
    """The fields, if the directory covers every byte once and each field ends where it says."""
    reached = 0
    for offset, length in sorted(zip(offsets, lengths, strict=True)):
        if offset != reached or not body.endswith(field_end, offset, offset + length):
            return None
        reached += length
    if reached != len(body):
        return None
    return [body[at : at + length - 1] for at, length in zip(offsets, lengths, strict=True)]


def _by_terminator(pieces: list[bytes], lengths: list[int], field_end: bytes) -> list[bytes]:
    """Deal the pieces out to the fields. A spare terminator is text, where the lengths say so."""
    last = pieces.pop()
    if last and len(last) + 1 >= lengths[-1]:
        pieces.append(last)
    elif last or len(pieces) < len(lengths):
        raise DamagedError(_("The record is cut off: some of its fields are missing."))
    spare = len(pieces) - len(lengths)
    if spare < 0:
        raise DamagedError(_("The record's list of its fields is damaged."))
    contents, at = [], 0
    for length in lengths:
        end, missing = at + 1, length - len(pieces[at]) - 1
        while spare and abs(missing - len(pieces[end]) - 1) < abs(missing):
            missing -= len(pieces[end]) + 1
            end, spare = end + 1, spare - 1
        contents.append(field_end.join(pieces[at:end]))
        at = end
    if spare:
        raise DamagedError(_("The record holds more than its list of fields says."))
    return contents


def repair_note() -> str:
    return _("The lengths stated in the record were wrong. It was repaired.")


def pack(
    leader: str, fields: Sequence[tuple[str, bytes]], field_end: bytes, record_end: bytes
) -> bytes:
    entries, at = [], 0
    for tag, content in fields:
        if len(content) >= LONGEST_FIELD:
            raise TooLongError
        entries.append(f"{tag}{len(content) + 1:04}{at:05}")
        at += len(content) + 1
    base = 24 + 12 * len(fields) + 1
    if base + at + 1 > LONGEST_RECORD:
        raise TooLongError
    head = f"{base + at + 1:05}{leader[5:12]}{base:05}{leader[17:]}{''.join(entries)}"
    parts = [head.encode("ascii", errors="replace"), *(content for _tag, content in fields)]
    return field_end.join([*parts, record_end])

"""MarcEdit and MARCMaker text (.mrk), and the near relation that INLISLite 3.3 writes."""

import re
from collections.abc import Iterator
from itertools import pairwise

from app.common.i18n import _
from app.formats import marc8
from app.formats.encodings import Decoder
from app.formats.incoming_item import Reading, ReadOptions
from app.formats.marc import mnemonics
from app.formats.marc.record_stream import read_records
from app.formats.record_repair import (
    DamagedError,
    make_record,
    tidy_leader,
    without_invisible_marks,
)
from app.formats.source import Source, split_records
from app.marc.record import SUBFIELD_MARK, Field, Record

_LEADER_LINE = rb"(?:\xef\xbb\xbf)?[ \t]{0,8}=(?:LDR|ldr|000)\s"
_AT_LEADER = re.compile(rb"(?P<cut>)(?:(?<=[\r\n])" + _LEADER_LINE + rb"|=LDR  \d{5})")
_AT_BLANK_LINE = re.compile(rb"(?:\n[ \t\r]{0,80}\n|\r\r)(?P<cut>)=")
_AT_SPOILT_LEADER = re.compile(rb"(?:(?<=\n\n)|(?<=\n\r\n))(?=\S{0,5}[ \t]+\d{5}[a-z]{3}|=001)")
_HAS_FIELD = re.compile(rb"(?:^|[\r\n])[ \t]{0,8}=(?:LDR|\d{3})[ \t]", re.IGNORECASE)
_FIELD = re.compile(r"\ufeff?[ \t]*=([0-9A-Za-z][ -~]{2})(?:[ \xa0]{2}|[ \t]|$)(.*)", re.DOTALL)
_INLISLITE_HEADING = re.compile(r"MARC-\d+\s*")
_LINE_END = re.compile(r"\r\n|[\r\n]")


def recognises(source: Source) -> bool:
    return bool(_HAS_FIELD.search(source.text_head[:2000]))


def read(source: Source, options: ReadOptions) -> Reading:
    return read_records(source, options, _raw_records, _parse)


def _raw_records(source: Source) -> Iterator[bytes]:
    has_leaders = _AT_LEADER.search(b"\n" + source.text_head)
    for raw in split_records(source.text_chunks(), _AT_LEADER if has_leaders else _AT_BLANK_LINE):
        # A record whose leader line is spoilt or missing still starts after a blank line.
        for part in _AT_SPOILT_LEADER.split(raw):
            if b"=" in part:
                yield part


def _parse(decoder: Decoder, raw: bytes, notes: list[str]) -> Record:
    text = decoder.decode(raw.replace(b"{esc}", b"\x1b").rstrip(b"\x1a"), notes)
    lines: list[list[str]] = []
    for before, line in pairwise(["", *_LINE_END.split(text)]):
        if field := _FIELD.fullmatch(line):
            lines.append([field[1], field[2]])
        elif not line.strip() or _INLISLITE_HEADING.fullmatch(line):
            continue
        elif lines and lines[-1][0].upper() not in ("LDR", "000"):
            lines[-1].append(line)  # MARCMaker lets a long field run on.
            if not before.strip():
                message = _("The stray line “{line}” was added to the field before it.")
                notes.append(message.format(line=line[:40]))
        else:
            message = _("The line “{line}” is not a field.")
            raise DamagedError(message.format(line=line[:40]))
    leader, fields = "", []
    for tag, *parts in lines:
        content = " ".join([*(part.rstrip() for part in parts[:-1]), parts[-1]])
        if tag.upper() in ("LDR", "000"):
            leader = content.replace("\\", " ")
        else:
            fields.append(parse_field(tag, content))
    if leader[9:10] != "a":
        fields = [Field(tag, marc8.expand_references(content)) for tag, content in fields]
    return make_record(leader, fields, notes)


def parse_field(tag: str, content: str) -> Field:
    """A field as people write it: `10$aTitle`, with `\\` or `#` for a blank."""
    if tag.startswith("00"):
        content = content.rstrip(" \t") if tag < "006" else content
        blanks = r"[\\#]" if tag == "008" and " " not in content and "\\" not in content else r"\\"
        return Field(tag, mnemonics.expand(re.sub(blanks, " ", content)))
    indicators, mark, subfields = content.partition("$")
    indicators = without_invisible_marks(indicators)
    if len(indicators.rstrip()) <= 2:
        indicators = re.sub(r"[\\#]", " ", indicators)
    if subfields.startswith("$"):
        # INLISLite doubles the first mark, and pads its values with spaces.
        parts = [part[:1] + part[1:].strip() for part in subfields[1:].split("$")]
        subfields = "$".join(parts)
    marked = indicators + (mark + subfields).replace("$", SUBFIELD_MARK)
    return Field(tag, mnemonics.expand(marked))


def write(record: Record) -> bytes:
    lines = ["=LDR  " + tidy_leader(record.leader)]
    for field in record.fields:
        text = mnemonics.escape(field.content)
        if field.is_control:
            text = text.replace(" ", "\\") if " " in text else text.replace("#", "{U+0023}")
        else:
            indicators, mark, subfields = text.partition(SUBFIELD_MARK)
            text = indicators.replace(" ", "\\") + (mark + subfields).replace(SUBFIELD_MARK, "$")
        lines.append(f"={field.tag}  {text}")
    return "\r\n".join([*lines, "", ""]).encode()

"""MARCXML and MarcXchange, in any wrapper or none.

Each record is cut out and parsed alone. So one bad record costs only itself, and the parser never
sees a DOCTYPE, so it has no entity to expand or fetch.
"""

import html
import re
from collections.abc import Iterable, Iterator
from functools import partial
from xml.parsers import expat

from app.common.errors import RefusedError
from app.common.i18n import _
from app.formats.encodings import CODE_PAGES, MARC8, Decoder, checked_encoding
from app.formats.incoming_item import Reading, ReadOptions, parse_item
from app.formats.marc.holdings import with_holdings
from app.formats.record_repair import DamagedError, make_record, tidy_leader
from app.formats.source import Source, split_records
from app.marc.record import SUBFIELD_MARK, Field, Record

HEADER = (
    b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
)
FOOTER = b"</collection>\n"

_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_COMMENT = rb"<!--.*?(?:-->|\Z)"
_BOUNDARY = re.compile(_COMMENT + rb"|(?P<cut>)<" + _PREFIX + rb"record[\s>]", re.DOTALL)
_RECORD_END = re.compile(_COMMENT + rb"|(</" + _PREFIX + rb"record\s*>)", re.DOTALL)
_MARC_ELEMENT = _PREFIX + rb"(?:leader|controlfield|datafield)\b"
_MARC = re.compile(rb"<" + _MARC_ELEMENT)
_ESCAPED_MARC = re.compile(rb"&lt;" + _MARC_ELEMENT)
_DECLARED = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']([\w.-]+)""")
# XML 1.0 cannot hold these. We write each as an instruction, which other programs pass over.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORBIDDEN_REFERENCE = re.compile(r"&#(?:x0*(1?[0-9a-fA-F])|0*([12]?\d|3[01]));")
_BARE_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|(&)(?!#?\w+;)", re.DOTALL)


def recognises(source: Source) -> bool:
    head = source.text_head.lstrip()
    marks = (_MARC.search(head), _ESCAPED_MARC.search(head), b"MARC21/slim" in head)
    return head.startswith(b"<") and (any(marks) or b"<!ENTITY" in head)


def read(source: Source, options: ReadOptions) -> Reading:
    if b"<!ENTITY" in source.text_head:
        message = _("{file} defines XML entities, which are unsafe and are never read.")
        raise RefusedError(message.format(file=source.path.name))
    decoder = Decoder(
        options.encoding,
        lambda: _raw_records(Source(source.path).text_chunks()),
        _likely_encodings(source.text_head),
    )
    parse = partial(_parse, decoder)
    records = _raw_records(source.text_chunks())
    items = (parse_item(number, raw, parse) for number, raw in enumerate(records, 1))
    return Reading(with_holdings(items), decoder.used)


def _likely_encodings(head: bytes) -> tuple[str, ...]:
    declared = _DECLARED.search(head[:200])
    try:
        name = checked_encoding(declared[1].decode()) if declared else "utf-8"
    except RefusedError:
        name = "utf-8"
    return (*CODE_PAGES, MARC8) if name in ("utf-8", "ascii", "iso8859-1") else (name,)


def _raw_records(chunks: Iterable[bytes], *, unwrap: bool = True) -> Iterator[bytes]:
    for piece in split_records(chunks, _BOUNDARY):
        start = 0
        for end in [*(m.end() for m in _RECORD_END.finditer(piece) if m[1]), len(piece)]:
            raw, start = piece[start:end], end
            if _MARC.search(re.sub(rb"(?s)<!--.*?-->", b"", raw) if b"-->" in raw else raw):
                yield raw + b"\n"
            elif unwrap and _ESCAPED_MARC.search(raw):  # SRU's recordPacking=string
                for escaped, plain in ((b"lt", b"<"), (b"gt", b">"), (b"quot", b'"')):
                    raw = raw.replace(b"&" + escaped + b";", plain)
                inner = raw.replace(b"&apos;", b"'").replace(b"&amp;", b"&")
                yield from _raw_records([inner], unwrap=False)


class _RecordParser:
    def __init__(self) -> None:
        self.leader = ""
        self.fields: list[Field] = []
        self._tag: str | None = None
        self._text: list[str] = []
        self._in_value = False

    def parse(self, xml: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.ProcessingInstructionHandler = self._instruction
        # Inside an element a DOCTYPE is an error, so none can be smuggled in.
        parser.Parse(f"<records>{xml}</records>", True)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if name == "subfield" and self._tag is not None:
            self._text.append(SUBFIELD_MARK + (attributes.get("code") or "a"))
            self._in_value = True
        elif name in ("leader", "controlfield", "datafield"):
            tag = "LDR" if name == "leader" else attributes.get("tag", "").strip()
            if self._tag is not None or not 0 < len(tag) <= 3:
                raise DamagedError(_("A field of the record has no proper tag."))
            self._tag, self._in_value = tag.zfill(3), name != "datafield"
            indicators = [attributes.get(key, "")[:1] or " " for key in ("ind1", "ind2")]
            self._text = [] if self._in_value else ["".join(indicators).replace("#", " ")]
        elif name == "subfield":
            raise DamagedError(_("A field of the record has no proper tag."))

    def _end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name == "subfield":
            self._in_value = False
        elif name in ("leader", "controlfield", "datafield") and self._tag is not None:
            if self._tag == "LDR":
                self.leader = "".join(self._text)
            else:
                self.fields.append(Field(self._tag, "".join(self._text)))
            self._tag, self._in_value = None, False

    def _characters(self, text: str) -> None:
        if self._in_value:
            self._text.append(text)
        elif self._tag is not None and text.strip():
            self._text.append(f"{SUBFIELD_MARK}a{text.strip()}")

    def _instruction(self, target: str, point: str) -> None:
        if target == "character" and re.fullmatch("[01]?[0-9A-F]|FFF[EF]", point):
            self._characters(chr(int(point, 16)))


def _parse(decoder: Decoder, raw: bytes, notes: list[str]) -> Record:
    xml = _protect(decoder.decode(raw, notes))
    if "&" in xml:
        xml = _BARE_AMPERSAND.sub(lambda match: "&amp;" if match[1] else match[0], xml)
        xml = _FORBIDDEN_REFERENCE.sub(_as_instruction, xml)
    parser = _RecordParser()
    try:
        parser.parse(xml)
    except expat.ExpatError as error:
        message = _("The record's XML is broken or cut off ({reason}).")
        raise DamagedError(message.format(reason=expat.ErrorString(error.code))) from error
    return make_record(parser.leader, parser.fields, notes)


def _as_instruction(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16) if match[1] else int(match[2]))
    return _protect(character) if _FORBIDDEN.match(character) else match[0]


def _protect(text: str) -> str:
    return _FORBIDDEN.sub(lambda match: f"<?character {ord(match[0]):X}?>", text)


def _escape(text: str) -> str:
    return _protect(html.escape(text, quote=False).replace("\r", "&#13;"))


def _attribute(text: str) -> str:
    return html.escape(text if text.isprintable() else " " * len(text))


def write(record: Record) -> bytes:
    lines = ["<record>", f"  <leader>{_escape(tidy_leader(record.leader))}</leader>"]
    for field in record.fields:
        tag = _attribute(field.tag)
        if field.is_control:
            lines.append(f'  <controlfield tag="{tag}">{_escape(field.content)}</controlfield>')
            continue
        first, second = map(_attribute, field.indicators)
        lines.append(f'  <datafield tag="{tag}" ind1="{first}" ind2="{second}">')
        lines += [
            f'    <subfield code="{_attribute(code)}">{_escape(value)}</subfield>'
            for code, value in field.subfields
        ]
        lines.append("  </datafield>")
    return "\n".join([*lines, "</record>\n"]).encode()

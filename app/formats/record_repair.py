"""Making what a reader found into a well-formed record, without losing any of its text."""

import re
import unicodedata
from collections.abc import Iterable

from app.common.i18n import _
from app.marc.record import FIELD_END, SUBFIELD_MARK, Field, Record

BOOK_LEADER = "00000nam a2200000   4500"
_NOT_PRINTABLE = re.compile("[^ -~]")
_CODE = re.compile("(\x1f.?)", re.DOTALL)
_CODELESS_MARK = re.compile("\x1f(?![!-~])")
_MISSHAPEN_FIELD = re.compile(r"\x1e(?!(?!00)[0-9]{3}[ -~]{2}\x1f|00[0-9][^\x1e\x1f]*+(?:\x1e|\Z))")
_MARKS = "[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]+"
"""Editors put these around right-to-left text. Within the text they matter, and are kept."""
_INVISIBLE = re.compile(_MARKS)
_BEFORE_A_CODE = re.compile(f"(?:^|(?<=\x1f)){_MARKS}(?=[a-z0-9])")
_DELIMITERS = re.compile("[\x1d\x1e]")


class DamagedError(Exception):
    """One record cannot be read. The message says why; the rest of the file is unharmed."""


def make_record(leader: str, fields: Iterable[Field], notes: list[str]) -> Record:
    """In composed Unicode, each field shaped as its tag requires."""
    record = Record(tidy_leader(leader), tuple(fields))
    if not record.fields:
        raise DamagedError(_("The record is empty."))
    if _is_tidy(record):
        return record
    return Record(record.leader, tuple([_tidy_field(field, notes) for field in record.fields]))


def tidy_leader(leader: str) -> str:
    """Lengths are worked out again on export, and the text is now Unicode."""
    given = _NOT_PRINTABLE.sub(" ", leader).ljust(24)
    kind = given[5:8] if given[5:8].strip(" 0") else BOOK_LEADER[5:8]
    return f"00000{kind}{given[8]}a2200000{given[17:20]}4500"


def without_invisible_marks(indicators: str) -> str:
    """Of what stands before a field's first subfield, unless that is text with no code."""
    visible = _INVISIBLE.sub("", indicators)
    return indicators if visible[2:].strip() else visible


def _is_tidy(record: Record) -> bool:
    """Nearly every record is, so this looks at the whole of it at once."""
    text = record.to_stored()
    return (
        text.count(FIELD_END) == len(record.fields)
        and "\x1d" not in text
        and not _MISSHAPEN_FIELD.search(text)
        and not _CODELESS_MARK.search(text)
        and unicodedata.is_normalized("NFC", text)
    )


def _tidy_field(field: Field, notes: list[str]) -> Field:
    tag = _NOT_PRINTABLE.sub("9", field.tag)
    content = _composed(_DELIMITERS.sub(" ", field.content))
    if not tag.isalnum() or tag != field.tag:
        notes.append(_("A field has the odd tag “{tag}”. It was kept.").format(tag=tag))
    if tag.startswith("00"):
        # SLiMS writes 005 with indicators and a subfield.
        plain = _CODE.sub("", content)
        return Field(tag, plain.lstrip() if plain != content else plain)
    indicators, mark, subfields = content.partition(SUBFIELD_MARK)
    indicators, subfields = without_invisible_marks(indicators), _BEFORE_A_CODE.sub("", subfields)
    if len(indicators.rstrip()) > 2 or _NOT_PRINTABLE.search(indicators):
        has_indicators = re.match("[0-9 ]{2}", indicators)
        text = indicators[2:] if has_indicators else indicators
        indicators = (indicators[:2] if has_indicators else "  ") + SUBFIELD_MARK + "a" + text
    else:
        indicators = indicators[:2].ljust(2)
    subfields = re.sub("\x1f+(?![^\x1f])", "", mark + subfields)
    return Field(tag, indicators + _CODELESS_MARK.sub("\x1fa", subfields))


def _composed(content: str) -> str:
    if unicodedata.is_normalized("NFC", content):
        return content
    # Apart, or an accent that opens a subfield would join its code.
    return "".join([unicodedata.normalize("NFC", part) for part in _CODE.split(content)])

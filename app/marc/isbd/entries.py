"""The headings that a record is filed under, and the tracings that list them on its main card."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from app.common.errors import RefusedError
from app.common.i18n import _, pgettext
from app.common.text import clean_line, words
from app.marc.headings.rules import propose_heading
from app.marc.nonfiling import could_be_article, nonfiling_count
from app.marc.record import MAIN_ENTRY_TAGS, Field, Record
from app.marc.summary import bare, summarise
from app.marc.terms import SUBDIVISION, SUBJECT_TAGS

EntryKind = Literal["name", "subject", "title", "series"]
_NAMES, _SERIES = ("700", "710", "711", "720"), ("440", "800", "810", "811", "830")
_NONFILING_INDICATOR = {"130": 0, "730": 0, "740": 0, "440": 1, "830": 1}
_ROMAN = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC")),
    *((50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)


class AddedEntry(NamedTuple):
    kind: EntryKind
    heading: str
    filed_as: str
    """The heading without a leading article."""
    tracing: str


def main_heading(record: Record) -> str:
    field = record.first(*MAIN_ENTRY_TAGS)
    return _name(record, field) if field else ""


def added_entries(record: Record, title: str) -> tuple[AddedEntry, ...]:
    """Subjects, title, names, other titles, series: the order of the guide's tracings."""
    language, main = summarise(record).language, main_heading(record)
    found = [
        AddedEntry("subject", printed_subject(text).upper(), text, printed_subject(text))
        for text in _subjects(record)
    ]
    if main:
        indicator = next((field.indicators[1] for field in record.all("245")), "")
        filed = filed_title(title, indicator, language)
        found.append(AddedEntry("title", title, filed, pgettext("tracing", "Title")))
    found += [AddedEntry("name", *[_name(record, field)] * 3) for field in record.all(*_NAMES)]
    for field in record.all("246", "247", "730", "740", *_SERIES):
        if field.tag not in ("246", "247") or field.indicators[0] in "13":
            found.append(_title_entry(field, language))
    seen = {("name", *words(main)), *([] if main else [("title", *words(title))])}
    entries = []
    for entry in found:
        key = (entry.kind, *words(entry.heading))
        if len(key) > 1 and key not in seen:
            seen.add(key)
            entries.append(entry)
    return tuple(entries)


def tracings(entries: Sequence[AddedEntry]) -> list[str]:
    """A paragraph of subjects with Arabic numerals, and one of all the others with Roman."""

    def traced(numeral: str, text: str) -> str:
        return f"{numeral}.\u00a0{text}{'' if text.endswith(('.', '-')) else '.'}"

    subjects = [entry.tracing for entry in entries if entry.kind == "subject"]
    others = [entry.tracing for entry in entries if entry.kind != "subject"]
    paragraphs = (
        " ".join(traced(str(number), text) for number, text in enumerate(subjects, 1)),
        " ".join(traced(roman(number), text) for number, text in enumerate(others, 1)),
    )
    return [paragraph for paragraph in paragraphs if paragraph]


def printed_subject(subject: str) -> str:
    return subject.replace(SUBDIVISION, "\u00a0– ")


def roman(number: int) -> str:
    letters = ""
    for value, sign in _ROMAN:
        count, number = divmod(number, value)
        letters += sign * count
    return letters


def filed_title(title: str, indicator: str, language: str) -> str:
    """The record's count of characters to skip is believed only if it covers an article."""
    stated = int(indicator) if indicator in tuple("123456789") else 0
    if stated and could_be_article(title[:stated]):
        return title[stated:]
    return title[nonfiling_count(title, language) :]


def _heading(field: Field) -> str:
    """Without roles, links and, in a series, the number of the volume."""
    role = "j" if field.tag.endswith("11") else "e"
    parts = (v for code, v in field.subfields if code.isalpha() and code not in f"{role}hiuvwxyz")
    return bare(clean_line(" ".join(parts)))


def _name(record: Record, field: Field) -> str:
    """An earlier version stored a thesis's people as on the title page, with titles in front."""
    written = _heading(field)
    if field.tag[1:] != "00" or field.indicators[0] == "1" or record.first("502") is None:
        return written
    if field.value("c") or field.value("4") == "aut":
        return written
    try:
        heading = propose_heading("malay", written, "person").heading.text
    except RefusedError:
        return written
    return written if words(heading) == words(written) else heading


def _title_entry(field: Field, language: str) -> AddedEntry:
    place = _NONFILING_INDICATOR.get(field.tag)
    heading = _heading(field)
    filed = filed_title(heading, "" if place is None else field.indicators[place], language)
    if field.tag in _SERIES:
        return AddedEntry("series", heading, filed, _("Series: {title}").format(title=heading))
    return AddedEntry("title", heading, filed, _("Title: {title}").format(title=heading))


def _subjects(record: Record) -> Iterator[str]:
    """A record without subject headings, as most theses are, is filed under its keywords."""
    headed = record.all(*SUBJECT_TAGS, "690")
    for field in headed:
        parts = [_heading(field), *(bare(clean_line(value)) for value in field.values("vxyz"))]
        yield SUBDIVISION.join(filter(None, parts))
    if not headed:
        yield from (bare(clean_line(word)) for f in record.all("653") for word in f.values("a"))

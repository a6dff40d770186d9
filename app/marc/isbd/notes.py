"""The notes area of a card, with the words that MARC leaves to its indicators."""

from collections.abc import Iterator

from app.common.i18n import N_, _
from app.common.text import clean_line
from app.marc.record import Field, Record
from app.marc.summary import bare

EARLIER_TITLES = {
    "0": N_("Continues: {text}"),
    "1": N_("Continues in part: {text}"),
    "4": N_("Formed by the union of: {text}"),
    "5": N_("Absorbed: {text}"),
    "6": N_("Absorbed in part: {text}"),
    "7": N_("Separated from: {text}"),
}
LATER_TITLES = {
    "0": N_("Continued by: {text}"),
    "1": N_("Continued in part by: {text}"),
    "4": N_("Absorbed by: {text}"),
    "5": N_("Absorbed in part by: {text}"),
    "6": N_("Split into: {text}"),
    "7": N_("Merged with, or into: {text}"),
}
_LINKS = {
    "765": N_("Translation of: {text}"),
    "767": N_("Translated as: {text}"),
    "770": N_("Has supplement: {text}"),
    "772": N_("Supplement to: {text}"),
    "773": N_("In: {text}"),
    "775": N_("Other edition: {text}"),
    "776": N_("Also issued as: {text}"),
    "777": N_("Issued with: {text}"),
    "787": N_("Related to: {text}"),
}
_INTRODUCED = {
    "246": N_("Other title: {text}"),
    "247": N_("Former title: {text}"),
    "321": N_("Former frequency: {text}"),
    "505": N_("Contents: {text}"),
    "520": N_("Summary: {text}"),
    "866": N_("Library has: {text}"),
}
_LONG = ("505", "520", "856")
_MAY_BE_PRIVATE = ("541", "542", "561", "583")
_LAST_NOTE = "590"
"""After it, other systems keep codes of their own."""
_PARALLEL_OR_PART = "01"


def notes_of(record: Record, *, long_notes: bool) -> list[str]:
    """Frequency first, as the rules have it; then in the record's own order."""
    fields = sorted(record.fields, key=lambda field: field.tag not in ("310", "321"))
    notes = (
        note for field in fields if long_notes or field.tag not in _LONG for note in _notes(field)
    )
    return list(dict.fromkeys(filter(None, notes)))


def linked_title(field: Field) -> str:
    """The other work that a linking field names."""
    return bare(clean_line(" ".join(field.values("ast"))))


def host_of(record: Record) -> str:
    """For an article or a chapter: the serial or book, and the place in it."""
    field = record.first("773")
    if field is None or record.leader[7:8] not in ("a", "b"):
        return ""
    return ", ".join(filter(None, [linked_title(field), clean_line(" ".join(field.values("g")))]))


def _notes(field: Field) -> Iterator[str]:
    tag, first, second = field.tag, field.indicators[0], field.indicators[1]
    if tag in ("780", "785") or tag in _LINKS:
        if first != "1":
            yield _link(field)
    elif tag == "856":
        # A file on this PC is no address that a reader can use.
        addresses = map(clean_line, field.values("u"))
        yield from (one for one in addresses if not one.lower().startswith("file:"))
    elif tag == "880":
        if field.value("6").startswith("245"):
            yield _text(field)
    elif tag == "246":
        if first in "01" and second not in _PARALLEL_OR_PART:
            yield _introduced(field)
    elif tag in _INTRODUCED:
        yield _introduced(field)
    elif tag == "502" and not field.value("a"):
        yield ", ".join(bare(clean_line(value)) for value in field.values("gbcdo"))
    elif "500" <= tag <= _LAST_NOTE:
        if not (tag in _MAY_BE_PRIVATE and first == "0"):
            yield _text(field)
    elif tag == "310" or (tag, first) == ("362", "1"):
        yield _text(field)


def _text(field: Field) -> str:
    # $x in a holdings field is for the staff alone.
    hidden = "x" if field.tag == "866" else ""
    shown = (value for code, value in field.subfields if code.isalpha() and code not in hidden)
    return clean_line(" ".join([*field.values("3"), *shown]))


def _introduced(field: Field) -> str:
    text = _text(field)
    has_own_words = field.value("i") or (field.tag in _LONG and field.indicators[0] == "8")
    return text if has_own_words or not text else _(_INTRODUCED[field.tag]).format(text=text)


def _link(field: Field) -> str:
    parts = [linked_title(field), *(bare(clean_line(value)) for value in field.values("bdg"))]
    parts += [f"ISSN {clean_line(number)}" for number in field.values("x")]
    text = ", ".join(filter(None, parts))
    if not text or field.value("i"):
        return text and f"{clean_line(field.value('i'))} {text}"
    kinds = {"780": EARLIER_TITLES, "785": LATER_TITLES}.get(field.tag)
    wording = kinds.get(field.indicators[1], kinds["0"]) if kinds else _LINKS[field.tag]
    return _(wording).format(text=text)

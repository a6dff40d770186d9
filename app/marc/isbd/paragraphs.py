"""Any record as the paragraphs of a catalogue card, in ISBD order and punctuation."""

from collections.abc import Iterator
from typing import NamedTuple

from app.common.i18n import _
from app.common.text import clean_line
from app.marc.isbd.entries import AddedEntry, added_entries, filed_title, main_heading
from app.marc.isbd.notes import host_of, notes_of
from app.marc.record import Field, Record
from app.marc.summary import bare, summarise

_AREA_MARK = "\u00a0— "
# What goes before each subfield, for records that were made without punctuation.
_TITLE = {"b": " :", "c": " /", "n": ".", "p": "."}
_EDITION = {"b": " /"}
_IMPRINT = {"a": " ;", "b": " :", "c": ","}
_PHYSICAL = {"b": " :", "c": " ;", "e": " +"}
_SERIES = {"n": ".", "p": ".", "v": " ;", "x": ","}
_SEPARATORS = (":", ";", "/", "=", ",", "+", "&")
_PUBLICATION, _COPYRIGHT = "1", "4"


class Description(NamedTuple):
    heading: str
    """Empty for a work entered under its title."""
    uniform_title: str
    body: str
    """Title, responsibility, edition, numbering and imprint."""
    physical: str
    """With the series."""
    notes: tuple[str, ...]
    """With the standard numbers."""
    entries: tuple[AddedEntry, ...]
    title: str
    """The title proper."""
    filed_title: str
    year: int | None
    host: str
    """For an article, the issue that it is in."""


def describe(record: Record, *, long_notes: bool = True) -> Description:
    """`long_notes` are abstracts, tables of contents and web addresses."""
    summary, title = summarise(record), record.first("245")
    uniform = record.first("240")
    proper = bare(punctuated(title, _TITLE, "anp")) if title else ""
    areas = [
        punctuated(title, _TITLE) if title else clean_line(summary.title),
        *(punctuated(field, _EDITION) for field in record.all("250", "254", "255")),
        *(punctuated(f, {}, "a") for f in record.all("362") if f.indicators[0] != "1"),
        _imprint(record),
    ]
    series = [bare(punctuated(field, _SERIES)) for field in record.all("440", "490")]
    physical = [
        *(punctuated(field, _PHYSICAL) for field in record.all("300")),
        " ".join(f"({statement})" for statement in series if statement),
    ]
    proper = proper or clean_line(summary.title)
    return Description(
        heading=main_heading(record),
        uniform_title=f"[{bare(punctuated(uniform, {}))}]" if uniform else "",
        body=_closed(_joined(areas)),
        physical=_joined(physical),
        notes=(*notes_of(record, long_notes=long_notes), *_standard_numbers(record)),
        entries=added_entries(record, proper),
        title=proper,
        filed_title=filed_title(proper, title.indicators[1] if title else "", summary.language),
        year=summary.year,
        host=host_of(record),
    )


def punctuated(field: Field, marks: dict[str, str], codes: str = "") -> str:
    """The field's text. A mark is supplied only where the cataloguer left none."""
    text = ""
    for code, raw in field.subfields:
        value = clean_line(raw)
        if not value or not (code in codes if codes else code.isalpha()):
            continue
        mark = marks.get(code, "")
        has_mark = text.endswith((*_SEPARATORS, mark)) or value.startswith(_SEPARATORS)
        text = f"{text}{'' if has_mark else mark} {value}" if text else value
    return text


def _imprint(record: Record) -> str:
    """RDA spreads it over several 264s: the publisher's, and the copyright date."""
    stated = [
        f for f in record.all("260", "264") if f.tag == "260" or f.indicators[1] != _COPYRIGHT
    ]
    stated.sort(key=lambda field: field.tag == "264" and field.indicators[1] != _PUBLICATION)
    dates = [f.value("c") for f in record.all("264") if f.indicators[1] == _COPYRIGHT]
    # A thesis or a manuscript is not published, and rightly has a date alone.
    if len(stated) == 1 and record.leader[6:8] == "am" and record.first("502") is None:
        stated = [_with_unknowns(stated[0])]
    imprint = _joined([punctuated(field, _IMPRINT) for field in stated])
    return ", ".join(filter(None, [bare(imprint) if dates else imprint, *map(clean_line, dates)]))


def _with_unknowns(imprint: Field) -> Field:
    """ISBD says that the place or the publisher is not known, rather than leave it out."""
    subfields: list[tuple[str, str]] = list(imprint.subfields)
    if not imprint.value("a"):
        subfields.insert(0, ("a", "[s.l.]"))
    if not imprint.value("b"):
        last_place = max(at for at, (code, _value) in enumerate(subfields) if code == "a")
        subfields[last_place] = ("a", subfields[last_place][1].rstrip(" ,"))
        subfields.insert(last_place + 1, ("b", "[s.n.]"))
    return Field.build(imprint.tag, imprint.indicators, subfields)


def _joined(areas: list[str]) -> str:
    stated = [area.rstrip(" /:;=,") for area in areas if area.strip(" /:;=,")]
    return _AREA_MARK.join([*map(_closed_or_open, stated[:-1]), *stated[-1:]])


def _closed_or_open(area: str) -> str:
    """A serial that still comes out leaves four spaces for its last issue."""
    if area.endswith("-"):
        return area + "\u00a0" * 4 + "."
    return area if area.endswith(".") else area + "."


def _closed(text: str) -> str:
    return text if not text or text.endswith((".", "-", "]", ")", "?", "!")) else text + "."


def _standard_numbers(record: Record) -> Iterator[str]:
    for field in record.all("020"):
        number = clean_line(field.value("a")).rstrip(" :")
        kinds = " ; ".join(clean_line(value).strip("():; ") for value in field.values("q"))
        stated = f"ISBN {number}" + (f" ({kinds})" if kinds else "") if number else ""
        if line := " : ".join(filter(None, [stated, clean_line(field.value("c"))])):
            yield line
        for wrong in field.values("z"):
            yield _("ISBN {number} (invalid)").format(number=clean_line(wrong))
    key_title = next((punctuated(field, {}) for field in record.all("222")), "")
    numbers = [f"ISSN {clean_line(n)}" for field in record.all("022") for n in field.values("a")]
    if numbers and key_title:
        numbers[0] += f" = {key_title}"
    elif key_title:
        numbers = [_("Key title: {title}").format(title=key_title)]
    price = clean_line(record.value("350", "a"))
    if price:
        numbers[-1:] = [" : ".join([*numbers[-1:], price])]
    yield from numbers

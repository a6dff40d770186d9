"""The subtitle and the parallel title, which share a subfield, and the title's indicators."""

from itertools import pairwise

from app.marc.book.areas import TITLE, split_ending
from app.marc.book.field_edits import with_field, with_indicator
from app.marc.nonfiling import nonfiling_count
from app.marc.record import Field, Record


def read_other_titles(record: Record) -> tuple[str, str]:
    """(subtitle, parallel title)"""
    text = TITLE.read(record, "b")
    if _parallel_leads(record):
        parallel, _colon, subtitle = text.partition(" : ")
    else:
        subtitle, _equals, parallel = text.partition(" = ")
    return subtitle, parallel


def _parallel_leads(record: Record) -> bool:
    field = TITLE.field(record)
    parts = [part for part in field.subfields if part.code.isalpha()] if field else []
    if parts and parts[0].code == "b":
        # With no title typed yet, there is nothing for the equals sign to follow.
        return bool(_entries(record)) and " = " not in parts[0].value
    ends = (one.value.rstrip() for one, part in pairwise(parts) if part.code == "b")
    return next(ends, "").endswith("=")


def _entries(record: Record) -> list[Field]:
    return [field for field in record.all("246") if field.indicators[1] == "1"]


def with_other_titles(record: Record, subtitle: str, parallel: str, was_parallel: str) -> Record:
    led = _parallel_leads(record)
    leads = bool(parallel) and (led or not subtitle)
    if leads:
        text = " : ".join(filter(None, (parallel, subtitle)))
    else:
        text = " = ".join(filter(None, (subtitle, parallel)))
    lead = None if leads == led else " =" if leads else " :"
    record = TITLE.write(record, "b", text, lead)
    return record if parallel == was_parallel else _with_entry(record, was_parallel, parallel)


def _with_entry(record: Record, was: str, parallel: str) -> Record:
    """A parallel title is looked up too. Its entry has no indicator to skip an article with."""

    def filed(title: str) -> str:
        skipped = nonfiling_count(title)
        return title[skipped : skipped + 1].upper() + title[skipped + 1 :] if skipped else title

    entries = _entries(record)
    old = next((f for f in entries if split_ending(f.value("a"))[0] in (was, filed(was))), None)
    new = Field.build("246", "31", [("a", filed(parallel))]) if parallel else None
    return with_field(record, old, new)


def with_title_indicator(record: Record, place: int, value: int) -> Record:
    """The first says whether the title needs an entry of its own; the second, what to skip."""
    field = TITLE.field(record)
    return with_field(record, field, with_indicator(field, place, str(value))) if field else record

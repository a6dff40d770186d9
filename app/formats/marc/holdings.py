"""Copies as MARC carries them: Koha's 952, the standard 852 and 876, and INLISLite's 990."""

import contextlib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.money import parse_money
from app.common.text import clean_line
from app.formats.incoming_item import Incoming, IncomingCopy
from app.marc.record import Field, Record

HOLDINGS_TAGS = ("852", "876", "952", "990")
_HOLDINGS_TYPES, _AUTHORITY_TYPE = "uvxy", "z"
_INLISLITE_ID = re.compile(r"\s*\d{4}-\d{10}")
_STATUSES = ("lost", "damaged")
_OUR_NOTE = re.compile(r"Panggil: (?:ordered (?P<day>[\d-]+))?(?:; )?(?:waiting for (?P<what>.+))?")
"""What MARC has no subfield for goes into a note that is not shown to readers."""
_KOHA_ITEM_TYPES = {"m": "BK", "s": "CR"}


def with_holdings(items: Iterable[Incoming]) -> Iterator[Incoming]:
    """Give each title its copies. A holdings record joins the title that it follows."""
    title: Incoming | None = None
    for item in items:
        record = item.record
        if record and record.leader[6] in _HOLDINGS_TYPES and not record.first("245"):
            link = record.control("004").strip()
            if title and title.record and link in ("", title.record.control("001").strip()):
                held = tuple(field for field in record.fields if field.tag >= "841")
                title.record = Record(title.record.leader, title.record.fields + held)
                title.raw += item.raw
                continue
            item.record, item.copies, item.belongs_to = None, copies_in(record), link
        elif record and record.leader[6] == _AUTHORITY_TYPE and not record.first("245"):
            item.left_out = _("It is an authority record: a name or subject, not a title.")
        if title:
            yield _with_copies(title)
        title = item
    if title:
        yield _with_copies(title)


def _with_copies(item: Incoming) -> Incoming:
    if item.record:
        item.copies = copies_in(item.record)
    return item


def copies_in(record: Record) -> list[IncomingCopy]:
    """A field without a barcode counts only if none has one: it may just say where they stand."""
    found = [copy for field in record.all(*HOLDINGS_TAGS) if (copy := _copy(field, record))]
    by_barcode: dict[str, IncomingCopy] = {}
    for copy in found:
        if copy.barcode:
            by_barcode.setdefault(copy.barcode.casefold(), copy)
    return list(by_barcode.values()) or found


def _copy(field: Field, record: Record) -> IncomingCopy | None:
    if field.tag == "952" and (field.value("p") or (field.value("a") and field.values("yo"))):
        return _koha_copy(field)
    if field.tag == "852" and field.values("pbchij"):
        return _standard_copy(field, record)
    if field.tag == "876" and field.value("p"):
        return _with_item_details(IncomingCopy(_text(field, "p")), field)
    if field.tag == "990" and field.value("a") and _is_from_inlislite(record):
        return IncomingCopy(barcode=clean_line(field.value("a")))
    return None


def _is_from_inlislite(record: Record) -> bool:
    """Elsewhere 990 is any local note."""
    return (
        record.control("001").startswith("INLIS")
        or bool(_INLISLITE_ID.match(record.value("035", "a")))
        or (
            any(not field.value("2") for field in record.all("084"))
            and not record.first("003", "040")
        )
    )


def _text(field: Field, codes: str) -> str:
    return clean_line(" ".join(field.values(codes)))


def _koha_copy(field: Field) -> IncomingCopy:
    withdrawn, lost, damaged = (field.value(code).strip() not in ("", "0") for code in "014")
    is_ours = _OUR_NOTE.fullmatch(field.value("x"))
    copy = IncomingCopy(
        barcode=clean_line(field.value("p")),
        call_number=_text(field, "o"),
        volume=_text(field, "h"),
        location=_text(field, "c"),
        status="lost" if lost or withdrawn else "damaged" if damaged else "",
        source=_text(field, "e"),
        price=_price(field.value("g")),
        received_on=_day(field.value("d")),
        note=_text(field, "z" if is_ours else "zx"),
    )
    return _with_our_note(copy, field)


def _with_our_note(copy: IncomingCopy, field: Field) -> IncomingCopy:
    if found := _OUR_NOTE.fullmatch(field.value("x")):
        return replace(copy, ordered_on=_day(found["day"] or ""), waiting_for=found["what"] or "")
    return copy


def _our_note(copy: IncomingCopy) -> str:
    parts = [f"ordered {copy.ordered_on}"] * bool(copy.ordered_on)
    parts += [f"waiting for {copy.waiting_for}"] * bool(copy.waiting_for)
    return f"Panggil: {'; '.join(parts)}" if parts else ""


def _standard_copy(field: Field, record: Record) -> IncomingCopy:
    copy = IncomingCopy(
        barcode=clean_line(field.value("p")),
        call_number=_text(field, "khijm"),
        volume=_text(field, "3"),
        location=_text(field, "bc"),
        note=_text(field, "zx"),
    )
    details = (f for f in record.all("876") if copy.barcode and _text(f, "p") == copy.barcode)
    return _with_item_details(copy, item) if (item := next(details, None)) else copy


def _with_item_details(copy: IncomingCopy, item: Field) -> IncomingCopy:
    status = item.value("j").strip().lower()
    return replace(
        _with_our_note(copy, item),
        status=status if status in _STATUSES else "",
        source=_text(item, "e"),
        price=_price(item.value("c")),
        received_on=_day(item.value("d")),
    )


def _price(text: str) -> int | None:
    with contextlib.suppress(RefusedError):
        return parse_money(text) if text else None
    return None


def _day(text: str) -> date | None:
    with contextlib.suppress(ValueError):  # Koha writes 0000-00-00 for no date.
        return date.fromisoformat(text.strip()[:10])
    return None


def _money(price: int | None) -> str:
    return "" if price is None else f"{price // 100}.{price % 100:02}"


def with_standard_holdings(record: Record, copies: Sequence[IncomingCopy]) -> Record:
    """The record with the copies as they are today. A field that is still true stays as it is."""
    now = {copy.barcode.casefold(): copy for copy in copies}
    told = {copy.barcode.casefold(): copy for copy in copies_in(record) if copy.barcode}
    stale = {key for key, copy in told.items() if key not in now or not _agrees(copy, now[key])}
    kept = [field for field in record.fields if _barcode_in(field, record) not in stale]
    for key, copy in now.items():
        if key not in told or key in stale:
            kept += _standard_fields(copy)
    return Record(record.leader, tuple(kept))


def _agrees(told: IncomingCopy, now: IncomingCopy) -> bool:
    return replace(told, call_number=told.call_number or now.call_number) == now


def _barcode_in(field: Field, record: Record) -> str | None:
    copy = _copy(field, record) if field.tag in HOLDINGS_TAGS else None
    return copy.barcode.casefold() if copy else None


def _standard_fields(copy: IncomingCopy) -> list[Field]:
    where = [("3", copy.volume), ("c", copy.location), ("h", copy.call_number)]
    fields = [Field.build("852", "  ", [*where, ("p", copy.barcode), ("z", copy.note)])]
    received = f"{copy.received_on:%Y%m%d}" if copy.received_on else ""
    details = [("c", _money(copy.price)), ("d", received), ("e", copy.source), ("j", copy.status)]
    details.append(("x", _our_note(copy)))
    if any(value for _code, value in details):
        fields.append(Field.build("876", "  ", [*details, ("p", copy.barcode)]))
    return fields


def with_koha_holdings(record: Record, copies: Sequence[IncomingCopy], branch: str) -> Record:
    """One 952 for each copy. What an imported 952 said beyond what we keep is carried over."""
    old = {_barcode_in(field, record): field for field in record.all("952")}
    item_type = record.value("942", "c") or _KOHA_ITEM_TYPES.get(record.leader[7], "BK")
    # Koha would make an item of any 952, so one that is no item of ours moves aside.
    fields = [
        Field("959", field.content) if field.tag == "952" else field
        for field in record.fields
        if field.tag != "952" or _barcode_in(field, record) is None
    ]
    if not record.first("942"):
        fields.append(Field.build("942", "  ", [("c", item_type)]))
    for copy in copies:
        fields.append(_koha_field(copy, old.get(copy.barcode.casefold()), branch, item_type))
    return Record(record.leader, tuple(fields))


def _koha_field(copy: IncomingCopy, old: Field | None, branch: str, item_type: str) -> Field:
    if old and _agrees(_koha_copy(old), copy) and (old.value("o") or not copy.call_number):
        return old
    ours = {
        "0": "",
        "1": "1" if copy.status == "lost" else "0",
        "4": "1" if copy.status == "damaged" else "0",
        "c": copy.location,
        "d": copy.received_on.isoformat() if copy.received_on else "",
        "e": copy.source,
        "g": _money(copy.price),
        "h": copy.volume,
        "o": copy.call_number,
        "p": copy.barcode,
        "x": _our_note(copy),
        "z": copy.note,
    }
    theirs = [(code, value) for code, value in (old.subfields if old else []) if code not in ours]
    needed = {"a": branch, "b": branch, "y": item_type}
    missing = [(code, value) for code, value in needed.items() if code not in dict(theirs)]
    parts = sorted([*ours.items(), *theirs, *missing], key=lambda part: part[0])
    return Field.build("952", "  ", parts)

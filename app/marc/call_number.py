"""Where a record keeps its call number.

INDOMARC's place is 084. Records from elsewhere may have it in another field, which is read but
never rewritten.
"""

from app.marc.record import Field, Record

_LOCAL = "local"
# In order of trust. A national library's 082 or 050 counts only if it has a book number.
_WHOLE_NUMBER_TAGS = ("099", "092", "090")
_CLASS_TAGS = {"dewey": "082", "lc": "050"}
_EVERY_TAG = frozenset({"084", *_WHOLE_NUMBER_TAGS, "852", "952", *_CLASS_TAGS.values()})


def _own_field(record: Record) -> Field | None:
    """An 084 that names another scheme in $2 is a classification, not our shelf mark."""
    return next((f for f in record.all("084") if f.value("2") in ("", _LOCAL)), None)


def read_call_number(record: Record, shelf_order: str) -> tuple[str, str]:
    """The class and the mark. Where a field holds the number in one piece, the mark is empty."""
    # One pass over the whole record, since an import asks this of every one.
    record = Record(record.leader, tuple([f for f in record.fields if f.tag in _EVERY_TAG]))
    field = _own_field(record) or _first_of(record, _WHOLE_NUMBER_TAGS)
    if field is not None:
        return " ".join(field.values("a")).strip(), " ".join(field.values("b")).strip()
    if held := _in_holdings(record):
        return held, ""
    classified = record.first(_CLASS_TAGS.get(shelf_order, ""))
    if classified is not None and classified.value("b"):
        return classified.value("a").replace("/", "").strip(), classified.value("b").strip()
    return "", ""


def _first_of(record: Record, tags: tuple[str, ...]) -> Field | None:
    return min(record.all(*tags), key=lambda field: tags.index(field.tag), default=None)


def _in_holdings(record: Record) -> str:
    """The first copy's number, in Koha's 952 or in MARC 21's 852."""
    for field in record.all("952", "852"):
        if field.tag == "952" and field.value("o").strip():
            return field.value("o").strip()
        if field.tag == "852" and field.values("hj"):
            return " ".join(" ".join(field.values("khijm")).split())
    return ""


def with_call_number(record: Record, class_number: str, mark: str) -> Record:
    """Without a mark there is no call number, and the field goes."""
    old = _own_field(record)
    # A number that came in one piece stays so, as in the manual's `$a 364 ROM t`.
    parts = [("a", class_number), ("b", mark)] if class_number else [("a", mark)]
    new = Field.build("084", "  ", [*parts, ("2", _LOCAL)])
    return record.replace([old] if old else [], [new] if mark else [])


def with_number_of(record: Record, other: Record) -> Record:
    """The record with the other's call number, wherever each keeps it."""
    for tag in sorted(_EVERY_TAG):
        if record.all(tag) != other.all(tag):
            record = record.replace(record.all(tag), other.all(tag))
    return record

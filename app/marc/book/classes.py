"""The class number: Dewey in 082, Library of Congress in 050."""

import re

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, plain_digits
from app.marc.book.coding import with_codes
from app.marc.book.field_edits import with_field, with_subfields
from app.marc.record import Field, Record, Subfield

_LC = re.compile(r"[A-Z]{1,3} ?\d{1,4}(?:\.\d+)?(?: ?\.?[A-Z]\d+)*", re.ASCII)
_DEWEY = re.compile(r"(?:[A-Z]{1,6} )?(?:(?:\d{3}|2X\d)(?:\.\d+(?: \d+)*)?)", re.ASCII)
# Small libraries shelve fiction and biography by letter.
_LETTER_CLASSES = frozenset({"F", "FIC", "FIK", "FIKSI", "B"})
_LONGEST_CLASS = 30
_DEWEY_EDITION = "23"
_TAGS = {"dewey": "082", "lc": "050"}


def order_of_class(class_number: str) -> str:
    """`lc` or `dewey`, as a key of `cutter.order.ORDERS`."""
    return "lc" if _LC.fullmatch(class_number) else "dewey"


def read_class(record: Record, shelf_order: str = "") -> str:
    """Without a shelf order, Dewey is preferred."""
    dewey = re.sub(r"[/'\[\]]", "", record.value("082", "a")).strip()
    lc = record.value("050", "a").strip()
    return {"dewey": dewey, "lc": lc}.get(shelf_order, dewey or lc)


def with_class(record: Record, class_number: str, was: str) -> Record:
    return with_codes(_classed(record, class_number, was), record)


def _classed(record: Record, class_number: str, was: str) -> Record:
    tag = _TAGS[order_of_class(class_number or was)]
    old = next((field for field in record.all(tag) if field.value("a")), None)
    if not class_number:
        return with_field(record, old, None)
    if old is None or is_islamic(class_number) != is_islamic(old.value("a")):
        return with_field(record, old, _class_field(tag, class_number))
    parts = old.subfields
    parts[[part.code for part in parts].index("a")] = Subfield("a", class_number)
    return with_field(record, old, with_subfields(old, parts))


def is_islamic(class_number: str) -> bool:
    """Of the Indonesian expansion for Islam, which no edition of Dewey has."""
    return "2X" in class_number.upper()


def _class_field(tag: str, class_number: str) -> Field:
    if tag == "050":
        return Field.build(tag, " 4", [("a", class_number)])
    indicators, edition = ("74", "2X") if is_islamic(class_number) else ("04", _DEWEY_EDITION)
    return Field.build(tag, indicators, [("a", class_number), ("2", edition)])


def tidy_class(typed: str) -> str:
    """`2x4,13` is `2X4.13`, and the segment marks of `363.7/394` go."""
    text = re.sub(r"[/'’′]", "", plain_digits(clean_line(typed))).upper().rstrip(". ")
    return re.sub(r"(?<=\d) ?[.,] ?(?=\d)", ".", text)


def is_dewey(class_number: str) -> bool:
    """A prefix may stand before it: `R 423`."""
    return bool(_DEWEY.fullmatch(class_number)) or class_number in _LETTER_CLASSES


def checked_class(typed: str, shelf_order: str) -> str:
    text = tidy_class(typed)
    if len(text) > _LONGEST_CLASS:
        message = _("A class number of more than {count} characters does not fit on a label.")
        raise RefusedError(message.format(count=_LONGEST_CLASS), field="class_number")
    if shelf_order == "lc" and order_of_class(text) != "lc":
        message = _("Type a Library of Congress class: letters and then a number, such as QA76.9.")
    elif shelf_order != "lc" and not is_dewey(text):
        message = _("Type the class number: three digits, such as 370, 899.221 or 2X4.13.")
    else:
        return text
    raise RefusedError(message, field="class_number")


def without_prefix(class_number: str, prefix: str) -> str:
    start = f"{prefix} ".casefold()
    has_it = prefix and class_number.casefold().startswith(start)
    return class_number[len(start) :] if has_it else class_number

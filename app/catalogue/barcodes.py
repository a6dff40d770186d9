"""Issuing barcode numbers, and checking existing stickers."""

import json
from collections.abc import Container, Iterator

from sqlalchemy.orm import Session

from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.text import clean_line, plain_digits
from app.models.copies import code_key
from app.models.issued_numbers import LAST_BARCODE
from app.models.quick_reads import quick_rows, quick_value
from app.models.settings import get_setting, put_setting

DIGITS = 6
"""Six digits in Code 39 fit 38 mm stock, and digits are safe from Caps Lock."""
LONGEST_CODE = 40
_CANDIDATES_AT_ONCE = 500
_TITLE_WITH_CODE = (
    "SELECT title FROM records JOIN copies ON record_id = records.id WHERE barcode_key = ?"
)
_CODES_AMONG = (
    "SELECT value FROM json_each(?) WHERE value IN (SELECT barcode_key FROM copies)"
    " OR value IN (SELECT card_key FROM members)"
)


def issue_barcodes(session: Session, count: int, avoid: Container[str] = ()) -> list[str]:
    """Numbers that no copy or member has, and that were never issued before."""
    issued: list[str] = []
    if count:
        free = _free_numbers(session, get_setting(session, LAST_BARCODE, 0) + 1, count, avoid)
        issued = [next(free) for _copy in range(count)]
        put_setting(session, LAST_BARCODE, int(issued[-1]))
    return issued


def _free_numbers(
    session: Session, start: int, wanted: int, avoid: Container[str]
) -> Iterator[str]:
    size = min(wanted, _CANDIDATES_AT_ONCE)
    while True:
        batch = [f"{number:0{DIGITS}}" for number in range(start, start + size)]
        taken = {code for (code,) in quick_rows(session, _CODES_AMONG, json.dumps(batch))}
        yield from (code for code in batch if code not in taken and code not in avoid)
        start, size = start + size, _CANDIDATES_AT_ONCE


def checked_code(session: Session, typed: str, *, field: str) -> str:
    """A sticker's or card's code, tidied. No two may be alike, because one box scans both."""
    code = plain_digits(clean_line(typed)).strip("* ")
    if not code or len(code) > LONGEST_CODE:
        message = _("A barcode has 1 to {count} characters.")
        raise RefusedError(message.format(count=LONGEST_CODE), field=field)
    key = code_key(code)
    title = quick_value(session, _TITLE_WITH_CODE, key)
    if title is not None:
        message = _("The barcode {code} is already on “{title}”.")
        raise RefusedError(message.format(code=code, title=title), field=field)
    name = quick_value(session, "SELECT name FROM members WHERE card_key = ?", key)
    if name is not None:
        message = _("{code} is already the member number of {name}.")
        raise RefusedError(message.format(code=code, name=name), field=field)
    return code

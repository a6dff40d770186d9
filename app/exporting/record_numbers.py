"""The number by which a row of our own spreadsheet finds its record again."""

from collections import defaultdict

from sqlalchemy.orm import Session

from app.marc.own_record import is_made_here
from app.marc.record import Field, Record

_EVERY_RECORD = """
    SELECT id, created_at, CASE WHEN instr(marc, char(30) || '001')
        THEN substr(marc, instr(marc, char(30) || '001') + 4, 64) ELSE '' END
    FROM records ORDER BY trashed_at IS NOT NULL, id
"""


def record_number(record_id: int, created_at: object, record: Record) -> str:
    """Every library has a record 1, so the second in which it was made is part of the number."""
    if is_made_here(record):
        return record.control("001").strip()
    return f"PGL{record_id}-{''.join(filter(str.isdigit, str(created_at)))[2:14]}"


def records_by_number(session: Session) -> dict[str, list[int]]:
    """A record that was added twice shares its number with its twin."""
    found = defaultdict(list)
    for record_id, created_at, control in session.connection().exec_driver_sql(_EVERY_RECORD):
        record = Record("", (Field("001", control.partition("\x1e")[0]),))
        found[record_number(record_id, created_at, record)].append(record_id)
    return dict(found)

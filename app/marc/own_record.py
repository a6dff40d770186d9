"""What marks a record as catalogued here: its control number and its cataloguing source."""

from app.marc.record import Field, Record

OWN_CONTROL_NUMBER = "PGL"
_LANGUAGE_CODES = {"en": "eng", "ms": "may", "id": "ind"}


def is_made_here(record: Record) -> bool:
    return record.control("001").startswith(OWN_CONTROL_NUMBER)


def is_ours_to_code(record: Record) -> bool:
    """A new record or one from a list has no control number. Another library's codes stand."""
    return not record.control("001") or is_made_here(record)


def with_source(record: Record, library_name: str, language: str) -> Record:
    """040. MARC allows a library's name where it has no code. `language` is the program's."""
    if record.first("040") or not is_ours_to_code(record):
        return record
    parts = [("a", library_name), ("b", _LANGUAGE_CODES.get(language, "")), ("c", library_name)]
    return record.replace([], [Field.build("040", "  ", parts)])

"""Starting a record, and reading and changing positions of its 008."""

from datetime import date

from app.marc.record import Field, Record

YEAR = slice(7, 11)
COUNTRY = slice(15, 18)
LANGUAGE = slice(35, 38)
_LENGTH = 40


def new_book_record(entered: date, country: str, language: str) -> Record:
    """An empty record of printed, monographic text. `country` and `language` are MARC codes."""
    general = f"{entered:%y%m%d}suuuu    {country:3}{'':11}000 0 {language:3} d"
    return Record("00000nam a2200000 a 4500", (Field("008", general),))


def read_008(record: Record, positions: slice) -> str:
    return record.control("008")[positions].strip()


def with_008(record: Record, positions: slice, value: str) -> Record:
    old = record.control("008").ljust(_LENGTH)
    width = positions.stop - positions.start
    new = old[: positions.start] + value[:width].ljust(width) + old[positions.stop :]
    return record.replace(record.all("008")[:1], [Field("008", new)])

"""Taking a person out of what imports set aside: the rejects files, and the reasons given."""

import codecs
import csv
import io
import re
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.common.files import replacing
from app.common.text import decode_text, words
from app.models.imports import ImportEntryRow, ImportRow, rejects_folder
from app.models.members import MemberRow

_LONG_NUMBER = re.compile(r"\d[\d .-]{5,}\d")
_SHORTEST_CARD = 3
"""A shorter one could be a row's own number."""


def erase_rejected_rows(session: Session, library_path: Path, person: MemberRow) -> None:
    """A namesake's row goes too. The list that it came from still has it."""
    signs = _signs_of(person)
    # A member's entry has no title. A thesis by the person is no personal detail, and stays.
    failed = select(ImportEntryRow).filter_by(outcome="failed", title="")
    entries = session.scalars(failed).all()
    of_members = {entry.import_id for entry in entries}
    files = set(rejects_folder(library_path).glob("*.csv"))
    for key, name in session.execute(select(ImportRow.id, ImportRow.rejects_file)):
        if name:
            (files.add if key in of_members else files.discard)(Path(name))
    for file in filter(Path.is_file, sorted(files)):
        _erase_rows(file, signs)
    named = [f" {' '.join(words(text))} " for text in (person.name, person.card) if words(text)]
    for entry in entries:
        if any(name in f" {' '.join(words(entry.message))} " for name in named):
            entry.message = ""


def _signs_of(person: MemberRow) -> set[str]:
    numbers = _LONG_NUMBER.findall(f"{person.phone};{person.particulars};{person.note}")
    card = person.card if len(person.card) >= _SHORTEST_CARD else ""
    return set(map(_sign, [person.name, person.email, card, *numbers])) - {""}


def _sign(text: str) -> str:
    """Spreadsheets drop a long number's leading zero, and people its dashes."""
    sign = "".join(words(text))
    return sign.lstrip("0") if _LONG_NUMBER.fullmatch(sign) else sign


def _erase_rows(file: Path, signs: set[str]) -> None:
    """She may have saved it from Excel since, in another encoding and with semicolons."""
    text = decode_text(file.read_bytes())
    rows = _rows(text)
    kept = [row for row in rows if not signs & _cells(row)]
    if len(kept) < len(rows):
        with replacing(file) as written:
            written.write(codecs.BOM_UTF8 + "".join(kept).encode())


def _rows(text: str) -> list[str]:
    """As they are written. A row goes on past the end of a line while a quote is open."""
    rows: list[str] = []
    is_open = False
    for line in io.StringIO(text, newline=""):
        if is_open:
            rows[-1] += line
        else:
            rows.append(line)
        is_open ^= line.count('"') % 2 == 1
    return rows


def _cells(row: str) -> set[str]:
    line = " ".join(row.splitlines())[: csv.field_size_limit()]
    return {_sign(cell) for mark in ",;\t" for cell in next(csv.reader([line], delimiter=mark), [])}

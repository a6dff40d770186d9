"""Loading the codes that a scanner kept in its memory."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from app.catalogue.scans import Scanned, identify, tidy_scan
from app.circulation.stock_take.result import Problem, result_of
from app.circulation.stock_take.shelf_scans import LONGEST_CODE
from app.circulation.stock_take.under_way import current_row
from app.common.errors import RefusedError
from app.common.i18n import _
from app.common.progress import Progress, no_progress
from app.common.text import decode_text
from app.models.copies import CopyRow, code_key
from app.models.library import Library
from app.models.loans import IS_OUT, LoanRow
from app.models.log import log
from app.models.stock_takes import StockScanRow, StockTakeRow

MOST_MEGABYTES = 20
_SEPARATORS = ("\n", ",", ";", "\t", "|", None)
"""The first leaves a line whole, and the last splits it at spaces."""
_SAMPLE_LINES = 300
_MOST_COLUMNS = 12
_BATCH = 500
_MOST_UNKNOWN_PER_COPY = 9
_BINARY_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"SQLite format")
_NOT_TEXT = re.compile(r"[\x00\x01\x05-\x08\x0e-\x19\ue000-\uf8ff\ufffd]")
"""What binary data decodes to. The controls with which scanners frame a code are not among them."""
_WRAPPING = re.compile(r"""\A\s*(?:="|["'])|["']\s*\Z""")


@dataclass(frozen=True)
class Loaded:
    copies: int
    problems: dict[str, int]
    """How many of its codes have each `Problem`, in the order of the result's lists."""
    cards: int
    """Members' cards, which are left out."""


class _Barcodes:
    def __init__(self, library: Library, session: Session, prefix: str) -> None:
        self._library, self._prefix = library, prefix
        query = select(CopyRow.barcode_key, CopyRow.barcode, CopyRow.id)
        found = session.connection().execute(query)
        self._exact = {key: Scanned(barcode, copy_id) for key, barcode, copy_id in found}
        # A spreadsheet drops the zeros of 000123. That is mended only where one copy fits.
        self._unpadded: dict[str, Scanned | None] = {}
        for key, copy in self._exact.items():
            if key.startswith("0") and key.isdigit():
                short = key.lstrip("0")
                self._unpadded[short] = None if short in self._unpadded else copy

    def exact(self, cell: str) -> Scanned | None:
        return self._exact.get(code_key(cell)) or self._exact.get(code_key(self._tidy(cell)))

    def merit(self, cells: Sequence[str]) -> float:
        """A column of counts or line numbers must not pass for barcodes without their zeros."""
        return sum(
            1 if self.exact(cell) else 0.01 * bool(self._unpadded.get(cell.strip()))
            for cell in set(cells)
        ) or 0.001 * sum(self.find(cell).copy_id is not None for cell in set(cells[:10]))

    def find(self, cell: str) -> Scanned:
        found = self.exact(cell) or identify(self._library, self._tidy(cell))
        return found if found.is_known else self._unpadded.get(found.code) or found

    def _tidy(self, cell: str) -> str:
        return tidy_scan(_WRAPPING.sub("", cell), self._prefix)


def load_scanner_file(
    library: Library, path: Path, prefix: str = "", progress: Progress = no_progress
) -> Loaded:
    """The file is a stretch of shelves by itself, and replaces earlier scans of the same books."""
    lines = _lines_of(path)
    with library.writing() as session:
        take, barcodes = current_row(session), _Barcodes(library, session, prefix)
        cells = _codes_among(lines, barcodes.merit)
        if not cells:
            message = _("No barcode in {file} belongs to this library, so nothing was loaded.")
            raise RefusedError(message.format(file=path.name))
        codes: dict[str, Scanned] = {}
        for done, cell in enumerate(cells):
            progress(done, len(cells))
            found = barcodes.find(cell)
            if found.is_known or _may_be_a_code(found.code, among_codes=bool(codes)):
                codes.setdefault(code_key(found.code), found)
        books = [found for found in codes.values() if found.member_id is None]
        _require_mostly_ours(books, path)
        replaced = _store(session, take.id, take.shelf + 1, books)
        loaded = {"name": path.name, "shelf": take.shelf + 1, "replaced": replaced}
        take.files = [*take.files, loaded]
        take.shelf += 2
        log(session, "load_scanner_file", stock_take=take.id, codes=len(books))
        findings = result_of(library, take.id).findings
    problems = Counter(one.problem for one in findings if one.code and code_key(one.code) in codes)
    return Loaded(len(books) - problems[Problem.UNKNOWN], dict(problems), len(codes) - len(books))


def last_loaded_file(library: Library) -> str:
    """The name of the file that the latest scan came from; empty if it was made by hand."""
    with library.reading() as session:
        file = _last_file(session, current_row(session))
        return str(file["name"]) if file else ""


def take_back_file(library: Library) -> str:
    """All of the last file's scans go, and those that it replaced come back. Returns its name."""
    with library.writing() as session:
        take = current_row(session)
        if (file := _last_file(session, take)) is None:
            raise RefusedError(_("The last scan did not come from a file."))
        run = session.connection().execute
        run(delete(StockScanRow).filter_by(stock_take_id=take.id, shelf=file["shelf"]))
        copies = set(session.scalars(select(CopyRow.id)))
        if replaced := [
            {**scan, "copy_id": scan["copy_id"] if scan["copy_id"] in copies else None}
            for scan in file["replaced"]
        ]:
            run(insert(StockScanRow), replaced)
        take.files = [other for other in take.files if other is not file]
        log(session, "take_back_scanner_file", stock_take=take.id)
        return str(file["name"])


def _last_file(session: Session, take: StockTakeRow) -> dict[str, Any] | None:
    shelves = select(StockScanRow.shelf).filter_by(stock_take_id=take.id)
    shelf = session.scalar(shelves.order_by(StockScanRow.id.desc()).limit(1))
    if shelf in (None, take.shelf):
        return None
    return next((file for file in take.files if file["shelf"] == shelf), None)


def _require_mostly_ours(books: Sequence[Scanned], path: Path) -> None:
    """Any long list of numbers holds one or two of our barcodes by chance."""
    copies = sum(found.copy_id is not None for found in books)
    if len(books) - copies > _MOST_UNKNOWN_PER_COPY * copies:
        message = _(
            "This library has only {known} of the {total} codes in {file}, so nothing was loaded. "
            "Check that it is the scanner's file."
        )
        raise RefusedError(message.format(known=copies, total=len(books), file=path.name))


def _lines_of(path: Path) -> list[str]:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_MEGABYTES * 2**20 + 1)
    except OSError as error:
        message = _("{file} could not be read: {reason}.")
        raise RefusedError(message.format(file=path.name, reason=error.strerror)) from error
    # Padding with zeros would pass for UTF-16, whose own last character may end in some.
    used = len(raw.rstrip(b"\0"))
    text = decode_text(raw[: used + -used % 4]).rstrip("\0")
    start = text[:4000]
    if raw.startswith(_BINARY_STARTS) or len(_NOT_TEXT.findall(start)) > len(start) / 50:
        message = _("{file} is not a plain list of barcodes. Save it as text or CSV first.")
    elif len(raw) > MOST_MEGABYTES * 2**20:
        message = _("{file} is over {size} MB, too large to be a scanner's list.")
    elif lines := [line for line in text.splitlines() if line.strip()]:
        return lines
    else:
        message = _("{file} is empty.")
    raise RefusedError(message.format(file=path.name, size=MOST_MEGABYTES))


def _codes_among(lines: Sequence[str], merit: Callable[[Sequence[str]], float]) -> list[str]:
    """Scanners add a count, a date or a time. The column with most of our barcodes is the one."""
    sample = lines[:: max(len(lines) // _SAMPLE_LINES, 1)]

    def cells(some: Sequence[str], separator: str | None, place: int | None) -> list[str]:
        rows = [line.split(separator) for line in some]
        if place is None:
            return [cell for row in rows for cell in row]
        return [row[place] for row in rows if place < len(row)]

    # A file of one line is a run of codes, not a row of columns.
    places = [*range(_MOST_COLUMNS), *([None] if len(lines) == 1 else [])]
    ways = [(separator, place) for separator in _SEPARATORS for place in places]
    merits = {way: merit(cells(sample, *way)[: _SAMPLE_LINES * 2]) for way in ways}
    best = max(ways, key=merits.__getitem__)
    if best[1] is None and merits[best] < 2:
        best = max((way for way in ways if way[1] is not None), key=merits.__getitem__)
    return cells(lines, *best) if merits[best] else []


def _may_be_a_code(text: str, *, among_codes: bool) -> bool:
    """Not a title such as `Stock-take 2026`, a heading or a total."""
    has_digit = any(map(str.isdigit, text))
    return has_digit and len(text) <= LONGEST_CODE and (among_codes or " " not in text)


def _store(
    session: Session, stock_take_id: int, shelf: int, books: Sequence[Scanned]
) -> list[dict[str, Any]]:
    """Returns the earlier scans of the same books, which it removes."""
    replaced: list[dict[str, Any]] = []
    out = select(LoanRow.copy_id, LoanRow.id).where(IS_OUT)
    loans = dict(session.execute(out).all())
    earlier = delete(StockScanRow).where(StockScanRow.stock_take_id == stock_take_id)
    run = session.connection().execute
    for start in range(0, len(books), _BATCH):
        rows = [
            {
                "code": found.code,
                "code_key": code_key(found.code),
                "copy_id": found.copy_id,
                "loan_id": loans.get(found.copy_id or 0),
            }
            for found in books[start : start + _BATCH]
        ]
        same = earlier.where(StockScanRow.code_key.in_([row["code_key"] for row in rows]))
        replaced += map(dict, run(same.returning(*StockScanRow.__table__.columns)).mappings())
        run(insert(StockScanRow).values(stock_take_id=stock_take_id, shelf=shelf), rows)
    return replaced

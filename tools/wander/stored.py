"""Looking into her library and her PC's settings from outside the program."""

import sqlite3
from contextlib import closing
from pathlib import Path


class Stored:
    def __init__(self, library: Path) -> None:
        self.library = library
        self._logged: tuple[object, object] = None, None

    def stamp(self) -> tuple[object, ...]:
        """Differs after any write, and costs next to nothing."""
        files = (self.library, Path(f"{self.library}-wal"))
        return tuple((s.st_mtime_ns, s.st_size) for s in (f.stat() for f in files if f.exists()))

    def changes(self) -> object:
        """Differs after anything that she would call a change: each is logged."""
        if (stamp := self.stamp()) != self._logged[0]:
            self._logged = stamp, self._rows("SELECT count(*), max(id) FROM log")
        return self._logged[1]

    def barcodes(self) -> list[str]:
        return [code for (code,) in self._rows("SELECT barcode FROM copies ORDER BY id")]

    def cards(self) -> list[str]:
        return [code for (code,) in self._rows("SELECT card FROM members ORDER BY id")]

    def loans(self) -> list[tuple[str, str]]:
        """Each as (card, barcode)."""
        return self._rows(
            "SELECT card, barcode FROM loans JOIN members ON members.id = member_id "
            "JOIN copies ON copies.id = copy_id WHERE copies.status = 'on_loan' "
            "AND loans.id IN (SELECT max(id) FROM loans GROUP BY copy_id) ORDER BY loans.id"
        )

    def saved_text(self) -> str:
        with closing(self._connect()) as connection:
            tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
            rows = [connection.execute(f'SELECT * FROM "{t}"').fetchall() for (t,) in [*tables]]
        return f"{rows} {self._settings(drafts=False)}".casefold()

    def draft_text(self) -> str:
        return self._settings(drafts=True).casefold()

    def _settings(self, *, drafts: bool) -> str:
        files = self.library.parent.rglob("*.json")
        return " ".join(f.read_text("utf-8") for f in files if f.name.startswith("draft") == drafts)

    def _rows(self, query: str) -> list:
        with closing(self._connect()) as connection:
            return connection.execute(query).fetchall()

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(f"{self.library.as_uri()}?mode=ro", uri=True)

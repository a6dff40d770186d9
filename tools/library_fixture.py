"""Write the newest format's fixture: an invented library with something in every table.

Usage: python -m tools.library_fixture

Run it after adding a migration. The fixture of a released format is never made again.
"""

import gzip
import io
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from PIL import Image

from app.catalogue.authorities.renaming import rename_headings
from app.catalogue.headings import name_for, remember_names
from app.catalogue.records import trash_records
from app.catalogue.scans import identify
from app.circulation.calendar import add_holiday, set_closed_weekdays
from app.circulation.loans import lend
from app.circulation.members.membership import member_with_card
from app.circulation.members.photos import set_photo
from app.circulation.rules import rules, save_rule
from app.circulation.stock_take.shelf_scans import count_scan
from app.circulation.stock_take.under_way import begin_stock_take
from app.circulation.visits import sign_visitors_book
from app.importing.pipeline import import_file
from app.models import versions
from app.models.library import Library
from app.sample.library import fill_with_sample

FIXTURES = Path(__file__).resolve().parents[1] / "tests" / "fixtures" / "libraries"
TODAY = date(2026, 3, 2)
_LIST = """Title,Author,Class,Barcode,Subject
Kitab جاوي rekaan,Zainab binti Omar,297,X0001,Rekaan
Buku yang dibuang,Lim Ah Seng,500,X0002,Rekaan
"""


def fill(library: Library, folder: Path) -> None:
    fill_with_sample(library, "en", TODAY)
    (folder / "list.csv").write_text(_LIST, encoding="utf-8", newline="\n")
    import_file(library, folder / "list.csv")
    rename_headings(library, "subject", ["Rekaan"], "Cereka")
    corrected = replace(name_for(library, "Budi Rekaan Santoso"), heading="Rekaan Santoso, Budi")
    remember_names(library, [corrected])
    trash_records(library, [identify(library, "X0002").record_id or 0])

    set_closed_weekdays(library, [6], TODAY)
    add_holiday(library, "Cuti rekaan", *[TODAY + timedelta(days=40)] * 2, TODAY)
    save_rule(library, replace(rules(library)[0], loan_days=21))
    reader, photo = member_with_card(library, "K4001").id, io.BytesIO()
    Image.new("L", (6, 8)).save(photo, "JPEG")
    set_photo(library, reader, photo.getvalue())
    sign_visitors_book(library, reader, TODAY)
    begin_stock_take(library, None, TODAY)
    count_scan(library, "X0001")
    lend(library, reader, "X0001", TODAY)


def write_fixture() -> Path:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "library.panggil")
        with closing(Library.open(path, create=True)) as library:
            fill(library, Path(folder))
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("VACUUM")
        target = FIXTURES / f"{versions.known_versions()[-1]}.panggil.gz"
        FIXTURES.mkdir(parents=True, exist_ok=True)
        target.write_bytes(gzip.compress(path.read_bytes(), mtime=0))
    return target


if __name__ == "__main__":
    print(write_fixture())

"""The sample library's magazine. It is invented, so it has no ISSN."""

from datetime import date

from app.catalogue.headings import name_for
from app.catalogue.serials.articles import add_article
from app.catalogue.serials.check_in import give_barcode, unreceive_issue
from app.catalogue.serials.issue_grid import issues_of
from app.catalogue.serials.serial_record import add_serial
from app.catalogue.serials.volumes import add_volume, propose_volume
from app.common.i18n import _
from app.marc.book import Book
from app.marc.serial.article import Article
from app.marc.serial.view import Serial
from app.models.library import Library

_MISSING_PLACE = 6


def fill_serials(library: Library, today: date) -> None:
    """Last year's issues with one gap, this year's up to last month's, and one article."""
    book = Book(
        title="Warta Pustaka",
        subtitle="majalah contoh",
        place="Bangi",
        publisher="Penerbit Contoh",
        size="28 cm",
        class_number="020.5",
        subjects=("Perpustakaan -- Majalah",),
    )
    serial = Serial(
        book,
        first_issue=f"Vol. 1, no. 1 (Jan {today.year - 4})",
        frequency=_("Monthly"),
        earlier_titles=("Berita Pustaka",),
    )
    with library.writing():
        record_id = add_serial(library, serial, today).record_id
        for year in (today.year - 1, today.year):
            add_volume(library, record_id, propose_volume(library, record_id, today, year), today)
        *held, awaited = [i for i in issues_of(library, record_id, today) if i.received_on]
        for issue in (held[_MISSING_PLACE], awaited):
            unreceive_issue(library, issue.id)
        give_barcode(library, held[-1].id, today)
        article = Book(
            title="Merawat buku lama di iklim lembap",
            responsibility="Halimah binti Daud",
            names=(name_for(library, "Halimah binti Daud"),),
            subjects=("Buku -- Pemuliharaan",),
        )
        add_article(library, held[-1].id, Article(article, "12-17"), today)

"""The books of the sample library. Their titles, people and publishers are invented."""

from dataclasses import replace
from datetime import date, timedelta

from app.catalogue.acquisition import in_volumes
from app.catalogue.authorities.references import Reference, add_reference
from app.catalogue.books import add_book
from app.catalogue.collection_editing import NEW, save_collection
from app.catalogue.collections import collections
from app.catalogue.copies import NewCopy
from app.catalogue.headings import name_for
from app.catalogue.profile import profile
from app.common.i18n import _
from app.marc.book import Book
from app.models.library import Library

_WIRA = Book(place="Kuala Lumpur", publisher="Penerbit Contoh Wira", language="may", size="23")
_LENTERA = Book(place="Bandung", publisher="Pustaka Contoh Lentera", language="ind", size="21")
# Each book, its people with their roles, and how many copies of which volumes.
_BOOKS: tuple[tuple[Book, dict[str, str], tuple[int, str]], ...] = (
    (
        replace(
            _WIRA,
            title="Sungai dan manusia",
            subtitle="pengantar pengurusan air",
            year="2019",
            extent="xii, 214",
            illustrations="il., peta",
            class_number="333.91",
            subjects=("Sungai -- Malaysia", "Bekalan air"),
        ),
        {"Dr. Halimah binti Kassim": "author", "Tan Mei Ling": "author"},
        (2, ""),
    ),
    (
        replace(
            _LENTERA,
            title="Tuntunan salat untuk keluarga",
            edition="Cet. 3",
            year="1418 H",
            extent="viii, 96",
            class_number="297.382",
            subjects=("Salat",),
        ),
        {"Drs. Marwan Sutisna": "author"},
        (3, ""),
    ),
    (
        replace(
            _LENTERA,
            title="Beternak itik di pekarangan",
            year="[199-?]",
            extent="64",
            series="Seri desa mandiri",
            series_number="4",
            class_number="636.597",
            subjects=("Itik", "Peternakan"),
        ),
        {"Ir. Rusdi Harahap": "author", "Wulan Prasetya": "illustrator"},
        (1, ""),
    ),
    (
        replace(
            _WIRA,
            title="The small library handbook",
            year="2022",
            extent="x, 180",
            language="eng",
            class_number="025",
            subjects=("Perpustakaan -- Pengurusan",),
        ),
        {"Devi a/p Ramasamy": "editor"},
        (1, ""),
    ),
    (
        replace(
            _WIRA,
            title="Ensiklopedia tumbuhan kampung",
            year="2015",
            extent="3 jil.",
            class_number="R 580.3",
            subjects=("Tumbuhan -- Ensiklopedia",),
        ),
        {},
        (1, "1-3"),
    ),
)


def fill_books(library: Library, today: date) -> None:
    price = 6_500_000 if profile(library).currency == "IDR" else 3500
    bought = NewCopy(source=_("Purchase"), price=price, received_on=today - timedelta(days=14))
    with library.writing():
        usual = collections(library, form="book")[0]
        save_collection(library, replace(usual, id=NEW, name=_("Reference"), prefix="R"))
        for book, people, (count, volumes) in _BOOKS:
            names = tuple(name_for(library, name, role) for name, role in people.items())
            copies = in_volumes([bought] * count, volumes)
            add_book(library, replace(book, names=names), copies, today)
        add_reference(library, Reference("subject", "see", "Sembahyang", "Salat"))
        add_reference(library, Reference("subject", "also", "Itik", "Peternakan"))

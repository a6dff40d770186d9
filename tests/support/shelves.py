"""Invented shelves, brought in as a library would: from a list with call numbers."""

import csv

from app.importing.pipeline import import_file

BOOKS = [
    ("Bambang Prakoso", "Tanah liat"),
    ("Endang Lestari", "Hujan pagi"),
    ("Gunawan Wibisono", "Akar rumput"),
    ("Kartini Mulyati", "Jalan pulang"),
    ("Darmanto Yuwono", "Laut selatan"),
]
"""Invented."""


def numbered(mark_of, books=BOOKS, class_number="813"):
    return [(author, title, f"{class_number} {mark_of(author, title)}") for author, title in books]


def by_last_name(author, title):
    return f"{author.split()[-1][:3].upper()} {title[0].lower()}"


def by_first_name(author, title):
    return f"{author[:3].upper()} {title[0].lower()}"


def shelf_file(folder, rows):
    """SLiMS's file of titles, whose names are headings. A row without a mark has only its class."""
    path = folder / f"shelf-{len(list(folder.glob('shelf-*')))}.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        for place, (author, title, number) in enumerate(rows):
            cells = [title, "Text", *[""] * 16]
            cells[8 if " " in number else 11] = number
            cells[15], cells[17] = author and f"<{author}>", f"<{path.stem[6:]}B{place:04}>"
            csv.writer(file).writerow(cells)
    return path


def bring_in(library, rows):
    return import_file(library, shelf_file(library.path.parent, rows))

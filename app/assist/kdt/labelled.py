"""Blocks that label each part: `Judul: …`, `Penulis: …`, or `Names: …`, `Title: …`."""

import re
from dataclasses import replace

from app.assist.kdt.areas import with_collation, with_publication, with_titles
from app.assist.kdt.names import makers_in
from app.assist.kdt.stops import unstopped
from app.common.text import clean_line
from app.marc.book import Book, Name
from app.marc.headings.rules import guess_kind

_LABELS = {
    "title": r"judul(?: buku| dan penanggung jawab)?|tajuk|title",
    "headings": r"names?",
    "author": r"penulis|pengarang|kreator|authors?",
    "editor": r"editor|penyunting",
    "translator": r"penerjemah|penterjemah|translator",
    "description": r"description|publikasi|deskripsi fisik|tebal|jumlah halaman|halaman",
    "publisher": r"penerbit|publisher",
    "place": r"(?:kota|tempat)(?: terbit)?",
    "year": r"tahun(?: terbit)?",
    "edition": r"edisi|cetakan|edition",
    "size": r"ukuran|saiz",
    "series": r"s[ei]ri|series",
    "subjects": r"sub[jy]ek|subjects?",
    "other": r"[a-z ]{3,30}",
}
_LABEL = re.compile(
    r"(?im)^(?:" + "|".join(f"(?P<{key}>{said})" for key, said in _LABELS.items()) + r") ?: ?"
)
_RELATOR = re.compile(r",? (author|editor|translator|compiler|illustrator)\b.*")


def recognises(text: str) -> bool:
    kinds = {label.lastgroup for label in _LABEL.finditer(text)} - {"other"}
    return "title" in kinds and len(kinds) > 1


def read(text: str) -> Book:
    parts = _parts(text)
    book = with_titles(Book(), parts["title"])
    simple = ("publisher", "place", "year", "edition", "size", "series")
    book = replace(book, **{key: parts[key] for key in simple if key in parts})  # type: ignore[arg-type]
    for piece in _pieces(parts.get("description", "")):
        book = _with_piece(book, piece)
    subjects = _pieces(re.sub(r"\b(?:LCSH|BISAC|MESH): ", "", parts.get("subjects", "")), r"[|;]")
    names = [_heading(piece) for piece in _pieces(parts.get("headings", ""))]
    for role in ("author", "editor", "translator"):
        names += [replace(maker, role=role) for maker in makers_in(parts.get(role, ""))]
    return replace(
        book,
        subjects=tuple(map(unstopped, subjects)),
        names=tuple(names or makers_in(book.responsibility)),
        responsibility=book.responsibility or parts.get("author", ""),
    )


def _parts(text: str) -> dict[str, str]:
    labels = list(_LABEL.finditer(text))
    parts: dict[str, str] = {}
    for label, end in zip(labels, [*(one.start() for one in labels[1:]), len(text)], strict=True):
        key, value = label.lastgroup or "", clean_line(text[label.end() : end].partition("\n\n")[0])
        parts[key] = f"{parts[key]} | {value}" if key == "description" and key in parts else value
    return parts


def _pieces(text: str, marks: str = r"\|") -> list[str]:
    return [piece.strip() for piece in re.split(marks, text) if piece.strip(" .")]


def _with_piece(book: Book, piece: str) -> Book:
    measured, rest = with_collation(book, piece)
    if rest != piece:
        return replace(measured, size=measured.size or book.size)
    if piece.startswith("Series: "):
        return replace(book, series=piece.removeprefix("Series: "))
    if re.search(r"\bedition\b|\bed\.", piece):
        return replace(book, edition=unstopped(piece))
    return with_publication(book, piece) or replace(book, notes=(*book.notes, piece))


def _heading(piece: str) -> Name:
    relator = _RELATOR.search(piece)
    heading = unstopped(_RELATOR.sub("", piece))
    return Name(heading, relator[1] if relator else "author", guess_kind(heading))

"""How often a new book gets the letters that the library's own cataloguer gave it.

    python -m benchmarks.house_style SLIMS_TITLES.csv... [--seeds 1 2 3] [--misses]

A random fifth of each file is held out. The rest is imported into an empty library in which
nothing is set. Each held-out book is then typed as its title page would have it, and numbered.
"""

import argparse
import csv
import io
import random
import re
import tempfile
from collections import Counter, defaultdict
from contextlib import closing
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from app.catalogue.books import describe_book, new_book
from app.catalogue.collections import collections
from app.catalogue.headings import name_for
from app.catalogue.house_style.sentence import house_style
from app.catalogue.numbering.shelf_list import plan_number
from app.common.errors import RefusedError
from app.common.text import decode_text, words
from app.importing.pipeline import import_file
from app.marc.book import Book
from app.models.library import Library

TITLE, CALL_NUMBER, AUTHORS, COLUMNS = 0, 8, 15, 18
_LETTERS = re.compile(r"\d\S*\s+([A-Za-z]{3})\b")
_FAMILY_IN_CAPITALS = re.compile(r"([A-Z'-]{4,})\.? (.*[a-z].*)")


class Shelved(NamedTuple):
    author: str
    """In title-page order."""
    title: str
    letters: str


def title_page_order(heading: str) -> str:
    family, comma, given = heading.partition(",")
    if not comma and (found := _FAMILY_IN_CAPITALS.fullmatch(heading)):
        family, given = found.groups()
    given = re.sub(r"(?<=\w\w\w)\.$|(?<=-)\.$", "", given.strip())
    return f"{given} {family.strip().title()}".replace("- ", "-").strip()


def shelved(row: list[str]) -> Shelved | None:
    """None without an author or three letters. SLiMS lists authors in no order, so the first on
    the title page is taken to be the one with the mark's letters, if any has them."""
    found = _LETTERS.search(row[CALL_NUMBER])
    authors = [
        name for name in re.findall("<(.*?)>", row[AUTHORS].replace("\\", "")) if words(name)
    ]
    if not found or not authors:
        return None
    letters = found[1].lower()
    first = min(authors, key=lambda name: not any(w.startswith(letters) for w in words(name)))
    return Shelved(title_page_order(first), row[TITLE], letters)


def by_simple_rule(known: list[Shelved], held_out: list[Shelved]) -> list[str]:
    """A known name keeps its letters; otherwise the first or the last word, as most do."""
    letters: dict[str, Counter[str]] = defaultdict(Counter)
    for book in known:
        letters[" ".join(words(book.author))][book.letters] += 1
    end = max((0, -1), key=lambda at: sum(words(b.author)[at][:3] == b.letters for b in known))
    names = [words(book.author) for book in held_out]
    return [next(iter(letters[" ".join(n)].most_common(1)), [n[end][:3]])[0] for n in names]


def by_panggil(rows: list[list[str]], held_out: list[Shelved]) -> tuple[list[str], str]:
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(Library.open(Path(folder, "library.panggil"), create=True)) as library,
    ):
        with Path(folder, "titles.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        import_file(library, Path(folder, "titles.csv"))
        style = house_style(library, collections(library, form="book")[0])
        return [_numbered(library, book) for book in held_out], style.sentence if style else ""


def _numbered(library: Library, book: Shelved) -> str:
    try:
        typed = Book(title=book.title, names=(name_for(library, book.author),))
        draft = new_book(library, date.today())
        draft = describe_book(library, draft, replace(typed, language="ind"))
        return plan_number(library, draft, "000").chosen.mark.split()[0].lower()
    except RefusedError:
        return ""


def report(path: Path, seed: int, show_misses: bool) -> None:
    text = decode_text(path.read_bytes())
    delimiter = max(",;", key=text.partition("\n")[0].count)
    rows = [
        row for row in csv.reader(io.StringIO(text), delimiter=delimiter) if len(row) >= COLUMNS
    ]
    headings = [row for row in rows[:1] if row[AUTHORS][:1] not in ("", "<")]
    rows = [row[:COLUMNS] for row in rows if row[AUTHORS][:1] in ("", "<")]
    held = set(random.Random(seed).sample(range(len(rows)), len(rows) // 5))
    kept = [row for at, row in enumerate(rows) if at not in held]
    held_out = [book for at in sorted(held) if (book := shelved(rows[at]))]
    ruled = by_simple_rule([book for row in kept if (book := shelved(row))], held_out)
    ours, sentence = by_panggil(headings + kept, held_out)

    def share(guesses: list[str]) -> str:
        right = sum(guess == book.letters for guess, book in zip(guesses, held_out, strict=True))
        return f"{right / len(held_out):.1%}"

    possible = [b.letters * (b.letters in "".join(words(b.author))) for b in held_out]
    print(
        f"{path.name}, seed {seed}, {len(held_out)} books: Panggil {share(ours)}, "
        f"simple rule {share(ruled)}, letters that are in the name at all {share(possible)}"
    )
    if show_misses:
        print(sentence)
        for book, guess, rule, could in zip(held_out, ours, ruled, possible, strict=True):
            if guess != book.letters and (could or rule == book.letters):
                print(f"  {book.letters}, not {guess} (rule: {rule}): {book.author}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--misses", action="store_true", help="list those that could be right")
    args = parser.parse_args()
    for path in args.files:
        for seed in args.seeds:
            report(path, seed, args.misses)


if __name__ == "__main__":
    main()

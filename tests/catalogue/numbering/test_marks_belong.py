"""Whatever stands beside it, a mark is made from its own book's name."""

import csv
import random
import re

import pytest

from app.catalogue.collections import Collection
from app.catalogue.numbering.marker import Marker, Misfit
from app.common.errors import RefusedError
from app.cutter.call_numbers import split
from app.cutter.fitting import POLICIES, SHARED, Shelved, fit
from app.cutter.order import mark_key
from app.cutter.proposal import Request
from app.cutter.schemes import SCHEMES, propose

SETUPS = [*((scheme, {}) for scheme in SCHEMES), ("sanborn", {"work_marks": True})]
RELEASED_NONSENSE = ["DAY55", "PQZZ6", "hak5", "col m55", "atm6", "HIR55", "Sho5"]


@pytest.fixture(scope="module")
def real_books(data):
    """(author, title, mark): two Indonesian libraries' letters, and a Brazilian one's numbers."""
    books = []
    for name in ("slims/biblio-no-header-5799.csv", "real-lists/slims-own-headings.csv"):
        with (data / "indonesia" / name).open(encoding="utf-8", errors="replace") as file:
            books += [
                (row[15].strip("<").partition(">")[0], row[0], split(row[8], "dewey")[1])
                for row in csv.reader(file)
            ]
    lines = (data / "numbering/cutter-sanborn-assigned.tsv").read_text(encoding="utf-8").split("\n")
    rows = [line.split("\t") for line in lines if line.count("\t") == 3]
    return [book for book in books + [(a, t, m) for a, t, _class, m in rows] * 8 if book[2]]


def untidy_shelf(chance, books, scheme, options):
    """Neighbours under one initial: some with their own marks, some with the table's, some with
    another book's, and some with nonsense."""
    initial = chance.choice(books)[2][0].lower()
    near = [book for book in books if book[2][0].lower() == initial]
    for author, title, mark in chance.choices(near, k=60):
        try:
            proposal = propose(scheme, Request(author, title, options=options))
        except RefusedError:
            continue
        marks = [mark, proposal.mark, chance.choice(near)[2], chance.choice(RELEASED_NONSENSE)]
        yield author, title, proposal, chance.choices(marks, [5, 3, 1, 1])[0]


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize(("scheme", "options"), SETUPS)
def test_a_mark_belongs_to_its_book_on_any_real_shelf(library, real_books, scheme, options, policy):
    chance, marker = random.Random(f"{scheme} {policy}"), Marker(library, many=True)
    home = Collection(2, "Books", "book", scheme, policy, "dewey", options=options)
    for _shelf in range(12):
        books = list(untidy_shelf(chance, real_books, scheme, options))
        shelf = [Shelved(mark, proposal.filing_key) for *_book, proposal, mark in books[:40]]
        for author, title, proposal, _mark in books[40:]:
            mark = fit(policy, proposal, shelf).mark
            if scheme == "letters" or policy != "alphabetical":
                assert mark.startswith(proposal.mark)
            else:
                ours, table = (re.match(r"([A-Z])(\d+)", one) for one in (mark, proposal.mark))
                assert ours[1] == table[1]
                assert abs(float(f".{ours[2]}") - float(f".{table[2]}")) <= 0.15
            assert policy == SHARED or mark_key(mark) not in {mark_key(b.mark) for b in shelf}
            assert marker.misfit(home, author, title, mark, "extended") is None, (author, mark)
            shelf.append(Shelved(mark, proposal.filing_key))


@pytest.mark.parametrize(
    ("scheme", "author", "mark", "origin", "expected"),
    [
        ("letters", "Defoe, Daniel", "DAY55", "extended", Misfit.NAME),
        ("letters", "Hirata, Andrea", "HIR55", "extended", Misfit.NAME),
        ("letters", "Cowell, Cressida", "col m55", "extended", Misfit.NAME),
        ("letters", "Collins, Suzanne", "col c5", "extended", Misfit.NAME),
        ("letters", "Collins, Suzanne", "COL ka", "extended", None),
        ("letters", "Lewis, Sinclair", "L676", "table", Misfit.SCHEME),
        ("letters", "Prasodjo, Mikael", "mik", "", None),
        ("letters", "Wahana Komputer", "KAJ", "", None),
        ("letters", "Li, Ping", "LIP k", "table", None),
        ("letters", "", "11/8/2015 c18", "", None),
        ("malay", "Zulkifli bin Daud", "C46", "table", Misfit.NAME),
        ("malay", "Chan Wei Jie", "C46", "table", Misfit.NAME),
        ("malay", "Usman bin Ali", "O84", "table", None),
        ("malay", "عثمان", "O84", "typed", None),
        ("sanborn", "Lewis, Sinclair", "L12", "", None),
        ("sanborn", "Lewis, Sinclair", "L12", "extended", Misfit.NAME),
    ],
)
def test_a_stored_mark_is_judged_by_its_name(library, scheme, author, mark, origin, expected):
    home = Collection(2, "Books", "book", scheme, "table", "dewey")
    assert Marker(library).misfit(home, author, "Kajian air", mark, origin) is expected

from datetime import date
from itertools import product

import pytest

from app.catalogue.copies import plain_copies
from app.catalogue.numbering.unnumbered import Filling, fill_in, needing_attention
from app.catalogue.record_rows import listed, record_ids
from app.catalogue.records import versions_of
from app.catalogue.search.ranked_search import search
from app.catalogue.theses import add_thesis
from app.common.errors import RefusedError
from app.importing.pipeline import import_file
from app.marc.thesis import Thesis
from app.models.counts import count_unlabelled, count_unnumbered

TODAY = date(2026, 3, 2)
THESES = "Title,Author,Level,Department,Year,Barcode\n"


@pytest.fixture
def bring(library, tmp_path):
    def run(text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return import_file(library, tmp_path / "list.csv")

    return run


def shelf(library):
    return list(listed(library, record_ids(library)))


def test_a_batch_gets_the_marks_that_the_form_would_give_in_alphabetical_order(library, bring):
    names = ["Ahmad Ali"] * 12 + ["Ahmad Zaki", "Ahmadi Bakar"]
    bring(THESES + "".join(f"Kajian {n + 10},{name},S,TS,2004,\n" for n, name in enumerate(names)))
    in_bulk = {row.title: row.call_number for row in shelf(library)}
    for number, name in enumerate(names):
        thesis = Thesis(name, f"Kajian {number + 10}", level="S", department="TS", year="2005")
        saved = add_thesis(library, thesis, plain_copies(1), TODAY).saved
        assert saved.call_number == in_bulk[saved.title].replace("S04", "S05")


def test_books_stand_in_alphabetical_order_around_those_already_there(library, bring):
    names = ["S" + "".join(parts) for parts in product(["a", "u"], "bdklmnrt", "aiu", "dhmn")]
    for batch in (names[::2], names[:0:-2]):
        rows = "".join(f"Kisah,{name},Mizan,813\n" for name in batch)
        assert bring("Title,Author,Publisher,DDC\n" + rows).numbered == len(batch)
    books = shelf(library)
    assert [book.author for book in books] == names
    assert len({book.call_number for book in books}) == len(names)


def test_what_is_lacking_is_listed_and_filled_in_together(library, bring):
    bring(THESES + "Satu,Ali Hassan,S,TS,,A1\nDua,Siti Sari,S,TS,2001,\nTiga,,S,TS,,\n")
    one, three = needing_attention(library, TODAY)
    assert (one.lacks, three.lacks, count_unnumbered(library)) == (("year",), ("author", "year"), 2)
    ids, queued = record_ids(library), count_unlabelled(library)
    with pytest.raises(RefusedError, match="four digits"):
        fill_in(library, ids, Filling(year="24"), TODAY)
    done = fill_in(library, ids, Filling(year="2024"), TODAY)
    assert done.numbers == {one.record_id: "T.S24.TS.A45"}
    assert done.lacking == {three.record_id: ("author",)}
    assert {row.title: row.year for row in shelf(library)}["Dua"] == 2001
    assert search(library, "T.S24.TS.A45") == [one.record_id]
    assert count_unlabelled(library) == queued + 1
    assert len(versions_of(library, one.record_id)) == 1
